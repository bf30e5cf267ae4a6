"""What each name is. OWL 2 DL wants all declared, so those that the input leaves open are told by use."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection

from ..languages.w3c import is_reserved
from ..metaview.kinds import ANNOTATING
from ..model.expressions import Definitions, is_data, terms_of, uninverted
from ..model.sentences import Argument, Holds, Neg, Sentence
from ..model.terms import OWL, RDF, RDFS, Term, is_iri, is_literal, literal_parts
from ..model.vocabulary import is_builtin_datatype

OBJECT, DATA, ANNOTATION = OWL.ObjectProperty, OWL.DatatypeProperty, OWL.AnnotationProperty
CHARACTERISTICS = frozenset(
    OWL[f"{name}Property"]
    for name in ("InverseFunctional", "Reflexive", "Irreflexive", "Symmetric", "Asymmetric", "Transitive")
)
"""Those that only an object property can have."""
RELATING = (RDFS.subPropertyOf, OWL.equivalentProperty, OWL.propertyDisjointWith)
FILLERS = (OWL.someValuesFrom, OWL.allValuesFrom, OWL.hasValue, OWL.onClass, OWL.onDataRange)

_BUILT_IN = {
    **dict.fromkeys((OWL.topObjectProperty, OWL.bottomObjectProperty), OBJECT),
    **dict.fromkeys((OWL.topDataProperty, OWL.bottomDataProperty), DATA),
    **dict.fromkeys(ANNOTATING, ANNOTATION),
}
_NOT_INDIVIDUALS = (OWL.Class, RDFS.Class, OWL.Ontology, RDF.Property, OBJECT, DATA, ANNOTATION)


class NotCarriedError(Exception):
    """OWL 2 DL has no form for the axiom. The argument says why."""


class Signature:
    """Each property has one kind: the declared one, or else the one that its first telling use shows."""

    def __init__(self, sentences: Collection[Sentence], definitions: Definitions) -> None:
        self._definitions = definitions
        atoms = (each.atom if isinstance(each, Neg) else each for each in sentences)
        facts = [uninverted(atom, definitions) for atom in atoms if isinstance(atom, Holds)]
        members: defaultdict[Argument, set[Argument]] = defaultdict(set)
        for fact in facts:
            if fact.predicate == RDF.type:
                members[fact.object].add(fact.subject)
        self._datatypes = members[RDFS.Datatype] | members[OWL.DataRange]
        self._datatypes |= {
            literal_parts(term).datatype or RDFS.Literal
            for term in terms_of(tuple(fact.object for fact in facts))
            if is_literal(term)
        }
        self._classes = members[OWL.Class] - self._datatypes
        self._kinds: dict[Argument, Term] = {
            name: kind for kind in (ANNOTATION, DATA, OBJECT) for name in members[kind]
        }
        self._kinds.update(_BUILT_IN.items())
        self._tell_by_schema([*facts, *(fact for parts in definitions.values() for fact in parts)])
        self._tell_by_values(facts, set().union(*(members[kind] for kind in _NOT_INDIVIDUALS)))
        self._spread(facts)

    def kind(self, name: Argument, default: Term = OBJECT) -> Term:
        """OBJECT, DATA or ANNOTATION. A property that nothing tells takes the default from now on."""
        return self._kinds.setdefault(name, default)

    def is_class(self, term: Argument) -> bool:
        return term in self._classes

    def is_data(self, term: Argument) -> bool:
        """Whether it is a literal or a data range."""
        if not isinstance(term, str):
            return False
        if term in self._datatypes or is_builtin_datatype(term) or is_data(term, self._definitions):
            return True
        return any(
            fact.predicate in (OWL.unionOf, OWL.intersectionOf)
            and not self._datatypes.isdisjoint(terms_of(fact.object))
            for fact in self._definitions.get(term, ())
        )

    def _tell_by_schema(self, facts: list[Holds]) -> None:
        restricted = {fact.subject: fact.object for fact in facts if fact.predicate == OWL.onProperty}
        for fact in facts:
            predicate, subject, value = fact.predicate, fact.subject, fact.object
            if predicate in (OWL.inverseOf, OWL.propertyChainAxiom):
                for name in terms_of((subject, value)):
                    self.kind(name)
            elif predicate == RDF.type and value in CHARACTERISTICS:
                self.kind(subject)
            elif predicate == RDFS.range or (predicate in FILLERS and subject in restricted):
                self.kind(restricted.get(subject, subject), DATA if self.is_data(value) else OBJECT)

    def _tell_by_values(self, facts: list[Holds], entities: set[Argument]) -> None:
        """A property that is used only on classes, properties and headers annotates them."""
        in_schema = {fact.object for parts in self._definitions.values() for fact in parts}
        in_schema |= {fact.subject for fact in facts if fact.predicate == RDFS.domain}
        uses = [fact for fact in facts if not is_reserved(str(fact.predicate))]
        for fact in uses:
            if fact.subject not in entities or fact.predicate in in_schema:
                self.kind(fact.predicate, DATA if is_literal(str(fact.object)) else OBJECT)
        for fact in uses:
            self.kind(fact.predicate, ANNOTATION)

    def _spread(self, facts: list[Holds]) -> None:
        linked: defaultdict[Argument, list[Argument]] = defaultdict(list)
        for fact in facts:
            if fact.predicate in RELATING:
                linked[fact.subject].append(fact.object)
                linked[fact.object].append(fact.subject)
        told = [name for name in linked if name in self._kinds]
        for name in told:
            for other in linked[name]:
                if other not in self._kinds:
                    self._kinds[other] = self._kinds[name]
                    told.append(other)


def own_name(term: Argument, role: str) -> Term:
    """The term, if OWL 2 DL lets an ontology declare it."""
    if not isinstance(term, str) or not is_iri(term):
        raise NotCarriedError(f"what stands for {role} is neither a name nor a well-formed expression")
    if is_reserved(term):
        raise NotCarriedError(f"OWL 2 DL does not let the reserved name {term} be {role}")
    return term


def is_built_in(name: Argument) -> bool:
    return name in _BUILT_IN
