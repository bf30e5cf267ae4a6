"""OWL 2 DL's limits on composite properties, as far as new axioms break them against an ontology."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from itertools import chain

from ..mapping.nodes import short
from ..model.expressions import Definitions, uninverted
from ..model.sentences import Argument, Holds, Sentence
from ..model.terms import OWL, RDF, RDFS, Term
from ..model.vocabulary import CARDINALITIES
from ..store.ontology import Ontology

_SIMPLE_KINDS = (
    OWL.FunctionalProperty,
    OWL.InverseFunctionalProperty,
    OWL.IrreflexiveProperty,
    OWL.AsymmetricProperty,
)
_PROPERTY_AXIOMS = (RDFS.subPropertyOf, OWL.equivalentProperty, OWL.inverseOf, OWL.propertyDisjointWith)


def breaches(new: Collection[Sentence], definitions: Definitions, ontology: Ontology) -> Iterator[str]:
    """Each irregular chain, and each property that must be simple and is not, that the new axioms bring."""
    stated = _stated(ontology)
    known = ontology.definitions | definitions
    before = _Properties(stated, ontology.definitions)
    after = _Properties([*stated, *new], known)
    for sentence in new:
        match sentence:
            case Holds(OWL.propertyChainAxiom, str(head), tuple(links)):
                inner = links[1:] if links[0] == head else links[:-1] if links[-1] == head else links
                for name in sorted(after.dependants(head).intersection(map(after.name, inner))):
                    yield f"the chain for {short(head)} is not regular, since {short(name)} depends on it"
    for name in sorted(after.wrongly_composite() - before.wrongly_composite()):
        yield f"{short(name)} is used where OWL 2 DL needs a simple property, but a chain implies it"


def composite_properties(ontology: Ontology) -> set[Term]:
    """Those that a chain or a transitive property implies."""
    return _Properties(_stated(ontology), ontology.definitions).composite()


def _stated(ontology: Ontology) -> list[Sentence]:
    return [
        *(Holds(key, *pair) for key in _PROPERTY_AXIOMS for pair in ontology.pairs(key)),
        *(
            Holds(RDF.type, name, kind)
            for kind in (*_SIMPLE_KINDS, OWL.TransitiveProperty)
            for name in ontology.members(kind)
        ),
        *(sentence for part in ontology.parts for sentence in part.sentences),
    ]


class _Properties:
    """What the axioms say of each property, taken together with its inverse."""

    def __init__(self, axioms: Iterable[Sentence], definitions: Definitions) -> None:
        self._definitions = definitions
        self._uppers: defaultdict[Term, set[Term]] = defaultdict(set)
        self._chain_heads: defaultdict[Term, set[Term]] = defaultdict(set)
        self._composite: set[Term] = set()
        self._simple: set[Term] = set()
        for axiom in axioms:
            self._note(axiom)
        for definition in definitions.values():
            parts = {part.predicate: part.object for part in definition}
            if OWL.hasSelf in parts or not CARDINALITIES.keys().isdisjoint(parts):
                self._simple.add(self.name(parts[OWL.onProperty]))

    def name(self, role: Argument) -> Term:
        return str(uninverted(Holds(str(role), (), ()), self._definitions).predicate)

    def dependants(self, name: Term) -> set[Term]:
        return _reached({name}, self._uppers, self._chain_heads)

    def composite(self) -> set[Term]:
        return _reached(self._composite, self._uppers)

    def wrongly_composite(self) -> set[Term]:
        return self.composite() & self._simple

    def _note(self, axiom: Sentence) -> None:
        match axiom:
            case Holds(RDFS.subPropertyOf, lower, upper):
                self._uppers[self.name(lower)].add(self.name(upper))
            case Holds(OWL.equivalentProperty | OWL.inverseOf, one, other):
                self._uppers[self.name(one)].add(self.name(other))
                self._uppers[self.name(other)].add(self.name(one))
            case Holds(OWL.propertyDisjointWith, one, other):
                self._simple |= {self.name(one), self.name(other)}
            case Holds(OWL.propertyChainAxiom, head, tuple(links)):
                self._composite.add(self.name(head))
                for link in links:
                    self._chain_heads[self.name(link)].add(self.name(head))
            case Holds(RDF.type, role, OWL.TransitiveProperty):
                self._composite.add(self.name(role))
            case Holds(RDF.type, role, kind) if kind in _SIMPLE_KINDS:
                self._simple.add(self.name(role))


def _reached(start: set[Term], *graphs: dict[Term, set[Term]]) -> set[Term]:
    found, pending = set(start), list(start)
    while pending:
        name = pending.pop()
        new = set(chain.from_iterable(graph.get(name, ()) for graph in graphs)) - found
        found |= new
        pending += new
    return found
