"""Input in which a fact that Prolog is not shown bears on the schema."""

import io
import re

import pytest

from metalogic import KnowledgeBase, Text

pytest.importorskip("duckdb")

PREFIXES = """@prefix : <http://e/> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
"""
SUBCLASS = "<http://e/A> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <http://e/B> ."
NOMINALS = """:A rdfs:subClassOf [ owl:onProperty :p ; owl:hasValue :x7 ] .
[ owl:onProperty :p ; owl:someValuesFrom :C ] rdfs:subClassOf :B . :q rdfs:range :C .
"""
CASES = {
    "a name in an expression": (NOMINALS, "rdfs:subClassOf(:A, :B)"),
    "an annotated fact": (
        """:q rdfs:domain :A . [] a owl:Axiom ; owl:annotatedSource :y7 ; owl:annotatedProperty :q ;
        owl:annotatedTarget :x7 ; rdfs:comment "said" .""",
        ":A(X)",
    ),
    "a member of an expression": (
        ":y7 a [ owl:onProperty :q ; owl:allValuesFrom :A ] . :y8 a [ owl:onProperty :r ; owl:hasValue 1 ] .",
        ":A(X) ; :r(X, _)",
    ),
    "classes that become one": (
        ":r a owl:FunctionalProperty . :q rdfs:subPropertyOf :r . :y7 :q :A . :y8 :q :B ."
        ":x7 owl:sameAs :x8 . :A a owl:Class . :B a owl:Class . :i a :A . :C rdfs:subClassOf :A .",
        ":B(X) ; rdfs:subClassOf(X, :B) ; owl:equivalentClass(:A, X)",
    ),
    "an ill-typed value": (':y7 :q "x"^^xsd:integer . :q rdfs:range :C .', ":C(:y7)"),
    "a denied fact": (
        """[] a owl:NegativePropertyAssertion ; owl:sourceIndividual :y7 ; owl:assertionProperty :r ;
        owl:targetIndividual :x7 . :q rdfs:subPropertyOf :r .""",
        ":r(X, _)",
    ),
    "different things that become one": (
        "[] a owl:AllDifferent ; owl:members (:x7 :x8 :x9) . :q a owl:FunctionalProperty . :y7 :q :x8 .",
        ":q(X, _)",
    ),
}


def source(axioms, size=30):
    return Text(PREFIXES + "".join(f":y{n} :q :x{n} .\n" for n in range(size)) + axioms, "turtle")


def closure(kb):
    out = io.BytesIO()
    verdict = kb.materialize(out)
    return (
        verdict.status,
        verdict.complete,
        sorted(re.sub(r"_:\w+", "_:b", out.getvalue().decode()).splitlines()),
    )


@pytest.mark.parametrize(("axioms", "goal"), CASES.values(), ids=CASES)
def test_the_closure_is_the_same_and_no_answer_is_missed_in_silence(axioms, goal):
    with KnowledgeBase(source(axioms), engine="duckdb") as own, KnowledgeBase(source(axioms)) as other:
        assert closure(own) == closure(other)
        found, wanted = own.query(goal), other.query(goal)
        assert set(found.rows) <= set(wanted.rows)
        assert (found.status, set(found.rows)) == (wanted.status, set(wanted.rows)) or not found.complete


def test_among_many_facts_the_classes_of_a_name_still_count():
    with KnowledgeBase(source(NOMINALS, 3000), engine="duckdb") as kb:
        _, is_complete, lines = closure(kb)
    assert SUBCLASS in lines
    assert not is_complete
