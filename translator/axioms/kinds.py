"""Which kind of OWL 2 axiom a triple is, by its name in the functional syntax."""

from __future__ import annotations

from collections.abc import Callable

from ..model.annotations import BUILT_IN
from ..model.terms import OWL, RDF, RDFS, Term

OBJECT, DATA, ANNOTATION = OWL.ObjectProperty, OWL.DatatypeProperty, OWL.AnnotationProperty

ANNOTATING = BUILT_IN | {OWL.priorVersion, OWL.backwardCompatibleWith, OWL.incompatibleWith}
"""The built-in annotation properties."""

ENTITIES = {
    ANNOTATION: "AnnotationProperty",
    RDFS.Datatype: "Datatype",
    OBJECT: "ObjectProperty",
    DATA: "DataProperty",
    OWL.Class: "Class",
    OWL.NamedIndividual: "NamedIndividual",
}
"""The class that declares each kind of entity, in the order in which documents list them."""

CHARACTERISTICS = {
    OWL[f"{name}Property"]: f"{name}ObjectProperty"
    for name in ("InverseFunctional", "Reflexive", "Irreflexive", "Symmetric", "Asymmetric", "Transitive")
}
"""Those that only an object property can have."""

GROUPS = {
    OWL.AllDifferent: "DifferentIndividuals",
    OWL.AllDisjointClasses: "DisjointClasses",
    OWL.AllDisjointProperties: "Disjoint{plain}Properties",
}
LINKS = {
    RDFS.subClassOf: "SubClassOf",
    OWL.equivalentClass: "EquivalentClasses",
    OWL.disjointWith: "DisjointClasses",
    OWL.disjointUnionOf: "DisjointUnion",
    OWL.hasKey: "HasKey",
    RDFS.subPropertyOf: "Sub{any}PropertyOf",
    OWL.propertyChainAxiom: "SubPropertyChainOf",
    OWL.equivalentProperty: "Equivalent{plain}Properties",
    OWL.propertyDisjointWith: "Disjoint{plain}Properties",
    OWL.inverseOf: "InverseObjectProperties",
    RDFS.domain: "{any}PropertyDomain",
    RDFS.range: "{any}PropertyRange",
    OWL.sameAs: "SameIndividual",
    OWL.differentFrom: "DifferentIndividuals",
}
"""The kind for each predicate. `sorted_kind` fills in the sort of the property that it is about."""

_DECLARING = frozenset(
    {*ENTITIES, *GROUPS, RDFS.Class, RDF.Property, OWL.OntologyProperty}
    | {OWL.DeprecatedClass, OWL.DeprecatedProperty, OWL.Restriction, OWL.DataRange}
)
_SORTS = {OBJECT: "Object", DATA: "Data", ANNOTATION: "Annotation"}


def membership_kind(cls: Term) -> str:
    """The kind for an rdf:type triple with this class."""
    if cls == OWL.FunctionalProperty:
        return "Functional{plain}Property"
    return "Declaration" if cls in _DECLARING else CHARACTERISTICS.get(cls, "ClassAssertion")


def sorted_kind(kind: str, about: Term, sort_of: Callable[[Term], Term]) -> str:
    """`sort_of` says whether a property is an OBJECT, DATA or ANNOTATION property."""
    if "{" not in kind:
        return kind
    sort = sort_of(about)
    return kind.format(any=_SORTS[sort], plain=_SORTS[DATA if sort == DATA else OBJECT])


def assertion_kind(sort: Term, value: Term) -> str:
    """The kind for a triple whose predicate is a property of this sort."""
    if sort == ANNOTATION:
        return "AnnotationAssertion"
    return "DataPropertyAssertion" if value[0] == '"' else "ObjectPropertyAssertion"
