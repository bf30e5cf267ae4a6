"""The sentences of a meta-program, and the goals that are asked of it.

All that OWL says is one relation, `Holds`, over the W3C vocabulary; class membership is
`Holds(RDF.type, x, C)`. An RDF list that OWL or SWRL gives a meaning is a tuple.
"""

from __future__ import annotations

import re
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
    """Every atom of the head holds when all of the body does. An empty head forbids the body.

    A rule speaks of named things. One that `is_axiom` belongs to AMP, and speaks of everything.
    """

    head: tuple[Holds | Neg | Builtin, ...]
    body: tuple[Holds | Neg | Builtin, ...]
    is_axiom: bool = False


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


def is_user_axiom(sentence: Sentence) -> bool:
    return isinstance(sentence, Rule) and sentence.is_axiom


def variables_in(
    item: Sentence | Builtin | Argument | tuple[Holds | Neg | Builtin, ...],
) -> Iterator[Var]:
    """Each use of a variable, in order, and a rule's head first."""
    match item:
        case Var():
            yield item
        case Rule(head, body):
            yield from variables_in(head + body)
        case Holds(predicate, subject, value):
            yield from variables_in((predicate, subject, value))
        case Neg(inner) | Builtin(_, inner):
            yield from variables_in(inner)
        case tuple():
            for member in item:
                yield from variables_in(member)


def has_prolog_variables(rule: Rule) -> bool:
    """Whether each of its variables can be written without a `?`."""
    return all(re.fullmatch(r"(?a)[A-Z]\w*|_\w+", each.name) for each in variables_in(rule))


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
