"""Which sections of a metaview can matter to a goal.

A section whose class or property is named neither by the goal nor by the metalevel ontology takes part in
no inference, unless something ranges over all properties, classes or individuals, or makes names equal.
Where that cannot be ruled out, every section is needed.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from itertools import chain

from ..axioms.kinds import ANNOTATING
from ..languages import DefiningQuery
from ..languages.w3c import is_reserved
from ..model.expressions import terms_of
from ..model.sentences import Builtin, Holds, Neg, Query, Rule, Sentence, subgoals
from ..model.terms import OWL, RDF, RDFS, Term
from ..model.vocabulary import is_builtin_datatype
from ..store.parts import Part
from .kinds import READINGS

_LOCAL_PREDICATES = ANNOTATING | {
    *(RDFS[name] for name in ("subClassOf", "subPropertyOf", "domain", "range")),
    *(OWL[name] for name in ("equivalentClass", "equivalentProperty", "disjointWith", "inverseOf")),
    *(OWL[name] for name in ("onProperty", "someValuesFrom", "hasValue", "intersectionOf", "unionOf")),
    *(OWL[name] for name in ("propertyChainAxiom", "onDatatype", "withRestrictions")),
    OWL.imports,
    OWL.versionIRI,
}
_LOCAL_CLASSES = frozenset(
    {*READINGS, RDF.Property, RDFS.Class, OWL.Class, OWL.NamedIndividual, OWL.Ontology, OWL.Restriction}
    | {OWL.TransitiveProperty, OWL.SymmetricProperty}
)
"""With these predicates and classes, an axiom says something only of the classes and properties it names."""


class Demand:
    def __init__(self, vocabulary: Part, metalevel: Iterable[Part]) -> None:
        self._above = {
            lower: upper
            for block in vocabulary.blocks
            if block.predicate == RDFS.subClassOf
            for lower, upper in block.pairs()
        }
        self._named: set[Term] = set()
        self._is_local = True
        for part in metalevel:
            self._named |= part.names()
            self._is_local &= all(map(_is_local, chain(part.stated(), *part.definitions.values())))

    def sections(self, query: Query, available: Collection[Term]) -> set[Term]:
        atoms = [each for each in subgoals(query.goal) if isinstance(each, Holds | Neg)]
        defined = list(chain(*query.definitions.values())) if isinstance(query, DefiningQuery) else []
        meaningful = {each for each in available if is_reserved(each)} - ANNOTATING
        if meaningful or not (self._is_local and all(map(_is_plain, atoms)) and all(map(_is_local, defined))):
            return set(available)
        named = self._named.union(*map(terms_of, (*atoms, *defined)))
        return {each for each in available if not named.isdisjoint(self._with_superclasses(each))}

    def _with_superclasses(self, term: Term | None) -> Iterator[Term]:
        while term:
            yield term
            term = self._above.get(term)


def _is_plain(atom: Holds | Neg | Builtin) -> bool:
    """Whether the atom is about one named class or property that is no part of OWL."""
    if not isinstance(atom, Holds):
        return isinstance(atom, Builtin)
    functor = atom.object if atom.predicate == RDF.type else atom.predicate
    return isinstance(functor, str) and (functor in ANNOTATING or not is_reserved(functor))


def _is_local(sentence: Sentence) -> bool:
    if isinstance(sentence, Rule):
        bound = any(isinstance(atom, Holds) for atom in sentence.body)
        return bound and all(map(_is_plain, (*sentence.head, *sentence.body)))
    if isinstance(sentence, Neg):
        return False
    predicate, value = str(sentence.predicate), sentence.object
    if predicate == RDF.type and value in _LOCAL_CLASSES:
        return True
    if value == ():
        return False  # an empty intersection is owl:Thing
    others = terms_of((sentence.subject, value) if predicate in _LOCAL_PREDICATES else sentence)
    return all(
        not is_reserved(term) or term in ANNOTATING or is_builtin_datatype(term)
        for term in others
        if not term == predicate == RDF.type
    )
