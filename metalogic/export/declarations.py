"""The declarations that some triples lack. Without them, OWL tools take an assertion for an annotation."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import chain

from metalogic.translator.axioms.kinds import ANNOTATION, CHARACTERISTICS, DATA, OBJECT
from metalogic.translator.axioms.signature import Signature
from metalogic.translator.languages.w3c import is_reserved
from metalogic.translator.model.blocks import split_chunk
from metalogic.translator.model.terms import MO, OWL, RDF, RDFS, SWRL, Term, is_iri, is_literal
from metalogic.translator.store.ontology import Ontology

_SET, _PROPERTY = "class or datatype", "property"
_ROLES: dict[Term, tuple[str | None, str | None]] = {
    **dict.fromkeys(
        (RDFS.subClassOf, OWL.equivalentClass, OWL.disjointWith, OWL.disjointUnionOf), (_SET, _SET)
    ),
    **dict.fromkeys((OWL.unionOf, OWL.intersectionOf, OWL.complementOf), (_SET, _SET)),
    **dict.fromkeys((OWL.someValuesFrom, OWL.allValuesFrom, OWL.onClass, SWRL.classPredicate), (None, _SET)),
    **dict.fromkeys(
        (OWL.onDataRange, OWL.onDatatype, OWL.datatypeComplementOf, SWRL.dataRange), (None, RDFS.Datatype)
    ),
    **dict.fromkeys(
        (RDFS.subPropertyOf, OWL.equivalentProperty, OWL.propertyDisjointWith), (_PROPERTY, _PROPERTY)
    ),
    **dict.fromkeys((OWL.inverseOf, OWL.propertyChainAxiom), (_PROPERTY, _PROPERTY)),
    **dict.fromkeys(
        (OWL.onProperty, OWL.onProperties, OWL.assertionProperty, SWRL.propertyPredicate), (None, _PROPERTY)
    ),
    **dict.fromkeys((RDFS.domain, RDFS.range), (_PROPERTY, _SET)),
    OWL.hasKey: (_SET, _PROPERTY),
    OWL.oneOf: (_SET, None),
    OWL.members: (None, None),
}
"""For each predicate, what its subject is, and what its object or the members of its list are."""
_TYPED = {
    **dict.fromkeys((RDFS.Class, OWL.DeprecatedClass), _SET),
    **dict.fromkeys((RDF.Property, OWL.FunctionalProperty, *CHARACTERISTICS), _PROPERTY),
}
_GROUPS = {OWL.AllDisjointClasses: _SET, OWL.AllDisjointProperties: _PROPERTY}
_KINDS = {_SET: (OWL.Class, RDFS.Datatype), _PROPERTY: (OBJECT, DATA, ANNOTATION)}
NOTED_TYPES = frozenset(chain(_TYPED, _GROUPS, *_KINDS.values()))
NOTED_PREDICATES = frozenset({*_ROLES, RDF.first, RDF.rest})
"""Each triple with one of these or of those types matters. Of the others, one for each use is enough."""
_DATATYPE = re.compile(r'"\^\^(<[^>"]*>)$', re.MULTILINE)


class Declarations:
    """Notes the names that N-Triples text uses. Each gets the kind that the ontology declares or implies."""

    def __init__(self, ontology: Ontology) -> None:
        self._ontology = ontology
        self._rest = b""
        self._schema: defaultdict[Term, list[tuple[Term, Term]]] = defaultdict(list)
        self._members: defaultdict[Term, set[Term]] = defaultdict(set)
        self._classes: set[Term] = set()
        self._datatypes: set[Term] = set()
        self._predicates: dict[Term, Term] = {}
        """The kind that each one's first value suggests."""

    def note(self, chunk: bytes) -> None:
        """Takes the next piece of the text, cut anywhere."""
        lines, end, self._rest = (self._rest + chunk).rpartition(b"\n")
        for block in chain(*split_chunk((lines + end).decode())):
            if block.cls in NOTED_TYPES:
                self._members[str(block.cls)].update(block.text.split("\n"))
            elif block.cls:
                self._classes.add(block.cls)
            elif block.predicate in NOTED_PREDICATES:
                self._schema[block.predicate] += block.pairs()
            else:
                value = block.text.split("\n", 2)[1]
                self._predicates.setdefault(block.predicate, DATA if is_literal(value) else OBJECT)
            self._datatypes.update(_DATATYPE.findall(block.text))

    def missing(self) -> bytes:
        """The declarations that the text needs and does not have, as N-Triples."""
        signature = Signature.of(self._ontology.parts, self._ontology.definitions)
        stated = {kind: self._ontology.members(kind) for kind in chain(*_KINDS.values())}
        for name, kind in self._predicates.items():
            signature.kind(name, kind)
        needed: set[tuple[Term, Term]] = set()
        for name, role in set(self._uses(signature)):
            if not is_iri(name) or is_reserved(name) or name in SWRL or name in MO:
                continue
            kinds = [kind for kind in _KINDS.get(role, ()) if name in stated[kind]]
            if role == _PROPERTY:
                kinds = kinds or [signature.kind(name)]
            elif role == _SET:
                kinds = kinds or [RDFS.Datatype if signature.is_data(name) else OWL.Class]
            needed.update((name, kind) for kind in kinds or [role] if name not in self._members[kind])
        return "".join(f"{name} {RDF.type} {kind} .\n" for name, kind in sorted(needed)).encode()

    def _uses(self, signature: Signature) -> Iterator[tuple[Term, str]]:
        yield from ((name, _SET) for name in self._classes)
        yield from ((name, _PROPERTY) for name in self._predicates)
        yield from ((name, RDFS.Datatype) for name in self._datatypes)
        yield from ((name, role) for cls, role in _TYPED.items() for name in self._members[cls])
        first, rest, restricted = (dict(self._schema[key]) for key in (RDF.first, RDF.rest, OWL.onProperty))
        groups = {node: role for cls, role in _GROUPS.items() for node in self._members[cls]}
        for predicate, (of_subject, usual) in _ROLES.items():
            for subject, value in self._schema[predicate]:
                if of_subject:
                    yield subject, of_subject
                role = groups.get(subject) if predicate == OWL.members else usual
                if predicate in (RDFS.domain, RDFS.range, OWL.someValuesFrom, OWL.allValuesFrom):
                    kind = signature.kind(restricted.get(subject, subject))
                    if kind == ANNOTATION:
                        role = None
                    elif kind == DATA and predicate != RDFS.domain:
                        role = RDFS.Datatype
                if role:
                    yield from ((name, role) for name in _listed(value, first, rest))


def _listed(value: Term, first: dict[Term, Term], rest: dict[Term, Term]) -> list[Term]:
    """The members of a list, or else the value itself."""
    cells: dict[Term, Term] = {}
    while value in first and value not in cells:
        cells[value] = first[value]
        value = rest.get(value, RDF.nil)
    return list(cells.values()) or [value]
