"""`metalogic sparql`."""

from __future__ import annotations

import csv
import re
from functools import partial
from pathlib import Path

import click

from metalogic import InputError, KnowledgeBase, Solutions
from metalogic.cli import options, output, terminal
from metalogic.cli.formats import answers, verdicts

_FOR_ROWS = ("json", "xml", "csv", "tsv")
_FOR_TRIPLES = ("turtle", "ntriples", "rdfxml", "jsonld")
_SUFFIXES = {"srj": "json", "srx": "xml", "ttl": "turtle", "nt": "ntriples", "rdf": "rdfxml", "owl": "rdfxml"}
_AS_GRAPH = {"table": "turtle", "json": "jsonld", "xml": "rdfxml"}


@click.command("sparql")
@click.argument("query", callback=options.text)
@options.files
@click.option(
    "--entailment",
    type=click.Choice(["owl", "none"]),
    default="owl",
    help="Match what is entailed (owl, the default), or only the stated triples, term by term (none).",
)
@click.option(
    "--existential",
    is_flag=True,
    help="Let blank nodes, and variables that are not selected, stand for things with no name.",
)
@click.option(
    "--format",
    "form",
    type=click.Choice(["table", *_FOR_ROWS, *_FOR_TRIPLES]),
    help="How to write the result. The default follows OUT's suffix, or is a table, or Turtle for a graph.",
)
@click.option("--verbatim", is_flag=True, help="In CSV, leave formulas and control characters as they are.")
@options.output
@options.reasoning
def command(
    query: str,
    files: tuple[str, ...],
    existential: bool,
    form: str | None,
    verbatim: bool,
    output: str,
    settings: options.Settings,
) -> int:
    """Answer a SPARQL 1.1 query over what is entailed.

    QUERY is the text of a SELECT, ASK, CONSTRUCT or DESCRIBE, or the path of a .rq file. The prefixes of
    the files are declared already.

    \b
    Examples:
      metalogic sparql 'SELECT * { ?uncle f:uncleOf ?child }' family.ttl
      metalogic sparql uncles.rq family.ttl -o uncles.srj
    """
    question = partial(KnowledgeBase.sparql, query=text_or_path(query), existential=existential)
    with settings.ask(files, question) as (kb, found):
        write(found, form or _form_of(output), kb, output, verbatim)
    verdicts.explain(found)
    return found.status.exit_code


def text_or_path(query: str) -> str | Path:
    """A query has a brace or starts with its keyword, which a path seldom does."""
    is_text = "{" in query or re.match(
        r"(?i)\s*(#|(select|ask|construct|describe|prefix|base)[\s<*?$])", query
    )
    return query if is_text or not query.strip() else Path(query)


def _form_of(name: str) -> str:
    suffix = Path(name.lower().removesuffix(".gz")).suffix[1:]
    return suffix if suffix in (*_FOR_ROWS, *_FOR_TRIPLES) else _SUFFIXES.get(suffix, "table")


def write(
    found: Solutions, form: str, kb: KnowledgeBase, name: str = output.STANDARD_OUTPUT, verbatim: bool = False
) -> None:
    """A result that the format cannot say is not written, and leaves a file as it was."""
    if found.is_graph:
        form = _AS_GRAPH.get(form, form)
    if form != "table" and form not in (fitting := _FOR_TRIPLES if found.is_graph else _FOR_ROWS):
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
            found.write(out, "tsv" if form == "csv" else form)


def _write_csv(found: Solutions, name: str, verbatim: bool) -> None:
    with output.text_output(name) as out:
        if verbatim:
            rows = ([answers.plain(row.get(each, "")) for each in found.variables] for row in found)
            csv.writer(out).writerows([found.variables, *rows])
        else:
            out.writelines(f"{terminal.harmless(line)}\r\n" for line in answers.csv_lines(found))
