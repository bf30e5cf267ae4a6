"""`metalogic extract`."""

from dataclasses import replace

import click

from metalogic import SYNTAXES, format_of, read_terms
from metalogic.cli import options
from metalogic.cli.formats import extracts
from metalogic.cli.output import STANDARD_OUTPUT, binary_output


@click.command("extract")
@click.option("--term", "terms", metavar="NAME", multiple=True, help="A name to keep. May be repeated.")
@click.option(
    "--terms",
    "lists",
    metavar="FILE",
    multiple=True,
    type=options.FILE,
    help="A file with a name on each line. May be repeated.",
)
@options.files
@click.option(
    "--method",
    type=click.Choice(["bottom", "top", "star"], case_sensitive=False),
    default="bottom",
    help="bottom (the default) keeps all above the names, top all below them, and star what lies between.",
)
@click.option("--ontology-iri", metavar="IRI", help="The module's own IRI. By default it has none.")
@options.output
@options.syntax("turtle")
@options.formats("json")
@options.reasoning
def command(
    terms: tuple[str, ...],
    lists: tuple[str, ...],
    files: tuple[str, ...],
    method: str,
    ontology_iri: str | None,
    output: str,
    syntax: str | None,
    form: str,
    settings: options.Settings,
) -> int:
    """Write the locality module of some names.

    Of those names it entails all that the files do. It has their declarations and annotations too.

    \b
    Examples:
      metalogic extract --term GO:0006915 go.obo -o apoptosis.ofn
      metalogic extract --terms seed.txt --method star pato.owl -o pato-import.owl
    """
    if not (terms or lists):
        raise click.UsageError("Give the names with --term NAME or --terms FILE.")
    if [*lists, *files].count("-") > 1:
        raise click.UsageError("Standard input can give the terms or a FILE, but not both.")
    syntax = syntax or format_of(output, SYNTAXES, "turtle")
    names = [*terms, *(name for each in lists for name in read_terms(each))]
    with replace(settings, entailment="none").open(files) as kb:
        if form == "json" and output == STANDARD_OUTPUT:
            found = kb.extract(names, method=method)
        else:
            with binary_output(output) as out:
                found = kb.extract(names, out, method=method, syntax=syntax, ontology_iri=ontology_iri)
    extracts.write(found, form, output)
    return found.status.exit_code
