"""`metalogic query`."""

import click

from metalogic.cli import options
from metalogic.cli.formats import answers, verdicts


@click.command("query")
@options.goal
@options.files
@click.option("--limit", metavar="N", type=click.IntRange(min=1), help="Give at most N answers.")
@click.option("--all", "everything", is_flag=True, help="Keep tautologies and anonymous class expressions.")
@options.formats(*answers.FORMATS)
@options.reasoning
def command(
    goal: str,
    files: tuple[str, ...],
    limit: int | None,
    everything: bool,
    form: str,
    settings: options.Settings,
) -> int:
    """Answer a goal.

    Variables start with a capital letter. Join goals with "," (and) or ";" (or). "neg A" holds when A is
    provably false, and "\\+ A" when A cannot be proved. GOAL may also be a SQWRL query, or the name or
    label of one in the files.

    \b
    Examples:
      metalogic query 'f:uncleOf(X, Y)' family.ttl
      metalogic query 'f:Man(X), f:age(X, N), N > 17' family.ttl --format json
      metalogic query 'f:Man(?x) -> sqwrl:count(?x)' family.ttl
    """
    with settings.ask(files, lambda kb: kb.query(goal, limit=limit, all=everything)) as (kb, found):
        answers.write(found, form, kb)
    verdicts.explain(found)
    return found.status.exit_code
