// The view of one name: what is stated about it, and what is derived.

import { address } from "./address.js";
import { ask } from "./api.js";
import { button, h } from "./dom.js";
import { lineList, section, topic } from "./lines.js";
import { chip, glyph, phrase } from "./names.js";
import { awaiting, caveats, notice } from "./notices.js";
import { select } from "./sidebar.js";

const APART = ["Annotations", "Used in"];

/** The server takes one question at a time, so what the user did not ask for must not hold up the trees. */
const GLANCE_SECONDS = 3;

export async function entityView(parameters, { signal, settle }) {
  const entity = await ask("entity", { name: parameters.get("name") }, signal);
  const revealed = select(entity);

  /** The lines of a topic from a route, in which they are `stated` or `derived`. */
  const lines = (route, side, data) =>
    lineList(data, signal, async (offset, limit) => {
      const found = await ask(route, { name: entity.id, topic: data.topic, offset, limit }, signal);
      return found[side][0]?.lines ?? [];
    });
  const topics = (route, side, all) => all.map((each) => topic(each.topic, each.total, lines(route, side, each)));

  function derived() {
    if (entity.inconsistent) return h("p.quiet", "Nothing is derived while the input is ", h("a", { href: "#" }, "inconsistent"), ".");
    const nothing = !entity.derived.length && h("p.quiet", "Nothing beyond what is stated.");
    const facts = h("div", nothing);
    const askFacts = (timeout) =>
      awaiting(facts, "Asking about individuals…", async () => {
        await revealed;
        const found = await ask("facts", { name: entity.id, timeout }, signal).catch((error) => {
          if (!timeout || error.code !== "undecided") throw error;
          return { derived: [], gaps: [{ use: "limit", reason: error.message }] };
        });
        const isCut = found.gaps.some(({ use }) => use === "limit");
        return [
          found.derived.length ? topics("facts", "derived", found.derived) : !isCut && nothing,
          (entity.complete || isCut) && caveats(found),
          timeout && isCut && button("Keep looking", () => askFacts(), ".plain"),
        ];
      }).then(settle);
    if (entity.has_facts) askFacts(GLANCE_SECONDS);
    return [topics("entity", "derived", entity.derived), facts, caveats(entity)];
  }

  const axioms = entity.stated.filter((each) => !APART.includes(each.topic));
  const apart = entity.stated.filter((each) => APART.includes(each.topic));
  return {
    title: entity.text,
    content: [
      heading(entity),
      entity.definition && h("p.definition", phrase(entity.definition)),
      entity.unsatisfiable && unsatisfiable(entity),
      section("Stated", axioms.length ? topics("entity", "stated", axioms) : h("p.quiet", "No axiom is about it.")),
      section("Derived", derived()),
      apart.map((each) => section(each.topic, lines("entity", "stated", each))),
    ],
  };
}

function heading(entity) {
  return [
    h("h1", glyph(entity), h("span", entity.text)),
    h(
      "p.identity",
      entity.kinds.map((kind) => chip(kind, "neutral")),
      entity.defined && chip("defined", "neutral", "It is stated to be equivalent to an expression"),
      entity.deprecated && chip("deprecated", "warn"),
      entity.id !== entity.text && h("code", entity.id),
      !entity.id.includes(entity.iri) && h("code.iri", entity.iri),
      entity.kinds.includes("class") && h("a", { href: address({ dl: entity.typed }) }, "DL query"),
    ),
  ];
}

function unsatisfiable({ kind }) {
  const words = kind === "class" ? " It can have no members. " : " It can relate nothing. ";
  const link = kind === "class" && h("a", { href: address({ repair: true }) }, "Find the root causes");
  return notice("bad", h("p", h("strong", "Unsatisfiable."), words, link));
}
