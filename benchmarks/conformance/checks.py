"""One check of a public suite, and how its verdict is judged."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, NamedTuple

from metalogic import KnowledgeBase, MetalogicError, Status, Verdict


class Outcome(NamedTuple):
    result: Literal["passed", "undecided", "wrong"]
    detail: str = ""


@dataclass(frozen=True)
class Check:
    """`groups` are the rows of the table that it counts in. `decide` takes a time limit in seconds."""

    name: str
    groups: tuple[str, ...]
    decide: Callable[[float], Outcome]

    def run(self, seconds: float) -> Outcome:
        try:
            return self.decide(seconds)
        except MetalogicError as error:
            return Outcome("undecided", f"error: {error}")


def judge(verdict: Verdict, *expected: Status) -> Outcome:
    if verdict.status in expected:
        return Outcome("passed")
    if verdict.status is Status.UNKNOWN:
        return Outcome("undecided", verdict.gaps[0].reason)
    return Outcome("wrong", "; ".join([verdict.status, *verdict.notes[:2]]))


def consistency(
    files: Sequence[Path], imports: Mapping[str, Path], holds: bool, seconds: float, semantics: str = "direct"
) -> Outcome:
    with KnowledgeBase(*files, imports=imports, timeout=seconds, semantics=semantics) as kb:
        return judge(kb.consistent(), Status.YES if holds else Status.INCONSISTENT)


def entailment(
    files: Sequence[Path],
    imports: Mapping[str, Path],
    conclusion: Path,
    holds: bool,
    seconds: float,
    semantics: str = "direct",
) -> Outcome:
    with KnowledgeBase(*files, imports=imports, timeout=seconds, semantics=semantics) as kb:
        return judge(kb.entails(conclusion), Status.YES if holds else Status.NO)
