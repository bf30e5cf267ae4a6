"""SPARQL's algebra, bottom up. Each basic graph pattern is matched once, and the rest is hash joins."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from typing import NamedTuple

from metalogic.results import LedgerEntry
from metalogic.results.certainty import Certainty
from metalogic.sparql.bounds import UNDECIDED, Bounds, Gaps, Undecided, is_undecided, merged
from metalogic.sparql.expressions import Expressions
from metalogic.sparql.functions.aggregates import AGGREGATES
from metalogic.sparql.functions.errors import NoValue
from metalogic.sparql.functions.operators import rank
from metalogic.sparql.graphs.source import EVERY_ROW, Seeds, Source
from metalogic.sparql.joins import Table
from metalogic.sparql.seeds import in_both, joining, passing
from metalogic.sparql.stopping import check_time
from metalogic.sparql.syntax import algebra
from metalogic.sparql.syntax.algebra import Expression, Pattern, Row
from metalogic.sparql.syntax.queries import Parsed
from metalogic.translator.errors import InputError
from metalogic.translator.model.sentences import Var
from metalogic.translator.model.terms import Term


class Wanted(NamedTuple):
    """Which solutions of a pattern are of use.

    The variables of `fixed` stand for their values. With a `limit`, so many rows will do, if there are more:
    they are the first of an order that is the same for every limit.
    """

    source: Source
    fixed: Row
    seeds: Seeds
    limit: int | None = None

    @property
    def all(self) -> Wanted:
        return self._replace(limit=None)

    def within(self, seeds: Seeds) -> Wanted:
        return self._replace(seeds=in_both(self.seeds, seeds))

    def is_met_by(self, rows: list[Row]) -> bool:
        return self.limit is not None and len(rows) >= self.limit


class Evaluation:
    """One run of a query. `serve` gives the rows of a SERVICE at an endpoint."""

    def __init__(
        self,
        query: Parsed,
        named: Mapping[Term, Source],
        serve: Callable[[algebra.Service, Term], list[Row]],
    ) -> None:
        self._named, self._serve = named, serve
        self._expressions = Expressions(query, self._exists)
        tests = (node.pattern for node in query.pattern.walk() if isinstance(node, algebra.Exists))
        self._correlated = {name for pattern in tests for name in pattern.scope}
        self._tables: dict[tuple[Pattern, object], tuple[Table, Gaps]] = {}
        self._sources: list[Source] = []
        self._in_exists = False
        self.has_withheld = False
        """Whether a row or a value was neither proved nor ruled out."""

    def bounds(self, node: Pattern, wanted: Wanted) -> Bounds:
        check_time()
        self._sources.append(wanted.source)
        try:
            return self._bounds(node, wanted)
        finally:
            self._sources.pop()

    def _bounds(self, node: Pattern, wanted: Wanted) -> Bounds:
        match node:
            case algebra.Basic():
                return wanted.source.match(node, wanted.fixed, wanted.seeds, wanted.limit)
            case algebra.Join() | algebra.LeftJoin() | algebra.Minus():
                return self._combined(node, wanted)
            case algebra.Union(branches):
                return _chained((self.bounds(branch, wanted) for branch in branches), wanted)
            case algebra.Filter(pattern, condition):
                rows, gaps = self.bounds(pattern, wanted.all.within(passing(condition)))
                tested = self._each(rows, wanted)
                holds = self._expressions.holds
                return self._proved(
                    ((row, holds(condition, wanted.fixed | row, gaps)) for row in tested), gaps, wanted
                )
            case algebra.Extend(pattern, assignments):
                return self._extended(self.bounds(pattern, wanted), assignments, wanted)
            case algebra.InGraph():
                return _chained(self._in_graphs(node, wanted), wanted)
            case algebra.Service():
                return _chained(self._served(node, wanted), wanted)
            case algebra.Inline(variables, cells):
                names = [each.name for each in variables]
                listed = ({name: it for name, it in zip(names, row, strict=True) if it} for row in cells)
                return self._once(node, None, lambda: Bounds(list(listed)), wanted)
            case algebra.Subquery(pattern):
                alone = Wanted(wanted.source, {}, {}, None if wanted.fixed else wanted.limit)
                return self._once(
                    node, (alone.source, alone.limit), lambda: self.bounds(pattern, alone), wanted
                )
            case algebra.Group():
                return self._grouped(node, wanted.all)
            case algebra.OrderBy():
                return self._ordered(node, wanted.all)
            case algebra.Project(pattern, selected):
                rows, gaps = self.bounds(pattern, wanted)
                names = [each.name for each in selected]
                return Bounds([{name: row[name] for name in names if name in row} for row in rows], gaps)
            case algebra.Distinct(pattern):
                return self._distinct(pattern, wanted)
            case algebra.Slice():
                return self._sliced(node, wanted)
        raise AssertionError(node)

    def _each(self, rows: list[Row], wanted: Wanted) -> Iterator[Row]:
        wanted.source.values.learn(row[name] for name in self._correlated for row in rows if name in row)
        for row in rows:
            check_time()
            self._expressions.begin_row()
            yield row

    def _proved(self, rows: Iterable[tuple[Row, Certainty]], gaps: Gaps, wanted: Wanted) -> Bounds:
        kept, doubts = [], dict.fromkeys(gaps)
        for row, certainty in rows:
            if certainty.proved:
                kept.append(row)
                if wanted.is_met_by(kept):
                    break
            elif certainty.gaps:
                self.has_withheld = True
                doubts.update(dict.fromkeys(certainty.gaps))
        return Bounds(kept, tuple(doubts))

    def _exists(self, pattern: Pattern, row: Row) -> Certainty:
        outer, self._in_exists = self._in_exists, True
        try:
            rows, gaps = self.bounds(pattern, Wanted(self._sources[-1], row, {}, 1))
        finally:
            self._in_exists = outer
        return Certainty.of(bool(rows), gaps)

    # Two patterns

    def _combined(self, node: algebra.Join | algebra.LeftJoin | algebra.Minus, wanted: Wanted) -> Bounds:
        """Every row on the left of an OPTIONAL gives one at least, so a limit holds for those too."""
        if is_join := isinstance(node, algebra.Join):
            wanted = wanted.within(joining(node.right))
        left = self.bounds(node.left, wanted if isinstance(node, algebra.LeftJoin) else wanted.all)
        if not left.rows:
            return left
        seeds = dict(wanted.seeds) if is_join else {}
        if not self._in_exists:  # there, seeds would make each row's request a new one
            bound = set(left.rows[0]).intersection(*left.rows)
            seeds |= {name: frozenset(row[name] for row in left.rows) - {UNDECIDED} for name in bound}
        shared = node.left.scope & node.right.scope
        if isinstance(node, algebra.Minus) and not (shared := shared.difference(wanted.fixed)):
            return left
        right = self.bounds(node.right, wanted.all._replace(seeds=seeds)).decided(shared)
        if isinstance(node, algebra.Minus):
            right = Bounds(
                [{name: row[name] for name in shared if name in row} for row in right.rows], right.gaps
            )
        table = Table(right.rows, wanted.source.values)
        table.expect(left.rows)
        if isinstance(node, algebra.LeftJoin):
            return self._optional(node, left, table, right.gaps, wanted)
        rows = left.decided(shared).rows
        self.has_withheld |= len(rows) < len(left.rows)
        if is_join:
            proved = Certainty(True)
            pairs = (
                (other | row, proved) for row in self._each(rows, wanted) for other in table.compatible(row)
            )
            return self._proved(pairs, merged(left.gaps, right.gaps), wanted)
        removed = (any(table.compatible(row, overlapping=True)) for row in rows)
        kept = (~Certainty.of(found, right.gaps) for found in removed)
        return self._proved(zip(rows, kept, strict=True), left.gaps, wanted)

    def _optional(
        self, node: algebra.LeftJoin, left: Bounds, table: Table, gaps: Gaps, wanted: Wanted
    ) -> Bounds:
        """A row whose match is undecided is still a row, with the variables of the match undecided."""
        rows: list[Row] = []
        known, shared = merged(left.gaps, gaps), node.left.scope & node.right.scope
        doubts = dict.fromkeys(known)
        for row in self._each(left.rows, wanted):
            if left.gaps and is_undecided(row, shared):
                found = Bounds([], left.gaps)
            else:
                found = Bounds([other | row for other in table.compatible(row)], gaps)
            if condition := node.condition:
                holds = self._expressions.holds
                tested = ((each, holds(condition, wanted.fixed | each, known)) for each in found.rows)
                found = self._proved(tested, found.gaps, wanted)
                doubts.update(dict.fromkeys(found.gaps))
            rows += found.rows or [dict.fromkeys(node.right.scope, UNDECIDED) | row if found.gaps else row]
            if wanted.is_met_by(rows):
                break
        return Bounds(rows, tuple(doubts))

    # Other graphs

    def _once(self, node: Pattern, key: object, find: Callable[[], Bounds], wanted: Wanted) -> Bounds:
        """The rows of a pattern that sees no variable from outside."""
        if (node, key) not in self._tables:
            rows, gaps = find()
            self._tables[node, key] = Table(rows, wanted.source.values), gaps
        table, gaps = self._tables[node, key]
        return Bounds(list(table.compatible(wanted.fixed)) if wanted.fixed else table.rows, gaps)

    def _in_graphs(self, node: algebra.InGraph, wanted: Wanted) -> Iterator[Bounds]:
        graph = node.name
        for name, source in self._named.items():
            if graph == name:
                yield self.bounds(node.pattern, wanted._replace(source=source))
            elif isinstance(graph, Var) and wanted.fixed.get(graph.name, name) == name:
                inner = wanted.all if graph.name in node.pattern.scope else wanted
                rows, gaps = self.bounds(node.pattern, inner._replace(source=source))
                yield Bounds(
                    [row | {graph.name: name} for row in rows if row.get(graph.name, name) == name], gaps
                )

    def _served(self, node: algebra.Service, wanted: Wanted) -> Iterator[Bounds]:
        if not isinstance(node.endpoint, Var):
            yield self._served_by(node, node.endpoint, wanted)
            return
        name = node.endpoint.name
        if name not in wanted.fixed and name not in wanted.seeds:
            raise InputError(f"SERVICE ?{name} needs a value from the patterns before it")
        for endpoint in [wanted.fixed[name]] if name in wanted.fixed else sorted(wanted.seeds[name]):
            rows, gaps = self._served_by(node, endpoint, wanted)
            yield Bounds([row | {name: endpoint} for row in rows], gaps)

    def _served_by(self, node: algebra.Service, endpoint: Term, wanted: Wanted) -> Bounds:
        def ask() -> Bounds:
            try:
                return Bounds(self._serve(node, endpoint))
            except InputError as error:
                if not node.silent:
                    raise
                return Bounds([{}], (LedgerEntry("ignored", f"SERVICE SILENT {endpoint}", error.cause),))

        return self._once(node, endpoint, ask, wanted)

    # Values and modifiers

    def _extended(
        self, found: Bounds, assignments: Iterable[tuple[Var, Expression]], wanted: Wanted
    ) -> Bounds:
        rows, doubts = [], dict.fromkeys(found.gaps)
        for given in self._each(found.rows, wanted):
            row, seen = dict(given), wanted.fixed | given
            for variable, expression in assignments:
                if term := self._term(expression, seen, doubts):
                    row[variable.name] = seen[variable.name] = term
            rows.append(row)
        return Bounds(rows, tuple(doubts))

    def _term(self, expression: Expression, row: Row, doubts: dict[LedgerEntry, None]) -> Term | None:
        try:
            return self._expressions.term(expression, row)
        except Undecided as doubt:
            doubts.update(dict.fromkeys(doubt.gaps))
            return UNDECIDED

    def _grouped(self, node: algebra.Group, wanted: Wanted) -> Bounds:
        """A group with one proved row is proved, but its aggregates need all of its rows."""
        names = [key.name for key in node.keys]
        seeds = {name: it for name, it in wanted.seeds.items() if name in names or name in wanted.fixed}
        rows, gaps = self.bounds(node.pattern, wanted._replace(seeds=seeds)).decided(names)
        groups: dict[tuple[Term | None, ...], list[Row]] = {} if names else {(): []}
        for row in rows:
            groups.setdefault(tuple(map(row.get, names)), []).append(row)
        found, doubts = [], dict.fromkeys(gaps)
        for terms, members in groups.items():
            values = list(zip(names, terms, strict=True))
            for call in node.aggregates:
                values.append((call.result.name, self._aggregate(call, members, gaps, doubts, wanted)))
            found.append({name: term for name, term in values if term})
        return Bounds(found, tuple(doubts))

    def _aggregate(
        self,
        call: algebra.Aggregate,
        rows: list[Row],
        gaps: Gaps,
        doubts: dict[LedgerEntry, None],
        wanted: Wanted,
    ) -> Term | None:
        values: list[Term | None]
        if call.argument is None:
            values = [repr(sorted(row.items())) for row in rows] if call.distinct else [""] * len(rows)
        else:
            values = [self._term(call.argument, row, doubts) for row in self._each(rows, wanted)]
        if call.name == "SAMPLE" and (known := [each for each in values if each and each != UNDECIDED]):
            return known[0]
        if gaps or UNDECIDED in values:
            return UNDECIDED
        with suppress(NoValue):
            return AGGREGATES[call.name](
                list(dict.fromkeys(values)) if call.distinct else values, call.separator
            )
        return None

    def _ordered(self, node: algebra.OrderBy, wanted: Wanted) -> Bounds:
        rows, gaps = self.bounds(node.pattern, wanted)
        doubts = dict.fromkeys(gaps)
        keyed = [
            ([self._term(key, row, doubts) for key, _ in node.keys], row) for row in self._each(rows, wanted)
        ]
        if doubts:
            keyed = [pair for pair in keyed if UNDECIDED not in pair[0]]
            self.has_withheld |= len(keyed) < len(rows)
        for index, (_, descends) in reversed(list(enumerate(node.keys))):
            ranked = {term: rank(term) for term in {terms[index] for terms, _ in keyed}}
            keyed.sort(key=lambda pair: ranked[pair[0][index]], reverse=descends)
        return Bounds([row for _, row in keyed], tuple(doubts))

    def _distinct(self, pattern: Pattern, wanted: Wanted) -> Bounds:
        """With a limit, a generous number of rows is tried before all of them."""
        has_order = any(isinstance(node, algebra.OrderBy | algebra.Group) for node in pattern.walk())
        tried = wanted.all if wanted.limit is None or has_order else wanted._replace(limit=wanted.limit * 100)
        while True:
            found = self.bounds(pattern, tried)
            decided = found.decided().rows
            rows = list({frozenset(row.items()): row for row in decided}.values())
            if wanted.is_met_by(rows) or not tried.is_met_by(found.rows):
                self.has_withheld |= len(decided) < len(found.rows)
                return Bounds(rows, found.gaps)
            tried = tried._replace(limit=EVERY_ROW)

    def _sliced(self, node: algebra.Slice, wanted: Wanted) -> Bounds:
        """Any proved rows will do for a LIMIT, but a row's position needs all that may come before it."""
        end = node.offset + (EVERY_ROW if node.limit is None else node.limit)
        wanted = wanted._replace(limit=max(end, 1))
        found = self.bounds(node.pattern, wanted)
        if wanted.is_met_by(found.rows) and not wanted.is_met_by(found.decided().rows):
            found = self.bounds(node.pattern, wanted._replace(limit=EVERY_ROW))
        if node.limit == 0:
            return Bounds([])
        if found.gaps and (node.offset or node.is_ordered):
            self.has_withheld |= len(found.rows) > node.offset
            return Bounds([], found.gaps)
        rows = sorted(found.rows, key=is_undecided) if found.gaps else found.rows
        rows = rows[node.offset : end]
        return Bounds(rows, () if len(rows) == node.limit and not is_undecided(rows[-1]) else found.gaps)


def _chained(parts: Iterable[Bounds], wanted: Wanted) -> Bounds:
    rows: list[Row] = []
    gaps: Gaps = ()
    for part in parts:
        rows, gaps = rows + part.rows, merged(gaps, part.gaps)
        if wanted.is_met_by(rows):
            break
    return Bounds(rows, gaps)
