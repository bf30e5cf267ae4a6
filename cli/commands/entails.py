"""`metalogic entails`."""

import click

from metalogic.cli import options
from metalogic.cli.formats import verdicts


@click.command("entails")
@click.argument("conclusion", type=options.FILE)
@options.files
@options.formats("json", "tsv")
@options.reasoning
def command(conclusion: str, files: tuple[str, ...], form: str, settings: options.Settings) -> int:
    """Say whether the files entail every axiom of another.

    A blank node in CONCLUSION stands for "something". The axioms that do not follow are listed.

    \b
    Example:
      metalogic entails old-release.owl new-release.owl
    """
    if conclusion == "-" and "-" in files:
        raise click.UsageError("Standard input can give CONCLUSION or a FILE, but not both.")
    with settings.open(files) as kb:
        verdict = kb.entails(conclusion)
    verdicts.write(verdict, form, [verdict.status])
    verdicts.explain(verdict)
    return verdict.status.exit_code
