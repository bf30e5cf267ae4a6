// Errors, warnings, and what keeps a result from being complete.

import { isAborted } from "./api.js";
import { counted, fill, h } from "./dom.js";
import { place } from "./names.js";

const FEW = 3;

/** A message may start with a piece of the user's text, whose case must stay. */
const OPENING = /^(the|there|this|unknown|nothing|no|expected|every|only|rows|cannot) /;

export const sentence = (text) => (OPENING.test(text) ? text[0].toUpperCase() + text.slice(1) : text);

export const notice = (tone, ...content) => h(`div.notice.${tone}`, content);

/** With the `text` that was asked, its faulty line is quoted and the place marked. */
export function errorNotice({ message, hint, place: where }, text = "") {
  const line = where?.column ? text.split("\n")[where.line - 1] : undefined;
  const letters = [...(line ?? "")];
  const at = where?.column - 1;
  return h(
    "div.notice.bad",
    { role: "alert" },
    h("p", h("strong", sentence(message)), " ", where?.line && place(where)),
    line !== undefined &&
      h("pre", letters.slice(0, at).join(""), h("mark", letters[at] ?? " "), letters.slice(at + 1).join("")),
    hint && h("p", hint),
  );
}

/** The warnings and notes of a result, and its gaps unless it is complete. */
export function caveats({ warnings = [], notes = [], complete, gaps }) {
  return [
    warnings.map((text) => notice("warn", h("p", sentence(text)))),
    !complete && incompleteness(gaps),
    notes.map((text) => h("p.quiet", sentence(text))),
  ];
}

function incompleteness(gaps) {
  const reasons = gaps.map((gap) =>
    h("li", gap.use !== "limit" && [h("code", gap.text), ` is ${gap.use}: `], gap.reason, " ", place(gap)),
  );
  return notice(
    "warn",
    h("p", h("strong", "Incomplete."), " All that is shown holds, but more may."),
    h("details", { open: gaps.length <= FEW }, h("summary", counted(gaps.length, "reason")), h("ul", reasons)),
  );
}

/** Fills the element with what `work` gives, or with its error. Meanwhile it says what it waits for. */
export async function awaiting(element, words, work) {
  fill(element, h("p.waiting", words));
  element.ariaBusy = "true";
  try {
    fill(element, await work());
  } catch (error) {
    if (isAborted(error)) return;
    fill(element, errorNotice(error));
  }
  element.ariaBusy = null;
}
