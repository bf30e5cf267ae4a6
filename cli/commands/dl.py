"""`metalogic dl`."""

import click

from metalogic import DL_PARTS
from metalogic.cli import options
from metalogic.cli.formats import placements, verdicts


@click.command("dl")
@click.argument("expression", callback=options.question)
@options.files
@click.option(
    "--show",
    type=click.Choice(DL_PARTS),
    multiple=True,
    help="List only this part. May be repeated. The default is all four.",
)
@click.option("--direct", is_flag=True, help="Leave out what follows through another named class.")
@options.formats(*placements.FORMATS)
@options.reasoning
def command(
    expression: str,
    files: tuple[str, ...],
    show: tuple[str, ...],
    direct: bool,
    form: str,
    settings: options.Settings,
) -> int:
    """List the classes and instances around a class expression.

    This is Protégé's DL query. The expression is in Manchester syntax, and a name in it may be a label in
    single quotes. The exit code is 1 if nothing is found.

    \b
    Examples:
      metalogic dl 'Man and parentOf some Person' family.ttl
      metalogic dl "'part of' some nucleus" go.obo --show subclasses --direct
    """
    with settings.ask(files, lambda kb: kb.dl(expression, show=show, direct=direct)) as (kb, found):
        placements.write(found, form, kb)
    verdicts.explain(found)
    return found.status.exit_code
