"""`metalogic doctor`."""

import click

from metalogic import diagnose, diagnose_engines
from metalogic.cli import options, terminal
from metalogic.cli.formats import verdicts


@click.command("doctor")
@options.formats("json")
def command(form: str) -> int:
    """Find SWI-Prolog and the optional engines, or say how to install them.

    \b
    Example:
      metalogic doctor
    """
    findings, engines = diagnose(), diagnose_engines()
    healthy = all(ok for _, ok, _ in findings)
    if form == "json":
        verdicts.write_json({"ok": healthy, "checks": _data(findings), "engines": _data(engines)})
    else:
        terminal.say(f"{'ok' if ok else 'FAIL':4}  {name}: {detail}" for name, ok, detail in findings)
        terminal.say(f"{'ok' if ok else '--':4}  {name} (optional): {detail}" for name, ok, detail in engines)
    return 0 if healthy else terminal.BAD_INPUT


def _data(findings: list[tuple[str, bool, str]]) -> list[dict[str, object]]:
    return [{"name": name, "ok": ok, "detail": detail} for name, ok, detail in findings]
