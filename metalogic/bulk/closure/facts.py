"""The facts, in tables that never change: each step of the work adds one."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import count

from metalogic.bulk.databases import Database
from metalogic.bulk.rules.steps import COLUMNS, EDGES, LINKS, MEMBERS

WIDTHS = {
    LINKS: 3,
    MEMBERS: 2,
    "neg": 3,
    "in_distinct_class": 3,
    "in_distinct_property": 4,
    "distinct_individual": 3,
    EDGES: 3,
}
MOST_LISTED = 64
_MOST_SEGMENTS = 12
_names = (f"t{run}_{number}" for run in [os.urandom(3).hex()] for number in count())


def new_name() -> str:
    """For a table. It differs from those of an earlier run's checkpoint."""
    return next(_names)


def columns(relation: str) -> tuple[str, ...]:
    return tuple(COLUMNS[: WIDTHS[relation]])


@dataclass(frozen=True)
class Segment:
    """Beside the relation's columns, `r` has the rank of the step that first found a fact, or 0 if stated."""

    table: str
    relation: str
    rank: int
    sizes: dict[int, int] = field(compare=False)
    """How many facts have each key."""


class View:
    """Some segments of one relation."""

    def __init__(self, relation: str, segments: Iterable[Segment]) -> None:
        self.relation = relation
        self.segments = [each for each in segments if each.relation == relation]
        self.sizes: Counter[int] = Counter()
        for segment in self.segments:
            self.sizes.update(segment.sizes)

    def query(self, keys: Collection[int] | None = None) -> str:
        """Their facts with one of the keys, and perhaps others."""
        cells, parts = ", ".join((*columns(self.relation), "r")), []
        for segment in self.segments:
            if present := sorted(segment.sizes.keys() & (segment.sizes if keys is None else keys)):
                is_listed = len(present) < len(segment.sizes) and len(present) <= MOST_LISTED
                where = f" WHERE k IN ({', '.join(map(str, present))})" * is_listed
                parts.append(f"SELECT {cells} FROM {segment.table}{where}")
        nothing = ", ".join(f"CAST(0 AS BIGINT) AS {name}" for name in (*columns(self.relation), "r"))
        return " UNION ALL ".join(parts) or f"SELECT {nothing} WHERE FALSE"


class Facts:
    def __init__(
        self,
        database: Database,
        segments: Sequence[Segment] = (),
        stated: Sequence[Segment] = (),
        retired: Sequence[Segment] = (),
    ) -> None:
        """The tables that it starts from are another's, and are never dropped here."""
        self.database = database
        self.segments = list(segments)
        self.stated = list(stated)
        """As they were stated, whatever names have been merged since."""
        self.retired = list(retired)
        """Those that a merge has rewritten, which proofs may need."""
        self.rank = 0
        self.borrowed = set(self.tables())

    def tables(self) -> Iterator[str]:
        return iter(dict.fromkeys(each.table for each in (*self.segments, *self.stated, *self.retired)))

    @property
    def size(self) -> int:
        return sum(sum(each.sizes.values()) for each in self.segments if each.relation != EDGES)

    def view(self, relation: str, after: int = -1, until: float = float("inf")) -> View:
        return View(relation, (each for each in self.segments if after < each.rank <= until))

    def state(self, relation: str, query: str, is_first: bool) -> Segment | None:
        """Notes the query's rows as stated. The first ones are also facts as they are."""
        if segment := self._segment(relation, f"SELECT *, 0 AS r FROM ({query}) AS given"):
            self.stated.append(segment)
            self.segments += [segment] * is_first
        return segment

    def retire(self, relation: str, query: str) -> Segment | None:
        if segment := self._segment(relation, query):
            self.retired.append(segment)
        return segment

    def add(self, relation: str, queries: Sequence[str], keys: Collection[int] | None) -> Segment | None:
        """Adds the rows that are new. Their keys are among `keys`, if those are known."""
        if not queries:
            return None
        names, old = columns(relation), self.view(relation)
        query = f"SELECT DISTINCT {', '.join(names)} FROM ({' UNION ALL '.join(queries)}) AS found"
        if keys is None or not old.sizes.keys().isdisjoint(keys):
            on = " AND ".join(f"x.{name} = y.{name}" for name in names)
            query = f"SELECT * FROM ({query}) AS x ANTI JOIN ({old.query(keys)}) AS y ON {on}"
        if segment := self._segment(relation, f"SELECT *, {self.rank + 1} AS r FROM ({query}) AS fresh"):
            self.segments.append(segment)
        return segment

    def replace(self, old: Sequence[Segment], query: str) -> None:
        """Puts the query's rows, with their ranks, in the place of some segments of one relation."""
        new = self._segment(old[0].relation, query)
        self.segments = [each for each in self.segments if each not in old]
        if new:
            self.segments.append(replace(new, rank=max(each.rank for each in old)))
        self.database.drop(*{each.table for each in old}.difference(self.borrowed, self.tables()))

    def compact(self, relation: str, after: int, until: int) -> None:
        """Joins the smaller segments of these ranks, which no reader may tell apart, if there are many."""
        segments = [each for each in self.view(relation, after, until).segments if each not in self.stated]
        if len(segments) > _MOST_SEGMENTS:
            small = sorted(segments, key=lambda each: sum(each.sizes.values()))[: -_MOST_SEGMENTS // 3]
            self.replace(small, View(relation, small).query())

    def close(self) -> None:
        self.database.drop(*set(self.tables()) - self.borrowed)

    def _segment(self, relation: str, query: str) -> Segment | None:
        table = new_name()
        if not self.database.keep(table, query):
            self.database.drop(table)
            return None
        self.rank += 1
        sizes = self.database.rows(f"SELECT k, count(*) FROM {table} GROUP BY k")
        return Segment(table, relation, self.rank, dict(sizes))
