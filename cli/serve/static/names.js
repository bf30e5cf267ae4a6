// Names, axioms and places, as the routes give them.

import { address } from "./address.js";
import { h } from "./dom.js";

/** The shape that tells a class from a property or an individual. */
export const glyph = ({ kind, defined, unsatisfiable }) =>
  h("span.glyph", { "data-kind": kind, "data-defined": defined, "data-unsatisfiable": unsatisfiable });

export const chip = (text, tone, title) => h(`span.chip.${tone}`, { title }, text);

function link(name, isAlone) {
  const marks = ["unsatisfiable", "deprecated"].filter((mark) => name[mark]);
  const text = isAlone || !name.text.includes(" ") ? name.text : `'${name.text}'`;
  const title = [name.id, ...marks].join(", ");
  const anchor = h(["a.name", ...marks].join("."), { href: address({ name: name.id }), title }, text);
  return [anchor, isAlone && name.unsatisfiable && [" ", chip("unsatisfiable", "bad")]];
}

/** An axiom or a term. Among other pieces a label of several words is in quotes. */
export function phrase(pieces) {
  return pieces.map((piece) => {
    if (typeof piece === "string") return h("span.keyword", piece);
    if ("id" in piece) return link(piece, pieces.length === 1);
    if ("prose" in piece) return h("span.prose", piece.prose, piece.language && h("span.language", piece.language));
    return "literal" in piece ? h("span.literal", piece.literal) : h("span.standard", piece.standard);
  });
}

/** The file without its folders, and the line. */
export function place(where) {
  if (!where?.source) return null;
  const spelt = (source) => [source, where.line, where.column].filter(Boolean).join(":");
  return h("span.place", { title: spelt(where.source) }, spelt(fileName(where.source)));
}

export const fileName = (path) => path.split("/").findLast(Boolean) ?? path;
