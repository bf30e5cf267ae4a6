"""On a large ontology a question goes to its module, and gets the answer of the whole."""

import os

import pytest
from random_ontologies import E, Generator, document

from metalogic import KnowledgeBase, Status, Text
from metalogic.session import focus
from metalogic.session.state import Session

SEEDS = range(int(os.environ.get("METALOGIC_SEEDS", "6")))
PREFIXES = {"e": E}
PADDING = [f"SubClassOf(e:Pad{n} e:Pad{n // 2})" for n in range(1, focus.LARGE + 1)]
SCHEMA = [
    "SubClassOf(e:Hand ObjectSomeValuesFrom(e:partOf e:Arm))",
    "SubClassOf(e:Arm ObjectSomeValuesFrom(e:partOf e:Body))",
    "TransitiveObjectProperty(e:partOf)",
    "EquivalentClasses(e:BodyPart ObjectSomeValuesFrom(e:partOf e:Body))",
    "SubClassOf(ObjectIntersectionOf(e:BodyPart e:Inner) e:Organ)",
    "SubClassOf(e:Hand ObjectUnionOf(e:Left e:Right)) SubClassOf(e:Left e:Sided) SubClassOf(e:Right e:Sided)",
    "SubClassOf(e:Void e:Arm) SubClassOf(e:Void e:Hand) DisjointClasses(e:Hand e:Arm)",
    'AnnotationAssertion(rdfs:label e:Arm "upper limb")',
]


def source(axioms):
    return Text("\n".join([f"Prefix(e:=<{E}>) Ontology(", *axioms, ")"]), "big.ofn", syntax="functional")


@pytest.fixture(scope="module")
def large():
    with KnowledgeBase(source(SCHEMA + PADDING)) as kb:
        yield kb


@pytest.fixture
def asked_of_whole(large, monkeypatch):
    questions, ask = [], Session.ask

    def noted(session, question, *rest, **options):
        if session is large._open:
            questions.append(question)
        return ask(session, question, *rest, **options)

    monkeypatch.setattr(Session, "ask", noted)
    return questions


def test_why_needs_only_the_module(large, asked_of_whole):
    (proof,) = large.why("rdfs:subClassOf(e:Hand, e:BodyPart)").proofs
    assert [cited.place[:2] for cited in proof.justifications[0]] == [
        ("big.ofn", line) for line in (2, 3, 4, 5)
    ]
    assert "'upper limb'" in proof.justifications[0][0].text
    assert not proof.more_justifications
    (proof,) = large.why("rdfs:subClassOf(e:Hand, e:Sided)").proofs
    assert [cited.place.line for cited in proof.justifications[0]] == [7, 7, 7]
    assert asked_of_whole == []


def test_why_of_a_subsumption_leaves_the_facts_aside_unless_they_matter():
    facts = [f"ClassAssertion(e:Thing{n} e:i{n})" for n in range(200)]
    facts += ["SubClassOf(e:Only ObjectOneOf(e:i1))"]
    with KnowledgeBase(source(SCHEMA + PADDING + facts)) as large:
        (proof,) = large.why("rdfs:subClassOf(e:Hand, e:BodyPart)").proofs
        assert (len(proof.justifications[0]), proof.more_justifications) == (4, True)
        (proof,) = large.why("rdfs:subClassOf(e:Only, e:Thing1)").proofs
        assert len(proof.justifications[0]) == 2
        with large.assuming(source(["ClassAssertion(e:Void e:i2)"])):
            assert large.why("rdfs:subClassOf(e:Hand, e:BodyPart)").status is Status.INCONSISTENT


def test_an_answer_whose_derivation_is_not_found_still_has_its_justification(monkeypatch):
    ask = Session.ask

    def fruitless(session, question, *rest, **options):
        return {"proofs": []} if question.startswith("proofs(") else ask(session, question, *rest, **options)

    monkeypatch.setattr(Session, "ask", fruitless)
    with KnowledgeBase(source(SCHEMA)) as kb:
        (proof,) = kb.why("rdfs:subClassOf(e:Hand, e:BodyPart)").proofs
    assert [cited.place.line for cited in proof.justifications[0]] == [2, 3, 4, 5]
    assert proof.steps


