"""Tables of answers, and their joins. Names are compared as they are written, and literals by value."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from metalogic.results import LedgerEntry, Value
from metalogic.results.certainty import Certainty
from metalogic.translator.model.sentences import Var
from metalogic.translator.model.terms import Term

Row: TypeAlias = tuple[Value, ...]


class Relation(NamedTuple):
    """Every row is certain. If there are `gaps`, there may be more rows."""

    columns: tuple[Var, ...]
    rows: Sequence[Row]
    gaps: tuple[LedgerEntry, ...] = ()

    def cells(self, columns: Sequence[Var]) -> Sequence[Row]:
        """Those columns of each row."""
        if tuple(columns) == self.columns:
            return self.rows
        picked = [[row[index] for row in self.rows] for index in map(self.columns.index, columns)]
        return list(zip(*picked, strict=True)) if picked else [()] * len(self.rows)

    def projected(self, columns: Sequence[Var]) -> Relation:
        return Relation(tuple(columns), list(dict.fromkeys(self.cells(columns))), self.gaps)

    def shared(self, columns: Collection[Var]) -> tuple[Var, ...]:
        return tuple(each for each in self.columns if each in columns)


UNIT = Relation((), [()])


class Algebra:
    """`canonical` gives the one spelling of each literal's value."""

    def __init__(self, canonical: Callable[[list[Term]], Iterable[Term]]) -> None:
        self._canonical = canonical
        self._spellings: dict[Term, Term] = {}

    def keys(self, rows: Sequence[Row]) -> Sequence[Value]:
        """For each row, a key that is shared just by the rows with the same values."""
        typed = set(_typed_literals({cell for row in rows for cell in row}))
        if not typed:
            return rows
        if new := list(typed - self._spellings.keys()):
            self._spellings.update(zip(new, self._canonical(new), strict=True))
        return list(map(self._key, rows))

    def _key(self, value: Value) -> Value:
        return (
            tuple(map(self._key, value))
            if isinstance(value, tuple)
            else self._spellings.get(value or "", value)
        )

    def join(self, left: Relation, right: Relation) -> Relation:
        if left == UNIT:
            return right
        shared = left.shared(right.columns)
        added = tuple(each for each in right.columns if each not in shared)
        index: defaultdict[Value, list[Row]] = defaultdict(list)
        for key, rest in zip(self.keys(right.cells(shared)), right.cells(added), strict=True):
            index[key].append(rest)
        keyed = zip(left.rows, self.keys(left.cells(shared)), strict=True)
        rows = [row + rest for row, key in keyed for rest in index.get(key, ())]
        is_empty = any(not (side.rows or side.gaps) for side in (left, right))
        return Relation(left.columns + added, rows, () if is_empty else (*left.gaps, *right.gaps))

    def minus(self, left: Relation, right: Relation) -> Relation:
        """The rows that match none of `right`. While that may lack rows, none of them is certain."""
        matched = set(self.keys(right.rows))
        keyed = zip(left.rows, self.keys(left.cells(right.columns)), strict=True)
        rows = [row for row, key in keyed if key not in matched]
        absent = ~Certainty.of(False, right.gaps)
        if rows and not absent.proved:
            return Relation(left.columns, [], (*left.gaps, *absent.gaps))
        return left._replace(rows=rows)

    def union(self, columns: Sequence[Var], relations: Sequence[Relation]) -> Relation:
        rows = [row for relation in relations for row in relation.cells(columns)]
        distinct = list(dict(zip(self.keys(rows), rows, strict=True)).values())
        return Relation(tuple(columns), distinct, tuple(gap for each in relations for gap in each.gaps))


def _typed_literals(values: Iterable[Value]) -> Iterator[Term]:
    for value in values:
        if isinstance(value, tuple):
            yield from _typed_literals(value)
        elif value and value[0] == '"' and value[-1] == ">":
            yield value
