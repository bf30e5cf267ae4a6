"""Axioms that the user adds to AMP."""

import io
import random

import pytest
from random_ontologies import CLASSES, INDIVIDUALS, PROPERTIES, E, Generator, document

from metalogic import InputError, KnowledgeBase, Text

MUTUAL = "axiom(Q(O, S) <- e:mutual(P, Q) ^ P(S, O))"
LIKES = "e:likes e:mutual e:likedBack . e:a e:likes e:b ."
SOME = "[ a owl:Restriction ; owl:onProperty e:{} ; owl:someValuesFrom e:{} ]"


def program(*clauses):
    return Text("".join(f"{each}.\n" for each in clauses), "own.pl", {"e": E}, "prolog")


def turtle(text):
    return Text(text, "data.ttl", {"e": E}, "turtle")


@pytest.fixture(scope="module", params=["compiled", "vanilla"])
def kb(request):
    with KnowledgeBase(turtle(LIKES), program(MUTUAL), engine=request.param) as opened:
        yield opened


@pytest.mark.parametrize(
    ("goal", "status"),
    [
        ("e:likedBack(e:b, e:a)", "yes"),
        ("e:likedBack(e:a, e:b)", "no"),
        ("rdfs:subPropertyOf(e:likes, e:likedBack)", "no"),
    ],
)
def test_both_evaluators_run_it(kb, goal, status):
    assert kb.query(goal).status == status


def test_explanations_cite_it_as_amp(kb):
    found = kb.why("e:likedBack(e:b, e:a)")
    (step,) = found.proofs[0].steps
    assert (step.origin, step.note, step.place[:2]) == ("AMP", MUTUAL, ("own.pl", 1))
    assert [each.text for each in found.proofs[0].justifications[0] if each.in_amp] == [MUTUAL]
    assert f"through: {MUTUAL}  [AMP, own.pl:1]" in str(kb.why_not("e:likedBack(e:a, e:b)"))


def test_it_is_listed_in_amp_alone(kb):
    assert kb.listing("amp")[-1].startswith("% From own.pl:1\naxiom(holds(Q, O, S) <-")
    assert kb.listing("amp", "e:mutual") == kb.listing("amp")[-1:]
    assert kb.listing("mmp") == []


@pytest.mark.parametrize(
    ("name", "ours"),
    [
        ("actp", "prp_trp"),
        ("acfp", "prp_fp"),
        ("acip", "prp_inv1"),
        ("acpc", "prp_spo2"),
        ("acsc", "cls_self1"),
        ("acic", "cls_int1"),
        ("acuc", "cls_uni"),
        ("acc", "neg_cls"),
        ("intertype", "lst_in_all"),
    ],
)
def test_the_papers_names_are_found(kb, name, ours):
    assert f"\naxiom({ours}," in kb.listing("amp", name)[0]


@pytest.mark.parametrize("engine", ["compiled", "vanilla"])
def test_it_is_added_and_retracted_and_follows_its_facts(engine):
    with KnowledgeBase(turtle(f"{LIKES} e:c e:likes e:d . e:p e:mutual e:q ."), engine=engine) as kb:

        def liked():
            return sorted(kb.show(row[0]) for row in kb.query("e:likedBack(X, _)").rows)

        assert liked() == []
        kb.add(MUTUAL)
        assert liked() == ["e:b", "e:d"]
        assert kb.retract("e:likes(e:c, e:d)") == 1
        assert liked() == ["e:b"]
        assert kb.retract("e:mutual(e:likes, e:likedBack)") == 1
        assert liked() == []
        kb.add("e:mutual(e:likes, e:likedBack)")
        assert kb.retract("e:mutual(P, Q), P(S, O) -> Q(O, S)") == 0
        assert liked() == ["e:b"]
        assert kb.retract(MUTUAL) == 1
        assert liked() == []


def test_a_saved_program_keeps_it_and_rdf_cannot(kb):
    saved = io.StringIO()
    kb.translate(saved)
    with KnowledgeBase(Text(saved.getvalue(), "saved.pl")) as again:
        assert again.query("e:likedBack(e:b, e:a)").status == "yes"
        assert again.retract(MUTUAL) == 1
        assert again.query("e:likedBack(e:b, e:a)").status == "no"
    assert "axiom of AMP" in str(kb.write_stated(io.BytesIO(), syntax="turtle"))


