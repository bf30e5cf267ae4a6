"""What follows about a name: from the kept hierarchies at once, and about individuals by asking."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import TypeAlias

from metalogic.atlas import topics
from metalogic.atlas.catalogue import Catalogue, is_own
from metalogic.atlas.mentions import Mentions, Said
from metalogic.atlas.topics import Topic
from metalogic.atlas.trees import Tree
from metalogic.results import Answers
from metalogic.session.state import Session
from metalogic.translator.model.sentences import Holds, Query, Var
from metalogic.translator.model.terms import OWL, RDF, RDFS, Term, Triple, is_helper

Found: TypeAlias = Iterator[tuple[Topic, Triple]]

_SYMMETRIC = (OWL.equivalentClass, OWL.equivalentProperty, OWL.disjointWith, OWL.sameAs, OWL.inverseOf)
_PASSED_DOWN = (
    OWL.FunctionalProperty,
    OWL.InverseFunctionalProperty,
    OWL.IrreflexiveProperty,
    OWL.AsymmetricProperty,
)
_ENDS = {RDFS.domain: topics.DOMAINS, RDFS.range: topics.RANGES}
_ONE, _OTHER = Var("X"), Var("Y")


class Schema:
    """Reads consequences off the hierarchies. A name inherits just what its ancestors state."""

    def __init__(self, catalogue: Catalogue, mentions: Mentions, classes: Tree, properties: Tree) -> None:
        self._catalogue, self._classes, self._properties = catalogue, classes, properties
        self._ends = {end: _grouped(mentions.pairs(end)) for end in _ENDS}
        self._inverses = _grouped(_both_ways(mentions.pairs(OWL.inverseOf)))
        self._disjoints = _grouped(_both_ways(mentions.pairs(OWL.disjointWith)))
        self._kinds = _grouped((name, kind) for kind in _PASSED_DOWN for name in mentions.members(kind))
        self._groups: defaultdict[Term, list[tuple[Term, ...]]] = defaultdict(list)
        """The lists of pairwise disjoint classes that each class is in."""
        for each in (each for part in mentions.parts for each in part.sentences):
            if isinstance(each, Holds) and isinstance(each.object, tuple) and self._is_disjointness(each):
                members = tuple(map(str, each.object))
                for member in members:
                    self._groups[member].append(members)

    def _is_disjointness(self, axiom: Holds) -> bool:
        return axiom.predicate == OWL.disjointUnionOf or self._catalogue.is_group(
            axiom, OWL.AllDisjointClasses
        )

    def about(self, name: Term) -> Found:
        for tree, inherited in ((self._classes, self._of_class), (self._properties, self._of_property)):
            if name in tree.taxonomy.unsatisfiable:
                yield topics.ABOVE[(triple := self.emptiness(name))[1]], triple
            elif name in tree.names:
                yield from self._in_order(tree, name)
                yield from inherited(name, [*tree.equivalents(name), *tree.ancestors(name)])

    def emptiness(self, name: Term) -> Triple:
        """What says that a class or a property is unsatisfiable."""
        if name in self._classes.taxonomy.unsatisfiable:
            return name, RDFS.subClassOf, OWL.Nothing
        is_data = "data property" in self._catalogue.kinds(name)
        return name, RDFS.subPropertyOf, OWL.bottomDataProperty if is_data else OWL.bottomObjectProperty

    def _in_order(self, tree: Tree, name: Term) -> Found:
        assert tree.stated is not None
        included, told, parents = tree.stated.included, tree.stated.told(name), tree.parents(name)
        for other in tree.equivalents(name):
            yield topics.EQUIVALENTS, (name, tree.stated.equivalent, other)
        if name in tree.taxonomy.universal and tree is self._classes:
            yield topics.EQUIVALENTS, (name, OWL.equivalentClass, OWL.Thing)
        for upper in tree.ancestors(name):
            if upper not in told:
                yield (
                    topics.ABOVE[included] if upper in parents else topics.ANCESTORS,
                    (name, included, upper),
                )
        for lower in tree.children(name):
            if tree.is_inferred(lower, name):
                yield topics.BELOW[included], (lower, included, name)

    def _of_class(self, name: Term, uppers: list[Term]) -> Found:
        stated = self._classes.stated
        assert stated is not None
        own = set(stated.told(name))
        for expression in (each for upper in uppers for each in stated.told(upper)):
            if is_helper(expression) and expression not in own:
                yield topics.INHERITED, (name, RDFS.subClassOf, expression)
        for upper in uppers:
            siblings = (each for group in self._groups.get(upper, ()) for each in group if each != upper)
            for other in self._catalogue.in_order({*self._disjoints.get(upper, ()), *siblings}):
                yield topics.DISJOINTS, (name, OWL.disjointWith, other)

    def _of_property(self, name: Term, uppers: list[Term]) -> Found:
        if any(map(self._catalogue.is_annotation, (name, *uppers))):
            return
        for upper in (name, *uppers):
            inverses = self._inverses.get(upper, ())
            for end, opposite in zip(_ENDS, reversed(_ENDS), strict=True):
                turned = (cls for inverse in inverses for cls in self._ends[opposite].get(inverse, ()))
                yield from (
                    (_ENDS[end], (name, end, cls)) for cls in (*self._ends[end].get(upper, ()), *turned)
                )
            yield from ((topics.KINDS, (name, RDF.type, kind)) for kind in self._kinds.get(upper, ()))


class Facts:
    """Asks the reasoner for a class's instances, a property's pairs, and all about an individual."""

    def __init__(self, session: Session, catalogue: Catalogue, classes: Tree) -> None:
        self._session, self._catalogue, self._classes = session, catalogue, classes
        self.answers: list[Answers] = []

    def about(self, name: Term) -> Found:
        catalogue = self._catalogue
        if name in catalogue.classes:
            yield from ((topics.INSTANCES, each) for each in self._matches(_ONE, RDF.type, name))
        if name in catalogue.properties and not catalogue.is_annotation(name):
            yield from ((topics.RELATES, each) for each in self._matches(_ONE, name, _OTHER))
        if name in catalogue.individuals or name[0] == "_":
            yield from self._types(name)
            for fact in self._matches(name, _ONE, _OTHER):
                if fact[1] == OWL.sameAs and fact[2] != name:
                    yield topics.SAME, fact
                elif is_own(fact[1]):
                    yield topics.FACTS, fact
            inward = self._matches(_ONE, _OTHER, name)
            yield from ((topics.POINTED_AT, fact) for fact in inward if is_own(fact[1]) and fact[0] != name)

    def _types(self, name: Term) -> Found:
        facts = [fact for fact in self._matches(name, RDF.type, _ONE) if is_own(fact[2])]
        broader = {upper for _, _, cls in facts for upper in self._classes.parents(cls)}
        return ((topics.BROADER_TYPES if fact[2] in broader else topics.TYPES, fact) for fact in facts)

    def _matches(self, *pattern: Term | Var) -> list[Triple]:
        variables = tuple(each for each in pattern if isinstance(each, Var))
        found = self._session.answers(Query(Holds(pattern[1], pattern[0], pattern[2]), variables))
        self.answers.append(found)
        rows = (row for row in found.rows if all(isinstance(value, str) for value in row))
        triples: list[Triple] = []
        for row in sorted(rows, key=lambda row: [self._catalogue.order(str(value)) for value in row]):
            values = iter(row)
            subject, predicate, value = (str(next(values) if each in variables else each) for each in pattern)
            triples.append((subject, predicate, value))
        return triples


def unstated(found: Found, stated: Collection[Said]) -> dict[Topic, list[Said]]:
    """Each once, under its topic, without those that are stated."""
    sorted_out: defaultdict[Topic, dict[Said, None]] = defaultdict(dict)
    for topic, triple in found:
        if triple not in stated and not (triple[1] in _SYMMETRIC and triple[::-1] in stated):
            sorted_out[topic][triple] = None
    return {topic: list(triples) for topic, triples in sorted_out.items()}


def _both_ways(pairs: Iterable[tuple[Term, Term]]) -> Iterator[tuple[Term, Term]]:
    return (turned for one, other in pairs for turned in ((one, other), (other, one)))


def _grouped(pairs: Iterable[tuple[Term, Term]]) -> Mapping[Term, list[Term]]:
    found: defaultdict[Term, list[Term]] = defaultdict(list)
    for key, value in pairs:
        found[key].append(value)
    return dict(found)
