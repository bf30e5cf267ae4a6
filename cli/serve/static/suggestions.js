// The list of names that drops down from a field.

import { ask, isAborted, succession } from "./api.js";
import { fill, freshId, h } from "./dom.js";
import { glyph } from "./names.js";
import { sentence } from "./notices.js";

/**
 * `wanted()` gives the text to search for, and `take(name)` gets the one that is chosen.
 * In a search field the first is chosen from the start; in an editor Enter and Tab keep their jobs
 * until there is a list, and Enter until an arrow has chosen from it.
 */
export function suggestions(field, { wanted, take, isSearch = false }) {
  const list = h("ul.suggestions", { role: "listbox", id: freshId(), "aria-label": "Names", hidden: true, tabindex: -1 });
  const next = succession();
  let names = [];
  let active = -1;
  let pending = null;

  function highlight(at) {
    active = at;
    names.forEach((_, each) => (list.children[each].ariaSelected = String(each === at)));
    if (!names[at]) return field.removeAttribute("aria-activedescendant");
    field.setAttribute("aria-activedescendant", list.children[at].id);
    list.children[at].scrollIntoView({ block: "nearest" });
  }

  function show(found, words) {
    names = found;
    fill(list, names.map(option), words && h("li.quiet", { role: "option", "aria-disabled": "true" }, words));
    list.hidden = !list.children.length;
    if (isSearch) field.ariaExpanded = String(!list.hidden);
    highlight(isSearch ? 0 : -1);
  }

  function close() {
    next();
    pending = null;
    show([]);
  }

  function choose(name) {
    close();
    if (name) take(name);
  }

  const option = (name) =>
    h(
      "li",
      { role: "option", id: freshId(), onclick: () => choose(name) },
      glyph(name),
      h(name.deprecated ? "span.label.deprecated" : "span.label", name.text, name.through && h("small", name.through)),
      name.id.replace(/^:/, "") !== name.text && h("span.place", name.id),
    );

  async function search(text) {
    try {
      const found = (await ask("search", { text, limit: isSearch ? 30 : 8 }, next())).names;
      show(found, isSearch && !found.length && "No name matches.");
    } catch (error) {
      if (isAborted(error)) return;
      show([], isSearch && sentence(error.message));
    }
    pending = null;
  }

  function update() {
    const text = wanted();
    if (text) pending = search(text);
    else close();
  }

  field.setAttribute("aria-controls", list.id);
  field.ariaAutoComplete = "list";
  if (isSearch) Object.assign(field, { role: "combobox", ariaExpanded: "false", onfocus: update });
  field.addEventListener("input", update);
  field.addEventListener("blur", close);
  list.onmousedown = (event) => event.preventDefault(); // the field keeps the focus
  field.addEventListener("keydown", (event) => {
    const { key } = event;
    if (event.isComposing) return;
    if (key === "Enter" && isSearch && pending) pending.then(() => pending || choose(names[0]));
    else if (key === "Escape" && !list.hidden) close();
    else if (!names.length) return;
    else if (key === "ArrowDown") highlight((active + 1) % names.length);
    else if (key === "ArrowUp") highlight((active < 1 ? names.length : active) - 1);
    else if (key === "Enter" && active >= 0) choose(names[active]);
    else if (key === "Tab" && !isSearch && !event.shiftKey) choose(names[Math.max(active, 0)]);
    else return;
    event.preventDefault();
    event.stopImmediatePropagation();
  });
  return { list, close };
}
