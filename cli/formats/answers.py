"""Writing the answers to a goal, as a table, JSON, TSV or CSV."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cache, partial

from metalogic import Answers, KnowledgeBase, Value, verdict_data
from metalogic.cli import output, terminal
from metalogic.cli.formats import verdicts

FORMATS = ("json", "tsv", "csv")

_WIDEST_PADDING = 80
_FORMULA = r"\s*[-=+@\uff0d\uff1d\uff0b\uff20]|[\t\n]"
_NUMBER = r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?"


def write(answers: Answers, form: str, kb: KnowledgeBase) -> None:
    if form == "json":
        verdicts.write_json(data(answers))
    elif form == "tsv":
        output.write_lines("\t".join(map(_tsv_cell, row)) for row in (answers.variables, *answers.rows))
    elif form == "csv":
        output.write_lines(csv_lines(answers))
    else:
        terminal.say(table_lines(answers, kb))


def table_lines(answers: Answers, kb: KnowledgeBase) -> Iterator[str]:
    """A table for people, or the status where there is nothing to list."""
    if not (answers.variables and answers.rows):
        return iter([answers.status])
    show = cache(partial(with_label, kb))
    cells = [["" if value is None else show(value) for value in row] for row in answers.rows]
    return _table(answers.variables, cells)


def with_label(kb: KnowledgeBase, value: Value) -> str:
    """The value, and after an opaque id its label. Either, or both together, can be typed back."""
    label = kb.label(value)
    return f"{kb.show(value)} {label}" if label else kb.show(value)


def data(answers: Answers) -> dict[str, object]:
    return {
        "status": answers.status,
        "complete": answers.complete,
        "variables": answers.variables,
        "answers": [
            {name: value for name, value in zip(answers.variables, row, strict=True) if value is not None}
            for row in answers.rows
        ],
        **({"clashes": verdict_data(answers)["clashes"]} if answers.clashes else {}),
    }


def _tsv_cell(value: Value) -> str:
    if isinstance(value, tuple):
        return " ".join(["(", *map(_tsv_cell, value), ")"])
    return value or ""


def csv_lines(answers: Answers) -> Iterator[str]:
    yield ",".join(map(_csv_cell, answers.variables))
    for row in answers:
        yield ",".join(_csv_cell(plain(row.get(name, ""))) for name in answers.variables)


def plain(value: object) -> str:
    """An IRI without its brackets, or a literal's text, as in SPARQL's CSV results."""
    from rdflib import BNode

    if isinstance(value, tuple):
        return " ".join(["(", *map(plain, value), ")"])
    return value.n3() if isinstance(value, BNode) else str(value)


def _csv_cell(text: str) -> str:
    """Quotes a cell, with an apostrophe before whatever a spreadsheet would run as a formula."""
    if re.match(_FORMULA, text) and not re.fullmatch(_NUMBER, text):
        text = f"'{text}"
    return '"{}"'.format(text.replace('"', '""')) if re.search('[",;\t\n]', text) else text


def _table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> Iterator[str]:
    header = list(map(terminal.harmless, header))
    rows = [[terminal.harmless(cell) for cell in row] for row in rows]
    widths = [min(max(map(_width, column)), _WIDEST_PADDING) for column in zip(header, *rows, strict=True)]
    for row in (header, ["-" * width for width in widths], *rows):
        padded = (cell + " " * (width - _width(cell)) for cell, width in zip(row, widths, strict=True))
        yield "  ".join(padded).rstrip(" ")


def _width(text: str) -> int:
    """The columns that the text takes on a terminal."""
    if text.isascii():
        return len(text)
    visible = (char for char in text if unicodedata.category(char) not in ("Mn", "Me", "Cf"))
    return sum(2 if unicodedata.east_asian_width(char) in "WF" else 1 for char in visible)
