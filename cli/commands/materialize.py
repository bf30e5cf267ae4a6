"""`metalogic materialize`."""

from pathlib import PurePath
from typing import get_args

import click

from metalogic import Status
from metalogic.cli import options, terminal
from metalogic.cli.formats import verdicts
from metalogic.cli.formats.syntaxes import BY_EXTENSION, Syntax
from metalogic.cli.output import Discard, binary_output, is_file


@click.command("materialize")
@options.files
@options.output
@click.option("--inferred-only", is_flag=True, help="Leave out the triples that the files state.")
@click.option(
    "--declarations", is_flag=True, help="Add the declarations that OWL tools need to read the output."
)
@click.option(
    "--format",
    "syntax",
    type=click.Choice(get_args(Syntax)),
    help="The RDF syntax. The default follows the extension of OUT, and is otherwise ntriples.",
)
@options.reasoning
def command(
    files: tuple[str, ...],
    output: str,
    inferred_only: bool,
    declarations: bool,
    syntax: Syntax | None,
    settings: options.Settings,
) -> int:
    """Write the stated and derived triples as RDF.

    OUT is left as it was if the input is inconsistent, or if a limit cuts the rules short.

    \b
    Examples:
      metalogic materialize schema.owl data.ttl -o closure.nt.gz
      metalogic materialize family.ttl --inferred-only --format turtle
    """
    extension = PurePath(output.lower().removesuffix(".gz")).suffix
    syntax = syntax or BY_EXTENSION.get(extension, "ntriples")
    with binary_output(output) as out, settings.open(files) as kb:
        verdict = kb.materialize(out, syntax=syntax, inferred_only=inferred_only, declarations=declarations)
        if verdict.status is not Status.YES:
            raise Discard
    verdicts.explain(verdict)
    if verdict.status is not Status.YES and is_file(output):
        terminal.remark([f"{output} was not written."])
    return verdict.status.exit_code
