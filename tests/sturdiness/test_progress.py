"""Progress is for terminals only, and --stats accounts for the time."""

import re

import pexpect
import pytest

from metalogic import KnowledgeBase, Monitor, Progress, Text

ENDLESS = "e:n(_, _A), e:n(_, _B), e:n(_, _C), e:n(_, _D), swrlb:add(_S, _A, _B, _C, _D), _S < 0"
LONG = ["query", ENDLESS, "numbers.ttl", "--timeout", "2"]


def test_a_terminal_shows_the_stage_and_is_wiped_before_the_result(script, monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    with pexpect.spawn(script, LONG, timeout=60, encoding="utf-8") as screen:
        *drawn, result = re.split(r"\r *\r", screen.read())
    assert any(re.fullmatch(r"\d+ s  reasoning  facts [\d,]+", line) for line in drawn)
    assert "\n" not in "".join(drawn)
    assert result.startswith("unknown\r\n")


def test_a_pipe_gets_no_progress(run):
    assert run(*LONG, code=4, TERM="xterm").stderr.startswith("Not decided")


def test_stats_add_up_and_leave_the_result_alone(run):
    done = run("query", "e:n(e:c, 0)", "count.ttl", "--stats")
    stages = {name: float(time) for time, name in re.findall(r"([\d.]+) +\d+%  (\w+)", done.stderr)}
    assert done.stdout == "yes\n"
    assert list(stages) == ["reading", "loading", "reasoning", "answering", "other", "total"]
    assert stages.pop("total") == pytest.approx(sum(stages.values()), abs=0.004)


def test_stats_name_axioms_and_the_rules_of_the_user(run, folder):
    (folder / "kinds.ttl").write_text(
        "<http://example.org/e#A> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <urn:B> ."
    )
    report = run("materialize", "numbers.ttl", "kinds.ttl", "pairs.rules", "--stats").stderr
    assert re.search(r" 40,000  pairs\.rules:2: e:A\(\?x\) \^ e:A\(\?y\) -> e:pair", report)
    assert re.search(r" 200  cax_sco\n", report)


def test_a_rule_that_was_only_assumed_keeps_its_name():
    monitor = Monitor(profile=True)
    with KnowledgeBase("numbers.ttl", monitor=monitor) as kb, kb.assuming("pairs.rules"):
        assert kb.query("e:pair(e:i0, e:i1)")
    assert any(cost.rule.startswith("pairs.rules:2: ") for cost in monitor.rules)


def test_no_stage_is_in_hand_while_the_caller_has_control():
    monitor, seen = Monitor(), []
    with KnowledgeBase("count.ttl", monitor=monitor) as kb:
        kb.add("mo:Askable(e:A)")
        kb.query("e:A(e:c)", ask=lambda _: seen.append(monitor.current))
        with kb.assuming():
            seen.append(monitor.current)
    assert [*seen, monitor.current] == [None, None, None]


class Listener(Monitor):
    def __init__(self):
        super().__init__()
        self.heard = []

    def advance(self, what, done, total=None):
        super().advance(what, done, total)
        self.heard.append((self.current.name, self.progress))


def test_counts_reach_the_monitor_and_stay_out_of_the_answers():
    monitor, prefixes = Listener(), {"": "http://example.org/e#"}
    facts = Text(":A rdfs:subClassOf :B . :a a :A . :b a :A .", prefixes=prefixes)
    with KnowledgeBase(facts, prefixes=prefixes, monitor=monitor) as kb:
        assert sorted(kb.show(row[0]) for row in kb.query(":B(X)").rows) == [":a", ":b"]
    counts = [progress for stage, progress in monitor.heard if stage == "reasoning"]
    assert (counts[0].what, counts[0].total) == ("facts", None)
    assert monitor.progress is None


def test_a_count_reads_as_words():
    assert str(Progress("classes", 12000, 51975)) == "classes 12,000 of 51,975"
    assert str(Progress("facts", 1200)) == "facts 1,200"
