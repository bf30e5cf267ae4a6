"""A time limit is for a whole command or call. Budgets count CPU time."""

import json
import os
import re
import subprocess
import time

import pytest

from metalogic import Deadline, KnowledgeBase, Monitor, Status, Text, TimeLimitError
from metalogic.session.clock import Budget, Clock, current_clock

ENDLESS = (
    "e:n(_, _A), e:n(_, _B), e:n(_, _C), e:n(_, _D), e:n(_, _E), swrlb:add(_S, _A, _B, _C, _D, _E), _S < 0"
)
ENDLESS_RULE = """@prefix e: <http://example.org/e#> .
e:n(?u, ?a) ^ e:n(?v, ?b) ^ e:n(?w, ?c) ^ e:n(?x, ?d) ^ e:n(?y, ?f) ^ swrlb:add(?s, ?a, ?b, ?c, ?d, ?f)
  ^ swrlb:lessThan(?s, 0) -> e:Odd(?u)
"""


def passed():
    deadline = Deadline(1)
    deadline.postpone(-10)
    return deadline


@pytest.fixture
def stalled(folder):
    """A source that never gives its first byte."""
    os.mkfifo(folder / "stalled.ttl")
    return "stalled.ttl"


def test_reading_is_cut_short_and_the_old_output_stays(run, folder, stalled):
    (folder / "out.tsv").write_text("old")
    before = set(folder.iterdir())
    done = run("classify", stalled, "-o", "out.tsv", "--timeout", "0.5", "--stats", code=4)
    assert "the time limit of 0.5 s was reached while reading stalled.ttl" in done.stderr
    assert "out.tsv was not written" in done.stderr
    assert re.search(r"\d+%  reading\n", done.stderr)
    assert ((folder / "out.tsv").read_text(), set(folder.iterdir())) == ("old", before)


def test_a_command_that_could_not_read_still_gives_its_status(run, stalled):
    data = json.loads(run("query", "e:A(X)", stalled, "--format", "json", "--timeout", "0.5", code=4).stdout)
    assert (data["status"], data["complete"]) == ("unknown", False)


def test_writing_to_a_pipe_that_nobody_reads_is_cut_short(script):
    command = [script, "materialize", "numbers.ttl", "pairs.rules", "--timeout", "3"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        assert process.wait(60) == 4
        assert "the time limit of 3 s was reached" in process.stderr.read()


def test_stats_charge_the_rule_that_was_interrupted(run, folder):
    (folder / "endless.rules").write_text(ENDLESS_RULE)
    report = run(
        "query", "e:Odd(X)", "numbers.ttl", "endless.rules", "--timeout", "4", "--stats", code=4
    ).stderr
    assert "The time limit came while reasoning" in report
    assert re.search(r"firings  rule\n +[\d.]+ +0  endless\.rules:2", report)


def suite(folder):
    checks = {"first": ENDLESS, "second": "e:A(e:i0)"}
    tables = (
        f'[[check]]\nname = "{name}"\nquery = "{goal}"\nholds = true\n' for name, goal in checks.items()
    )
    (folder / "suite.toml").write_text('ontologies = ["numbers.ttl"]\n' + "".join(tables))
    return "suite.toml"


def test_the_checks_of_a_suite_share_the_limit(run, folder):
    report = run("check", suite(folder), "--timeout", "2", code=4).stdout
    assert re.search(r"ERROR +second\n.*\n +not run: the time limit of 2 s was reached", report)


def test_each_check_can_have_a_limit_of_its_own(run, folder):
    assert re.search(r"ok +second", run("check", suite(folder), "--check-timeout", "1", code=1).stdout)


def test_in_the_repl_each_question_has_the_whole_limit(script):
    command = [script, "repl", "numbers.ttl", "--timeout", "1"]
    done = subprocess.run(
        command, input=f"{ENDLESS}.\ne:A(e:i0).\n", capture_output=True, text=True, timeout=60
    )
    assert done.stdout.split() == ["unknown.", "true."]


class Counting(Monitor):
    """Counts the questions in which a worker derived something."""

    worked = 0

    def advance(self, what, done, total=None):
        self.worked += what == "facts" and self.progress is None
        super().advance(what, done, total)


def test_the_questions_of_one_call_share_its_timeout(folder):
    (folder / "endless.rules").write_text(ENDLESS_RULE)
    prefixes, monitor = {"e": "http://example.org/e#"}, Counting()
    claims = Text("".join(f"e:i{n} a e:Odd .\n" for n in range(20)), prefixes=prefixes)
    with KnowledgeBase("numbers.ttl", "endless.rules", timeout=1, monitor=monitor) as kb:
        verdict = kb.entails(claims)
    assert (verdict.status, len(verdict.notes)) == (Status.UNKNOWN, 20)
    assert monitor.worked <= 2


def test_a_deadline_stops_loading():
    with pytest.raises(TimeLimitError, match=r"limit of 1 s was reached while reading numbers\.ttl"):
        KnowledgeBase("numbers.ttl", deadline=passed())


def test_past_a_deadline_all_is_unknown_and_nothing_is_lost():
    with KnowledgeBase("numbers.ttl") as kb:
        kb.deadline = passed()
        verdicts = (
            kb.query("e:A(X)"),
            kb.consistent(),
            kb.classify(),
            kb.why("e:A(e:i0)"),
            kb.why_not("e:A(e:c)"),
        )
        assert {verdict.status for verdict in verdicts} == {Status.UNKNOWN}
        with pytest.raises(TimeLimitError):
            kb.load("count.ttl")
        kb.deadline = None
        assert (len(kb.query("e:A(X)")), kb.documents) == (200, ["numbers.ttl"])


def test_the_time_that_a_user_takes_to_reply_does_not_count():
    def slowly(_):
        time.sleep(2.1)
        return True

    with KnowledgeBase("count.ttl") as kb:
        kb.add("mo:Askable(e:A)")
        assert kb.query("e:A(e:c)", timeout=2, ask=slowly).status is Status.YES


def test_a_budget_stops_a_question_that_has_no_time_limit():
    with KnowledgeBase("numbers.ttl") as kb, kb._session() as session:
        with current_clock().each_question_within(0.1):
            answers = session.answers(session.parse(ENDLESS)[0])
        assert (answers.status, current_clock().budget) == (Status.UNKNOWN, None)


def test_a_budget_counts_work_and_not_waiting():
    clock = Clock()
    with clock.running():
        budget = Budget(0.1)
    time.sleep(0.2)
    assert not budget.is_spent
    clock.worker_seconds += 0.1
    assert budget.is_spent
