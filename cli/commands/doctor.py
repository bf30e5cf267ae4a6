"""`metalogic doctor`."""

import click

from metalogic import diagnose
from metalogic.cli import options, terminal
from metalogic.cli.formats import verdicts


@click.command("doctor")
@options.formats("json")
def command(form: str) -> int:
    """Find SWI-Prolog, or say how to install it.

    \b
    Example:
      metalogic doctor
    """
    findings = diagnose()
    healthy = all(ok for _, ok, _ in findings)
    if form == "json":
        checks = [{"name": name, "ok": ok, "detail": detail} for name, ok, detail in findings]
        verdicts.write_json({"ok": healthy, "checks": checks})
    else:
        terminal.say(f"{'ok' if ok else 'FAIL':4}  {name}: {detail}" for name, ok, detail in findings)
    return 0 if healthy else terminal.BAD_INPUT
