"""Minimal sets of input axioms that entail a goal, found by reasoning over subsets in a second worker."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from metalogic.explain.instances import literals_of
from metalogic.explain.proof_reading import ProofReader
from metalogic.results import Status
from metalogic.session.clock import Budget, current_clock
from metalogic.session.state import Session
from metalogic.translator.languages import Parsed
from metalogic.translator.model.expressions import Definitions, terms_of, used_definitions
from metalogic.translator.model.negation import negates
from metalogic.translator.model.sentences import Goal, Holds, Neg, Or, Query, Sentence
from metalogic.translator.model.terms import MO, OWL, RDF
from metalogic.translator.modules import Method, Module, topic_of

_PATIENCE_SECONDS = 30.0
_FEWEST_TO_SHRINK = 24
_CLASHES_AT_ONCE = 20
_SYMMETRIC = {
    *(OWL.disjointWith, OWL.equivalentClass, OWL.sameAs, OWL.differentFrom),
    *(OWL.propertyDisjointWith, OWL.equivalentProperty, OWL.inverseOf),
}
_FOLLOWS = (Status.YES, Status.INCONSISTENT)


class OutOfTimeError(Exception):
    pass


def mirrored(axiom: Sentence) -> Sentence:
    """The other spelling of an axiom that reads the same both ways round, or else the axiom."""
    if isinstance(axiom, Holds) and axiom.predicate in _SYMMETRIC:
        return Holds(axiom.predicate, axiom.object, axiom.subject)
    return axiom


def once_each(axioms: Iterable[Sentence]) -> list[Sentence]:
    """Editors save `A DisjointWith B` under both names. It is one axiom, and its first spelling is kept."""
    kept: dict[Sentence, None] = {}
    for axiom in axioms:
        if mirrored(axiom) not in kept:
            kept[axiom] = None
    return list(kept)


@contextmanager
def holding_only(
    session: Session, axioms: Iterable[Sentence], asked: Sequence[Sentence] = ()
) -> Iterator[Session]:
    """The scratch session, with these axioms and with the class expressions of what will be `asked`.

    Declarations of properties are taken as given: they say how an axiom is to be read.
    """
    ontology, scratch = session.ontology, session.scratch()
    sentences = list(filter(_stands_alone, axioms))
    definitions: Definitions = {}
    for sentence in (*sentences, *asked):
        definitions |= used_definitions(sentence, ontology.definitions)
    described = (*sentences, *asked, *(fact for facts in definitions.values() for fact in facts))
    used = {term for each in described for term in terms_of(each)}
    kinds = {
        name: kind
        for kind in (OWL.AnnotationProperty, OWL.DatatypeProperty)
        for name in ontology.members(kind) & used
    }
    kinds |= dict.fromkeys(ontology.members(OWL.ObjectProperty) & kinds.keys(), OWL.ObjectProperty)
    sentences += (Holds(RDF.type, name, kind) for name, kind in sorted(kinds.items()))
    with scratch.scope(Parsed(sentences=[(each, 0) for each in sentences], definitions=definitions)):
        yield scratch


class Justifier:
    """The goal has no `\\+`, and its variables are existential. None stands for a contradiction.

    All its searches share one budget, after which they raise OutOfTimeError.
    """

    def __init__(self, session: Session, goal: Goal | None) -> None:
        self._session = session
        self._has_hints = goal is None
        self._query = Query(Or(()) if goal is None else goal, ())
        self._facts = [each for each in literals_of(self._query.goal) if isinstance(each, Holds | Neg)]
        self._budget = Budget(_PATIENCE_SECONDS)
        self._topic = topic_of(self._query)

    def module(self, method: Method) -> Module:
        """It holds every justification."""
        index = self._session.modules
        return index.about(self._topic) if self._topic.is_open else index.module(self._topic.names, method)

    def pool(self) -> list[Sentence]:
        """The axioms of the smallest such module."""
        return once_each(self.module("star").axioms())

    def keep_time(self) -> None:
        if self._budget.is_spent:
            raise OutOfTimeError

    def _shrunk(self, axioms: list[Sentence]) -> list[Sentence]:
        """The axioms, less those outside their own module."""
        if len(axioms) < _FEWEST_TO_SHRINK or self._topic.is_open:
            return axioms
        needed = set(self._session.modules.module(self._topic.names, "star", among=axioms).axioms())
        return [axiom for axiom in axioms if axiom in needed]

    def _sufficient(self, axioms: list[Sentence]) -> list[Sentence] | None:
        axioms = self._shrunk(axioms)
        return axioms if self.suffices(axioms) else None

    def suffices(self, axioms: Iterable[Sentence]) -> bool:
        self.keep_time()
        with holding_only(self._session, axioms, self._facts) as scratch:
            return self._status(scratch) in _FOLLOWS

    def _status(self, scratch: Session) -> Status:
        status = scratch.answers(self._query).status
        if status is Status.UNKNOWN:
            self.keep_time()
        return status

    def search(
        self, axioms: list[Sentence], seconds: float = _PATIENCE_SECONDS
    ) -> tuple[Status, list[list[Sentence]]]:
        """The goal's status under these axioms alone and, if it follows, at least one justification.

        Unless there is a time limit, the status is unknown if it takes more than so many CPU `seconds`.
        """
        self.keep_time()
        axioms = self._shrunk(axioms)
        with holding_only(self._session, axioms, self._facts) as scratch:
            with current_clock().each_question_within(seconds):
                status = self._status(scratch)
            if status not in _FOLLOWS:
                return status, []
            hints = self._clash_leaves(scratch) if self._has_hints else []
        found: list[list[Sentence]] = []
        for hint in hints:
            if not any(map(hint.issuperset, found)):
                leaves = [axiom for axiom in axioms if axiom in hint]
                found += [self.minimal(leaves)] if self.suffices(leaves) else []
        return status, found or [self.minimal(axioms)]

    def _clash_leaves(self, scratch: Session) -> list[set[Sentence]]:
        """The axioms in the proof of each of some clashes, the fewest first. That spares a long search."""
        reply = scratch.ask(f"clash_proofs({_CLASHES_AT_ONCE})")
        self._has_hints = reply.get("whole") == "true"
        reader = ProofReader(scratch.reporter, ())
        return sorted((set(reader.leaves(proof)) for _, _, proof in reply.get("clashes", ())), key=len)

    def case_analysis(self, axioms: Iterable[Sentence], atom: str) -> list[dict[str, Any]]:
        """A short proof by cases, if any, of the atom in Prolog's notation, from these axioms alone."""
        with holding_only(self._session, axioms, self._facts) as scratch:
            return list(scratch.ask(f"split({atom})").get("proofs", ()))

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
        self, known: Sequence[list[Sentence]], pool: Sequence[Sentence], most: int
    ) -> tuple[list[list[Sentence]], bool]:
        """Up to `most` minimal subsets of the pool, by a hitting set tree, and whether there may be more."""
        found = list(known)
        pending = deque(frozenset({axiom}) for axiom in found[0])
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
                    if len(found) >= most:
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
