"""The axioms that only one of two versions has, and those of them that are behind an entailment."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection
from functools import cached_property
from typing import TypeGuard

from metalogic.explain.justifications import Justifier, OutOfTimeError, mirrored
from metalogic.session.state import Session
from metalogic.translator.model.blocks import Key
from metalogic.translator.model.negation import negates
from metalogic.translator.model.sentences import Holds, Sentence
from metalogic.translator.model.terms import OWL, RDF, Term
from metalogic.translator.modules.units import KINDS
from metalogic.translator.store.force import Force
from metalogic.translator.store.ontology import Ontology

_PROPERTY_KINDS = (OWL.ObjectProperty, OWL.DatatypeProperty, OWL.AnnotationProperty)
_ABOUT_DOCUMENTS = {OWL.imports, OWL.versionIRI, OWL.priorVersion, OWL.backwardCompatibleWith}


class Version:
    """One side of a comparison. Its `edits` are the axioms that the other side lacks."""

    def __init__(self, session: Session) -> None:
        self.session = session
        self.edits: dict[Sentence, None] = {}

    @cached_property
    def idle(self) -> frozenset[Term]:
        """The properties that only annotate."""
        return Force(self.session.ontology).idle() if self.session.semantics == "direct" else frozenset()

    @cached_property
    def is_monotonic(self) -> bool:
        return not any(negates(each) for part in self.session.ontology.parts for each in part.sentences)

    @cached_property
    def has_declarations(self) -> bool:
        """Whether it declares a property anew, which may change how a shared axiom is read."""
        return any(_declares(each) and each.object in _PROPERTY_KINDS for each in self.edits)

    @cached_property
    def sole_edit(self) -> Sentence | None:
        """Its only edit, if the others at most declare classes."""
        logical = [each for each in self.edits if not (_declares(each) and each.object == OWL.Class)]
        return logical[0] if len(logical) == 1 else None

    def near(self, fact: Holds | None) -> list[Sentence]:
        """The edits that may bear on the fact, or on consistency."""
        module = Justifier(self.session, fact).module("bottom")
        inside = set(module.axioms())
        return [
            each
            for each in self.edits
            if each in inside or (_declares(each) and each.subject in module.signature)
        ]

    def behind(self, fact: Holds | None, is_redeclared: bool) -> list[Sentence] | None:
        """Disjoint least sets of edits that give the fact, until the rest do not. None if none is found.

        The other version must lack it. Unless that `is_redeclared`, the shared axioms then lack it too.
        """
        if fact in self.edits:
            return [fact]
        justifier = Justifier(self.session, fact)
        axioms = list(dict.fromkeys(justifier.module("star").axioms()))
        shared = [each for each in axioms if each not in self.edits]
        rest, found = [each for each in axioms if each in self.edits], list[Sentence]()

        is_read_alike = not (is_redeclared or self.has_declarations)
        if len(rest) == 1 and is_read_alike:
            return rest

        def suffice(edits: Collection[Sentence]) -> bool:
            return justifier.suffices([*shared, *edits])

        try:
            if not is_read_alike and suffice(()):
                return None
            while rest and suffice(rest):
                found += _least(rest, [], suffice)
                rest = [each for each in rest if each not in found]
        except OutOfTimeError:
            return None
        return found or None


def find_edits(old: Version, new: Version) -> None:
    """Annotations are no edits, and nor is it one to turn a symmetric axiom round."""
    idle = old.idle & new.idle | _ABOUT_DOCUMENTS
    sides = [(each, *_stated(each.session.ontology, idle)) for each in (old, new)]
    for (version, blocks, sentences), (_, other_blocks, other_sentences) in (sides, sides[::-1]):
        for key, pairs in blocks.items():
            others = other_blocks.get(key, set())
            for fact in (Holds(key[0], *pair) for pair in sorted(pairs - others)):
                if mirrored(fact) is fact or (fact.object, fact.subject) not in others:
                    version.edits[fact] = None
        version.edits.update((each, None) for each in sentences if each not in other_sentences)


def _stated(
    ontology: Ontology, idle: frozenset[Term]
) -> tuple[dict[Key, set[tuple[Term, Term]]], dict[Sentence, None]]:
    pairs: defaultdict[Key, set[tuple[Term, Term]]] = defaultdict(set)
    for part in ontology.parts:
        keys = {block.predicate for block in part.at_hand}.union(*(each.asserts for each in part.deferred))
        for block in part.blocks_with(keys - idle):
            pairs[block.key].update(block.pairs())
    return pairs, dict.fromkeys(each for part in ontology.parts for each in part.sentences)


def _declares(sentence: Sentence) -> TypeGuard[Holds]:
    return isinstance(sentence, Holds) and sentence.predicate == RDF.type and sentence.object in KINDS


def _least(
    edits: list[Sentence], given: list[Sentence], suffice: Callable[[Collection[Sentence]], bool]
) -> list[Sentence]:
    """By QuickXplain, a least subset that suffices with what is `given`, which alone does not."""
    if len(edits) == 1:
        return edits
    first, second = edits[: len(edits) // 2], edits[len(edits) // 2 :]
    if suffice(given + first):
        return _least(first, given, suffice)
    needed = _least(second, given + first, suffice)
    return needed if suffice(given + needed) else _least(first, given + needed, suffice) + needed
