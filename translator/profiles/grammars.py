"""The grammars of "OWL 2 Web Ontology Language Profiles", as tables.

A grammar maps each of its positions to the constructs that may stand there, each with the positions of
its operands; the last of those serves for all further operands. Names, individuals and literals fit
any position, unless `_TERMS` says otherwise.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import TypeAlias

from ..axioms.expressions import Expression, Operand
from ..model.terms import OWL

_Grammar: TypeAlias = dict[str, dict[str, list[str]]]


def _grammar(**positions: dict[str, str]) -> _Grammar:
    return {
        position: {kind: operands.split() for kinds, operands in forms.items() for kind in kinds.split()}
        for position, forms in positions.items()
    }


_EVERYWHERE = (
    "SubDataPropertyOf EquivalentDataProperties DifferentIndividuals ObjectPropertyAssertion "
    "DataPropertyAssertion SubObjectPropertyOf EquivalentObjectProperties"
)
_NOT_IN_QL = (
    "FunctionalDataProperty SameIndividual NegativeDataPropertyAssertion NegativeObjectPropertyAssertion "
    "TransitiveObjectProperty"
)
_NOT_IN_EL = (
    "DisjointObjectProperties DisjointDataProperties InverseObjectProperties SymmetricObjectProperty "
    "AsymmetricObjectProperty IrreflexiveObjectProperty"
)
_ABOUT_CLASSES = "ObjectPropertyDomain ObjectPropertyRange DataPropertyDomain"
_ABOUT_RANGES = "DataPropertyRange DatatypeDefinition"
_KEYS = "ObjectKeys DataKeys"

_GRAMMARS = {
    "EL": _grammar(
        axiom={
            f"{_EVERYWHERE} {_NOT_IN_QL} ReflexiveObjectProperty": "plain",
            "SubClassOf EquivalentClasses DisjointClasses": "any",
            _ABOUT_CLASSES: "plain any",
            _ABOUT_RANGES: "plain range",
            "ClassAssertion HasKey": "any plain",
        },
        any={
            "ObjectIntersectionOf": "any",
            "ObjectSomeValuesFrom": "plain any",
            "DataSomeValuesFrom": "plain range",
            "ObjectHasValue ObjectHasSelf DataHasValue": "plain",
            "ObjectOneOf": "plain nothing",
        },
        range={"DataIntersectionOf": "range", "DataOneOf": "plain nothing"},
        plain={f"{_KEYS} ObjectPropertyChain": "plain"},
    ),
    "QL": _grammar(
        axiom={
            f"{_EVERYWHERE} {_NOT_IN_EL} ReflexiveObjectProperty": "plain",
            "SubClassOf": "sub super",
            "EquivalentClasses DisjointClasses": "sub",
            _ABOUT_CLASSES: "plain super",
            _ABOUT_RANGES: "plain range",
            "ClassAssertion": "named plain",
        },
        sub={"ObjectSomeValuesFrom": "plain thing", "DataSomeValuesFrom": "plain range"},
        super={
            "ObjectIntersectionOf": "super",
            "ObjectComplementOf": "sub",
            "ObjectSomeValuesFrom": "plain named",
            "DataSomeValuesFrom": "plain range",
        },
        range={"DataIntersectionOf": "range"},
        plain={"ObjectInverseOf": "plain"},
    ),
    "RL": _grammar(
        axiom={
            f"{_EVERYWHERE} {_NOT_IN_QL} {_NOT_IN_EL}": "plain",
            "FunctionalObjectProperty InverseFunctionalObjectProperty": "plain",
            "SubClassOf": "sub super",
            "EquivalentClasses": "equivalent",
            "DisjointClasses": "sub",
            _ABOUT_CLASSES: "plain super",
            _ABOUT_RANGES: "plain range",
            "ClassAssertion": "super plain",
            "HasKey": "sub plain",
        },
        sub={
            "ObjectIntersectionOf ObjectUnionOf": "sub",
            "ObjectOneOf ObjectHasValue DataHasValue": "plain",
            "ObjectSomeValuesFrom": "plain filler",
            "DataSomeValuesFrom": "plain range",
        },
        super={
            "ObjectIntersectionOf": "super",
            "ObjectComplementOf": "sub",
            "ObjectAllValuesFrom": "plain super",
            "DataAllValuesFrom": "plain range",
            "ObjectHasValue DataHasValue": "plain",
            "ObjectMaxCardinality": "count plain filler",
            "DataMaxCardinality": "count plain range",
        },
        equivalent={"ObjectIntersectionOf": "equivalent", "ObjectHasValue DataHasValue": "plain"},
        range={"DataIntersectionOf": "range"},
        plain={f"{_KEYS} ObjectPropertyChain ObjectInverseOf": "plain"},
    ),
}
_KINDS = {
    profile: {kind for forms in grammar.values() for kind in forms} for profile, grammar in _GRAMMARS.items()
}
_PLACES = {
    "sub": "as a subclass",
    "super": "as a superclass",
    "equivalent": "in an equivalence",
}
_TERMS = {
    "nothing": "an enumeration may have only one member",
    "thing": "ObjectSomeValuesFrom as a subclass may have only the filler owl:Thing",
    "named": "only a named class may be asserted of an individual, or be the filler of a superclass",
    "count": "a maximum cardinality may only be 0 or 1",
}
"""The positions that no construct fits, and not every term."""


def faults(profile: str, kind: str, operands: tuple[Operand, ...]) -> Iterator[str]:
    """Why the profile's grammar has no such logical axiom. A faulty construct is not looked into."""
    return _construct(profile, "axiom", kind, operands)


def _construct(profile: str, position: str, kind: str, operands: tuple[Operand, ...]) -> Iterator[str]:
    positions = _GRAMMARS[profile][position].get(kind)
    if positions is None:
        where = f" {_PLACES[position]}" if position in _PLACES and kind in _KINDS[profile] else ""
        yield f"{'a rule' if kind == 'DLSafeRule' else kind} is not allowed{where}"
        return
    if kind.endswith("ValuesFrom"):
        positions = [positions[0]] * (len(operands) - 1) + positions[1:]
    for index, operand in enumerate(operands):
        inner = positions[min(index, len(positions) - 1)]
        if inner in _TERMS:
            if not _is_fitting(inner, operand):
                yield _TERMS[inner]
        elif isinstance(operand, Expression):
            yield from _construct(
                profile, "sub" if inner == "filler" else inner, operand.kind, operand.operands
            )
        elif operand == OWL.Thing and profile == "RL" and inner in _PLACES:
            yield f"owl:Thing is not allowed {_PLACES[inner]}"


def _is_fitting(position: str, operand: Operand) -> bool:
    if position == "named":
        return isinstance(operand, str)
    return operand in {"thing": (OWL.Thing,), "count": ("0", "1"), "nothing": ()}[position]
