"""Whether a place in an atom is one for a class or for a property."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Literal, TypeAlias

from .sentences import Argument, Holds
from .terms import OWL, RDF, RDFS, Term, is_iri
from .vocabulary import is_builtin_datatype

Role: TypeAlias = Literal["class", "property"]
"""A datatype counts as a class."""

OTHER: dict[Role, Role] = {"class": "property", "property": "class"}

PLACES: dict[Term, tuple[Role | None, Role | None]] = {
    RDF.type: (None, "class"),
    **dict.fromkeys(
        (RDFS.subClassOf, OWL.equivalentClass, OWL.disjointWith, OWL.disjointUnionOf), ("class", "class")
    ),
    **dict.fromkeys((OWL.unionOf, OWL.intersectionOf, OWL.complementOf), ("class", "class")),
    **dict.fromkeys((OWL.someValuesFrom, OWL.allValuesFrom, OWL.onClass), ("class", "class")),
    **dict.fromkeys((OWL.onProperty, OWL.hasKey), ("class", "property")),
    **dict.fromkeys((RDFS.domain, RDFS.range), ("property", "class")),
    **dict.fromkeys(
        (RDFS.subPropertyOf, OWL.equivalentProperty, OWL.propertyDisjointWith), ("property", "property")
    ),
    **dict.fromkeys((OWL.inverseOf, OWL.propertyChainAxiom), ("property", "property")),
}
"""The roles of the subject and the object of a W3C property. Each member of a list has the list's."""

_KINDS_OF_PROPERTY = """Object Datatype Annotation Ontology Deprecated Functional InverseFunctional Transitive
    Symmetric Asymmetric Reflexive Irreflexive"""

DECLARATIONS: dict[Role, frozenset[Term]] = {
    "class": frozenset({OWL.Class, RDFS.Class, RDFS.Datatype, OWL.DeprecatedClass, OWL.Restriction}),
    "property": frozenset({RDF.Property, *(OWL[f"{kind}Property"] for kind in _KINDS_OF_PROPERTY.split())}),
}
"""The classes whose members have the role."""


def roles_in(atom: Holds) -> Iterator[tuple[Term, Role]]:
    """Each name that the atom uses as a class or as a property."""
    if isinstance(atom.predicate, str):
        yield from ((name, "property") for name in _names(atom.predicate))
        places = PLACES.get(atom.predicate, (None, None))
        for argument, role in zip((atom.subject, atom.object), places, strict=True):
            if role:
                yield from ((name, role) for name in _names(argument))


def standard_role(term: Term) -> Role | None:
    """The role of a name in RDF, RDFS or OWL, where just the classes start with a capital."""
    if term == RDF.nil or not (term in RDF or term in RDFS or term in OWL):
        return None
    is_class = term.partition("#")[2][0].isupper() or is_builtin_datatype(term) or term == RDF.dirLangString
    return "class" if is_class else "property"


def _names(argument: Argument) -> Iterator[Term]:
    members = argument if isinstance(argument, tuple) else (argument,)
    return (member for member in members if isinstance(member, str) and is_iri(member))
