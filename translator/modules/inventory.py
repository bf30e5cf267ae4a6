"""An ontology's axioms, sorted into the units of its modules."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain, repeat

from ..errors import Notice
from ..model.blocks import Block
from ..model.expressions import terms_of
from ..model.sentences import Holds, Rule, Sentence
from ..model.terms import MO, OWL, RDF, RDFS, Term, is_blank, is_literal
from ..model.vocabulary import GROUPS, is_builtin_datatype
from ..store.ontology import Ontology
from .locality import EMPTY, FULL
from .units import (
    CHARACTERISTICS,
    DESCRIBING,
    KINDS,
    RELATING,
    VOCABULARY,
    Axiom,
    Description,
    Unit,
    described,
    individuals_of,
    signature_of,
)

_ANNOTATING = {
    *(RDFS[name] for name in ("label", "comment", "seeAlso", "isDefinedBy")),
    *(OWL[name] for name in ("deprecated", "versionInfo", "priorVersion", "imports", "versionIRI")),
    *(OWL[name] for name in ("backwardCompatibleWith", "incompatibleWith")),
    MO.viewDefinition,
}
_PROPERTY_KINDS = (OWL.ObjectProperty, OWL.DatatypeProperty, OWL.AnnotationProperty)
_CUSTOM_DATATYPE = re.compile(r'"\^\^(<(?!http://www\.w3\.org/)[^>]*>)')
_W3C = "<http://www.w3.org/"


def as_unit(sentence: Sentence) -> Unit:
    """An axiom about classes or properties becomes a tuple. Any other sentence stays as it is."""
    match sentence:
        case Holds(str(predicate), str(subject), value) if (
            predicate in RELATING
            or predicate in DESCRIBING
            or (predicate == RDF.type and value in CHARACTERISTICS)
        ):
            return predicate, subject, value
    return sentence


class Inventory:
    """A snapshot. With `typing_annotations`, the domain and range of an annotation property take effect."""

    def __init__(self, ontology: Ontology, typing_annotations: bool) -> None:
        self._ontology = ontology
        self.definitions = ontology.definitions
        self.declared: defaultdict[Term, set[Term]] = defaultdict(set)
        """The names of each kind."""
        self.units: list[Unit] = []
        """All that can have a logical effect."""
        self.unread: dict[Notice, Term] = {}
        """The node of each notice that is only about an anonymous expression which could not be read."""
        self.annotating: set[Term] = set()
        """The annotation properties that no logical axiom or rule reads."""
        self.annotation_axioms: defaultdict[Term, list[Axiom]] = defaultdict(list)
        self.schema_terms: set[Term] = set()
        """The terms of the definitions, and of all units but the blocks."""

        axioms, others, blocks = self._sorted()
        self.units += self._descriptions([axiom for axiom in axioms if axiom[0] in DESCRIBING])
        self.units += others
        self._add_axioms([axiom for axiom in axioms if axiom[0] not in DESCRIBING], typing_annotations)
        deferred = (each for part in ontology.parts for each in part.deferred)
        blocks += (
            block for each in deferred if each.asserts - self.annotating for block in each.notes.blocks
        )
        self.assertions = [block for block in blocks if block.predicate not in self.annotating]
        self.units += self.assertions
        self.groups = self._groups()
        self.fixed = self._fixed()
        """The terms whose meaning is not ours to choose."""

    def annotation_blocks(self, properties: set[Term]) -> list[Block]:
        parts = self._ontology.parts if properties else ()
        return [block for part in parts for block in part.blocks_with(properties)]

    def _sorted(self) -> tuple[list[Axiom], list[Unit], list[Block]]:
        axioms: list[Axiom] = []
        others: list[Unit] = []
        blocks: list[Block] = []
        for part in self._ontology.parts:
            for block in part.at_hand:
                predicate, cls, text = block
                if cls in KINDS:
                    self.declared[str(cls)].update(text.split("\n"))
                elif cls in CHARACTERISTICS:
                    axioms += zip(repeat(predicate), text.split("\n"), repeat(str(cls)))
                elif predicate in RELATING or predicate in DESCRIBING:
                    terms = iter(text.split("\n"))
                    axioms += zip(repeat(predicate), terms, terms)
                else:
                    blocks.append(block)
            for unit in map(as_unit, part.sentences):
                (axioms if type(unit) is tuple else others).append(unit)  # type: ignore[arg-type]
        return axioms, others, blocks

    def _descriptions(self, facts: list[Axiom]) -> Iterator[Description]:
        by_node: defaultdict[Term, list[Axiom]] = defaultdict(list)
        for fact in facts:
            by_node[fact[1]].append(fact)
        faults: defaultdict[Term, list[Notice]] = defaultdict(list)
        for part in self._ontology.parts:
            for notice, (node, predicate, value) in part.ignored_at.items():
                if predicate in DESCRIBING or (predicate, value) == (RDF.type, OWL.Restriction):
                    faults[node].append(notice)
        for node in {**by_node, **faults}:
            unit, notices = described(node, by_node.get(node, [])), faults.get(node, ())
            yield unit._replace(faulty=True) if notices else unit
            if len(notices) == 1 and not unit.readings and is_blank(node) and node not in self.definitions:
                self.unread[notices[0]] = node

    def _add_axioms(self, axioms: list[Axiom], typing_annotations: bool) -> None:
        """Those that only relate annotation properties are kept apart, unless something reads those."""
        declared = self.declared
        candidates = _ANNOTATING | declared[OWL.AnnotationProperty] | declared[OWL.OntologyProperty]
        candidates -= declared[OWL.ObjectProperty] | declared[OWL.DatatypeProperty] | VOCABULARY
        candidates -= {OWL.sameAs, OWL.differentFrom}
        if not typing_annotations:
            candidates |= self._undeclared_relatives(axioms, candidates)
        typing = () if typing_annotations else (RDFS.domain, RDFS.range)
        idle = {
            axiom: None
            for axiom in axioms
            if axiom[1] in candidates
            and (axiom[0] in typing or (axiom[0] == RDFS.subPropertyOf and axiom[2] in candidates))
        }
        terms = self.schema_terms
        terms.update(chain.from_iterable(map(signature_of, self.units)))
        logical = [axiom for axiom in axioms if axiom not in idle] if idle else axioms
        facts = (
            (fact.predicate, fact.subject, fact.object) for each in self.definitions.values() for fact in each
        )
        for _, subject, value in chain(logical, facts):
            terms.update((subject, value) if isinstance(value, str) else terms_of((subject, value)))  # type: ignore[arg-type]

        read = candidates & terms
        links = [{low, str(high)} for key, low, high in idle if key == RDFS.subPropertyOf]
        while more := {name for link in links if not read.isdisjoint(link) for name in link} - read:
            read |= more
        self.annotating = candidates - read
        self.units += logical
        for axiom in idle:
            if axiom[1] in read:
                self.units.append(axiom)
                terms.update(signature_of(axiom))
            else:
                for end in axiom[1:] if axiom[0] == RDFS.subPropertyOf else axiom[1:2]:
                    self.annotation_axioms[str(end)].append(axiom)

    def _undeclared_relatives(self, axioms: list[Axiom], annotating: set[Term]) -> set[Term]:
        """Undeclared properties annotate too, if only annotation properties lie above or below them."""
        links: defaultdict[Term, set[Term]] = defaultdict(set)
        for predicate, low, high in axioms:
            if predicate == RDFS.subPropertyOf:
                links[low].add(str(high))
                links[str(high)].add(low)

        def reached(starts: set[Term], stops: set[Term]) -> set[Term]:
            found: set[Term] = set()
            while starts := {other for name in starts for other in links.get(name, ())} - found - stops:
                found |= starts
            return found

        logical = self.declared[OWL.ObjectProperty] | self.declared[OWL.DatatypeProperty]
        logical |= {name for name in links if name in OWL or name in RDFS or name in RDF} - annotating
        logical |= links.keys() & self.definitions.keys()
        return reached(annotating, annotating | logical) - reached(logical, annotating | logical)

    def _groups(self) -> dict[Term, Term]:
        """The kind of each node that has members, if it has just one."""
        nodes = (str(unit[1]) for unit in self.units if type(unit) is tuple and unit[0] == OWL.members)
        groups = {}
        for node in nodes:
            kinds = {kind for kind in GROUPS if node in self.declared[kind]}
            kinds.update(str(fact.object) for fact in self.definitions.get(node, ()))
            if len(kinds) == 1:
                groups[node] = kinds.pop()
        return groups

    def _fixed(self) -> set[Term]:
        keys = {block.cls or block.predicate for block in self.assertions}
        terms = (self.schema_terms | keys) - _ANNOTATING
        literals = {term for term in terms if is_literal(term)}
        texts = ("\n".join(literals), *(block.text for block in self.assertions))
        return {
            *VOCABULARY,
            *(OWL.Thing, OWL.sameAs, OWL.differentFrom, *literals),
            *(term for term in terms if term.startswith(_W3C) and (term in OWL or is_builtin_datatype(term))),
            *(self.declared[RDFS.Datatype] | self.declared[OWL.DataRange]),
            *(datatype for text in texts if '"^^<' in text for datatype in _CUSTOM_DATATYPE.findall(text)),
            *(unit.node for unit in self.units if isinstance(unit, Description) and unit.faulty),
        }

    def nominals(self, units: Iterable[Unit]) -> set[Term]:
        """The names that the units, or any definition, use as individuals."""
        facts = (fact for facts in self.definitions.values() for fact in facts)
        defined = ((str(fact.predicate), str(fact.subject), fact.object) for fact in facts)
        return set(chain.from_iterable(map(individuals_of, chain(units, defined))))

    def puns(self, crowded: bool) -> set[Term]:
        """The individuals that are also classes or properties, and might be equal to other names.

        Unless the world may be `crowded`, an assertion that no axiom reads cannot make its ends equal.
        """
        relations = {block.cls or block.predicate for block in self.assertions}
        relations |= self.schema_terms | self.annotating | VOCABULARY | EMPTY | FULL
        found = self.nominals(unit for unit in self.units if not isinstance(unit, Block)) & relations
        read, waiting = self.schema_terms | {OWL.sameAs}, self.assertions
        while ready := [each for each in waiting if crowded or (each.cls or each.predicate) in read]:
            waiting = (
                [] if crowded else [each for each in waiting if (each.cls or each.predicate) not in read]
            )
            for block in ready:
                found.update(relations.intersection(individuals_of(block)))
            read = found
        return {term for term in found if not is_literal(term)}

    @cached_property
    def rules(self) -> list[Rule]:
        return [unit for unit in self.units if isinstance(unit, Rule)]

    def undeclared_subjects(self, blocks: Iterable[Block]) -> set[Term]:
        """Their declarations show whether an undeclared property only annotates."""
        return {
            subject
            for block in blocks
            if not block.cls and not any(block.predicate in self.declared[kind] for kind in _PROPERTY_KINDS)
            for subject in block.text.split("\n")[::2]
        }
