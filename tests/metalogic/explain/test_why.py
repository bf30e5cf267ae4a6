"""Proofs and justifications. The worker runs the checker on each proof, and fails if it is not valid."""

import os

import pytest
from random_ontologies import Generator, document

from metalogic import KnowledgeBase, Status, Text

PREFIXES = {"": "http://example.org/e#"}


@pytest.fixture(scope="module", params=["compiled", "vanilla"])
def kb(request):
    with KnowledgeBase(engine=request.param, prefixes=PREFIXES) as kb:
        yield kb


def given(kb, *lines, rules=None):
    sources = [Text("\n".join(lines), "given.ttl", kb.prefixes, "turtle")]
    return kb.assuming(*sources, *([Text(rules, "given.rules", kb.prefixes, "rules")] if rules else []))


def outline(step):
    label = (step.fact, step.axiom or step.origin, *([step.place.line] if step.place else []))
    return [label, *map(outline, step.premises)] if step.premises else label


def texts(justification):
    return [cited.text for cited in justification]


def test_the_shortest_proof_names_its_axioms_and_lines(kb):
    with given(
        kb, ":a a :A .", ":A rdfs:subClassOf :B .", ":B rdfs:subClassOf :C .", ":A rdfs:subClassOf :C ."
    ):
        (proof,) = kb.why(":C(X)").proofs
    assert proof.bindings == (("X", ":a"),)
    assert outline(proof.steps[0]) == [
        (":C(:a)", "cax-sco"),
        (":A SubClassOf :C", "MMP", 4),
        (":A(:a)", "MMP", 1),
    ]


def test_a_rule_step_shows_the_rule_and_its_built_ins(kb):
    with given(
        kb, ':a :age "018"^^xsd:int .', rules=":age(?p, ?n) ^ swrlb:greaterThan(?n, 17) -> :Adult(?p)"
    ):
        (step,) = kb.why(":Adult(:a)").proofs[0].steps
    assert (step.origin, step.axiom, str(step.place)) == ("MMP", "rule", "given.rules:1")
    assert [(each.origin, each.place and each.place.line) for each in step.premises] == [
        ("MP", 1),
        ("computed", None),
    ]
    assert '"018"' in step.premises[0].fact


def test_labels_and_manchester_style(kb):
    lines = (
        ':X1 rdfs:label "valve" ; owl:equivalentClass',
        "  [ a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom :B ] .",
        ":a :p :b . :b a :B .",
    )
    with given(kb, *lines):
        facts = [step.fact for step in kb.why(":X1(:a)").proofs[0].steps[0].walk()]
    assert facts[:2] == ["'valve'(:a)", "'valve' EquivalentTo :p some :B"]
    assert not any("_:" in fact for fact in facts)


def test_a_negative_fact_by_supposition(kb):
    with given(kb, ":p rdfs:range :B . :B owl:disjointWith :C .", ":a a :A . :c a :C ."):
        (proof,) = kb.why("neg :p(:a, :c)").proofs
    steps = list(proof.steps[0].walk())
    assert [step.axiom for step in steps if step.axiom] == ["supposition", "cax-dw", "prp-rng"]
    assert [step.fact for step in steps if step.origin == "supposed"] == [":p(:a, :c)"]
    assert sorted(texts(proof.justifications[0])) == [":B DisjointWith :C", ":C(:c)", ":p Range :B"]


def test_several_justifications_and_a_cut_list(kb):
    with given(
        kb, ":a a :A, :B ; :p :b .", ":A rdfs:subClassOf :C . :B rdfs:subClassOf :C . :p rdfs:domain :C ."
    ):
        (every,), (some,) = (kb.why(":C(:a)", justifications=count).proofs for count in (5, 2))
    assert sorted(sorted(texts(each)) for each in every.justifications) == [
        [":A SubClassOf :C", ":A(:a)"],
        [":B SubClassOf :C", ":B(:a)"],
        [":p Domain :C", ":p(:a, :b)"],
    ]
    assert (every.more_justifications, len(some.justifications), some.more_justifications) == (False, 2, True)


