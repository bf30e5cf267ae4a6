"""`metalogic translate`."""

from dataclasses import replace

import click
from click.core import ParameterSource

from metalogic import SYNTAXES, format_of
from metalogic.cli import options, terminal
from metalogic.cli.output import text_output

_PROGRAMS = {"prolog": "the meta-program", "sql": "SQL"}


@click.command("translate")
@options.files
@click.option(
    "--to",
    "target",
    type=click.Choice(["prolog", "owl", "metaview", "metamodel", "sql"]),
    default="prolog",
    help="The meta-program (the default, unless OUT ends as an ontology does), the ontology with its rules "
    "as OWL 2 axioms, its metaview, its metamodel, in which an individual stands for each class, "
    "or the SQL that DuckDB and Spark run.",
)
@click.option(
    "--all-axioms",
    is_flag=True,
    help="Save the whole table of axioms, not only those that can fire under this schema.",
)
@options.output
@options.syntax("turtle")
@options.reasoning
def command(
    files: tuple[str, ...],
    target: str,
    all_axioms: bool,
    output: str,
    syntax: str | None,
    settings: options.Settings,
) -> int:
    """Write the meta-program, or rules as OWL 2 axioms.

    The meta-program holds demo/1, MP, MMP and AMP. Plain swipl loads it and answers demo/1.
    A warning says where that will miss answers that `query` gives.

    \b
    Examples:
      metalogic translate family.ttl -o family.pl
      metalogic translate family.ttl family.rules --to owl
      metalogic translate cars.ttl --meta sources.ttl --to metaview
      metalogic translate species.ttl --to metamodel
      metalogic translate family.ttl family.rules --to sql
    """
    if click.get_current_context().get_parameter_source("target") is ParameterSource.DEFAULT:
        named = syntax or format_of(output, (*_PROGRAMS, *SYNTAXES), "prolog")
        target = "owl" if named in SYNTAXES else named
    if syntax and target in _PROGRAMS:
        raise click.UsageError(f"--syntax is for ontologies, and not for {_PROGRAMS[target]}")
    syntax = syntax or format_of(output, (target,) if target in _PROGRAMS else SYNTAXES, "turtle")
    if target == "sql" and not settings.is_bulk:
        settings = replace(settings, engine="duckdb")
    if all_axioms and target != "prolog":
        raise click.UsageError(f"--all-axioms is for the meta-program, and not for --to {target}")
    with text_output(output) as out, settings.open(files) as kb:
        notices = kb.translate(out, to=target, all_axioms=all_axioms, syntax=syntax)
    terminal.remark(f"warning: {notice}" for notice in notices)
    return 0
