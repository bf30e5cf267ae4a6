"""`metalogic sparql`."""

from __future__ import annotations

from functools import partial

import click

from metalogic import KnowledgeBase
from metalogic.cli import options
from metalogic.cli.formats import solutions, verdicts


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
    type=click.Choice(["table", *solutions.FOR_ROWS, *solutions.FOR_TRIPLES]),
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
    form = form or solutions.form_of(output)
    question = partial(KnowledgeBase.sparql, query=options.text_or_path(query), existential=existential)
    with settings.ask(files, question) as (kb, found):
        solutions.write(found, form, kb, output, verbatim)
    verdicts.explain(found)
    return found.status.exit_code
