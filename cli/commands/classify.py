"""`metalogic classify`."""

import click

from metalogic import format_of
from metalogic.cli import options
from metalogic.cli.formats import hierarchies, verdicts


@click.command("classify")
@options.files
@click.option(
    "--format",
    "form",
    type=click.Choice(hierarchies.FORMATS),
    help="How to write the result. The default follows OUT's name, or else is tree (also called table).",
)
@click.option("--all", "closure", is_flag=True, help="In TSV and axioms, give indirect superclasses too.")
@click.option(
    "--only",
    type=click.Choice(hierarchies.PARTS),
    help="Write one of the two hierarchies. TSV holds just one, by default the classes.",
)
@options.output
@options.reasoning
def command(
    files: tuple[str, ...],
    form: str | None,
    closure: bool,
    only: str | None,
    output: str,
    settings: options.Settings,
) -> int:
    """Show the class and property hierarchies.

    Unsatisfiable classes are listed first. An incomplete hierarchy is still written, and the exit code is 4.

    \b
    Examples:
      metalogic classify family.ttl
      metalogic classify pizza.owl --all -o subclasses.tsv
    """
    form = form or format_of(output, hierarchies.FORMATS, "tree")
    with settings.ask(files, lambda kb: kb.classify()) as (kb, hierarchy):
        hierarchies.write(hierarchy, kb, form, output, closure=closure, only=only)
    verdicts.explain(hierarchy)
    verdicts.point_to_repair(hierarchy, unsatisfiable=hierarchy.classes.unsatisfiable)
    return hierarchy.status.exit_code