@pytest.mark.parametrize(
    ("axiom", "data", "goal", "status"),
    [
        ("e:B(X) <- e:A(X)", "e:a a e:A .", "rdfs:subClassOf(e:A, e:B)", "yes"),
        ("e:B(X) <- e:A(X)", "e:a a e:A .", "rdfs:subClassOf(e:B, e:A)", "no"),
        ("e:B(X) <- owl:Thing(X)", "e:a a e:A .", "e:B(e:stranger)", "yes"),
        ("false <- e:A(X), e:B(X)", "e:a a e:A . e:b a e:B .", "owl:disjointWith(e:A, e:B)", "yes"),
        ("¬ e:B(X) <- e:A(X)", "e:a a e:A, e:B .", "e:A(X)", "inconsistent"),
        ("e:B(X) ∨ e:C(X) <- e:A(X)", "e:a a e:A, [ owl:complementOf e:C ] .", "e:B(e:a)", "yes"),
        ("owl:transitive(e:p) <- true", "e:a e:p e:b . e:b e:p e:c .", "e:p(e:a, e:c)", "yes"),
        (
            "D(X) <- e:gives(C, D), C(X)",
            f"{SOME.format('p', 'B')} e:gives e:D . e:a e:p [ a e:B ] .",
            "e:D(e:a)",
            "yes",
        ),
        ("e:B(X) <- e:p(X, _)", f"e:a a {SOME.format('p', 'C')} .", "e:B(e:a)", "unknown"),
        ("e:B(X) <- e:p(X, _)", f"e:a a {SOME.format('q', 'C')} .", "e:B(e:a)", "no"),
        ("e:B(X) <- e:C(X)", f"e:a a {SOME.format('p', 'C')} .", "e:p(e:a, _Y), e:B(_Y)", "unknown"),
        (
            "D(X) <- e:gives(C, D), C(X)",
            "e:A e:gives [ owl:unionOf (e:B e:C) ] . e:a a e:A . e:B rdfs:subClassOf e:C .",
            "e:C(e:a)",
            "unknown",
        ),
        (MUTUAL[6:-1], f"{LIKES} e:a a {SOME.format('q', 'C')} .", "e:likedBack(e:a, e:b)", "no"),
        (MUTUAL[6:-1], f"{LIKES} e:c a {SOME.format('likes', 'C')} .", "e:likedBack(_X, e:c)", "unknown"),
        ("e:p(X, Unbound) <- e:A(X)", "e:a a e:A .", "e:p(e:a, e:a)", "unknown"),
    ],
)
def test_it_speaks_of_everything_or_leaves_a_gap(axiom, data, goal, status):
    with KnowledgeBase(turtle(data), program(f"axiom({axiom})")) as kb:
        answers = kb.query(goal)
        assert answers.status == status
        assert [gap.place.source for gap in answers.gaps[:1]] == ["own.pl"] * (status == "unknown")


def test_classes_that_are_tried_together_stay_apart():
    axioms = program("axiom(e:C(Y) <- e:A(_), e:B(Y))", "axiom(e:D(X) <- e:A(X))")
    with KnowledgeBase(turtle("e:E rdfs:subClassOf e:A, e:B ."), axioms) as kb:
        below = {name: kb.query(f"rdfs:subClassOf(X, e:{name})").rows for name in "CD"}
        assert {name: sorted(kb.show(row[0]) for row in rows) for name, rows in below.items()} == {
            "C": ["e:E"],
            "D": ["e:A", "e:E"],
        }


def test_the_names_that_a_vocabulary_relates_are_classified():
    with KnowledgeBase(turtle("e:A e:kindOf e:B ."), program("axiom(D(X) <- e:kindOf(C, D), C(X))")) as kb:

        def above():
            answers = kb.query("rdfs:subClassOf(e:A, C)")
            return answers.complete, sorted(kb.show(row[0]) for row in answers.rows)

        assert above() == (True, ["e:B"])
        kb.add("e:kindOf(e:B, e:C)")
        assert above() == (True, ["e:B", "e:C"])
        kb.retract("e:kindOf(e:B, e:C)")
        assert above() == (True, ["e:B"])
        kb.add("rdfs:subPropertyOf(e:sortOf, e:kindOf), e:sortOf(e:B, e:D)")
        assert above()[1] == ["e:B", "e:D"]
        assert not kb.query("rdfs:subClassOf(X, Y)").complete


