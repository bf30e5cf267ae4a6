"""Counts are settled by arithmetic, with one node for all the neighbours that are alike."""

import itertools
import os
import random

import pytest

from metalogic import KnowledgeBase, Status, Text

E = "http://example.org/e#"
SEEDS = range(int(os.environ.get("METALOGIC_SEEDS", "20")))
APART = "DisjointClasses(:A :B)"


@pytest.fixture(scope="module")
def kb():
    """The limit on nodes is far below the counts, so an answer shows that they were not all made."""
    with KnowledgeBase(prefixes={"": E}, limits={"case_nodes": 60, "case_seconds": 5}) as kb:
        yield kb


def given(kb, axioms):
    declared = "Declaration(DataProperty(:d)) Declaration(DataProperty(:e))"
    return kb.assuming(Text(f"Prefix(:=<{E}>) Ontology({declared} {axioms})"))


def count(kind, number, role, filler=""):
    return f"{'Data' if role in (':d', ':e') else 'Object'}{kind}Cardinality({number} {role} {filler})"


def least(*arguments):
    return count("Min", *arguments)


def most(*arguments):
    return count("Max", *arguments)


def between(low, high):
    facets = f'xsd:minInclusive "{low}"^^xsd:integer xsd:maxInclusive "{high}"^^xsd:integer'
    return f"DatatypeRestriction(xsd:integer {facets})"


def status(kb, counts, axioms):
    with given(kb, " ".join(f"ClassAssertion({each} :a)" for each in counts) + axioms):
        return kb.query("owl:Nothing(:a)").status


NAMED = "ObjectPropertyAssertion(:p :a :b) ObjectPropertyAssertion(:p :a :c) DifferentIndividuals(:b :c)"
DEEPLY_APART = (
    "SubClassOf(:A ObjectSomeValuesFrom(:q ObjectUnionOf(:D :E))) SubClassOf(:B ObjectAllValuesFrom(:q :F))"
    " DisjointClasses(:D :E :F)"
)

# The lower bounds, the other axioms, the upper bound that is varied, and the least number that it allows.
TIGHT = {
    "one count": ([least(50000, ":p", ":A")], "", (":p", ":A"), 50000),
    "a subclass": ([least(1000, ":p", ":A")], "SubClassOf(:A :B) SubClassOf(:B :C)", (":p", ":C"), 1000),
    "a subproperty": ([least(1000, ":q")], "SubObjectPropertyOf(:q :p)", (":p",), 1000),
    "an inverse": ([least(1000, "ObjectInverseOf(:q)")], "InverseObjectProperties(:p :q)", (":p",), 1000),
    "disjoint fillers": ([least(6, ":p", ":A"), least(7, ":p", ":B")], APART, (":p",), 13),
    "large disjoint fillers": ([least(600, ":p", ":A"), least(700, ":p", ":B")], APART, (":p",), 1300),
    "fillers that overlap": ([least(600, ":p", ":A"), least(700, ":p", ":B")], "", (":p",), 700),
    "fillers disjoint by cases": (
        [least(600, ":p", ":A"), least(700, ":p", ":B")],
        DEEPLY_APART,
        (":p",),
        1300,
    ),
    "disjoint properties": (
        [least(600, ":q"), least(700, ":r")],
        "SubObjectPropertyOf(:q :p) SubObjectPropertyOf(:r :p) DisjointObjectProperties(:q :r)",
        (":p",),
        1300,
    ),
    "two of any three": (
        [least(101, ":p", name) for name in (":A", ":B", ":C")],
        "SubClassOf(ObjectIntersectionOf(:A :B :C) owl:Nothing)",
        (":p",),
        152,
    ),
    "a filler and its complement": (
        [least(1000, ":p"), most(400, ":p", ":A")],
        "",
        (":p", "ObjectComplementOf(:A)"),
        600,
    ),
    "a union": ([least(1000, ":p", "ObjectUnionOf(:A :B)"), most(400, ":p", ":A")], "", (":p", ":B"), 600),
    "many existentials": (
        [f"ObjectSomeValuesFrom(:p :K{n})" for n in range(14)],
        f"DisjointClasses({' '.join(f':K{n}' for n in range(14))})",
        (":p",),
        14,
    ),
    "many that overlap": ([least(100 + n, ":p", f":K{n}") for n in range(13)], "", (":p",), 112),
    "named neighbours among them": ([least(1000, ":p", ":A")], NAMED, (":p",), 1000),
    "named neighbours beside them": (
        [least(1000, ":p", ":A")],
        f"{NAMED} {APART} ClassAssertion(:B :b) ClassAssertion(:B :c)",
        (":p",),
        1002,
    ),
    "counts below counts": ([least(1000, ":p", least(1000, ":q", least(1000, ":p")))], "", (":p",), 1000),
    "data": ([least(50000, ":d", "xsd:integer")], "", (":d",), 50000),
    "disjoint datatypes": (
        [least(600, ":d", "xsd:integer"), least(700, ":d", "xsd:string")],
        "",
        (":d",),
        1300,
    ),
    "ranges that overlap": (
        [least(100, ":d", between(1, 100)), least(100, ":d", between(71, 170))],
        "",
        (":d",),
        170,
    ),
    "part of a range": ([least(200, ":d", "xsd:byte")], "", (":d", between(0, 127)), 72),
    "a data subproperty": ([least(1000, ":e")], "SubDataPropertyOf(:e :d)", (":d",), 1000),
}


