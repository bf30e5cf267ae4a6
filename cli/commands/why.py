"""`metalogic why`."""

import click

from metalogic import Item, Status, outline
from metalogic.cli import options, terminal
from metalogic.cli.formats import explanations


@click.command("why")
@options.goal
@options.files
@click.option(
    "--limit", metavar="N", type=click.IntRange(min=1), default=3, help="Prove the first N answers (3)."
)
@click.option(
    "--justifications",
    metavar="N",
    type=click.IntRange(min=0),
    default=1,
    help="Give up to N minimal sets of input axioms for each answer (1).",
)
@options.tree_formats()
@options.output
@options.reasoning
def command(
    goal: str,
    files: tuple[str, ...],
    limit: int,
    justifications: int,
    form: str | None,
    output: str,
    settings: options.Settings,
) -> int:
    """Prove a goal, and name the input axioms behind it.

    \b
    Examples:
      metalogic why 'f:uncleOf(f:tom, f:kim)' family.ttl
      metalogic why 'f:Person(X)' family.ttl --justifications 5 -o proof.html
    """
    with settings.open(files) as kb:
        found = kb.why(goal, limit=limit, justifications=justifications)
    explanations.write(found, Item("heading", found.goal, label="Why"), outline(found), form, output)
    if found.status in (Status.NO, Status.UNKNOWN):
        terminal.remark(["`metalogic why-not GOAL FILE...` shows what is missing."])
    return found.status.exit_code
