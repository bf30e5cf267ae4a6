"""Steps as one query, in SQL that DuckDB and Spark both read. Its only constants are ids."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple, Protocol

from metalogic.bulk.loading import TERMS
from metalogic.bulk.rules.lexicon import LAST_HELPER
from metalogic.bulk.rules.steps import Argument, Compute, Not, Or, Scan, Step, Steps, Test, variables
from metalogic.translator.model.terms import OWL, RDF, RDFS, XSD

_STARTS = {
    "literal": ('"',),
    "blank": ("_:",),
    "anonymous": ("_:b",),
    "reserved": tuple(namespace[""][:-1] for namespace in (RDF, RDFS, OWL, XSD)),
}


class Bench(Protocol):
    """Where a query that cannot be one statement leaves its parts."""

    def hold(self, query: str) -> str:
        """A query for the same rows, which is cheap to read several times."""

    def computed(self, step: Compute, inputs: str) -> str:
        """Given the columns `x0`... of the step's inputs, a query with one for each of its arguments."""


class _Table(NamedTuple):
    query: str | None = None
    """None stands for one row with no columns."""
    columns: frozenset[str] = frozenset()


def select(steps: Steps, values: Sequence[Argument], names: Iterable[str], bench: Bench) -> str:
    """A query for the `values` where the steps hold, perhaps repeated. One that has no value is NULL."""
    wanted = {each for each in values if isinstance(each, str)}
    table = _Translation(bench).solve(_Table(), steps, wanted)
    shown = [f"{_cell(value, table.columns)} AS {name}" for value, name in zip(values, names, strict=True)]
    return f"SELECT {', '.join(shown) or '1 AS one'} FROM {_source(table)}"


def is_kind(text: str, kind: str) -> str:
    """A condition on the text of a term."""
    tests = (
        f"substr({text}, 1, {len(start)}) = '{start}'" if "_" in start else f"{text} LIKE '{start}%'"
        for start in _STARTS[kind]
    )
    return f"({' OR '.join(tests)})"


def _cell(value: Argument, columns: Collection[str]) -> str:
    if value in columns:
        return f"x.{value}"
    return f"CAST({value if isinstance(value, int) else 'NULL'} AS BIGINT)"


def _source(table: _Table) -> str:
    return f"({table.query or 'SELECT 1 AS one'}) AS x"


def _value(argument: Argument) -> str:
    return f"x.{argument}" if isinstance(argument, str) else str(argument)


def _listed(cells: Iterable[str]) -> str:
    return ", ".join(cells) or "1 AS one"


def _where(conditions: Sequence[str], word: str = "WHERE") -> str:
    return f" {word} {' AND '.join(conditions)}" if conditions else ""


class _Translation:
    """Each step wraps the query so far, which keeps the joins in our order: we know the size of each key."""

    def __init__(self, bench: Bench) -> None:
        self._bench = bench

    def solve(self, table: _Table, steps: Steps, wanted: set[str]) -> _Table:
        pending = list(steps)
        while pending:
            step = pending.pop(_next(pending, table.columns))
            later = variables(pending)
            if isinstance(step, Or) and _condition(step, table.columns) is None:
                if any(
                    later & variables([step], False) - table.columns - _certain(it) for it in step.branches
                ):
                    return self._union(table, [(*it, *pending) for it in step.branches], wanted)
                table = self._union(table, step.branches, wanted | later)
            else:
                table = self._take(table, step, wanted | later, any(isinstance(it, Scan) for it in pending))
        return table

    def _take(self, table: _Table, step: Step, wanted: set[str], joins_follow: bool) -> _Table:
        kept = table.columns & wanted
        cells = [f"x.{name}" for name in sorted(kept)]
        if (condition := _condition(step, table.columns)) is not None:
            return _Table(f"SELECT {_listed(cells)} FROM {_source(table)} WHERE {condition}", kept)
        if isinstance(step, Test):
            new, old = sorted(step.arguments, key=lambda it: isinstance(it, int) or it in table.columns)
            cells.append(f"{_cell(old, table.columns)} AS {new}")
            return _Table(f"SELECT {_listed(cells)} FROM {_source(table)}", kept | {str(new)})
        if isinstance(step, Not):
            return self._denied(table, step, kept)
        if isinstance(step, Compute):
            table = self._held(table)
            inputs = (f"{_value(each)} AS x{at}" for at, each in enumerate(step.arguments[: step.inputs]))
            query = self._bench.computed(step, f"SELECT DISTINCT {_listed(inputs)} FROM {_source(table)}")
            step = Scan(step.arguments, query, tuple(f"x{at}" for at in range(len(step.arguments))), 0)
        assert isinstance(step, Scan)
        return _joined(table, step, wanted, joins_follow)

    def _held(self, table: _Table) -> _Table:
        return _Table(table.query and self._bench.hold(table.query), table.columns)

    def _denied(self, table: _Table, step: Not, kept: frozenset[str]) -> _Table:
        shared = variables([step]) & table.columns
        if any(isinstance(each, Scan) and shared <= set(each.arguments) for each in step.steps):
            start = _Table()
        else:
            table = self._held(table)
            query = f"SELECT DISTINCT {_listed(sorted(shared))} FROM {_source(table)}"
            start = _Table(query, frozenset(shared))
        inner = self.solve(start, step.steps, shared).query or "SELECT 1 AS one"
        on = " AND ".join(f"x.{name} = y.{name}" for name in sorted(shared)) or "TRUE"
        cells = _listed(f"x.{name}" for name in sorted(kept))
        return _Table(f"SELECT {cells} FROM {_source(table)} ANTI JOIN ({inner}) AS y ON {on}", kept)

    def _union(self, table: _Table, branches: Sequence[Steps], wanted: set[str]) -> _Table:
        if len(branches) > 1:
            table = self._held(table)
        parts = [self.solve(table, branch, wanted) for branch in branches]
        names = sorted(wanted & frozenset().union(*(part.columns for part in parts)))
        queries = (
            f"SELECT {_listed(f'{_cell(it, part.columns)} AS {it}' for it in names)} FROM {_source(part)}"
            for part in parts
        )
        return _Table(" UNION ALL ".join(queries), frozenset(names))