def test_why_not_sees_the_axioms_that_nearly_apply(large, asked_of_whole):
    found = large.why_not("e:Organ(e:mine)")
    assert found.status is Status.NO
    assert "big.ofn:6" in str(found)
    assert asked_of_whole == []


def test_goals_and_consistency_need_only_the_module(large, asked_of_whole):
    assert large.consistent().status is Status.YES
    assert large.query("rdfs:subClassOf(e:Hand, e:Organ)").status is Status.NO
    assert large.query("rdfs:subClassOf(e:Pad4, X)").rows == (
        (f"<{E}Pad0>",),
        (f"<{E}Pad1>",),
        (f"<{E}Pad2>",),
    )
    assert asked_of_whole == []


def test_every_class_is_above_an_empty_one(large):
    assert (f"<{E}Pad7>",) in large.query("rdfs:subClassOf(e:Void, X)").rows


def test_a_change_reaches_the_modules(large):
    with large.assuming(source(["SubClassOf(e:Hand e:Inner)"])):
        assert large.query("rdfs:subClassOf(e:Hand, e:Organ)").status is Status.YES
        with large.assuming(source(["ClassAssertion(e:Void e:it)"])):
            assert large.query("rdfs:subClassOf(e:Pad4, e:Pad5)").status is Status.INCONSISTENT
            assert large.consistent().clashes[0].proof.justifications[0][0].place.source == "big.ofn"
    assert large.query("rdfs:subClassOf(e:Hand, e:Organ)").status is Status.NO


def test_a_retraction_reaches_the_modules():
    goal = "rdfs:subClassOf(e:Pad4, e:Pad1)"
    with KnowledgeBase(source(PADDING)) as kb:
        assert kb.query(goal).status is Status.YES
        kb.retract("rdfs:subClassOf(e:Pad2, e:Pad1)")
        assert kb.query(goal).status is Status.NO


def test_a_goal_can_be_asked_while_a_module_is_open(large):
    with large._session() as session, session.module([f"<{E}Arm>"]) as small:
        assert large.why("rdfs:subClassOf(e:Pad4, e:Pad1)").status is Status.YES
        assert not any("Pad" in str(axiom.sentence) for axiom in small.ontology.axioms())


def test_a_missing_import_is_a_gap_of_every_module():
    with KnowledgeBase(source(["Import(<urn:absent>)", *PADDING])) as kb:
        assert kb.query("rdfs:subClassOf(e:Pad4, e:Pad5)").status is Status.UNKNOWN


GOALS = [
    "rdfs:subClassOf(e:C0, X)",
    "rdfs:subPropertyOf(e:p0, X)",
    "rdf:type(e:i0, X)",
    "e:C1(X)",
    "owl:Thing(X)",
    "e:p2(X, Y)",
    "e:p1(X, _), \\+ e:C2(X)",
    "¬ e:C3(X)",
    "owl:differentFrom(X, Y)",
    "(e:p0 only e:C4)(X)",
    "(e:C0 or e:p1 some e:C1)(e:i2)",
    "owl:TransitiveProperty(e:p3)",
]


@pytest.mark.parametrize("features", [("self", "rules", "data"), ("some", "cases")], ids="-".join)
def test_open_goals_have_the_answers_of_the_whole(features, monkeypatch):
    monkeypatch.setattr(focus, "_LARGEST_SHARE", 2)
    monkeypatch.setattr(focus, "_OVERHEAD", -1000)
    compared = 0
    with KnowledgeBase(prefixes=PREFIXES, timeout=20) as kb:
        for seed in SEEDS:
            generator = Generator(seed, features)
            axioms = [generator.schema_axiom() for _ in range(6)] + [
                generator.fact() for _ in range(seed % 3)
            ]
            text = document(axioms).replace("Declaration(NamedIndividual(e:i1))", "")
            results = []
            for size in (10**6, 0):
                monkeypatch.setattr(focus, "LARGE", size)
                with kb.assuming(Text(text, syntax="functional")):
                    results.append([kb.query(goal) for goal in GOALS])
            for goal, whole, focused in zip(GOALS, *results, strict=True):
                if whole.complete:
                    assert (focused.status, focused.rows) == (whole.status, whole.rows), (seed, goal, axioms)
                    compared += 1
    assert compared > 9 * len(SEEDS)
