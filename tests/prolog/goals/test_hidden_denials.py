"""Horn input can entail that something is outside a class, or differs, and not say which thing."""

import pytest

from metalogic import KnowledgeBase, Status, Text

PREFIXES = {"": "http://example.org/e#"}
ONTOLOGY = """
:p a owl:ObjectProperty . :a :p :b, :c . :b :p :c . :c :p :d .
:b a :K . :d a [ owl:complementOf :K ] .
:q a owl:ObjectProperty . :m :q :x, :y . :x owl:differentFrom :y . :z a :Z .
"""


@pytest.fixture(scope="module")
def kb():
    with KnowledgeBase(Text(ONTOLOGY, prefixes=PREFIXES, syntax="turtle"), prefixes=PREFIXES) as kb:
        yield kb


@pytest.mark.parametrize(
    ("goal", "expected"),
    [
        (":p(X, _Y), :K(_Y), :p(_Y, _Z), neg :K(_Z)", [":a"]),
        (":p(X, _Y), neg :K(_Y)", [":c"]),
        (":p(:c, X), \\+ (:p(:a, _Y), :K(_Y), :p(_Y, _Z), neg :K(_Z))", []),
    ],
)
def test_the_witness_may_depend_on_the_case(kb, goal, expected):
    answers = kb.query(goal)
    assert [kb.show(value) for (value,) in answers.rows] == expected
    assert answers.complete


@pytest.mark.parametrize("differs", ["owl:differentFrom(_Y, :z)", "neg owl:sameAs(_Y, :z)"])
def test_one_of_two_different_things_differs_from_a_third(kb, differs):
    assert kb.query(f":q(:m, _Y), {differs}").status in (Status.YES, Status.UNKNOWN)


def test_why_cites_the_axioms_of_every_case(kb):
    (proof,) = kb.why(":p(:a, _Y), :K(_Y), :p(_Y, _Z), neg :K(_Z)").proofs
    assert {cited.text for cited in proof.justifications[0]} == {
        ":p(:a, :b)",
        ":p(:a, :c)",
        ":p(:b, :c)",
        ":p(:c, :d)",
        ":K(:b)",
        "(not :K)(:d)",
    }


def test_a_disjunction_that_holds_only_as_a_whole_is_not_denied(kb):
    assert kb.query(":K(:c) ; neg :K(:c)").status is Status.UNKNOWN
    assert kb.query(":K(:c) ; :Z(:c)").status is Status.NO
    with kb.assuming(Text(":c a [ owl:unionOf (:K :Z) ] .", prefixes=PREFIXES, syntax="turtle")):
        assert kb.query(":K(:c) ; :Z(:c)").status is Status.UNKNOWN
        assert not kb.query("\\+ (:K(:c) ; :Z(:c))").complete
        assert kb.query("(:K or :Z)(:c)").status is Status.YES
        assert kb.query(":K(:b) ; :Z(:b)").complete
