"""`metalogic materialize`."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO

import click

from metalogic import SYNTAXES, Status, check_destination, format_of, is_folder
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
@options.syntax("ntriples", "--format", "parquet")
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
    With DuckDB or Spark it may also be Parquet, or a folder of parts if it ends in a slash.

    \b
    Examples:
      metalogic materialize schema.owl data.ttl -o closure.nt.gz
      metalogic materialize family.ttl --inferred-only --format turtle
      metalogic materialize schema.owl parts/ --engine duckdb -o closure.parquet
    """
    syntax = syntax or format_of(output, (*SYNTAXES, "parquet") if settings.is_bulk else SYNTAXES, "ntriples")
    with _destination(output, syntax, settings) as out, settings.open(files) as kb:
        verdict = kb.materialize(out, syntax=syntax, inferred_only=inferred_only, declarations=declarations)
        if verdict.status is not Status.YES:
            raise Discard
    verdicts.explain(verdict)
    if verdict.status is not Status.YES and (is_file(output) or is_folder(output)):
        terminal.remark([f"{output} was not written."])
    return verdict.status.exit_code


@contextmanager
def _destination(output: str, syntax: str, settings: options.Settings) -> Iterator[BinaryIO | str]:
    """DuckDB and Spark write to a path by themselves."""
    with suppress(Discard), terminal.writing(output):
        if settings.is_bulk and (is_file(output) or is_folder(output)):
            check_destination(output, syntax)
            yield output
        else:
            with binary_output(output) as stream:
                yield stream
