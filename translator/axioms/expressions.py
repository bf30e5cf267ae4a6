"""The operands of OWL 2 axioms: names, literals, and the expressions that helper names stand for."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import TypeAlias

from ..model.expressions import Definitions
from ..model.sentences import Argument
from ..model.terms import OWL, RDF, RDFS, Term, is_iri, is_literal, literal_parts
from ..model.vocabulary import CARDINALITIES, is_builtin_datatype
from ..reading.structure import CATEGORIES, ROLES, roles
from .kinds import DATA
from .signature import Signature

DEEPEST, LARGEST = 150, 200_000
"""The levels and parts of one expression. Shared parts can make a small file spell an astronomical one."""

_JUNCTIONS = {OWL.intersectionOf: "IntersectionOf", OWL.unionOf: "UnionOf"}
_FILLERS = {
    OWL.someValuesFrom: "SomeValuesFrom",
    OWL.allValuesFrom: "AllValuesFrom",
    OWL.hasValue: "HasValue",
}
_BOUNDS = {"min": "MinCardinality", "max": "MaxCardinality", "exactly": "ExactCardinality"}
_ENTITY_OF_ROLE = {
    "class": "Class",
    "data-range": "Datatype",
    "object-property": "ObjectProperty",
    "property-or-chain": "ObjectProperty",
    "data-property": "DataProperty",
    "annotation-property": "AnnotationProperty",
    "individual": "NamedIndividual",
    "individual-or-variable": "NamedIndividual",
}
_FIRST_ENTITY = {"DisjointUnion": "Class", "AnnotationAssertion": "AnnotationProperty"}
_KEYS = {"ObjectKeys": "ObjectProperty", "DataKeys": "DataProperty"}


class NotOwlError(Exception):
    """OWL 2's structure has no form for a sentence. The argument says why."""


class Expression:
    """A construct inside an axiom, named and laid out as in the functional syntax. Equal ones are equal.

    A cardinality is its digits. The two lists of a key have the kinds ObjectKeys and DataKeys.
    """

    __slots__ = ("_hash", "depth", "kind", "operands", "size")

    def __init__(self, kind: str, *operands: Operand) -> None:
        self.kind = kind
        self.operands = operands
        self.depth = self.size = 1
        for each in operands:
            if isinstance(each, Expression):
                self.depth, self.size = max(self.depth, each.depth + 1), self.size + each.size
        self._hash = hash((kind, operands))
        if self.depth > DEEPEST or self.size > LARGEST:
            raise NotOwlError("an expression in it is too large to spell out")

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Expression) and (self.kind, self.operands) == (other.kind, other.operands)

    def __repr__(self) -> str:
        return f"{self.kind}({' '.join(map(str, self.operands))})"


Operand: TypeAlias = Term | Expression


@cache
def entity_kinds(kind: str, count: int) -> Sequence[str | None]:
    """For each operand of a construct, the kind of entity that an IRI is there, if any."""
    if kind in _KEYS:
        return [_KEYS[kind]] * count
    if CATEGORIES[kind] == "entity":
        return [kind]
    if kind == "AnnotationAssertion":
        return [_FIRST_ENTITY[kind], None, None]
    kinds = [_ENTITY_OF_ROLE.get(role) for role in roles(kind, count) or ()]
    return [_FIRST_ENTITY[kind], *kinds[1:]] if kind in _FIRST_ENTITY else kinds


def entities(kind: str, operands: Sequence[Operand]) -> Iterator[tuple[str, Term]]:
    """Each use of an entity in a construct, as ("Class", name). A typed literal uses its datatype."""
    for entity, operand in zip(entity_kinds(kind, len(operands)), operands, strict=True):
        if isinstance(operand, Expression):
            yield from entities(operand.kind, operand.operands)
        elif operand[-1] == ">":
            if is_literal(operand):
                yield "Datatype", operand[operand.rindex("<") :]
            elif entity:
                yield entity, operand


