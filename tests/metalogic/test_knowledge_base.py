"""Filling, changing and sharing a knowledge base."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from rdflib import RDF, RDFS, XSD, BNode, Graph, Literal, Namespace

from metalogic import EngineError, InputError, KnowledgeBase, Status, Text

E = Namespace("http://example.org/e#")
PREFIXES = {"": str(E)}


def turtle(text, name="in.ttl"):
    return Text(text, name, PREFIXES, "turtle")


@pytest.fixture
def kb():
    with KnowledgeBase(turtle(":A rdfs:subClassOf :B .\n:a a :A ."), prefixes=PREFIXES) as kb:
        yield kb


def members(kb, name=":B"):
    return "".join(row["X"].removeprefix(E) for row in kb.query(f"{name}(X)"))


def test_load_add_and_retract(kb, tmp_path):
    file = tmp_path / "more.ttl"
    file.write_text(f"<{E.b}> a <{E.A}> .")
    assert members(kb) == "a"
    kb.load(file)
    kb.add(":A(:c)")
    kb.add(":B(?x) -> :C(?x)")
    assert members(kb, ":C") == "abc"
    assert kb.retract(":A(:b)") == 1
    assert kb.retract(":B(:a)") == 0
    assert members(kb, ":C") == "ac"
    assert kb.retract(":B(?x) -> :C(?x)") == 1
    assert (members(kb), members(kb, ":C")) == ("ac", "")


def test_retracting_ends_a_contradiction(kb):
    kb.add("neg :B(:a)")
    assert kb.query(":B(X)").status is Status.INCONSISTENT
    assert kb.retract("neg :B(:a)") == 1
    assert members(kb) == "a"


def test_assumptions_nest_and_are_undone(kb):
    with kb.assuming(turtle(":b owl:sameAs :a .")):
        with pytest.raises(KeyError), kb.assuming():
            kb.add(":A(:c)")
            assert members(kb) == "abc"
            raise KeyError
        assert members(kb) == "ab"
    assert members(kb) == "a"
    assert len(kb.axioms()) == 2


def test_retracting_an_assumption_keeps_the_others(kb):
    with kb.assuming(turtle(":b a :A . :c a :A .")):
        kb.retract(":A(:b)")
        assert members(kb) == "ac"
    assert members(kb) == "a"


def test_a_failed_load_adds_nothing_and_loses_nothing(kb, tmp_path):
    for bad in (turtle(":c a :A .\n:d a", "bad.ttl"), tmp_path / "bad.ttl"):
        with pytest.raises(InputError, match=r"bad\.ttl"):
            kb.load(turtle(":b a :A ."), bad)
        assert members(kb) == "a"
    with pytest.raises(InputError):
        kb.add(":A(:b), :A(")
    assert members(kb) == "a"


def test_an_import_is_still_followed_after_a_failed_load(tmp_path):
    file = tmp_path / "base.ttl"
    file.write_text(f"<urn:base> a owl:Ontology . <{E.b}> a <{E.B}> .")
    importer = turtle("<urn:top> a owl:Ontology ; owl:imports <urn:base> .")
    with KnowledgeBase(prefixes=PREFIXES, imports={"urn:base": file}) as kb:
        with pytest.raises(InputError):
            kb.load(importer, turtle(":d a"))
        kb.load(importer)
        assert members(kb) == "b"


def test_graphs_go_in_and_rdflib_terms_come_out(kb):
    values = {Literal('"Ünï"\n\\ 😀'), Literal("chat", lang="fr"), Literal("5", datatype=XSD.int), E.b}
    graph = Graph()
    graph.add((BNode(), RDF.type, E.A))
    for value in values:
        graph.add((E.a, E.p, value))
    kb.load(graph)
    assert {row["V"] for row in kb.query(":p(:a, V)")} == values
    assert [type(row["X"]) for row in kb.query(":B(X), X \\= :a")] == [BNode]
    assert len(graph) == 5


def test_axioms_have_ids_places_and_annotations(kb):
    annotated = """
    :B rdfs:subClassOf :C .
    [] a owl:Axiom ; owl:annotatedSource :B ; owl:annotatedProperty rdfs:subClassOf ;
       owl:annotatedTarget :C ; rdfs:comment "why" ."""
    kb.load(turtle(annotated, "notes.ttl"))
    axioms = {axiom.place[:2]: axiom for axiom in kb.axioms()}
    assert set(axioms) == {("in.ttl", 1), ("in.ttl", 2), ("notes.ttl", 2)}
    assert len({axiom.id for axiom in axioms.values()}) == 3
    assert axioms["notes.ttl", 2].annotations == ((f"<{RDFS.comment}>", '"why"'),)
    with KnowledgeBase(turtle(":a a :A .")) as other:
        assert [axiom.id for axiom in other.axioms()] == [axioms["in.ttl", 2].id]


def test_knowledge_bases_are_independent(kb):
    with KnowledgeBase(turtle(":z a :A, :C ."), prefixes=PREFIXES) as other:
        assert (members(kb, ":A"), members(other, ":A"), members(other)) == ("a", "z", "")
    assert members(kb) == "a"
    with pytest.raises(EngineError, match="closed"):
        other.query(":A(X)")


def test_threads_see_only_their_own_assumptions(kb):
    def ask(name):
        with kb.assuming(turtle(f":{name} a :A .")):
            inside = members(kb)
        return inside, members(kb)

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(ask, "bcdefghi")) == [(f"a{name}", "a") for name in "bcdefghi"]


def test_a_knowledge_base_outlives_the_thread_that_made_it():
    with ThreadPoolExecutor(1) as pool:
        made = pool.submit(KnowledgeBase, turtle(":a a :B ."), prefixes=PREFIXES).result()
    with made:
        assert members(made) == "a"


@pytest.mark.parametrize("option", [{"engine": "fast"}, {"timeout": 0}, {"timeout": float("nan")}])
def test_bad_options(option):
    with pytest.raises(InputError):
        KnowledgeBase(**option)
