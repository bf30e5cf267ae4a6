"""`metalogic why-not`."""

import click

from metalogic import Item, Status, outline
from metalogic.cli import options, terminal
from metalogic.cli.formats import explanations


@click.command("why-not")
@options.goal
@options.files
@click.option(
    "--limit", metavar="N", type=click.IntRange(min=1), default=3, help="Show the N nearest attempts (3)."
)
@options.tree_formats()
@options.output
@options.reasoning
def command(
    goal: str, files: tuple[str, ...], limit: int, form: str | None, output: str, settings: options.Settings
) -> int:
    """Show where a goal fails, and what would make it hold.

    The exit code is the goal's: 1 if it has no answer, and 0 if it holds after all.

    \b
    Example:
      metalogic why-not 'f:brotherOf(f:kim, f:leo)' family.ttl
    """
    with settings.open(files) as kb:
        found = kb.why_not(goal, limit=limit)
    explanations.write(found, Item("heading", found.goal, label="Why not"), outline(found), form, output)
    if found.status is Status.YES:
        terminal.remark(["`metalogic why GOAL FILE...` shows the proof."])
    return found.status.exit_code
