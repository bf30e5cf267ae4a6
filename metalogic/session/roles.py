"""What a session and its own parts need of each other."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from contextlib import AbstractContextManager
from typing import Protocol, Self

from metalogic.results import Answers
from metalogic.translator.model.sentences import Query, Sentence
from metalogic.translator.model.terms import Term
from metalogic.translator.modules import Module, ModuleIndex
from metalogic.translator.store.ontology import Ontology, Part
from metalogic.worker.handle import Reply


class Answerer(Protocol):
    """A session, as the steps of answering a goal see it."""

    ontology: Ontology
    semantics: str

    @property
    def modules(self) -> ModuleIndex: ...
    def module(self, names: Module) -> AbstractContextManager[Self]: ...
    def ask(self, question: str, *, reads: Collection[Term] | None = None) -> Reply: ...
    def answers(self, query: Query) -> Answers: ...


class Upkeep(Protocol):
    """Keeps what views stand for in step with the input. An InputError takes the change back."""

    def after_adding(self, parts: Sequence[Part]) -> None: ...
    def after_removing(self, sentences: Iterable[Sentence]) -> None: ...
