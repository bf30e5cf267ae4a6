// The view in which a goal, a DL query or SPARQL is asked.

import { go, LANGUAGES } from "./address.js";
import { ask, isAborted } from "./api.js";
import { button, fill, h } from "./dom.js";
import { editor } from "./editor.js";
import { errorNotice } from "./notices.js";
import { result } from "./results.js";
import { tabRow } from "./tabs.js";

/** What was typed last in each language, asked or not. */
const drafts = {};

export function askView(parameters, { signal, overview, isRefresh, settle }) {
  const asked = Object.keys(LANGUAGES).find((each) => parameters.has(each));
  const text = parameters.get(asked);
  let language = isRefresh ? drafts.language : asked;
  if (text && !isRefresh) drafts[asked] = text;

  const direct = h("input", { type: "checkbox", checked: parameters.has("direct"), onchange: submit });
  const options = h("label", direct, " Direct only");
  const keys = h("span.quiet.keys");
  const outcome = h("div.outcome");
  const box = editor(() => language, submit, (typed) => (drafts[language] = typed));
  const tabs = h("div.tabs", { role: "tablist", "aria-label": "Language" });
  const mark = tabRow(tabs, LANGUAGES, choose);

  function choose(chosen) {
    mark((drafts.language = language = chosen));
    box.field.value = drafts[language] ?? "";
    overview.then(({ examples }) => (box.field.placeholder = examples[language])).catch(() => {});
    options.hidden = language !== "dl";
    outcome.hidden = language !== asked;
    keys.textContent = `${language === "sparql" ? "Ctrl+Enter" : "Enter"} asks. Tab completes a name.`;
  }

  function submit() {
    const question = box.field.value.trim() ? box.field.value : box.field.placeholder;
    go({ [language]: question, direct: language === "dl" && direct.checked });
  }

  async function run() {
    const stopper = new AbortController();
    const question = { language: asked, query: text, direct: parameters.has("direct") };
    const again = (limit) => ask("ask", { ...question, limit }, AbortSignal.any([signal, stopper.signal]));
    fill(outcome, h("p.waiting", "Reasoning… ", button("Stop", () => stopper.abort(), ".plain")));
    try {
      fill(outcome, result(await again(), signal, again));
      settle();
    } catch (error) {
      fill(outcome, isAborted(error) ? h("p.quiet", "Stopped.") : errorNotice(error, text));
      if (error.place?.column && !isRefresh) box.point(error.place);
    }
  }

  choose(language);
  if (text) run();
  return {
    title: text || "Ask",
    focus: box.field,
    content: [
      h("h1", "Ask"),
      tabs,
      box.element,
      h("div.controls", button("Ask", submit, ".primary"), options, keys),
      outcome,
    ],
  };
}
