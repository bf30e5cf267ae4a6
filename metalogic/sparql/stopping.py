"""The time that a query has."""

from __future__ import annotations

from metalogic.results import LedgerEntry, Verdict
from metalogic.results.certainty import verdict_of
from metalogic.session.clock import current_clock

_WRITING_SECONDS = 0.2


class Stopped(Exception):
    """The query has no result: the input is inconsistent, or time ran out."""

    def __init__(self, verdict: Verdict) -> None:
        self.verdict = verdict


def check_time() -> None:
    """Raises Stopped once there is no time left even to join the rows found so far."""
    if (deadline := current_clock().deadline) and deadline.for_results <= _WRITING_SECONDS:
        raise Stopped(verdict_of(False, [LedgerEntry("limit", "the question", deadline.reason)]))
