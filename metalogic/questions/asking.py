"""Asking the user for askable facts that would help prove a goal. The search is in prolog/why_not/."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, TypeAlias

from metalogic.results import Answers, Status, Value
from metalogic.translator.errors import InputError
from metalogic.translator.languages import Parsed, parse_sentences
from metalogic.translator.model.sentences import Argument, Holds, Neg, Query, Var
from metalogic.translator.model.terms import MO, RDF
from metalogic.worker import wire

if TYPE_CHECKING:
    from metalogic.session.state import Session

SOURCE = "<replied>"
_FEW = 5
_SEARCH_SECONDS = 10
_OPEN = (Var("X"), Var("Y"))


@dataclass(frozen=True)
class Question:
    """An atom as a goal writes it, and the names of its open arguments."""

    text: str
    variables: tuple[str, ...] = ()


Ask: TypeAlias = Callable[[Question], "bool | Iterable[Value] | None"]
"""Replies True or False to a ground question, with values to an open one, or None for "I do not know".

Values are as `KnowledgeBase.term` makes them. With two open arguments, each is a pair.
"""


@dataclass
class Interview:
    """`asked` holds the questions that no stated fact settles; `keep` states a reply."""

    session: Session
    asked: list[Holds]
    ask: Ask
    keep: Callable[[Parsed, str], None]

    def answers(self, query: Query, answer: Callable[[], Answers]) -> Answers:
        """What `answer` gives once nothing is left to ask."""
        notes: list[str] = []
        passed: list[Holds] = []
        while True:
            found = answer()
            if _is_final(found) or not (atom := self._next_question(query, passed, notes)):
                return replace(found, notes=(*found.notes, *notes))
            passed.append(atom)
            if not self._is_decided(atom):
                notes += self._put(atom)

    def _next_question(self, query: Query, passed: list[Holds], notes: list[str]) -> Holds | None:
        if not self.session.ontology.mentions(MO.Askable):
            return None
        self.session.need_all_facts("questions to the user")
        encoder = wire.Encoder()
        goals, shown = encoder.goals(query.goal), encoder.argument(query.variables)
        old = wire.listed(map(encoder.sentence, (*self.asked, *passed)))
        with self.session.defining(query):
            reply = self.session.ask(f"questions({goals},{shown},{old})", _SEARCH_SECONDS)
        if "spent" in reply:
            notes.append(
                "the search for questions ran out of time; give more of the goal's arguments, or a timeout"
            )
        return _best([Holds(*map(_argument, each["holds"])) for each in reply.get("questions", ())])

    def _is_decided(self, atom: Holds) -> bool:
        """The search knows only the lemmas, and a trial may refute more."""
        return not _variables(atom) and bool(self.session.answers(Query(Neg(atom), ())))

    def _put(self, atom: Holds) -> list[str]:
        """Asks, keeps the reply, and returns notes about it."""
        spell, variables = self.session.reporter.renderer.goal, _variables(atom)
        reply = self.ask(Question(spell(atom), tuple(each.name for each in variables)))
        facts = _facts(atom, reply)
        parsed = parse_sentences("\n".join(map(spell, facts)), self.session.reporter.names, SOURCE)
        if facts:
            with self.session.scope(parsed):
                clashes = self.session.ask("clashes").get("clashes")
            if clashes:
                self.asked.append(atom)
                return [
                    f"the reply {', '.join(map(spell, facts))} contradicts what is known and was not kept"
                ]
            self.keep(replace(parsed, notices=[]), SOURCE)
        if variables or reply is None:
            self.asked.append(atom)
        return [f"{spell(atom)} was left open"] if reply is None else []


def _best(atoms: list[Holds]) -> Holds | None:
    """The most definite question or, for more than a few that differ in one argument, an open one."""
    covered: Counter[Holds] = Counter()
    for atom in atoms:
        if not _variables(atom):
            covered[replace(atom, subject=_OPEN[0])] += 1
            if atom.predicate != RDF.type:
                covered[replace(atom, object=_OPEN[0])] += 1
    if covered and covered.most_common(1)[0][1] > _FEW:
        return covered.most_common(1)[0][0]
    return min(atoms, key=lambda atom: len(_variables(atom)), default=None)


def _is_final(found: Answers) -> bool:
    return (
        found.status is Status.INCONSISTENT
        or found.rows == ((),)
        or any(gap.use == "limit" for gap in found.gaps)
    )


def _argument(value: Any) -> Any:
    return _OPEN[value["$VAR"][0]] if isinstance(value, dict) else wire.decode_term(value)


def _variables(atom: Holds) -> list[Var]:
    return [each for each in _OPEN if each in (atom.subject, atom.object)]


def _facts(atom: Holds, reply: bool | Iterable[Value] | None) -> list[Holds | Neg]:
    variables = _variables(atom)
    if reply is None or (variables and reply is False):
        return []
    if not variables and isinstance(reply, bool):
        return [atom if reply else Neg(atom)]
    if not variables or isinstance(reply, bool | str):
        wanted = "a list of values" if variables else "True or False"
        raise InputError(f"the reply must be {wanted}, or None")
    facts: list[Holds | Neg] = []
    for value in reply:
        row = value if isinstance(value, tuple) else (value,)
        terms = [each for each in row if isinstance(each, str)]
        if not len(row) == len(terms) == len(variables):
            raise InputError(f"each reply needs one value for {' and '.join(v.name for v in variables)}")
        given: dict[Argument, Argument] = dict(zip(variables, terms, strict=True))
        facts.append(Holds(atom.predicate, *(given.get(each, each) for each in (atom.subject, atom.object))))
    return facts
