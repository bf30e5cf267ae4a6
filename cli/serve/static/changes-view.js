// What the last saved edit changed in the inferences.

import { address } from "./address.js";
import { h, number } from "./dom.js";
import { section } from "./lines.js";
import { chip, place } from "./names.js";
import { caveats } from "./notices.js";
import { whyButton } from "./proofs.js";

const TITLES = { gained: "Gained", lost: "Lost", undecided: "Undecided" };

/** The changes in a few words. */
export function tally(changes) {
  const flip = [...changes.gained, ...changes.lost].find(({ kind }) => kind === "inconsistent");
  if (flip) return flip.direction === "gained" ? "The input now contradicts itself." : "The input is consistent again.";
  const counts = Object.keys(TITLES).filter((key) => changes.counts[key]);
  const none = changes.complete ? "No inference changed." : "No change was found, but the comparison is incomplete.";
  return counts.length ? `${counts.map((key) => `${number(changes.counts[key])} ${key}`).join(", ")}.` : none;
}

export function changesView(_, { signal, state: { changes, watching } }) {
  const before = watching
    ? "Save one of the files, and this shows what the edit changed."
    : ["Start the server with ", h("code", "--watch"), ", and this shows what each saved edit changes."];
  const group = (key) => {
    const rest = changes.counts[key] - changes[key].length;
    const list = h("ul.lines", changes[key].map((each) => change(each, signal)));
    return changes[key].length > 0 && section(TITLES[key], list, rest > 0 && h("p.quiet", `And ${number(rest)} more.`));
  };
  return {
    title: "Changes",
    content: [
      h("h1", "What the last edit changed"),
      h("p.definition", changes ? tally(changes) : before),
      changes && [caveats(changes), Object.keys(TITLES).map(group)],
    ],
  };
}

function change({ direction, kind, subject, text, edits }, signal) {
  const isNamed = kind !== "inconsistent";
  const question = direction === "gained" ? "why" : "why-not";
  const edit = (each) =>
    h("li.row", chip(each.action, each.action === "added" ? "good" : "bad"), h("code.phrase", each.text), place(each));
  const item = h(
    "li.line",
    h(
      "div.row",
      h("span.phrase", h("a.name", { href: address(isNamed ? { name: subject } : {}) }, text)),
      isNamed && whyButton(text, signal, (proof) => item.appendChild(proof), question),
    ),
    h("ul.lines.edits", edits.map(edit)),
  );
  return item;
}
