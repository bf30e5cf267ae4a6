"""Every limit can be set by its name, reaches every worker, and is named when it stops the work."""

import gzip
import re

import pytest

from metalogic import LIMITS, EngineError, InputError, KnowledgeBase, Status, limit_value
from metalogic.worker.handle import WorkerProcess

HUNGRY = "e:A(A), e:A(B), e:A(C), e:A(D)"


def test_the_names_are_those_of_prolog_and_of_the_manual(project):
    in_prolog = re.findall(
        r"^default_limit\((\w+),", (project / "prolog/program/limits.pl").read_text(), re.M
    )
    assert set(in_prolog) == set(LIMITS[LIMITS.index("memory") + 1 :])
    assert re.findall(r"^\| `(\w+)` \|", (project / "docs/limits.md").read_text(), re.M) == list(LIMITS)


@pytest.mark.parametrize(
    ("name", "given", "value"),
    [
        ("memory", "2G", 2 << 30),
        ("memory", "1.5 GiB", 3 << 29),
        ("input_size", "10kb", 10240),
        ("input_size", 7, 7),
        ("derived_facts", "2M", 2_000_000),
        ("derived_facts", 1e9, 10**9),
        ("trials", "50_000", 50_000),
        ("case_seconds", 0.5, 0.5),
    ],
)
def test_values(name, given, value):
    assert limit_value(name, given) == value


@pytest.mark.parametrize(
    "given", ["", "0", -1, "2X", "lots", float("nan"), float("inf"), True, None, "1). a"]
)
def test_a_bad_value_is_refused(given):
    with pytest.raises(InputError, match="the limit trials must be a number above 0"):
        KnowledgeBase(limits={"trials": given})


@pytest.mark.parametrize(
    ("option", "words"),
    [
        ("memry=1G", "Did you mean memory?"),
        ("facts=1", "Did you mean derived_facts?"),
        ("zzz=1", "The limits are input_size,"),
        ("memory", "NAME=VALUE"),
        ("input-size=1K", "--max input_size=VALUE"),
    ],
)
def test_the_command_says_what_to_do(run, option, words):
    assert words in run("consistent", "numbers.ttl", "--max", option, code=2).stderr


def test_a_limit_on_reading(folder):
    (folder / "packed.ttl.gz").write_bytes(gzip.compress((folder / "numbers.ttl").read_bytes()))
    with pytest.raises(InputError, match="the limit decompressed_size is 1,024") as caught:
        KnowledgeBase("packed.ttl.gz", limits={"decompressed_size": "1K"})
    assert 'limits={"decompressed_size"' in caught.value.hint


def test_a_rule_that_counts_for_ever_is_unknown_and_named(run):
    arguments = "query", "e:n(e:c, -1)", "count.ttl", "count.rules", "--max", "computed_values=500"
    done = run(*arguments, code=4)
    assert done.stdout == "unknown\n"
    assert re.search(r"count\.rules:2: e:n\(\?c, \?i\).*\n.*limit: .* 5\d\d values", done.stderr)


def test_past_the_limit_on_memory_nothing_is_lost():
    with KnowledgeBase("numbers.ttl", limits={"memory": "80M"}) as kb:
        kb.add("e:A(e:added)")
        with pytest.raises(EngineError, match="the limit memory is 83,886,080") as caught:
            kb.query(HUNGRY, timeout=60)
        assert "--max memory=" in caught.value.hint
        assert "--engine duckdb" in caught.value.hint
        assert len(kb.query("e:A(X)")) == 201


def test_past_the_limit_on_derived_facts_nothing_is_denied(run):
    goal = "e:pair(X, Y), X = e:none"
    with KnowledgeBase("numbers.ttl", "pairs.rules", limits={"derived_facts": 1000}) as kb:
        assert kb.query(goal).status is Status.UNKNOWN
    done = run("materialize", "numbers.ttl", "pairs.rules", "--max", "derived_facts=1K", code=4)
    assert "--max derived_facts=VALUE" in done.stderr


def test_every_worker_gets_the_limits(monkeypatch):
    sent, send = {}, WorkerProcess.send

    def record(process, *pieces):
        sent.setdefault(process, []).extend(pieces)
        send(process, *pieces)

    monkeypatch.setattr(WorkerProcess, "send", record)
    with KnowledgeBase("count.ttl", limits={"trials": 77, "memory": "1G"}) as kb:
        assert kb.why("e:n(e:c, 0)")
        assert kb.query("e:n(e:c, 0) @ { A | mo:Axiom(A) @ meta }")
        kb.reload()
    assert len(sent) >= 4
    for pieces in sent.values():
        assert pieces[0] == f"{1 << 30}\n"
        assert "limit('trials',77).\n" in pieces
