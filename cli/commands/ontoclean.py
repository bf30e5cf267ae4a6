"""`metalogic ontoclean`."""

import click

from metalogic import format_of
from metalogic.cli import options
from metalogic.cli.formats import conflicts, verdicts


@click.command("ontoclean")
@options.files
@click.option("--tags", metavar="TABLE", type=options.FILE, help="A CSV or TSV table of the classes' tags.")
@click.option(
    "--format",
    "form",
    type=click.Choice(conflicts.FORMATS),
    help="How to write the result. The default follows OUT's name, or else is table, for people.",
)
@options.output
@options.reasoning
def command(
    files: tuple[str, ...], tags: str | None, form: str | None, output: str, settings: options.Settings
) -> int:
    """Check the class hierarchy against OntoClean tags.

    Tags come from the ontology, and from a table with the columns term, rigidity, identity, own_identity,
    unity and dependence. The exit code is 1 with conflicts, and 4 with none in an incomplete hierarchy.

    \b
    Examples:
      metalogic ontoclean harbour.ttl --tags tags.tsv
      metalogic ontoclean harbour.ttl --tags tags.tsv --format dot | dot -Tsvg -o conflicts.svg
    """
    if tags == "-" and "-" in files:
        raise click.UsageError("standard input cannot be both an ontology and the table")
    form = form or format_of(output, conflicts.FORMATS, "table")
    with settings.ask(files, lambda kb: kb.ontoclean(tags)) as (kb, report):
        conflicts.write(report, kb, form, output)
    verdicts.explain(report)
    return report.status.exit_code
