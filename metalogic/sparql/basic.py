"""One basic graph pattern of a query: what goes to the reasoner, and the paths that are joined to it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

from rdflib.paths import Path

from metalogic.sparql.joins import Table, Values
from metalogic.sparql.matching import LIST_PREDICATES, Matcher, structural
from metalogic.sparql.paths import Walker, flattened, is_structural
from metalogic.sparql.patterns import (
    Row,
    Seeds,
    argument,
    is_anonymous,
    variables,
    with_expressions,
    with_lists,
)
from metalogic.translator.model.expressions import Definitions
from metalogic.translator.model.sentences import Holds, Var
from metalogic.translator.model.terms import Term, is_iri


class _PathPattern(NamedTuple):
    subject: Term | Var
    path: Any
    object: Term | Var


class Source:
    """A graph that patterns are matched against."""

    def __init__(self, matcher: Matcher, values: Values) -> None:
        self.matcher, self.values, self.walker = matcher, values, Walker(matcher, values)
        self.tables: dict[int, Table] = {}


class BasicPattern:
    """Its blank nodes and the `existential` variables need no names, unless that is None."""

    def __init__(self, triples: list[Any], existential: set[Var] | None) -> None:
        atoms, self._paths = [], []
        for subject, predicate, value in (each for triple in triples for each in flattened(*triple)):
            if isinstance(predicate, Path):
                self._paths.append(_PathPattern(argument(subject), predicate, argument(value)))
            else:
                atoms.append(Holds(argument(predicate), argument(subject), argument(value)))
        on_paths = {end for each in self._paths for end in variables(each.subject, each.object)}
        self._definitions: Definitions = {}
        atoms = with_expressions(with_lists(atoms), self._definitions, on_paths)
        self._cells = [atom for atom in atoms if atom.predicate in LIST_PREDICATES]
        self._atoms = [atom for atom in atoms if atom.predicate not in LIST_PREDICATES]
        self.opened = structural(atoms).union(
            *(variables(each.subject, each.object) for each in self._paths if is_structural(each.path))
        )
        self._hidden: frozenset[Var] = frozenset()
        if existential is not None:
            free = set(variables(*self._atoms)).difference(on_paths, variables(*self._cells))
            self._hidden = frozenset(each for each in free if is_anonymous(each) or each in existential)
        self._blanks = {each.name for each in (*variables(*atoms), *on_paths) if is_anonymous(each)}

    def rows(self, source: Source, fixed: Row, seeds: Seeds) -> list[Row]:
        """The solutions that agree with `fixed`. Each way of matching the blank nodes counts."""
        seeds = {name: values for name, values in seeds.items() if Var(name) not in self._hidden}
        rows = self._agreeing(
            source, source.matcher.rows(self._atoms, seeds, self._definitions, self._hidden), fixed
        )
        for atom in self._cells:
            cells = source.matcher.rows([atom])
            rows = [row | more for row in rows for more in self._agreeing(source, cells, fixed | row)]
        pending = list(self._paths)
        while pending and rows:
            known = {*rows[0], *fixed, *seeds}
            pending.sort(key=lambda each: sum(end.name not in known for end in variables(each[0], each[2])))
            pattern = pending.pop(0)
            rows = [row | more for row in rows for more in _walked(pattern, source, fixed | row, seeds)]
        if self._blanks:
            return [{name: row[name] for name in row if name not in self._blanks} for row in rows]
        return rows

    @staticmethod
    def _agreeing(source: Source, rows: list[Row], fixed: Row) -> list[Row]:
        if not fixed:
            return rows
        if id(rows) not in source.tables:
            source.tables[id(rows)] = Table(rows, source.values)
        return list(source.tables[id(rows)].compatible(fixed))


def _walked(pattern: _PathPattern, source: Source, row: Row, seeds: Seeds) -> Iterator[Row]:
    def value(end: Term | Var) -> Term | None:
        return row.get(end.name) if isinstance(end, Var) else end

    def certainty(end: Term | Var) -> int:
        return 2 if value(end) else isinstance(end, Var) and end.name in seeds

    near, path, far = pattern
    walker, key = source.walker, source.values.key
    if not (forward := certainty(near) >= certainty(far)):
        near, far = far, near
    if given := value(near):
        starts = [given]
    elif isinstance(near, Var) and near.name in seeds:
        names = source.matcher.session.ontology.names()
        seeded = {key(term): term for term in sorted(seeds[near.name])}.values()
        starts = [
            term
            for term in seeded
            if not is_iri(term) or term in names or _leaves(walker, path, term, forward)
        ]
    else:
        starts = walker.starts(path)
    for start in starts:
        wanted = start if near == far else value(far)
        for end in walker.ends(path, start, forward) if walker.may_be(near, start) else ():
            if key(end) == key(wanted) if wanted else walker.may_be(far, end):
                yield {it.name: term for it, term in ((far, end), (near, start)) if isinstance(it, Var)}


def _leaves(walker: Walker, path: Any, start: Term, forward: bool) -> bool:
    """A path of length zero joins only the nodes of the graph, which a name that leads elsewhere is."""
    return any(end != start for end in walker.ends(path, start, forward))
