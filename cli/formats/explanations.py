"""Writing proofs, attempts and clashes: as a tree, as JSON, or as a document."""

from __future__ import annotations

from collections.abc import Iterator
from importlib import import_module

from metalogic import Item, Outline, Status, Verdict, format_of, tree_lines, verdict_data
from metalogic.cli import output, terminal
from metalogic.cli.formats import verdicts

DOCUMENTS = ("markdown", "dot", "html")


def write(verdict: Verdict, title: Item, outline: Outline, form: str | None, name: str) -> None:
    """Writes the outline of a verdict to `name`, and on standard error what else there is to know."""
    form = form or format_of(name, ("json", *DOCUMENTS), "tree")
    verdicts.warn_of_question(verdict)
    if form == "json":
        verdicts.write_json(verdict_data(verdict), name)
    elif form in DOCUMENTS:
        document = import_module(f"metalogic.cli.documents.{form}")
        output.write_lines(document.lines(title, (*outline, *_reservations(verdict))), name)
    elif name == output.STANDARD_OUTPUT:
        terminal.draw(outline)
    else:
        output.write_lines(tree_lines(outline), name)
    verdicts.explain(verdict, with_clashes=False)


def _reservations(verdict: Verdict) -> Iterator[Item]:
    """A document is read without standard error beside it."""
    yield from (Item("hint", note, label="note") for note in verdict.notes)
    if verdict.gaps and not verdict.complete and verdict.status is not Status.INCONSISTENT:
        gaps = (
            Item("cited", gap.text, label=gap.use, source=str(gap.place or ""), remarks=(gap.reason,))
            for gap in verdict.gaps
        )
        yield Item("summary", verdicts.gaps_heading(verdict), children=tuple(gaps))
