"""However a variable gets its value, the answer is that of the pattern with the value in its place."""

import pytest

from metalogic import KnowledgeBase, Text

SCHEMA = """Prefix(:=<http://example.org/>) Ontology(
Declaration(ObjectProperty(:p)) Declaration(ObjectProperty(:q)) Declaration(DataProperty(:d))
InverseObjectProperties(:p :q) TransitiveObjectProperty(:q) FunctionalDataProperty(:d)
DataPropertyAssertion(:d :a "1"^^xsd:integer) DataPropertyAssertion(:d :b "2"^^xsd:integer)
SubClassOf(:K :U) DisjointClasses(:U :Z) SubClassOf(:K ObjectSomeValuesFrom(:p :K)) ClassAssertion(:K :a))"""


@pytest.fixture(scope="module")
def kb():
    with KnowledgeBase(Text(SCHEMA)) as schema:
        yield schema


def shown(kb, found):
    return sorted(" ".join(map(kb.show, row)) for row in found.rows)


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("SELECT ?o { VALUES ?p { owl:disjointWith } :K ?p ?o }", [":Z"]),
        ("SELECT ?o { :K ?p ?o VALUES ?p { owl:disjointWith } }", [":Z"]),
        ("SELECT ?o { :K ?p ?o } VALUES ?p { owl:disjointWith }", [":Z"]),
        ("SELECT ?o { :K ?p ?o FILTER(?p = owl:disjointWith) }", [":Z"]),
        ("SELECT ?o { :K ?p ?o FILTER(?p IN (owl:disjointWith, :p)) }", [":Z"]),
        ("SELECT ?o { :K ?p ?o FILTER(sameTerm(owl:disjointWith, ?p) || ?p = :p) }", [":Z"]),
        ("SELECT ?p { ?s ?p ?o FILTER(?s = :a && ?o = :b) }", ["owl:differentFrom"]),
        ("SELECT ?s { ?s ?p ?o VALUES ?p { owl:differentFrom } }", [":a", ":b"]),
        ("SELECT ?s { BIND(owl:TransitiveProperty AS ?c) ?s a ?c }", [":p", ":q"]),
        ("SELECT ?s { ?s a ?c VALUES (?s ?c) { (:p owl:TransitiveProperty) } }", [":p"]),
        ("SELECT ?s { ?s ?p ?o FILTER(?p = rdf:type && ?o IN (xsd:integer, :K)) }", [":a"]),
        ("SELECT ?s { ?s ?p 1 FILTER(?p = :p || ?s = :a) }", [":a"]),
        ("SELECT ?s { ?s ?p 1 VALUES ?p { :p UNDEF } }", [":a"]),
        ("SELECT ?c { :K rdfs:subClassOf [ owl:someValuesFrom ?c ] FILTER(?c != owl:Thing) }", [":K", ":U"]),
    ],
)
def test_binding_loses_no_answer(kb, query, expected):
    found = kb.sparql(query)
    assert (shown(kb, found), found.complete) == (expected, True)


def test_a_filter_does_not_narrow_what_is_subtracted_or_optional(kb):
    inner = "?s :d ?n OPTIONAL { ?s ?p :K } FILTER(!BOUND(?p) || ?p = :q)"
    assert shown(kb, kb.sparql(f"SELECT ?s {{ {inner} }}")) == [":b"]
    inner = "?s :d ?n MINUS { ?x ?p :K ; :d ?n } FILTER(?s = :a)"
    assert not kb.sparql(f"ASK {{ FILTER EXISTS {{ {inner} }} }}").rows


def test_what_is_not_listed_is_not_denied(kb):
    found = kb.sparql('ASK { :K ?p ?o FILTER(STRENDS(STR(?p), "disjointWith")) }')
    assert found.status == "unknown"
    assert "does not list every" in found.gaps[0].reason


@pytest.mark.parametrize(
    ("test", "status"),
    [
        ("isLiteral(?o) && ?o > 5", "no"),
        ('CONTAINS(LCASE(?o), "x") || ?o = 7', "no"),
        ('?o = 7 || STR(?o) = "x"', "unknown"),
        ('isLiteral(?o) = false && STR(?s) = "x"', "unknown"),
    ],
)
def test_a_search_among_literals_is_decided(kb, test, status):
    assert kb.sparql(f"ASK {{ ?s ?p ?o FILTER({test}) }}").status == status


def test_a_restriction_that_is_matched_in_part_says_so(kb):
    assert not kb.sparql("SELECT ?c { ?c rdfs:subClassOf [ owl:onProperty :q ] }").complete
    found = kb.sparql("SELECT ?c { :K rdfs:subClassOf ?r . ?r owl:onProperty :p ; owl:someValuesFrom ?c }")
    assert shown(kb, found) == [":K"]
    assert "?r stands only for the restrictions of the input" in found.notes[0]
    assert not found.warnings


def test_a_filler_may_be_equated_with_the_top_class(kb):
    some = "rdfs:subClassOf(:K, _R), owl:onProperty(_R, :p), owl:someValuesFrom(_R, D)"
    assert shown(kb, kb.query(f"{some}, D = owl:Thing")) == ["owl:Thing"]
