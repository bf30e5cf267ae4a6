"""What a knowledge base answers with."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, fields, replace
from enum import StrEnum
from functools import cache
from typing import TYPE_CHECKING, Any, Literal, Self, TypeAlias, overload
from weakref import WeakMethod

from metalogic.errors import EngineError, MissingPackageError
from metalogic.results.proofs import Cited, Proof
from metalogic.results.text_trees import Item, Outline
from metalogic.translator.errors import Place, Slip
from metalogic.translator.model.rdflib_terms import to_rdflib
from metalogic.translator.model.terms import Term

if TYPE_CHECKING:
    from rdflib.term import Node

_Answer: TypeAlias = "dict[str, Node | tuple[object, ...]]"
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

    def __repr__(self) -> str:
        return f"<Ledger: {self.used:,} used in full, {len(self.entries):,} not>"

    def _repr_html_(self) -> str:
        from metalogic.results import html

        summary = Item("summary", repr(self)[1:-1], children=_entry_items(self.entries))
        return html.fragment(html.outline_html((summary,)))


def _entry_items(entries: tuple[LedgerEntry, ...]) -> tuple[Item, ...]:
    from metalogic.results.display import MOST_SHOWN, field_item, rest

    shown = [field_item(entry.use, entry, str) for entry in entries[:MOST_SHOWN]]
    return (*shown, *([rest(len(entries) - len(shown))] if entries[MOST_SHOWN:] else []))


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
    """An outcome. When it is not `complete`, `gaps` says what is responsible.

    Every kind of result has a one-line repr and an HTML display, made from its `outline` or else its
    fields. `namespaces`, by prefix, shorten the names there.
    """

    status: Status
    complete: bool
    gaps: tuple[LedgerEntry, ...] = ()
    clashes: tuple[Clash, ...] = ()
    notes: tuple[str, ...] = ()
    namespaces: Mapping[str, str] = field(default_factory=dict, repr=False, compare=False, kw_only=True)

    def __init_subclass__(cls) -> None:
        if "__repr__" not in vars(cls):  # or `dataclass` would write one that lists everything
            cls.__repr__ = cls.__repr__  # type: ignore[method-assign]

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self._headline()}>"

    def _headline(self) -> str:
        from metalogic.results.display import counted

        doubt = ["incomplete"] * (not self.complete and self.status is not Status.UNKNOWN)
        troubles = {"clashes": self.clashes, "gaps": self.gaps, "warnings": self.warnings}
        counts = (counted(len(each), name) for name, each in troubles.items() if each)
        return ", ".join([self.status, *doubt, *self._contents()[:5], *counts])

    def _contents(self) -> list[str]:
        """What it holds, in a few words each."""
        from metalogic.results.display import brief, own_fields

        return [brief(*each) for each in own_fields(self, _COMMON)]

    def _trees(self) -> Outline:
        from metalogic.results.display import field_item, own_fields, shortener

        if hasattr(self, "outline"):
            return tuple(self.outline())
        show = shortener(self.namespaces)
        return tuple(field_item(*each, show) for each in own_fields(self, _COMMON))

    def _body_html(self) -> Iterator[str]:
        from metalogic.results.html import outline_html

        return outline_html(self._trees(), f"metalogic{id(self):x}-")

    def _repr_html_(self) -> str:
        from metalogic.results import html

        after = [Item("hint", note, label="note") for note in self.notes]
        for clash in () if hasattr(self, "outline") else self.clashes:
            causes = [Item("cited", each.text, source=str(each.place or "")) for each in clash.causes]
            facts = causes or [Item("cited", fact) for fact in clash.facts]
            after.append(Item("failed", clash.description, label="clash", children=tuple(facts)))
        if self.gaps and not self.complete:
            after.append(Item("summary", "More may hold, because of:", children=_entry_items(self.gaps)))
        title = html.outline_html((Item("summary", self._headline(), label=type(self).__name__),))
        return html.fragment((*title, *self._body_html(), *html.outline_html(tuple(after))))

    def __bool__(self) -> bool:
        return self.status is Status.YES

    @property
    def warnings(self) -> tuple[str, ...]:
        """Those of the notes which say that the question may not be the one that was meant."""
        return tuple(note for note in self.notes if isinstance(note, Slip))


_COMMON = {each.name for each in fields(Verdict)}


class LiveLabels:
    """Finds the label beside an opaque name when a table is displayed, while its knowledge base is open."""

    def __init__(self, label: Callable[[Value], str | None] | None = None) -> None:
        self._label = WeakMethod(label) if label else None

    def __call__(self, value: Value) -> str | None:
        try:
            return label(value) if self._label and (label := self._label()) else None
        except EngineError:
            return None

    def __reduce__(self) -> tuple[type[LiveLabels], tuple[()]]:
        return LiveLabels, ()


@dataclass(frozen=True)
class Answers(Verdict):
    """The distinct answers to a goal, in a stable order. A ground goal that holds has one empty row.

    Iterating gives a dict of rdflib terms for each row; `rows` holds the same as N-Triples text.
    An index gives one such dict, a slice some of the answers, and a variable's name its column.
    """

    variables: tuple[str, ...] = ()
    rows: tuple[tuple[Value, ...], ...] = ()
    label_of: LiveLabels = field(default=LiveLabels(), repr=False, compare=False, kw_only=True)

    def __len__(self) -> int:
        return len(self.rows)

    def __iter__(self) -> Iterator[_Answer]:
        return map(self._answer, self.rows)

    @overload
    def __getitem__(self, key: int) -> _Answer: ...
    @overload
    def __getitem__(self, key: slice) -> Self: ...
    @overload
    def __getitem__(self, key: str) -> list[Node | tuple[object, ...] | None]: ...
    def __getitem__(self, key: int | slice | str) -> object:
        if isinstance(key, slice):
            return replace(self, rows=self.rows[key])
        if isinstance(key, str):
            if (name := str(key) if key in self.variables else key.removeprefix("?")) not in self.variables:
                raise KeyError(f"{key} is not among the variables: {', '.join(self.variables)}")
            at = self.variables.index(name)
            return [None if row[at] is None else _node(row[at]) for row in self.rows]
        if not -len(self) <= key < len(self):
            raise IndexError(f"there is no answer {key} in {self!r}")
        return self._answer(self.rows[key])

    def _answer(self, row: tuple[Value, ...]) -> _Answer:
        pairs = zip(self.variables, row, strict=True)
        return {name: _node(value) for name, value in pairs if value is not None}

    def to_pandas(self, *, prefixed: bool = False) -> Any:
        """A DataFrame of numbers, truth values, dates and strings. A name is its IRI, or `prefixed`.

        Its `attrs` have the `status`, and whether it is `complete`.
        """
        try:
            import pandas
        except ImportError:
            raise MissingPackageError("to_pandas needs pandas: pip install pandas") from None
        from decimal import Decimal

        from metalogic.results.display import shortener
        from metalogic.results.python_values import native

        show = shortener(self.namespaces)

        @cache
        def cell(value: Value) -> object:
            if not isinstance(value, str):
                return value and tuple(map(cell, value))
            if value[0] != '"':
                return show(value) if prefixed or value[0] != "<" else value[1:-1]
            own = native(value)
            return float(own) if isinstance(own, Decimal) else str(own) if isinstance(own, str) else own

        frame = pandas.DataFrame([list(map(cell, row)) for row in self.rows], columns=list(self.variables))
        frame.attrs.update(status=str(self.status), complete=self.complete)
        return frame

    def _contents(self) -> list[str]:
        from metalogic.results.display import brief, counted

        columns = brief("", ", ".join(self.variables))
        return [f"{counted(len(self), 'rows')} of ({columns})"] if self.rows and self.variables else []

    def _body_html(self) -> Iterator[str]:
        from metalogic.results import html
        from metalogic.results.display import MOST_SHOWN, rest, shortener

        if self.variables and self.rows:
            show = shortener(self.namespaces)
            cells = (
                [f"{show(each)} {label}" if (label := self.label_of(each)) else show(each) for each in row]
                for row in self.rows[:MOST_SHOWN]
            )
            yield from html.table_html(self.variables, cells)
        if len(self) > MOST_SHOWN:
            yield from html.outline_html((rest(len(self) - MOST_SHOWN),))


def _node(value: Value) -> Node | tuple[object, ...]:
    return to_rdflib(value) if isinstance(value, str) else tuple(map(_node, value or ()))
