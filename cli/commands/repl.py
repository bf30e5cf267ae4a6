"""`metalogic repl`."""

import click

from metalogic.cli import options
from metalogic.cli.formats import answers
from metalogic.cli.repl.loop import converse


@click.command("repl")
@click.argument("files", metavar="[FILE...]", nargs=-1, type=options.FILE)
@options.formats(*answers.FORMATS)
@options.reasoning_by_question
def command(files: tuple[str, ...], form: str, settings: options.Settings) -> int:
    """Ask goals at a ?- prompt.

    "help." lists the commands. Ctrl-C stops a goal; "halt." or Ctrl-D leaves. Piped input runs as a script,
    which exits with 2 if a line was in error.

    \b
    Examples:
      metalogic repl family.ttl
      metalogic repl family.ttl < goals.txt
    """
    if "-" in files:
        raise click.UsageError("The goals come from standard input, so it cannot be a FILE too.")
    with settings.load(files) as kb:
        return converse(kb, form)
