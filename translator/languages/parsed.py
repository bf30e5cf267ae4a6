"""What the readers of our languages take and return."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

from ..errors import Notice
from ..model.sentences import Argument, Holds, Query, Sentence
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


class Column(NamedTuple):
    """A value or, with an `aggregate`, a summary of it over the rows that agree in the plain columns."""

    name: str
    value: Argument
    aggregate: str | None = None


@dataclass(frozen=True, slots=True)
class TableQuery(DefiningQuery):
    """SQWRL's. `order` has the index of each column to sort by, and whether that descends."""

    columns: tuple[Column, ...]
    is_distinct: bool
    order: tuple[tuple[int, bool], ...]
    slice: tuple[str, tuple[int, ...]] | None
