"""Minimal sets of input axioms that entail a goal, found by reasoning over subsets in a second worker."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Sequence
from contextlib import AbstractContextManager
from typing import Any

from metalogic.results import Status
from metalogic.session.clock import Budget
from metalogic.session.state import Session
from metalogic.translator.languages import Parsed
from metalogic.translator.model.expressions import Definitions, terms_of, used_definitions
from metalogic.translator.model.negation import negates
from metalogic.translator.model.sentences import And, Argument, Holds, Neg, Or, Query, Sentence, Var
from metalogic.translator.model.terms import MO, OWL, RDF
from metalogic.translator.modules import Method, Module, topic_of

_PATIENCE_SECONDS = 30.0
_FEWEST_TO_SHRINK = 24


class OutOfTimeError(Exception):
    pass


class Justifier:
    """The goal is the conjunction of the facts or, with None, a contradiction."""

    def __init__(self, session: Session, facts: Sequence[Holds | Neg] | None) -> None:
        self._session, self._ontology = session, session.ontology
        self._scratch = session.scratch()
        self._facts = tuple(map(_with_variables, facts or ()))
        self._goal = Or(()) if facts is None else And(self._facts)
        self._budget = Budget(_PATIENCE_SECONDS)
        self._topic = topic_of(Query(self._goal, ()))
        self._kinds = {
            name: Holds(RDF.type, name, kind)
            for kind in (OWL.AnnotationProperty, OWL.DatatypeProperty)
            for name in session.ontology.members(kind)
        }
        for name in session.ontology.members(OWL.ObjectProperty) & self._kinds.keys():
            self._kinds[name] = Holds(RDF.type, name, OWL.ObjectProperty)

    def module(self, method: Method) -> Module:
        """It holds every justification."""
        index = self._session.modules
        return index.about(self._topic) if self._topic.is_open else index.module(self._topic.names, method)

    def _sufficient(self, axioms: list[Sentence]) -> list[Sentence] | None:
        """The axioms, less those outside their own module, if they suffice."""
        if len(axioms) >= _FEWEST_TO_SHRINK and not self._topic.is_open:
            module = self._session.modules.module(self._topic.names, "star", among=axioms)
            needed = set(module.axioms())
            axioms = [axiom for axiom in axioms if axiom in needed]
        return axioms if self.suffices(axioms) else None

    def suffices(self, axioms: Iterable[Sentence]) -> bool:
        if self._budget.is_spent:
            raise OutOfTimeError
        with self._only(axioms):
            status = self._scratch.answers(Query(self._goal, ())).status
        if status is Status.UNKNOWN and self._budget.is_spent:
            raise OutOfTimeError
        return status in (Status.YES, Status.INCONSISTENT)

    def case_analysis(self, axioms: Iterable[Sentence], atom: str) -> list[dict[str, Any]]:
        """A short proof by cases, if any, of the atom in Prolog's notation, from these axioms alone."""
        with self._only(axioms):
            return list(self._scratch.ask(f"split({atom})").get("proofs", ()))

    def _only(self, axioms: Iterable[Sentence]) -> AbstractContextManager[None]:
        """Declarations of properties are taken as given: they say how an axiom is to be read."""
        sentences = list(filter(_stands_alone, axioms))
        definitions: Definitions = {}
        for sentence in (*sentences, *self._facts):
            definitions |= used_definitions(sentence, self._ontology.definitions)
        described = (*sentences, *self._facts, *(fact for facts in definitions.values() for fact in facts))
        sentences += {
            self._kinds[term] for each in described for term in terms_of(each) if term in self._kinds
        }
        return self._scratch.scope(
            Parsed(sentences=[(each, 0) for each in sentences], definitions=definitions)
        )

    def minimal(self, axioms: Sequence[Sentence]) -> list[Sentence]:
        """A minimal subset of axioms that suffice. Runs of them are dropped, in ever shorter runs."""
        kept, size = list(axioms), max(1, len(axioms) // 2)
        while True:
            start = 0
            while start < len(kept):
                without = self._sufficient(kept[:start] + kept[start + size :])
                if without is None:
                    start += size
                else:
                    start, kept = len(set(kept[:start]).intersection(without)), without
            if size == 1:
                return kept
            size = max(1, min(size, len(kept)) // 2)

    def others(
        self, first: list[Sentence], pool: Sequence[Sentence], most: int
    ) -> tuple[list[list[Sentence]], bool]:
        """Up to `most` minimal subsets of the pool, by a hitting set tree, and whether there may be more."""
        found = [first]
        pending = deque(frozenset({axiom}) for axiom in first)
        seen, dead_ends = set(pending), list[frozenset[Sentence]]()
        try:
            while pending:
                removed = pending.popleft()
                if any(end <= removed for end in dead_ends):
                    continue
                other = next((each for each in found if removed.isdisjoint(each)), None)
                if other is None:
                    rest = self._sufficient([axiom for axiom in pool if axiom not in removed])
                    if rest is None:
                        dead_ends.append(removed)
                        continue
                    if len(found) == most:
                        return found, True
                    found.append(other := self.minimal(rest))
                fresh = [path for axiom in other if (path := removed | {axiom}) not in seen]
                seen.update(fresh)
                pending += fresh
        except OutOfTimeError:
            return found, True
        return found, False


def _stands_alone(axiom: Sentence) -> bool:
    """Over a part of the input, a view's negation would hold of too much. Its other rules are axioms here."""
    return not negates(axiom) and not (isinstance(axiom, Holds) and axiom.predicate == MO.viewDefinition)


def _with_variables(fact: Holds | Neg) -> Holds | Neg:
    """Other axioms may call for another kind of unnamed individual, so any will do."""

    def opened(value: Argument) -> Argument:
        return Var(value) if isinstance(value, str) and value.startswith("_:xk") else value

    atom = fact.atom if isinstance(fact, Neg) else fact
    atom = Holds(atom.predicate, opened(atom.subject), opened(atom.object))
    return Neg(atom) if isinstance(fact, Neg) else atom
