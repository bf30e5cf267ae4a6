"""The goal that one answer to a query stands for."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import Any

from metalogic.results import Value
from metalogic.translator.model.expressions import terms_of
from metalogic.translator.model.sentences import (
    And,
    Argument,
    Builtin,
    Goal,
    Holds,
    Neg,
    Or,
    Query,
    Same,
    Var,
    variables_in,
)

_MOST_BRANCHES = 64

Literal = Holds | Neg | Builtin | Same


def answer_goal(query: Query, row: Sequence[Value], facts: Sequence[Holds | Neg]) -> Goal:
    """It holds of a part of the input just when that gives the row, by whichever branch and witnesses.

    What a `\\+` says of a part means nothing. So a branch with one stands only by the `facts` of its proof.
    """
    values: dict[Argument, Any] = {
        name: value for name, value in zip(query.variables, row, strict=True) if value is not None
    }
    branches = list(islice(_branches(query.goal), _MOST_BRANCHES + 1))
    plain = [[each for each in branch if isinstance(each, Literal)] for branch in branches]
    whole = [kept for kept, branch in zip(plain, branches, strict=True) if len(kept) == len(branch)]
    goals = [
        all_of([substituted(each, values) for each in branch])
        for branch in whole
        if set(variables_of(branch)).intersection(query.variables) == values.keys()
    ]
    if not goals or len(whole) < len(branches) or len(branches) > _MOST_BRANCHES:
        goals.append(proved_goal(facts))
    return goals[0] if len(goals) == 1 else Or(tuple(goals))


def proved_goal(facts: Sequence[Holds | Neg]) -> Goal:
    """Other axioms may call for another kind of unnamed individual, so any will do."""
    unnamed = (term for fact in facts for term in terms_of(fact) if term.startswith("_:xk"))
    opened: dict[Argument, Argument] = {term: Var(term) for term in unnamed}
    return all_of([substituted(fact, opened) for fact in facts])


def all_of(goals: Sequence[Goal]) -> Goal:
    return goals[0] if len(goals) == 1 else And(tuple(goals))


def literals_of(goal: Goal) -> Iterator[Literal]:
    """The atoms and tests that are under no `\\+`."""
    if isinstance(goal, And | Or):
        for each in goal.goals:
            yield from literals_of(each)
    elif isinstance(goal, Literal):
        yield goal


def variables_of(goals: Sequence[Literal]) -> list[Var]:
    parts = ((goal.left, goal.right) if isinstance(goal, Same) else goal for goal in goals)
    return list(dict.fromkeys(each for part in parts for each in variables_in(part)))


def substituted(goal: Literal, values: Mapping[Argument, Argument]) -> Literal:
    def put(value: Argument) -> Argument:
        return tuple(map(put, value)) if isinstance(value, tuple) else values.get(value, value)

    if isinstance(goal, Builtin):
        return Builtin(goal.name, tuple(map(put, goal.arguments)))
    if isinstance(goal, Same):
        return Same(goal.operator, put(goal.left), put(goal.right))
    atom = goal.atom if isinstance(goal, Neg) else goal
    predicate = put(atom.predicate)
    assert not isinstance(predicate, tuple)
    atom = Holds(predicate, put(atom.subject), put(atom.object))
    return Neg(atom) if isinstance(goal, Neg) else atom


def _branches(goal: Goal) -> Iterator[list[Goal]]:
    """The goal's conjunctions, with one branch of each disjunction."""
    pending: list[tuple[list[Goal], list[Goal]]] = [([], [goal])]
    while pending:
        done, rest = pending.pop()
        while rest and not isinstance(rest[0], Or):
            first, *rest = rest
            done, rest = (done, [*first.goals, *rest]) if isinstance(first, And) else ([*done, first], rest)
        if rest and isinstance(rest[0], Or):
            pending += ((done, [branch, *rest[1:]]) for branch in reversed(rest[0].goals))
        else:
            yield done
