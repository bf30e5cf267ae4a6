"""The table of terms, and the way between a term and its id."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from metalogic.bulk.databases import Database
from metalogic.translator.model.terms import Term, Triple

TERMS = "terms"
TRIPLES = "triples"


class Dictionary:
    """The table only grows. Whoever adds terms must put it in their checkpoint too."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def add(self, query: str) -> int:
        """Gives an id to each term in the query's column `text` that has none, and counts those."""
        database = self._database
        distinct = f"(SELECT DISTINCT text FROM ({query}) AS given WHERE text IS NOT NULL) AS fresh"
        if not database.has(TERMS):
            return database.keep(TERMS, f"SELECT {database.serial} AS id, text FROM {distinct}")
        [(last,)] = database.rows(f"SELECT coalesce(max(id), 0) FROM {TERMS}")
        unknown = f"{distinct} ANTI JOIN {TERMS} ON fresh.text = {TERMS}.text"
        return database.append(TERMS, f"SELECT {last} + {database.serial} AS id, text FROM {unknown}")

    def ids(self, terms: Iterable[Term], add: bool = True) -> dict[Term, int]:
        """The id of each term. Without `add`, those that have none are left out."""
        wanted = dict.fromkeys(terms)
        if not wanted:
            return {}
        self._database.put("wanted_terms", {"text": "STRING"}, ((term,) for term in wanted))
        query = f"SELECT text, id FROM {TERMS} SEMI JOIN wanted_terms USING (text)"
        found: dict[Term, int] = dict(self._database.rows(query))
        if add and len(found) < len(wanted):
            self.add("SELECT text FROM wanted_terms")
            found = dict(self._database.rows(query))
        return found

    def texts(self, ids: Iterable[int]) -> dict[int, Term]:
        self._database.put("wanted_ids", {"id": "BIGINT"}, ((each,) for each in set(ids)))
        return dict(self._database.rows(f"SELECT id, text FROM {TERMS} SEMI JOIN wanted_ids USING (id)"))

    def triples(self, query: str) -> Iterator[Triple]:
        """The terms of a query's columns `s`, `p` and `o`."""
        for batch in self._database.batches(spelt(query)):
            yield from batch


def spelt(query: str, *others: str, predicates: str = TERMS) -> str:
    """The query with the ids in its columns `s`, `p` and `o` as text, followed by `others` of its columns.

    `predicates` may be a smaller table that has all the terms of `p`.
    """
    columns = ["ts.text AS s", "tp.text AS p", "tv.text AS o", *(f"coded.{name}" for name in others)]
    return f"""
        SELECT {", ".join(columns)} FROM ({query}) AS coded
        JOIN {TERMS} AS tv ON coded.o = tv.id
        JOIN {TERMS} AS ts ON coded.s = ts.id
        JOIN {predicates} AS tp ON coded.p = tp.id"""
