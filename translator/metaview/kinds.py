"""Which kind of OWL axiom a sentence is, and which mo: properties lead to its parts."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ..model.expressions import Definitions, is_data, terms_of
from ..model.sentences import Builtin, Holds, Neg, Rule, Sentence
from ..model.terms import MO, OWL, RDF, RDFS, Term, is_literal
from ..model.vocabulary import CONSTRUCTORS, MEMBERS

ANNOTATING = frozenset(
    {RDFS.label, RDFS.comment, RDFS.seeAlso, RDFS.isDefinedBy, OWL.deprecated, OWL.versionInfo}
    | {OWL.priorVersion, OWL.backwardCompatibleWith, OWL.incompatibleWith}
)
"""The built-in annotation properties."""

READINGS = (OWL.ObjectProperty, OWL.DatatypeProperty, OWL.AnnotationProperty, RDFS.Datatype)
"""The declarations that say how other axioms are read."""

_DECLARING = frozenset(
    {*READINGS, OWL.Class, RDFS.Class, RDF.Property, OWL.NamedIndividual, OWL.OntologyProperty}
    | {OWL.DeprecatedClass, OWL.DeprecatedProperty, OWL.Restriction, OWL.DataRange}
)
_CHARACTERISTICS = {
    OWL[f"{name}Property"]: MO[f"{name}ObjectProperty"]
    for name in ("InverseFunctional", "Reflexive", "Irreflexive", "Symmetric", "Asymmetric", "Transitive")
}
_GROUPS = {
    OWL.AllDifferent: "DifferentIndividuals",
    OWL.AllDisjointClasses: "DisjointClasses",
    OWL.AllDisjointProperties: "Disjoint{plain}Properties",
}

_MEMBER = (MO.member,)
_SCHEMA: dict[Term, tuple[str, tuple[Term, ...], tuple[Term, ...]]] = {
    **dict.fromkeys(CONSTRUCTORS, ("ClassAxiom", (MO["class"],), ())),
    **dict.fromkeys(
        (OWL.equivalentClass, OWL.intersectionOf, OWL.unionOf, OWL.oneOf, OWL.complementOf),
        ("EquivalentClasses", _MEMBER, ()),
    ),
    OWL.equivalentClass: ("EquivalentClasses", _MEMBER, _MEMBER),
    RDFS.subClassOf: ("SubClassOf", (MO.subClass,), (MO.superClass,)),
    OWL.disjointWith: ("DisjointClasses", _MEMBER, _MEMBER),
    OWL.disjointUnionOf: ("DisjointUnion", (MO["class"],), _MEMBER),
    OWL.hasKey: ("HasKey", (MO["class"],), (MO.property,)),
    RDFS.subPropertyOf: ("Sub{any}PropertyOf", (MO.subProperty,), (MO.superProperty,)),
    OWL.propertyChainAxiom: ("SubPropertyChainOf", (MO.superProperty,), _MEMBER),
    OWL.equivalentProperty: ("Equivalent{plain}Properties", _MEMBER, _MEMBER),
    OWL.propertyDisjointWith: ("Disjoint{plain}Properties", _MEMBER, _MEMBER),
    OWL.inverseOf: ("InverseObjectProperties", _MEMBER, _MEMBER),
    RDFS.domain: ("{any}PropertyDomain", (MO.property,), (MO.domain,)),
    RDFS.range: ("{any}PropertyRange", (MO.property,), (MO.range,)),
    OWL.sameAs: ("SameIndividual", (MO.source, MO.member), (MO.target, MO.member)),
    OWL.differentFrom: ("DifferentIndividuals", (MO.source, MO.member), (MO.target, MO.member)),
}
"""For each predicate, the kind, the roles of the subject, and those of the object or of its members."""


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
            group = next((each for each in _GROUPS if each in stated or subject in self._declared[each]), "")
            kind = self._kind(_GROUPS.get(group, "SchemaAxiom"), next(terms_of(value), subject))
            return Shape(kind, of_object=_MEMBER)
        if predicate in _SCHEMA:
            return self._of_schema(predicate, subject, value if isinstance(value, str) else None)
        if self._sort(predicate) == "Annotation":
            kind = MO.AnnotationAssertion
        elif isinstance(value, str) and is_literal(value):
            kind = MO.DataPropertyAssertion
        else:
            kind = MO.ObjectPropertyAssertion
        return Shape(kind, (MO.source,), (MO.property,), (MO.target,))

    def _of_membership(self, subject: Term, cls: Term) -> Shape:
        if cls in _DECLARING or cls in _GROUPS:
            return Shape(MO.Declaration, (MO.entity,), (), (MO.entityType,))
        if cls == OWL.FunctionalProperty:
            return Shape(self._kind("Functional{plain}Property", subject), (MO.property,))
        if cls in _CHARACTERISTICS:
            return Shape(_CHARACTERISTICS[cls], (MO.property,))
        return Shape(MO.ClassAssertion, (MO.source,), (), (MO["class"],))

    def _of_schema(self, predicate: Term, subject: Term, value: Term | None) -> Shape:
        template, of_subject, of_object = _SCHEMA[predicate]
        ranges = value is not None and is_data(value, self._definitions)
        if (predicate == OWL.equivalentClass and ranges) or (
            template in ("EquivalentClasses", "ClassAxiom") and subject in self._declared[RDFS.Datatype]
        ):
            return Shape(MO.DatatypeDefinition, (MO.entity,), (), (MO.range,) if of_object else ())
        if predicate == RDFS.range and ranges and self._sort(subject) == "Object":
            template = "DataPropertyRange"
        return Shape(self._kind(template, subject), of_subject, (), of_object)

    def _kind(self, template: str, about: Term) -> Term:
        sort = self._sort(about)
        return MO[template.format(any=sort, plain="Data" if sort == "Data" else "Object")]

    def _sort(self, name: Term) -> str:
        if name in self._declared[OWL.DatatypeProperty]:
            return "Data"
        annotates = name in ANNOTATING or name in self._declared[OWL.AnnotationProperty]
        return "Annotation" if annotates and name not in self._declared[OWL.ObjectProperty] else "Object"


DECLARED = (*READINGS, *_GROUPS)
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
