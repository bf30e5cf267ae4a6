"""Showing an outcome and what stands behind it: warnings, gaps and clashes."""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from metalogic import LIMITS, Clash, Ledger, LedgerEntry, Notice, Place, Status, Verdict, verdict_data
from metalogic.cli import output, terminal

MOST_SHOWN = 10
_SEE_LEDGER = "; `metalogic ledger FILE...` lists them all"


def warn(notices: Sequence[Notice]) -> None:
    terminal.remark(f"warning: {notice}" for notice in notices[:MOST_SHOWN])
    terminal.remark(_rest(notices, "warning: ", _SEE_LEDGER))


def warn_of_question(verdict: Verdict) -> None:
    """Comes before the result, which may be long, or may look just as expected."""
    terminal.remark(f"warning: {warning}" for warning in verdict.warnings)


def explain(verdict: Verdict, *, with_clashes: bool = True) -> None:
    """Says on standard error, after the result, all that the status alone does not."""
    warnings = verdict.warnings
    terminal.remark(f"note: {note}" for note in verdict.notes if note not in warnings)
    if verdict.status is Status.INCONSISTENT:
        if with_clashes:
            terminal.remark(["The input contradicts itself:", *clash_lines(verdict.clashes[:MOST_SHOWN])])
            terminal.remark(_rest(verdict.clashes, "  ", "; `metalogic consistent FILE...` explains them"))
    elif verdict.gaps and not verdict.complete:
        terminal.remark([gaps_heading(verdict)])
        gaps = sorted(verdict.gaps, key=lambda gap: gap.use != "limit")
        terminal.remark(entry_lines(gaps[:MOST_SHOWN]))
        terminal.remark(_rest(gaps, "  ", _SEE_LEDGER))


def point_to_repair(
    verdict: Verdict, command: str = "metalogic repair FILE...", unsatisfiable: Sequence[str] = ()
) -> None:
    if verdict.status is Status.INCONSISTENT:
        terminal.remark([f"`{command}` finds the least sets of axioms whose removal mends this."])
    elif unsatisfiable:
        terminal.remark([f"`{command}` traces the unsatisfiable classes to their root causes."])


def gaps_heading(verdict: Verdict) -> str:
    return f"{'Not decided' if verdict.status is Status.UNKNOWN else 'There may be more'}, because of:"


def _rest(items: Sequence[object], lead: str, pointer: str) -> Iterator[str]:
    if len(items) > MOST_SHOWN:
        yield f"{lead}and {len(items) - MOST_SHOWN:,} more{pointer}"


def entry_lines(entries: Iterable[LedgerEntry]) -> Iterator[str]:
    for entry in entries:
        yield f"  {entry.place}: {entry.text}" if entry.place else f"  {entry.text}"
        yield f"    {entry.use}: {entry.reason}"
        named = re.search(r"the limit (\w+)", entry.reason) if entry.use == "limit" else None
        if named and named[1] in LIMITS:
            unless = ", unless --timeout is given, which replaces it" if named[1] == "case_seconds" else ""
            yield f"    --max {named[1]}=VALUE raises it{unless}"


def clash_lines(clashes: Iterable[Clash]) -> Iterator[str]:
    for clash in clashes:
        yield f"  {clash.description} [{clash.axiom}]"
        causes = {cause.text for cause in clash.causes}
        yield from (f"    {fact}" for fact in clash.facts if fact not in causes)
        if causes:
            yield "    because of:"
        for cause in clash.causes:
            yield f"      {cause.place}: {cause.text}" if cause.place else f"      {cause.text}"


def place_data(place: Place | None) -> dict[str, object]:
    return {"source": place and place.source, "line": place and place.line}


def write_json(data: object, name: str = output.STANDARD_OUTPUT) -> None:
    output.write_lines([json.dumps(data, ensure_ascii=False)], name)


def give_up(verdict: Verdict, form: str | None, name: str) -> None:
    """Ends a command that was stopped before it had written its whole result to `name`."""
    if name != output.STANDARD_OUTPUT:
        terminal.remark([f"{name} was not written."] if output.is_file(name) else [])
    elif terminal.has_results_begun():
        terminal.abandon_results()
        terminal.remark(["The output is cut short."])
    elif form in ("table", "json"):
        write(verdict, form, [verdict.status])
    explain(verdict)


def write(verdict: Verdict, form: str, lines: Iterable[str], name: str = output.STANDARD_OUTPUT) -> None:
    """Writes a verdict to `name` as JSON or TSV, or else as `lines` on standard output."""
    if form == "json":
        write_json(verdict_data(verdict), name)
    elif form == "tsv":
        output.write_lines(["status\tcomplete", f"{verdict.status}\t{json.dumps(verdict.complete)}"], name)
    else:
        terminal.say(lines)


def ledger_summary(ledger: Ledger) -> str:
    uses = Counter(entry.use for entry in ledger.entries)
    used = terminal.counted(ledger.used, "axiom")
    return f"{used} used in full, {uses['partly used']:,} partly used, {uses['ignored']:,} ignored"
