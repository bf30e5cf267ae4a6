"""Hash joins of solutions."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from metalogic.sparql.syntax.algebra import Row
from metalogic.translator.model.terms import Term


class Values:
    """Which terms match: those with one key. Here that is each term with itself alone."""

    def learn(self, terms: Iterable[Term]) -> None:
        """Gets ready to give the keys of all these."""

    def key(self, term: Term) -> Term:
        return term


class Table:
    """Rows, with an index for each set of variables that they are looked up by."""

    def __init__(self, rows: list[Row], values: Values) -> None:
        self.rows, self._values = rows, values
        self._by_domain: defaultdict[tuple[str, ...], list[Row]] = defaultdict(list)
        for row in rows:
            self._by_domain[tuple(row)].append(row)
        self._indexes: dict[object, dict[tuple[Term, ...], list[Row]]] = {}

    def expect(self, rows: Sequence[Row]) -> None:
        """Gets ready to look these rows up."""
        names = {name for domain in self._by_domain for name in domain}
        self._values.learn(row[name] for row in rows for name in names if name in row)

    def compatible(self, row: Row, *, overlapping: bool = False) -> Iterator[Row]:
        """The rows that agree with this one. Those that are `overlapping` share a variable with it."""
        key = self._values.key
        for domain, members in self._by_domain.items():
            shared = tuple(name for name in domain if name in row)
            if shared or not overlapping:
                if (index := self._indexes.get((domain, shared))) is None:
                    self._values.learn(member[name] for member in members for name in shared)
                    index = self._indexes[domain, shared] = {}
                    for member in members:
                        index.setdefault(tuple([key(member[name]) for name in shared]), []).append(member)
                yield from index.get(tuple([key(row[name]) for name in shared]), ())
