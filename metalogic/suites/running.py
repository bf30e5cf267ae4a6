"""Running a suite: one knowledge base for all its checks, with each check's additions undone after it."""

from __future__ import annotations

import time
from collections.abc import Mapping
from contextlib import nullcontext
from dataclasses import replace
from typing import Any

from metalogic import Answers, KnowledgeBase, Text, TimeLimitError, Verdict
from metalogic.suites import slips
from metalogic.suites.explaining import explained
from metalogic.suites.judging import (
    judge_answers,
    judge_consistency,
    judge_difference,
    judge_profile,
    judge_satisfiability,
)
from metalogic.suites.model import Check, Suite
from metalogic.suites.results import Outcome, Result, SuiteResult
from metalogic.translator.errors import InputError, MetalogicError, Place

_DL_GOALS = {
    "subclasses": "rdfs:subClassOf(?name, {})",
    "superclasses": "rdfs:subClassOf({}, ?name)",
    "equivalents": "owl:equivalentClass(?name, {})",
    "instances": "rdf:type(?name, {})",
}


def run(
    suite: Suite,
    *,
    update: bool = False,
    strict: bool = False,
    prefixes: Mapping[str, str] | None = None,
    **options: Any,
) -> SuiteResult:
    """Runs every check. `options` are those of `KnowledgeBase`; the suite's own settings win over them.

    With `update`, a check that new expectations would mend is `UPDATED`, and `updated_text` records them.
    If the call or the suite says `strict`, a warning about a slip in a question or a rule is a failure, and
    so is a list or count of answers that may be incomplete.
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
        files = slips.FileWarnings(kb)
        results = [_timed(check, kb, declared, update, files) for check in suite.checks]
    notices = dict.fromkeys([*files, *(each for result in results for each in result.warnings)])
    if strict or suite.strict:
        results = [slips.strictly(_if_decided(each), each.warnings) for each in results]
        results += files.failures(suite)
    return SuiteResult(suite, tuple(results), tuple(notices))


def _if_decided(result: Result) -> Result:
    if result.outcome is not Outcome.PASSED or result.complete:
        return result
    message = "strict: it is not decided that there is no other answer"
    return replace(result, outcome=Outcome.FAILED, messages=(message, *result.messages))


def _timed(
    check: Check, kb: KnowledgeBase, prefixes: dict[str, str], update: bool, files: slips.FileWarnings
) -> Result:
    if kb.deadline and kb.deadline.has_passed:
        return Result(check.name, check.place, Outcome.ERROR, messages=(f"not run: {kb.deadline.reason}",))
    start = time.perf_counter()
    additions = _additions(check, prefixes)
    try:
        with kb.assuming(*additions) if additions else nullcontext():
            result, verdict = _ask(check, kb, update)
            warnings = [
                *(files.own(check, kb) if additions else ()),
                *slips.about_question(check, verdict, kb),
            ]
            result = replace(result, warnings=tuple(dict.fromkeys(warnings)))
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


def _ask_dl(check: Check, expression: str, kb: KnowledgeBase, update: bool) -> tuple[Result, Verdict]:
    """A missing or unexpected name is explained by the goal that it should, or should not, satisfy."""
    part = check.show or "subclasses"
    found = kb.dl(expression, show=part, direct=bool(check.direct))
    rows = tuple((name,) for name in found.parts.get(part, ()))
    answers = Answers(found.status, found.complete, found.gaps, found.clashes, found.notes, ("name",), rows)
    result = judge_answers(check, answers, kb, update)
    if check.direct:
        return result, answers
    goal = _DL_GOALS[part].format(f"({expression.strip()})")
    return explained(result, replace(check, query=goal), answers, kb), answers


def _ask(check: Check, kb: KnowledgeBase, update: bool) -> tuple[Result, Verdict]:
    if check.sparql is not None:
        solutions = kb.sparql(check.sparql)
        return judge_answers(check, solutions, kb, update), solutions
    if check.satisfiable is not None:
        repairs = kb.repair(justifications=1, removals=3)
        return judge_satisfiability(check, repairs, update), repairs
    if check.dl is not None:
        return _ask_dl(check, check.dl, kb, update)
    if check.profile is not None:
        profiles = kb.profile(check.profile)
        return judge_profile(check, profiles, update), profiles
    if check.same_as is not None:
        difference = kb.diff(old=[*check.same_as])
        return judge_difference(check, difference, update), difference
    if check.query is None:
        verdict = kb.consistent()
        return judge_consistency(check, verdict, update), verdict
    answers = kb.query(check.query)
    return explained(judge_answers(check, answers, kb, update), check, answers, kb), answers
