"""Holds the attempts to what `query` says, adds what the open world explains, and tests the suggestions."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice

from metalogic.explain.attempt_reading import Try, Wording, clash_caveat
from metalogic.explain.instances import all_of, variables_of
from metalogic.explain.open_world import Finding, OpenWorld
from metalogic.explain.oracle import Fact, Oracle
from metalogic.results import Status
from metalogic.results.attempts import Attempt, NearMiss
from metalogic.session.clock import Budget
from metalogic.translator.model.sentences import Holds, Query
from metalogic.translator.model.terms import OWL, RDF, RDFS
from metalogic.translator.modules import Topic

_PATIENCE_SECONDS = 30.0
_MOST_FILLERS = 5
_UNTESTED = "it is not decided whether that would clash with the input"
_NOTHING_NEAR = "no axiom or rule comes near it, so nothing short of stating it was found to help"


def overlooked(oracle: Oracle, tries: Iterable[Try]) -> Iterator[Fact]:
    """Facts that only reasoning by cases shows, and for want of which a try stopped too soon."""
    for each in tries:
        if each.failed and (facts := oracle.instances(each.failed, each.supposed)):
            yield from facts
        else:
            yield from overlooked(oracle, each.deeper)


class Review:
    def __init__(self, oracle: Oracle, wording: Wording, query: Query) -> None:
        self._oracle, self._wording, self._query = oracle, wording, query
        self._budget = Budget(_PATIENCE_SECONDS)
        self._caveats: dict[frozenset[Fact], tuple[bool, str | None]] = {}
        self._mends: dict[tuple[Fact, ...], list[Fact]] = {}

    def attempts(self, tries: Iterable[Try]) -> tuple[Attempt, ...]:
        """To state the goal is offered only beside some other suggestion."""
        found = tuple(_without_repeats(self._all(tries)))
        goal = self._wording.renderer.goal(self._query.goal)
        if any(each.suggestion not in ((), (goal,)) for each in _every(found)):
            return found
        telling = [each for each in found if each.through or each.near_misses or not each.suggestion]
        if telling:
            clashing = (each for each in found if each not in telling and each.caveat)
            return tuple(map(_without_suggestion, (*telling, *clashing)))
        return (_without_suggestion(found[0] if found else Attempt(goal, (), (), goal), _NOTHING_NEAR),)

    def _all(self, tries: Iterable[Try]) -> tuple[Attempt, ...]:
        return tuple(dict.fromkeys(filter(None, map(self._attempt, tries))))

    def _attempt(self, tried: Try) -> Attempt | None:
        attempt, failed, oracle = tried.attempt, tried.failed, self._oracle
        if failed is None:
            return self._with_suggestion(attempt, tried.facts)
        if oracle.holds([failed], tried.supposed):
            if not (widened := self._widened(tried, failed)):
                return None
            attempt = widened
        else:
            misses = (*attempt.near_misses, *self._unnamed(tried, failed))
            attempt = replace(attempt, near_misses=misses, deeper=self._all(tried.deeper))
        facts, mends = tried.facts, [[failed]] if tried.supposed else []
        if finding := self._open_world(tried, failed):
            misses = (*attempt.near_misses, *(NearMiss("open world", text) for text in finding.texts))
            attempt, mends = replace(attempt, near_misses=misses), finding.mends
            facts = ()
        if not facts and not any(each.suggestion or each.caveat for each in attempt.deeper):
            facts = next(filter(None, (self._completed(tried, mend) for mend in mends if mend)), [])
        return self._with_suggestion(
            attempt if facts is tried.facts else replace(attempt, caveat=None), facts
        )

    def _widened(self, tried: Try, failed: Fact) -> Attempt | None:
        """Something with no name meets the atom. What fails is the atom together with its neighbours."""
        atoms = [
            *(each for each in tried.held if set(variables_of([each])) - set(variables_of(tried.supposed))),
            failed,
        ]
        pending = list(tried.rest)
        while self._oracle.holds(atoms, tried.supposed):
            if not pending:
                return None
            atoms.append(pending.pop(0))
        text = self._wording.renderer.goal
        held = map(text, self._existentials(tried, failed) or [failed])
        attempt = tried.attempt
        return replace(attempt, held=(*attempt.held, *held), failed=text(all_of(atoms)), near_misses=())

    def _existentials(self, tried: Try, failed: Fact) -> list[Fact]:
        if not isinstance(failed, Holds) or failed.predicate == RDF.type:
            return []
        shapes = (
            {OWL.onProperty: str(failed.predicate), OWL.someValuesFrom: each} for each in tried.known.fillers
        )
        classes = map(self._oracle.expression, islice(shapes, _MOST_FILLERS))
        return [Holds(RDF.type, failed.subject, each) for each in classes]

    def _unnamed(self, tried: Try, failed: Fact) -> Iterator[NearMiss]:
        for fact in self._existentials(tried, failed)[:1]:
            text = f"{self._wording.renderer.goal(fact)} holds, but here the value must have a name"
            yield NearMiss("no name", text)

    def _open_world(self, tried: Try, failed: Fact) -> Finding | None:
        show = self._wording.renderer.term
        match failed, tried.supposed:
            case Holds(RDF.type, str(subject), str(expression)), []:
                who = show(subject)
            case Holds(RDF.type, _, str(expression)), [Holds(RDF.type, root, cls)] if root == failed.subject:
                who = f"a member of {show(cls)}"
            case _:
                return None
        return OpenWorld(self._oracle, show, failed.subject, who, tried.known).finding(expression)

    def _completed(self, tried: Try, mend: Sequence[Fact]) -> list[Fact]:
        """The mend and what else the goal lacks, with nothing to spare, if that gives the goal an answer."""
        oracle, arbitrary = self._oracle, variables_of(tried.supposed)
        given = [fact for fact in mend if not variables_of([fact])] if arbitrary else []
        stated = oracle.as_facts([fact for fact in (*mend, *tried.rest) if fact not in given], tried.supposed)
        if stated is None or self._budget.is_spent:
            return []
        key = tuple(fact for fact in dict.fromkeys((*given, *stated)) if not oracle.holds([fact]))
        if key not in self._mends:
            facts = list(key) if key and self._suffice(key) else []
            for fact in facts[::-1]:
                if len(facts) > 1 and self._suffice(others := [each for each in facts if each != fact]):
                    facts = others
            self._mends[key] = facts
        return self._mends[key]

    def _suffice(self, facts: Sequence[Fact]) -> bool:
        with self._oracle.adding(facts):
            status = self._oracle.session.own_answers(self._query, limit=1).status
        return status in (Status.YES, Status.INCONSISTENT)

    def _with_suggestion(self, attempt: Attempt, facts: Sequence[Fact]) -> Attempt:
        shown = tuple(map(self._wording.renderer.goal, facts))
        if not facts or attempt.caveat:
            return replace(attempt, suggestion=shown)
        if (key := frozenset(facts)) not in self._caveats:
            self._caveats[key] = self._tested(facts, shown)
        is_offered, caveat = self._caveats[key]
        return replace(attempt, suggestion=shown if is_offered else (), caveat=caveat)

    def _tested(self, facts: Sequence[Fact], shown: Sequence[str]) -> tuple[bool, str | None]:
        """Whether to offer the facts, and their harm. An empty class is under all, so that mends nothing."""
        if self._budget.is_spent:
            return True, _UNTESTED
        oracle, session = self._oracle, self._oracle.session
        inclusions = (fact for fact in facts if isinstance(fact, Holds) and fact.predicate == RDFS.subClassOf)
        with oracle.adding(facts):
            verdict = session.verdict(session.ask("consistent"), Topic(), found=None)
            if verdict.clashes:
                return True, clash_caveat(verdict.clashes[0])
            for name in dict.fromkeys(fact.subject for fact in inclusions):
                if oracle.status(Holds(RDFS.subClassOf, name, OWL.Nothing)) is Status.YES:
                    emptied = self._wording.renderer.term(name)
                    return False, f"adding {', '.join(shown)} would make {emptied} unsatisfiable"
        return True, _UNTESTED if any(gap.use == "limit" for gap in verdict.gaps) else None


def _every(attempts: Iterable[Attempt]) -> Iterator[Attempt]:
    for attempt in attempts:
        yield attempt
        yield from _every(attempt.deeper)


def _without_repeats(attempts: Iterable[Attempt]) -> Iterator[Attempt]:
    """A detour through more axioms is left out if it only leads to what was suggested already."""
    offered: set[tuple[str, ...]] = set()
    for attempt in attempts:
        own = {each.suggestion for each in _every([attempt]) if each.suggestion}
        if len(attempt.through) < 2 or not own or not own <= offered:
            yield attempt
        offered |= own


def _without_suggestion(attempt: Attempt, note: str | None = None) -> Attempt:
    """What stating the goal would do is still worth knowing."""
    caveat = attempt.caveat
    if caveat and attempt.suggestion:
        caveat = None if caveat == _UNTESTED else f"if it were stated, {caveat}"
    deeper = tuple(map(_without_suggestion, attempt.deeper))
    return replace(attempt, suggestion=(), caveat=caveat or note, deeper=deeper)
