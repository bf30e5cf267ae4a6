"""What a suite file says."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TypeAlias

from metalogic.translator.errors import Place

Row: TypeAlias = tuple[str, ...]
"""One answer: a term in goal syntax for each variable, or `UNBOUND`."""

UNBOUND = "_"
QUESTIONS = ("query", "sparql", "dl", "consistent", "satisfiable", "profile", "same_as")
EXPECTATIONS = ("answers", "includes", "excludes", "count", "holds")


@dataclass(frozen=True)
class Check:
    """A question and what is expected of it. A field is None where its key is absent.

    `given` and `rules` are padded with blank lines, so that their line numbers are those of the suite.
    """

    name: str
    index: int
    place: Place
    key_places: Mapping[str, Place]
    given: str | None = None
    rules: str | None = None
    consistent: bool | None = None
    query: str | None = None
    sparql: str | None = None
    answers: tuple[Row, ...] | None = None
    includes: tuple[Row, ...] | None = None
    excludes: tuple[Row, ...] | None = None
    count: int | None = None
    holds: bool | None = None
    satisfiable: bool | None = None
    profile: str | None = None
    same_as: tuple[Path, ...] | None = None
    dl: str | None = None
    show: str | None = None
    direct: bool | None = None

    @property
    def is_blank(self) -> bool:
        """Whether it asks a question but expects nothing yet."""
        return all(
            getattr(self, key) is None
            for key in ("consistent", "satisfiable", "profile", "same_as", *EXPECTATIONS)
        )

    @property
    def question(self) -> str:
        """The key that holds its question."""
        return next(key for key in QUESTIONS if getattr(self, key) is not None)

    def place_of(self, key: str) -> Place:
        return self.key_places.get(key, self.place)


@dataclass(frozen=True)
class Suite:
    path: Path
    text: str
    ontologies: tuple[Path, ...]
    meta: tuple[Path, ...]
    prefixes: Mapping[str, str]
    checks: tuple[Check, ...]
    semantics: str | None = None
    encoding: str = "utf-8"
    strict: bool = False

    def only(self, words: Sequence[str]) -> Suite:
        """The suite with just the checks whose name holds one of the words, or all if there are none."""
        wanted = [word.casefold() for word in words] or [""]
        checks = (check for check in self.checks if any(word in check.name.casefold() for word in wanted))
        return replace(self, checks=tuple(checks))
