"""Literals are stored by value, and written as they were stated."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from metalogic.bulk.closure.bench import Bench
from metalogic.bulk.databases import Database, Row
from metalogic.bulk.loading import TERMS, Dictionary

RESPELT = "respelt"
"""The `id` of each literal that has another, `canonical`, one."""
DOUBTFUL = "doubtful"
"""The `id` of each literal that has no known value. Its `fault` is "ill_typed", or its datatype."""


def note_spellings(database: Database, outcomes: Iterable[list[str]]) -> None:
    """Takes in what `respellings` gives. A table with no rows is not made."""

    def rows() -> Iterator[Row]:
        for text, outcome in outcomes:
            yield text, text.rpartition("^^")[2] if outcome == "unknown_datatype" else outcome

    database.put("outcomes", {"text": "STRING", "outcome": "STRING"}, rows())
    if database.count("outcomes"):
        is_valid = """outcome LIKE '"%'"""
        Dictionary(database).add(f"SELECT outcome AS text FROM outcomes WHERE {is_valid}")
        written = f"outcomes JOIN {TERMS} AS x ON x.text = outcomes.text"
        valid = f"SELECT x.id, y.id AS canonical FROM {written} JOIN {TERMS} AS y ON y.text = outcome"
        _extend(database, RESPELT, f"{valid} WHERE {is_valid}")
        _extend(database, DOUBTFUL, f"SELECT x.id, outcome AS fault FROM {written} WHERE NOT {is_valid}")
    database.drop("outcomes")


def _extend(database: Database, table: str, query: str) -> None:
    if not database.keep(table, query + f" UNION SELECT * FROM {table}" * database.has(table)):
        database.drop(table)


def by_value(database: Database, triples: str, *others: str) -> str:
    """The query's `s`, `p` and `o`, with canonical literals, and `others` of its columns."""
    rest = "".join(f", {name}" for name in others)
    if not database.has(RESPELT):
        return f"SELECT s, p, o{rest} FROM ({triples}) AS written"
    return f"""SELECT s, p, coalesce(canonical, o) AS o{rest}
        FROM ({triples}) AS written LEFT JOIN {RESPELT} ON o = {RESPELT}.id"""


def spellings_of(stated: str) -> str:
    """The triples whose value has another spelling anywhere: by value, and as `written`.

    `place` orders the spellings of a value by their text, with the canonical one last.
    """
    spelt = f"SELECT id, canonical FROM {RESPELT} UNION SELECT canonical, canonical FROM {RESPELT}"
    place = "row_number() OVER (PARTITION BY canonical ORDER BY id = canonical, text)"
    placed = f"SELECT id, canonical, {place} AS place FROM ({spelt}) AS spelt JOIN {TERMS} USING (id)"
    return f"""SELECT s, p, canonical AS o, o AS written, place
        FROM ({stated}) AS stated JOIN ({placed}) AS placed ON o = id"""


def least_spellings(spellings: str, key: str) -> str:
    """For each `key` of what `spellings_of` gives, the first `written` value."""
    return f"""SELECT {key}, min_by(written, place) AS written, min(place) AS place
        FROM ({spellings}) AS spellings GROUP BY {key}"""


def as_written(bench: Bench, triples: str, stated: str) -> str:
    """Each value of `triples` gets its least spelling in the `stated` ones with the same subject."""
    least = bench.hold(least_spellings(spellings_of(stated), "s, o"))
    return f"""SELECT x.s, x.p, coalesce(written, x.o) AS o FROM ({bench.hold(triples)}) AS x
        LEFT JOIN ({least}) AS y ON x.s = y.s AND x.o = y.o"""
