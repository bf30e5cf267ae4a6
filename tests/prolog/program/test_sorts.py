"""An axiom is concluded only of the sort of property that OWL 2 has it for."""

import pytest

from metalogic import KnowledgeBase, Text

PREFIXES = {"": "http://example.org/e#"}
EMPTY = """
:void a owl:DatatypeProperty ; rdfs:range xsd:integer, xsd:string .
:d a owl:DatatypeProperty ; rdfs:range xsd:integer .
:none a owl:ObjectProperty ; rdfs:range owl:Nothing .
:p a owl:ObjectProperty .
:note a owl:AnnotationProperty ; rdfs:range owl:Nothing .
"""


@pytest.fixture(scope="module", params=["", ":a a [ owl:unionOf (:A :B) ] ."], ids=["horn", "cases"])
def kb(request):
    with KnowledgeBase(Text(EMPTY + request.param, "in.ttl", PREFIXES, "turtle"), prefixes=PREFIXES) as kb:
        yield kb


def found(kb, goal):
    answers = kb.query(goal)
    assert answers.complete
    return {kb.show(value) for (value,) in answers.rows}


@pytest.mark.parametrize(
    "kind", ["Transitive", "Symmetric", "Asymmetric", "Irreflexive", "InverseFunctional"]
)
def test_only_object_properties_get_their_characteristics(kb, kind):
    assert found(kb, f"rdf:type(P, owl:{kind}Property)") == {":none"}


def test_an_empty_data_property_is_functional(kb):
    assert found(kb, "rdf:type(P, owl:FunctionalProperty)") == {":none", ":void"}


@pytest.mark.parametrize(
    ("goal", "status"),
    [
        ("rdfs:subPropertyOf(:void, owl:bottomDataProperty)", "yes"),
        ("owl:equivalentProperty(:void, owl:bottomDataProperty)", "yes"),
        ("rdfs:subPropertyOf(:void, :d)", "yes"),
        ("rdfs:subPropertyOf(:d, owl:bottomDataProperty)", "no"),
        ("rdfs:subPropertyOf(:void, owl:bottomObjectProperty)", "no"),
        ("rdfs:subPropertyOf(:none, owl:bottomObjectProperty)", "yes"),
        ("rdfs:subPropertyOf(:none, :d)", "no"),
        ("rdfs:subPropertyOf(:note, owl:bottomObjectProperty)", "no"),
        ("owl:TransitiveProperty(:d)", "no"),
        ("owl:inverseOf(:void, :none)", "no"),
        ("owl:propertyChainAxiom(:d, [:p, :void])", "no"),
        ("owl:propertyDisjointWith(:void, :p)", "no"),
        ("owl:propertyDisjointWith(:void, :d)", "yes"),
    ],
)
def test_axioms_keep_to_one_sort(kb, goal, status):
    assert kb.query(goal).status == status
