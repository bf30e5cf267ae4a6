"""What running a suite found."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum

from metalogic.results import Explanation, Status, Verdict
from metalogic.results.attempts import Attempts
from metalogic.results.outlines import outline
from metalogic.results.repairs import Repairs
from metalogic.results.text_trees import tree_lines
from metalogic.suites.model import Row, Suite
from metalogic.translator.errors import Notice, Place


class Outcome(StrEnum):
    PASSED = "passed"
    UPDATED = "updated"
    FAILED = "failed"
    ERROR = "error"
    """The check could not be run: a bad goal, say, or a missing file."""


@dataclass(frozen=True)
class RowChanges:
    """The positions of the expected rows to drop, and the rows to add."""

    dropped: tuple[int, ...]
    added: tuple[Row, ...]


@dataclass(frozen=True)
class Revision:
    """A new value for a key of the check at position `index` in its file."""

    index: int
    key: str
    value: bool | int | RowChanges


@dataclass(frozen=True)
class Result:
    """The outcome of one check. It is not `complete` if it rests on answers that may not be all.

    If it failed, `why_not` explains the first missing answer, `why` the first unexpected one, and
    `inconsistency` or `repair` the faults where there should be none. The `warnings` are about its own text.
    """

    name: str
    place: Place
    outcome: Outcome
    status: Status | None = None
    complete: bool = True
    messages: tuple[str, ...] = ()
    missing: tuple[Row, ...] = ()
    unexpected: tuple[Row, ...] = ()
    revisions: tuple[Revision, ...] = ()
    seconds: float = 0.0
    why_not: Attempts | None = None
    why: Explanation | None = None
    inconsistency: Verdict | None = None
    warnings: tuple[Notice, ...] = ()
    repair: Repairs | None = None

    def details(self, most_rows: int | None = None, *, ascii_only: bool = False) -> Iterator[str]:
        """Lines that say what went wrong."""
        for label, rows in (("missing", self.missing), ("unexpected", self.unexpected)):
            shown = rows[:most_rows]
            yield from (f"{label}: {', '.join(row) or 'yes'}" for row in shown)
            if len(shown) < len(rows):
                yield f"{label}: and {len(rows) - len(shown):,} more"
        for message in self.messages:
            yield from message.split("\n")
        clash = self.inconsistency.clashes[0] if self.inconsistency is not None else None
        explained = {
            "why not": self.why_not,
            "why": self.why,
            "first root cause": clash,
            "repair": self.repair,
        }
        for label, subject in explained.items():
            if subject is not None:
                yield f"{label}:"
                yield from (
                    f"  {line}" for line in tree_lines(outline(subject), ascii_only=ascii_only) if line
                )


@dataclass(frozen=True)
class SuiteResult:
    suite: Suite
    results: tuple[Result, ...]
    notices: tuple[Notice, ...] = ()

    def __bool__(self) -> bool:
        return all(result.outcome in (Outcome.PASSED, Outcome.UPDATED) for result in self.results)
