"""`metalogic materialize`."""

import click

from metalogic import SYNTAXES, Status, format_of
from metalogic.cli import options, terminal
from metalogic.cli.formats import verdicts
from metalogic.cli.output import Discard, binary_output, is_file


@click.command("materialize")
@options.files
@options.output
@click.option("--inferred-only", is_flag=True, help="Leave out the triples that the files state.")
@click.option(
    "--declarations", is_flag=True, help="Add the declarations that OWL tools need to read the output."
)
@options.syntax("ntriples", "--format")
@options.reasoning
def command(
    files: tuple[str, ...],
    output: str,
    inferred_only: bool,
    declarations: bool,
    syntax: str | None,
    settings: options.Settings,
) -> int:
    """Write the stated and derived triples.

    OUT is left as it was if the input is inconsistent, or if a limit cuts the rules short.

    \b
    Examples:
      metalogic materialize schema.owl data.ttl -o closure.nt.gz
      metalogic materialize family.ttl --inferred-only --format turtle
    """
    syntax = syntax or format_of(output, SYNTAXES, "ntriples")
    with binary_output(output) as out, settings.open(files) as kb:
        verdict = kb.materialize(out, syntax=syntax, inferred_only=inferred_only, declarations=declarations)
        if verdict.status is not Status.YES:
            raise Discard
    verdicts.explain(verdict)
    if verdict.status is not Status.YES and is_file(output):
        terminal.remark([f"{output} was not written."])
    return verdict.status.exit_code
