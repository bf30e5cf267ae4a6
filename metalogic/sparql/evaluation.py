"""SPARQL's algebra, bottom up. Each basic graph pattern is matched once, and the rest is hash joins."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from rdflib import Variable
from rdflib.plugins.sparql.parserutils import CompValue
from rdflib.term import Node

from metalogic.results import LedgerEntry
from metalogic.session.state import Session
from metalogic.sparql.basic import BasicPattern, Source
from metalogic.sparql.expressions import Expressions
from metalogic.sparql.joins import Table, Values
from metalogic.sparql.matching import Matcher, Progress
from metalogic.sparql.outside import Outside
from metalogic.sparql.parsing import Parsed, in_scope, nodes
from metalogic.sparql.patterns import Row, Seeds, argument
from metalogic.translator.errors import InputError
from metalogic.translator.model.rdflib_terms import from_rdflib
from metalogic.translator.model.sentences import Var
from metalogic.translator.model.terms import Term


class Evaluation:
    """One run of a query. It stays `certain` while no row rests on the absence of what may be missing."""

    def __init__(
        self,
        query: Parsed,
        session: Session,
        named: Mapping[Term, Session],
        outside: Outside,
        existential: bool,
    ) -> None:
        self.progress, self.certain = Progress(), True
        self._query, self._outside, self._values = query, outside, Values(session)
        every = list(nodes(query.pattern))
        free = _used_in_one_pattern(query, every) if existential else None
        self._patterns = {id(node): BasicPattern(node.triples, free) for node in every if node.name == "BGP"}
        opened = set().union(*(pattern.opened for pattern in self._patterns.values()))
        opened.update(Var(str(node.arg)) for node in every if node.name == "Builtin_isBLANK")
        self.source, *others = (
            Source(Matcher(each, self.progress, opened), self._values) for each in (session, *named.values())
        )
        self._named = dict(zip(named, others, strict=True))
        self._expressions = Expressions(query.pattern, query.base, self._exists)
        self._correlated = {
            str(name) for node in every if node.name.endswith("EXISTS") for name in in_scope(node.graph)
        }
        self._served: dict[tuple[int, Term], Table] = {}
        self._in_exists = False

    def rows(self, node: Any, fixed: Row, seeds: Seeds) -> list[Row]:
        """The solutions of a pattern in which the variables of `fixed` stand for their values."""
        self.progress.check_time()
        match node.name:
            case "BGP":
                return self._patterns[id(node)].rows(self.source, fixed, seeds)
            case "Join" | "LeftJoin" | "Minus":
                return self._joined(node, fixed, seeds)
            case "Union":
                return self.rows(node.p1, fixed, seeds) + self.rows(node.p2, fixed, seeds)
            case "Filter":
                rows = self.rows(node.p, fixed, seeds)
                return [row for row in self._each(rows) if self._expressions.holds(node.expr, fixed | row)]
            case "Extend":
                return [
                    self._extended(node, row, fixed) for row in self._each(self.rows(node.p, fixed, seeds))
                ]
            case "Graph":
                return self._in_graphs(node, fixed, seeds)
            case "ServiceGraphPattern":
                return self._service(node, fixed, seeds)
            case "ToMultiSet":
                return self._inline(node.p, fixed)
            case "Project":
                names = list(map(str, node.PV))
                rows = self.rows(node.p, fixed, seeds)
                return [{name: row[name] for name in names if name in row} for row in rows]
            case "Distinct" | "Reduced":
                return list({frozenset(row.items()): row for row in self.rows(node.p, fixed, seeds)}.values())
            case "OrderBy":
                return self._ordered(node.expr, self.rows(node.p, fixed, seeds))
            case "Slice":
                with self._needing_all(node.start > 0 or any(it.name == "OrderBy" for it in nodes(node.p))):
                    return self.rows(node.p, fixed, seeds)[node.start :][: node.length]
            case "AggregateJoin":
                with self._needing_all():
                    return self._grouped(node, self.rows(node.p.p, fixed, seeds))
        raise InputError(f"{node.name} is not supported in a query")

    @contextmanager
    def _needing_all(self, applies: bool = True) -> Iterator[None]:
        """A row that is missed inside may make a wrong one outside."""
        doubts = self.progress.doubts
        yield
        self.certain &= not applies or self.progress.doubts == doubts

    def _each(self, rows: list[Row]) -> Iterator[Row]:
        self._values.learn(row[name] for name in self._correlated for row in rows if name in row)
        for row in rows:
            self.progress.check_time()
            yield row

    def _joined(self, node: Any, fixed: Row, seeds: Seeds) -> list[Row]:
        if not (left := self.rows(node.p1, fixed, seeds)):
            return []
        onward = dict(seeds) if node.name == "Join" or self._in_exists else {}
        if not self._in_exists:  # there, seeds would make each row's request a new one
            bound = set(left[0]).intersection(*left)
            onward |= {name: frozenset(row[name] for row in left) for name in bound}
        with self._needing_all(node.name != "Join"):
            right = self.rows(node.p2, fixed, onward)
        if node.name == "Minus" and fixed:
            right = [{name: row[name] for name in row if name not in fixed} for row in right]
        table = Table(right, self._values)
        table.expect(left)
        if node.name == "Minus":
            return [row for row in left if next(table.compatible(row, overlapping=True), None) is None]
        joined = []
        for row in self._each(left):
            matches = [other | row for other in table.compatible(row)]
            if node.name == "LeftJoin":
                if node.expr.name != "TrueFilter":
                    matches = [each for each in matches if self._expressions.holds(node.expr, fixed | each)]
                matches = matches or [row]
            joined += matches
        return joined

    def _exists(self, pattern: Any, row: Row) -> bool:
        outer, doubts, self._in_exists = self._in_exists, self.progress.doubts, True
        try:
            found = bool(self.rows(pattern, row, {}))
        finally:
            self._in_exists = outer
        self.certain &= found or self.progress.doubts == doubts
        return found

    def _extended(self, node: Any, row: Row, fixed: Row) -> Row:
        term = self._expressions.term(node.expr, fixed | row)
        return row if term is None else row | {str(node.var): term}

    def _inline(self, inner: Any, fixed: Row) -> list[Row]:
        """The rows of VALUES or of a subquery, which sees only the variables that it selects."""
        if not isinstance(inner, CompValue):
            return []
        if inner.name == "values":
            rows = [
                {str(name): from_rdflib(term) for name, term in row.items() if isinstance(term, Node)}
                for row in inner.res
            ]
        else:
            rows = self.rows(inner, {}, {})
        return list(Table(rows, self._values).compatible(fixed)) if fixed else rows

    def _in_graphs(self, node: Any, fixed: Row, seeds: Seeds) -> list[Row]:
        term, outer, found = argument(node.term), self.source, []
        try:
            for name, source in self._named.items():
                self.source = source
                if isinstance(term, Var) and fixed.get(term.name, name) == name:
                    rows = self.rows(node.p, fixed, seeds)
                    found += [row | {term.name: name} for row in rows if row.get(term.name, name) == name]
                elif term == name:
                    found += self.rows(node.p, fixed, seeds)
        finally:
            self.source = outer
        return found

    def _service(self, node: Any, fixed: Row, seeds: Seeds) -> list[Row]:
        term = argument(node.term)
        if not isinstance(term, Var):
            return list(self._served_by(node, term).compatible(fixed))
        if term.name not in fixed and term.name not in seeds:
            raise InputError(f"SERVICE ?{term.name} needs a value from the patterns before it")
        endpoints = [fixed[term.name]] if term.name in fixed else sorted(seeds[term.name])
        return [
            row | {term.name: at} for at in endpoints for row in self._served_by(node, at).compatible(fixed)
        ]

    def _served_by(self, node: Any, endpoint: Term) -> Table:
        if (id(node), endpoint) not in self._served:
            group = node.service_string
            used = {name: base for name, base in self._query.prefixes.items() if f"{name}:" in group}
            prologue = "".join(f"PREFIX {name}: <{base}>\n" for name, base in used.items())
            if not self._query.base.startswith("file:"):
                prologue = f"BASE <{self._query.base}>\n{prologue}"
            try:
                rows = self._outside.select(endpoint[1:-1], f"{prologue}SELECT * WHERE {group}")
            except InputError as error:
                if not node.silent:
                    raise
                self.progress.note([LedgerEntry("ignored", f"SERVICE SILENT {endpoint}", error.cause)])
                rows = [{}]
            self._served[id(node), endpoint] = Table(rows, self._values)
        return self._served[id(node), endpoint]

    def _ordered(self, conditions: list[Any], rows: list[Row]) -> list[Row]:
        for condition in reversed(conditions):
            ranks = [
                self._expressions.rank(self._expressions.term(condition.expr, row))
                for row in self._each(rows)
            ]
            order = sorted(range(len(rows)), key=ranks.__getitem__, reverse=condition.order == "DESC")
            rows = [rows[index] for index in order]
        return rows

    def _grouped(self, node: Any, rows: list[Row]) -> list[Row]:
        keys = node.p.expr or []
        groups: dict[tuple[Term | None, ...], list[Row]] = {} if keys else {(): []}
        for row in self._each(rows):
            groups.setdefault(tuple(self._expressions.term(key, row) for key in keys), []).append(row)
        found = []
        for terms, members in groups.items():
            pairs = [(key, term) for key, term in zip(keys, terms, strict=True) if isinstance(key, Variable)]
            pairs += ((call.res, self._expressions.aggregate(call, members)) for call in node.A)
            found.append({str(name): term for name, term in pairs if term is not None})
        return found


def _used_in_one_pattern(query: Parsed, every: list[Any]) -> set[Var]:
    """The variables that one basic graph pattern has to itself: no other part reads or shows them."""
    if query.has_wildcard or any(node.name == "Aggregate_Count" and node.vars == "*" for node in every):
        return set()
    patterns = Counter(name for node in every if node.name == "BGP" for name in in_scope(node))
    read = {term for triple in query.template for term in triple}
    top = next((node for node in every if node.name == "Project"), None)
    for node in every:
        if node.name in ("values", "ServiceGraphPattern"):
            read |= in_scope(node)
        elif node.name != "BGP" and not (node is top and query.form in ("ask", "construct")):
            for child in node.values():
                read.update(
                    it for it in (child if isinstance(child, list) else [child]) if isinstance(it, Variable)
                )
    return {Var(str(name)) for name, number in patterns.items() if number == 1 and name not in read}
