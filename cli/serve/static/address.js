// Each view's address is the fragment of the page's, as in `#name=f:tom`.

/** The keys under which an address holds a question, with their titles. */
export const LANGUAGES = { goal: "Goal", dl: "DL query", sparql: "SPARQL" };

const readable = (text) => encodeURIComponent(text).replace(/%(3A|2C|2F|3F|40)/g, decodeURIComponent);

export function address(parameters) {
  const pairs = Object.entries(parameters).filter(([, value]) => value !== false && value !== undefined);
  return `#${pairs.map(([key, value]) => (value === true ? key : `${key}=${readable(value)}`)).join("&")}`;
}

export const current = () => new URLSearchParams(location.hash.slice(1));

/** Shows that view, afresh if it is the one in sight. */
export function go(parameters) {
  const before = location.href;
  location.hash = address(parameters);
  if (location.href === before) dispatchEvent(new Event("hashchange"));
}
