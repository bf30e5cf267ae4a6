"""Queries with no entailment."""

import random
from collections import Counter

import pyoxigraph
import pytest

from benchmarks.conformance import sparql_query
from metalogic import InputError, KnowledgeBase, Status, Text
from metalogic.worker import replica


def rows(kb, query):
    found = kb.sparql(query, entailment="none")
    return sorted(" ".join(kb.show(value) or "-" for value in row) for row in found.rows)


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("SELECT ?x { ?x a :Person }", [":bob"]),
        ("SELECT ?p { :ann ?p :bob }", [":friend"]),
        ("SELECT ?x { ?x :age 30 }", []),
        ("SELECT ?x { ?x :age 030 }", [":ann"]),
        ("SELECT ?x { { ?x :age ?n } { ?y :lucky ?n } }", []),
        ("SELECT ?c { [] owl:unionOf ( ?c [] ) }", [":Cat"]),
        ("SELECT ?c { ?c rdfs:subClassOf :Person }", [":Student"]),
        ("SELECT ?p { ?r a owl:Restriction ; owl:onProperty ?p }", [":parent"]),
        ("DESCRIBE :rex", [":rex rdf:type :Dog"]),
    ],
)
def test_rows(kb, query, expected):
    assert rows(kb, query) == expected


def test_equal_expressions_stay_apart_and_a_contradiction_is_only_data():
    some = "[ owl:onProperty <urn:p> ; owl:someValuesFrom <urn:C> ]"
    text = f"<urn:A> rdfs:subClassOf {some} . <urn:B> rdfs:subClassOf {some} . <urn:a> a owl:Nothing ."
    with KnowledgeBase(Text(text), entailment="none") as kb:
        assert rows(kb, "SELECT (COUNT(DISTINCT ?r) AS ?n) { ?r owl:onProperty ?p }") == ["2"]
        assert kb.sparql("ASK {}", entailment="owl").status is Status.INCONSISTENT


def test_changes_are_followed_with_no_reasoner(people, monkeypatch):
    query = "SELECT ?x { ?x a :Dog }"
    with monkeypatch.context() as patch:
        patch.setattr(replica, "new_worker", lambda _: pytest.fail("a worker was started"))
        kb = KnowledgeBase(people, entailment="none")
        assert rows(kb, query) == [":rex"]
        kb.add(":Dog(:fido)")
        with kb.assuming(Text("<urn:spot> a <http://example.org/Dog> .")):
            assert rows(kb, query) == [":fido", ":rex", "<urn:spot>"]
        kb.retract(":Dog(:rex)")
        assert rows(kb, query) == [":fido"]
        people.write_text("# The file is no longer what was loaded.")
        kb.add(":Dog(:max)")
        assert rows(kb, "SELECT ?x { ?x a :Dog . :ann :friend :bob }") == [":fido", ":max"]
        assert {notice.place.source for notice in kb.notices} == {"<added>"}
    with kb:
        assert kb.query(":Pet(:fido)")


def test_a_missing_import_leaves_nothing_open(partial):
    with KnowledgeBase(partial, entailment="none") as kb:
        assert kb.sparql("ASK { :a a :B }").status is Status.NO


def test_options_that_make_no_sense(kb):
    with pytest.raises(InputError, match="no entailment 'rdfs'"):
        kb.sparql("ASK {}", entailment="rdfs")
    with pytest.raises(InputError, match="with no entailment"):
        kb.sparql("ASK {}", entailment="none", existential=True)


