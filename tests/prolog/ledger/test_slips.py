"""A slip that cannot matter is a warning, and a datatype that we do not know is an opaque set of values."""

import pytest

from metalogic import KnowledgeBase, Status, Text

PREFIXES = {"": "http://example.org/e#"}
BASE = "<urn:o> a owl:Ontology . :a a :A . :B a owl:Class . :note a owl:AnnotationProperty ."
UNIT = ':kg a rdfs:Datatype . :mass a owl:DatatypeProperty . :a :mass "3"^^:kg .'


def turtle(text):
    return Text(text, "in.ttl", PREFIXES, "turtle")


def on_mass(rest):
    return f"[ owl:onProperty :mass ; {rest} ]"


@pytest.fixture(scope="module")
def kb():
    with KnowledgeBase(turtle(BASE), prefixes=PREFIXES) as kb:
        yield kb


SLIPS = {
    ':A :note "2018-01-10"^^xsd:dateTime .': "ill-typed",
    ':a rdfs:comment "x"^^xsd:integer .': "ill-typed",
    '<urn:o> :made "soon"^^xsd:date .': "ill-typed",
    '<urn:o> :made "soon"^^xsd:date . :a :made 1 .': "ill-typed",
    '<urn:o> owl:versionIRI "x"^^xsd:date .': "ill-typed",
    "<urn:o> owl:versionURI <urn:o1> .": "versionURI",
    ':A owl:comment "text" .': "owl:comment",
    ":b a owl:Individual .": "owl:Individual",
    "[] a owl:AllDifferent .": "no owl:members",
    "[] a owl:AllDisjointClasses .": "no owl:members",
    "[] a owl:AllDifferent ; owl:distinctMembers () .": "fewer than two",
    "[] a owl:AllDisjointClasses ; owl:members (:A) .": "fewer than two",
    "[] a owl:AllDisjointProperties ; owl:members (:p) .": "fewer than two",
    ":tex a rdfs:Datatype ; owl:onDatatype xsd:string ; rdfs:subClassOf xsd:string .": "withRestrictions",
    ':note rdfs:range xsd:string . :A :note "a"@de, "b"@fr, "c" .': "(and 1 more) is outside",
    ":note rdfs:range xsd:byte . :sub rdfs:subPropertyOf :note . :A :sub 1, 300 .": ":sub on :A is outside",
    ":note rdfs:range rdfs:Literal . :A :note :B .": "outside its range",
    ':note rdfs:range :B . :A :note "text" .': "outside its range",
}


@pytest.mark.parametrize("text", SLIPS)
def test_a_slip_is_one_warning_and_changes_no_verdict(kb, text):
    with kb.assuming(turtle(f"\n{text}")):
        (notice,) = kb.notices
        assert SLIPS[text] in notice.cause
        assert notice.place[:2] == ("in.ttl", 2)
        assert kb.consistent().status is Status.YES
        assert kb.query(":B(:a)").status is Status.NO


@pytest.mark.parametrize(
    "text",
    [
        ':note rdfs:range xsd:anyURI . :A :note :B, "x"^^xsd:anyURI .',
        ":also rdfs:subPropertyOf rdf:type .",
        ":note rdfs:subPropertyOf owl:sameAs . :a :note :b . :b a :B .",
        "xsd:date a rdfs:Datatype ; rdfs:subClassOf rdfs:Literal .",
        ':p rdfs:range rdf:HTML . :a :p "<b>x</b>"^^rdf:HTML .',
    ],
)
def test_what_is_no_slip_gets_no_warning(kb, text):
    with kb.assuming(turtle(text)):
        assert kb.notices == []
        assert kb.query(":B(:a)").status is Status.NO


@pytest.mark.parametrize(
    "text",
    [
        "<urn:o> owl:subClassOf :B . :A owl:subClassOf :B .",
        ":p a owl:transitiveProperty .",
        "[] a owl:AllDifferent ; rdfs:member (:a :b) .",
        ':d a owl:DatatypeProperty . :A :d "x"^^xsd:integer .',
        ":also rdfs:subPropertyOf rdf:type . :a :also :C .",
    ],
)
def test_a_slip_that_may_matter_leaves_the_question_open(kb, text):
    with kb.assuming(turtle(text)):
        assert kb.query(":B(:a)").status is Status.UNKNOWN


