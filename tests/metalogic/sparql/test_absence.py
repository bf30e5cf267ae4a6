"""What rests on the absence of something undecided is unknown."""

import pytest

from metalogic import KnowledgeBase, Text

OPEN = """@prefix : <http://example.org/> . <urn:o> owl:imports <urn:missing> .
:a a :A ; :p :c . :b a :A . :c a :B ."""


@pytest.fixture(scope="module")
def kb():
    with KnowledgeBase(Text(OPEN)) as incomplete:
        yield incomplete


@pytest.mark.parametrize(
    ("query", "status", "complete", "rows"),
    [
        ("ASK { :a a :A }", "yes", True, [""]),
        ("SELECT * { ?x a :A }", "yes", False, [":a", ":b"]),
        ("SELECT * { ?x a :A MINUS { ?x a :B } }", "unknown", False, []),
        ("SELECT * { ?x a :A MINUS { ?y a :B } }", "yes", False, [":a", ":b"]),
        ("SELECT * { ?x a :A MINUS { VALUES ?x { :a } } }", "yes", False, [":b"]),
        ("SELECT * { VALUES ?x { :c } MINUS { ?x a :B } }", "no", True, []),
        ("ASK { FILTER NOT EXISTS { :a a :B } }", "unknown", False, []),
        ("ASK { FILTER NOT EXISTS { :c a :B } }", "no", True, []),
        ("ASK { FILTER(NOT EXISTS { :a a :B } || EXISTS { :a a :A }) }", "yes", True, [""]),
        ("ASK { FILTER(NOT EXISTS { :a a :B } && false) }", "no", True, []),
        ("ASK { FILTER(COALESCE(EXISTS { :a a :B }, true)) }", "unknown", False, []),
        ("ASK { FILTER NOT EXISTS { FILTER NOT EXISTS { :a a :A } } }", "yes", True, [""]),
        ("ASK { FILTER NOT EXISTS { FILTER NOT EXISTS { :a a :B } } }", "unknown", False, []),
        ("SELECT * { ?x a :A OPTIONAL { ?x :p ?y } }", "yes", False, [":a :c"]),
        ("SELECT ?x { ?x a :A OPTIONAL { ?x :p ?y } }", "yes", False, [":a", ":b"]),
        ("SELECT ?x { ?x a :A OPTIONAL { ?x :p ?y } FILTER(!BOUND(?y)) }", "unknown", False, []),
        ("ASK { :b a :A OPTIONAL { :b :p ?y } }", "yes", True, [""]),
        ("SELECT ?x ?f { ?x a :A BIND(EXISTS { ?x :p+ :c } AS ?f) }", "yes", False, [":a true"]),
        ("SELECT (COUNT(*) AS ?n) { ?x a :A }", "unknown", False, []),
        ("SELECT ?x { ?x a :A } GROUP BY ?x", "yes", False, [":a", ":b"]),
        ("SELECT ?x { ?x a :A } GROUP BY ?x HAVING(COUNT(*) = 1)", "unknown", False, []),
        ("SELECT ?x { ?x a :A } ORDER BY ?x LIMIT 1", "unknown", False, []),
        ("SELECT ?x { ?x a :A } OFFSET 1", "unknown", False, []),
        ("SELECT ?x { ?x a :A } LIMIT 2", "yes", True, [":a", ":b"]),
        ("SELECT ?x { ?x a :A } LIMIT 3", "yes", False, [":a", ":b"]),
        ("CONSTRUCT { ?x a :C ; :q ?y } { ?x a :B OPTIONAL { ?x :p ?y } }", "yes", False, [":c rdf:type :C"]),
    ],
)
def test_only_what_is_proved_is_a_row(kb, query, status, complete, rows):
    found = kb.sparql(query)
    assert (found.status, found.complete) == (status, complete)
    assert [" ".join(map(kb.show, row)) for row in found.rows] == rows
    assert bool(found.gaps) != complete


def test_a_result_says_that_rows_were_left_out(kb):
    assert kb.sparql("SELECT * { ?x a :A }").certain
    found = kb.sparql("SELECT * { ?x a :A OPTIONAL { ?x :p ?y } }")
    assert not found.certain
    assert "left out" in found.notes[0]
