// A row of tabs, between which the arrow keys move.

import { h } from "./dom.js";

/** `tabs` maps keys to titles. `choose(key)` is called for the user's choice, and should call `mark`. */
export function tabRow(row, tabs, choose) {
  const keys = Object.keys(tabs);
  const buttons = keys.map((key) => h("button", { type: "button", role: "tab", onclick: () => choose(key) }, tabs[key]));
  row.append(...buttons);
  row.onkeydown = (event) => {
    const at = buttons.indexOf(event.target);
    const next = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (next === undefined || event.altKey) return;
    event.preventDefault();
    buttons.at(next % keys.length).focus();
    choose(keys.at(next % keys.length));
  };
  return function mark(chosen) {
    buttons.forEach((tab, at) => {
      tab.ariaSelected = String(keys[at] === chosen);
      tab.tabIndex = keys[at] === chosen ? 0 : -1;
    });
  };
}