def random_group(rng, depth):
    def variable():
        return rng.choice(["?x", "?y", "?z"])

    def triple():
        verb = rng.choice([":p", ":q", ":p", ":q", "?v", ":p+", "^:q", ":p/:q", "(:p|^:p)+"])
        start, end = (rng.choice([variable(), variable(), name]) for name in (":a", ":b"))
        return f"{start} {verb} {end} ."

    def group():
        return random_group(rng, depth - 1)

    makers = [
        lambda: f"OPTIONAL {group()}",
        lambda: f"MINUS {group()}",
        lambda: f"{group()} UNION {group()}",
        lambda: f"FILTER {rng.choice(['', 'NOT '])}EXISTS {{ {triple()} }}",
        lambda: f"FILTER({variable()} != :a || !BOUND({variable()}))",
        lambda: f"VALUES {variable()} {{ :a :c UNDEF }}",
        lambda: f"{{ SELECT DISTINCT {variable()} {group()} }}",
        lambda: f"{{ SELECT ?x (COUNT(?y) AS ?n) {group()} GROUP BY ?x }}",
        triple,
    ]
    return (
        f"{{ {triple()} {' '.join(rng.choice(makers)() for _ in range(rng.randint(0, 2) if depth else 0))} }}"
    )


def random_facts(rng, count):
    return "".join(
        f":{rng.choice('abcd')} :{rng.choice('pq')} :{rng.choice('abcd')} . " for _ in range(count)
    )


PREFIX = "PREFIX : <urn:e:> "


@pytest.mark.parametrize("seed", range(4))
def test_random_queries_agree_with_a_triple_store(seed):
    rng, store = random.Random(seed), pyoxigraph.Store()
    text = PREFIX + random_facts(rng, 9)
    store.load(text, pyoxigraph.RdfFormat.TURTLE)
    with KnowledgeBase(Text(text, syntax="turtle"), entailment="none") as kb:
        for _ in range(60):
            query = f"{PREFIX} SELECT ?x ?y ?z ?n {random_group(rng, 2)}"
            found = kb.sparql(query).rows
            expected = (tuple(term and str(term) for term in row) for row in store.query(query))
            assert Counter(found) == Counter(expected), query
            first = kb.sparql(f"{query} LIMIT 2").rows
            assert len(first) == min(2, len(found)) and Counter(first) <= Counter(found), query


@pytest.mark.parametrize("seed", range(2))
def test_a_row_stays_whatever_a_missing_import_holds(seed):
    rng = random.Random(seed)
    known = PREFIX + random_facts(rng, 7)
    with (
        KnowledgeBase(Text(f"{known} <urn:o> owl:imports <urn:missing> .", syntax="turtle")) as open_world,
        KnowledgeBase(Text(known + random_facts(rng, 4), syntax="turtle"), entailment="none") as whole,
    ):
        for _ in range(60):
            selected = rng.choice(["?x ?y ?z ?n", "?x", "DISTINCT ?y"])
            query = f"SELECT {selected} {random_group(rng, 2).replace('?v', ':p')}"
            found, truth = open_world.sparql(query), Counter(whole.sparql(query).rows)
            assert Counter(found.rows) <= truth, query
            assert not found.complete or Counter(found.rows) == truth, query


@pytest.mark.parametrize(
    ("query", "result"),
    [
        ("SELECT ?v { VALUES ?v { 2.0 1 1 } } ORDER BY ?v", "passed"),
        ("SELECT ?v { VALUES ?v { 2.0 1 1 } } ORDER BY DESC(?v)", "wrong"),
        ("SELECT ?v { VALUES ?v { 2.0 1 } }", "wrong"),
        ("SELECT ?v { VALUES ?v { 2 1 1 } }", "wrong"),
    ],
)
def test_results_are_compared_by_order_repetition_and_datatype(tmp_path, query, result):
    (tmp_path / "q.rq").write_text(query)
    (tmp_path / "r.tsv").write_text("?v\n1\n1\n2.00\n")
    assert sparql_query._evaluation(tmp_path / "q.rq", [], [], tmp_path / "r.tsv", 60).result == result


def test_the_w3c_suite(corpus):
    outcomes = {check.name: check.run(60).result for check in sparql_query.checks(corpus)}
    assert len(outcomes) > 300
    assert {name for name, result in outcomes.items() if result != "passed"} == set()
