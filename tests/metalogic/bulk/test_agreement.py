"""DuckDB and Spark, held to the compiled evaluator on random input."""

import io
import os
import re

import pytest
from random_goals import Goals
from random_rl import Rl

from metalogic import KnowledgeBase, Status

pytest.importorskip("duckdb")

SEEDS = range(int(os.environ.get("METALOGIC_SEEDS", "3")))
ON_SPARK = [pytest.param("spark", seed, marks=[pytest.mark.spark, pytest.mark.slow]) for seed in (0, 4, 7)]
PLAIN_GOALS = ["e:C0(X)", "e:p2(X, Y), e:C1(Y)", "e:r(X, V)", "owl:sameAs(X, Y)", "e:p0(X, Y), \\+ e:C2(X)"]
LIMITS = {"case_seconds": 2}


def closure(kb):
    """The verdict and the lines, each as often as it was written. Blank nodes are all alike."""
    out = io.BytesIO()
    verdict = kb.materialize(out)
    return verdict, sorted(re.sub(r"_:\w+", "_:b", out.getvalue().decode()).splitlines())


def by_value(kb, answers):
    return {tuple(kb.same_value(row)) if all(row) else row for row in answers.rows}


def compare_answers(own, other, goal):
    found, expected = own.query(goal), other.query(goal)
    rows, wanted = by_value(own, found), by_value(other, expected)
    if expected.complete:
        assert rows <= wanted, goal
        assert found.status in (expected.status, Status.UNKNOWN), goal
    if found.complete:
        assert rows >= wanted, goal
        assert expected.status in (found.status, Status.UNKNOWN), goal
    return found


def check_proof(kb, goal):
    explanation = kb.why(goal, limit=2)
    assert len(explanation.proofs) == min(2, explanation.answer_count), goal
    assert all(proof.steps and proof.justifications for proof in explanation.proofs), goal


def compare(engine, seed, features=()):
    sources = Rl(seed, features).sources()
    with (
        KnowledgeBase(*sources, engine=engine, limits=LIMITS) as own,
        KnowledgeBase(*sources, limits=LIMITS) as other,
    ):
        verdict, expected = own.consistent(), other.consistent()
        if verdict.status is Status.INCONSISTENT:
            assert expected.status is Status.INCONSISTENT
            assert all(clash.proof and clash.proof.justifications[0] for clash in verdict.clashes)
            return
        if expected.status is Status.INCONSISTENT:
            assert verdict.status is Status.UNKNOWN
            assert features or expected.clashes[0].axiom == "by-cases" or verdict.gaps
            return
        (made, lines), (whole, wanted) = closure(own), closure(other)
        needs_cases = features or any("negative atom" in gap.reason for gap in made.gaps)
        if made.complete or not (needs_cases or other.ledger().entries):
            assert lines == wanted or not whole.complete
            assert set(lines) >= set(wanted)
        elif whole.complete:
            assert set(lines) <= set(wanted)
        most = 2 if engine == "spark" else None  # there each goal takes seconds
        for goal in PLAIN_GOALS[::-1][:most]:
            found = compare_answers(own, other, goal)
            assert found.complete or not made.complete, goal
        goals = Goals(seed)
        for goal in (goals.closed(), goals.closed(), goals.open()[0], goals.open()[0])[:most]:
            compare_answers(own, other, goal)
        for goal in ("e:C1(X)", "e:p3(X, Y)"):
            check_proof(own, goal)


@pytest.mark.parametrize(("engine", "seed"), [*(("duckdb", seed) for seed in SEEDS), *ON_SPARK])
def test_rl_with_rules(engine, seed):
    compare(engine, seed)


@pytest.mark.parametrize("seed", SEEDS[::3])
def test_beyond_rl_it_is_right_or_says_that_it_is_incomplete(seed):
    compare("duckdb", seed, ("some", "cases") if seed % 2 else ("some",))
