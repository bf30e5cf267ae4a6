"""Equivalent axioms for those that fit in no frame of Manchester syntax, where a frame is about a name."""

from __future__ import annotations

from ...axioms.expressions import Expression, NotOwlError, Operand
from ...model.terms import OWL

_OF_THE_INVERSE = {
    "ObjectPropertyDomain": "ObjectPropertyRange",
    "ObjectPropertyRange": "ObjectPropertyDomain",
    "FunctionalObjectProperty": "InverseFunctionalObjectProperty",
    "InverseFunctionalObjectProperty": "FunctionalObjectProperty",
}
_ON_INDIVIDUALS = {"ClassAtom": 1, "ObjectPropertyAtom": 1, "DataPropertyAtom": 1}
_ON_INDIVIDUALS |= {"SameIndividualAtom": 0, "DifferentIndividualsAtom": 0}
"""For each kind of atom, the place of an individual in it."""


def parts(operand: Operand) -> tuple[Operand, ...]:
    return operand.operands if isinstance(operand, Expression) else ()


def reshaped(kind: str, operands: tuple[Operand, ...]) -> tuple[str, tuple[Operand, ...]] | None:
    """None if the axiom can stay as it is."""
    first, last = operands[0], operands[-1]
    if not isinstance(first, Expression):
        return None
    if kind == "DLSafeRule":
        return None if parts(first) and parts(last) else (kind, _filled(parts(first), parts(last)))
    if first.kind == "ObjectInverseOf" and (kind in _OF_THE_INVERSE or kind.endswith("ObjectProperty")):
        return _OF_THE_INVERSE.get(kind, kind), (_inverse(first), *operands[1:])
    if not isinstance(last, Expression):
        return None
    if kind == "SubClassOf":
        return "EquivalentClasses", (first, Expression("ObjectIntersectionOf", first, last))
    if first.kind == "ObjectPropertyChain":
        return kind, (Expression(first.kind, *map(_inverse, reversed(first.operands))), _inverse(last))
    if kind in ("SubObjectPropertyOf", "InverseObjectProperties"):
        return kind, (_inverse(first), _inverse(last))
    return None


def _inverse(role: Operand) -> Operand:
    return role.operands[0] if isinstance(role, Expression) else Expression("ObjectInverseOf", role)


def _filled(body: tuple[Operand, ...], head: tuple[Operand, ...]) -> tuple[Expression, Expression]:
    """An empty body always holds, and an empty head never does."""
    for atom in body + head:
        if isinstance(atom, Expression) and atom.kind in _ON_INDIVIDUALS:
            thing = atom.operands[_ON_INDIVIDUALS[atom.kind]]
            true, false = (Expression("ClassAtom", cls, thing) for cls in (OWL.Thing, OWL.Nothing))
            return Expression("Body", *body or (true,)), Expression("Head", *head or (false,))
    raise NotOwlError("a rule in Manchester syntax needs a body and a head")
