"""LIMIT spares the work for the rows that it cuts off."""

import pytest

from metalogic import KnowledgeBase, Text

BILLION = "?a a :A . ?b a :A . ?c a :A"


@pytest.fixture(scope="module", params=["owl", "none"])
def kb(request):
    text = "@prefix : <urn:e:> ." + "".join(f":n{number} a :A ; :v {number} ." for number in range(1100))
    with KnowledgeBase(Text(text), entailment=request.param, limits={"memory": "1G"}) as many:
        yield many


@pytest.mark.parametrize(
    "pattern",
    [
        BILLION,
        f"{BILLION} BIND(1 AS ?one)",
        f"{BILLION} OPTIONAL {{ ?a :v ?v }}",
        f"{{ {BILLION} }} UNION {{ {BILLION} }}",
        f"SELECT DISTINCT ?a ?b ?c {{ {BILLION} }}",
    ],
)
def test_a_few_of_a_billion_rows(kb, pattern):
    found = kb.sparql(f"SELECT * {{ {pattern} }} LIMIT 3")
    assert len(set(found.rows)) == 3 and found.complete
    assert kb.sparql(f"ASK {{ {pattern} }}")


def test_pages_have_each_row_once(kb):
    pages = [kb.sparql(f"SELECT * {{ ?x :v ?v }} LIMIT 400 OFFSET {start}").rows for start in (0, 400)]
    pages.append(kb.sparql("SELECT * { ?x :v ?v } OFFSET 800").rows)
    assert sorted(row for page in pages for row in page) == sorted(kb.sparql("SELECT * { ?x :v ?v }").rows)


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("SELECT ?v { ?x :v ?v } ORDER BY DESC(?v) LIMIT 1", ["1099"]),
        ("SELECT ?v { ?x :v ?v FILTER(?v IN (0, 999, 1099)) } LIMIT 3", ["0", "1099", "999"]),
        ("SELECT (COUNT(*) AS ?n) { ?x :v ?v } LIMIT 1", ["1100"]),
        ("SELECT DISTINCT (?v = 1099 AS ?last) { ?x :v ?v } LIMIT 2", ["false", "true"]),
        ("SELECT ?v { ?x :v ?v MINUS { ?x :v ?w FILTER(?w < 1099) } } LIMIT 1", ["1099"]),
        ("SELECT ?v { ?x :v ?v } LIMIT 0", []),
    ],
)
def test_a_limit_waits_for_what_needs_every_row(kb, query, expected):
    assert sorted(kb.show(value) for (value,) in kb.sparql(query).rows) == expected
