"""The warnings of a run: whose they are, and what they do to a strict suite."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from metalogic import KnowledgeBase
from metalogic.results import Verdict
from metalogic.suites.model import UNBOUND, Check, Suite
from metalogic.suites.results import Outcome, Result
from metalogic.translator.errors import Notice, Place, Slip

_ABOUT_THE_FILES = "the rules and views have no warnings"


def about_question(check: Check, verdict: Verdict, kb: KnowledgeBase) -> Iterator[Notice]:
    """A misspelt name is in no answer, which may be just what the check expects."""
    place = check.place_of(check.question)
    yield from (Notice(warning, place) for warning in verdict.warnings)
    if verdict.clashes:
        return
    for cell in (cell for row in check.excludes or () for cell in row if cell != UNBOUND):
        yield from (Notice(warning, check.place_of("excludes")) for warning in kb.warnings(f"{cell} = _"))


class FileWarnings:
    """A name that the rules of the files lack is no slip if the `given` of some check supplies it."""

    def __init__(self, kb: KnowledgeBase) -> None:
        self._standing = dict.fromkeys(kb.notices)
        self._first = set(map(_gist, self._standing))

    def own(self, check: Check, kb: KnowledgeBase) -> list[Notice]:
        """The warnings about what the check adds, which must be in force."""
        notices = kb.notices
        now = set(map(_gist, notices))
        added = [each for each in notices if _gist(each) not in self._first]
        is_own = {each: each.place is not None and each.place.source == check.place.source for each in added}
        kept = (each for each in self._standing if _gist(each) in now or _gist(each) not in self._first)
        self._standing = dict.fromkeys([*kept, *(each for each in added if not is_own[each])])
        return [each for each in added if is_own[each]]

    def __iter__(self) -> Iterator[Notice]:
        return iter(self._standing)

    def failures(self, suite: Suite) -> list[Result]:
        """What a strict suite makes of them. No check is to blame, so they get a result of their own."""
        result = strictly(Result(_ABOUT_THE_FILES, Place(str(suite.path)), Outcome.PASSED), list(self))
        return [result] if result.outcome is Outcome.FAILED else []


def strictly(result: Result, warnings: Sequence[Notice]) -> Result:
    """The result, failed if any of the warnings is about a slip. Nothing is recorded of such a check."""
    messages = tuple(f"strict: {each}" for each in warnings if isinstance(each.cause, Slip))
    if not messages or result.outcome is Outcome.ERROR:
        return result
    return replace(result, outcome=Outcome.FAILED, messages=(*messages, *result.messages), revisions=())


def _gist(notice: Notice) -> Notice:
    """Without the hint, which depends on the other names in force."""
    return Notice(notice.cause.partition(". ")[0], notice.place) if isinstance(notice.cause, Slip) else notice
