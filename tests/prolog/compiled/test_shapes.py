"""Shapes whose plain treatment costs the square of their size. The limit on lemmas shows that it does not."""

import pytest

from metalogic import KnowledgeBase, Status, Text

HEAD = """@prefix e: <http://example.org/e#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
"""
N = 2500


def loaded(*lines, lemmas=20 * N):
    return KnowledgeBase(Text(HEAD + "\n".join(lines)), limits={"derived_facts": lemmas})


def count(kb, goal):
    answers = kb.query(goal)
    assert answers.complete
    return len(answers.rows)


def chain(length):
    return ["e:p a owl:TransitiveProperty .", *(f"e:n{n} e:p e:n{n + 1} ." for n in range(length))]


def test_a_goal_with_a_named_end_walks_a_transitive_chain():
    with loaded(*chain(N), "e:p rdfs:range e:Later .") as kb:
        assert count(kb, "e:p(e:n0, X)") == count(kb, "e:Later(X)") == N
        assert count(kb, "e:p(X, e:n10)") == 10
        assert kb.query(f"e:p(e:n3, e:n{N})").status is Status.YES
        assert kb.query("e:p(e:n3, e:n3)").status is Status.NO
        kb.add(f"e:p(e:n{N}, e:n0)")
        assert count(kb, "e:p(e:n3, X)") == N + 1
        kb.retract("e:p(e:n9, e:n10)")
        assert count(kb, "e:p(e:n3, X)") == 6


def test_the_limit_on_lemmas_is_named():
    with loaded(*chain(1000)) as kb:
        answers = kb.query("e:p(X, Y)", limit=1)
        assert not answers.complete
        assert "derived_facts" in answers.gaps[0].reason


@pytest.mark.parametrize(
    ("reader", "goal", "expected"),
    [
        ("", "e:p(X, Y)", 400 * 6),
        ("e:p owl:inverseOf e:q .", "e:q(e:n0_3, X)", 3),
        ("e:p rdfs:subPropertyOf e:q .", "e:q(e:n0_0, X)", 3),
        ("e:C owl:equivalentClass [ owl:onProperty e:p ; owl:hasValue e:n7_3 ] .", "e:C(X)", 3),
        ("e:p a owl:SymmetricProperty .", "e:p(e:n0_0, X)", 4),
        ("e:n0_3 owl:sameAs e:n1_0 .", "e:p(e:n0_0, X)", 7),
    ],
)
def test_whatever_joins_on_a_large_transitive_property_sees_its_closure(reader, goal, expected):
    links = (f"e:n{k}_{n} e:p e:n{k}_{n + 1} ." for k in range(400) for n in range(3))
    with loaded("e:p a owl:TransitiveProperty .", *links, reader) as kb:
        assert kb.query("e:p(e:n5_0, e:n5_3)").status is Status.YES
        assert count(kb, goal) == expected


def test_many_values_of_a_functional_property_are_one():
    values = (f"e:x e:p e:n{n} ." for n in range(N))
    with loaded("e:p a owl:FunctionalProperty . e:n7 a e:C .", *values) as kb:
        assert count(kb, "e:C(X)") == N


def test_a_deep_hierarchy_is_climbed_and_not_closed():
    with loaded(*(f"e:C{n} rdfs:subClassOf e:C{n + 1} ." for n in range(N))) as kb:
        assert kb.query(f"rdfs:subClassOf(e:C0, e:C{N})").status is Status.YES
        assert kb.query("rdfs:subClassOf(e:C9, e:C2)").status is Status.NO
        assert count(kb, "rdfs:subClassOf(e:C0, X)") == count(kb, f"rdfs:subClassOf(X, e:C{N})") == N
        hierarchy = kb.classify()
        assert hierarchy.complete
        assert len(list(hierarchy.subclass_pairs())) == N


def test_a_long_intersection_and_a_long_chain():
    parts = [f"e:C{n}" for n in range(300)]
    with loaded(
        f"e:C owl:equivalentClass [ owl:intersectionOf ({' '.join(parts)}) ] .",
        f"e:a a {', '.join(parts)} . e:b a {', '.join(parts[1:])} .",
        f"e:far owl:propertyChainAxiom ({'e:p ' * 30}) .",
        *chain(34)[1:],
    ) as kb:
        assert count(kb, "e:C(X)") == 1
        assert count(kb, "e:far(X, Y)") == 5
