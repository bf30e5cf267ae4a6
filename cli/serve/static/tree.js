// One hierarchy, as an ARIA tree that fetches a page of children at a time.

import { ask } from "./api.js";
import { go } from "./address.js";
import { fill, h, number } from "./dom.js";
import { chip, glyph } from "./names.js";
import { errorNotice } from "./notices.js";
import { treeKeys } from "./tree-keys.js";

const PAGE = 200;

const groupOf = (item) => item.querySelector(":scope > ul");
const itemsIn = (group) => [...group.children].filter((each) => "id" in each.dataset);
const isOpen = (item) => item.ariaExpanded === "true";

export class Tree {
  #kind;
  #selected;
  #work = Promise.resolve();
  #trouble = h("div");
  #root;

  constructor(kind, title) {
    this.#kind = kind;
    this.#root = h("ul", { role: "tree", "aria-label": title, "data-parent": "", "data-level": 1 });
    this.#root.onclick = ({ target }) => {
      const item = target.closest(".node")?.parentElement;
      if (!item) return;
      this.focus(item);
      if (target.closest(".twisty") && item.ariaExpanded) this.toggle(item);
      else this.activate(item);
    };
    this.#root.onkeydown = treeKeys(this.#root, this);
    this.element = h("div", this.#trouble, this.#root);
  }

  /** Changes happen one after another, so that none meets a tree that is half built. */
  #inTurn(change) {
    this.#work = this.#work.then(change).then(
      () => fill(this.#trouble),
      (error) => fill(this.#trouble, errorNotice(error)),
    );
    return this.#work.then(() => this.#keepTabStop());
  }

