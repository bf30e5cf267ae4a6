"""The input axioms behind a contradiction, for whichever question met it."""

from __future__ import annotations

from dataclasses import replace
from typing import TypeVar
from weakref import WeakKeyDictionary

from metalogic.explain.why import Causes, explained_clashes
from metalogic.results import Verdict
from metalogic.session.clock import current_clock
from metalogic.session.state import Session
from metalogic.session.wording import Reporter
from metalogic.translator.modules import Topic

_Result = TypeVar("_Result", bound=Verdict)

_PATIENCE_SECONDS = 10.0
"""CPU time for each step of the search, if no time limit is set. The question was about something else."""

_known: WeakKeyDictionary[Reporter, Causes] = WeakKeyDictionary()
"""A reporter lasts as long as the input stays the same."""


def with_causes(session: Session, verdict: _Result) -> _Result:
    """The verdict, with a proof and the input axioms for each clash if they are found in time."""
    if not verdict.clashes or verdict.clashes[0].proof:
        return verdict
    reporter = session.reporter
    if reporter not in _known:
        with session.focus.on(Topic()) as focused:
            _known[reporter] = _search(focused)
    clashes, more = _known[reporter]
    return replace(verdict, clashes=clashes, notes=(*verdict.notes, *more)) if clashes else verdict


def _search(session: Session) -> Causes:
    with current_clock().each_question_within(_PATIENCE_SECONDS):
        return explained_clashes(session) if session.ask("clashes").get("clashes") else Causes()
