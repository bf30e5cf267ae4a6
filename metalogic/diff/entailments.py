"""What one version is known to entail of its names: the two hierarchies, and the types of individuals."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator
from functools import cache
from typing import NamedTuple

from metalogic.classify.hierarchy import BOTTOM_PROPERTIES, TOP_PROPERTIES, Hierarchy
from metalogic.classify.taxonomy import Taxonomy
from metalogic.diff.results import ChangeKind
from metalogic.results import LedgerEntry, Verdict
from metalogic.session.state import Session
from metalogic.translator.languages.w3c import is_reserved
from metalogic.translator.model.sentences import Holds, Query, Var
from metalogic.translator.model.terms import MO, OWL, RDF, RDFS, Term, is_iri
from metalogic.translator.modules.units import CHARACTERISTICS, DESCRIBING, KINDS, RELATING
from metalogic.translator.store.ontology import Ontology

_MEMBER, _CLASS = Var("X"), Var("C")
_OF_SCHEMA = (RELATING | DESCRIBING | {OWL.imports, OWL.versionIRI}) - {OWL.hasValue, OWL.oneOf}


class Entailment(NamedTuple):
    kind: ChangeKind
    subject: Term
    object: Term

    @property
    def fact(self) -> Holds:
        relation = {"type": RDF.type, "subproperty": RDFS.subPropertyOf}.get(self.kind, RDFS.subClassOf)
        return Holds(relation, self.subject, self.object)


class Entailments:
    """With `gaps`, more may hold. `idle` are the properties that only annotate."""

    def __init__(self, session: Session, hierarchy: Hierarchy, idle: Collection[Term]) -> None:
        self.hierarchy = hierarchy
        self.clash: Verdict | None = hierarchy if hierarchy.clashes else None
        """The reply that found a clash, if any did."""
        self.gaps: dict[str, tuple[LedgerEntry, ...]] = dict.fromkeys(
            ("unsatisfiable", "subclass", "subproperty", "type"), hierarchy.gaps
        )
        self._classes, self._properties = _Order(hierarchy.classes), _Order(hierarchy.properties)
        self._types: defaultdict[Term, set[Term]] = defaultdict(set)
        if not hierarchy.clashes and _may_have_individuals(session.ontology, idle):
            self._find_types(session)

    def _find_types(self, session: Session) -> None:
        answers = session.own_answers(Query(Holds(RDF.type, _MEMBER, _CLASS), (_MEMBER, _CLASS)))
        self.gaps["type"] += answers.gaps
        self.clash = answers if answers.clashes else None
        for member, cls in answers.rows:
            if isinstance(member, str) and isinstance(cls, str) and is_iri(member) and _is_own(cls):
                self._types[member].add(cls)

    def beyond(self, other: Entailments, closure: bool) -> Iterator[Entailment]:
        """What is found here and not there: all of the `closure`, or only the direct steps."""
        classes, properties = self.hierarchy.classes, self.hierarchy.properties
        for name in classes.unsatisfiable:
            if not other._classes.has(name, OWL.Nothing):
                yield Entailment("unsatisfiable", name, OWL.Nothing)
        for pair in self._classes.beyond(other._classes, closure, lambda _: OWL.Thing):
            yield Entailment("subclass", *pair)
        data = {name for name, kind in self.hierarchy.property_kinds.items() if kind == OWL.DatatypeProperty}
        for name in properties.unsatisfiable:
            if not other._properties.has(name, OWL.Nothing):
                yield Entailment("subproperty", name, BOTTOM_PROPERTIES[name in data])
        for pair in self._properties.beyond(
            other._properties, closure, lambda name: TOP_PROPERTIES[name in data]
        ):
            yield Entailment("subproperty", *pair)
        for member, types in sorted(self._types.items()):
            if new := types.difference(other._types.get(member, ()), other.hierarchy.classes.universal):
                implied = () if closure else set().union(*map(self._classes.ancestors, types))
                yield from (Entailment("type", member, cls) for cls in sorted(new.difference(implied)))


class _Order:
    def __init__(self, taxonomy: Taxonomy) -> None:
        self._taxonomy = taxonomy
        self._empty, self._universal = set(taxonomy.unsatisfiable), set(taxonomy.universal)
        self.ancestors = cache(lambda name: set(taxonomy.ancestors(name) if name in taxonomy.parents else ()))

    def has(self, lower: Term, upper: Term) -> bool:
        """Everything is above what is empty, and a name that it lacks is only below what is universal."""
        if lower in self._empty or upper in self._universal:
            return True
        return upper in self._taxonomy.equivalents.get(lower, ()) or upper in self.ancestors(lower)

    def beyond(
        self, other: _Order, closure: bool, top: Callable[[Term], Term]
    ) -> Iterator[tuple[Term, Term]]:
        own, theirs = self._taxonomy, other._taxonomy
        yield from ((top(name), name) for name in own.universal if name not in other._universal)
        for name, parents in own.parents.items():
            equivalents = own.equivalents[name]
            if closure or (parents, equivalents) != (theirs.parents.get(name), theirs.equivalents.get(name)):
                above = sorted((*(own.ancestors(name) if closure else parents), *equivalents))
                yield from ((name, upper) for upper in above if not other.has(name, upper))


def _is_own(cls: Term) -> bool:
    return is_iri(cls) and not is_reserved(cls) and cls not in MO


def _may_have_individuals(ontology: Ontology, idle: Collection[Term]) -> bool:
    """False only for a pure schema, where a question about types would cost much and find nothing."""

    def is_schema(predicate: object, value: object) -> bool:
        if predicate == RDF.type:
            return value in KINDS or value in CHARACTERISTICS
        return predicate in _OF_SCHEMA or predicate in idle

    for part in ontology.parts:
        if not (
            all(is_schema(*block.key) for block in part.at_hand)
            and all(
                isinstance(each, Holds) and is_schema(each.predicate, each.object) for each in part.sentences
            )
            and all(name in idle for each in part.deferred for name in each.asserts)
        ):
            return True
    facts = (fact for facts in ontology.definitions.values() for fact in facts)
    return any(
        fact.predicate in (OWL.hasValue, OWL.oneOf) or fact.object == OWL.AllDifferent for fact in facts
    )
