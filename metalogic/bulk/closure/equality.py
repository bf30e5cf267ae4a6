"""One representative for each group of equal names, as in prolog/compiled/groups.pl."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from metalogic.bulk.closure.bench import as_values
from metalogic.bulk.closure.facts import WIDTHS, Facts, columns, new_name
from metalogic.bulk.databases import Row
from metalogic.bulk.loading import TERMS
from metalogic.bulk.rules.steps import LINKS
from metalogic.bulk.rules.translation import is_kind

_SPAN, _SHIFT = 1 << 58, 1 << 40
"""A name's standing and its id make one number, of which the least wins."""


class Groups:
    """`table` has each `name` that another, its `winner`, stands for."""

    def __init__(self, facts: Facts, same: int, table: str | None = None) -> None:
        self._facts, self._database, self._same = facts, facts.database, same
        self.table = table
        self._borrowed = table
        self._seen = -1

    def winners(self, names: Collection[int]) -> dict[int, int]:
        """For those of the names that have one."""
        return dict(self._among("name", names))

    def with_others(self, names: Collection[int]) -> set[int]:
        """Those of the names that stand for others too."""
        return {winner for _, winner in self._among("winner", names, "min(name), winner", " GROUP BY winner")}

    def _among(
        self, column: str, names: Collection[int], cells: str = "name, winner", rest: str = ""
    ) -> list[Row]:
        if not (self.table and names):
            return []
        listed = ", ".join(map(str, names))
        return self._database.rows(f"SELECT {cells} FROM {self.table} WHERE {column} IN ({listed}){rest}")

    def pairs(self) -> str:
        """A query for each `name` and its `winner`."""
        return f"SELECT * FROM {self.table}" if self.table else as_values(("name", "winner"), ())

    def normal(self, query: str, names: Sequence[str], others: Sequence[str] = ()) -> str:
        """Those columns of the query with representatives, and the `others` as they are."""
        return _replaced(query, names, others, "name", "winner", self.table)

    def expanded(self, query: str, names: Sequence[str], changed: Sequence[str]) -> str:
        """Those columns of the query, with each name of a representative in the `changed` ones."""
        both = f"(SELECT name, winner FROM {self.table} UNION SELECT winner, winner FROM {self.table})"
        others = [name for name in names if name not in changed]
        return _replaced(query, changed, others, "winner", "name", self.table and both)

    def merge(self, literals: bool, seen: int) -> bool:
        """Joins the names that `owl:sameAs` relates, and rewrites their facts. A literal loses only if told.

        Every rule has seen the facts up to the rank `seen`.
        """
        database, links = self._database, self._facts.view(LINKS)
        if self._same not in self._facts.view(LINKS, after=-1 if literals else self._seen).sizes:
            return False
        self._seen = self._facts.rank
        pairs = f"SELECT a, b FROM ({links.query([self._same])}) AS x WHERE k = {self._same} AND a <> b"
        if not database.keep("pairs", f"{pairs} UNION SELECT b, a FROM ({pairs}) AS mirrored"):
            return False
        self._label()
        may_lose = "TRUE" if literals else f"own >= {_SPAN}"
        winners = (
            f"SELECT name, label % {_SPAN} - {_SHIFT} AS winner FROM labels WHERE label <> own AND {may_lose}"
        )
        if not database.keep("losers", winners):
            return False
        earlier = self.table and (
            f" UNION ALL SELECT x.name, coalesce(y.winner, x.winner) FROM {self.table} AS x"
            " LEFT JOIN losers AS y ON y.name = x.winner"
        )
        database.keep(table := new_name(), f"SELECT name, winner FROM losers{earlier or ''}")
        self.close()
        self.table = table
        for relation in WIDTHS:
            self._rewrite(relation, seen)
        database.drop("pairs", "labels", "losers")
        return True

    def _label(self) -> None:
        """Each name takes the least label of its neighbours and of its label's name, until none changes."""
        kinds = " ".join(
            f"WHEN {test} THEN {standing}"
            for standing, test in enumerate(
                (is_kind("text", "literal"), is_kind("text", "reserved"), "text LIKE '<%'", "id > 0")
            )
        )
        own = f"CAST(CASE {kinds} ELSE 4 END AS BIGINT) * {_SPAN} + id + {_SHIFT}"
        self._database.keep(
            "labels",
            f"SELECT id AS name, {own} AS own, {own} AS label FROM {TERMS} SEMI JOIN pairs ON id = a",
        )
        ends = "pairs JOIN labels AS x ON x.name = a JOIN labels AS y ON y.name = b"
        while self._database.rows(f"SELECT 1 FROM {ends} WHERE x.label <> y.label LIMIT 1"):
            holder = f"x.label % {_SPAN} - {_SHIFT}"
            offers = f"""SELECT name, label FROM labels
                UNION ALL SELECT a, y.label FROM {ends} WHERE y.label < x.label
                UNION ALL SELECT {holder}, y.label FROM {ends} WHERE y.label < x.label
                UNION ALL SELECT x.name, y.label FROM labels AS x JOIN labels AS y ON y.name = {holder}"""
            least = f"SELECT name, min(label) AS label FROM ({offers}) AS offers GROUP BY name"
            self._database.keep(
                "labels", f"SELECT name, own, least.label FROM labels JOIN ({least}) AS least USING (name)"
            )

    def _rewrite(self, relation: str, seen: int) -> None:
        facts, names = self._facts, columns(relation)
        loses = [f"EXISTS (SELECT 1 FROM losers WHERE losers.name = x.{name})" for name in names]
        stale = []
        for view in (facts.view(relation, until=seen), facts.view(relation, after=seen)):
            source = f"SELECT * FROM ({view.query()}) AS x"
            if view.segments and (old := facts.retire(relation, f"{source} WHERE {' OR '.join(loses)}")):
                facts.replace(view.segments, f"{source} WHERE NOT {' AND NOT '.join(loses)}")
                stale.append(_replaced(f"SELECT * FROM {old.table}", names, (), "name", "winner", "losers"))
        facts.add(relation, stale, None)

    def close(self) -> None:
        if self.table and self.table != self._borrowed:
            self._database.drop(self.table)


def _replaced(
    query: str, names: Sequence[str], others: Sequence[str], old: str, new: str, table: str | None
) -> str:
    if table is None:
        return f"SELECT {', '.join((*names, *others))} FROM ({query}) AS x"
    cells = [*(f"coalesce(g{it}.{new}, x.{it}) AS {it}" for it in names), *(f"x.{it}" for it in others)]
    joins = " ".join(f"LEFT JOIN {table} AS g{it} ON g{it}.{old} = x.{it}" for it in names)
    return f"SELECT {', '.join(cells)} FROM ({query}) AS x {joins}"
