"""What Python and Prolog get to see of the input: the schema, and a sample of each class and property."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from metalogic.bulk.closure.spellings import DOUBTFUL
from metalogic.bulk.databases import Database
from metalogic.bulk.loading import TERMS, TRIPLES, Loaded
from metalogic.bulk.loading.dictionary import spelt
from metalogic.translator.languages import w3c
from metalogic.translator.model.terms import MO, OWL, RDF, RDFS, SWRL, Term, Triple
from metalogic.translator.model.vocabulary import RULE_ENABLED
from metalogic.translator.reading import Document

OUTLINED = "outlined"
PLAIN = f"SELECT s, p, o, document FROM {TRIPLES} ANTI JOIN {OUTLINED} USING (s, p, o)"
"""The triples that only the database has."""

_OF_EQUALITY = (OWL.sameAs, OWL.differentFrom)
_PLAIN_PREDICATES = {
    *_OF_EQUALITY,
    *(RDF[name] for name in ("type", "value", "subject", "predicate", "object")),
    *(RDFS[name] for name in ("label", "comment", "seeAlso", "isDefinedBy", "member")),
    *(OWL[name] for name in ("deprecated", "versionInfo")),
}
_PLAIN_CLASSES = {
    OWL.Thing,
    OWL.NamedIndividual,
    RDFS.Resource,
    *(RDF[name] for name in ("Statement", "Seq", "Bag", "Alt")),
}
_REIFYING = (OWL.annotatedSource, OWL.annotatedProperty, OWL.annotatedTarget)
_MOST_ILL_TYPED = 100


class Excerpt(Document):
    """Some of the triples of a document that was loaded."""

    def __init__(self, loaded: Loaded, number: int, triples: Sequence[Triple]) -> None:
        whole = loaded.documents[number]
        super().__init__(whole.name, "ntriples")
        self.prefixes = whole.prefixes
        self._loaded, self._number, self._triples = loaded, number, triples

    def locate(self, triples: Iterable[Triple]) -> dict[Triple, int]:
        return self._loaded.lines(self._number, triples)

    def _read(self) -> Iterator[str]:
        yield "".join(f"{s} {p} {o} .\n" for s, p, o in self._triples)


def triples_by_document(database: Database, query: str) -> dict[int, list[Triple]]:
    """Those of a query for `s`, `p`, `o` and `document`, as text and in order."""
    found = defaultdict(list)
    for subject, predicate, value, number in sorted(set(database.rows(spelt(query, "document")))):
        found[number].append((subject, predicate, value))
    return dict(found)


def outline(database: Database) -> dict[int, list[Triple]]:
    """Makes the table OUTLINED, and gives its triples. The spellings must have been noted."""
    start = "text LIKE '<http://www.w3.org/%' OR text LIKE '<urn:metalogic:%'"
    candidates = database.rows(f"SELECT text, id FROM {TERMS} WHERE {start} OR text = '{RULE_ENABLED}'")
    words: dict[Term, int] = {text: number for text, number in candidates if _is_vocabulary(text)}

    def among(column: str, terms: Iterable[Term]) -> str:
        return f"{column} IN ({', '.join(str(words[term]) for term in terms if term in words) or 0})"

    is_type = among("p", [RDF.type])
    blank = f"SELECT id FROM {TERMS} WHERE substr(text, 1, 1) = '_'"
    of_schema = " OR ".join(
        (
            among("p", words.keys() - _PLAIN_PREDICATES),
            f"{is_type} AND {among('o', words.keys() - _PLAIN_CLASSES)}",
            f"{among('p', _OF_EQUALITY)} AND {among('o', words)}",
        )
    )
    database.keep(
        "described",
        f"""SELECT s AS id FROM {TRIPLES} WHERE {of_schema}
            UNION SELECT id FROM {TERMS} WHERE {among("id", words)}""",
    )
    others = f"SELECT * FROM {TRIPLES} ANTI JOIN described ON s = described.id"
    nodes = f"SELECT id FROM described SEMI JOIN ({blank}) AS blank USING (id)"
    parts = [
        f"SELECT * FROM {TRIPLES} SEMI JOIN described ON s = described.id",
        f"SELECT * FROM {TRIPLES} SEMI JOIN ({nodes}) AS nodes ON o = nodes.id",
        f"SELECT * FROM {TRIPLES} SEMI JOIN ({blank}) AS blank ON o = blank.id WHERE {is_type}",
        _samples(others, f"CASE WHEN {is_type} THEN o ELSE 0 END"),
        *([_annotated(*map(words.__getitem__, _REIFYING))] if words.keys() >= set(_REIFYING) else []),
        *([_doubtful_samples(others)] if database.has(DOUBTFUL) else []),
    ]
    union = " UNION ALL ".join(f"SELECT s, p, o, document FROM ({part}) AS part" for part in parts)
    database.keep(OUTLINED, union)
    database.drop("described")
    return triples_by_document(database, f"SELECT * FROM {OUTLINED}")


def _is_vocabulary(term: Term) -> bool:
    is_numbered = term.startswith(RDF["_"][:-1])
    return (w3c.is_reserved(term) and not is_numbered) or term in SWRL or term in MO or term == RULE_ENABLED


def _annotated(source: int, predicate: int, target: int) -> str:
    """The triples that an owl:Axiom is about. The arguments are the ids of its three properties."""
    about = f"""SELECT x.o AS s, y.o AS p, z.o AS o FROM {TRIPLES} AS x
        JOIN {TRIPLES} AS y ON y.s = x.s JOIN {TRIPLES} AS z ON z.s = x.s
        WHERE x.p = {source} AND y.p = {predicate} AND z.p = {target}"""
    return f"SELECT * FROM {TRIPLES} SEMI JOIN ({about}) AS about USING (s, p, o)"


def _samples(triples: str, cls: str) -> str:
    """Two values of a property, if it has two."""
    ends = f"""SELECT p, {cls} AS c, document, min(o) AS low, min_by(s, o) AS of_low, max(o) AS high,
        max_by(s, o) AS of_high FROM ({triples}) AS others GROUP BY p, {cls}, document"""
    ranked = f"""SELECT p, document, CASE WHEN side = 1 THEN of_low ELSE of_high END AS s,
            CASE WHEN side = 1 THEN low ELSE high END AS o,
            row_number() OVER (PARTITION BY p, c, side
                ORDER BY CASE WHEN side = 1 THEN low ELSE -high END) AS n
        FROM ({ends}) AS ends CROSS JOIN (VALUES (1), (2)) AS sides(side)"""
    return f"SELECT * FROM ({ranked}) AS ranked WHERE n = 1"


def _doubtful_samples(triples: str) -> str:
    ranked = f"""SELECT s, p, o, document, fault, dense_rank() OVER (PARTITION BY p, fault ORDER BY o) AS n,
            row_number() OVER (PARTITION BY p, o ORDER BY s) AS again
        FROM ({triples}) AS others JOIN {DOUBTFUL} ON o = {DOUBTFUL}.id"""
    most = f"CASE WHEN fault = 'ill_typed' THEN {_MOST_ILL_TYPED} ELSE 2 END"
    return f"SELECT * FROM ({ranked}) AS ranked WHERE n <= {most} AND again = 1"
