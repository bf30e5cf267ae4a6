"""A closure that is taken up from the work folder is the one that a single run makes."""

import io
import os
import re
import resource
import signal
import subprocess
import sys

import pytest
from commands import SCRIPT, run
from random_rl import Rl

from metalogic import KnowledgeBase, Monitor, Text
from metalogic.bulk.work import checkpoints

pytest.importorskip("duckdb")

SEEDS = range(int(os.environ.get("METALOGIC_SEEDS", "3")))
LINKS = 12
RULE = "<urn:Reached>(?x) ^ <urn:next>(?x, ?y) -> <urn:Reached>(?y)"


class Stop(BaseException):
    pass


class Rounds(Monitor):
    """Notes the rounds that the progress line shows, and can stop the run after its first."""

    def __init__(self, stops=False):
        super().__init__()
        self.seen, self.stops = [], stops

    def advance(self, what, done, total=None):
        if found := re.fullmatch(r"round (\d+), facts", what):
            self.seen.append(int(found[1]))
            if self.stops:
                raise Stop


def outcome(*sources, **options):
    with KnowledgeBase(*sources, engine="duckdb", **options) as kb:
        verdict = kb.materialize(out := io.BytesIO())
    return verdict.status, verdict.complete, sorted(re.sub(rb"_:\w+", b"_:b", out.getvalue()).splitlines())


@pytest.fixture
def chain(tmp_path):
    """It takes a round for each link."""
    links = "".join(f"<urn:{at}> <urn:next> <urn:{at + 1}> .\n" for at in range(LINKS))
    start = "<urn:0> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <urn:Reached> .\n"
    (tmp_path / "chain.nt").write_text(start + links)
    (tmp_path / "chain.rules").write_text(RULE)
    return [tmp_path / "chain.nt", tmp_path / "chain.rules"]


@pytest.mark.parametrize("seed", SEEDS)
def test_a_run_that_is_stopped_after_every_round_ends_as_a_whole_one(tmp_path, monkeypatch, seed):
    monkeypatch.setattr(checkpoints, "_PATIENCE", 0)
    sources, monitor = Rl(seed).sources(), Rounds(stops=True)
    while True:
        try:
            found = outcome(*sources, workdir=tmp_path, monitor=monitor)
            break
        except Stop:
            assert monitor.seen == list(range(1, len(monitor.seen) + 1))
    assert found == outcome(*sources)


_KILLED = """
import os, signal, sys
from metalogic import KnowledgeBase, Monitor
from metalogic.bulk.work import checkpoints
class Fatal(Monitor):
    def advance(self, what, done, total=None):
        if what.startswith("round 5,"):
            os.kill(os.getpid(), signal.SIGKILL)
checkpoints._PATIENCE = 0
KnowledgeBase(*sys.argv[2:], engine="duckdb", workdir=sys.argv[1], monitor=Fatal()).consistent()
"""


def test_a_killed_run_resumes_and_a_whole_one_is_reused(tmp_path, chain):
    assert subprocess.run([sys.executable, "-c", _KILLED, tmp_path, *chain]).returncode == -signal.SIGKILL
    resumed, reused = Rounds(), Rounds()
    found = outcome(*chain, workdir=tmp_path, monitor=resumed)
    assert sum(b"Reached" in line and line.startswith(b"<urn:") for line in found[2]) > LINKS
    assert resumed.seen[0] == 6
    assert not list(tmp_path.glob("*/run-*"))
    assert outcome(*chain, workdir=tmp_path, monitor=reused) == found == outcome(*chain)
    assert not reused.seen


def test_other_facts_rules_or_settings_get_a_closure_of_their_own(tmp_path, chain):
    def reached(*more, **options):
        with KnowledgeBase(*chain, *more, engine="duckdb", workdir=tmp_path, **options) as kb:
            return len(kb.query("<urn:Reached>(X)"))

    assert reached() == LINKS + 1
    chain[0].write_text(chain[0].read_text().replace("<urn:0> <http", "<urn:9> <http"))
    assert reached() == LINKS - 8
    chain[1].write_text(RULE.replace("(?x, ?y)", "(?y, ?x)"))
    assert reached() == 10
    note = Text("<urn:n> a owl:AnnotationProperty; rdfs:domain <urn:Reached> . <urn:a> <urn:n> 1 .")
    assert (reached(note), reached(note, semantics="rdf")) == (10, 11)


def test_what_is_added_later_stays_out_of_the_work_folder(tmp_path, chain):
    with KnowledgeBase(*chain, engine="duckdb", workdir=tmp_path) as kb:
        kb.load(Text("<urn:1> <urn:next> <urn:aside> ."))
        assert kb.query("<urn:Reached>(<urn:aside>)")
    assert outcome(*chain, workdir=tmp_path) == outcome(*chain)


def test_commands_that_share_a_folder_each_get_their_own_closure(tmp_path, chain):
    given = [chain, chain[:1], chain]
    command = [SCRIPT, "query", "<urn:Reached>(X)", "--engine", "duckdb", "--workdir", tmp_path]
    runs = [subprocess.Popen([*command, *files], stdout=subprocess.PIPE) for files in given]
    assert [each.communicate()[0].count(b"urn:") for each in runs] == [LINKS + 1, 1, LINKS + 1]


def test_a_full_work_folder_is_an_error_that_leaves_out_and_spoils_no_later_run(tmp_path):
    data, out = tmp_path / "data.nt", tmp_path / "out.nt"
    data.write_text("".join(f"<urn:{at}> <urn:p> <urn:{at * at}> .\n" for at in range(20_000)))
    out.write_text("old")
    command = ["materialize", data, "-o", out, "--engine", "duckdb", "--workdir", tmp_path / "work"]
    done = run(*command, code=2, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50_000,) * 2))
    assert re.match(r"error: the disk that holds \S+work is full\nMake room", done.stderr)
    assert out.read_text() == "old"
    run(*command)
    assert out.read_text().count("<urn:p>") == 20_000
