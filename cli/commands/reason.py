"""`metalogic reason`."""

import click

from metalogic import ADDITIONS, SYNTAXES, Discard, additions, format_of
from metalogic.cli import options, terminal
from metalogic.cli.formats import releases, verdicts
from metalogic.cli.output import STANDARD_OUTPUT, binary_output


@click.command("reason")
@options.files
@click.option(
    "-o",
    "--output",
    metavar="OUT",
    type=options.FILE,
    required=True,
    help="The file to write, gzipped if it ends in .gz, or - for standard output.",
)
@click.option(
    "--add",
    metavar="KIND",
    multiple=True,
    shell_complete=lambda _context, _option, start: [kind for kind in ADDITIONS if kind.startswith(start)],
    help=f"Also add {', '.join(ADDITIONS[1:])}, or all. May be repeated.",
)
@click.option("--keep-redundant", is_flag=True, help="Keep the stated subclass axioms that others imply.")
@click.option("--annotate", is_flag=True, help='Mark each added axiom with oboInOwl:is_inferred "true".')
@options.syntax("turtle")
@options.formats("json")
@options.reasoning
def command(
    files: tuple[str, ...],
    output: str,
    add: tuple[str, ...],
    keep_redundant: bool,
    annotate: bool,
    syntax: str | None,
    form: str,
    settings: options.Settings,
) -> int:
    """Write the input with its direct inferred axioms.

    Annotations and imports are kept, and redundant subclass axioms are dropped. If a class is
    unsatisfiable, OUT is left as it was and the exit code is 1. If the reasoning was incomplete, OUT is
    written and the exit code is 4.

    \b
    Examples:
      metalogic reason pizza.owl -o release.owl
      metalogic reason family.ttl --add types --add inverses --annotate -o release.ofn
    """
    if output == STANDARD_OUTPUT and form == "json":
        raise click.UsageError("standard output cannot take both the ontology and the JSON report")
    kinds, syntax = additions(add), syntax or format_of(output, SYNTAXES, "turtle")
    with binary_output(output) as out, settings.open(files) as kb:
        release = kb.reason(out, add=kinds, keep_redundant=keep_redundant, annotate=annotate, syntax=syntax)
        lines = list(releases.lines(release, kb, output))
        if not release.is_written:
            raise Discard
    if form == "json":
        verdicts.write_json(releases.data(release))
    else:
        (terminal.remark if output == STANDARD_OUTPUT else terminal.say)(lines)
    verdicts.explain(release)
    if release.unsatisfiable:
        terminal.remark(["`metalogic repair FILE...` shows the causes."])
    return release.status.exit_code
