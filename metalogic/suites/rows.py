"""Expected rows against found rows. Literals are compared by value."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TypeAlias

from metalogic import KnowledgeBase
from metalogic.results import Value
from metalogic.suites.model import UNBOUND, Row
from metalogic.translator.errors import InputError, Place
from metalogic.translator.model.terms import Term, is_blank, is_literal

Values: TypeAlias = tuple[Value, ...]


def parse(rows: Sequence[Row], variables: Sequence[str], place: Place, kb: KnowledgeBase) -> list[Values]:
    for row in rows:
        if len(row) != len(variables):
            cause = f"the row [{', '.join(row)}] does not have one term for each variable"
            hint = f"The variables are {', '.join(variables)}." if variables else "Use holds = true or false."
            raise InputError(cause, place, hint)
    return [tuple(_parse(cell, place, kb) for cell in row) for row in rows]


def _parse(cell: str, place: Place, kb: KnowledgeBase) -> Value:
    try:
        return None if cell == UNBOUND else kb.term(cell)
    except InputError as error:
        raise InputError(f"in the term {cell}: {error.cause}", place, error.hint) from None


def by_value(rows: Sequence[Values], kb: KnowledgeBase) -> list[Value]:
    """A key for each row, equal exactly when the rows have the same values."""
    literals = list(filter(is_literal, set(_terms(tuple(rows)))))
    canonical = dict(zip(literals, kb.same_value(literals), strict=True)) if literals else {}

    def key(value: Value) -> Value:
        if isinstance(value, tuple):
            return tuple(map(key, value))
        return canonical.get(value, value) if value else None

    return [key(row) for row in rows]


def spell(row: Values, kb: KnowledgeBase) -> Row:
    """The row as a suite would give it."""
    return tuple(UNBOUND if value is None else kb.show(value) for value in row)


def is_recordable(row: Values, kb: KnowledgeBase) -> bool:
    """Whether `spell` gives text that will name the same things in a later run."""
    if any(map(is_blank, _terms(row))):
        return False
    try:
        again = tuple(None if cell == UNBOUND else kb.term(cell) for cell in spell(row, kb))
    except InputError:
        return False
    return again == row or len(set(by_value([again, row], kb))) == 1


def _terms(value: Value) -> Iterator[Term]:
    if isinstance(value, tuple):
        for member in value:
            yield from _terms(member)
    elif value:
        yield value
