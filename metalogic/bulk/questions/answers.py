"""The rows of a goal."""

from __future__ import annotations

import json
from collections.abc import Sequence
from itertools import repeat
from typing import Any

from metalogic.bulk.closure.bench import Bench
from metalogic.bulk.closure.closure import Closure
from metalogic.bulk.closure.spellings import RESPELT, least_spellings, spellings_of
from metalogic.bulk.loading import TERMS, TRIPLES
from metalogic.bulk.rules import steps as ir
from metalogic.bulk.rules.lexicon import LAST_HELPER
from metalogic.bulk.rules.steps import LINKS, STATED, Argument, Atom, Not, Or, Steps, Test
from metalogic.results import Value
from metalogic.worker import wire

Row = tuple[Value, ...]


def rows_of(
    closure: Closure, steps: Steps, values: Sequence[Argument], limit: int | None, expressions: bool
) -> tuple[Row, ...]:
    """In the order of their text. Without `expressions`, no row has a helper name."""
    with closure.bench() as bench:
        names = [f"x{at}" for at in range(len(values))]
        if closure.database.has(RESPELT):
            query = _as_written(closure, bench, steps, values)
        else:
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


def _as_written(closure: Closure, bench: Bench, steps: Steps, values: Sequence[Argument]) -> str:
    """As prolog/goals/spellings.pl: a value is spelt as in the triple that gave it, or one of its subject."""
    sourced: set[Argument] = set()
    steps = _with_sources(steps, set(values), sourced)
    names, places = (
        [f"x{at}" for at in range(len(values))],
        [at for at, it in enumerate(values) if it in sourced],
    )
    query = bench.select(
        steps,
        [*values, *(f"{values[at]}{end}" for at in places for end in "ps")],
        [*names, *(f"{end}{at}" for at in places for end in "ps")],
        closure.scan,
    )
    if not places:
        return query
    stated = spellings_of(f"SELECT s, p, o FROM {TRIPLES} UNION ALL {closure.held(bench)}")
    merged = closure.groups.normal(stated, "s", ("o", "written", "place"))
    cells, joins = list(names), []
    for at in places:
        joins.append(f"LEFT JOIN ({closure.groups.pairs()}) AS g{at} ON g{at}.name = s{at}")
        sources = {
            f"own{at}": (stated, {"s": f"s{at}", "p": f"p{at}"}),
            f"any{at}": (merged, {"s": f"coalesce(g{at}.winner, s{at})"}),
        }
        for table, (spellings, key) in sources.items():
            on = " AND ".join(f"{table}.{name} = {value}" for name, value in {**key, "o": f"x{at}"}.items())
            joins.append(
                f"LEFT JOIN ({least_spellings(spellings, ', '.join((*key, 'o')))}) AS {table} ON {on}"
            )
        written, place = (f"coalesce(own{at}.{each}, any{at}.{each})" for each in ("written", "place"))
        cells[at] = f"coalesce(min_by({written}, {place}), x{at})"
    shown = ", ".join(f"{cell} AS y{at}" for at, cell in enumerate(cells))
    grouped = f"SELECT {shown} FROM ({query}) AS x {' '.join(joins)} GROUP BY {', '.join(names)}"
    return f"SELECT {', '.join(f'y{at} AS {name}' for at, name in enumerate(names))} FROM ({grouped}) AS y"


def _with_sources(steps: Steps, shown: set[Argument], sourced: set[Argument]) -> Steps:
    """A variable `v` that is the value of a property gets that as `vp`, and the subject as `vs`."""
    found: list[ir.Step] = []
    for step in steps:
        if isinstance(step, Or):
            each = [set(sourced) for _ in step.branches]
            step = Or(tuple(map(_with_sources, step.branches, repeat(shown), each)))
            sourced.update(*each)
        found.append(step)
        if isinstance(step, Atom) and step.relation == LINKS:
            *ends, value = step.arguments
            if isinstance(value, str) and value in shown - sourced:
                sourced.add(value)
                found += (Test("equal", (f"{value}{end}", it)) for end, it in zip("ps", ends, strict=True))
    return tuple(found)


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
