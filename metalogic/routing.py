"""Sends a goal to what answers its kind: one with `@`, a rule, a SQWRL query, or a plain goal."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, TypeVar

from metalogic.results import Answers, Explanation, Verdict
from metalogic.results.attempts import Attempts
from metalogic.session.bindings import binding_slips, bound_terms
from metalogic.session.state import Session
from metalogic.translator.errors import InputError, Place
from metalogic.translator.languages import has_levels, is_rule, parse_goal
from metalogic.translator.languages.parsed import TableQuery

if TYPE_CHECKING:
    from metalogic.metaviews.metalevel import Metalevel
    from metalogic.questions.asking import Interview
    from metalogic.translator.languages.names import Names

_Result = TypeVar("_Result", bound=Verdict)


def presented(session: Session, verdict: _Result) -> _Result:
    """The verdict as callers get it: with the causes of its clashes, and prefixes for its display."""
    if not verdict.namespaces:
        verdict = replace(verdict, namespaces=session.reporter.names.prefixes)
    if not verdict.clashes:
        return verdict
    from metalogic.explain.causes import with_causes

    return with_causes(session, verdict)


class Asked:
    """A goal as it was typed, or a stored query's name, with values for some of its variables.

    `names` are those of the input and of the metalevel so far; `levels` opens the metalevel.
    """

    def __init__(
        self,
        session: Session,
        names: Names,
        levels: Callable[[], Metalevel],
        text: str,
        bindings: Mapping[str, object] | None,
    ) -> None:
        self._session, self._names, self._levels = session, names, levels
        self._slips: tuple[str, ...] = ()
        if "(" not in text or text.lstrip().startswith("'"):
            from metalogic.sqwrl.stored import text_of

            text = text_of(text, session.reporter)
        if bindings:
            from metalogic.translator.languages.bindings import with_values

            text = with_values(text, bound_terms(bindings), names)
            self._slips = tuple(binding_slips(bindings, names))
        self._text = text

    def answers(
        self, limit: int | None, everything: bool, interview: Interview | None, enough: int | None = None
    ) -> Answers:
        session = self._session
        if has_levels(self._text):
            from metalogic.metaviews.evaluation import Evaluation

            evaluation = Evaluation(self._levels().domain, self._text, everything)
            found = evaluation.answers(limit)
            return presented(evaluation.inconsistent or session, self._noted(found))
        if is_rule(self._text, self._names):
            from metalogic.questions.asked_rules import rule_answers

            return presented(session, self._noted(rule_answers(session, self._text)))
        query, notes = session.parse(self._text)
        answer = partial(session.answers, query, limit=limit, everything=everything, enough=enough)
        if isinstance(query, TableQuery):
            answer = partial(answer, limit=None, everything=everything or "names", enough=None)
        found = interview.answers(query, answer) if interview else answer()
        if isinstance(query, TableQuery):
            from metalogic.sqwrl.tables import tabulated

            found = tabulated(query, found, limit, session)
        return presented(session, self._noted(found, *notes))

    def warnings(self) -> tuple[str, ...]:
        if has_levels(self._text):
            from metalogic.translator.languages.levels import parse_levelled_goal

            _, notices = parse_levelled_goal(self._text, self._levels().domain.names)
        elif is_rule(self._text, self._names):
            from metalogic.questions.asked_rules import rule_slips

            return rule_slips(self._session, self._text)
        else:
            _, notices = parse_goal(self._text, self._names)
        return tuple(notice.cause for notice in notices)

    def why(self, limit: int, justifications: int) -> Explanation:
        if has_levels(self._text):
            from metalogic.metaviews import explaining

            return self._noted(explaining.why(self._levels().domain, self._text, limit, justifications))
        if is_rule(self._text, self._names):
            from metalogic.questions.asked_rules import rule_explanation

            return presented(self._session, self._noted(rule_explanation(self._session, self._text)))
        from metalogic.explain.why import why

        return self._noted(why(self._session, self._text, limit, justifications))

    def why_not(self, limit: int) -> Attempts:
        if has_levels(self._text):
            from metalogic.metaviews import explaining

            return self._noted(explaining.why_not(self._levels().domain, self._text, limit))
        if is_rule(self._text, self._names):
            hint = "Ask why-not of its head, with names for its variables; query says if the rule holds."
            raise InputError("why-not takes no rule", Place("goal"), hint)
        from metalogic.explain.why_not import why_not

        return presented(self._session, self._noted(why_not(self._session, self._text, limit)))

    def _noted(self, verdict: _Result, *notes: str) -> _Result:
        notes = (*self._slips, *notes)
        return replace(verdict, notes=(*notes, *verdict.notes)) if notes else verdict
