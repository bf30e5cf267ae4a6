"""OWL 2 DL's limits on composite properties, as far as new axioms break them against an ontology."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from ..mapping.nodes import short
from ..model.expressions import Definitions
from ..model.sentences import Holds, Sentence
from ..model.terms import OWL, RDF, RDFS, Term
from ..profiles.property_order import SIMPLE_KINDS, PropertyOrder
from ..store.ontology import Ontology

_PROPERTY_AXIOMS = (RDFS.subPropertyOf, OWL.equivalentProperty, OWL.inverseOf, OWL.propertyDisjointWith)


def breaches(new: Collection[Sentence], definitions: Definitions, ontology: Ontology) -> Iterator[str]:
    """Each irregular chain, and each property that must be simple and is not, that the new axioms bring."""
    stated = _stated(ontology)
    known = ontology.definitions | definitions
    before = PropertyOrder(stated, ontology.definitions)
    after = PropertyOrder([*stated, *new], known)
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
    return PropertyOrder(_stated(ontology), ontology.definitions).composite()


def _stated(ontology: Ontology) -> list[Sentence]:
    return [
        *(Holds(key, *pair) for key in _PROPERTY_AXIOMS for pair in ontology.pairs(key)),
        *(
            Holds(RDF.type, name, kind)
            for kind in (*SIMPLE_KINDS, OWL.TransitiveProperty)
            for name in ontology.members(kind)
        ),
        *(sentence for part in ontology.parts for sentence in part.sentences),
    ]
