"""Writing what a SPARQL query answers with."""

from __future__ import annotations

import csv
from typing import TextIO

from metalogic import SYNTAXES, InputError, KnowledgeBase, Solutions, format_of
from metalogic.cli import output, terminal
from metalogic.cli.formats import answers, verdicts

FOR_ROWS = ("json", "xml", "csv", "tsv")
FOR_TRIPLES = SYNTAXES
_AS_GRAPH = {"table": "turtle", "json": "jsonld", "xml": "rdfxml"}


def form_of(name: str) -> str:
    return format_of(name, (*FOR_ROWS, *FOR_TRIPLES), "table")


def write(
    found: Solutions, form: str, kb: KnowledgeBase, name: str = output.STANDARD_OUTPUT, verbatim: bool = False
) -> None:
    """A result that the format cannot say is not written, and leaves a file as it was."""
    if found.is_graph:
        form = _AS_GRAPH.get(form, form)
    if form != "table" and form not in (fitting := FOR_TRIPLES if found.is_graph else FOR_ROWS):
        cause = f"the result of {found.form.upper()} cannot be written as {form}"
        raise InputError(cause, hint=f"Choose one of {', '.join(fitting)}.")
    if form == "table" and name == output.STANDARD_OUTPUT:
        terminal.say(answers.table_lines(found, kb))
    elif not found.is_writable:
        terminal.remark([f"nothing was written, since the result is {found.status}"])
    elif form == "table":
        output.write_lines(answers.table_lines(found, kb), name)
    elif form == "csv" and found.form == "select":
        _write_csv(found, name, verbatim)
    else:
        with output.binary_output(name) as out:
            left_out = found.write(out, "tsv" if form == "csv" else form)
        verdicts.warn(left_out)


def _write_csv(found: Solutions, name: str, verbatim: bool) -> None:
    with output.text_output(name) as out:
        if verbatim:
            write_plain_csv(found, out)
        else:
            out.writelines(f"{terminal.harmless(line)}\r\n" for line in answers.csv_lines(found))


def write_plain_csv(found: Solutions, out: TextIO) -> None:
    """As the W3C has it, with no guard against formulas."""
    rows = ([answers.plain(row.get(each, "")) for each in found.variables] for row in found)
    csv.writer(out).writerows([found.variables, *rows])
