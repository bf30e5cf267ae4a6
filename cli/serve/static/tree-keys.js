// The keys of a tree, as the ARIA Authoring Practices have them.

const PAUSE = 700;
const STRIDE = 15;

export function treeKeys(root, tree) {
  let typed = "";
  let typedAt = 0;

  /** The next item whose text starts with the letters that were typed in quick succession. */
  function typeAhead(event, items, at) {
    typed = (event.timeStamp - typedAt < PAUSE ? typed : "") + event.key.toLowerCase();
    typedAt = event.timeStamp;
    const from = typed.length > 1 ? at : at + 1;
    const starts = (item) => item.ariaLabel?.toLowerCase().replace(/^[\w-]*:/, "").startsWith(typed);
    return [...items.slice(from), ...items.slice(0, from)].find(starts);
  }

  return (event) => {
    const item = event.target.closest("[role=treeitem]");
    if (!item || event.altKey || event.ctrlKey || event.metaKey) return;
    const items = [...root.querySelectorAll("[role=treeitem]")].filter((each) => !each.closest("ul[hidden]"));
    const at = items.indexOf(item);
    const moves = {
      ArrowDown: () => items[at + 1],
      ArrowUp: () => items[at - 1],
      PageDown: () => items[at + STRIDE] ?? items.at(-1),
      PageUp: () => items[at - STRIDE] ?? items[0],
      Home: () => items[0],
      End: () => items.at(-1),
      ArrowRight: () => (item.ariaExpanded === "false" ? tree.toggle(item) : item.ariaExpanded && items[at + 1]),
      ArrowLeft: () => (item.ariaExpanded === "true" ? tree.toggle(item) : item.parentElement.closest("li")),
      Enter: () => void tree.activate(item),
      " ": () => void tree.activate(item),
    };
    const move = moves[event.key] ?? (/^[\p{L}\p{N}]$/u.test(event.key) && (() => typeAhead(event, items, at)));
    if (!move) return;
    event.preventDefault();
    const next = move();
    if (next) tree.focus(next);
  };
}
