"""What `why_not` answers with. All text is ready to show, and none of it is markup."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from metalogic.results.proof_trees import bindings_text, cited_item, contradiction, standing, where
from metalogic.results.proofs import Cited
from metalogic.results.text_trees import Item, Outline, tree_lines
from metalogic.results.verdicts import Status, Verdict
from metalogic.translator.errors import Place


@dataclass(frozen=True)
class NearMiss:
    """Something in the input that is almost what was needed."""

    kind: Literal[
        "datatype",
        "language",
        "reversed",
        "similar name",
        "ignored axiom",
        "opposite",
        "open world",
        "no name",
    ]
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

    def outline(self) -> Outline:
        return contradiction(self.clashes) if self.status is Status.INCONSISTENT else tuple(_attempts(self))

    def __str__(self) -> str:
        return "\n".join(tree_lines(self.outline()))


def _attempts(result: Attempts) -> Iterator[Item]:
    yield replace(standing(result.goal, result.status), children=tuple(map(_near_miss, result.near_misses)))
    for position, attempt in enumerate(result.attempts, 1):
        yield _attempt(attempt, f"Attempt {position}", "group")
    if not result.attempts and result.status is not Status.YES:
        yield Item("summary", "No axiom or rule comes near it.")


def _attempt(attempt: Attempt, label: str, role: Literal["group", "derived"]) -> Item:
    deeper = tuple(_attempt(inner, "tried", "derived") for inner in attempt.deeper)
    bindings = (f"with {bindings_text(attempt.bindings)}",) if attempt.bindings else ()
    children = [
        *(replace(cited_item(axiom), label="through") for axiom in attempt.through),
        *(Item("held", fact, label="held") for fact in attempt.held),
        Item("failed", attempt.failed, label="failed", remarks=bindings, children=deeper),
        *map(_near_miss, attempt.near_misses),
    ]
    if attempt.suggestion:
        caveat = (attempt.caveat,) if attempt.caveat else ()
        children.append(Item("hint", ", ".join(attempt.suggestion), label="would hold with", remarks=caveat))
    elif attempt.caveat:
        children.append(Item("hint", attempt.caveat, label="note"))
    return Item(role, attempt.goal, label=label, children=tuple(children))


def _near_miss(miss: NearMiss) -> Item:
    label = miss.kind if miss.kind in ("opposite", "open world") else f"near miss ({miss.kind})"
    return Item("hint", miss.text, label=label, source=where(miss.place))
