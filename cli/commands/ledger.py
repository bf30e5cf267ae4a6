"""`metalogic ledger`."""

import click

from metalogic import Status, entry_data
from metalogic.cli import options, terminal
from metalogic.cli.formats import verdicts


@click.command("ledger")
@options.files
@options.formats("json")
@options.reasoning
def command(files: tuple[str, ...], form: str, settings: options.Settings) -> int:
    """List the axioms that are not used in full, and why.

    These are what can turn a "no" into "unknown". Every warning about the files is shown too.

    \b
    Example:
      metalogic ledger pizza.owl
    """
    with settings.load(files) as kb:
        ledger = kb.ledger()
        terminal.remark(f"warning: {notice}" for notice in kb.notices)
    if form == "json":
        entries = [entry_data(entry) for entry in ledger.entries]
        verdicts.write_json({"used": ledger.used, "entries": entries})
    else:
        terminal.say([verdicts.ledger_summary(ledger), *verdicts.entry_lines(ledger.entries)])
    return Status.UNKNOWN.exit_code if settings.monitor.stopped else 0
