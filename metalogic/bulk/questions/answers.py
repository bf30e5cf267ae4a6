"""The rows of a goal."""

from __future__ import annotations

import json
from collections.abc import Sequence
from typing import Any

from metalogic.bulk.closure.bench import Bench
from metalogic.bulk.closure.closure import Closure
from metalogic.bulk.loading import TERMS
from metalogic.bulk.rules import steps as ir
from metalogic.bulk.rules.lexicon import LAST_HELPER
from metalogic.bulk.rules.steps import STATED, Argument, Atom, Not, Or, Steps, Test
from metalogic.results import Value
from metalogic.worker import wire

Row = tuple[Value, ...]


def rows_of(
    closure: Closure, steps: Steps, values: Sequence[Argument], limit: int | None, expressions: bool
) -> tuple[Row, ...]:
    """In the order of their text. Without `expressions`, no row has a helper name."""
    with closure.bench() as bench:
        names = [f"x{at}" for at in range(len(values))]
        query = bench.select(steps, values, names, closure.scan)
        if not any(isinstance(each, str) for each in values):
            query = f"SELECT * FROM ({query}) AS found LIMIT 1"
        if not values:
            return ((),) if closure.database.rows(query) else ()
        query = _as_text(bench, query, names, expressions)
        order = ", ".join(f"{name} NULLS FIRST" for name in names)
        rows = closure.database.rows(f"{query} ORDER BY {order}" + f" LIMIT {limit}" * (limit is not None))
    if any(cell and cell[0] == "[" for row in rows for cell in row):
        return tuple(tuple(map(_value, row)) for row in rows)
    return tuple(rows)


def _as_text(bench: Bench, query: str, names: Sequence[str], expressions: bool) -> str:
    cells = ", ".join(f"t{name}.text AS {name}" for name in names)
    joins = " ".join(f"LEFT JOIN {TERMS} AS t{name} ON t{name}.id = x.{name}" for name in names)
    shown = (f"(coalesce(x.{name}, 1) > 0 OR x.{name} < {LAST_HELPER})" for name in names)
    where = "" if expressions else f" WHERE {' AND '.join(shown)}"
    distinct = f"SELECT DISTINCT * FROM ({query}) AS x"
    return f"SELECT * FROM (SELECT {cells} FROM ({distinct}) AS x {joins}{where}) AS x"


def _value(cell: str | None) -> Any:
    return wire.decode_term(json.loads(cell)) if cell and cell[0] == "[" else cell


def lower_bound(steps: Steps) -> Steps:
    """The steps without the ways that rest on something's not being derived."""

    def sure(step: ir.Step) -> ir.Step:
        if isinstance(step, Or):
            return Or(tuple(map(lower_bound, step.branches)))
        if isinstance(step, Not):
            leaves = ir.leaves(step.steps)
            if not all(
                isinstance(it, Test) or (isinstance(it, Atom) and it.relation == STATED) for it in leaves
            ):
                return Or(())
        return step

    return tuple(map(sure, steps))
