"""`metalogic check`."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

import click

from metalogic import InputError, Status, suites
from metalogic.cli import options, terminal
from metalogic.cli.formats import verdicts
from metalogic.cli.output import binary_output, text_output
from metalogic.suites import Outcome, Result, SuiteResult

_MOST_ROWS = 20
_LABELS = {Outcome.PASSED: "ok", Outcome.UPDATED: "updated", Outcome.FAILED: "FAIL", Outcome.ERROR: "ERROR"}


@click.command("check")
@click.argument("paths", metavar="SUITE...", nargs=-1, required=True, type=options.FILE)
@click.option(
    "-k",
    "--filter",
    "words",
    metavar="TEXT",
    multiple=True,
    help="Run only the checks whose name holds TEXT, in any case. May be repeated.",
)
@click.option("--update", is_flag=True, help="Record the current answers in the suites.")
@click.option(
    "--strict", is_flag=True, help="Fail on a warning about a goal or a rule, such as an unknown name."
)
@click.option("--junit", metavar="FILE", type=options.FILE, help="Also write a JUnit XML report.")
@click.option(
    "--check-timeout",
    metavar="SECONDS",
    type=float,
    callback=options.seconds,
    help="Limit the reasoning of each check, where --timeout is for all together.",
)
@options.formats("json", "junit")
@options.reasoning
def command(
    paths: tuple[str, ...],
    words: tuple[str, ...],
    update: bool,
    strict: bool,
    junit: str | None,
    check_timeout: float | None,
    form: str,
    settings: options.Settings,
) -> int:
    """Run suites of goals against their expected answers.

    \b
    Examples:
      metalogic check family.toml --strict
      metalogic check checks/*.toml -k uncle --junit report.xml
    """
    chosen = [suites.read(path, allow_blank=update).only(words) for path in paths]
    if not any(suite.checks for suite in chosen):
        raise InputError(f"no check has {' or '.join(map(repr, words))} in its name")
    runs = []
    for suite in chosen:
        if suite.checks:
            runs.append(_run(suite, replace(settings, timeout=check_timeout), update, strict))
            if form == "table":
                terminal.say(_lines(runs[-1]))
    outcomes = Counter(result.outcome for run in runs for result in run.results)
    if form == "table":
        terminal.say([_summary(runs, outcomes)])
    elif form == "json":
        verdicts.write_json(suites.report_data(runs))
    else:
        _write(suites.junit_xml(runs), "-")
    if junit:
        _write(suites.junit_xml(runs), junit)
    if settings.is_out_of_time and (outcomes[Outcome.ERROR] or outcomes[Outcome.FAILED]):
        return Status.UNKNOWN.exit_code
    return terminal.BAD_INPUT if outcomes[Outcome.ERROR] else 1 if outcomes[Outcome.FAILED] else 0


def _run(suite: suites.Suite, settings: options.Settings, update: bool, strict: bool) -> SuiteResult:
    run = suites.run(suite, update=update, strict=strict, **vars(settings))
    own = dict.fromkeys(notice for result in run.results for notice in result.warnings)
    verdicts.warn([notice for notice in run.notices if notice not in own])
    terminal.remark(f"warning: {notice}" for notice in own)
    if any(result.outcome is Outcome.UPDATED for result in run.results):
        with binary_output(str(suite.path)) as out:
            out.write(suites.updated_text(run).encode(suite.encoding, "backslashreplace"))
    return run


def _write(text: str, name: str) -> None:
    with text_output(name) as out:
        out.write(text)


def _lines(run: SuiteResult) -> Iterator[str]:
    yield str(run.suite.path)
    for result in run.results:
        mark = "" if result.complete else "  (may be incomplete)"
        yield f"  {_LABELS[result.outcome]:7} {result.name}{mark}"
        if result.outcome is not Outcome.PASSED:
            yield from (f"{'':10}{line}" for line in _details(result))


def _details(result: Result) -> Iterator[str]:
    yield f"at {result.place}"
    yield from result.details(_MOST_ROWS, ascii_only=terminal.is_ascii_only())


def _summary(runs: Sequence[SuiteResult], outcomes: Counter[Outcome]) -> str:
    parts = [f"{outcomes[Outcome.PASSED]:,} passed"]
    parts += [f"{outcomes[kind]:,} {kind}" for kind in (Outcome.UPDATED, Outcome.FAILED) if outcomes[kind]]
    if outcomes[Outcome.ERROR]:
        parts.append(terminal.counted(outcomes[Outcome.ERROR], "error"))
    if incomplete := sum(not result.complete for run in runs for result in run.results):
        parts.append(f"{incomplete:,} may be incomplete")
    if warnings := sum(len(run.notices) for run in runs):
        parts.append(terminal.counted(warnings, "warning"))
    return ", ".join(parts)