class Operands:
    """Reads terms by the roles that the grammar gives them. Raises NotOwlError for one that does not fit."""

    def __init__(self, signature: Signature, definitions: Definitions) -> None:
        self._signature = signature
        self._definitions = definitions
        self._read: dict[tuple[Term, str], Operand] = {}

    def of(self, kind: str, terms: Sequence[Argument | Expression]) -> tuple[Operand, ...]:
        """The operands of a construct of this kind."""
        expected = roles(kind, len(terms))
        if expected is None:
            raise NotOwlError(f"{kind} cannot have {len(terms)} operands")
        return tuple(map(self.read, terms, expected))

    def make(self, kind: str, *terms: Argument | Expression) -> Expression:
        return Expression(kind, *self.of(kind, terms))

    def read(self, term: Argument | Expression, role: str) -> Operand:
        if isinstance(term, Expression):
            return term
        if not isinstance(term, str):
            raise _misfit("a list" if isinstance(term, tuple) else "a variable", role)
        if term[0] == "_" and term in self._definitions:
            if (found := self._read.get((term, role))) is None:
                parts = {str(part.predicate): part.object for part in self._definitions[term]}
                found = self._read[term, role] = self.expression(parts, role)
            return found
        if term[0] not in ROLES[role][0]:
            raise _misfit(
                "a name" if is_iri(term) else "a literal" if is_literal(term) else "a blank node", role
            )
        if role == "class" and is_builtin_datatype(term):
            raise _misfit("a datatype", role)
        return term

    def expression(self, parts: Mapping[Term, Argument], role: str) -> Operand:
        """`parts` are the predicates of one expression, with their values."""
        if OWL.inverseOf in parts and role in ("object-property", "property-or-chain"):
            inner = self.read(parts[OWL.inverseOf], "object-property")
            return (
                inner.operands[0] if isinstance(inner, Expression) else Expression("ObjectInverseOf", inner)
            )
        if role == "class" and (OWL.onProperty in parts or OWL.onProperties in parts):
            return self._restriction(parts)
        if role == "data-range" and isinstance(facets := parts.get(OWL.withRestrictions), tuple):
            return self._restricted(parts[OWL.onDatatype], facets)
        if role in ("class", "data-range"):
            for key, value in parts.items():
                if found := self._combination(key, value, role):
                    return found
        raise _misfit("an expression of another kind", role)

    def _combination(self, key: Term, value: Argument, role: str) -> Operand | None:
        sort = "Object" if role == "class" else "Data"
        if key in (OWL.complementOf, OWL.datatypeComplementOf):
            return self.make(f"{sort}ComplementOf", value)
        if not isinstance(value, tuple) or not (key in _JUNCTIONS or key == OWL.oneOf):
            return None
        if not value and role == "class":
            return OWL.Thing if key == OWL.intersectionOf else OWL.Nothing
        if not value:
            return RDFS.Literal if key == OWL.intersectionOf else self.make("DataComplementOf", RDFS.Literal)
        if key in _JUNCTIONS and len(set(value)) == 1:
            return self.read(value[0], role)
        return self.make(sort + _JUNCTIONS.get(key, "OneOf"), *value)

    def _restricted(self, datatype: Argument, facets: tuple[Argument, ...]) -> Operand:
        if not facets:
            return self.read(datatype, "data-range")
        found = [self._definitions.get(str(facet), ()) for facet in facets]
        if any(len(each) != 1 for each in found) or datatype in self._definitions:
            raise NotOwlError("a datatype restriction takes a named datatype, and facets with one value each")
        pairs = (term for (facet,) in found for term in (facet.predicate, facet.object))
        return self.make("DatatypeRestriction", datatype, *pairs)

    def _restriction(self, parts: Mapping[Term, Argument]) -> Operand:
        on = parts.get(OWL.onProperty) or parts[OWL.onProperties]
        if OWL.hasSelf in parts:
            return self.make("ObjectHasSelf", on)
        key = next(key for key in parts if key in _FILLERS or key in CARDINALITIES)
        filler = parts[key] if key in _FILLERS else parts.get(OWL.onClass) or parts.get(OWL.onDataRange)
        if isinstance(on, tuple):
            return self.make(f"Data{_FILLERS[key]}", *on, parts[key])
        is_data = self._signature.is_data(filler or ()) or self._signature.kind(on) == DATA
        sort = "Data" if is_data and not self._is_for_objects(key, filler) else "Object"
        if key in _FILLERS:
            return self.make(sort + _FILLERS[key], on, parts[key])
        count = literal_parts(str(parts[key])).lexical
        return self.make(sort + _BOUNDS[CARDINALITIES[key]], count, on, *([filler] if filler else []))

    def _is_for_objects(self, key: Term, filler: Argument | None) -> bool:
        if key == OWL.hasValue:
            return not is_literal(str(filler))
        parts = self._definitions.get(str(filler), ())
        return any(part.predicate == RDF.type and part.object == OWL.Restriction for part in parts)


def _misfit(found: str, role: str) -> NotOwlError:
    role = role.partition("-or-")[0].replace("-", " ").replace("iri", "IRI")
    return NotOwlError(f"{found} stands where OWL 2 wants {'an' if role[0] in 'aIio' else 'a'} {role}")
