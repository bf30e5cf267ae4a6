"""A graph that basic graph patterns are matched against."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TypeAlias

from metalogic.results import LedgerEntry
from metalogic.sparql.bounds import Bounds
from metalogic.sparql.graphs.paths import Edges, Walker
from metalogic.sparql.joins import Values
from metalogic.sparql.stopping import check_time
from metalogic.sparql.syntax.algebra import Basic, Node, Row, TriplePattern, is_anonymous
from metalogic.translator.model.sentences import Holds, Var
from metalogic.translator.model.terms import Term

Seeds: TypeAlias = dict[str, frozenset[Term]]
"""The only values of some variables that the rest of the query can use. Others may be left out."""

EVERY_ROW = 1 << 60
"""A limit that cuts nothing off, but asks for the order that limits have."""


def atoms_of(pattern: Basic) -> list[Holds]:
    return [
        Holds(verb, subject, value) for subject, verb, value in pattern.triples if not isinstance(verb, Node)
    ]


def paths_of(pattern: Basic) -> list[TriplePattern]:
    return [triple for triple in pattern.triples if isinstance(triple.predicate, Node)]


class Source(ABC):
    def __init__(self, values: Values) -> None:
        self.values = values
        self._met: dict[LedgerEntry, None] = {}
        """The gaps of the pattern in hand."""
        self._walker = Walker(self._edges, values)

    @abstractmethod
    def _solutions(self, pattern: Basic, fixed: Row, seeds: Seeds, limit: int | None) -> Iterable[Row]:
        """The solutions of the pattern's atoms that agree with `fixed`. `limit` of them will do."""

    @abstractmethod
    def _edges(self, predicate: Term | None, forward: bool) -> Edges:
        """The triples of one property, or of all."""

    @abstractmethod
    def _has_node(self, term: Term) -> bool:
        """Whether a path of length zero joins the term to itself."""

    def _may_be(self, end: Term | Var, term: Term) -> bool:
        return True

    def match(self, pattern: Basic, fixed: Row, seeds: Seeds, limit: int | None = None) -> Bounds:
        """The solutions that agree with `fixed`. Each way of matching the blank nodes counts."""
        self._met, pending = {}, paths_of(pattern)
        rows = self._solutions(pattern, fixed, seeds, None if pending else limit)
        ends = (end for triple in pattern.triples if triple not in pending for end in triple)
        known = {*fixed, *seeds, *(end.name for end in ends if isinstance(end, Var))}
        while pending:
            pending.sort(
                key=lambda triple: sum(isinstance(end, Var) and end.name not in known for end in triple)
            )
            rows = self._along(triple := pending.pop(0), rows, fixed, seeds)
            known.update(end.name for end in triple if isinstance(end, Var))
        found = list(islice(rows, limit and min(limit, EVERY_ROW)))
        if blanks := {name for name in pattern.mentioned if is_anonymous(Var(name))}:
            found = [{name: row[name] for name in row if name not in blanks} for row in found]
        return Bounds(found, tuple(self._met))

    def _along(self, triple: TriplePattern, rows: Iterable[Row], fixed: Row, seeds: Seeds) -> Iterator[Row]:
        is_open = all(
            isinstance(end, Var) and end.name not in fixed for end in (triple.subject, triple.object)
        )
        for row in rows:
            check_time()
            for more in self._walked(triple, fixed | row, seeds, is_open):
                yield more | row

    def _walked(self, triple: TriplePattern, row: Row, seeds: Seeds, is_open: bool) -> Iterator[Row]:
        """Between two variables, a path `is_open`, and starts only from the nodes of the graph."""

        def value(end: Term | Var) -> Term | None:
            return row.get(end.name) if isinstance(end, Var) else end

        def narrowness(end: Term | Var) -> int:
            return 2 if value(end) else isinstance(end, Var) and end.name in seeds

        near, path, far = triple
        assert not isinstance(path, Var)
        key = self.values.key
        if not (forward := narrowness(near) >= narrowness(far)):
            near, far = far, near
        if given := value(near):
            starts = [given]
        elif isinstance(near, Var) and near.name in seeds:
            starts = list({key(term): term for term in sorted(seeds[near.name])}.values())
        else:
            starts, is_open = self._walker.starts(path), False
        for start in starts:
            if self._may_be(near, start) and (not is_open or self._has_node(start)):
                wanted = start if near == far else value(far)
                for end in self._walker.ends(path, start, forward):
                    if key(end) == key(wanted) if wanted else self._may_be(far, end):
                        yield {
                            it.name: term for it, term in ((far, end), (near, start)) if isinstance(it, Var)
                        }
