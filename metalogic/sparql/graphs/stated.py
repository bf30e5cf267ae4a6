"""The graph of the stated triples, matched term by term. It needs no reasoner."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias
from weakref import WeakKeyDictionary

from metalogic.results import LedgerEntry
from metalogic.sparql.graphs.paths import Edges
from metalogic.sparql.graphs.source import Seeds, Source, atoms_of
from metalogic.sparql.joins import Values
from metalogic.sparql.stopping import check_time
from metalogic.sparql.syntax.algebra import Basic, Row
from metalogic.translator.model.sentences import Var
from metalogic.translator.model.terms import Term, Triple
from metalogic.translator.store.ontology import Ontology
from metalogic.translator.writing.as_stated import stated_triples

_Step: TypeAlias = tuple[Term | Var, Term | Var, Term | Var]
_BETWEEN_CHECKS = 4096


class _Triples:
    """Each triple once. An index is built when it is first used."""

    def __init__(self, triples: Iterable[Triple]) -> None:
        self.pairs: defaultdict[Term, dict[tuple[Term, Term], None]] = defaultdict(dict)
        for number, (subject, predicate, value) in enumerate(triples):
            self.pairs[predicate][subject, value] = None
            if not number % _BETWEEN_CHECKS:
                check_time()
        self._indexes: dict[tuple[Term | None, bool], Edges] = {}

    def edges(self, predicate: Term | None, forward: bool) -> Edges:
        if (predicate, forward) not in self._indexes:
            index: dict[Term, list[tuple[Term, Term]]] = {}
            for subject, each, value in self.matching(None, predicate, None):
                near, far = (subject, value) if forward else (value, subject)
                index.setdefault(near, []).append((each, far))
            self._indexes[predicate, forward] = index
        return self._indexes[predicate, forward]

    def matching(self, subject: Term | None, predicate: Term | None, value: Term | None) -> Iterable[Triple]:
        if subject and predicate and value:
            return [(subject, predicate, value)] * ((subject, value) in self.pairs.get(predicate, ()))
        if subject:
            edges = self.edges(predicate, True).get(subject, ())
            return [(subject, each, far) for each, far in edges if value in (None, far)]
        if value:
            return [(far, each, value) for each, far in self.edges(predicate, False).get(value, ())]
        predicates = [predicate] if predicate else self.pairs
        return ((one, each, other) for each in predicates for one, other in self.pairs.get(each, ()))


_KEPT: WeakKeyDictionary[Ontology, tuple[list[object], _Triples]] = WeakKeyDictionary()


def _triples_of(ontology: Ontology) -> _Triples:
    """They are kept until the ontology changes."""
    marks: list[object] = [each for part in ontology.parts for each in (part, part.at_hand, part.sentences)]
    if ontology not in _KEPT or list(map(id, _KEPT[ontology][0])) != list(map(id, marks)):
        _KEPT[ontology] = marks, _Triples(stated_triples(ontology))
    return _KEPT[ontology][1]


class StatedGraph(Source):
    def __init__(self, ontology: Ontology) -> None:
        super().__init__(Values())
        self._triples = _triples_of(ontology)
        unread = (notice for part in ontology.parts if part.document for notice in part.document.unread)
        self._gaps = [
            LedgerEntry("ignored", "a part of the input", each.cause, each.place) for each in unread
        ]
        self._plans: dict[tuple[Basic, frozenset[str]], list[_Step]] = {}

    def _solutions(self, pattern: Basic, fixed: Row, seeds: Seeds, limit: int | None) -> Iterator[Row]:
        self._met.update(dict.fromkeys(self._gaps if pattern.triples else ()))
        steps = [(atom.subject, atom.predicate, atom.object) for atom in atoms_of(pattern)]
        names = [each.name for step in steps for each in step if isinstance(each, Var)]
        starts = [{name: fixed[name] for name in names if name in fixed}]
        if not starts[0] and (seeded := next((name for name in names if name in seeds), None)):
            starts = [{seeded: term} for term in sorted(seeds[seeded])]
        for start in starts:
            if (key := (pattern, frozenset(start))) not in self._plans:
                self._plans[key] = self._planned(steps, set(start))  # type: ignore[arg-type]
            yield from self._joined(self._plans[key], start)

    def _planned(self, steps: list[_Step], known: set[str]) -> list[_Step]:
        """Next is always the step that promises the fewest triples for a row."""

        def spread(step: _Step) -> float:
            subject, predicate, value = (each if isinstance(each, str) else None for each in step)
            has_subject, _, has_value = (isinstance(each, str) or each.name in known for each in step)
            if has_subject and has_value:
                return 0
            if subject or value:
                return len(self._triples.edges(predicate, bool(subject)).get(subject or value or "", ()))
            pairs = self._triples.pairs
            size = len(pairs.get(predicate, ())) if predicate else sum(map(len, pairs.values()))
            return (
                size / (len(self._triples.edges(predicate, has_subject)) or 1)
                if has_subject or has_value
                else size
            )

        pending, plan = list(steps), []
        while pending:
            pending.remove(step := min(pending, key=spread))
            plan.append(step)
            known.update(each.name for each in step if isinstance(each, Var))
        return plan

    def _joined(self, plan: Sequence[_Step], start: Row) -> Iterator[Row]:
        """Depth first, so that no more rows are made than are taken."""
        pending, work = [iter([start])], 0
        while pending:
            if not (work := (work + 1) % _BETWEEN_CHECKS):
                check_time()
            if (row := next(pending[-1], None)) is None:
                pending.pop()
            elif len(pending) > len(plan):
                yield row
            else:
                pending.append(self._extended(plan[len(pending) - 1], row))

    def _extended(self, step: _Step, row: Row) -> Iterator[Row]:
        given = [row.get(each.name) if isinstance(each, Var) else each for each in step]
        free = [
            (each.name, index)
            for index, each in enumerate(step)
            if isinstance(each, Var) and not given[index]
        ]
        for triple in self._triples.matching(*given):
            more = {name: triple[index] for name, index in free}
            if len(more) == len(free) or all(more[name] == triple[index] for name, index in free):
                yield row | more

    def _edges(self, predicate: Term | None, forward: bool) -> Edges:
        return self._triples.edges(predicate, forward)

    def _has_node(self, term: Term) -> bool:
        return term in self._edges(None, True) or term in self._edges(None, False)
