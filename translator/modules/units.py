"""What a module takes or leaves as a whole, and the terms that each such unit brings with it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import product
from typing import NamedTuple, TypeAlias

from ..model.blocks import Block
from ..model.expressions import canonical_value, terms_of
from ..model.negation import Atom, is_negation, negated_atoms
from ..model.sentences import Argument, Builtin, Holds, Neg, Rule, Var
from ..model.terms import MO, OWL, RDF, RDFS, Term
from ..model.vocabulary import CARDINALITIES, CONSTRUCTORS, FACETS, GROUPS, LIST_VALUED, MEMBERS, SHAPES

Axiom: TypeAlias = tuple[Term, Term, Argument]
"""The predicate, subject and object of an axiom about classes or properties."""

Expression: TypeAlias = Mapping[Term, Argument]

CHARACTERISTICS = frozenset(
    OWL[f"{name}Property"]
    for name in (
        *("Functional", "InverseFunctional", "Transitive"),
        *("Symmetric", "Asymmetric", "Reflexive", "Irreflexive"),
    )
)
DESCRIBING = CONSTRUCTORS.difference(FACETS, {OWL.inverseOf}) | {OWL.objectHasSelf}
RELATING = MEMBERS | {
    *(RDFS.subClassOf, OWL.equivalentClass, OWL.disjointWith, OWL.disjointUnionOf, OWL.hasKey),
    *(RDFS.subPropertyOf, OWL.equivalentProperty, OWL.propertyDisjointWith, OWL.inverseOf),
    *(OWL.propertyChainAxiom, RDFS.domain, RDFS.range),
}
KINDS = GROUPS | {
    *(OWL.Class, RDFS.Class, OWL.Restriction, OWL.DeprecatedClass, RDFS.Datatype, OWL.DataRange),
    *(RDF.Property, OWL.ObjectProperty, OWL.DatatypeProperty, OWL.AnnotationProperty),
    *(OWL.OntologyProperty, OWL.DeprecatedProperty, OWL.Ontology, MO.Askable),
}
"""To be of one of these classes is only to be declared."""

EVERYTHING = RDFS.Resource
VOCABULARY = RELATING | DESCRIBING | CHARACTERISTICS | KINDS | {RDF.type, EVERYTHING}
"""Where one of these stands for a class or a property, every axiom may matter."""

EQUATING = frozenset(
    {OWL.sameAs, OWL.FunctionalProperty, OWL.InverseFunctionalProperty, OWL.hasKey, OWL.oneOf, *CARDINALITIES}
)
"""Without these, no two names have to be the same."""

INDIVIDUALS = OWL.NamedIndividual
"""As a term of a signature, it asks for every individual."""

_SHAPES = (*SHAPES, frozenset({OWL.objectHasSelf}))
_CONCLUDING = (RDFS.subClassOf, RDFS.domain, RDFS.range)
_IDLE = KINDS - GROUPS | {EVERYTHING}
"""Nothing follows from being found to be in one of these."""


class Description(NamedTuple):
    """The constructors that are stated of a node, which is then the same as each of its `readings`.

    If it is `faulty`, it also stands for an expression that could not be read.
    """

    node: Term
    facts: tuple[Axiom, ...]
    readings: tuple[Expression, ...]
    faulty: bool


Unit: TypeAlias = Axiom | Description | Block | Holds | Neg | Rule
"""A block holds assertions, and is never split."""


def described(node: Term, facts: list[Axiom]) -> Description:
    values: dict[Term, list[Argument]] = {}
    usable = [fact for fact in facts if _is_well_formed(fact[0], fact[2])]
    for predicate, _, value in dict.fromkeys(usable):
        values.setdefault(predicate, []).append(value)
    shapes = [tuple(shape) for shape in _SHAPES if shape <= values.keys()]
    readings = [
        dict(zip(shape, chosen, strict=True))
        for shape in shapes
        for chosen in product(*(values[key][:2] for key in shape))
    ]
    sound = (
        not set(values).difference(*shapes)
        and all(len(each) <= 2 for each in values.values())
        and len(usable) == len(facts)
    )
    return Description(node, tuple(facts), tuple(readings), not sound)


def _is_well_formed(predicate: Term, value: Argument) -> bool:
    if not isinstance(value, str):
        return predicate in LIST_VALUED
    try:
        canonical_value(predicate, value)
    except ValueError:
        return False
    return predicate not in LIST_VALUED


def atoms_of(sentence: Holds | Neg | Rule) -> Iterator[Holds]:
    """Its atoms, also those under either kind of negation."""
    pending: list[Atom] = [*sentence.head, *sentence.body] if isinstance(sentence, Rule) else [sentence]
    while pending:
        atom = pending.pop()
        if is_negation(atom):
            pending += negated_atoms(atom)
        elif not isinstance(atom, Builtin):
            yield atom.atom if isinstance(atom, Neg) else atom


def relation_of(atom: Holds) -> Term:
    """The class or property whose extension the atom speaks of."""
    relation = atom.object if atom.predicate == RDF.type else atom.predicate
    return relation if isinstance(relation, str) else EVERYTHING


def signature_of(unit: Unit) -> Iterator[Term]:
    """Its names and helper names, with the terms of `VOCABULARY` and `EQUATING` that take effect in it."""
    if isinstance(unit, Block):
        yield unit.cls or unit.predicate
    elif isinstance(unit, Description):
        for fact in unit.facts:
            yield from signature_of(fact)
    elif isinstance(unit, tuple):
        predicate, subject, value = unit
        yield subject
        if predicate == RDF.type:
            predicate = str(value)
        elif not isinstance(value, str):
            yield from terms_of(value)
        elif value not in _IDLE or predicate not in _CONCLUDING:
            yield value
        if predicate in EQUATING:
            yield OWL.sameAs
    else:
        for atom in atoms_of(unit):
            yield relation_of(atom)
            yield from terms_of((atom.subject, atom.object))
            if atom.predicate == OWL.differentFrom:
                yield OWL.sameAs


def individuals_of(unit: Unit) -> Iterator[Term]:
    """The names that it uses as individuals, leaving aside those in its helper names."""
    if isinstance(unit, Block):
        yield from unit.text.split("\n")
    elif isinstance(unit, Description):
        for fact in unit.facts:
            yield from individuals_of(fact)
    elif isinstance(unit, tuple):
        if unit[0] in (OWL.hasValue, OWL.oneOf):
            yield from terms_of(unit[2])
    else:
        for atom in atoms_of(unit):
            yield from terms_of(atom.subject if atom.predicate == RDF.type else (atom.subject, atom.object))


def ranges_freely(rule: Rule) -> bool:
    """Whether a variable may stand for an individual of which nothing is known."""
    bound = {
        end
        for atom in rule.body
        if isinstance(atom, Holds) and relation_of(atom) not in OWL
        for end in (atom.subject, atom.object)
    }
    atoms = (atom.atom if isinstance(atom, Neg) else atom for atom in rule.body)
    ends = (end for atom in atoms if isinstance(atom, Holds) for end in (atom.subject, atom.object))
    return any(isinstance(end, Var) and end not in bound for end in ends)
