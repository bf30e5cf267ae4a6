"""`metalogic consistent`."""

import click

from metalogic import Item, Status, outline
from metalogic.cli import options
from metalogic.cli.formats import explanations, verdicts


@click.command("consistent")
@options.files
@options.tree_formats("tsv")
@options.output
@options.reasoning
def command(files: tuple[str, ...], form: str | None, output: str, settings: options.Settings) -> int:
    """Say whether the files agree, and explain each clash.

    \b
    Examples:
      metalogic consistent schema.owl data.ttl
      metalogic consistent schema.owl data.ttl -o clashes.html
    """
    with settings.open(files) as kb:
        verdict = kb.consistent()
    if form == "tsv":
        verdicts.write(verdict, form, (), output)
        verdicts.explain(verdict)
    else:
        title = Item("heading", " ".join(files), label="Consistency of")
        word = Item("summary", "consistent" if verdict.status is Status.YES else verdict.status)
        explanations.write(verdict, title, (word, *outline(verdict.clashes)), form, output)
    verdicts.point_to_repair(verdict)
    return verdict.status.exit_code
