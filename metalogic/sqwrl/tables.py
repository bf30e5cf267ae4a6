"""The table that the head of a SQWRL query makes of the answers to its body."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import TypeAlias

from metalogic.results import Answers, Value
from metalogic.results.certainty import verdict_of
from metalogic.session.state import Session
from metalogic.sparql.functions.aggregates import AGGREGATES
from metalogic.sparql.functions.numbers import Number
from metalogic.sparql.functions.operators import rank
from metalogic.sparql.functions.values import value_of
from metalogic.translator.errors import InputError, Place
from metalogic.translator.languages.parsed import Column, TableQuery
from metalogic.translator.model.sentences import Var
from metalogic.translator.model.terms import Term, is_literal

_Row: TypeAlias = tuple[Value, ...]

_WITHHELD = "the body may have more answers, which would change the rows, so none is shown"

_COMPARING = (None, "countDistinct")
"""The aggregates of the columns whose cells are told apart."""

_SLICES: dict[str, Callable[..., list[_Row]]] = {
    "limit": lambda rows, n: rows[:n],
    "firstN": lambda rows, n: rows[:n],
    "lastN": lambda rows, n: rows[-n:],
    "notFirstN": lambda rows, n: rows[n:],
    "notLastN": lambda rows, n: rows[:-n],
    "nth": lambda rows, n: rows[n - 1 : n],
    "notNth": lambda rows, n: rows[: n - 1] + rows[n:],
    "nthLast": lambda rows, n: rows[::-1][n - 1 : n],
    "nthSlice": lambda rows, n, size: rows[n - 1 : n - 1 + size],
}


def tabulated(query: TableQuery, body: Answers, limit: int | None, session: Session) -> Answers:
    """A count, or a row's place in an order, is certain only if the answers to the body are complete."""
    names = tuple(column.name for column in query.columns)
    has_aggregates = any(column.aggregate for column in query.columns)
    takes_places = bool(query.slice and (query.order or query.slice[0] != "limit"))
    if body.clashes or not body.rows:
        return replace(body, variables=names, rows=())
    if not body.complete and (has_aggregates or takes_places):
        status = verdict_of(False, body.gaps).status
        return replace(body, status=status, notes=(*body.notes, _WITHHELD), variables=names, rows=())

    sources = [
        query.variables.index(column.value) if isinstance(column.value, Var) else str(column.value)
        for column in query.columns
    ]
    rows = [tuple(row[at] if isinstance(at, int) else at for at in sources) for row in body.rows]
    if has_aggregates:
        compared = [at for at, each in enumerate(query.columns) if each.aggregate in _COMPARING]
        rows = _grouped(_spelled_alike(rows, compared, session), query.columns, session.reporter.names.show)
    if query.is_distinct:
        rows = list(dict.fromkeys(_spelled_alike(rows, range(len(names)), session)))
    for at, descends in reversed(query.order):
        rows.sort(key=lambda row, at=at: _rank(row[at]), reverse=descends)  # type: ignore[misc]
    if query.slice:
        rows = _SLICES[query.slice[0]](rows, *query.slice[1])
    status = verdict_of(bool(rows), body.gaps).status
    return replace(body, status=status, variables=names, rows=tuple(rows[:limit]))


def _spelled_alike(rows: list[_Row], columns: Iterable[int], session: Session) -> list[_Row]:
    """In each of the columns, literals of one value get one of their spellings, the shortest."""
    spellings: dict[int, dict[Value, Value]] = {}
    for at in columns:
        cells = {cell for row in rows if isinstance(cell := row[at], str) and is_literal(cell)}
        literals = sorted(cells, key=lambda each: (len(each), each))
        if len(literals) > 1:
            first: dict[Term, Term] = {}
            pairs = zip(literals, session.same_value(literals), strict=True)
            spellings[at] = {each: first.setdefault(value, each) for each, value in pairs}
    if not spellings:
        return rows
    return [tuple(spellings.get(at, {}).get(cell, cell) for at, cell in enumerate(row)) for row in rows]


def _rank(value: Value) -> tuple[object, ...]:
    return (99, *map(_rank, value)) if isinstance(value, tuple) else rank(value)


def _grouped(rows: list[_Row], columns: Sequence[Column], show: Callable[[Term], str]) -> list[_Row]:
    keys = [at for at, column in enumerate(columns) if not column.aggregate]
    groups: dict[_Row, list[_Row]] = {}
    for row in rows:
        groups.setdefault(tuple(row[at] for at in keys), []).append(row)
    return [
        tuple(
            _summary(column.aggregate, values, show) if column.aggregate else values[0]
            for column, values in zip(columns, zip(*group, strict=True), strict=True)
        )
        for group in groups.values()
    ]


def _summary(aggregate: str, column: Sequence[Value], show: Callable[[Term], str]) -> Value:
    values = [each for each in column if each is not None]
    if aggregate.startswith("count"):
        return AGGREGATES["COUNT"]([""] * len(values if aggregate == "count" else set(values)), "")
    if not values:
        return None
    if aggregate in ("min", "max"):
        return (min if aggregate == "min" else max)(values, key=_rank)
    numbers = []
    for each in values:
        if not (isinstance(each, str) and isinstance(value_of(each), Number)):
            cause = (
                f"sqwrl:{aggregate} takes numbers, and {show(each) if isinstance(each, str) else 'a list'}"
            )
            raise InputError(f"{cause} is none", Place("goal"))
        numbers.append(each)
    if aggregate == "median":
        middle = sorted(numbers, key=_rank)[(len(numbers) - 1) // 2 : len(numbers) // 2 + 1]
        return middle[0] if len(middle) == 1 else AGGREGATES["AVG"](middle, "")
    return AGGREGATES[aggregate.upper()](numbers, "")
