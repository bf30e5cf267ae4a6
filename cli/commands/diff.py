"""`metalogic diff`."""

import click

from metalogic import format_of
from metalogic.cli import options
from metalogic.cli.formats import differences


@click.command("diff")
@click.argument("old", type=options.FILE)
@click.argument("new", type=options.FILE)
@click.option(
    "--with",
    "shared",
    metavar="FILE",
    multiple=True,
    type=options.FILE,
    help="A file that belongs to both versions, such as data or rules. May be repeated.",
)
@click.option("--all", "closure", is_flag=True, help="List indirect subsumptions and types too.")
@click.option(
    "--format",
    "form",
    type=click.Choice(differences.FORMATS),
    help="How to write the result. The default follows OUT's name, or else is tree (also called table).",
)
@options.output
@options.reasoning
def command(
    old: str,
    new: str,
    shared: tuple[str, ...],
    closure: bool,
    form: str | None,
    output: str,
    settings: options.Settings,
) -> int:
    """Show the entailments gained and lost between two versions.

    These are subsumptions, types and unsatisfiable classes, each with the edited axioms behind it.
    The exit code is 1 if the versions differ, and 4 if that is undecided.

    \b
    Examples:
      metalogic diff old.owl new.owl
      git show main:zoo.ofn | metalogic diff - zoo.ofn -o report.md
    """
    if "-" in shared or old == new == "-":
        raise click.UsageError("Standard input can give OLD or NEW, and nothing else.")
    form = form or format_of(output, differences.FORMATS, "tree")
    with settings.open([old, *shared]) as before, settings.open([new, *shared]) as after:
        difference = before.diff(after, all=closure)
    differences.write(difference, f"{old} → {new}", form, output)
    return difference.status.exit_code