def test_a_cycle_gives_no_circular_proof(kb):
    with given(
        kb, ":p a owl:SymmetricProperty, owl:TransitiveProperty .", ":a :p :b . :b :p :c . :c :p :d ."
    ):
        (proof,) = kb.why(":p(:d, :a)").proofs
    assert {step.fact for step in proof.steps[0].walk() if step.origin == "MP"} == {
        ":p(:a, :b)",
        ":p(:b, :c)",
        ":p(:c, :d)",
    }


def test_a_long_chain_is_explained():
    links = [f":n{n} :p :n{n + 1} ." for n in range(150)]
    with KnowledgeBase(prefixes=PREFIXES) as kb, given(kb, ":p a owl:TransitiveProperty .", *links):
        (proof,) = kb.why(":p(:n0, :n150)", justifications=0).proofs
    assert sum(step.origin == "MP" for step in proof.steps[0].walk()) == 150


def test_no_answer_has_no_proof(kb):
    with given(kb, ":a a :A . :B a owl:Class ."):
        explanation = kb.why(":B(:a)")
    assert (explanation.status, explanation.proofs) == (Status.NO, ())


def test_root_causes_come_first(kb):
    lines = (
        ":a a :A, :B . :A owl:disjointWith :B .",
        ":A rdfs:subClassOf :C . :B rdfs:subClassOf :D . :C owl:disjointWith :D .",
    )
    with given(kb, *lines):
        clashes = kb.consistent().clashes
    assert [len(clash.proof.justifications[0]) for clash in clashes] == [3, 5]
    assert sorted(texts(clashes[0].proof.justifications[0])) == [":A DisjointWith :B", ":A(:a)", ":B(:a)"]


GOALS = (
    "rdf:type(X, C)",
    "P(X, Y), owl:Thing(X)",
    "neg rdf:type(X, C)",
    "owl:differentFrom(X, Y)",
    "rdfs:subClassOf(C, D)",
)


@pytest.fixture(scope="module")
def compiled():
    with KnowledgeBase() as kb:
        yield kb


@pytest.mark.parametrize("seed", range(int(os.environ.get("METALOGIC_SEEDS", "15"))))
def test_every_answer_has_a_valid_proof(seed, compiled):
    with compiled.assuming(
        Text(document(Generator(seed, ("self", "rules", "data", "some")[: 3 + seed % 2]).axioms()))
    ):
        for goal in GOALS:
            explanation = compiled.why(goal, limit=100, justifications=0)
            assert len(explanation.proofs) == min(explanation.answer_count, 100)
            assert all(proof.steps for proof in explanation.proofs)
            assert all(clash.proof.steps for clash in explanation.clashes)


@pytest.mark.parametrize(
    ("goal", "expected"),
    [
        (":G(:a) ; :H(:a)", [[":H(:a)"]]),
        (":G(X) ; :H(X)", [[":H(:a)"]]),
        (r":G(:a), \+ :K(:a) ; :H(:a)", [[":H(:a)"]]),
        (r":G(:a) ; \+ :H(:a)", [[":H SubClassOf :G", ":H(:a)"]]),
        (":G(_X)", [[":G(:b)"], [":H SubClassOf :G", ":H(:a)"]]),
        (":G(X) ; :H(:a)", [[":H(:a)"]]),
    ],
)
def test_a_justification_is_minimal_for_the_whole_goal(compiled, goal, expected):
    compiled.declare("", PREFIXES[""])
    with given(compiled, ":a a :H . :H rdfs:subClassOf :G . :b a :G . :K a owl:Class ."):
        proofs = compiled.why(goal, justifications=5).proofs
    found = {proof.bindings: sorted(sorted(texts(each)) for each in proof.justifications) for proof in proofs}
    assert found.get((), found.get((("X", ":a"),))) == expected


def test_a_clash_cites_no_axiom_that_only_made_a_step_worth_trying():
    text = """Prefix(:=<urn:e:>) Ontology(
    ObjectPropertyDomain(:base :Pizza)
    ObjectPropertyDomain(:topping :Pizza)
    SubClassOf(:Pizza ObjectSomeValuesFrom(:base :Dough))
    SubClassOf(:Ice ObjectSomeValuesFrom(:topping :Fruit))
    DisjointClasses(:Ice :Pizza)
    ClassAssertion(:Ice :x))"""
    with KnowledgeBase(Text(text)) as kb:
        (axioms,) = kb.consistent().clashes[0].proof.justifications
    assert [axiom.place.line for axiom in axioms] == [3, 5, 6, 7]
