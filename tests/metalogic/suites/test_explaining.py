"""A failed check says why."""

import pytest

from metalogic import EngineError, KnowledgeBase, suites
from metalogic.suites import Outcome


@pytest.fixture
def check(run):
    return lambda *lines: run("\n".join(["[[check]]", 'name = "n"', *lines])).results[0]


def facts(explanation):
    (proof,) = explanation.proofs
    return [step.fact for step in proof.steps]


@pytest.mark.parametrize(
    "goal", ["e:Dog(X)", "?- demo(e:Dog(X)). % dogs", "e:Dog(?x)", "e:Dog(X) ; e:Cat(X)", "e:Dog(Who) # all"]
)
def test_the_first_missing_and_unexpected_answers_are_explained(check, goal):
    result = check('given = "e:tib a e:Bird ."', f'query = "{goal}"', 'answers = ["e:fido", "e:tib"]')
    assert facts(result.why) == ["e:Dog(e:rex)"]
    assert result.why_not.attempts[0].failed in ("e:Dog(e:tib)", "e:Cat(e:tib)")


@pytest.mark.parametrize("expectation", ["holds = false", "count = 0", 'excludes = ["e:tib"]'])
def test_a_proof_uses_what_the_check_was_given(check, expectation):
    result = check('given = "e:tib a e:Cat ."', 'query = "e:Cat(X)"', expectation)
    assert (facts(result.why), result.why_not) == (["e:Cat(e:tib)"], None)
    assert result.why.proofs[0].steps[0].place.line == 5


@pytest.mark.parametrize("expectation", ["holds = true", "count = 1"])
def test_a_goal_that_should_hold(check, expectation):
    result = check('query = "e:Cat(e:rex)"', expectation)
    assert (result.why_not.goal, result.why) == ("e:Cat(e:rex)", None)


@pytest.mark.parametrize(
    ("goal", "expected"),
    [("C(e:fido)", "[]"), ("e:Dog('e':X)", """['"rex"']"""), ("e:Dog(X), X = ?X", '["e:rex"]')],
)
def test_a_variable_is_filled_in_wherever_it_stands(check, goal, expected):
    assert facts(check(f'query = "{goal}"', f"answers = {expected}").why)[0] == "e:Dog(e:fido)"


def test_a_row_with_an_unbound_variable_is_proved_by_its_own_branch(check):
    result = check('query = "e:name(e:rex, S) ; e:age(e:rex, N)"', """answers = [['"Rex"', "_"]]""")
    assert facts(result.why) == ["e:age(e:rex, 7)"]


def test_an_unwanted_clash_is_explained(run):
    found = run('[[check]]\nname = "n"\ngiven = "e:rex a e:Cat ."\nconsistent = true')
    assert "DisjointWith" in suites.junit_xml([found])
    assert suites.report_data([found])["suites"][0]["checks"][0]["inconsistency"]["clashes"][0]["proof"]


def test_a_failure_stands_if_it_cannot_be_explained(check, monkeypatch):
    def fail(*_, **__):
        raise EngineError("out of memory")

    monkeypatch.setattr(KnowledgeBase, "why", fail)
    result = check('query = "e:Dog(X)"', "answers = []")
    assert (result.outcome, result.messages) == (Outcome.FAILED, ("not explained: out of memory",))
