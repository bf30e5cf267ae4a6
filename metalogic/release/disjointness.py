"""The disjoint classes, by asking the classifier about whole groups of classes at a time.

If the classes of two groups can all share a member, no two of them are disjoint. Otherwise the larger
group is halved. Neighbours in the hierarchy are grouped together, since they tend to behave alike.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache, reduce
from itertools import combinations
from operator import or_

from metalogic.classify.classifying import classify
from metalogic.classify.taxonomy import Taxonomy
from metalogic.results import LedgerEntry, Status, Verdict
from metalogic.session.state import Session
from metalogic.translator.languages import Parsed
from metalogic.translator.model.sentences import Holds, Sentence
from metalogic.translator.model.terms import OWL, RDFS, Term
from metalogic.translator.store.ontology import Ontology

_MOST_TESTS = 300_000
_BATCH = 5_000

_Task = tuple[range, range]


def disjoint_pairs(
    session: Session, classes: Taxonomy, heed: Callable[[Verdict], object]
) -> Iterator[tuple[Term, Term]]:
    """The most general pairs: those that are not disjoint just because a superclass of one is."""
    search = _Search(classes)
    for pair in stated_pairs(session.ontology):
        search.separate(*pair)
    everything = range(len(search.names))
    tasks, count = search.untangled([(everything, everything)] if everything else []), 0
    while tasks:
        tasks.sort(key=lambda task: -len(task[0]) - len(task[1]))
        batch, tasks = tasks[:_BATCH], tasks[_BATCH:]
        if (count := count + len(batch)) > _MOST_TESTS:
            gap = LedgerEntry("limit", "disjointness", f"it takes more than {_MOST_TESTS:,} tests")
            heed(Verdict(Status.UNKNOWN, False, (gap,)))
            break
        probes = {f"<urn:metalogic:probe:{number}>": task for number, task in enumerate(batch)}
        axioms: list[tuple[Sentence, int]] = [
            (Holds(RDFS.subClassOf, probe, name), 0)
            for probe, task in probes.items()
            for name in search.lowest(task)
        ]
        with session.scope(Parsed(sentences=axioms)):
            heed(found := classify(session))
        for one, other in (probes[name] for name in found.classes.unsatisfiable if name in probes):
            if len(one) == len(other) == 1:
                search.separate(search.names[one[0]], search.names[other[0]])
            else:
                tasks += _halves(one, other)
        tasks = [] if any(gap.use == "limit" for gap in found.gaps) else search.untangled(tasks)
    return search.most_general()


def stated_pairs(ontology: Ontology) -> Iterator[tuple[Term, Term]]:
    yield from ontology.pairs(OWL.disjointWith)
    for fact in (each for part in ontology.parts for each in part.sentences):
        if isinstance(fact, Holds) and isinstance(fact.object, tuple):
            kinds = [each.object for each in ontology.definitions.get(str(fact.subject), ())]
            if fact.predicate == OWL.disjointUnionOf or kinds == [OWL.AllDisjointClasses]:
                yield from combinations(map(str, fact.object), 2)


def _halves(one: range, other: range) -> list[_Task]:
    if len(one) < len(other):
        one, other = other, one
    left, right = one[: len(one) // 2], one[len(one) // 2 :]
    return [(left, left), (left, right), (right, right)] if one == other else [(left, other), (right, other)]


class _Search:
    """Sets of classes are bit masks over `names`."""

    def __init__(self, classes: Taxonomy) -> None:
        self._classes = classes
        self._places: dict[Term, int] = {}
        pending = [name for name, parents in classes.parents.items() if not parents]
        while pending:
            if (name := pending.pop()) not in self._places:
                self._places[name] = len(self._places)
                pending += classes.children[name]
        self.names = list(self._places)
        self._apart = [0] * len(self.names)
        self._below = cache(self._all_below)

    def _all_below(self, name: Term) -> tuple[list[int], int]:
        found = {name, *self._classes.equivalents[name]}
        pending = list(found)
        for each in pending:
            fresh = set(self._classes.children[each]) - found
            found |= fresh
            pending += fresh
        places = [self._places[each] for each in found]
        return places, sum(1 << place for place in places)

    def separate(self, one: Term, other: Term) -> None:
        if one in self._places and other in self._places and not self._are_apart(one, other):
            for lower, upper in ((one, other), (other, one)):
                mask = self._below(upper)[1]
                for place in self._below(lower)[0]:
                    self._apart[place] |= mask

    def _are_apart(self, one: Term, other: Term) -> bool:
        return bool(self._apart[self._places[one]] >> self._places[other] & 1)

    def untangled(self, tasks: list[_Task]) -> list[_Task]:
        """The unsettled tasks, split until no pair in one is known to be disjoint."""

        @cache
        def summary(group: range) -> tuple[int, int, int]:
            """Its members, what is apart from some of them, and what is apart from all."""
            masks = self._apart[group.start : group.stop]
            return (1 << group.stop) - (1 << group.start), reduce(or_, masks), reduce(int.__and__, masks)

        ready = []
        while tasks:
            one, other = tasks.pop()
            (first, from_some, from_all), (second, from_others, _) = summary(one), summary(other)
            if from_all & second == second or (one == other and len(one) == 1):
                continue
            if (from_some | from_others) & (first | second):
                tasks += _halves(one, other)
            else:
                ready.append((one, other))
        return ready

    def lowest(self, task: _Task) -> set[Term]:
        names = {self.names[place] for group in task for place in group}
        return names.difference(*(self._classes.parents[name] for name in names))

    def most_general(self) -> Iterator[tuple[Term, Term]]:
        parents = self._classes.parents
        for name, place in self._places.items():
            own = self._apart[place] & ~reduce(
                or_, (self._apart[self._places[each]] for each in parents[name]), 0
            )
            while own:
                other = self.names[own.bit_length() - 1]
                own ^= 1 << own.bit_length() - 1
                if name < other and not any(self._are_apart(name, each) for each in parents[other]):
                    yield name, other
