"""Reports for programs: JUnit XML, and data for JSON."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from metalogic.results.json_data import verdict_data
from metalogic.suites.results import Outcome, Result, SuiteResult

_JUNIT_TAGS = {Outcome.FAILED: "failure", Outcome.ERROR: "error"}


def report_data(runs: Sequence[SuiteResult]) -> dict[str, object]:
    outcomes = Counter(result.outcome for run in runs for result in run.results)
    return {
        "status": "yes" if all(runs) else "no",
        "counts": {outcome.value: outcomes[outcome] for outcome in Outcome},
        "suites": [
            {
                "path": str(run.suite.path),
                "checks": [_check_data(result) for result in run.results],
                "warnings": list(map(str, run.notices)),
            }
            for run in runs
        ],
    }


def _check_data(result: Result) -> dict[str, object]:
    explanations = {
        "why_not": result.why_not,
        "why": result.why,
        "inconsistency": result.inconsistency,
        "repair": result.repair,
    }
    return {
        "name": result.name,
        "line": result.place.line,
        "outcome": result.outcome,
        "status": result.status,
        "complete": result.complete,
        "missing": result.missing,
        "unexpected": result.unexpected,
        "messages": result.messages,
        "warnings": [notice.cause for notice in result.warnings],
        **{key: None if found is None else verdict_data(found) for key, found in explanations.items()},
        "seconds": round(result.seconds, 3),
    }


def junit_xml(runs: Sequence[SuiteResult]) -> str:
    root = Element("testsuites", _totals([result for run in runs for result in run.results]))
    for run in runs:
        path = _printable(str(run.suite.path))
        suite = SubElement(root, "testsuite", {"name": path, **_totals(run.results)})
        suite.extend([_testcase(result, path) for result in run.results])
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


def _totals(results: Sequence[Result]) -> dict[str, str]:
    outcomes = Counter(result.outcome for result in results)
    return {
        "tests": str(len(results)),
        "failures": str(outcomes[Outcome.FAILED]),
        "errors": str(outcomes[Outcome.ERROR]),
        "time": f"{sum(result.seconds for result in results):.3f}",
    }


def _testcase(result: Result, path: str) -> Element:
    case = Element("testcase", name=_printable(result.name), classname=path, file=path)
    case.set("time", f"{result.seconds:.3f}")
    if result.place.line:
        case.set("line", str(result.place.line))
    details = [_printable(line) for line in result.details()]
    if tag := _JUNIT_TAGS.get(result.outcome):
        SubElement(case, tag, message=details[0] if details else result.outcome).text = "\n".join(details)
    if not result.complete:
        SubElement(case, "system-out").text = "\n".join(["The answers may be incomplete.", *details])
    if result.warnings:
        SubElement(case, "system-err").text = "\n".join(
            _printable(f"warning: {it}") for it in result.warnings
        )
    return case


def _printable(text: str) -> str:
    """XML cannot hold most control characters, even as references."""
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)
