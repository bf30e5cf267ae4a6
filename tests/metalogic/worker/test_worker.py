"""Limits, interruptions and deaths lose nothing and leave no process behind."""

import signal
import subprocess
import sys
import threading
import time
from contextlib import contextmanager

import psutil
import pytest

from metalogic import EngineError, KnowledgeBase, Status, Text

PREFIXES = {"": "http://example.org/e#"}
FACTS = "".join(f":i{n} a :A ; :n {n} .\n" for n in range(200))
ENDLESS = ":n(_, _A), :n(_, _B), :n(_, _C), :n(_, _D), :n(_, _E), swrlb:add(_S, _A, _B, _C, _D, _E), _S < 0"


@pytest.fixture
def workers():
    """Lists the processes that the test has started and that are still there."""
    before = set(psutil.Process().children())
    return lambda: list(set(psutil.Process().children()) - before)


@pytest.fixture
def kb(workers):
    with KnowledgeBase(Text(FACTS, prefixes=PREFIXES), prefixes=PREFIXES) as kb:
        kb.add(":A(:added)")
        assert len(kb.query(":A(X)")) == 201
        yield kb
    assert workers() == []


@contextmanager
def soon(action, *arguments):
    timer = threading.Timer(0.3, action, arguments)
    timer.start()
    try:
        yield
    finally:
        timer.cancel()
        timer.join()


def has_ended(process):
    deadline = time.monotonic() + 20
    while time.monotonic() < deadline:
        try:
            if process.status() == psutil.STATUS_ZOMBIE and process.num_threads() <= 1:
                return True
        except psutil.NoSuchProcess:
            return True
        time.sleep(0.02)
    return False


def test_a_timeout_is_unknown(kb):
    answers = kb.query(ENDLESS, timeout=0.2)
    assert (answers.status, [gap.use for gap in answers.gaps]) == (Status.UNKNOWN, ["limit"])
    assert len(kb.query(":A(X)")) == 201


def test_a_timeout_gives_the_answers_so_far(kb):
    answers = kb.query(f":A(X) ; {ENDLESS}", timeout=0.5)
    assert (answers.status, answers.complete, len(answers)) == (Status.YES, False, 201)


def test_a_timeout_proves_no_negation(kb):
    assert kb.query(f"\\+ ({ENDLESS})", timeout=0.2).status is Status.UNKNOWN


def test_an_interrupt_ends_the_worker_and_loses_nothing(kb, workers):
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with kb.assuming(Text(":assumed a :A .", prefixes=PREFIXES)):
            with (
                pytest.raises(KeyboardInterrupt),
                soon(signal.pthread_kill, threading.get_ident(), signal.SIGINT),
            ):
                kb.query(ENDLESS, timeout=30)
            assert workers() == []
            assert len(kb.query(":A(X)")) == 202
    finally:
        signal.signal(signal.SIGINT, handler)
    assert len(kb.query(":A(X)")) == 201


def test_a_worker_killed_at_work_is_reported_and_replaced(kb, workers):
    (worker,) = workers()
    with pytest.raises(EngineError, match="killed"), soon(worker.kill):
        kb.query(ENDLESS, timeout=30)
    assert len(kb.query(":A(X)")) == 201


def test_a_worker_killed_at_rest_is_replaced(kb, workers):
    (worker,) = workers()
    worker.kill()
    assert has_ended(worker)
    assert len(kb.query(":A(X)")) == 201


def test_a_busy_worker_ends_with_its_parent():
    script = f"""
from metalogic import KnowledgeBase, Text
kb = KnowledgeBase(Text({FACTS!r}, prefixes={PREFIXES!r}), prefixes={PREFIXES!r})
print(len(kb.query(":A(X)")), flush=True)
kb.query({ENDLESS!r}, timeout=60)
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, text=True) as parent:
        try:
            assert parent.stdout.readline() == "200\n"
            (worker,) = psutil.Process(parent.pid).children()
            time.sleep(0.2)
        finally:
            parent.kill()
    assert has_ended(worker)


def test_without_prolog_the_error_says_how_to_install_it(monkeypatch, tmp_path, workers):
    (tmp_path / "pyswip.py").write_text("raise ImportError('SWI-Prolog not found')")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(EngineError, match="SWI-Prolog was not found") as caught, KnowledgeBase() as kb:
        kb.consistent()
    assert "install" in caught.value.hint
    assert workers() == []
