"""Proofs and clashes as trees of bounded depth."""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count

from metalogic.results.proofs import Cited, Proof, Step, proof_steps
from metalogic.results.text_trees import Item, Outline, Role
from metalogic.results.verdicts import Clash, Status
from metalogic.translator.errors import Place

DEEPEST = 8
"""A step this far down is proved on its own, after the tree that uses it."""

_STEP_ROLES: dict[str, Role] = {"MP": "stated", "MMP": "stated", "AMP": "derived"}


def standing(goal: str, status: Status) -> Item:
    words = {Status.YES: "holds", Status.NO: "has no answer"}
    return Item("summary", f"{goal} {words.get(status, 'is not decided: no proof was found')}.")


def contradiction(clashes: Iterable[Clash]) -> Outline:
    return Item("summary", "The input contradicts itself."), *clash_trees(clashes)


def proof_trees(proof: Proof, numbers: Iterator[int]) -> Iterator[Item]:
    yield from _Steps(proof, numbers).trees()
    yield from justification_trees(proof.justifications, proof.more_justifications)


def justification_trees(justifications: Sequence[Sequence[Cited]], more: bool) -> Iterator[Item]:
    for position, axioms in enumerate(justifications, 1):
        size = {0: "no input axiom is needed", 1: "1 input axiom"}.get(len(axioms))
        yield Item(
            "group",
            size or f"{len(axioms):,} input axioms",
            label=f"Justification {position}" if len(justifications) > 1 else "Justification",
            children=tuple(map(cited_item, axioms)),
        )
    if justifications and more:
        yield Item("summary", "The list of justifications was cut; --justifications N asks for up to N.")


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
            source=f"{name}, {where(step.place)}" if step.place else name,
            remarks=(*self._note(step), *(f"{key}: {value}" for key, value in step.annotations)),
            number=self._numbers.get(step),
            children=tuple(self._use(premise, depth + 1) for premise in step.premises),
        )

    def _note(self, step: Step) -> Iterator[str]:
        """What an axiom or a rule says, the first time that it is used."""
        if step.note and (step.axiom is None or (step.axiom, step.note) not in self._explained):
            self._explained.add((step.axiom, step.note))
            yield step.note


def clash_trees(clashes: Iterable[Clash]) -> Iterator[Item]:
    numbers = count(1)
    ordered = sorted(clashes, key=lambda clash: not clash.root)
    for position, clash in enumerate(ordered, 1):
        label = f"Clash {position:,} of {len(ordered):,}" if len(ordered) > 1 else "Clash"
        remarks = () if clash.root else ("Not a root cause: it goes with a clash above.",)
        heading = Item("heading", clash.description, label=label, source=clash.axiom, remarks=remarks)
        if clash.proof:
            yield heading
            yield from proof_trees(clash.proof, numbers)
        else:
            yield replace(heading, children=tuple(Item("stated", fact) for fact in clash.facts))


def cited_item(axiom: Cited) -> Item:
    source = ("AMP" if axiom.in_amp else "", where(axiom.place))
    return Item("cited", axiom.text, source=", ".join(filter(None, source)))


def where(place: Place | None) -> str:
    return str(place._replace(column=None)) if place else ""


def bindings_text(bindings: Iterable[tuple[str, str]]) -> str:
    return ", ".join(f"{name} = {value}" for name, value in bindings)
