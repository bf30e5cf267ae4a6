// Making elements. A string is always added as text, never as markup.

/** `h("a.name", {href, onclick}, ...children)`. False, null and undefined are left out everywhere. */
export function h(description, ...rest) {
  const [tag, ...classes] = description.split(".");
  const element = document.createElement(tag);
  if (classes.length) element.className = classes.join(" ");
  const attributes = rest[0]?.constructor === Object ? rest.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (isGiven(value)) element.setAttribute(name, value === true ? "" : value);
  }
  return fill(element, rest);
}

/** Replaces the element's children. They may be nested in arrays. */
export function fill(element, ...children) {
  element.replaceChildren();
  for (const child of children.flat(Infinity).filter(isGiven)) element.append(child);
  return element;
}

const isGiven = (value) => value !== false && value !== null && value !== undefined;

export const byId = (id) => document.getElementById(id);

let last = 0;
export const freshId = () => `element-${++last}`;

export const button = (text, onclick, classes = "") => h(`button${classes}`, { type: "button", onclick }, text);

export const number = (count) => count.toLocaleString("en");

export const counted = (count, one, many = `${one}s`) => `${number(count)} ${count === 1 ? one : many}`;
