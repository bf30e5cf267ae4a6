"""The sentences of a meta-program, and the goals that are asked of it.

All that OWL says is one relation, `Holds`, over the W3C vocabulary; class membership is
`Holds(RDF.type, x, C)`. An RDF list that OWL or SWRL gives a meaning is a tuple.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias

from .terms import Term


@dataclass(frozen=True, slots=True)
class Var:
    name: str


Argument: TypeAlias = "Term | Var | tuple[Argument, ...]"


@dataclass(frozen=True, slots=True)
class Holds:
    predicate: Term | Var
    subject: Argument
    object: Argument


@dataclass(frozen=True, slots=True)
class Neg:
    """Classical negation: the atom is false."""

    atom: Holds


@dataclass(frozen=True, slots=True)
class Builtin:
    """A call of a built-in, such as `SWRLB.add`. The reasoner decides whether it knows the name."""

    name: Term
    arguments: tuple[Argument, ...]


@dataclass(frozen=True, slots=True)
class Rule:
    """Every atom of the head holds when all of the body does. An empty head forbids the body."""

    head: tuple[Holds | Neg | Builtin, ...]
    body: tuple[Holds | Neg | Builtin, ...]


Sentence: TypeAlias = Holds | Neg | Rule


@dataclass(frozen=True, slots=True)
class Same:
    """`X = Y` or its opposite in a goal: the same name, or literals of equal value."""

    operator: Literal["=", "\\="]
    left: Argument
    right: Argument


@dataclass(frozen=True, slots=True)
class And:
    goals: tuple[Goal, ...]


@dataclass(frozen=True, slots=True)
class Or:
    goals: tuple[Goal, ...]


@dataclass(frozen=True, slots=True)
class Unprovable:
    """Negation as failure."""

    goal: Goal


@dataclass(frozen=True, slots=True)
class Selection:
    """`{ axiom | goal }`. Its `parameters` get their values from outside; its other variables are local."""

    axiom: Var
    goal: Goal
    parameters: tuple[Var, ...] = ()


@dataclass(frozen=True, slots=True)
class At:
    """A goal asked of the selected axioms alone or, with no selection, of the metaview."""

    goal: Goal
    selection: Selection | None


Goal: TypeAlias = Holds | Neg | Builtin | Same | And | Or | Unprovable | At


@dataclass(frozen=True, slots=True)
class Query:
    """A goal, and the variables that its answers show, in order of first appearance."""

    goal: Goal
    variables: tuple[Var, ...]


def subgoals(goal: Goal) -> Iterator[Goal]:
    """The goal and all goals inside it, those in braces too."""
    yield goal
    match goal:
        case And(parts) | Or(parts):
            for part in parts:
                yield from subgoals(part)
        case Unprovable(inner) | At(inner, None):
            yield from subgoals(inner)
        case At(inner, Selection(_, selector)):
            yield from (*subgoals(inner), *subgoals(selector))
