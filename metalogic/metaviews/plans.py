"""Puts the parts of a goal in an order in which each has the values that it needs.

A goal that has no such order is not domain independent, and is refused.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from metalogic.translator.errors import InputError, Place
from metalogic.translator.languages.formulas import conjoin
from metalogic.translator.languages.levels import variables
from metalogic.translator.model.sentences import (
    And,
    At,
    Builtin,
    Goal,
    Holds,
    Neg,
    Or,
    Same,
    Unprovable,
    Var,
    subgoals,
)
from metalogic.translator.model.terms import MO, SWRLB

Variables: TypeAlias = frozenset[Var]

_COMPARISONS = frozenset(
    SWRLB[name]
    for name in ("equal", "notEqual", "lessThan", "lessThanOrEqual", "greaterThan", "greaterThanOrEqual")
)


class Ask(NamedTuple):
    """A goal without `@` that needs nothing from outside. `columns` are the variables that it reports."""

    goal: Goal
    columns: tuple[Var, ...]


class Test(NamedTuple):
    """Comparisons and built-ins, which are computed for each of the values that other parts have found."""

    goal: Goal
    columns: tuple[Var, ...]


class Without(NamedTuple):
    goal: Unprovable
    plan: Plan


class Either(NamedTuple):
    goal: Or
    branches: tuple[Plan, ...]
    columns: Variables


class Within(NamedTuple):
    """A plan at another level: the metaview, or the axioms that `selector` finds."""

    goal: At
    plan: Plan
    selector: Plan | None


Move: TypeAlias = Ask | Test | Without | Either | Within
Plan: TypeAlias = tuple[Move, ...]


class _UnboundError(Exception):
    def __init__(self, variable: Var) -> None:
        self.variable = variable


def plan(goal: Goal, shown: Sequence[Var]) -> Plan:
    try:
        return _complete(goal, frozenset(), shown)
    except _UnboundError as error:
        name = error.variable.name
        raise InputError(
            f"the goal is not domain independent: nothing gives {name} its values",
            Place("goal"),
            f"Bind {name} by an atom outside every negation and filter, and in each branch of a ';'."
            + ("" if name.startswith("_") else f" If any value will do, write _{name}."),
        ) from None


def _complete(goal: Goal, bound: Variables, wanted: Sequence[Var]) -> Plan:
    moves, bound = _sequence(goal, bound, frozenset(wanted))
    _require(wanted, bound)
    return moves


def _sequence(goal: Goal, bound: Variables, outer: Variables) -> tuple[Plan, Variables]:
    """The plan, and what is bound after it. `outer` holds the variables that matter outside the goal."""
    parts: list[Goal] = list(goal.goals) if isinstance(goal, And) else [goal]
    outer |= bound
    pending = _grouped(parts, outer)
    moves: list[Move] = []
    for _ in range(len(pending)):
        failure = None
        for part, lenient in _candidates(pending, bound):
            others = _without(pending, part)
            try:
                move, bound = _move(part, bound, outer | bound | _offered(others), _used(others), lenient)
            except _UnboundError as error:
                failure = failure or error
            else:
                moves.append(move)
                pending = others
                break
        else:
            assert failure
            raise failure
    return tuple(moves), bound


def _candidates(parts: list[Goal], bound: Variables) -> Iterator[tuple[Goal, bool]]:
    """Tests come first, then what shares a variable with the rows so far, and guesses at modes last."""

    def rank(part: Goal) -> tuple[bool, bool]:
        return not isinstance(part, Same | Builtin | Unprovable), bound.isdisjoint(variables(part))

    ranked = sorted(parts, key=rank)
    yield from ((part, False) for part in ranked)
    yield from ((part, True) for part in ranked if not _has_levels(part))


def _move(
    part: Goal, bound: Variables, outer: Variables, later: Variables, lenient: bool
) -> tuple[Move, Variables]:
    """`later` holds the variables of the parts still to come, which may only test them."""
    own = variables(part)
    if not _has_levels(part):
        kept = outer | later
        if has_atoms := any(isinstance(each, Holds | Neg) for each in subgoals(part)):
            try:
                binds = _binds(part, frozenset(), outer, lenient)
            except _UnboundError:
                pass
            else:
                return Ask(part, tuple(each for each in own if each in binds & kept)), bound | binds & kept
        if not (isinstance(part, Unprovable) or (isinstance(part, Or) and has_atoms)):
            binds = _binds(part, bound, outer, lenient) & kept
            return Test(part, tuple(each for each in own if each in binds)), bound | binds
    match part:
        case Unprovable(inner):
            _require((each for each in own if each in outer), bound)
            return Without(part, _sequence(inner, bound, bound)[0]), bound
        case Or(branches):
            plans = [_sequence(branch, bound, outer | later) for branch in branches]
            common = frozenset.intersection(*(after for _, after in plans))
            _require((each for each in own if each in outer), common)
            return Either(part, tuple(moves for moves, _ in plans), common), common
    assert isinstance(part, At)
    selector = None
    if selection := part.selection:
        _require(selection.parameters, bound)
        selector = _complete(selection.goal, frozenset(selection.parameters), (selection.axiom,))
    moves, bound = _sequence(part.goal, bound, outer | later & _offered([part]))
    return Within(part, moves, selector), bound


def _grouped(parts: list[Goal], outer: Variables) -> list[Goal]:
    """The parts, with those that a session can answer by itself joined wherever they share a variable."""
    bound: Variables = frozenset()
    alone: list[Goal] = []
    rest = list(parts)
    while ready := next(_ready(rest, bound, outer, parts), None):
        alone.append(ready[0])
        rest, bound = _without(rest, ready[0]), ready[1]
    groups: list[list[Goal]] = []
    for part in (each for each in parts if any(each is other for other in alone)):
        linked = [group for group in groups if not _used(group).isdisjoint(variables(part))]
        groups = [group for group in groups if all(group is not each for each in linked)]
        groups.append([*(each for group in linked for each in group), part])
    return [*map(conjoin, groups), *rest]


def _ready(
    rest: list[Goal], bound: Variables, outer: Variables, parts: list[Goal]
) -> Iterator[tuple[Goal, Variables]]:
    for part in rest:
        if not _has_levels(part):
            try:
                yield part, _binds(part, bound, _offered(_without(parts, part)) | outer, False)
            except _UnboundError:
                continue


def _binds(goal: Goal, bound: Variables, outer: Variables, lenient: bool) -> Variables:
    """What is bound after a goal without `@`. If `lenient`, a built-in may take its first argument apart."""
    own = variables(goal)
    match goal:
        case Builtin(name, arguments) if name in _COMPARISONS or not arguments:
            _require(own, bound)
        case Builtin(MO.localName, arguments):
            _require(variables(arguments[2:]), bound)
        case Builtin(_, arguments):
            if not (lenient and bound.issuperset(variables(arguments[0]))):
                _require(variables(arguments[1:]), bound)
        case Same(operator, left, right):
            if operator != "=" or not any(bound.issuperset(variables(side)) for side in (left, right)):
                _require(own, bound)
        case Unprovable(inner):
            _require((each for each in own if each in outer), bound)
            _binds(inner, bound, bound, True)
            return bound
        case Or(branches) if branches:
            common = frozenset.intersection(*(_binds(each, bound, outer, lenient) for each in branches))
            _require((each for each in own if each in outer), common)
            return common
        case And(parts):
            return _binds_all(list(parts), bound, outer, lenient)
    return bound.union(own)


def _binds_all(parts: list[Goal], bound: Variables, outer: Variables, lenient: bool) -> Variables:
    while parts:
        waiting, failure = [], None
        for part in parts:
            try:
                bound = _binds(part, bound, outer | bound | _offered(_without(parts, part)), lenient)
            except _UnboundError as error:
                waiting.append(part)
                failure = failure or error
        if failure and len(waiting) == len(parts):
            raise failure
        parts = waiting
    return bound


def _require(needed: Iterable[Var], bound: Variables) -> None:
    for variable in needed:
        if variable not in bound:
            raise _UnboundError(variable)


def _offered(parts: Iterable[Goal]) -> Variables:
    """The variables that occur outside every negation. One that does not is local to its negation."""
    found: set[Var] = set()
    for part in parts:
        match part:
            case And(inner) | Or(inner):
                found |= _offered(inner)
            case At(goal, selection):
                found |= _offered([goal]).union(selection.parameters if selection else ())
            case Unprovable():
                pass
            case _:
                found.update(variables(part))
    return frozenset(found)


def _used(parts: Iterable[Goal]) -> Variables:
    return frozenset(variable for part in parts for variable in variables(part))


def _without(parts: list[Goal], part: Goal) -> list[Goal]:
    return [each for each in parts if each is not part]


def _has_levels(goal: Goal) -> bool:
    return any(isinstance(each, At) for each in subgoals(goal))
