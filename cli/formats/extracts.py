"""Reporting on a module that has been written."""

from __future__ import annotations

from metalogic import Extract, verdict_data
from metalogic.cli import output, terminal
from metalogic.cli.formats import verdicts


def write(found: Extract, form: str, name: str) -> None:
    """`name` is the module's file."""
    verdicts.warn_of_question(found)
    if form == "json":
        own = {key: getattr(found, key) for key in ("method", "terms", "names", "axioms")}
        verdicts.write_json(verdict_data(found) | own)
    elif name != output.STANDARD_OUTPUT:
        axioms = terminal.counted(len(found.axioms), "logical axiom")
        terminal.say([f"{name}: {axioms} about {terminal.counted(len(found.names), 'name')}"])
    verdicts.explain(found)
