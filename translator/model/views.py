"""A view as it was defined."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, count
from typing import NamedTuple, TypeAlias

from ..errors import InputError
from .sentences import And, Argument, Builtin, Goal, Holds, Or, Query, Same, Unprovable, Var
from .terms import RDF, RDFS, SWRLB, Term, is_literal

HEADS = {1: (Var("INSTANCE"),), 2: (Var("DOMAIN"), Var("RANGE"))}
"""The paper's variables for what a class view and a property view select."""

_ORDER = {
    "<": SWRLB.lessThan,
    ">": SWRLB.greaterThan,
    "<=": SWRLB.lessThanOrEqual,
    ">=": SWRLB.greaterThanOrEqual,
}


class Combination(NamedTuple):
    """UNION, INTERSECT or MINUS of classes or properties."""

    operator: str
    left: Base
    right: Base


Base: TypeAlias = Term | Combination


@dataclass(frozen=True)
class View:
    """`arity` is 1 for a class and 2 for a property. A `query` that is a string is in SPARQL."""

    name: Term
    arity: int
    parents: tuple[Term, ...] = ()
    domains: tuple[Term, ...] = ()
    ranges: tuple[Term, ...] = ()
    base: Base | None = None
    query: Query | str | None = None

    @property
    def inclusion(self) -> Term:
        """The property that places it in its hierarchy."""
        return RDFS.subClassOf if self.arity == 1 else RDFS.subPropertyOf


def applied(name: Term, arguments: Sequence[Argument]) -> Holds:
    """The atom of a class or a property."""
    return Holds(RDF.type, arguments[0], name) if len(arguments) == 1 else Holds(name, *arguments)


def combined(operator: str, left: Goal, right: Goal) -> Goal:
    if operator == "UNION":
        return Or((left, right))
    return And((left, Unprovable(right) if operator == "MINUS" else right))


def comparison(left: Argument, operator: str, right: Argument) -> Goal:
    """`=`, `!=`, `<`, `>`, `<=` or `>=`. A literal is compared by its value."""
    if operator in _ORDER:
        return Builtin(_ORDER[operator], (left, right))
    if any(isinstance(side, str) and is_literal(side) for side in (left, right)):
        return Builtin(SWRLB.equal if operator == "=" else SWRLB.notEqual, (left, right))
    return Same("=" if operator == "=" else "\\=", left, right)


def new_variable(name: str, taken: set[str]) -> Var:
    """A variable of that name, numbered if the name is among those taken, which it joins."""
    numbered = (f"{name}{number}" for number in count(2))
    free = next(each for each in chain([name], numbered) if each not in taken)
    taken.add(free)
    return Var(free)


def head_among(selected: Sequence[Var], arity: int) -> tuple[Var, ...]:
    """The paper's variables if they are all there, and otherwise those selected, in their order."""
    if set(HEADS[arity]) <= set(selected):
        return HEADS[arity]
    if len(selected) != arity:
        kind, count = ("class", "one variable") if arity == 1 else ("property", "two variables")
        names = " and ".join(each.name for each in HEADS[arity])
        raise InputError(
            f"a {kind} view selects {count}, but this selects {len(selected)}",
            hint=f"Select {count}, or use {names} to say which.",
        )
    return tuple(selected)
