"""The one rule that makes a status of what is proved and what is not ruled out.

Every question has a lower bound, the rows that are proved, and an upper bound, those that are not ruled
out. Only the lower one is ever shown. The gaps say why the two may differ, and with none they are equal.
The worker's half of this is prolog/goals/certainty.pl.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from metalogic.results.verdicts import LedgerEntry, Status, Verdict


@dataclass(frozen=True)
class Certainty:
    """Of one statement: it is `proved`, or undecided because of `gaps`, or else ruled out.

    `&`, `|` and `~` are the connectives of goals, `~` being negation as failure.
    """

    proved: bool
    gaps: tuple[LedgerEntry, ...] = ()

    @classmethod
    def of(cls, found: bool, gaps: Iterable[LedgerEntry]) -> Certainty:
        """Of a row that is, or is not, among answers that have those gaps."""
        return cls(found, () if found else tuple(dict.fromkeys(gaps)))

    @property
    def possible(self) -> bool:
        return self.proved or bool(self.gaps)

    def __and__(self, other: Certainty) -> Certainty:
        if not (self.possible and other.possible):
            return Certainty(False)
        return Certainty.of(self.proved and other.proved, (*self.gaps, *other.gaps))

    def __or__(self, other: Certainty) -> Certainty:
        return Certainty.of(self.proved or other.proved, (*self.gaps, *other.gaps))

    def __invert__(self) -> Certainty:
        return Certainty.of(not self.possible, self.gaps)

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.proved, self.gaps, is_closed=True)


def verdict_of(found: bool, gaps: Iterable[LedgerEntry], *, is_closed: bool = False) -> Verdict:
    """The verdict on a question with a row `found` in its lower bound, or none. Limits are listed first.

    A question that `is_closed` shows no variable, so one row is all that it can have.
    """
    listed = () if found and is_closed else sorted(dict.fromkeys(gaps), key=lambda gap: gap.use != "limit")
    status = Status.YES if found else Status.UNKNOWN if listed else Status.NO
    return Verdict(status, not listed, tuple(listed))
