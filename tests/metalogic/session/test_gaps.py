"""A gap makes a result unknown only if it lies in the module of the question."""

import pytest

from metalogic import KnowledgeBase, Status, Text

PREFIXES = {"": "http://example.org/e#"}
FACTS = ":a a :A . :A rdfs:subClassOf :B . :C a owl:Class . :Far a owl:Class ."


def turtle(text):
    return Text(text, "in.ttl", PREFIXES, "turtle")


def rules(text):
    return Text(text, "in.rules", PREFIXES, "rules")


@pytest.fixture(scope="module")
def kb():
    with KnowledgeBase(Text(FACTS, prefixes=PREFIXES), prefixes=PREFIXES) as kb:
        yield kb


ABOUT_FAR = {
    "unknown built-in": rules(":Far(?x) ^ swrlb:guess(?x) -> :C(?x)"),
    "unsafe rule": rules(":Far(?x) -> :D(?x) ^ :p(?x, ?y)"),
    "ill-typed value": turtle(
        ':Far rdfs:subClassOf [ owl:onProperty :n ; owl:hasValue "one"^^xsd:integer ] .'
    ),
    "incomplete restriction": turtle(":Far rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :p ] ."),
    "broken list": turtle(":Far rdfs:subClassOf [ owl:intersectionOf [ rdf:first :C ] ] ."),
    "bad count": turtle(':Far rdfs:subClassOf [ owl:onProperty :p ; owl:maxCardinality "many" ] .'),
}


@pytest.mark.parametrize("kind", ABOUT_FAR)
def test_a_gap_counts_once_the_question_reaches_it(kb, kind):
    with kb.assuming(ABOUT_FAR[kind]):
        assert kb.ledger().entries
        assert kb.consistent().status is Status.YES
        assert kb.query(":C(:a)").status is Status.NO
        assert kb.query("rdfs:subClassOf(:A, :C)").status is Status.NO
        assert kb.entails(turtle(":a a :C .")).status is Status.NO
        assert kb.sparql("PREFIX : <http://example.org/e#> ASK { :a a :C }").status is Status.NO
        for goal in (":B(X)", "\\+ :C(:a)", "rdfs:subClassOf(:A, X)", "rdf:type(:a, X)"):
            assert kb.query(goal).complete, goal

        assert kb.query("rdfs:subClassOf(:Far, :C)").status is Status.UNKNOWN
        for goal in ("rdfs:subClassOf(X, :C)", "rdfs:subClassOf(X, Y)", "¬ :Far(:a)", "¬ rdf:type(:a, X)"):
            assert not kb.query(goal).complete, goal
        for link in (":B rdfs:subClassOf :Far .", ":A owl:sameAs :Far .", ":b a :Far ."):
            with kb.assuming(turtle(link)):
                assert kb.query(":C(:a)").status is Status.UNKNOWN, link
                assert kb.consistent().status is Status.UNKNOWN, link


ANYWHERE = {
    "missing import": turtle("<urn:o> a owl:Ontology ; owl:imports <urn:absent> ."),
    "misspelt vocabulary": turtle(":Far owl:subClassOf :C ."),
    "redefined vocabulary": turtle("rdfs:subClassOf rdfs:subPropertyOf :p ."),
    "unread subclass": turtle("[ a owl:Restriction ; owl:onProperty :p ] rdfs:subClassOf :Far ."),
    "unread definition": turtle(":Far owl:equivalentClass [ a owl:Restriction ; owl:onProperty :p ] ."),
    "unread chain": turtle(":p owl:propertyChainAxiom [ rdf:first :q ] ."),
    "unread named class": turtle(":Far owl:unionOf [ rdf:first :C ] ."),
    "ill-typed fact": turtle(':b :n "one"^^xsd:integer . :n a owl:DatatypeProperty .'),
    "rule with no class": rules("swrlb:guess(?x) -> :Far(?x)"),
}


@pytest.mark.parametrize("kind", ANYWHERE)
def test_some_gaps_may_matter_to_anything(kb, kind):
    with kb.assuming(ANYWHERE[kind]):
        assert kb.query(":C(:a)").status is Status.UNKNOWN
        assert kb.consistent().status is Status.UNKNOWN


def test_only_the_gaps_of_the_module_are_named(kb):
    with kb.assuming(rules(":Far(?x) ^ swrlb:guess(?x) -> :C(?x)\n:A(?x) ^ swrlb:divine(?x) -> :C(?x)")):
        assert [gap.place.line for gap in kb.query(":C(:a)").gaps] == [2]
        assert len(kb.ledger().entries) == 2


def test_what_the_tableau_cannot_take_does_not_spoil_a_question_elsewhere(kb):
    text = """:p a owl:TransitiveProperty . :A rdfs:subClassOf [ owl:unionOf (:D :E) ] .
        :Far rdfs:subClassOf [ owl:onProperty :p ; owl:maxCardinality 2 ],
            [ owl:onProperty :p ; owl:someValuesFrom :Far ] ."""
    with kb.assuming(turtle(text)):
        assert kb.query(":D(:a)").status is Status.NO
        assert kb.consistent().status is Status.YES
        assert kb.query("rdfs:subClassOf(:Far, :D)").status is Status.UNKNOWN


def test_a_question_with_no_gaps_looks_for_no_module():
    with KnowledgeBase(turtle(FACTS), prefixes=PREFIXES) as kb, kb._session() as session:
        assert kb.query(":C(:a)").status is Status.NO
        assert "index" not in vars(session.focus._state)
