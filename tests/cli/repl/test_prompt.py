"""The REPL through a real terminal."""

import os
import time
from pathlib import Path

import pexpect
import psutil
import pytest
from prompt_toolkit.document import Document

from metalogic import KnowledgeBase
from metalogic.cli.repl.completion import Completions

READING = "\x1b[?2004h"
"""The prompt turns bracketed paste on once it has the terminal."""


class Terminal(pexpect.spawn):
    def type(self, keys, *expected):
        self.expect_exact(READING)
        self.send(keys)
        for text in expected:
            self.expect_exact(text)

    def leave(self):
        self.type("\x04", pexpect.EOF)
        assert self.wait() == 0


@pytest.fixture
def start(program):
    started = []

    def spawn(*arguments):
        terminal = Terminal(
            program,
            ["repl", "pets.ttl", *arguments],
            encoding="utf-8",
            timeout=60,
            env={**os.environ, "TERM": "xterm", "PROMPT_TOOLKIT_NO_CPR": "1", "NO_COLOR": ""},
        )
        started.append(terminal)
        return terminal

    yield spawn
    for terminal in started:
        terminal.close(force=True)


def test_answers_come_one_at_a_time(start):
    terminal = start()
    terminal.type("e:Pet(\rX)\r")
    terminal.type(";", "X = e:rex ;\r\n")
    terminal.type("\r", "X = e:tib.\r\n")
    terminal.type("why\r", "e:Pet(e:tib)")
    terminal.type("e:Pet(X).\r")
    terminal.type("a", "X = e:rex ;\r\nX = e:tib ;\r\nX = e:zed.\r\n")
    terminal.type("\x1b[200~assert e:Dog(\ne:tib).\ne:Dog(e:zed).\x1b[201~\r", "true.\r\nfalse.\r\n")
    terminal.leave()


def test_ctrl_c_clears_the_line_and_history_outlives_the_run(start):
    terminal = start()
    terminal.type("e:Do\x03")
    terminal.type("e:Dog(.\r", "error: ")
    terminal.type("e:Dog(X).\r", "X = e:rex.")
    terminal.leave()
    assert Path("history").stat().st_mode & 0o077 == 0
    terminal = start()
    terminal.type("", "?-")
    time.sleep(0.3)  # the history loads in the background
    terminal.send("\x1b[A\r")
    terminal.expect_exact("X = e:rex.")
    terminal.leave()


def test_ctrl_c_stops_a_long_goal_and_loses_nothing(start, turtle):
    terminal = start(turtle("many.ttl", "".join(f"e:a e:n {number} ." for number in range(300))))
    terminal.type("assert e:Dog(e:tib)\r", "true.")
    (worker,) = psutil.Process(terminal.pid).children()
    idle = worker.cpu_times().user
    terminal.type("e:n(_, A), e:n(_, B), e:n(_, C), e:n(_, D), swrlb:add(S, A, B, C, D), S < 0.\r")
    for _ in range(1200):
        if worker.cpu_times().user > idle + 0.4:
            break
        time.sleep(0.05)
    terminal.sendintr()
    terminal.expect_exact("Interrupted.")
    assert not worker.is_running()
    terminal.type("e:Dog(e:tib), e:Pet(e:rex)\r", "true.")
    terminal.leave()


def test_questions_and_tab(start):
    terminal = start()
    terminal.type("askable e:Dog\r", "true.")
    terminal.type("e:Pet(e:new)\r")
    terminal.type("\x03", "Interrupted.")
    terminal.type("e:Pet(e:new)\r")
    terminal.type("perhaps\r", "error: ")
    terminal.type("y\r", "true.\r\n")
    terminal.type("describe e:n\t", "ew")
    terminal.send("\r")
    terminal.expect_exact("<replied>")
    terminal.leave()


def test_completions(turtle):
    Path("pets\x1b[2J.ttl").touch()
    Path("pets two.ttl").touch()
    with KnowledgeBase("pets.ttl", turtle("odd.ttl", r"<http://example.org/e#Do\u202Eg> a e:Pet .")) as kb:

        def offers(text):
            return [each.text for each in Completions(kb).get_completions(Document(text), None)]

        assert offers("re") == ["reload", "retract", "reason", "repair"]
        assert offers("e:Pet(X), rd") == ["rdf:", "rdfs:"]
        assert offers("why(e:D") == offers("why dog") == ["e:Dog"]
        assert offers("load('pe") == ["pets two.ttl", "pets.ttl"]
        assert offers("load ./pe") == ["pets\\ two.ttl", "pets.ttl"]
        assert offers("<http://example.org/e#D") == []
