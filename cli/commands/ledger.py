"""`metalogic ledger`."""

from collections import Counter

import click

from metalogic import Ledger, Status, entry_data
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
        terminal.say([summary(ledger), *verdicts.entry_lines(ledger.entries)])
    return Status.UNKNOWN.exit_code if settings.monitor.stopped else 0


def summary(ledger: Ledger) -> str:
    uses = Counter(entry.use for entry in ledger.entries)
    used = terminal.counted(ledger.used, "axiom")
    return f"{used} used in full, {uses['partly used']:,} partly used, {uses['ignored']:,} ignored"
