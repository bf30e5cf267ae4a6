"""Whether an axiom holds anyway, once the names outside a signature are all empty, or all full."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Mapping
from typing import TypeAlias

from ..model.blocks import Block
from ..model.expressions import Definitions, canonical_value
from ..model.sentences import Argument, Holds, Neg, Rule
from ..model.terms import OWL, RDF, RDFS, Term, is_literal, literal_parts
from ..model.vocabulary import CARDINALITIES
from .units import VOCABULARY, Description, Expression, Unit, relation_of

Reason: TypeAlias = tuple[Term, ...] | None
"""Names that make a claim true for as long as they all stay outside the signature, or None if it may fail."""

EMPTY = frozenset({OWL.Nothing, OWL.bottomObjectProperty, OWL.bottomDataProperty})
FULL = frozenset({OWL.Thing, OWL.topObjectProperty})

_DEEPEST = 60
_FILLING = (OWL.someValuesFrom, OWL.onClass, OWL.onDataRange)
_HOLD_OF_FULL = (OWL.TransitiveProperty, OWL.SymmetricProperty, OWL.ReflexiveProperty)


class Locality:
    """The `signature` may grow between calls. The `fixed` terms are never taken to be empty or full."""

    def __init__(
        self,
        bottom: bool,
        signature: Container[Term],
        fixed: Container[Term],
        definitions: Definitions,
        groups: Mapping[Term, Term],
    ) -> None:
        self._bottom = bottom
        self._signature = signature
        self._fixed = fixed
        self._definitions = definitions
        self._groups = groups
        self._known: dict[tuple[Term, bool], Reason] = {}
        self._depth = 0

    def of(self, unit: Unit) -> Reason:
        """Why the unit is local."""
        self._known.clear()
        if isinstance(unit, Block):
            return self._full(unit.cls or unit.predicate)
        if isinstance(unit, Description):
            return self._description(unit)
        if isinstance(unit, tuple):
            return self._axiom(*unit)
        return self._rule(unit if isinstance(unit, Rule) else Rule((unit,), ()))

    def _axiom(self, predicate: Term, subject: Term, value: Argument) -> Reason:
        empty, full = self._empty, self._full
        if isinstance(value, tuple):
            return self._listing(predicate, subject, value)
        match predicate:
            case RDFS.subClassOf | RDFS.subPropertyOf | RDFS.domain | RDFS.range:
                return _either(empty(subject), full(value))
            case OWL.equivalentClass | OWL.equivalentProperty | OWL.inverseOf:
                side = empty if self._bottom else full
                return _all(side, (subject, value))
            case OWL.disjointWith | OWL.propertyDisjointWith:
                return _any(empty, (subject, value))
            case RDF.type:
                if self._bottom:
                    return None if value == OWL.ReflexiveProperty else empty(subject)
                return full(subject) if value in _HOLD_OF_FULL else None
        return None

    def _listing(self, predicate: Term, subject: Term, members: tuple[Argument, ...]) -> Reason:
        empty = self._empty
        match predicate:
            case OWL.propertyChainAxiom:
                return _either(_any(empty, members), self._full(subject))
            case OWL.hasKey:
                return _any(empty, (subject, *members))
            case OWL.disjointUnionOf:
                return _all(empty, (subject, *members))
            case OWL.members if self._groups.get(subject) in (
                OWL.AllDisjointClasses,
                OWL.AllDisjointProperties,
            ):
                reasons = [reason for member in members if (reason := empty(member)) is not None]
                if len(reasons) >= len(members) - 1:
                    return tuple(name for reason in reasons for name in reason)
        return None

    def _description(self, unit: Description) -> Reason:
        """An expression that could not be read states nothing until something uses it."""
        if unit.faulty:
            unused = unit.node not in self._signature and unit.node not in self._definitions
            return (unit.node,) if unused and not unit.readings else None
        full = not self._bottom
        parts = [self._is(unit.node, full), *(self._expression(each, full) for each in unit.readings)]
        return _both(*parts)

    def _rule(self, rule: Rule) -> Reason:
        def is_so(atom: object, truth: bool) -> Reason:
            if isinstance(atom, Neg):
                return is_so(atom.atom, not truth)
            return self._is(relation_of(atom), truth) if isinstance(atom, Holds) else None

        for atom in rule.body:
            if (reason := is_so(atom, False)) is not None:
                return reason
        return _both(*(is_so(atom, True) for atom in rule.head)) if rule.head else None

    def _empty(self, term: Argument) -> Reason:
        return self._is(term, False)

    def _full(self, term: Argument) -> Reason:
        return self._is(term, True)

    def _is(self, term: Argument, full: bool) -> Reason:
        if not isinstance(term, str):
            return None
        if term in self._definitions:
            key = term, full
            if key not in self._known and self._depth < _DEEPEST:
                self._depth += 1
                structure = {str(fact.predicate): fact.object for fact in self._definitions[term]}
                self._known[key] = self._expression(structure, full)
                self._depth -= 1
            return self._known.get(key)
        if term in self._fixed:
            return () if term in (FULL if full else EMPTY) else None
        return (term,) if full != self._bottom and term not in self._signature else None

    def _expression(self, structure: Expression, full: bool) -> Reason:
        if OWL.onProperty in structure:
            return self._restriction(structure, full)
        side = self._full if full else self._empty
        for constructor, value in structure.items():
            match constructor:
                case OWL.intersectionOf | OWL.unionOf if isinstance(value, tuple):
                    every = full == (constructor == OWL.intersectionOf)
                    return _all(side, value) if every else _any(side, value)
                case OWL.complementOf:
                    return self._is(value, not full)
                case OWL.inverseOf | OWL.objectHasSelf:
                    return side(value)
                case OWL.oneOf if value == () and not full:
                    return ()
        return None

    def _restriction(self, structure: Expression, full: bool) -> Reason:
        role = structure[OWL.onProperty]
        if OWL.allValuesFrom in structure:
            filler = structure[OWL.allValuesFrom]
            if full:
                return _either(self._full(filler), self._empty(role))
            return _both(self._full(role), self._empty(filler))
        if OWL.hasSelf in structure:
            return self._is(role, full)
        if OWL.hasValue in structure:
            return None if full and is_literal(str(structure[OWL.hasValue])) else self._is(role, full)
        filler = next((structure[key] for key in _FILLING if key in structure), OWL.Thing)
        bound, count = ("min", "1") if OWL.someValuesFrom in structure else _count(structure)
        if bound == "min" and count == "0":
            return () if full else None
        if full == (bound == "max" or count == "0"):
            return _any(self._empty, (filler, role))
        return _all(self._full, (filler, role)) if full and (bound, count) == ("min", "1") else None


class Stranger(Locality):
    """An individual that is in no named class or enumeration, has no values, and is no data value."""

    def __init__(self, fixed: Container[Term], definitions: Definitions, groups: Mapping[Term, Term]) -> None:
        super().__init__(True, (), fixed, definitions, groups)

    def is_touched_by(self, unit: Unit) -> bool:
        """Whether an axiom about classes or properties may fail of it."""
        if isinstance(unit, Block) or not isinstance(unit, tuple):
            return False
        is_of_individuals = unit[0] == OWL.distinctMembers or (
            unit[0] == OWL.members and self._groups.get(str(unit[1])) == OWL.AllDifferent
        )
        return not is_of_individuals and self.of(unit) is None

    def _is(self, term: Argument, full: bool) -> Reason:
        is_range = isinstance(term, str) and term in self._fixed and term not in FULL and term[0] == "<"
        return () if is_range and not full and term not in VOCABULARY else super()._is(term, full)

    def _expression(self, structure: Expression, full: bool) -> Reason:
        if not {OWL.oneOf, OWL.onDatatype, OWL.datatypeComplementOf}.isdisjoint(structure):
            return None if full else ()
        return super()._expression(structure, full)


def _count(structure: Expression) -> tuple[str, str]:
    key = next(key for key in structure if key in CARDINALITIES)
    return CARDINALITIES[key], literal_parts(str(canonical_value(key, str(structure[key])))).lexical


def _either(one: Reason, other: Reason) -> Reason:
    return other if one is None or other == () else one


def _both(*reasons: Reason) -> Reason:
    names: list[Term] = []
    for reason in reasons:
        if reason is None:
            return None
        names += reason
    return tuple(dict.fromkeys(names))


def _all(test: Callable[[Argument], Reason], terms: Iterable[Argument]) -> Reason:
    return _both(*map(test, terms))


def _any(test: Callable[[Argument], Reason], terms: tuple[Argument, ...]) -> Reason:
    """Helper names come first: a filler tends to be rarer than a genus or a property."""
    for term in sorted(terms, key=lambda term: not (isinstance(term, str) and term[0] == "_")):
        if (reason := test(term)) is not None:
            return reason
    return None