  #keepTabStop() {
    const stop = this.#root.querySelector("[tabindex='0']");
    if (!stop || stop.closest("[hidden]:not([role=tabpanel])")) this.#setTabStop(this.#root.firstElementChild);
  }

  #setTabStop(item) {
    this.#root.querySelector("[tabindex='0']")?.setAttribute("tabindex", -1);
    item?.setAttribute("tabindex", 0);
  }

  #item(node, level, position, total) {
    const marks = ["unsatisfiable", "inferred", "deprecated"].filter((mark) => node[mark]);
    const isGroup = node.kind === "group";
    const attributes = {
      role: "treeitem",
      tabindex: -1,
      "aria-label": [node.text, ...marks].join(", "),
      "aria-level": level,
      "aria-posinset": position + 1,
      "aria-setsize": total,
      "aria-expanded": node.children > 0 && "false",
      "aria-selected": !isGroup && String(node.id === this.#selected),
      "data-id": node.id,
    };
    const row = h(
      ["div.node", ...marks, ...(isGroup ? ["group"] : [])].join("."),
      { title: !isGroup && `${node.text}\n${node.id}` },
      h("span.twisty"),
      !isGroup && glyph(node),
      h("span.label", node.text, node.equivalents && h("span.same", ` ≡ ${node.equivalents.join(" ≡ ")}`)),
      node.inferred && chip("inferred", "derived", "That it lies under this parent is inferred, not stated"),
      node.children > 0 && h("span.count", number(node.children)),
    );
    return h("li", attributes, row);
  }

  /** The items of one page, between those that stand for the pages before and after it. */
  async #page(group, offset, limit = PAGE) {
    const { parent, level } = group.dataset;
    const { nodes, total } = await ask("tree", { tree: this.#kind, parent, offset, limit });
    const end = offset + nodes.length;
    const pager = (side, text, from, count) =>
      h(
        "li",
        { role: "treeitem", tabindex: -1, "aria-level": level, "data-side": side, "data-from": from, "data-count": count },
        h("div.node.pager", h("span.twisty"), text),
      );
    return {
      before: offset > 0 && pager("before", `${number(offset)} earlier…`, Math.max(offset - PAGE, 0), Math.min(offset, PAGE)),
      items: nodes.map((node, at) => this.#item(node, level, offset + at, total)),
      after: end < total && pager("after", `${number(total - end)} more…`, end, PAGE),
    };
  }

  async #fill(group, offset = 0, limit = PAGE) {
    fill(group, Object.values(await this.#page(group, offset, limit)));
  }

  #group(item) {
    const attributes = { role: "group", hidden: true, "data-parent": item.dataset.id, "data-level": +item.ariaLevel + 1 };
    return groupOf(item) ?? item.appendChild(h("ul", attributes));
  }

  #show(item, open) {
    item.ariaExpanded = String(open);
    this.#group(item).hidden = !open;
  }

  async #open(item) {
    if (!this.#group(item).children.length) await this.#fill(this.#group(item));
    this.#show(item, true);
  }

  toggle(item) {
    if (isOpen(item)) this.#show(item, false);
    else this.#inTurn(() => this.#open(item));
  }

  focus(item) {
    this.#setTabStop(item);
    item.focus({ preventScroll: true });
    item.firstElementChild.scrollIntoView({ block: "nearest" });
  }

  /** Shows a name, opens a group or fetches a page. */
  activate(item) {
    if (item.dataset.side) return this.#inTurn(() => this.#turnPage(item));
    if (item.ariaSelected === null) return this.toggle(item);
    if (item.ariaExpanded === "false") this.toggle(item);
    go({ name: item.dataset.id });
  }

  async #turnPage(pager) {
    if (!pager.isConnected) return;
    const { side, from, count } = pager.dataset;
    const { before, items, after } = await this.#page(pager.parentElement, +from, +count);
    pager.replaceWith(...(side === "before" ? [before, ...items] : [...items, after]).filter(Boolean));
    if (items.length) this.focus(items.at(side === "before" ? -1 : 0));
  }

  /** Marks the name wherever it stands. */
  select(id) {
    this.#selected = id;
    for (const item of this.#root.querySelectorAll("[aria-selected]")) item.ariaSelected = String(item.dataset.id === id);
  }

  /** Brings the selected name into sight. Unless it is in an open branch, it opens the path to it. */
  reveal(path) {
    return this.#inTurn(async () => {
      const shown = [...this.#root.querySelectorAll("[aria-selected=true]")].filter((each) => !each.closest("ul[hidden]"));
      const item = shown.find((each) => each.tabIndex === 0) ?? shown[0] ?? (await this.#descend(path));
      if (!item || item === document.activeElement) return;
      this.#setTabStop(item);
      const [row, pane] = [item.firstElementChild, this.element.parentElement].map((it) => it.getBoundingClientRect());
      if (row.top < pane.top || row.bottom > pane.bottom) item.firstElementChild.scrollIntoView({ block: "center" });
    });
  }

  async #descend(path) {
    let item;
    for (const { id, position } of path) {
      const group = item ? this.#group(item) : this.#root;
      const find = () => itemsIn(group).find((each) => each.dataset.id === id);
      if (!find()) await this.#fill(group, position - (position % PAGE));
      if (!find()) await this.#fill(group, position); // the server's cap on rows is below a page
      if (item) this.#show(item, true);
      if (!(item = find())) break;
    }
    return item;
  }

  /** Fetches the tree, and again all that is open in it. */
  load() {
    return this.#inTurn(async () => {
      const fresh = h("ul", { "data-parent": "", "data-level": 1 });
      const stop = await this.#renew(fresh, this.#root);
      const hadFocus = this.#root.contains(document.activeElement);
      this.#root.replaceChildren(...fresh.children);
      this.#setTabStop(stop);
      if (hadFocus) stop?.focus({ preventScroll: true });
    });
  }

  /** Fills a new group as far as the old one was. Gives the item that takes the place of the tab stop. */
  async #renew(group, old) {
    const before = itemsIn(old);
    await this.#fill(group, (before[0]?.ariaPosInSet ?? 1) - 1, Math.max(before.length, PAGE));
    const items = new Map(itemsIn(group).map((item) => [item.dataset.id, item]));
    let stop;
    for (const earlier of before) {
      const item = items.get(earlier.dataset.id);
      if (earlier.tabIndex === 0) stop = item;
      if (item?.ariaExpanded && isOpen(earlier)) {
        stop = (await this.#renew(this.#group(item), groupOf(earlier))) ?? stop;
        this.#show(item, true);
      }
    }
    return stop;
  }
}
