// Axioms under their topics. A stated line ends in its place, and a derived one in a "why".

import { isAborted } from "./api.js";
import { button, h, number } from "./dom.js";
import { phrase, place } from "./names.js";
import { errorNotice } from "./notices.js";
import { whyButton } from "./proofs.js";

const PAGE = 100;

export function line(data, signal, question = "why") {
  const end = data.goal ? whyButton(data.goal, signal, (proof) => item.appendChild(proof), question) : place(data);
  const property = data.property && h("span.property", phrase(data.property));
  const item = h("li.line", h("div.row", property, h("span.phrase", phrase(data.pieces)), end));
  return item;
}

/** The lines of a topic. `fetchMore(offset, limit)` gives further ones. */
export function lineList({ lines, total }, signal, fetchMore) {
  const list = h("ul.lines", lines.map((each) => line(each, signal)));
  let count = lines.length;
  let isBusy = false;
  const words = () => (total - count > PAGE ? `Show ${PAGE} more of ${number(total)}` : `Show ${total - count} more`);
  const more = button(words(), extend, ".plain.more");

  async function extend() {
    if (isBusy) return;
    isBusy = true;
    try {
      const added = (await fetchMore(count, PAGE)).map((each) => line(each, signal));
      list.append(...added);
      count += added.length;
      more.textContent = words();
      added[0]?.querySelector("a, button")?.focus({ preventScroll: true });
      if (count >= total || !added.length) more.remove();
    } catch (error) {
      if (!isAborted(error)) more.before(errorNotice(error));
    }
    isBusy = false;
  }

  return [list, count < total && fetchMore && more];
}

export const topic = (title, total, ...content) =>
  h("div.topic", h("h3", title, total > 5 && h("span.count", number(total))), h("div", content));

export const section = (title, ...content) => h("section", { "aria-label": title }, h("h2", title), content);