@pytest.mark.parametrize("case", TIGHT)
def test_the_least_upper_bound(kb, case):
    counts, axioms, bounded, number = TIGHT[case]
    assert status(kb, [*counts, most(number, *bounded)], axioms) is Status.NO
    assert status(kb, [*counts, most(number - 1, *bounded)], axioms) is Status.INCONSISTENT


@pytest.mark.parametrize(("limit", "expected"), [(999, Status.NO), (1000, Status.YES), (1001, Status.YES)])
def test_an_exact_count_is_below_a_larger_bound(kb, limit, expected):
    axioms = (
        f"SubClassOf(:A {count('Exact', 1000, ':p', ':C')}) EquivalentClasses(:B {most(limit, ':p', ':C')})"
    )
    with given(kb, axioms):
        assert kb.query("rdfs:subClassOf(:A, :B)").status is expected


def test_a_range_holds_only_so_many(kb):
    assert status(kb, [least(256, ":d", "xsd:byte")], "") is Status.NO
    assert status(kb, [least(257, ":d", "xsd:byte")], "") is Status.INCONSISTENT


def test_an_enumeration_holds_only_so_many(kb):
    listed = f"EquivalentClasses(:A ObjectOneOf({' '.join(f':i{n}' for n in range(15))}))"
    assert status(kb, [least(15, ":p", ":A")], listed) is Status.NO
    assert status(kb, [least(16, ":p", ":A")], listed) is Status.INCONSISTENT


def test_a_name_counts_each_copy(kb):
    def owned(limit):
        return f"SubClassOf(:A ObjectHasValue(:q :o)) ClassAssertion({most(limit, 'ObjectInverseOf(:q)')} :o)"

    assert status(kb, [least(12, ":p", ":A")], owned(12)) is Status.NO
    assert status(kb, [least(12, ":p", ":A")], owned(11)) is Status.INCONSISTENT


def test_a_child_sees_one_copy_of_its_parent(kb):
    back = "ObjectInverseOf(:q)"
    below = f"SubClassOf(:A ObjectSomeValuesFrom(:q :B)) SubClassOf(:B {count('Exact', 2, back)})"
    assert status(kb, [least(1000, ":p", ":A")], below) is Status.NO
    unique = f"{below} SubClassOf(:B {most(1, back, ':C')}) ObjectPropertyDomain(:q :C)"
    assert status(kb, [least(1000, ":p", ":A")], unique) is Status.INCONSISTENT


def fits(counts):
    """Tries every way to add neighbours. A count is (kind, number, role, class or None, polarity)."""
    kinds = itertools.product((":p", ":q"), itertools.product((False, True), repeat=3))
    steps = {
        tuple(
            role in (":p", own) and (name is None or inside[name] == sign)
            for _, _, role, name, sign in counts
        )
        for own, inside in kinds
        if not (inside[0] and inside[1])
    }
    seen, pending = set(), [(0,) * len(counts)]
    while pending:
        state = pending.pop()
        if state in seen or any(n > each[1] for n, each in zip(state, counts, strict=True)):
            continue
        if all(n == each[1] for n, each in zip(state, counts, strict=True) if each[0] == "Min"):
            return True
        seen.add(state)
        for step in steps:
            sums = zip(state, step, counts, strict=True)
            pending.append(tuple(min(n + more, each[1] + (each[0] == "Max")) for n, more, each in sums))
    return False


@pytest.mark.parametrize("seed", SEEDS)
def test_random_counts_agree_with_enumeration(kb, seed):
    pick = random.Random(seed)
    counts = [
        (
            kind,
            pick.randint(2, 7),
            pick.choice([":p", ":q"]),
            pick.choice([0, 1, 2, None]),
            pick.random() < 0.7,
        )
        for kind in ("Min", "Min", "Min", "Max", "Max", "Max")
    ]
    written = [
        count(
            kind,
            number,
            role,
            "" if name is None else (":{}" if sign else "ObjectComplementOf(:{})").format("ABC"[name]),
        )
        for kind, number, role, name, sign in counts
    ]
    found = status(kb, written, f"{APART} SubObjectPropertyOf(:q :p)")
    assert found is (Status.NO if fits(counts) else Status.INCONSISTENT)