OPAQUE = [
    ("", ":B(:a)", "no"),
    (":mass rdfs:range :kg .", ":B(:a)", "no"),
    (':mass a owl:FunctionalProperty . :b :mass "4"^^:kg .', ":B(:a)", "no"),
    (f":B owl:equivalentClass {on_mass('owl:someValuesFrom :kg')} .", ":B(:a)", "yes"),
    (f":B owl:equivalentClass {on_mass('owl:someValuesFrom :kg')} .", "rdfs:subClassOf(:B, :A)", "no"),
    (f":B owl:equivalentClass {on_mass('owl:allValuesFrom :kg')} .", "rdfs:subClassOf(:A, :B)", "no"),
    (
        f":mass rdfs:range :kg . :B rdfs:subClassOf {on_mass('owl:minCardinality 2')} .",
        "rdfs:subClassOf(:B, :A)",
        "no",
    ),
    ("", ':mass(:a, "3"^^:kg)', "yes"),
    ("", ':mass(:a, "3.0"^^:kg)', "unknown"),
    ("", ":mass(:a, 3)", "unknown"),
    ("", ":mass(X, V), V > 2", "unknown"),
    (":b :size 3 .", ':size(:b, "3"^^:kg)', "unknown"),
    (":mass rdfs:range xsd:integer .", ":B(:a)", "unknown"),
    (":mass rdfs:range :kg . :b :mass 3 .", ":B(:a)", "unknown"),
    (":mass rdfs:subPropertyOf :size . :size rdfs:range xsd:integer .", ":B(:a)", "unknown"),
    (':mass a owl:FunctionalProperty . :a :mass "4"^^:kg .', ":B(:a)", "unknown"),
    (':mass a owl:FunctionalProperty . :b :mass "4"^^:kg .', "owl:differentFrom(:a, :b)", "unknown"),
    (
        ':mass a owl:FunctionalProperty . :b :mass "4"^^:kg . :b a [ owl:unionOf (:C :D) ] .',
        "owl:differentFrom(:a, :b)",
        "unknown",
    ),
    (':A owl:hasKey (:mass) . :b a :A ; :mass "03"^^:kg .', "owl:sameAs(:a, :b)", "unknown"),
    (f":B owl:equivalentClass {on_mass('owl:someValuesFrom xsd:integer')} .", ":B(:a)", "unknown"),
    (f":B owl:equivalentClass {on_mass('owl:hasValue 3')} .", ":B(:a)", "unknown"),
    (f":B owl:equivalentClass {on_mass('owl:someValuesFrom :kg')} . :b :mass 3 .", ":B(:b)", "unknown"),
    (
        ":size rdfs:range :kg ."
        ":B rdfs:subClassOf [ owl:onProperty :size ; owl:someValuesFrom xsd:integer ] .",
        "rdfs:subClassOf(:B, owl:Nothing)",
        "unknown",
    ),
    (
        ":B rdfs:subClassOf [ owl:onProperty :size ; owl:someValuesFrom :kg ] ."
        ":C owl:equivalentClass [ owl:onProperty :size ; owl:someValuesFrom xsd:integer ] .",
        "rdfs:subClassOf(:B, :C)",
        "unknown",
    ),
    (
        ":B rdfs:subClassOf [ owl:onProperty :size ; owl:someValuesFrom xsd:integer ] ."
        ":C owl:equivalentClass [ owl:onProperty :size ; owl:someValuesFrom :kg ] .",
        "rdfs:subClassOf(:B, :C)",
        "unknown",
    ),
    ("", "rdfs:subClassOf(:kg, xsd:integer)", "unknown"),
    (":mass rdfs:range :kg .", "rdfs:range(:mass, xsd:integer)", "unknown"),
    ("", "(:mass some xsd:integer)(:a)", "unknown"),
]


@pytest.mark.parametrize(("text", "goal", "status"), OPAQUE)
def test_an_opaque_value_matters_only_where_it_is_compared(kb, text, goal, status):
    with kb.assuming(turtle(UNIT + text)):
        assert kb.query(goal).status == status


@pytest.mark.parametrize(
    ("rule", "status"),
    [(":mass(?x, ?m) -> :C(?x)", "no"), (":mass(?x, ?m) ^ swrlb:lessThan(?m, 5) -> :B(?x)", "unknown")],
)
def test_a_rule_may_test_an_opaque_value(kb, rule, status):
    with kb.assuming(turtle(UNIT), Text(rule, "in.rules", PREFIXES, "rules")):
        assert kb.query(":B(:a)").status == status


def test_a_custom_datatype_leaves_the_hierarchy_complete(kb):
    with kb.assuming(
        turtle(f"{UNIT} :mass rdfs:range :kg . :B rdfs:subClassOf {on_mass('owl:cardinality 1')} .")
    ):
        assert kb.classify().complete


@pytest.mark.parametrize("axiom", ["DifferentIndividuals", "DisjointClasses", "DisjointObjectProperties"])
def test_an_empty_group_in_functional_syntax_is_a_warning(kb, axiom):
    with kb.assuming(Text(f"Ontology({axiom}())", "in.ofn", PREFIXES, "functional")):
        (notice,) = kb.notices
        assert "fewer than two" in notice.cause
        assert kb.consistent().status is Status.YES
