"""Labels and OBO ids, wherever a name can be typed."""

import html
import pickle

import pytest
from prompt_toolkit.document import Document

from metalogic import InputError, KnowledgeBase, Status, Text
from metalogic.cli.formats.answers import table_lines
from metalogic.cli.repl.completion import Completions

OBO = "http://purl.obolibrary.org/obo/"
LIMB = Text(
    f"""
    @prefix : <http://example.org/limb#> . @prefix obo: <{OBO}> .
    @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
    obo:BFO_0000050 a owl:TransitiveProperty ; rdfs:label "part of", "Teil von"@de .
    obo:UB_1 rdfs:label "fore limb" .
    obo:UB_2 rdfs:label "hand" ;
        rdfs:subClassOf [ owl:onProperty obo:BFO_0000050 ; owl:someValuesFrom obo:UB_1 ] .
    obo:UB_3 skos:prefLabel "left hand" ; rdfs:subClassOf obo:UB_2 .
    :T_4 a owl:Class ; rdfs:label "digit" . :T_5 a owl:Class ; rdfs:label "digit", "Thing2" .
    :T_6 a owl:Class ; rdfs:label "length" . :Thing2 a owl:Class .
    :f a :T_4 ; obo:BFO_0000050 :h . :h a obo:UB_3 ; rdfs:label "my hand" .
    """,
    syntax="turtle",
)


@pytest.fixture(scope="module")
def kb():
    with KnowledgeBase(LIMB) as kb:
        yield kb


def shown(kb, goal):
    return sorted(kb.show(value) for (value,) in kb.query(goal).rows)


@pytest.mark.parametrize(
    "goal",
    [
        "'part of'(:f, 'my hand')",
        "'Teil von'(:f, :h)",
        "\u2018left hand’(:h)",
        "hand(:h)",
        "UB:2(:h)",
        "BFO:0000050(:f, :h), T:4(:f)",
        "('part of' some 'fore limb')(:f)",
        "rdf:type(:f, ('part of' some hand))",
        "rdf:type(:f, BFO:0000050 some UB:2 'hand')",
        "_C = ('part of' some hand), rdf:type(:f, _C)",
        "'left hand' SubClassOf 'part of' some 'fore limb'",
        ":f Type 'part of' value 'my hand'",
        "Transitive: 'part of'",
        "Class: length",
    ],
)
def test_goals_that_hold(kb, goal):
    found = kb.query(goal)
    assert (found.status, found.warnings) == (Status.YES, ())


def test_an_expression_as_an_argument_beside_a_variable(kb):
    assert shown(kb, "rdfs:subClassOf(C, ('part of' some 'fore limb'))") == ["obo:UB_2", "obo:UB_3"]
    assert shown(kb, "?c SubClassOf 'part of' some 'fore limb'") == ["obo:UB_2", "obo:UB_3"]


@pytest.mark.parametrize(
    ("goal", "said"),
    [
        ("'digit'(X)", r"the label 'digit' is ambiguous[\s\S]*Write :T_4 or :T_5\."),
        ("'for limb'(X)", r"nothing has the label 'for limb'[\s\S]*Did you mean 'fore limb'\?"),
        ("'Hand'(X)", r"Did you mean 'hand'\?"),
        ("ZZ:1(X)", "unknown prefix ZZ:"),
        ("rdf:type(:f 'hand')", "expected"),
        ("hand(who)", r"a variable as \?who or Who"),
        (
            "'part of' some hand",
            r"class expression, not a goal. Give it to dl[\s\S]*\('part of' some hand\)\(X\)",
        ),
        ("hand SubClassOf", "SubClassOf lacks"),
    ],
)
def test_errors(kb, goal, said):
    with pytest.raises(InputError, match=said):
        kb.query(goal)


def test_warnings(kb):
    assert kb.warnings("UB:9(X)")[0].startswith("the input never mentions obo:UB_9")
    assert kb.warnings("'Thing2'(X)") == ("'Thing2' is read as :Thing2. It is also the label of :T_5.",)


def test_names_outside_goals(kb):
    assert kb.describe("'fore limb'").iri == kb.describe("UB:1").iri == f"<{OBO}UB_1>"
    found = kb.describe("UB:1")
    assert "UB" in found.name
    assert [text for text, _ in found.stated if "'fore limb'" in text]
    assert all(kb.query(text) for text in (*(text for text, _ in found.stated), *found.relations))
    assert kb.term("'length'") == "<http://example.org/limb#T_6>"


@pytest.mark.parametrize("order", [1, -1])
def test_rules_and_views_in_any_order(order):
    rules = Text("R1: 'part of'(?x, ?y) ^ UB:2(?y) -> <urn:in>(?x, ?y)", syntax="rules")
    views = Text("CREATE CLASS VIEW :V ON UB:2 USE 'part of'(_, X), UB:3 'left hand'(X)", syntax="views")
    with KnowledgeBase(*[LIMB, rules, views][::order]) as kb:
        assert kb.query("<urn:in>(:f, :h), :V(:h)").status is Status.YES
        assert "'" not in kb.views()[0].text


def test_an_unknown_label_in_a_rule_has_its_place():
    with pytest.raises(InputError, match=r"a\.rules:2:1: nothing has the label 'prat of'"):
        KnowledgeBase(Text("\n'prat of'(?x, ?y) -> :in(?x, ?y)", name="a.rules"), LIMB)


def test_a_table_shows_labels_beside_opaque_ids(kb):
    lines = list(table_lines(kb.query("rdfs:subClassOf(C, hand), C(X)"), kb))
    assert lines[2].split("  ")[0] == "obo:UB_3 'left hand'"
    assert lines[2].endswith(" :h")


def test_a_notebook_shows_them_too():
    beside = html.escape("obo:UB_3 'left hand'")
    with KnowledgeBase(LIMB) as kb:
        answers, placed = kb.query("rdfs:subClassOf(C, hand)"), kb.dl("hand", show="subclasses", direct=True)
        solutions = kb.sparql("SELECT ?c { ?c rdfs:subClassOf obo:UB_2 }")
        assert all(beside in each._repr_html_() for each in (answers, solutions, placed))
        assert repr(placed) == "<Placement: yes, 1 direct subclass>"
    assert "obo:UB_3" in answers._repr_html_()
    assert pickle.loads(pickle.dumps(answers)) == answers


def test_completion(kb):
    def offers(text):
        return [each.text for each in Completions(kb).get_completions(Document(text), None)]

    assert offers("'part of'(X, 'Ha") == ["'hand'", "'my hand'", "'left hand'"]
    assert offers("why 'dig") == [":T_4 'digit'", ":T_5 'digit'"]


def test_a_goal_with_no_label_reads_none():
    with KnowledgeBase(LIMB) as kb:
        assert kb.query("rdfs:subClassOf(UB:3, (obo:BFO_0000050 some obo:UB_1)), T_4(:f)")
        assert "_stated" not in vars(kb._current().ontology.label_index)
