// The box in which a question is typed. It completes names.

import { h } from "./dom.js";
import { suggestions } from "./suggestions.js";

const KEYWORDS = /^(and|or|not|some|only|value|min|max|exactly|that|self|inverse|neg|true|false)$/i;
const LABEL = /^(?:[^']|'(?:[^'\\]|\\.)*')*('(?:[^'\\]|\\.){2,})$/s;
const WORD = /(?:^|[\s(){}[\],;^|/])([\p{L}:][\p{L}\p{N}_:-]{2,})$/u;

/** `language()` is that of the moment. Enter asks, except in SPARQL, where it takes Ctrl too. */
export function editor(language, submit, onEdit) {
  const field = h("textarea", { "aria-label": "Question", rows: 2, spellcheck: "false", autocapitalize: "off" });
  const isSparql = () => language() === "sparql";

  /** The open quotation or the word that ends at the caret. */
  function begun() {
    const before = field.value.slice(0, field.selectionStart).split("\n").at(-1);
    const label = before.match(LABEL)?.[1];
    const word = before.match(WORD)?.[1] ?? "";
    return label ?? (KEYWORDS.test(word) || (isSparql() && !word.includes(":")) ? "" : word);
  }

  function take(name) {
    const end = field.selectionStart;
    const isClosed = begun().startsWith("'") && field.value[end] === "'";
    field.setRangeText(isSparql() ? name.id : name.typed, end - begun().length, end + isClosed, "end");
    onEdit(field.value);
  }

  const { list, close } = suggestions(field, { wanted: () => begun().replace(/^'/, ""), take });
  field.addEventListener("input", () => onEdit(field.value));
  field.addEventListener("click", close);
  field.addEventListener("keyup", ({ key }) => ["ArrowLeft", "ArrowRight", "Home", "End"].includes(key) && close());
  field.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing) return;
    if (event.ctrlKey || event.metaKey || !(isSparql() || event.shiftKey)) {
      event.preventDefault();
      close();
      submit();
    }
  });

  /** Puts the caret at a line and column. */
  function point({ line, column }) {
    const lines = field.value.split("\n").slice(0, line);
    const at = [...lines.slice(0, -1), [...lines.at(-1)].slice(0, column - 1).join("")].join("\n").length;
    field.setSelectionRange(at, at);
  }

  return { element: h("div.editor", field, list), field, point };
}
