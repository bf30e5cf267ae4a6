"""Why a check failed: a why-not for the first missing answer, and a why for the first unexpected one."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from metalogic import KnowledgeBase
from metalogic.results import Answers, Explanation, Status
from metalogic.results.attempts import Attempts
from metalogic.suites.model import UNBOUND, Check, Row
from metalogic.suites.results import Outcome, Result
from metalogic.translator.errors import MetalogicError
from metalogic.translator.languages.tokens import Source

_MOST_BRANCHES = 20


def explained(result: Result, check: Check, answers: Answers, kb: KnowledgeBase) -> Result:
    """The result with its explanations. If they cannot be had, the outcome stands all the same."""
    limited = any(gap.use == "limit" for gap in answers.gaps)
    if result.outcome is not Outcome.FAILED or answers.status is Status.INCONSISTENT or limited:
        return result
    anything = (UNBOUND,) * len(answers.variables)
    missing, unexpected = result.missing, result.unexpected
    if not answers and (check.holds or check.count):
        missing += (anything,)
    if answers and (check.holds is False or check.count == 0):
        unexpected += (anything,)
    goal = check.query or ""
    try:
        if missing:
            result = replace(result, why_not=_why_not(goal, _bound(answers.variables, missing[0]), kb))
        if unexpected:
            bound = _bound(answers.variables, unexpected[0])
            result = replace(result, why=_why(goal, bound, 0 < len(bound) < len(anything), kb))
    except MetalogicError as error:
        return replace(result, messages=(*result.messages, f"not explained: {error.cause}"))
    return result


def _bound(variables: Sequence[str], row: Row) -> dict[str, str]:
    return {name: value for name, value in zip(variables, row, strict=True) if value != UNBOUND}


def _why_not(goal: str, bound: dict[str, str], kb: KnowledgeBase) -> Attempts | None:
    """None if the values satisfy the goal in another way, as through a branch that does not use them."""
    attempts = kb.why_not(_instance(goal, bound), limit=1)
    return None if attempts else attempts


def _why(goal: str, bound: dict[str, str], is_partial: bool, kb: KnowledgeBase) -> Explanation | None:
    """A row that leaves a variable unbound is proved through a branch that leaves it so."""
    found = kb.why(_instance(goal, bound), limit=_MOST_BRANCHES if is_partial else 1, justifications=0)
    proofs = [each for each in found.proofs if not is_partial or dict(each.bindings).keys() <= bound.keys()]
    return replace(found, proofs=(proofs[0],), answer_count=1) if proofs else None


def _instance(goal: str, bound: dict[str, str]) -> str:
    """The goal with these values in place of its variables.

    A variable that is a functor, or part of a name as in `'f':X`, gets its value by an equation instead.
    """
    tokens = [token for token in Source("goal", goal).tokens() if token.type not in ("_PROMPT", "_STOP")]
    kept = {
        re.split(r"[\s:?]", token)[-1]
        for token, after in pairwise([*tokens, None])
        if token and (token.type == "QUOTED_NAME" or after == "(")
    }
    text, end = "", tokens[0].start_pos
    for token in tokens:
        name = token.removeprefix("?")
        is_variable = token.type == "VARIABLE" or (token.type == "WORD" and name[0].isupper())
        text += goal[end : token.start_pos]
        text += bound[name] if is_variable and name in bound and name not in kept else token
        end = token.end_pos
    equations = [f"?{name} = {value}" for name, value in bound.items() if name in kept]
    return ", ".join([f"({text})", *equations]) if equations else text
