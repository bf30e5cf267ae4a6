"""Why a goal has no answer. The search is in prolog/why_not/, and `attempt_review` checks what it finds."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import replace
from itertools import count, islice

from metalogic.explain.attempt_reading import Wording
from metalogic.explain.attempt_review import Review, overlooked
from metalogic.explain.oracle import Oracle
from metalogic.explain.proof_reading import ProofReader
from metalogic.results import Status, Verdict
from metalogic.results.attempts import Attempts, NearMiss
from metalogic.session.state import Session
from metalogic.translator.errors import InputError
from metalogic.translator.languages import w3c
from metalogic.translator.model.expressions import names_in
from metalogic.translator.model.sentences import Query
from metalogic.translator.model.terms import Term
from metalogic.translator.modules import Topic, topic_of
from metalogic.translator.store.ontology import Ontology
from metalogic.worker import wire

_NEW_NAMES = 8
_NEW_NAMESPACE = "<urn:metalogic:new#"
_IGNORED_AXIOMS = 3
_NEARBY_AXIOMS = 64
_MOST_SEARCHES = 5


def why_not(session: Session, goal: str, limit: int) -> Attempts:
    """The `limit` nearest attempts at the goal, if it has no answer and the input is consistent."""
    if limit < 1:
        raise InputError("the limit must be at least 1")
    query, notes = session.parse(goal)
    return attempts_at(session, query, limit, notes)


def attempts_at(whole: Session, query: Query, limit: int, notes: tuple[str, ...] = ()) -> Attempts:
    def widened(topic: Topic) -> Topic:
        """An attempt goes through axioms whose conditions fail, which the goal's own module leaves out."""
        return topic._replace(names=frozenset(whole.modules.beneath(topic.names, _NEARBY_AXIOMS)))

    with whole.defining(query), whole.focus.on(topic_of(query), widened) as session:
        answers = session.answers(query, limit=1)
        verdict = Verdict(
            answers.status, answers.complete, answers.gaps, answers.clashes, (*notes, *answers.notes)
        )
        result = Attempts(**vars(verdict), goal=ProofReader(session.reporter, ()).renderer.goal(query.goal))
        if answers.status not in (Status.NO, Status.UNKNOWN):
            return result
        return _searched(session, query, limit, result)


def _searched(session: Session, query: Query, limit: int, result: Attempts) -> Attempts:
    """The search sees only lemmas. Where `query` proves more, it is told so, and starts again."""
    question, oracle = _question(session.ontology, query, limit), Oracle(session)
    with ExitStack() as told:
        for searches in count(1):
            reply = session.ask(question)
            if "attempts" not in reply:
                note = "a limit was reached before any attempt was found"
                return replace(result, notes=(*result.notes, note))
            wording = Wording(session.reporter, reply, oracle.definitions)
            tries = list(map(wording.tried, reply["attempts"]))
            if searches == _MOST_SEARCHES or not (facts := dict.fromkeys(overlooked(oracle, tries))):
                break
            told.enter_context(oracle.adding(facts))
        attempts = Review(oracle, wording, query).attempts(tries)
        misses = wording.near_misses(reply["misses"])
    return replace(result, attempts=attempts, near_misses=(*misses, *_ignored(session, wording.involved)))


def _question(ontology: Ontology, query: Query, limit: int) -> str:
    encoder = wire.Encoder()
    goals, shown = encoder.goals(query.goal), encoder.argument(query.variables)
    names = wire.listed(f"{wire.atom(variable.name)}={code}" for variable, code in encoder.variables.items())
    new = wire.listed(map(wire.atom, islice(_new_names(ontology, goals), _NEW_NAMES)))
    return f"attempts({goals},{shown},{names},{new},{limit:d})"


def _new_names(ontology: Ontology, goals: str) -> Iterator[Term]:
    """Names that neither the input nor the goals use, in a namespace of the goals if they have one."""
    starts = (f"<{namespace}" for namespace in ontology.prefixes.values())
    used = [start for start in starts if start in goals and not w3c.is_reserved(f"{start}a>")]
    start = max(used, key=len, default=_NEW_NAMESPACE)
    names = (f"{start}new{number}>" for number in count(1))
    return (name for name in names if name not in goals and not ontology.mentions(name))


def _ignored(session: Session, involved: list[Term]) -> Iterator[NearMiss]:
    """The axioms not used in full that mention the `involved` names, those with the first names first."""
    reporter = session.reporter
    position = {name: index for index, name in enumerate(involved)}
    ranked = []
    for gap in session.ask("ledger")["gaps"]:
        sentence = reporter.sentence(gap["gap"][0])
        names = names_in(sentence, session.ontology.definitions) if sentence else ()
        places = [position[name] for name in names if name in position]
        if places:
            ranked.append(((gap["gap"][1] != "ignored", min(places), str(gap)), gap))
    nearest = [gap for _, gap in sorted(ranked, key=lambda pair: pair[0])[:_IGNORED_AXIOMS]]
    for entry in reporter.axiom_gaps({"gaps": nearest}):
        yield NearMiss("ignored axiom", f"{entry.text} is {entry.use}: {entry.reason}", entry.place)
    spellings = {spelling for name in involved for spelling in (name, reporter.names.show(name))}
    unread = (notice for part in session.ontology.parts for notice in part.ignored)
    relevant = (
        notice for notice in unread if spellings & {word.strip("(),.;") for word in notice.cause.split()}
    )
    for cause, place in islice(relevant, _IGNORED_AXIOMS):
        yield NearMiss("ignored axiom", cause, place)
