"""`metalogic repair`."""

import click

from metalogic import Item, Status, outline
from metalogic.cli import options
from metalogic.cli.formats import explanations


@click.command("repair")
@options.files
@click.option(
    "--justifications",
    metavar="N",
    type=click.IntRange(min=1),
    default=3,
    help="Give up to N minimal sets of input axioms that cause each fault (3).",
)
@click.option(
    "--removals",
    metavar="N",
    type=click.IntRange(min=1),
    default=5,
    help="Give up to N least sets of axioms whose removal mends each fault (5).",
)
@options.tree_formats()
@options.output
@options.reasoning
def command(
    files: tuple[str, ...],
    justifications: int,
    removals: int,
    form: str | None,
    output: str,
    settings: options.Settings,
) -> int:
    """Trace faults to their roots, and say what to remove.

    A fault is an unsatisfiable class or an inconsistency. Each removal has been tested. No file is
    changed. The exit code is 1 if there is something to mend.

    \b
    Examples:
      metalogic repair pizza.owl
      metalogic repair schema.owl data.ttl --removals 10 -o repairs.md
    """
    with settings.open(files) as kb:
        found = kb.repair(justifications=justifications, removals=removals)
    explanations.write(
        found, Item("heading", " ".join(files), label="Repair of"), outline(found), form, output
    )
    return (Status.NO if found.status is Status.INCONSISTENT else found.status).exit_code
