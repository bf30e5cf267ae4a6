"""What is known of the solutions of a pattern, as in `results/certainty.py`."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import NamedTuple, TypeAlias

from metalogic.results import LedgerEntry
from metalogic.sparql.syntax.algebra import Row

Gaps: TypeAlias = tuple[LedgerEntry, ...]

UNDECIDED = "?"
"""In a row, in place of a term: the row is proved, but not whether this variable has a value, or which."""


class Bounds(NamedTuple):
    """The rows that are proved. With `gaps` no other is ruled out, and only then is a value `UNDECIDED`.

    With no gaps these are all of the rows, or at least as many as were asked for.
    """

    rows: list[Row]
    gaps: Gaps = ()

    def decided(self, names: Collection[str] | None = None) -> Bounds:
        """Only the rows in which these variables, or all, are decided."""
        if not self.gaps:
            return self
        return Bounds([row for row in self.rows if not is_undecided(row, names)], self.gaps)


class Undecided(Exception):
    """The value of an expression rests on what is neither proved nor ruled out."""

    def __init__(self, gaps: Gaps = ()) -> None:
        self.gaps = gaps
        """Empty if the cause is an undecided value in the row."""


def is_undecided(row: Row, names: Collection[str] | None = None) -> bool:
    return UNDECIDED in (row.values() if names is None else map(row.get, names))


def merged(*gaps: Iterable[LedgerEntry]) -> Gaps:
    return tuple(dict.fromkeys(gap for each in gaps for gap in each))
