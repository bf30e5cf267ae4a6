// What a goal, a DL query or a SPARQL query gave.

import { address } from "./address.js";
import { button, counted, fill, h, number } from "./dom.js";
import { lineList, topic } from "./lines.js";
import { phrase } from "./names.js";
import { caveats, notice } from "./notices.js";
import { explanation, whyButton } from "./proofs.js";
import { suggestions } from "./suggestions.js";

const VERDICTS = { yes: "Yes", no: "No", unknown: "Unknown" };
const MEANINGS = { yes: "It is entailed.", no: "It is not entailed.", unknown: "It was neither proved nor ruled out." };

/** `again(limit)` asks the same question for more rows. */
export function result(found, signal, again) {
  if (found.status === "inconsistent") {
    const link = h("a", { href: "#" }, "See the contradiction");
    return notice("bad", h("p", h("strong", "The input is inconsistent,"), " so it entails everything. ", link));
  }
  if (found.parts) return [caveats(found), found.parts.map((each, at) => part(each, at, signal, again))];
  return [caveats(found), found.variables.length && found.rows.length ? table(found, signal, again) : verdict(found, signal)];
}

function verdict({ status, goal, variables }, signal) {
  const element = h("div.verdict");
  const words = variables.length
    ? [h("strong", "No answers."), status === "unknown" && " None was proved, but some may hold."]
    : [h(`strong.${status}`, `${VERDICTS[status]}.`), ` ${MEANINGS[status]}`];
  const why = goal && whyButton(goal, signal, (proof) => element.appendChild(proof), status === "yes" ? "why" : "why-not");
  const advice = [
    "Why-not takes a query that has only triple patterns, or a ",
    h("a", { href: address({ goal: true }) }, "goal"),
    ".",
  ];
  return fill(element, h("div.row", h("p", words), why), !goal && status !== "yes" && h("p.quiet", advice));
}

function table(found, signal, again) {
  const { variables, rows, cut, more } = found;
  const element = h("div");
  const rowOf = ({ cells, goal }) => {
    const put = (proof) => row.insertAdjacentElement("afterend", h("tr", h("td", { colspan: cells.length + 1 }, proof)));
    const row = h("tr", cells.map((cell) => h("td", phrase(cell))), h("td.end", goal && whyButton(goal, signal, put)));
    return row;
  };
  async function extend({ currentTarget }) {
    currentTarget.disabled = true;
    const longer = await again(rows.length * 5).catch(() => null);
    if (!longer?.rows?.length) return (currentTarget.disabled = false);
    const next = table(longer, signal, again);
    element.replaceWith(next);
    next.querySelector("tbody").rows[rows.length]?.querySelector("a, button")?.focus();
  }
  const head = h("tr", variables.map((name) => h("th", { scope: "col" }, name)), h("td"));
  return fill(
    element,
    h("p.quiet", { role: "status" }, cut ? `The first ${number(rows.length)} answers; there are more` : counted(rows.length, "answer")),
    h("div.scrolling", h("table", h("thead", head), h("tbody", rows.map(rowOf)))),
    more && button("Show more", extend, ".plain.more"),
  );
}

function part(data, at, signal, again) {
  const fetchMore = async (offset, limit) => (await again(offset + limit)).parts[at].lines.slice(offset);
  const lines = data.total ? lineList(data, signal, fetchMore) : h("p.quiet.none", "None");
  return topic(data.topic, data.total, lines, expectation(data, signal));
}

/** A field for a name that was expected in this part. */
function expectation({ topic: title, claim: [before, after] }, signal) {
  const field = h("input", { type: "text", placeholder: "The name that you expected", "aria-label": `Expected among ${title}` });
  const answer = h("div");
  const take = (name) => {
    field.value = name.text;
    fill(answer, explanation("why-not", before + name.typed + after, signal));
  };
  const { list } = suggestions(field, { wanted: () => field.value.trim(), take, isSearch: true });
  const element = h("div.expectation");
  const open = () => {
    fill(element, h("div.editor", field, list), answer);
    field.focus();
  };
  return fill(element, button("Why not…", open, ".plain"));
}
