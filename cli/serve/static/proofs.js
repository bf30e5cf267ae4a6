// Proofs, attempts, clashes and repairs. The server draws them, as it does for `--format html`.

import { address } from "./address.js";
import { ask, succession } from "./api.js";
import { button, h } from "./dom.js";
import { awaiting, caveats } from "./notices.js";

const TAGS = new Set(["details", "summary", "p", "h2", "b", "span", "small", "a"]);
const JUSTIFICATIONS = 3;
const WAITING = {
  why: "Finding a proof…",
  "why-not": "Looking for the nearest attempts…",
  clashes: "Tracing the contradiction…",
  repair: "Finding the root causes…",
};

/** The markup is escaped already. Even so, only its text and the tags of an outline reach the page. */
function copy(node) {
  if (!TAGS.has(node.localName)) return node.textContent;
  const attributes = { class: node.className || null, open: node.open, "data-step": node.id || null };
  const children = [...node.childNodes].map(copy);
  if (node.localName !== "a") return h(node.localName, attributes, children);
  return h("button.aside", { type: "button", "data-see": node.getAttribute("href").slice(1) }, children);
}

function outline(html) {
  const { body } = new DOMParser().parseFromString(html, "text/html");
  return h("div.metalogic", { onclick: followReference }, [...body.childNodes].map(copy));
}

function followReference({ target, currentTarget }) {
  const steps = [...currentTarget.querySelectorAll("[data-step]")];
  const step = steps.find((each) => each.dataset.step === target.dataset.see);
  if (!step) return;
  for (let fold = step.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
  steps.forEach((each) => each.classList.toggle("sought", each === step));
  if (step.localName !== "summary") step.tabIndex = -1;
  step.focus();
}

/** An element that fills itself with the answer to a question of /api/explain. */
export function explanation(question, goal, signal, { hasLink = true, onShown } = {}) {
  const element = h("div.proof");
  const show = (justifications) =>
    awaiting(element, WAITING[question], async () => {
      const found = await ask("explain", { question, goal, justifications }, signal);
      const justify = () => {
        element.tabIndex = -1;
        element.focus();
        show(JUSTIFICATIONS);
      };
      const actions = [
        question === "why" && found.status === "yes" && !justifications && button("Minimal axioms", justify, ".plain"),
        hasLink && goal && h("a", { href: address({ [question]: goal }) }, "Open on its own"),
      ].filter(Boolean);
      return [outline(found.html), caveats(found), actions.length > 0 && h("p.actions", actions)];
    });
  show(0).then(onShown);
  return element;
}

/** Scrolls as much of the proof into sight as will leave its button there. */
function bringIntoSight(proof, button) {
  if (document.activeElement !== button) return;
  proof.scrollIntoView({ block: "nearest" });
  button.scrollIntoView({ block: "nearest" });
}

/** A button that unfolds an explanation. `put` sets that into the page. */
export function whyButton(goal, signal, put, question = "why") {
  const next = succession();
  let shown;
  const toggle = ({ currentTarget, isTrusted }) => {
    const own = AbortSignal.any([signal, next()]);
    const onShown = () => isTrusted && !own.aborted && bringIntoSight(shown, currentTarget);
    shown?.remove();
    shown = shown ? undefined : put(explanation(question, goal, own, { onShown }));
    currentTarget.ariaExpanded = String(Boolean(shown));
  };
  const attributes = { type: "button", "aria-expanded": "false", "data-goal": goal, title: goal, onclick: toggle };
  return h("button.why", attributes, question.replace("-", " "));
}
