"""OWL 2's structural specification: what the functional, OWL/XML, Manchester and OBO readers produce."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple, TypeAlias

from ..model.terms import RDF, Term, literal
from .numbered import Output


class Construct(NamedTuple):
    """An axiom, expression or annotation, named and laid out as in the functional syntax.

    Annotations come first among the arguments. A cardinality is its digits; a key's lists have the name "".
    `Ontology` holds only the ontology's IRIs: imports, annotations and axioms follow it one by one.
    """

    name: str
    arguments: list[Argument]
    line: int
    column: int | None = None


Argument: TypeAlias = Construct | Term

CHARACTERISTICS = (
    "Functional", "InverseFunctional", "Reflexive", "Irreflexive", "Symmetric", "Asymmetric", "Transitive",
)  # fmt: skip
ENTITIES = ("Class", "Datatype", "ObjectProperty", "DataProperty", "AnnotationProperty", "NamedIndividual")

_GRAMMAR = {
    "entity": dict.fromkeys(ENTITIES, "iri"),
    "object-property": {"ObjectInverseOf": "object-property"},
    "chain": {"ObjectPropertyChain": "object-property+"},
    "data-range": {
        "DataIntersectionOf DataUnionOf": "data-range+",
        "DataComplementOf": "data-range",
        "DataOneOf": "literal*",
        "DatatypeRestriction": "data-range facet-part+",
    },
    "class": {
        "ObjectIntersectionOf ObjectUnionOf": "class+",
        "ObjectComplementOf": "class",
        "ObjectOneOf": "individual*",
        "ObjectSomeValuesFrom ObjectAllValuesFrom": "object-property class",
        "ObjectHasValue": "object-property individual",
        "ObjectHasSelf": "object-property",
        "ObjectMinCardinality ObjectMaxCardinality ObjectExactCardinality": "number object-property class?",
        "DataSomeValuesFrom DataAllValuesFrom": "data-property+ data-range",
        "DataHasValue": "data-property literal",
        "DataMinCardinality DataMaxCardinality DataExactCardinality": "number data-property data-range?",
    },
    "variable": {"Variable IndividualVariable LiteralVariable": "iri"},
    "atom": {
        "ClassAtom": "class individual-or-variable",
        "DataRangeAtom": "data-range literal-or-variable",
        "ObjectPropertyAtom": "object-property individual-or-variable individual-or-variable",
        "DataPropertyAtom": "data-property individual-or-variable literal-or-variable",
        "BuiltInAtom": "iri argument*",
        "SameIndividualAtom DifferentIndividualsAtom": "individual-or-variable individual-or-variable",
    },
    "body": {"Body": "atom*"},
    "head": {"Head": "atom*"},
    "axiom": {
        "Ontology": "iri*",
        "Import": "iri",
        "Annotation": "annotation-property value",
        "Declaration": "entity",
        "SubClassOf": "class class",
        "EquivalentClasses": "class+",
        "DisjointClasses": "class*",
        "DisjointUnion": "iri class+",
        "SubObjectPropertyOf": "property-or-chain object-property",
        "EquivalentObjectProperties": "object-property+",
        "DisjointObjectProperties": "object-property*",
        "InverseObjectProperties": "object-property object-property",
        "ObjectPropertyDomain ObjectPropertyRange": "object-property class",
        " ".join(f"{name}ObjectProperty" for name in CHARACTERISTICS): "object-property",
        "SubDataPropertyOf": "data-property data-property",
        "EquivalentDataProperties": "data-property+",
        "DisjointDataProperties": "data-property*",
        "DataPropertyDomain": "data-property class",
        "DataPropertyRange": "data-property data-range",
        "FunctionalDataProperty": "data-property",
        "DatatypeDefinition": "data-range data-range",
        "HasKey": "class list list",
        "SameIndividual": "individual+",
        "DifferentIndividuals": "individual*",
        "ClassAssertion": "class individual",
        "ObjectPropertyAssertion NegativeObjectPropertyAssertion": "object-property individual individual",
        "DataPropertyAssertion NegativeDataPropertyAssertion": "data-property individual literal",
        "AnnotationAssertion": "annotation-property individual value",
        "SubAnnotationPropertyOf": "annotation-property annotation-property",
        "AnnotationPropertyDomain AnnotationPropertyRange": "annotation-property iri",
        "DLSafeRule": "body head",
    },
}
CATEGORIES = {name: kind for kind, group in _GRAMMAR.items() for names in group for name in names.split()}
SIGNATURES = {
    name: signature
    for group in _GRAMMAR.values()
    for names, signature in group.items()
    for name in names.split()
}

ROLES: dict[str, tuple[str, tuple[str, ...]]] = {
    "iri": ("<", ()),
    "number": ("0123456789", ()),
    "literal": ('"', ()),
    "individual": ("<_", ()),
    "value": ('<_"', ()),
    "facet-part": ('<"', ()),
    "class": ("<", ("class",)),
    "data-range": ("<", ("data-range",)),
    "object-property": ("<", ("object-property",)),
    "property-or-chain": ("<", ("object-property", "chain")),
    "data-property": ("<", ()),
    "annotation-property": ("<", ()),
    "individual-or-variable": ("<_", ("variable",)),
    "literal-or-variable": ('"', ("variable",)),
    "argument": ('<_"', ("variable",)),
} | {role: ("", (role,)) for role in ("entity", "atom", "body", "head", "axiom")}
"""For each role, the first characters of the terms that can fill it, and the categories of the constructs."""


@cache
def roles(name: str, count: int) -> tuple[str, ...] | None:
    """The role of each of a construct's arguments, if it can have that many."""
    signature = SIGNATURES[name].split()
    spare = count - len(signature) + 1
    filled: list[str] = []
    for role in signature:
        allowed = {"+": spare >= 1, "*": spare >= 0, "?": spare in (0, 1)}.get(role[-1])
        if allowed is False:
            return None
        filled += [role[:-1]] * spare if allowed else [role]
    return tuple(filled) if len(filled) == count else None


def typed_literal(lexical: str, datatype: Term, output: Output) -> Term:
    """A literal; in RDF, an rdf:PlainLiteral is written without its datatype."""
    if datatype != RDF.PlainLiteral or "@" not in lexical:
        return literal(lexical, None if datatype == RDF.PlainLiteral else datatype)
    text, _, language = lexical.rpartition("@")
    return output.tagged(text, language) if language else literal(text)
