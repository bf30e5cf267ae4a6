"""What each name is. OWL 2 DL wants all declared, so those that the input leaves open are told by use."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from itertools import islice

from ..languages.w3c import is_reserved
from ..model.blocks import Block
from ..model.expressions import Definitions, is_data, terms_of, uninverted
from ..model.sentences import Argument, Holds, Neg, Rule, Sentence
from ..model.terms import OWL, RDF, RDFS, Term, is_literal, literal_parts
from ..model.vocabulary import CONSTRUCTORS, RULE_ENABLED, is_builtin_datatype
from ..store.parts import Part
from .kinds import ANNOTATING, ANNOTATION, CHARACTERISTICS, DATA, LINKS, OBJECT

RELATING = (RDFS.subPropertyOf, OWL.equivalentProperty, OWL.propertyDisjointWith)
FILLERS = (OWL.someValuesFrom, OWL.allValuesFrom, OWL.hasValue, OWL.onClass, OWL.onDataRange)

_BUILT_IN = {
    **dict.fromkeys((OWL.topObjectProperty, OWL.bottomObjectProperty), OBJECT),
    **dict.fromkeys((OWL.topDataProperty, OWL.bottomDataProperty), DATA),
    **dict.fromkeys(ANNOTATING, ANNOTATION),
}
_NOT_INDIVIDUALS = (OWL.Class, RDFS.Class, OWL.Ontology, RDF.Property, OBJECT, DATA, ANNOTATION)
_TELLING = (CONSTRUCTORS | LINKS.keys()) - {RDFS.subClassOf, OWL.sameAs, OWL.differentFrom}
_SAMPLE = 100
"""How many assertions of each block help to tell the kind of an undeclared property."""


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
        rules = (each.body + each.head for each in sentences if isinstance(each, Rule))
        self._in_rules = {atom.predicate for rule in rules for atom in rule if isinstance(atom, Holds)}
        self._kinds.setdefault(RULE_ENABLED, ANNOTATION)
        self._annotating = members[ANNOTATION]
        self._kinds.update(_BUILT_IN.items())
        self._tell_by_schema([*facts, *(fact for parts in definitions.values() for fact in parts)])
        self._tell_by_values(facts, set().union(*(members[kind] for kind in _NOT_INDIVIDUALS)))
        self._spread(facts)

    @classmethod
    def of(cls, parts: Iterable[Part], definitions: Definitions) -> Signature:
        """Told by the schema of the parts, and by a sample of their assertions."""
        return cls(list(_telling(parts)), definitions)

    def known(self, name: Argument) -> Term | None:
        """The kind of a property, if anything has told it."""
        return self._kinds.get(name)

    def sort_for(self, name: Term, value: Term) -> Term:
        """The kind of a property in an assertion. One of two kinds annotates where the other cannot fit."""
        fitting = DATA if is_literal(value) else OBJECT
        kind = self.kind(name, ANNOTATION if is_reserved(name) else fitting)
        return ANNOTATION if kind != fitting and name in self._annotating else kind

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
        in_schema |= self._in_rules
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


def _telling(parts: Iterable[Part]) -> Iterator[Sentence]:
    for part in parts:
        yield from part.sentences
        for block in part.blocks:
            pairs = islice(block.pairs(), None if _is_schema(block) else _SAMPLE)
            yield from (Holds(block.predicate, *pair) for pair in pairs)


def _is_schema(block: Block) -> bool:
    if block.cls:
        return is_reserved(block.cls) and block.cls != OWL.NamedIndividual
    return block.predicate in _TELLING


def is_built_in(name: Argument) -> bool:
    return name in _BUILT_IN
