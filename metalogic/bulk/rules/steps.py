"""Rules and goals over numbered terms. prolog/bulk/set_steps.pl is the other end."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import TypeAlias

Argument: TypeAlias = str | int
"""A variable, which is also the name of its column, or the id of a term."""

MEMBERS, LINKS, EDGES, STATED, CLASH = "members", "links", "edges", "stated", "clash"
COLUMNS = "kabc"
"""A relation's columns. The first is its key: a class, a property, or an axiom that lists several."""


@dataclass(frozen=True, slots=True)
class Atom:
    """`members(class, thing)`, `links(property, subject, object)`, or a relation of AMP's own."""

    relation: str
    arguments: tuple[Argument, ...]


@dataclass(frozen=True, slots=True)
class Rows:
    arguments: tuple[Argument, ...]
    rows: tuple[tuple[int, ...], ...]


@dataclass(frozen=True, slots=True)
class Scan:
    """An atom or rows, as a query with these `columns` and about `size` matches."""

    arguments: tuple[Argument, ...]
    query: str
    columns: tuple[str, ...]
    size: float


@dataclass(frozen=True, slots=True)
class Test:
    """Of two arguments, "equal" or "before". Of one, "helper" or a kind that `is_kind` knows."""

    name: str
    arguments: tuple[Argument, ...]
    truth: bool = True


@dataclass(frozen=True, slots=True)
class Compute:
    """A guard of prolog/program/guards.pl, as `text`. The first `inputs` arguments give the others.

    `shortcut` is as in set_steps.pl. The values that it makes count against the `budget` of that rule.
    """

    arguments: tuple[Argument, ...]
    inputs: int
    text: str
    shortcut: tuple[str | int, ...] = ()
    budget: str | None = None


@dataclass(frozen=True, slots=True)
class Or:
    branches: tuple[Steps, ...]


@dataclass(frozen=True, slots=True)
class Not:
    steps: Steps


Step: TypeAlias = Atom | Rows | Scan | Test | Compute | Or | Not
Steps: TypeAlias = tuple[Step, ...]


@dataclass(frozen=True, slots=True)
class Rule:
    """With `equates`, the head's first argument is the same thing wherever its others are."""

    head: Atom
    body: Steps
    equates: bool = False


def leaves(steps: Iterable[Step], negated: bool = True) -> Iterator[Atom | Rows | Scan | Test | Compute]:
    for step in steps:
        if isinstance(step, Or):
            for branch in step.branches:
                yield from leaves(branch, negated)
        elif not isinstance(step, Not):
            yield step
        elif negated:
            yield from leaves(step.steps)


def atoms(steps: Iterable[Step], negated: bool = True) -> list[Atom]:
    return [step for step in leaves(steps, negated) if isinstance(step, Atom)]


def variables(steps: Iterable[Step], negated: bool = True) -> set[str]:
    return {each for step in leaves(steps, negated) for each in step.arguments if isinstance(each, str)}


def rewritten(steps: Steps, change: Callable[[Atom | Rows | Scan | Test | Compute], Step]) -> Steps:
    def one(step: Step) -> Step:
        if isinstance(step, Or):
            return Or(tuple(rewritten(branch, change) for branch in step.branches))
        return Not(rewritten(step.steps, change)) if isinstance(step, Not) else change(step)

    return tuple(map(one, steps))


def substituted(steps: Steps, value: Callable[[Argument], Argument]) -> Steps:
    def one(step: Atom | Rows | Scan | Test | Compute) -> Step:
        arguments = tuple(map(value, step.arguments))
        if isinstance(step, Atom):
            return Atom(step.relation, arguments)
        return replace(step, arguments=arguments)

    return rewritten(steps, one)


def constants(given: Iterable[Step]) -> set[int]:
    steps = list(given)
    found = {each for step in leaves(steps) for each in step.arguments if isinstance(each, int)}
    return found.union(*(row for step in leaves(steps) if isinstance(step, Rows) for row in step.rows))


def renamed(steps: Steps, names: dict[int, int]) -> Steps:
    def in_rows(step: Atom | Rows | Scan | Test | Compute) -> Step:
        if not isinstance(step, Rows):
            return step
        return replace(step, rows=tuple(tuple(names.get(each, each) for each in row) for row in step.rows))

    if not names:
        return steps
    return rewritten(substituted(steps, lambda it: names.get(it, it) if isinstance(it, int) else it), in_rows)


def renamed_rule(rule: Rule, names: dict[int, int]) -> Rule:
    head, *body = renamed((rule.head, *rule.body), names)
    assert isinstance(head, Atom)
    return Rule(head, tuple(body), rule.equates)


def alternatives(steps: Steps) -> Iterator[Steps]:
    """The steps with one branch of each `Or`."""
    for index, step in enumerate(steps):
        if isinstance(step, Or):
            for branch in step.branches:
                yield from alternatives((*steps[:index], *branch, *steps[index + 1 :]))
            return
    yield steps
