"""`metalogic profile`."""

from dataclasses import replace

import click

from metalogic.cli import options
from metalogic.cli.formats import profiles, verdicts


@click.command("profile")
@options.files
@click.option(
    "--require",
    type=click.Choice(["EL", "QL", "RL", "DL"], case_sensitive=False),
    metavar="EL|QL|RL|DL",
    help="List only what is outside this profile, and exit with 1 if anything is.",
)
@click.option("--assume-declared", is_flag=True, help="Overlook the declarations that are missing.")
@options.formats("json")
@options.reasoning
def command(
    files: tuple[str, ...], require: str | None, assume_declared: bool, form: str, settings: options.Settings
) -> int:
    """Say which OWL 2 profiles the files lie in.

    Each axiom outside OWL 2 DL, EL, QL or RL is listed, with its place and the reason.

    \b
    Examples:
      metalogic profile pizza.owl
      metalogic profile release.ofn --require EL
    """
    with replace(settings, entailment="none").open(files) as kb:
        found = kb.profile(require, assume_declared=assume_declared)
    profiles.write(found, form)
    verdicts.explain(found)
    return found.status.exit_code
