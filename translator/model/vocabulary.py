"""The parts of the OWL and SWRL vocabularies that give structure to groups of triples."""

from __future__ import annotations

from .terms import MO, OWL, RDF, RDFS, SWRL, XSD, Namespace, Term, literal

TRUE = literal("true", XSD.boolean)
RULE_ENABLED = Namespace("http://swrl.stanford.edu/ontologies/3.3/swrla.owl#").isRuleEnabled

IMPORTING = (MO["import"], MO.imports)
"""The ontology annotations that name a metalevel ontology."""

MEMBERS = frozenset({OWL.members, OWL.distinctMembers})
SET_VALUED = frozenset({OWL.intersectionOf, OWL.unionOf, OWL.oneOf, OWL.withRestrictions, OWL.hasKey})
"""Neither order nor repetition matters in their lists."""
BAG_VALUED = MEMBERS | {OWL.disjointUnionOf}
"""Order does not matter in their lists, but a member that stands twice is apart from itself."""
LIST_VALUED = SET_VALUED | BAG_VALUED | {OWL.propertyChainAxiom, OWL.onProperties}

GROUPS = frozenset({OWL.AllDifferent, OWL.AllDisjointClasses, OWL.AllDisjointProperties})

FACETS = {
    XSD.minInclusive: ">=",
    XSD.minExclusive: ">",
    XSD.maxInclusive: "<=",
    XSD.maxExclusive: "<",
    XSD.length: "length",
    XSD.minLength: "minLength",
    XSD.maxLength: "maxLength",
    XSD.pattern: "pattern",
    XSD.totalDigits: "totalDigits",
    XSD.fractionDigits: "fractionDigits",
    RDF.langRange: "langRange",
}
"""Each facet, with its Manchester spelling."""

AXIOM_WORDS = {
    RDFS.subClassOf: "SubClassOf",
    OWL.equivalentClass: "EquivalentTo",
    OWL.disjointWith: "DisjointWith",
    OWL.disjointUnionOf: "DisjointUnionOf",
    OWL.hasKey: "HasKey",
    RDFS.subPropertyOf: "SubPropertyOf",
    OWL.equivalentProperty: "EquivalentTo",
    OWL.propertyDisjointWith: "DisjointWith",
    OWL.inverseOf: "InverseOf",
    RDFS.domain: "Domain",
    RDFS.range: "Range",
}
KIND_WORDS = {
    RDFS.Datatype: "Datatype",
    OWL.Class: "Class",
    OWL.ObjectProperty: "ObjectProperty",
    OWL.DatatypeProperty: "DataProperty",
    OWL.AnnotationProperty: "AnnotationProperty",
    OWL.NamedIndividual: "Individual",
    OWL.FunctionalProperty: "Functional",
    OWL.InverseFunctionalProperty: "InverseFunctional",
    OWL.TransitiveProperty: "Transitive",
    OWL.SymmetricProperty: "Symmetric",
    OWL.AsymmetricProperty: "Asymmetric",
    OWL.ReflexiveProperty: "Reflexive",
    OWL.IrreflexiveProperty: "Irreflexive",
}
GROUP_WORDS = {
    OWL.AllDifferent: "DifferentIndividuals",
    OWL.AllDisjointClasses: "DisjointClasses",
    OWL.AllDisjointProperties: "DisjointProperties",
}
"""How axioms read in Manchester style. Where two predicates share a word, that of classes comes first."""

UNQUALIFIED = {OWL.minCardinality: "min", OWL.maxCardinality: "max", OWL.cardinality: "exactly"}
QUALIFIED = {
    OWL.minQualifiedCardinality: "min",
    OWL.maxQualifiedCardinality: "max",
    OWL.qualifiedCardinality: "exactly",
}
CARDINALITIES = UNQUALIFIED | QUALIFIED

_QUANTIFIERS = (OWL.someValuesFrom, OWL.allValuesFrom)
RESTRICTION_SHAPES = frozenset(
    frozenset(shape)
    for shape in (
        *((OWL.onProperty, kind) for kind in (*_QUANTIFIERS, OWL.hasValue, OWL.hasSelf, *UNQUALIFIED)),
        *((OWL.onProperty, kind, on) for kind in QUALIFIED for on in (OWL.onClass, OWL.onDataRange)),
        *((OWL.onProperties, kind) for kind in _QUANTIFIERS),
    )
)
SHAPES: dict[frozenset[Term], Term | None] = {
    **dict.fromkeys(RESTRICTION_SHAPES, OWL.Restriction),
    **{frozenset({key}): OWL.Class for key in (OWL.intersectionOf, OWL.unionOf, OWL.oneOf, OWL.complementOf)},
    frozenset({OWL.datatypeComplementOf}): RDFS.Datatype,
    frozenset({OWL.onDatatype, OWL.withRestrictions}): RDFS.Datatype,
    **{frozenset({key}): None for key in (OWL.inverseOf, *FACETS)},
}
"""The predicates that make up each kind of expression, and the type that the RDF mapping gives it."""

CONSTRUCTORS: frozenset[Term] = frozenset().union(*SHAPES)
DATA_RANGE_TYPES = frozenset({RDFS.Datatype, OWL.DataRange})
EXPRESSION_TYPES = DATA_RANGE_TYPES | {OWL.Class, RDFS.Class, OWL.Restriction, OWL.ObjectProperty}

REIFYING = (OWL.annotatedSource, OWL.annotatedProperty, OWL.annotatedTarget)
DENYING = (OWL.sourceIndividual, OWL.assertionProperty, OWL.targetIndividual, OWL.targetValue)

ATOM_PREDICATES = frozenset(
    {
        SWRL.classPredicate,
        SWRL.propertyPredicate,
        SWRL.dataRange,
        SWRL.builtin,
        SWRL.arguments,
        SWRL.argument1,
        SWRL.argument2,
    }
)
ATOM_TYPES = frozenset(
    {
        SWRL.Atom,
        SWRL.ClassAtom,
        SWRL.DataRangeAtom,
        SWRL.IndividualPropertyAtom,
        SWRL.DatavaluedPropertyAtom,
        SWRL.SameIndividualAtom,
        SWRL.DifferentIndividualsAtom,
        SWRL.BuiltinAtom,
    }
)
LIST_TYPES = frozenset({RDF.List, SWRL.AtomList})

STRUCTURAL_PREDICATES = frozenset({RDF.first, RDF.rest, SWRL.head, SWRL.body, RULE_ENABLED}).union(
    CONSTRUCTORS, LIST_VALUED, REIFYING, DENYING, ATOM_PREDICATES
)
STRUCTURAL_TYPES = frozenset(
    {OWL.Restriction, OWL.Axiom, OWL.Annotation, OWL.NegativePropertyAssertion, SWRL.Imp, SWRL.Variable}
).union(GROUPS, ATOM_TYPES, LIST_TYPES)

_OTHER_DATATYPES = frozenset(
    {RDFS.Literal, RDF.PlainLiteral, RDF.XMLLiteral, RDF.langString, RDF.HTML, OWL.real, OWL.rational}
)


def is_builtin_datatype(term: Term) -> bool:
    return term in XSD or term in _OTHER_DATATYPES
