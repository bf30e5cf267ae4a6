"""Writing the result of a DL query, as lists, JSON or TSV."""

from __future__ import annotations

from collections.abc import Iterator

from metalogic import KnowledgeBase, Placement, verdict_data
from metalogic.cli import output, terminal
from metalogic.cli.formats import answers, verdicts

FORMATS = ("json", "tsv")


def write(found: Placement, form: str, kb: KnowledgeBase) -> None:
    if form == "json":
        verdicts.write_json(data(found))
    elif form == "tsv":
        rows = (f"{part}\t{name}" for part, names in found.parts.items() for name in names)
        output.write_lines(["part\tname", *rows])
    else:
        terminal.say(_lines(found, kb) if found.parts else [found.status])


def _lines(found: Placement, kb: KnowledgeBase) -> Iterator[str]:
    empty = set(found.unsatisfiable)
    for part, names in found.parts.items():
        title = f"direct {part}" if found.direct and part != "equivalents" else part
        yield f"{title.capitalize()} ({len(names):,})"
        for name in names:
            yield f"  {answers.with_label(kb, name)}{'  % unsatisfiable' * (name in empty)}"


def data(found: Placement) -> dict[str, object]:
    return {
        **verdict_data(found),
        "expression": found.expression,
        "direct": found.direct,
        **found.parts,
        "unsatisfiable": found.unsatisfiable,
        "labels": found.labels,
    }
