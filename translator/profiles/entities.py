"""OWL 2 DL's conditions on names: declarations, punning, the reserved vocabulary and the datatypes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import combinations

from ..axioms.expressions import Expression, entities
from ..axioms.kinds import ANNOTATING
from ..axioms.view import OwlAxiom
from ..model.sentences import Holds, Sentence
from ..model.terms import OWL, RDF, RDFS, XSD, Term, is_iri
from ..reading.detection import RDF_SYNTAXES
from ..store.parts import Part
from .datatypes import FACETS_OF
from .findings import PROFILES, Finding, Show
from .property_order import reached

_BUILT_IN = {
    "Class": {OWL.Thing, OWL.Nothing},
    "ObjectProperty": {OWL.topObjectProperty, OWL.bottomObjectProperty},
    "DataProperty": {OWL.topDataProperty, OWL.bottomDataProperty},
    "AnnotationProperty": ANNOTATING,
    "Datatype": FACETS_OF.keys(),
    "NamedIndividual": set[Term](),
}
_NOUNS = {
    "Class": "a class",
    "Datatype": "a datatype",
    "ObjectProperty": "an object property",
    "DataProperty": "a data property",
    "AnnotationProperty": "an annotation property",
    "NamedIndividual": "an individual",
}
_APART = [("Class", "Datatype"), *combinations(("ObjectProperty", "DataProperty", "AnnotationProperty"), 2)]
_DECLARING_IN_RDF = (OWL.InverseFunctionalProperty, OWL.TransitiveProperty, OWL.SymmetricProperty)
"""For the sake of OWL 1, the W3C's mapping from RDF takes these to declare an object property."""
_RESERVED = tuple(names[""][:-1] for names in (RDF, RDFS, OWL, XSD))


def is_reserved(name: Term) -> bool:
    return name.startswith(_RESERVED)


class Entities:
    """A fault of a name is found once, at one axiom that has it."""

    def __init__(self, show: Show, parts: Iterable[Part]) -> None:
        self._show = show
        self._uses: dict[tuple[str, Term], Sentence] = {}
        self._declared: dict[tuple[str, Term], Sentence] = {
            ("ObjectProperty", name): Holds(RDF.type, name, cls)
            for part in parts
            if part.document and part.document.syntax in RDF_SYNTAXES
            for block in part.at_hand
            if block.cls in _DECLARING_IN_RDF
            for name, cls in block.pairs()
            if is_iri(name)
        }
        self._definitions: defaultdict[Term, list[OwlAxiom]] = defaultdict(list)
        self._foreign: list[tuple[Term, Sentence]] = []
        self._as_values: dict[Term, Sentence] = {}
        """The datatypes of literals and those that are restricted."""

    def note(self, axiom: OwlAxiom, used: Iterable[tuple[str, Term]]) -> None:
        """`used` are its entities."""
        if _is_declaration(axiom):
            self._declared[next(axiom.entities())] = axiom.sentence
            used = (each for pair in axiom.annotations for each in entities("Annotation", pair))
        elif axiom.kind == "DatatypeDefinition" and isinstance(name := axiom.operands[0], str):
            self._definitions[name].append(axiom)
        for entity in used:
            self._uses.setdefault(entity, axiom.sentence)

    def note_foreign(self, datatype: Term, axiom: OwlAxiom) -> None:
        """A datatype outside the map, in a logical axiom. As in the OWL API, DL only wants it declared."""
        self._foreign.append((datatype, axiom.sentence))

    def note_values(self, datatype: Term, axiom: OwlAxiom) -> None:
        """The axiom needs the datatype's own lexical forms or facets."""
        self._as_values.setdefault(datatype, axiom.sentence)

    def findings(self) -> Iterator[Finding]:
        everywhere, show = self._declared | self._uses, self._show
        for (kind, name), sentence in everywhere.items():
            if name in _BUILT_IN[kind]:
                continue
            if is_reserved(name) and not (kind == "Datatype" and name in XSD):
                yield Finding(
                    "DL", sentence, f"{show(name)} is reserved vocabulary, and cannot be {_NOUNS[kind]}"
                )
            elif kind != "NamedIndividual" and (kind, name) not in self._declared:
                foreign = "is not in the OWL 2 datatype map, and " if kind == "Datatype" else ""
                yield Finding(
                    "DL", sentence, f"{show(name)} {foreign}is not declared as {_NOUNS[kind]}", True
                )
            for one, other in _APART:
                if kind == other and (one, name) in everywhere and not is_reserved(name):
                    at = everywhere[one, name] if (other, name) in self._declared else sentence
                    yield Finding("DL", at, f"{show(name)} is both {_NOUNS[one]} and {_NOUNS[other]}")
        yield from self._definition_findings()
        for name, sentence in self._foreign:
            if name not in self._definitions:
                cause = f"the datatype {show(name)} is not allowed"
                yield from (Finding(profile, sentence, cause, name not in XSD) for profile in PROFILES[1:])

    def _definition_findings(self) -> Iterator[Finding]:
        needs = {
            name: {used for each in axioms for _, used in entities("DataComplementOf", each.operands[1:])}
            for name, axioms in self._definitions.items()
        }
        for name, axioms in self._definitions.items():
            shown, last = self._show(name), axioms[-1].sentence
            if is_reserved(name):
                yield Finding("DL", last, f"{shown} is reserved vocabulary, and cannot be defined")
                continue
            if len(axioms) > 1:
                yield Finding("DL", last, f"the datatype {shown} has more than one definition")
            if name in reached(needs[name], needs):
                yield Finding("DL", last, f"the datatype {shown} is defined through itself")
            if name in self._as_values:
                cause = f"{shown} is a defined datatype, so it has no literals and no facets"
                yield Finding("DL", self._as_values[name], cause)


def _is_declaration(axiom: OwlAxiom) -> bool:
    """To be an rdf:Property or an rdfs:Class says too little to count as one."""
    if axiom.kind != "Declaration" or not isinstance(axiom.operands[0], Expression):
        return False
    return isinstance(axiom.sentence, Holds) and axiom.sentence.object not in (RDF.Property, RDFS.Class)
