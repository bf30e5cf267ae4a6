"""The mo: class of each sentence, OWL or not, and which mo: properties lead to its parts."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ..axioms.kinds import (
    ANNOTATING,
    ANNOTATION,
    DATA,
    GROUPS,
    LINKS,
    OBJECT,
    assertion_kind,
    membership_kind,
    sorted_kind,
)
from ..model.expressions import Definitions, is_data, terms_of
from ..model.sentences import Builtin, Holds, Neg, Rule, Sentence
from ..model.terms import MO, OWL, RDF, RDFS, Term
from ..model.vocabulary import CONSTRUCTORS, MEMBERS

READINGS = (OWL.ObjectProperty, OWL.DatatypeProperty, OWL.AnnotationProperty, RDFS.Datatype)
"""The declarations that say how other axioms are read."""

_MEMBER = (MO.member,)
_OF_EXPRESSIONS = dict.fromkeys(CONSTRUCTORS, "ClassAxiom") | dict.fromkeys(
    (OWL.intersectionOf, OWL.unionOf, OWL.oneOf, OWL.complementOf), "EquivalentClasses"
)
_KINDS = _OF_EXPRESSIONS | LINKS
_SCHEMA: dict[Term, tuple[tuple[Term, ...], tuple[Term, ...]]] = {
    **{
        key: ((MO["class"],) if kind == "ClassAxiom" else _MEMBER, ())
        for key, kind in _OF_EXPRESSIONS.items()
    },
    **dict.fromkeys(LINKS, (_MEMBER, _MEMBER)),
    RDFS.subClassOf: ((MO.subClass,), (MO.superClass,)),
    OWL.disjointUnionOf: ((MO["class"],), _MEMBER),
    OWL.hasKey: ((MO["class"],), (MO.property,)),
    RDFS.subPropertyOf: ((MO.subProperty,), (MO.superProperty,)),
    OWL.propertyChainAxiom: ((MO.superProperty,), _MEMBER),
    RDFS.domain: ((MO.property,), (MO.domain,)),
    RDFS.range: ((MO.property,), (MO.range,)),
    **dict.fromkeys((OWL.sameAs, OWL.differentFrom), ((MO.source, MO.member), (MO.target, MO.member))),
}
"""For each predicate, the roles of the subject, and those of the object or of its members."""


class Shape(NamedTuple):
    """A kind of axiom, and the roles that its subject, predicate and object play."""

    kind: Term
    of_subject: tuple[Term, ...] = ()
    of_predicate: tuple[Term, ...] = ()
    of_object: tuple[Term, ...] = ()


def is_uniform(predicate: Term, cls: Term | None) -> bool:
    """Whether the shape of a block's triples depends on nothing but whether the object is a literal."""
    return cls != OWL.FunctionalProperty and predicate not in _SCHEMA and predicate not in MEMBERS


class Shapes:
    """`declared` gives what is declared to be of each class in READINGS."""

    def __init__(self, declared: Mapping[Term, set[Term]], definitions: Definitions) -> None:
        self._declared = declared
        self._definitions = definitions

    def of(self, sentence: Sentence) -> Shape:
        if isinstance(sentence, Rule):
            return Shape(MO.Rule)
        if isinstance(sentence, Neg):
            shape = self.of(sentence.atom)
            return shape._replace(kind=_DENIALS.get(shape.kind, MO.SchemaAxiom))
        predicate, subject, value = str(sentence.predicate), str(sentence.subject), sentence.object
        if predicate == RDF.type and isinstance(value, str):
            return self._of_membership(subject, value)
        if predicate in MEMBERS:
            stated = [fact.object for fact in self._definitions.get(subject, ())]
            group = next((each for each in GROUPS if each in stated or subject in self._declared[each]), "")
            kind = self._kind(GROUPS.get(group, "SchemaAxiom"), next(terms_of(value), subject))
            return Shape(kind, of_object=_MEMBER)
        if predicate in _SCHEMA:
            return self._of_schema(predicate, subject, value if isinstance(value, str) else None)
        kind = MO[assertion_kind(self._sort(predicate), str(value))]
        return Shape(kind, (MO.source,), (MO.property,), (MO.target,))

    def _of_membership(self, subject: Term, cls: Term) -> Shape:
        kind = self._kind(membership_kind(cls), subject)
        if kind == MO.Declaration:
            return Shape(kind, (MO.entity,), (), (MO.entityType,))
        return (
            Shape(kind, (MO.source,), (), (MO["class"],))
            if kind == MO.ClassAssertion
            else Shape(kind, (MO.property,))
        )

    def _of_schema(self, predicate: Term, subject: Term, value: Term | None) -> Shape:
        template, (of_subject, of_object) = _KINDS[predicate], _SCHEMA[predicate]
        ranges = value is not None and is_data(value, self._definitions)
        if (predicate == OWL.equivalentClass and ranges) or (
            template in ("EquivalentClasses", "ClassAxiom") and subject in self._declared[RDFS.Datatype]
        ):
            return Shape(MO.DatatypeDefinition, (MO.entity,), (), (MO.range,) if of_object else ())
        if predicate == RDFS.range and ranges and self._sort(subject) == OBJECT:
            template = "DataPropertyRange"
        return Shape(self._kind(template, subject), of_subject, (), of_object)

    def _kind(self, template: str, about: Term) -> Term:
        return MO[sorted_kind(template, about, self._sort)]

    def _sort(self, name: Term) -> Term:
        """By its declarations alone, which every selection keeps."""
        if name in self._declared[DATA]:
            return DATA
        annotates = name in ANNOTATING or name in self._declared[ANNOTATION]
        return ANNOTATION if annotates and name not in self._declared[OBJECT] else OBJECT


DECLARED = (*READINGS, *GROUPS)
"""The classes whose stated members `Shapes` needs."""

_DENIALS = {
    MO.ClassAssertion: MO.NegativeClassAssertion,
    MO.ObjectPropertyAssertion: MO.NegativeObjectPropertyAssertion,
    MO.DataPropertyAssertion: MO.NegativeDataPropertyAssertion,
    MO.AnnotationAssertion: MO.Fact,
    MO.SameIndividual: MO.DifferentIndividuals,
    MO.DifferentIndividuals: MO.SameIndividual,
}


def parts_of(sentence: Sentence, shape: Shape) -> Iterator[tuple[Term, Term]]:
    """Each role with the term that plays it. The parts of a rule are its classes and properties."""
    if isinstance(sentence, Rule):
        for role, atoms in ((MO.head, sentence.head), (MO.body, sentence.body)):
            yield from ((role, name) for atom in atoms for name in _functor(atom))
        return
    fact = sentence.atom if isinstance(sentence, Neg) else sentence
    for roles, part in zip(shape[1:], (fact.subject, fact.predicate, fact.object), strict=True):
        yield from ((role, term) for role in roles for term in terms_of(part))


def _functor(atom: Holds | Neg | Builtin) -> Iterator[Term]:
    if isinstance(atom, Builtin):
        return iter((atom.name,))
    fact = atom.atom if isinstance(atom, Neg) else atom
    return terms_of(fact.object if fact.predicate == RDF.type else fact.predicate)
