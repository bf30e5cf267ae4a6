"""The property hierarchy as it is stated, which OWL 2 DL's global restrictions speak of."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from itertools import chain

from ..model.expressions import Definitions, uninverted
from ..model.sentences import Argument, Holds, Sentence
from ..model.terms import OWL, RDF, RDFS, Term
from ..model.vocabulary import CARDINALITIES

SIMPLE_KINDS = (
    OWL.FunctionalProperty,
    OWL.InverseFunctionalProperty,
    OWL.IrreflexiveProperty,
    OWL.AsymmetricProperty,
)


class PropertyOrder:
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
        return reached({name}, self._uppers, self._chain_heads)

    def composite(self) -> set[Term]:
        return reached(self._composite, self._uppers)

    def wrongly_composite(self) -> set[Term]:
        return self.composite() & self._simple

    def above(self, name: Term) -> set[Term]:
        """The property and its superproperties."""
        return reached({name}, self._uppers)

    def composite_below(self) -> dict[Term, Term]:
        """Each property that is not simple, with a composite one that it includes: itself, if it is one."""
        composite = sorted({*self._composite, OWL.topObjectProperty, OWL.bottomObjectProperty})
        found = {upper: name for name in composite for upper in self.above(name)}
        return found | {name: name for name in composite}

    def _note(self, axiom: Sentence) -> None:
        match axiom:
            case Holds(RDFS.subPropertyOf, lower, upper):
                self._uppers[self.name(lower)].add(self.name(upper))
            case Holds(OWL.equivalentProperty | OWL.inverseOf, one, other):
                self._uppers[self.name(one)].add(self.name(other))
                self._uppers[self.name(other)].add(self.name(one))
            case Holds(OWL.propertyDisjointWith, one, other):
                self._simple |= {self.name(one), self.name(other)}
            case Holds(OWL.propertyChainAxiom, upper, (lower,)):
                self._uppers[self.name(lower)].add(self.name(upper))
            case Holds(OWL.propertyChainAxiom, head, tuple(links)):
                self._composite.add(self.name(head))
                for link in links:
                    self._chain_heads[self.name(link)].add(self.name(head))
            case Holds(RDF.type, role, OWL.TransitiveProperty):
                self._composite.add(self.name(role))
            case Holds(RDF.type, role, kind) if kind in SIMPLE_KINDS:
                self._simple.add(self.name(role))


def reached(start: set[Term], *graphs: dict[Term, set[Term]]) -> set[Term]:
    """The start, and all that the edges of the graphs lead to from it."""
    found, pending = set(start), list(start)
    while pending:
        name = pending.pop()
        new = set(chain.from_iterable(graph.get(name, ()) for graph in graphs)) - found
        found |= new
        pending += new
    return found
