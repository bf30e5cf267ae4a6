"""What the readers of our languages take and return."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Protocol

from ..errors import Notice
from ..model.sentences import Holds, Query, Sentence
from ..model.terms import Term


class Document(Protocol):
    """A text in the syntax "rules", "views" or "prolog"."""

    @property
    def name(self) -> str: ...

    @property
    def syntax(self) -> str: ...

    @property
    def text(self) -> str: ...


@dataclass
class Parsed:
    """The content of a text. `unread` is what it holds but does not say in a way that we can use."""

    prefixes: dict[str, str] = field(default_factory=dict)
    sentences: list[tuple[Sentence, int]] = field(default_factory=list)
    definitions: dict[Term, tuple[Holds, ...]] = field(default_factory=dict)
    annotations: dict[Sentence, tuple[tuple[Term, Term], ...]] = field(default_factory=dict)
    unread: list[Notice] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    created_views: list[Term] = field(default_factory=list)


@dataclass(frozen=True, slots=True)
class DefiningQuery(Query):
    """A query with class expressions: its helper names mean nothing until their definitions are added."""

    definitions: dict[Term, tuple[Holds, ...]] = field(hash=False)
