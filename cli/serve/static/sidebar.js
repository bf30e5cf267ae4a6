// The three trees, of which one is in sight. In a narrow window they are in a drawer.

import { byId, h } from "./dom.js";
import { tabRow } from "./tabs.js";
import { Tree } from "./tree.js";

const TITLES = { classes: "Classes", properties: "Properties", individuals: "Individuals" };

const trees = new Map();
const mark = tabRow(byId("tabs"), TITLES, show);
let shown = "classes";
let selected = {};

/** A tree is fetched when it is first shown. */
export function show(kind) {
  shown = kind;
  if (!trees.has(kind)) {
    const tree = new Tree(kind, TITLES[kind]);
    byId("sidebar").append(h("div", { role: "tabpanel", "aria-label": TITLES[kind] }, tree.element));
    trees.set(kind, tree);
    tree.select(selected.id);
    tree.load();
  }
  mark(kind);
  trees.forEach((tree, each) => (tree.element.parentElement.hidden = each !== kind));
}

/** Marks a name, if one is given, and reveals it by its `paths`. */
export function select(entity = {}) {
  const { id, paths = {} } = (selected = entity);
  const kind = shown in paths ? shown : Object.keys(paths)[0];
  if (kind) show(kind);
  trees.forEach((tree) => tree.select(id));
  return kind && trees.get(kind).reveal(paths[kind]);
}

export const reload = () => trees.forEach((tree) => tree.load());

export function setDrawer(isOpen) {
  byId("drawer").ariaExpanded = String(isOpen);
  document.body.classList.toggle("browsing", isOpen);
  if (isOpen) select(selected);
}

export function focusTree() {
  setDrawer(true);
  const item = trees.get(shown).element.querySelector("[tabindex='0']");
  if (item) trees.get(shown).focus(item);
}

byId("drawer").onclick = () => setDrawer(byId("drawer").ariaExpanded !== "true");
show(shown);