def _joined(table: _Table, scan: Scan, wanted: set[str], joins_follow: bool) -> _Table:
    first: dict[str, str] = {}
    filters = []
    for argument, column in zip(scan.arguments, scan.columns, strict=True):
        if isinstance(argument, int) or argument in first:
            filters.append(f"{column} = {argument if isinstance(argument, int) else first[argument]}")
        else:
            first[argument] = column
    shared = sorted(first.keys() & table.columns)
    new = sorted(first.keys() & wanted - table.columns)
    own = _listed(f"{first[name]} AS {name}" for name in (*shared, *new))
    distinct = "DISTINCT " * (len(first) > len(shared) + len(new) and (joins_follow or not (shared or new)))
    query = f"SELECT {distinct}{own} FROM ({scan.query}) AS t{_where(filters)}"
    if table.query is None:
        return _Table(query, frozenset(new))
    kept = table.columns & wanted
    cells = _listed([*(f"x.{name}" for name in sorted(kept)), *(f"y.{name}" for name in new)])
    on = " AND ".join(f"x.{name} = y.{name}" for name in shared) or "TRUE"
    loses_variable = any(not _is_parameter(name) for name in table.columns - kept)
    distinct = "DISTINCT " * (joins_follow and loses_variable)
    join = "JOIN" if new else "SEMI JOIN"
    return _Table(
        f"SELECT {distinct}{cells} FROM {_source(table)} {join} ({query}) AS y ON {on}", kept.union(new)
    )


def _is_parameter(name: Argument) -> bool:
    return isinstance(name, str) and name.startswith("c")


def _certain(steps: Steps) -> set[str]:
    """The variables that have a value after the steps, whichever branches are taken."""
    found = variables(step for step in steps if not isinstance(step, Or | Not))
    for step in steps:
        if isinstance(step, Or) and step.branches:
            found |= set.intersection(*map(_certain, step.branches))
    return found


def _next(steps: Sequence[Step], bound: frozenset[str]) -> int:
    """A test that can be made, or else the best join. Nothing passes an `Or` or a `Not`."""
    end = next((at for at, step in enumerate(steps) if isinstance(step, Or | Not)), len(steps))
    scans = []
    for at, step in enumerate(steps[:end]):
        assert not isinstance(step, Or | Not)
        known = [isinstance(each, int) or each in bound for each in step.arguments]
        if isinstance(step, Scan):
            joins = any(each in bound and not _is_parameter(each) for each in step.arguments)
            scans.append((step.size >= 0, not all(known), not joins, step.size, at))
        elif isinstance(step, Test) and (all(known) or (step.name == "equal" and step.truth and any(known))):
            return at
    if scans:
        return min(scans)[-1]
    for at, step in enumerate(steps[:end]):
        if isinstance(step, Compute) and variables([step]) & set(step.arguments[: step.inputs]) <= bound:
            return at
    return end


def _condition(step: Step, bound: Collection[str]) -> str | None:
    """The step as a condition on one row, if it is one."""

    def all_of(steps: Steps) -> str | None:
        parts = [_condition(each, bound) for each in steps]
        return None if None in parts else "(" + (" AND ".join(map(str, parts)) or "TRUE") + ")"

    if isinstance(step, Not):
        inner = all_of(step.steps)
        return inner and f"NOT {inner}"
    if isinstance(step, Or):
        branches = list(map(all_of, step.branches))
        return None if None in branches else "(" + (" OR ".join(map(str, branches)) or "FALSE") + ")"
    if not isinstance(step, Test) or any(isinstance(it, str) and it not in bound for it in step.arguments):
        return None
    first, last = _value(step.arguments[0]), _value(step.arguments[-1])
    if step.name == "equal":
        return f"{first} {'=' if step.truth else '<>'} {last}"
    if step.name == "before":
        return f"{first} < {last}"
    if step.name == "helper":
        test = f"({first} BETWEEN {LAST_HELPER} AND -1)"
    else:
        test = f"EXISTS (SELECT 1 FROM {TERMS} AS t WHERE t.id = {first} AND {is_kind('t.text', step.name)})"
    return test if step.truth else f"NOT {test}"
