"""Whether a result meets a check, and if it does not, what the check would have to say instead."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from metalogic import Difference, KnowledgeBase, Profiles
from metalogic.results import Answers, Status, Value, Verdict
from metalogic.results.certainty import Certainty
from metalogic.results.repairs import Repairs
from metalogic.suites import rows
from metalogic.suites.model import Check, Row
from metalogic.suites.results import Outcome, Result, Revision, RowChanges

_MOST_REASONS = 3
_MOST_LINES = 20


@dataclass(frozen=True)
class _Fault:
    """An expectation that is not met. `mend` is its new value, where that is known for a fact."""

    key: str
    message: str | None = None
    missing: tuple[Row, ...] = ()
    unexpected: tuple[Row, ...] = ()
    mend: bool | int | RowChanges | None = None


def judge_consistency(check: Check, verdict: Verdict, update: bool) -> Result:
    expected = Status.YES if check.consistent else Status.INCONSISTENT
    faults = []
    if verdict.status is not expected:
        found = "consistent" if verdict else verdict.status
        message = f"expected {'consistent' if check.consistent else 'inconsistent'}, found {found}"
        faults.append(_Fault("consistent", message, mend=True if verdict else None))
    result = _result(check, verdict, faults, update, complete=verdict.status is not Status.UNKNOWN)
    return replace(result, inconsistency=verdict) if faults and verdict.clashes else result


def judge_satisfiability(check: Check, repairs: Repairs, update: bool) -> Result:
    words = {Status.YES: "no unsatisfiable class", Status.NO: "an unsatisfiable class"}
    expected = Status.YES if check.satisfiable else Status.NO
    faults = []
    if repairs.status is not expected:
        found = len(repairs.unsatisfiable) or ("none" if repairs else repairs.status)
        message = f"expected {words[expected]}, found {found}"
        faults.append(_Fault("satisfiable", message, mend=True if repairs else None))
    result = _result(check, repairs, faults, update, complete=repairs.status is not Status.UNKNOWN)
    return replace(result, repair=repairs) if faults and repairs.roots else result


def judge_profile(check: Check, found: Profiles, update: bool) -> Result:
    lines = [f"{each.place}: {each.text}: {each.reason}" for each in found.outside(str(check.profile))]
    return _judge_yes(check, "profile", found, f"the input to be in OWL 2 {check.profile}", lines, update)


def judge_difference(check: Check, found: Difference, update: bool) -> Result:
    lines = [
        f"{change.verb}: {change.text}"
        + "".join(f"\n    {edit.action}: {edit.text} ({edit.place})" for edit in change.edits)
        for change in found.changes
    ]
    return _judge_yes(check, "same_as", found, "the same entailments", lines, update)


def _judge_yes(
    check: Check, key: str, verdict: Verdict, expected: str, lines: list[str], update: bool
) -> Result:
    rest = [f"and {len(lines) - _MOST_LINES:,} more"] if len(lines) > _MOST_LINES else []
    message = "\n  ".join([f"expected {expected}, found {verdict.status}", *lines[:_MOST_LINES], *rest])
    faults = [] if verdict else [_Fault(key, message)]
    return _result(check, verdict, faults, update, complete=verdict.status is not Status.UNKNOWN)


def judge_answers(check: Check, answers: Answers, kb: KnowledgeBase, update: bool) -> Result:
    if answers.status is Status.INCONSISTENT:
        fault = _Fault("query", "the input is inconsistent, so no answer can be trusted")
        return _result(check, answers, [fault], update, complete=True)
    if answers.status is Status.UNKNOWN and any(gap.use == "limit" for gap in answers.gaps):
        fault = _Fault("query", "a limit was reached before any answer")
        return _result(check, answers, [fault], update, complete=False)
    faults = list(_Comparison(check, answers, kb).faults())
    if not faults and _rests_on_absence(check, answers):
        faults.append(_Fault("query", "it is not decided that there is no other answer"))
    # More answers could not undo "holds" or "includes", once these are met.
    settled = bool(answers) and not faults and (check.answers, check.excludes, check.count) == (None,) * 3
    return _result(check, answers, faults, update, complete=answers.complete or settled)


def _rests_on_absence(check: Check, answers: Answers) -> bool:
    """Whether the check says that some row is no answer, and that is undecided.

    A whole list that was found without meeting a limit passes, and is marked as possibly incomplete.
    """
    if (~Certainty.of(False, answers.gaps)).proved:
        return False
    is_whole = check.answers is not None or check.count is not None
    is_cut_short = not answers.rows or any(gap.use == "limit" for gap in answers.gaps)
    return bool(check.excludes) or (is_whole and is_cut_short)


@dataclass
class _Comparison:
    check: Check
    answers: Answers
    kb: KnowledgeBase

    def faults(self) -> Iterator[_Fault]:
        check, answers = self.check, self.answers
        if check.holds is not None or (check.is_blank and not answers.variables):
            yield from self._holds()
        elif check.is_blank:
            yield from self._exactly(())
        if check.answers is not None:
            yield from self._exactly(check.answers)
        if check.includes:
            keys = self._keys("includes", check.includes)
            if missing := [
                row for row, key in zip(check.includes, keys, strict=True) if key not in self._found
            ]:
                yield _Fault("includes", missing=tuple(missing))
        if check.excludes:
            keys = self._keys("excludes", check.excludes)
            if present := [row for row, key in zip(check.excludes, keys, strict=True) if key in self._found]:
                yield _Fault("excludes", unexpected=tuple(present))
        if check.count is not None and check.count != len(answers):
            message = f"expected a count of {check.count:,}, found {len(answers):,}"
            yield _Fault("count", message, mend=len(answers) if answers.complete else None)

    def _holds(self) -> Iterator[_Fault]:
        truth = {Status.YES: True, Status.NO: False}.get(self.answers.status)
        if truth is None or truth != self.check.holds:
            expected = {True: "yes", False: "no", None: "nothing yet"}[self.check.holds]
            yield _Fault("holds", f"expected {expected}, found {self.answers.status}", mend=truth)

    def _exactly(self, expected: Sequence[Row]) -> Iterator[_Fault]:
        keys = self._keys("answers", expected)
        dropped = tuple(position for position, key in enumerate(keys) if key not in self._found)
        wanted = set(keys)
        extra = [row for key, row in self._found.items() if key not in wanted]
        if not (dropped or extra or self.check.is_blank):
            return
        missing = tuple(expected[position] for position in dropped)
        unexpected = tuple(rows.spell(row, self.kb) for row in extra)
        if not all(rows.is_recordable(row, self.kb) for row in extra):
            message = "an answer with no name cannot be listed; use count or includes"
            yield _Fault("answers", message, missing, unexpected)
        else:
            mend = RowChanges(dropped, unexpected) if self.answers.complete else None
            yield _Fault("answers", None, missing, unexpected, mend)

    @cached_property
    def _found(self) -> dict[Value, rows.Values]:
        return dict(zip(rows.by_value(self.answers.rows, self.kb), self.answers.rows, strict=True))

    def _keys(self, key: str, expected: Sequence[Row]) -> list[Value]:
        parsed = rows.parse(expected, self.answers.variables, self.check.place_of(key), self.kb)
        return rows.by_value(parsed, self.kb)


def _result(check: Check, verdict: Verdict, faults: Sequence[_Fault], update: bool, complete: bool) -> Result:
    revisions = [Revision(check.index, fault.key, fault.mend) for fault in faults if fault.mend is not None]
    messages = [fault.message for fault in faults if fault.message]
    if not faults:
        outcome = Outcome.PASSED
    elif update and len(revisions) == len(faults):
        outcome = Outcome.UPDATED
    else:
        outcome = Outcome.FAILED
        if update:
            messages.append(f"not updated: {_why_not_updated(verdict)}")
    if outcome is Outcome.FAILED or not complete:
        messages.extend(_reasons(verdict))
    return Result(
        check.name,
        check.place,
        outcome,
        verdict.status,
        complete,
        messages=tuple(messages),
        missing=tuple(row for fault in faults for row in fault.missing),
        unexpected=tuple(row for fault in faults for row in fault.unexpected),
        revisions=tuple(revisions) if outcome is Outcome.UPDATED else (),
    )


def _why_not_updated(verdict: Verdict) -> str:
    if verdict.status is Status.INCONSISTENT:
        return "an inconsistent result is never recorded"
    if isinstance(verdict, Repairs) and verdict.unsatisfiable:
        return "an unsatisfiable class is never recorded"
    if isinstance(verdict, Difference | Profiles):
        return "this kind of check has nothing to record"
    if not verdict.complete:
        return "a result that may be incomplete is never recorded"
    return "includes, excludes and answers with no name are left to you"


def _reasons(verdict: Verdict) -> Iterator[str]:
    reasons = [
        f"clash: {clash.description}: {'; '.join(clash.facts)}"
        + "".join(f"\n  {cause.place}: {cause.text}" for cause in clash.causes)
        for clash in verdict.clashes
    ]
    reasons += [f"{gap.use}: {gap.text} ({gap.reason})" for gap in verdict.gaps]
    yield from reasons[:_MOST_REASONS]
    if len(reasons) > _MOST_REASONS:
        yield f"and {len(reasons) - _MOST_REASONS:,} more"
