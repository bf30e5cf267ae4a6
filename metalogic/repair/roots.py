"""Which unsatisfiable classes have a fault of their own, and which only inherit one.

A root has a justification under which no other class is unsatisfiable. The terms are those of Kalyanpur,
Parsia, Sirin and Hendler, "Debugging Unsatisfiable Classes in OWL Ontologies".
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from graphlib import CycleError, TopologicalSorter

from metalogic.classify.classifying import classify
from metalogic.explain.justifications import Justifier, OutOfTimeError, holding_only
from metalogic.session.state import Session
from metalogic.translator.model.expressions import Definitions, names_in
from metalogic.translator.model.sentences import Holds, Sentence
from metalogic.translator.model.terms import OWL, RDFS, Term


def emptiness(session: Session, name: Term) -> Justifier:
    return Justifier(session, Holds(RDFS.subClassOf, name, OWL.Nothing))


class Tracing:
    """`roots` has a justification of each root, and `sources` the roots that each class goes back to."""

    def __init__(self, session: Session, unsatisfiable: Collection[Term]) -> None:
        self._session, self._definitions = session, session.ontology.definitions
        self.roots: dict[Term, list[Sentence]] = {}
        self.sources: dict[Term, set[Term]] = {}
        self._cut: set[Term] = set()
        axioms = list(dict.fromkeys(session.modules.module(unsatisfiable).axioms()))
        left = set(unsatisfiable)
        while left:
            for name, sources in self._traced(left, axioms).items():
                self.sources.setdefault(name, set()).update(sources)
            if self._cut == self.roots.keys() or not (left := left - self.roots.keys()):
                break
            # What stays unsatisfiable with the roots out of the way has another fault besides.
            self._cut = set(self.roots)
            axioms = list(filter(self._is_kept, axioms))
            with holding_only(session, axioms) as scratch:
                left.intersection_update(classify(scratch).classes.unsatisfiable)

    def _is_kept(self, axiom: Sentence) -> bool:
        return not self._cut or self._cut.isdisjoint(names_in(axiom, self._definitions))

    def _traced(self, classes: set[Term], axioms: Sequence[Sentence]) -> dict[Term, set[Term]]:
        needs = _told_needs(classes, axioms, self._definitions)
        sources: dict[Term, set[Term]] = {}
        for name in _needed_first(needs):
            if inherited := set[Term]().union(*(sources.get(other, ()) for other in needs[name])):
                sources.setdefault(name, inherited)
            elif name not in sources:
                try:
                    path = self._path_to_root(name, classes, sources)
                except OutOfTimeError:
                    continue
                sources |= {each: sources.get(path[-1], {path[-1]}) for each in path}
        return sources

    def _path_to_root(self, name: Term, classes: set[Term], traced: Collection[Term]) -> list[Term]:
        """Each class is unsatisfiable by axioms that the one before needs. The last is a root, or traced."""
        justifier = emptiness(self._session, name)
        _, found = justifier.search(list(filter(self._is_kept, justifier.pool())))
        if not found:
            return []
        path, axioms = [name], found[0]
        while True:
            named = classes.intersection(set[Term]().union(*(names_in(a, self._definitions) for a in axioms)))
            for other in sorted(named.difference(path), key=lambda each: (each not in traced, each)):
                if (justifier := emptiness(self._session, other)).suffices(axioms):
                    path.append(other)
                    if other in traced:
                        return path
                    axioms = justifier.minimal(axioms)
                    break
            else:
                self.roots[path[-1]] = axioms
                return path


def _told_needs(
    classes: set[Term], axioms: Sequence[Sentence], definitions: Definitions
) -> dict[Term, set[Term]]:
    """For each class, the others that must have a member if it has one, as one axiom shows."""
    above = defaultdict(list)
    for axiom in axioms:
        match axiom:
            case Holds(RDFS.subClassOf, str(lower), str(upper)):
                above[lower].append(upper)
            case Holds(OWL.equivalentClass, str(one), str(other)):
                above[one].append(other)
                above[other].append(one)
            case Holds(OWL.intersectionOf, str(whole), tuple(parts)):
                above[whole] += map(str, parts)
    return {name: classes.intersection(_inhabited(above[name], definitions)) - {name} for name in classes}


def _inhabited(classes: Sequence[Term], definitions: Definitions) -> Iterator[Term]:
    """The classes, their conjuncts and the fillers of their existentials."""
    pending, seen = list(classes), set(classes)
    while pending:
        yield (name := pending.pop())
        for fact in definitions.get(name, ()):
            if fact.predicate in (OWL.someValuesFrom, OWL.intersectionOf):
                parts = set(map(str, fact.object if isinstance(fact.object, tuple) else (fact.object,)))
                pending += parts - seen
                seen |= parts


def _needed_first(needs: Mapping[Term, set[Term]]) -> list[Term]:
    """The classes, each after those that it needs. Those on a circle, or after one, come last."""
    sorter = TopologicalSorter({name: needs[name] for name in sorted(needs)})
    with suppress(CycleError):
        sorter.prepare()
    ordered: list[Term] = []
    while ready := sorted(sorter.get_ready()):
        ordered += ready
        sorter.done(*ready)
    return [*ordered, *sorted(needs.keys() - ordered)]
