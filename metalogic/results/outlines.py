"""Proofs, attempts and clashes as one kind of tree, from which every format is drawn."""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count
from typing import Literal, TypeAlias

from metalogic.results.attempts import Attempt, Attempts, NearMiss
from metalogic.results.json_data import proof_steps
from metalogic.results.proofs import Cited, Proof, Step
from metalogic.results.text_trees import Item, Outline, Role, tree_lines
from metalogic.results.verdicts import Clash, Explanation, Status
from metalogic.translator.errors import Place

DEEPEST = 8
"""A step this far down is proved on its own, after the tree that uses it."""

Explained: TypeAlias = Explanation | Attempts | Clash | Sequence[Clash]

_STEP_ROLES: dict[str, Role] = {"MP": "stated", "MMP": "stated", "AMP": "derived"}


def outline(subject: Explained) -> Outline:
    """The trees that show the result of `why` or `why_not`, or clashes."""
    if isinstance(subject, Explanation | Attempts) and subject.status is Status.INCONSISTENT:
        return (Item("summary", "The input contradicts itself."), *_clashes(subject.clashes))
    if isinstance(subject, Explanation):
        return tuple(_explanation(subject))
    if isinstance(subject, Attempts):
        return tuple(_attempts(subject))
    return tuple(_clashes([subject] if isinstance(subject, Clash) else subject))


def outline_text(subject: Explained, *, ascii_only: bool = False) -> str:
    return "\n".join(tree_lines(outline(subject), ascii_only=ascii_only))


# Proofs


def _explanation(explanation: Explanation) -> Iterator[Item]:
    if not explanation.proofs:
        yield _standing(explanation)
    numbers = count(1)
    total = max(explanation.answer_count, len(explanation.proofs))
    for position, proof in enumerate(explanation.proofs, 1):
        if proof.bindings:
            yield Item("heading", _bindings(proof.bindings), label=f"Answer {position:,} of {total:,}")
        yield from _proof(proof, numbers)
    if explanation.proofs and (rest := total - len(explanation.proofs)):
        yield Item("summary", f"{rest:,} more {'answer is' if rest == 1 else 'answers are'} not shown.")


def _standing(result: Explanation | Attempts) -> Item:
    words = {Status.YES: "holds", Status.NO: "has no answer"}
    return Item("summary", f"{result.goal} {words.get(result.status, 'is not decided: no proof was found')}.")


def _proof(proof: Proof, numbers: Iterator[int]) -> Iterator[Item]:
    yield from _Steps(proof, numbers).trees()
    several = len(proof.justifications) > 1
    for position, axioms in enumerate(proof.justifications, 1):
        size = {0: "no input axiom is needed", 1: "1 input axiom"}.get(len(axioms))
        yield Item(
            "group",
            size or f"{len(axioms):,} input axioms",
            label=f"Justification {position}" if several else "Justification",
            children=tuple(map(_cited, axioms)),
        )
    if proof.justifications and proof.more_justifications:
        yield Item("summary", "The list of justifications was cut; there may be more.")


class _Steps:
    """Unfolds a graph of steps into trees of bounded depth, in which each step is proved once."""

    def __init__(self, proof: Proof, numbers: Iterator[int]) -> None:
        self._roots = proof.steps
        self._fresh_numbers = numbers
        self._uses = Counter([*proof.steps, *(each for step in proof_steps(proof) for each in step.premises)])
        self._numbers: dict[Step, int] = {}
        self._put_off: deque[Step] = deque()
        self._explained: set[tuple[str | None, str | None]] = set()

    def trees(self) -> Iterator[Item]:
        yield from (self._use(root, 0) for root in self._roots)
        while self._put_off:
            yield self._prove(self._put_off.popleft(), 0)

    def _use(self, step: Step, depth: int) -> Item:
        if step not in self._numbers:
            too_deep = depth >= DEEPEST and bool(step.premises)
            if too_deep or self._uses[step] > 1:
                self._numbers[step] = next(self._fresh_numbers)
            if not too_deep:
                return self._prove(step, depth)
            self._put_off.append(step)
        return Item("reference", step.fact, see=self._numbers[step])

    def _prove(self, step: Step, depth: int) -> Item:
        name = step.origin if step.axiom is None else f"{step.origin} {step.axiom}"
        return Item(
            "derived" if step.premises else _STEP_ROLES.get(step.origin, "assumed"),
            step.fact,
            source=f"{name}, {_where(step.place)}" if step.place else name,
            remarks=(*self._note(step), *(f"{key}: {value}" for key, value in step.annotations)),
            number=self._numbers.get(step),
            children=tuple(self._use(premise, depth + 1) for premise in step.premises),
        )

    def _note(self, step: Step) -> Iterator[str]:
        """What an axiom or a rule says, the first time that it is used."""
        if step.note and (step.axiom is None or (step.axiom, step.note) not in self._explained):
            self._explained.add((step.axiom, step.note))
            yield step.note


def _clashes(clashes: Iterable[Clash]) -> Iterator[Item]:
    numbers = count(1)
    ordered = sorted(clashes, key=lambda clash: not clash.root)
    for position, clash in enumerate(ordered, 1):
        label = f"Clash {position:,} of {len(ordered):,}" if len(ordered) > 1 else "Clash"
        remarks = () if clash.root else ("Not a root cause: it goes with a clash above.",)
        heading = Item("heading", clash.description, label=label, source=clash.axiom, remarks=remarks)
        if clash.proof:
            yield heading
            yield from _proof(clash.proof, numbers)
        else:
            yield replace(heading, children=tuple(Item("stated", fact) for fact in clash.facts))


# Attempts


def _attempts(result: Attempts) -> Iterator[Item]:
    yield replace(_standing(result), children=tuple(map(_near_miss, result.near_misses)))
    for position, attempt in enumerate(result.attempts, 1):
        yield _attempt(attempt, f"Attempt {position}", "group")
    if not result.attempts and result.status is not Status.YES:
        yield Item("summary", "No axiom or rule comes near it.")


def _attempt(attempt: Attempt, label: str, role: Literal["group", "derived"]) -> Item:
    deeper = tuple(_attempt(inner, "tried", "derived") for inner in attempt.deeper)
    bindings = (f"with {_bindings(attempt.bindings)}",) if attempt.bindings else ()
    children = [
        *(replace(_cited(axiom), label="through") for axiom in attempt.through),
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
    label = "opposite" if miss.kind == "opposite" else f"near miss ({miss.kind})"
    return Item("hint", miss.text, label=label, source=_where(miss.place))


def _cited(axiom: Cited) -> Item:
    return Item("cited", axiom.text, source=_where(axiom.place))


def _where(place: Place | None) -> str:
    return str(place._replace(column=None)) if place else ""


def _bindings(bindings: Iterable[tuple[str, str]]) -> str:
    return ", ".join(f"{name} = {value}" for name, value in bindings)