def test_it_is_data():
    with pytest.raises(InputError, match=r"own\.pl:1:"):
        KnowledgeBase(program("axiom(e:A(e:a) <- {halt(7)})"))


VOCABULARY = {
    "SubClassOf": (CLASSES, "D(X) <- e:term(C, D), C(X)", "{1}(X) <- {0}(X)"),
    "DisjointClasses": (CLASSES, "false <- e:term(C, D), C(X), D(X)", "false <- {0}(X), {1}(X)"),
    "InverseObjectProperties": (
        PROPERTIES[:2],
        "Q(Y, X) <- e:term(P, Q), P(X, Y)). axiom(P(Y, X) <- e:term(P, Q), Q(X, Y)",
        "{1}(Y, X) <- {0}(X, Y)). axiom({0}(Y, X) <- {1}(X, Y)",
    ),
    "SubObjectPropertyOf": (PROPERTIES, "Q(X, Y) <- e:term(P, Q), P(X, Y)", "{1}(X, Y) <- {0}(X, Y)"),
    "ObjectPropertyDomain": (None, "C(X) <- e:term(P, C), P(X, _)", "{1}(X) <- {0}(X, _)"),
    "ObjectPropertyRange": (None, "C(Y) <- e:term(P, C), P(_, Y)", "{1}(Y) <- {0}(_, Y)"),
}


@pytest.mark.parametrize("seed", range(4))
def test_an_axiom_that_restates_owl_never_disagrees_with_it(seed):
    chance = random.Random(seed)
    kind, (names, general, special) = chance.choice(list(VOCABULARY.items()))
    pair = sorted(chance.sample(names, 2)) if names else [chance.choice(PROPERTIES), chance.choice(CLASSES)]
    stated = ["statement(e:term({}, {}))".format(*pair)]
    clauses = chance.choice(
        [
            [f"axiom({special.format(*pair)})"],
            [f"axiom({general})", *stated],
            [f"axiom(rdfs:{kind[0].lower()}{kind[1:]}(C, D) <- e:term(C, D))", *stated]
            if kind == "SubClassOf"
            else [f"axiom({special.format(*pair)})"],
        ]
    )
    axioms = Generator(seed, chance.choice([(), ("some",), ("some", "self"), ("some", "cases")])).axioms()
    goals = [
        *(f"{name}(X)" for name in CLASSES),
        *(f"{name}(X, Y)" for name in PROPERTIES),
        *(f"rdfs:subClassOf(X, {name})" for name in CLASSES[:3]),
        f"rdfs:subClassOf({CLASSES[3]}, {CLASSES[4]})",
        f"rdfs:subPropertyOf(X, {chance.choice(PROPERTIES)})",
        f"¬ {chance.choice(CLASSES)}({chance.choice(INDIVIDUALS)})",
        f"{chance.choice(PROPERTIES)}(X, _Y), {chance.choice(CLASSES)}(_Y)",
    ]
    with (
        KnowledgeBase(Text(document([*axioms, f"{kind}({' '.join(pair)})"]))) as owl,
        KnowledgeBase(Text(document(axioms)), program(*clauses)) as own,
    ):
        for goal in goals:
            expected, found = owl.query(goal), own.query(goal)
            if expected.status == "inconsistent":
                assert found.status == "inconsistent" or not found.complete or not found.variables, goal
                assert found.status != "no", goal
            elif expected.complete:
                assert found.status != "inconsistent", goal
                rows, wanted = (_shared(each.rows, goal) for each in (found, expected))
                assert rows == wanted if found.complete else rows <= wanted, goal
        expected, found = owl.classify(), own.classify()
        if expected.status == found.status == "yes":
            assert found.classes == expected.classes
            assert expected.properties.parents.items() <= found.properties.parents.items()


def _shared(rows, goal):
    """Stating e:term makes individuals of its ends, and a property of itself."""
    letters = ("#C", "#p") if goal.startswith("rdfs:") else ("#i",)
    return {row for row in rows if all(any(map(value.__contains__, letters)) for value in row)}
