"""What `why_not` answers with. All text is ready to show, and none of it is markup."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from metalogic.results.proofs import Cited
from metalogic.results.verdicts import Verdict
from metalogic.translator.errors import Place


@dataclass(frozen=True)
class NearMiss:
    """Something in the input that is almost what was needed."""

    kind: Literal["datatype", "language", "reversed", "similar name", "ignored axiom", "opposite"]
    text: str
    place: Place | None = None


@dataclass(frozen=True)
class Attempt:
    """One way in which `goal` might have been proved, and where it stopped.

    `through` lists the input axioms or the rule that the way uses, and is empty for the goal's own
    conjunction. `suggestion` is the fewest facts, as `KnowledgeBase.add` takes them, that make the
    user's goal hold; `caveat` says what else they would do, such as clash. `deeper` explains `failed`.
    """

    goal: str
    through: tuple[Cited, ...]
    held: tuple[str, ...]
    failed: str
    bindings: tuple[tuple[str, str], ...] = ()
    suggestion: tuple[str, ...] = ()
    caveat: str | None = None
    near_misses: tuple[NearMiss, ...] = ()
    deeper: tuple[Attempt, ...] = ()


@dataclass(frozen=True)
class Attempts(Verdict):
    """The nearest attempts at a goal, best first. The status is the goal's; if it is yes there are none."""

    goal: str = ""
    attempts: tuple[Attempt, ...] = ()
    near_misses: tuple[NearMiss, ...] = ()

    def __str__(self) -> str:
        from metalogic.results.outlines import outline_text

        return outline_text(self)
