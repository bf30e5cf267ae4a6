"""When a question goes to its module instead of the whole input."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import Generic, TypeVar

from metalogic.results import Status, Verdict
from metalogic.session.clock import current_clock
from metalogic.session.roles import Answerer
from metalogic.session.wording import QUESTION
from metalogic.translator.model.sentences import Or, Query
from metalogic.translator.model.terms import OWL, RDFS
from metalogic.translator.modules import Module, ModuleIndex, Topic
from metalogic.translator.store.ontology import Ontology

Session = TypeVar("Session", bound=Answerer)
Result = TypeVar("Result", bound=Verdict)

LARGE = 1000
"""From this many class axioms on, it pays to look for a module first."""

_LARGEST_SHARE = 0.6
_TINY_SHARE = 0.1
_OVERHEAD = 100
"""What it costs to change modules, counted in axioms."""


class Edition:
    """The input at one moment. Parts that only define expressions make no difference to it."""

    def __init__(self, ontology: Ontology) -> None:
        self._marks = _marks(ontology)

    def is_of(self, ontology: Ontology) -> bool:
        return list(map(id, _marks(ontology))) == list(map(id, self._marks))


class _State:
    """What is known of one edition."""

    def __init__(self, ontology: Ontology, typing_annotations: bool) -> None:
        self._ontology, self._typing_annotations = ontology, typing_annotations
        self._edition = Edition(ontology)
        self.has_clash: bool | None = None

    def is_current(self) -> bool:
        return self._edition.is_of(self._ontology)

    @cached_property
    def index(self) -> ModuleIndex:
        return ModuleIndex(self._ontology, self._typing_annotations)

    @cached_property
    def is_large(self) -> bool:
        kinds = (RDFS.subClassOf, OWL.equivalentClass)
        blocks = (
            block for part in self._ontology.parts for block in part.at_hand if block.predicate in kinds
        )
        return sum(block.text.count("\n") + 1 for block in blocks) >= 2 * LARGE


def _marks(ontology: Ontology) -> list[object]:
    parts = (part for part in ontology.parts if part.at_hand or part.sentences or part.ignored)
    return [each for part in parts for each in (part, part.at_hand, part.sentences)]


class Focus(Generic[Session]):
    """Unless it `is_active`, the session holds a part of the input already, and answers by itself."""

    def __init__(self, session: Session) -> None:
        self.is_active = True
        self._session = session
        self._known: _State | None = None
        self._spent = 0
        """How many axioms have been loaded as modules. The whole is loaded once, and then serves all."""

    @property
    def index(self) -> ModuleIndex:
        return self._state.index

    @property
    def _state(self) -> _State:
        if not (self._known and self._known.is_current()):
            self._known = _State(self._session.ontology, self._session.semantics == "rdf")
        return self._known

    def decide(self, topic: Topic, ask: Callable[[Session], Result], thrifty: bool = True) -> Result:
        """Asks the module if it is much smaller, or if what lies outside it may have kept the answer open.

        Once modules have cost as much as the whole, that is asked. Unless `thrifty`, tiny ones still are.
        """
        if self._pays(topic) and (self._spent < self.index.size or (not thrifty and self._is_tiny(topic))):
            with self.on(topic) as session:
                if session is not self._session:
                    return ask(session)
        verdict = ask(self._session)
        if self._is_worth_another_try(topic, verdict):
            with self._narrowed(topic, self.index.about(topic)) as session:
                if session is not self._session and (again := ask(session)).complete:
                    return again
        return verdict

    @contextmanager
    def on(self, topic: Topic, widen: Callable[[Topic], Topic] | None = None) -> Iterator[Session]:
        """A session with the topic's module, if the input is large and that is small, or else the whole."""
        if self._pays(topic):
            module = self.index.about(widen(topic) if widen else topic)
            if module.size <= _LARGEST_SHARE * self.index.size:
                self._spent += module.size + _OVERHEAD
                with self._narrowed(topic, module) as session:
                    yield session
                return
        yield self._session

    def shortcut(self, topic: Topic) -> Module | None:
        """The axioms that the topic's names reach, where the facts would make its module many times larger.

        What these prove holds, since no clash is found among the facts. What they do not prove is still open.
        """
        if not self._pays(topic) or not self.index.is_monotonic:
            return None
        near, state = self.index.reached(topic.names), self._state
        if self.index.about(topic).size < 2 * near.size + _OVERHEAD:
            return None
        if state.has_clash is None:
            with self.on(Topic()) as session:
                reply = session.ask("clashes")
            if "spent" in reply or "stopped" in reply:
                return None
            state.has_clash = bool(reply.get("clashes"))
        return None if state.has_clash else near

    def _is_tiny(self, topic: Topic) -> bool:
        return self.index.about(topic).size <= _TINY_SHARE * self.index.size

    def _pays(self, topic: Topic) -> bool:
        return self.is_active and not topic.is_open and self._state.is_large

    @contextmanager
    def _narrowed(self, topic: Topic, module: Module) -> Iterator[Session]:
        """Everything is above what is empty, so a module cannot list that."""
        with self._session.module(module) as small:
            if not topic.voids or small.answers(Query(Or(topic.voids), ())).status is not Status.YES:
                yield small
                return
        yield self._session

    def _is_worth_another_try(self, topic: Topic, verdict: Verdict) -> bool:
        """A gap that names no axiom cannot be placed inside the module or outside it."""
        uses = {gap.use for gap in verdict.gaps if gap.text == QUESTION}
        deadline = current_clock().deadline
        if not uses or not self.is_active or topic.is_open or (deadline and deadline.has_passed):
            return False
        return self.index.about(topic).size < self.index.size * (0.9 if "limit" in uses else 1)
