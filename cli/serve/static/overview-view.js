// The first screen: what was loaded, and whether anything is wrong with it.

import { address, LANGUAGES } from "./address.js";
import { counted, h, number } from "./dom.js";
import { lineList, section, topic } from "./lines.js";
import { fileName, phrase, place } from "./names.js";
import { caveats, notice, sentence } from "./notices.js";
import { explanation } from "./proofs.js";

const KEYS = [
  ["/", "search"],
  ["[", "go to the tree"],
  ["]", "go to the content"],
  ["?", "ask a question"],
];

export const titleOf = ({ ontology }, { files }) =>
  ontology && ontology.text !== ontology.id ? ontology.text : files.map(fileName).join(", ");

export async function overviewView(_, context) {
  const { signal, state } = context;
  const overview = await context.overview;
  const { ontology, definition, inconsistent } = overview;
  return {
    title: "",
    content: [
      h("h1", titleOf(overview, state)),
      ontology && h("p.identity", h("a", { href: address({ name: ontology.id }) }, h("code", ontology.id))),
      definition && h("p.definition", phrase(definition)),
      figures(overview),
      inconsistent ? contradiction(signal) : health(overview, signal),
      warnings(state.warnings),
      !inconsistent && section("Try a question", Object.entries(overview.examples).map(example)),
      section("Files", h("ul.lines", state.documents.map((name) => h("li.row", h("code", name))))),
      h("p.quiet.keys", KEYS.map(([key, action]) => h("span", h("kbd", key), ` ${action}`))),
    ],
  };
}

function figures({ counts, inferred, inconsistent }) {
  const all = Object.entries({ ...counts, ...(inconsistent ? {} : { "inferred parents": inferred }) });
  return h("dl.figures", all.map(([name, count]) => h("div", h("dt", name), h("dd", number(count)))));
}

const repairLink = (words) => h("a", { href: address({ repair: true }) }, words);

function contradiction(signal) {
  const words = " No question has a useful answer until that is mended. The trees show what is stated. ";
  return [
    notice("bad", h("p", h("strong", "The input contradicts itself."), words, repairLink("Find what to remove"))),
    section("The contradiction", explanation("clashes", undefined, signal)),
  ];
}

function health(overview, signal) {
  const { unsatisfiable, complete } = overview;
  if (!unsatisfiable.total) {
    return complete ? notice("good", h("p", h("strong", "Consistent,"), " and every class is satisfiable.")) : caveats(overview);
  }
  const areClasses = unsatisfiable.lines.every(({ pieces }) => pieces[0].kind === "class");
  const count = counted(unsatisfiable.total, ...(areClasses ? ["class is", "classes are"] : ["name is", "names are"]));
  const rest = unsatisfiable.total - unsatisfiable.lines.length;
  return [
    notice("bad", h("p", h("strong", `${count} unsatisfiable. `), repairLink("Find the root causes"))),
    caveats(overview),
    section("Unsatisfiable", lineList(unsatisfiable, signal), rest > 0 && h("p.quiet", `The tree has ${number(rest)} more.`)),
  ];
}

function warnings(all) {
  const item = ({ message, place: where }) => h("li.row", h("span.phrase", sentence(message)), place(where));
  return all.length > 0 && section("Warnings", h("ul.lines", all.map(item)));
}

const example = ([language, text]) =>
  topic(LANGUAGES[language], 0, h("div.row", h("a", { href: address({ [language]: text }) }, h("code", text))));
