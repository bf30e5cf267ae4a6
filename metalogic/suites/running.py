"""Running a suite: one knowledge base for all its checks, with each check's additions undone after it."""

from __future__ import annotations

import time
from collections.abc import Mapping
from contextlib import nullcontext
from dataclasses import replace
from typing import Any

from metalogic import KnowledgeBase, Status, Text, TimeLimitError
from metalogic.suites.explaining import explained
from metalogic.suites.judging import judge_answers, judge_consistency
from metalogic.suites.model import Check, Suite
from metalogic.suites.results import Outcome, Result, SuiteResult
from metalogic.translator.errors import InputError, MetalogicError, Notice, Place


def run(
    suite: Suite, *, update: bool = False, prefixes: Mapping[str, str] | None = None, **options: Any
) -> SuiteResult:
    """Runs every check. `options` are those of `KnowledgeBase`; the suite's own settings win over them.

    With `update`, a check that new expectations would mend is `UPDATED`, and `updated_text` records them.
    """
    options["meta"] = [*suite.meta, *options.get("meta", ())]
    if suite.semantics:
        options["semantics"] = suite.semantics
    declared = {**(prefixes or {}), **suite.prefixes}
    try:
        kb = KnowledgeBase(*suite.ontologies, prefixes=declared, **options)
    except (InputError, TimeLimitError) as error:
        failure = Result("load the ontologies", Place(str(suite.path)), Outcome.ERROR, messages=(str(error),))
        return SuiteResult(suite, (failure,))
    with kb:
        notices = dict.fromkeys(kb.notices)
        results = tuple(_timed(check, kb, declared, update, notices) for check in suite.checks)
    return SuiteResult(suite, results, tuple(notices))


def _timed(
    check: Check, kb: KnowledgeBase, prefixes: dict[str, str], update: bool, notices: dict[Notice, None]
) -> Result:
    if kb.deadline and kb.deadline.has_passed:
        return Result(check.name, check.place, Outcome.ERROR, messages=(f"not run: {kb.deadline.reason}",))
    start = time.perf_counter()
    additions = _additions(check, prefixes)
    try:
        with kb.assuming(*additions) if additions else nullcontext():
            result = _ask(check, kb, update, notices)
            notices.update(dict.fromkeys(kb.notices))
    except MetalogicError as error:
        result = Result(check.name, check.place, Outcome.ERROR, messages=(str(error),))
    return replace(result, seconds=time.perf_counter() - start)


def _additions(check: Check, prefixes: dict[str, str]) -> list[Text]:
    additions = []
    if check.given and check.given.strip():
        additions.append(Text(check.given, name=check.place.source, prefixes=prefixes, syntax="turtle"))
    if check.rules and check.rules.strip():
        additions.append(Text(check.rules, name=check.place.source, prefixes=prefixes, syntax="rules"))
    return additions


def _ask(check: Check, kb: KnowledgeBase, update: bool, notices: dict[Notice, None]) -> Result:
    if check.sparql is not None:
        solutions = kb.sparql(check.sparql)
        if not solutions.certain:
            return replace(
                judge_answers(check, replace(solutions, status=Status.UNKNOWN), kb, update), complete=False
            )
        return judge_answers(check, solutions, kb, update)
    if check.query is None:
        return judge_consistency(check, kb.consistent(), update)
    answers = kb.query(check.query)
    # A misspelt name gives no answers, which may be just what the check expects.
    notices.update(dict.fromkeys(Notice(note, check.place_of("query")) for note in answers.notes))
    return explained(judge_answers(check, answers, kb, update), check, answers, kb)
