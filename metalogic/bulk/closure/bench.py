"""Steps as queries over the facts, with the tables that one statement needs for a moment."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Any, Self

from metalogic.bulk.closure.facts import MOST_LISTED, View, columns, new_name
from metalogic.bulk.databases import Database
from metalogic.bulk.rules.families import Family, Names
from metalogic.bulk.rules.steps import (
    Argument,
    Atom,
    Compute,
    Rows,
    Scan,
    Step,
    Steps,
    rewritten,
    substituted,
)
from metalogic.bulk.rules.translation import select
from metalogic.bulk.rules.values import Calculator

_MOST_VALUES = 1000


class Bench:
    def __init__(self, database: Database, calculator: Calculator) -> None:
        self._database, self._calculator = database, calculator
        self._tables: list[str] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._database.drop(*self._tables)

    def hold(self, query: str) -> str:
        self._database.keep(table := self._new_table(), query)
        return f"SELECT * FROM {table}"

    def computed(self, step: Compute, inputs: str) -> str:
        self._calculator.compute(step, inputs, table := self._new_table())
        return f"SELECT * FROM {table}"

    def listed(self, names: Sequence[str], rows: Collection[Sequence[Argument]]) -> str:
        """A query for rows of ids."""
        if not names or len(rows) <= _MOST_VALUES:
            return as_values(names, rows)
        self._database.put(table := self._new_table(), dict.fromkeys(names, "BIGINT"), map(tuple, rows))
        return f"SELECT * FROM {table}"

    def only(self, view: View, keys: Collection[int]) -> str:
        """The facts with just these keys."""
        present = view.sizes.keys() & keys
        query = f"SELECT {', '.join(columns(view.relation))} FROM ({view.query(present)}) AS x"
        if len(present) <= MOST_LISTED or len(present) == len(view.sizes):
            return query
        return f"{query} SEMI JOIN ({self.listed('k', [(key,) for key in present])}) AS y USING (k)"

    def select(
        self, steps: Steps, values: Sequence[Argument], names: Iterable[str], scan: Callable[[Atom], Step]
    ) -> str:
        """`scan` says where each atom is to be found."""

        def resolved(step: Any) -> Any:
            return (
                scan(step) if isinstance(step, Atom) else self.rows(step) if isinstance(step, Rows) else step
            )

        return select(rewritten(steps, resolved), values, names, self)

    def rows(self, step: Rows, size: float | None = None) -> Scan:
        names = tuple(f"x{at}" for at in range(len(step.arguments)))
        return Scan(
            step.arguments, self.listed(names, step.rows), names, len(step.rows) if size is None else size
        )

    def of_family(
        self,
        family: Family[Any],
        members: Collection[Names],
        body: Steps,
        values: Sequence[Argument],
        names: Iterable[str],
        view: Callable[[Atom], View],
    ) -> str:
        """The query for some members of a family. `body` is that of its shape, or is made from it."""
        value, parameters = family.bound(members)
        scans = rewritten(
            body, lambda it: scanned(it, view(it), family.keys(it, members)) if isinstance(it, Atom) else it
        )
        first = tuple(self.rows(each, -1) for each in parameters if isinstance(each, Rows))
        return self.select(
            (*first, *substituted(scans, value)), list(map(value, values)), names, lambda it: it
        )

    def _new_table(self) -> str:
        self._tables.append(new_name())
        return self._tables[-1]


def as_values(names: Sequence[str], rows: Collection[Sequence[Argument]]) -> str:
    """A query that spells out the rows."""
    if not (names and rows):
        cells = ", ".join(f"CAST(0 AS BIGINT) AS {name}" for name in names)
        return f"SELECT {cells or '1 AS one'} WHERE {'TRUE' if rows else 'FALSE'}"
    values = ", ".join(f"({', '.join(map(str, row))})" for row in rows)
    cells = ", ".join(f"CAST({name} AS BIGINT) AS {name}" for name in names)
    return f"SELECT {cells} FROM (VALUES {values}) AS given({', '.join(names)})"


def scanned(atom: Atom, view: View, keys: Sequence[int] | None) -> Scan:
    """An argument beyond the relation's own gets the fact's rank."""
    size = view.sizes.total() if keys is None else sum(view.sizes[key] for key in keys)
    fixed = sum(isinstance(each, int) or each[0] == "c" for each in atom.arguments[1:])
    names = (*columns(atom.relation), "r")[: len(atom.arguments)]
    return Scan(atom.arguments, view.query(None if keys is None else set(keys)), names, size ** (0.4**fixed))
