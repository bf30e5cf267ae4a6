"""What `reason` can add, and what it returns."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from typing import NamedTuple

from metalogic.results import Verdict
from metalogic.results.text_trees import Item, Outline
from metalogic.translator.errors import InputError
from metalogic.translator.model.terms import Term

ADDITIONS = (
    "subclasses",
    "equivalences",
    "types",
    "property-assertions",
    "property-hierarchies",
    "disjointness",
    "domains",
    "ranges",
    "characteristics",
    "inverses",
)
"""The kinds of inferred axiom. The first is always added."""

_OTHER_NAMES = {
    "subclasses": "SubClass",
    "equivalences": "EquivalentClass EquivalentObjectProperty EquivalentDataProperties equivalent same-as",
    "types": "ClassAssertion",
    "property-assertions": "assertions",
    "property-hierarchies": "SubObjectProperty SubDataProperty subproperties hierarchies",
    "disjointness": "DisjointClasses disjoint",
    "domains": "ObjectPropertyDomain",
    "ranges": "ObjectPropertyRange",
    "characteristics": "ObjectPropertyCharacteristic DataPropertyCharacteristic",
    "inverses": "InverseObjectProperties",
}
"""Mostly those of ROBOT's axiom generators."""


def _stem(word: str) -> str:
    return "".join(filter(str.isalpha, word.lower())).rstrip("iesy")


def additions(words: str | Iterable[str]) -> tuple[str, ...]:
    """The ADDITIONS that the words name, with "all" for every one. Raises InputError for an unknown word."""
    known = {_stem(name): kind for kind in ADDITIONS for name in (kind, *_OTHER_NAMES[kind].split())}
    chosen = {ADDITIONS[0]}
    for word in (words if isinstance(words, str) else " ".join(words)).replace(",", " ").split():
        if word != "all" and _stem(word) not in known:
            close = "".join(f"Did you mean {each}? " for each in get_close_matches(word, ADDITIONS, 1))
            raise InputError(
                f"cannot add {word!r}", hint=f"{close}Choose from {', '.join(ADDITIONS[1:])}, or all."
            )
        chosen.update(ADDITIONS if word == "all" else [known[_stem(word)]])
    return tuple(kind for kind in ADDITIONS if kind in chosen)


class Edit(NamedTuple):
    """An axiom that was added or removed: one of ADDITIONS, its text for people, and its triple."""

    kind: str
    text: str
    triple: tuple[Term, Term, Term]


@dataclass(frozen=True)
class Release(Verdict):
    """No if a class is `unsatisfiable`. If the status is unknown, what was added holds, but more may."""

    added: tuple[Edit, ...] = ()
    removed: tuple[Edit, ...] = ()
    unsatisfiable: tuple[Term, ...] = ()
    is_written: bool = False

    def _contents(self) -> list[str]:
        if self.unsatisfiable:
            return [f"{len(self.unsatisfiable):,} unsatisfiable"]
        return [
            f"{len(self.added):,} added",
            f"{len(self.removed):,} removed",
            *["written"] * self.is_written,
        ]

    def _trees(self) -> Outline:
        from metalogic.results.display import listed, shortener

        if self.unsatisfiable:
            names = (Item("failed", name) for name in map(shortener(self.namespaces), self.unsatisfiable))
            return (listed("Unsatisfiable", names, len(self.unsatisfiable)),)
        return tuple(
            listed(title, (Item("held", edit.text, source=edit.kind) for edit in edits), len(edits))
            for title, edits in (("Added", self.added), ("Removed", self.removed))
        )
