"""The reasoner says "no" only when it knows, and otherwise names what is responsible."""

import pytest

from metalogic import KnowledgeBase, Status, Text

PREFIXES = {"": "http://example.org/e#"}
FACTS = ":a a :A ; :n 1 . :A rdfs:subClassOf :B . :C a owl:Class ."


def turtle(text):
    return Text(text, "in.ttl", PREFIXES, "turtle")


def rules(text):
    return Text(text, "in.rules", PREFIXES, "rules")


@pytest.fixture(scope="module")
def kb():
    with KnowledgeBase(Text(FACTS, prefixes=PREFIXES), prefixes=PREFIXES) as kb:
        yield kb


def test_no_is_said_when_every_axiom_is_used(kb):
    answers = kb.query(":C(X)")
    assert (answers.status, answers.complete, answers.gaps) == (Status.NO, True, ())
    assert kb.ledger().entries == ()
    assert kb.ledger().used == len(kb.axioms())
    assert kb.consistent().status is Status.YES


SHORTFALLS = {
    "missing import": (
        turtle("\n<urn:o> a owl:Ontology ; owl:imports <urn:absent> ."),
        "ignored",
        "urn:absent",
    ),
    "ill-typed literal": (turtle('\n:a :n "one"^^xsd:integer .'), "partly used", "ill-typed"),
    "unknown datatype": (turtle('\n:a :n "1"^^:unit . :n rdfs:range xsd:int .'), "partly used", "datatype"),
    "misspelt vocabulary": (turtle("\n:A owl:subClassOf :C ."), "ignored", "owl:subClassOf"),
    "redefined vocabulary": (turtle("\nrdf:type rdfs:subPropertyOf :p ."), "partly used", "rdf:type"),
    "no list": (turtle("\n:C owl:unionOf :A ."), "ignored", "list"),
    "unsafe head": (rules("\n:A(?x) -> :p(?x, ?y)"), "ignored", "?y"),
    "unsafe test": (rules("\n:A(?x) ^ swrlb:lessThan(?z, 1) -> :C(?x)"), "ignored", "?z"),
    "half-safe head": (rules("\n:A(?x) -> :D(?x) ^ :C(?y)"), "partly used", "?y"),
    "unknown built-in": (rules("\n:A(?x) ^ swrlb:guess(?x) -> :C(?x)"), "ignored", "swrlb:guess"),
    "wrong arity": (rules("\n:n(?x, ?v) ^ swrlb:lessThan(?v) -> :C(?x)"), "ignored", "arguments"),
    "built-in in head": (rules("\n:n(?x, ?v) -> swrlb:lessThan(?v, 0)"), "ignored", "head"),
}


@pytest.mark.parametrize("kind", SHORTFALLS)
def test_a_shortfall_is_listed_with_its_place_and_turns_no_into_unknown(kb, kind):
    source, use, word = SHORTFALLS[kind]
    with kb.assuming(source):
        (entry,) = kb.ledger().entries
        assert (entry.use, entry.place[:2]) == (use, (source.name, 2))
        assert word in entry.reason
        missing, some, settled = kb.query(":C(:a)"), kb.query(":B(X)"), kb.query(":B(:a)")
        assert (missing.status, missing.complete, missing.gaps) == (Status.UNKNOWN, False, (entry,))
        assert (some.status, some.complete) == (Status.YES, False)
        assert (settled.status, settled.complete) == (Status.YES, True)
        assert kb.consistent().status is Status.UNKNOWN
    assert kb.query(":C(:a)").status is Status.NO


def test_failure_to_prove_is_not_final_while_there_is_a_gap(kb):
    with kb.assuming(SHORTFALLS["unknown built-in"][0]):
        assert not kb.query("\\+ :C(:a)").complete


def test_a_clash_is_final_in_spite_of_a_gap(kb):
    with kb.assuming(SHORTFALLS["missing import"][0], turtle(":A owl:disjointWith :B .")):
        verdict = kb.consistent()
    assert (verdict.status, verdict.complete) == (Status.INCONSISTENT, True)


def test_one_contradiction_is_reported_once(kb):
    with kb.assuming(turtle(":A owl:disjointWith :B .")):
        assert [clash.axiom for clash in kb.consistent().clashes] == ["cax-dw"]


def test_a_rule_that_counts_for_ever_is_stopped(kb):
    with kb.assuming(rules("\n:n(?x, ?v) ^ swrlb:add(?w, ?v, 1) -> :n(?x, ?w)")):
        assert kb.query(":n(:a, 500)").status is Status.YES
        answers = kb.query(":n(:a, 0)")
    assert answers.status is Status.UNKNOWN
    assert [(gap.use, gap.place[:2]) for gap in answers.gaps] == [("limit", ("in.rules", 2))]
    assert kb.query(":n(:a, 0)").status is Status.NO


def has(value):
    return f"[ a owl:Restriction ; owl:onProperty :d ; owl:hasValue {value} ]"


DATA = ":d a owl:DatatypeProperty"


@pytest.mark.parametrize(
    ("text", "goal"),
    [
        (
            f"{DATA} ; rdfs:range xsd:boolean . "
            f"{has('true')} rdfs:subClassOf :C . {has('false')} rdfs:subClassOf :C .",
            "rdfs:domain(:d, :C)",
        ),
        (f"{DATA}, owl:FunctionalProperty ; rdfs:domain {has(1)} .", "rdfs:range(:d, xsd:integer)"),
        (":C owl:unionOf (:D :E) .", "owl:unionOf(:C, [:E, :D])"),
        (":C owl:equivalentClass [ owl:unionOf (:D :E) ] .", "owl:unionOf(:C, [:D, :E])"),
        (":C owl:disjointUnionOf (:D :E) .", "owl:disjointUnionOf(:C, [:E, :D])"),
        ("", "owl:topObjectProperty(:a, _X)"),
    ],
    ids=["two values", "one value", "union reordered", "union by equivalence", "disjoint union", "top"],
)
def test_what_is_entailed_is_never_denied(kb, text, goal):
    with kb.assuming(turtle(text)):
        assert kb.query(goal).status in (Status.YES, Status.UNKNOWN)


def test_a_value_in_two_disjoint_datatypes_is_not_called_consistent(kb):
    with kb.assuming(turtle(":a :d _:v . :d rdfs:range xsd:integer, xsd:string .")):
        assert kb.consistent().status in (Status.INCONSISTENT, Status.UNKNOWN)
