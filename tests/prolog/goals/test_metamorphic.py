"""Relations between the verdicts on random goals, which hold whatever the right answers are."""

import os
import re
from collections import Counter
from contextlib import ExitStack

import pytest
from random_goals import Goals
from random_ontologies import CLASSES, INDIVIDUALS, E, Generator, document
from random_queries import Queries

from metalogic import KnowledgeBase, Status, Text

FIRST = int(os.environ.get("METALOGIC_FIRST_SEED", "0"))
SEEDS = range(FIRST, FIRST + int(os.environ.get("METALOGIC_SEEDS", "6")))
FEATURES = [("data",), ("some", "data"), ("some", "cases", "data"), ("cases", "rules")]
STARVED = [{"case_concepts": 1}, {"case_concepts": 1, "trials": 1}, {"case_nodes": 3}]
DECIDED = {Status.YES, Status.NO}


@pytest.fixture(scope="module", params=SEEDS)
def seed(request):
    return request.param


@pytest.fixture(scope="module")
def bases(seed):
    """One consistent ontology with two views, at the default limits and at starved ones."""
    views = "CREATE CLASS VIEW e:V ON e:C0 MINUS e:C1 CREATE CLASS VIEW e:W ON e:C2 MINUS e:V"
    with ExitStack() as stack:
        full, starved = (
            stack.enter_context(KnowledgeBase(prefixes={"e": E}, limits=limits))
            for limits in ({}, STARVED[seed % len(STARVED)])
        )
        for attempt in range(20):
            axioms = Generator(seed * 20 + attempt, FEATURES[seed % len(FEATURES)]).axioms()
            with full.assuming(text := Text(document(axioms))):
                if full.query("false").status is Status.NO:
                    break
        full.load(text)
        starved.load(text)
        yield full, starved, views


def test_a_goal_and_its_negation_have_opposite_verdicts(seed, bases):
    goals = Goals(seed)
    for goal in (goals.closed() for _ in range(12)):
        for kb in bases[:2]:
            statuses = kb.query(goal).status, kb.query(f"\\+ ({goal})").status
            assert statuses not in [(Status.YES, Status.YES), (Status.NO, Status.NO)], goal
    for goal, _ in (goals.open() for _ in range(4)):
        for kb in bases[:2]:
            statuses = kb.query(goal).status, kb.query(f"\\+ ({goal})").status
            assert statuses != (Status.YES, Status.YES), goal
            if statuses == (Status.NO, Status.NO):  # under the negation X is existential, and needs no name
                assert kb.query(re.sub(r"\bX\b", "_X", goal)).status is not Status.NO, goal


def assert_within(less, more, goal):
    """The two say the same, but for what either leaves open."""
    assert {less.status, more.status} != DECIDED, goal
    assert not more.complete or set(less.rows) <= set(more.rows), goal
    assert not less.complete or set(more.rows) <= set(less.rows), goal


def test_a_smaller_limit_never_gives_the_opposite(seed, bases):
    full, starved, _ = bases
    goals = Goals(seed + 1000)
    for goal in [goals.closed() for _ in range(10)] + [goals.open()[0] for _ in range(8)]:
        assert_within(starved.query(goal), full.query(goal), goal)


def test_nor_does_it_through_views(bases):
    full, starved, views = bases
    goals = [
        "e:V(X)",
        "e:W(X)",
        f"{CLASSES[0]}(X), \\+ e:V(X)",
        *(f"e:W({name})" for name in INDIVIDUALS[:2]),
    ]
    with full.assuming(Text(views, syntax="views")), starved.assuming(Text(views, syntax="views")):
        for goal in goals:
            assert_within(starved.query(goal), full.query(goal), goal)
        for kb in (full, starved):
            assert_within(kb.query("e:V(X)"), full.query("e:C0(X), \\+ e:C1(X)"), "e:V")


def test_binding_a_variable_filters_the_open_answers(seed, bases):
    goals = Goals(seed + 2000)
    for goal, values in (goals.open() for _ in range(8)):
        for kb in bases[:2]:
            found = kb.query(goal, all=True)
            shown = {kb.show(value) for (value,) in found.rows}
            for value in goals.random.sample(values, 2):
                for bound in (f"{goal}, X = {value}", f"(X = {value} ; false), {goal}"):
                    status = kb.query(bound).status
                    assert status is not Status.NO or value not in shown, bound
                    assert status is not Status.YES or value in shown or not found.complete or found.notes, (
                        bound
                    )


def test_hiding_tautologies_changes_no_status(seed, bases):
    goals = Goals(seed + 3000)
    for goal, _ in (goals.open() for _ in range(8)):
        assert {bases[0].query(goal).status, bases[0].query(goal, all=True).status} != DECIDED, goal


def test_sparql_agrees_with_the_same_goal(seed, bases):
    goals = Goals(seed + 4000)
    for _ in range(2):
        one, two, three = goals.random.sample(CLASSES, 3)
        for pattern, goal in [
            (f"?x a {one} MINUS {{ ?x a {two} }}", f"{one}(X), \\+ {two}(X)"),
            (
                f"?x a {one} FILTER NOT EXISTS {{ ?x a {two}, {three} }}",
                f"{one}(X), \\+ ({two}(X), {three}(X))",
            ),
            (f"{{ ?x a {one} }} UNION {{ ?x a {two} }}", f"{one}(X) ; {two}(X)"),
        ]:
            for kb in bases[:2]:
                solutions = kb.sparql(f"SELECT DISTINCT ?x {{ {pattern} }}")
                if solutions.certain:
                    assert (
                        set(solutions.rows) <= set(bases[0].query(goal).rows)
                        or not bases[0].query(goal).complete
                    )
                    assert not solutions.complete or set(bases[0].query(goal).rows) <= set(solutions.rows), (
                        pattern
                    )


def test_sparql_with_a_smaller_limit_gives_only_rows_of_the_full_answer(seed, bases):
    queries = Queries(seed + 5000)
    for query in (queries.select() for _ in range(8)):
        if not (whole := bases[0].sparql(query)).complete:
            continue
        for kb in bases[:2]:
            found, first = kb.sparql(query), kb.sparql(f"{query} LIMIT 2")
            assert Counter(first.rows) <= Counter(whole.rows) >= Counter(found.rows), query
            assert not found.complete or len(found.rows) == len(whole.rows), query
            assert not first.complete or len(first.rows) == min(2, len(whole.rows)), query


def test_a_selection_of_every_axiom_agrees_with_the_same_goal(seed, bases):
    goals = Goals(seed + 6000)
    for goal in (goals.closed() for _ in range(3)):
        whole = bases[0].query(goal)
        for kb in bases[:2]:
            assert_within(kb.query(f"({goal}) @ {{ A | mo:Axiom(A) @ meta }}"), whole, goal)
