"""What a knowledge base answers with."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from typing import TYPE_CHECKING, Literal, TypeAlias

from metalogic.results.proofs import Cited, Proof
from metalogic.translator.errors import Place, Slip
from metalogic.translator.model.terms import Term

if TYPE_CHECKING:
    from rdflib.term import Node

Value: TypeAlias = "Term | tuple[Value, ...] | None"
"""A term as N-Triples writes it, a list of them, or None where a branch of `;` left a variable unbound."""


class Status(StrEnum):
    YES = "yes"
    NO = "no"
    INCONSISTENT = "inconsistent"
    UNKNOWN = "unknown"

    @property
    def exit_code(self) -> int:
        return {"yes": 0, "no": 1, "inconsistent": 3, "unknown": 4}[self.value]


@dataclass(frozen=True)
class LedgerEntry:
    """A part of the input that the reasoner did not use in full, or a limit that it met."""

    use: Literal["partly used", "ignored", "limit"]
    text: str
    reason: str
    place: Place | None = None


@dataclass(frozen=True)
class Ledger:
    """How many input axioms were used in full, and an entry for each of the others."""

    used: int
    entries: tuple[LedgerEntry, ...]


@dataclass(frozen=True)
class Clash:
    """Facts that cannot all hold, and the name of the axiom that says so.

    Unless time ran out it also has a `proof`, whose justification is the input axioms
    responsible. It is not a `root` cause if it would go with one of the clashes listed before it.
    """

    axiom: str
    description: str
    facts: tuple[str, ...]
    proof: Proof | None = None
    root: bool = True

    @property
    def causes(self) -> tuple[Cited, ...]:
        """The input axioms responsible, with their places."""
        return self.proof.justifications[0] if self.proof and self.proof.justifications else ()


@dataclass(frozen=True)
class Verdict:
    """An outcome. When it is not `complete`, `gaps` says what is responsible."""

    status: Status
    complete: bool
    gaps: tuple[LedgerEntry, ...] = ()
    clashes: tuple[Clash, ...] = ()
    notes: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return self.status is Status.YES

    @property
    def warnings(self) -> tuple[str, ...]:
        """Those of the notes which say that the question may not be the one that was meant."""
        return tuple(note for note in self.notes if isinstance(note, Slip))


@dataclass(frozen=True)
class Answers(Verdict):
    """The distinct answers to a goal, in a stable order. A ground goal that holds has one empty row.

    Iterating gives a dict of rdflib terms for each row; `rows` holds the same as N-Triples text.
    """

    variables: tuple[str, ...] = ()
    rows: tuple[tuple[Value, ...], ...] = ()

    def __len__(self) -> int:
        return len(self.rows)

    def __iter__(self) -> Iterator[dict[str, Node | tuple[object, ...]]]:
        from metalogic.translator.model.rdflib_terms import to_rdflib

        def convert(value: Value) -> Node | tuple[object, ...]:
            return to_rdflib(value) if isinstance(value, str) else tuple(map(convert, value or ()))

        for row in self.rows:
            yield {
                name: convert(value)
                for name, value in zip(self.variables, row, strict=True)
                if value is not None
            }
