"""Goals about a large schema are answered by classification, just as the axioms answer them."""

import pytest

from metalogic import KnowledgeBase, Monitor, Status, Text
from metalogic.translator.model.terms import OWL

SCHEMA = """\
Prefix(:=<http://example.org/e#>)
Ontology(
EquivalentClasses(:Eater ObjectSomeValuesFrom(:eats :Food))
SubClassOf(:Dog ObjectSomeValuesFrom(:eats :Meat)) SubClassOf(:Meat :Food) EquivalentClasses(:Dog :Hound)
SubClassOf(:Pet ObjectUnionOf(:Dog :Cat)) SubClassOf(:Cat :Eater)
DisjointClasses(:Food :Eater) SubClassOf(:Snack ObjectIntersectionOf(:Meat :Dog))
ClassAssertion(:Pet :rex) ClassAssertion(:Dog :fido)
AnnotationAssertion(rdfs:label :Dog "dog")
{}
)"""
PADDING = "".join(f"SubClassOf(:Filler{number} :Filler)\n" for number in range(300))
GOALS = {
    "rdfs:subClassOf(:Pet, C)": {":Eater"},
    "rdfs:subClassOf(C, :Eater)": {":Cat", ":Dog", ":Hound", ":Pet", ":Snack"},
    "rdfs:subClassOf(C, owl:Nothing)": {":Snack"},
    "owl:equivalentClass(C, :Dog)": {":Hound"},
    "rdfs:subClassOf(C, :Eater), \\+ rdfs:subClassOf(C, :Dog)": {":Cat", ":Pet"},
    "rdfs:subClassOf(C, :Eater), rdfs:label(C, L)": {':Dog "dog"'},
    ":Eater(X)": {":rex", ":fido"},
    ":Dog(X)": {":fido"},
    "rdf:type(:rex, C)": {":Pet", ":Eater"},
    "rdfs:subClassOf(:Pet, :Dog)": set(),
}


@pytest.fixture(scope="module", params=["", PADDING], ids=["small", "large"])
def kb(request):
    with KnowledgeBase(Text(SCHEMA.format(request.param))) as kb:
        yield kb


@pytest.mark.parametrize("goal", GOALS)
def test_the_answers(kb, goal):
    answers = kb.query(goal)
    assert answers.complete
    assert {" ".join(map(kb.show, row)) for row in answers.rows} == GOALS[goal]


def test_why_proves_what_was_found_by_cases(kb):
    (proof,) = kb.why("rdfs:subClassOf(:Pet, :Eater)").proofs
    assert len(proof.justifications[0]) == 5


def test_no_rule_is_compiled_for_it():
    monitor = Monitor(profile=True)
    with KnowledgeBase(Text(SCHEMA.format(PADDING)), monitor=monitor) as kb:
        assert kb.consistent().status is kb.query(":Eater(X)").status is kb.classify().status is Status.YES
    assert monitor.rules == []


def test_an_inconsistency_is_still_explained():
    with KnowledgeBase(Text(SCHEMA.format(f"{PADDING} ClassAssertion(:Food :rex)"))) as kb:
        for verdict in (kb.consistent(), kb.classify(), kb.query(":Eater(X)")):
            assert verdict.status is Status.INCONSISTENT
            assert verdict.clashes[0].proof.justifications


@pytest.mark.parametrize("engine", ["compiled", "vanilla"])
def test_only_the_users_names_are_in_a_hierarchy(engine):
    text = """@prefix : <urn:e:> . <urn:e> a owl:Ontology .
    :age a rdfs:Datatype ; owl:equivalentClass xsd:integer .
    :A rdfs:subClassOf rdfs:Class . :note a owl:AnnotationProperty ; rdfs:subPropertyOf rdfs:comment .
    :d a owl:DatatypeProperty ; rdfs:range xsd:integer, xsd:string ."""
    with KnowledgeBase(Text(text), engine=engine) as kb:
        found = kb.classify()
    assert found.classes.parents == {"<urn:e:A>": ()}
    assert found.properties.parents == {"<urn:e:note>": ()}
    assert [upper for _, upper in found.subproperty_pairs()] == [OWL.bottomDataProperty]
