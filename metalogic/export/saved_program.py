"""Saves the meta-program with just the axioms that can fire, and says what it will miss in plain swipl."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import TextIO

from metalogic.classify.classifying import classify
from metalogic.prolog import FOLDER
from metalogic.session.clock import current_clock
from metalogic.session.state import Session
from metalogic.translator.errors import Notice
from metalogic.translator.languages import Parsed
from metalogic.translator.model.negation import negates
from metalogic.translator.model.sentences import And, Holds
from metalogic.translator.model.terms import OWL, RDFS, Term
from metalogic.translator.writing.program import Contents, write_program
from metalogic.worker import wire
from metalogic.worker.handle import Reply

_MOST_AXIOMS = 20_000
"""Up to this size the program's answers are compared with ours. Beyond it, we say what may be missed."""
_SECONDS = 3.0
"""The CPU time for each question of that comparison."""
_MOST_LISTED = 500
_IN_SWIPL = "in plain swipl, demo/1"


def save_program(session: Session, out: TextIO, all_axioms: bool) -> list[Notice]:
    negation = any(negates(each) for part in session.ontology.parts for each in part.sentences)
    contents = Contents(has_negation=negation, semantics=session.semantics)
    if not all_axioms and "axioms" in (reply := session.ask("program_contents", reads=())):
        given = dict(reply["given"]) if reply["plain"] == "true" else None
        contents = replace(contents, axioms=set(map(tuple, reply["axioms"])), given=given)
    shortfall = _Shortfall(session)
    with current_clock().each_question_within(_SECONDS):
        notices = list(shortfall.notices())
    contents = replace(contents, missed=shortfall.inclusions[:_MOST_LISTED])
    with session.scope(Parsed(unread=session.reader.missing)):
        write_program(session.ontology, out, FOLDER, contents)
    return notices


class _Shortfall:
    """The saved demo/1 proves just the lemmas of AMP. `query` also supposes, tries cases and unravels."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self._show = session.reporter.renderer.term
        self.inclusions: list[tuple[Term, Term]] = []

    def notices(self) -> Iterator[Notice]:
        session = self._session
        is_small = not session.ontology.has_more_than(_MOST_AXIOMS)
        reply: Reply = session.ask("program_misses(lemmas)", reads=()) if is_small else {"spent": True}
        if reply.get("clashes"):
            yield Notice(f"the input is inconsistent, and {_IN_SWIPL} answers as if it were not")
            return
        is_compared = "spent" not in reply and self._compare_classes()
        if "spent" in reply:
            reply = session.ask("program_misses(stated)", reads=())
        if self.inclusions:
            yield self._missed_inclusions()
        elif not is_compared and session.ontology.definitions:
            yield Notice(f"{_IN_SWIPL} may miss inclusions that query finds from the classes' definitions")
        cases = [gap for gap in reply["gaps"] if gap["gap"][1] == "cases"]
        if entries := session.reporter.axiom_gaps({"gaps": cases}):
            count = len({(entry.text, entry.place) for entry in entries})
            others = f" and {count - 1:,} more axiom{'s' * (count > 2)}" if count > 1 else ""
            cause = (
                f"{_IN_SWIPL} tries no cases, and may miss answers that query draws from {entries[0].text}"
            )
            yield Notice(cause + others, entries[0].place)
        if "unnamed" in reply:
            name, relation = map(self._show, reply["unnamed"])
            cause = f"{_IN_SWIPL} misses answers that go through an unnamed individual"
            yield Notice(f"{cause}, such as {relation}({name}, _)")

    def _compare_classes(self) -> bool:
        """Finds the edges of the class hierarchy that AMP does not give. False if there may be more."""
        session = self._session
        hierarchy = classify(session)
        stated = set(session.ontology.pairs(RDFS.subClassOf))
        pairs = (pair for pair in hierarchy.subclass_pairs() if pair not in stated)
        goals = wire.Encoder().goals(And(tuple(Holds(RDFS.subClassOf, *pair) for pair in pairs)))
        reply = session.ask(f"unproved({goals})", reads=())
        self.inclusions = [(fact["holds"][1], fact["holds"][2]) for fact in reply.get("facts", ())]
        return hierarchy.complete and not hierarchy.clashes and "facts" in reply

    def _missed_inclusions(self) -> Notice:
        count = len(self.inclusions)
        lower, upper = min(self.inclusions, key=lambda pair: OWL.Nothing in pair or OWL.Thing in pair)
        example = f"{self._show(lower)} below {self._show(upper)}"
        if count == 1:
            return Notice(f"{_IN_SWIPL} misses an inclusion that query finds: {example}")
        listed = "them" if count <= _MOST_LISTED else f"the first {_MOST_LISTED}"
        cause = f"{_IN_SWIPL} misses {count:,} direct inclusions that query finds, such as {example}"
        return Notice(f"{cause}; a comment in the program lists {listed}")
