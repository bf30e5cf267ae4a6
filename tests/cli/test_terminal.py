"""Signals, locales, and text that must stay text."""

import json
import os
import signal
import subprocess
import time

import pexpect
import psutil
import pytest

NASTY = r'"a\u001B[2J\u009B2J\u202Eb\u2066\r"'
HARMFUL = set("\x1b\x9b\u202e\u2066")
ASCII_LOCALE = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}


@pytest.mark.parametrize(
    "arguments",
    [
        ["query", "e:v(X, V)", "nasty.ttl"],
        ["query", "e:v(X, V)", "nasty.ttl", "--format", "csv"],
        ["query", "e:v(X, V)", "nasty.ttl", "--format", "json"],
        ["query", "e:v(X, V)", "nasty.ttl", "one.ttl"],
        ["consistent", "nasty.ttl", "one.ttl"],
        ["why", "e:v(X, V)", "nasty.ttl"],
        ["why", "e:v(X, V)", "nasty.ttl", "--format", "html"],
        ["why-not", "e:v(e:a, V), e:v(e:v, V)", "nasty.ttl"],
        ["materialize", "nasty.ttl"],
        ["materialize", "nasty.ttl", "-o", "/dev/tty"],
        ["translate", "nasty.ttl"],
    ],
)
def test_no_control_character_reaches_a_terminal(script, turtle, arguments):
    turtle("nasty.ttl", f"e:a e:v {NASTY} .")
    turtle("one.ttl", 'e:v a owl:DatatypeProperty, owl:FunctionalProperty . e:a e:v "other" .')
    plain = {**os.environ, "NO_COLOR": "1"}
    screen = pexpect.spawn(script, arguments, env=plain, encoding="utf-8", timeout=60).read()
    assert "[2J" in screen
    assert HARMFUL.isdisjoint(screen)


def test_an_error_that_quotes_the_input_is_harmless(run, turtle):
    done = run("consistent", turtle("\x1b[2J.ttl", "e:a \x1b[2J\u202e ."), code=2)
    assert "[2J" in done.stderr
    assert HARMFUL.isdisjoint(done.stderr)


def test_escaping_does_not_change_the_value_in_json(run, turtle):
    out = run("query", "e:v(e:a, V)", turtle("bidi.ttl", r'e:a e:v "\u202E" .'), "--format", "json").stdout
    assert json.loads(out)["answers"] == [{"V": '"\u202e"'}]


def test_wide_characters_keep_the_columns_straight(run, turtle):
    out = run("query", "e:v(X, Y)", turtle("wide.ttl", "e:日本 e:v e:a . e:abcde e:v e:b .")).stdout
    assert {"e:日本   e:a", "e:abcde  e:b"} <= set(out.splitlines())


def test_an_ascii_locale(run, turtle):
    ask = ["query", "¬ e:Café(X)", turtle("é.ttl", "e:Café owl:disjointWith e:Thé . e:zoë a e:Thé .")]
    assert "e:zo\\xeb" in run(*ask, env=ASCII_LOCALE).stdout
    assert run(*ask, "--format", "tsv", env=ASCII_LOCALE).stdout == "X\n<http://example.org/e#zoë>\n"


def busy_workers(pid):
    """The descendants of a process, once they have been computing for a while."""
    for _ in range(600):
        workers = psutil.Process(pid).children(recursive=True)
        if sum(worker.cpu_times().user for worker in workers) > 0.7:
            return workers
        time.sleep(0.05)
    pytest.fail("the worker never got busy")


@pytest.mark.parametrize(("number", "code"), [(signal.SIGINT, 130), (signal.SIGTERM, 143)])
def test_a_signal_leaves_no_process_and_no_file(script, folder, number, code):
    before = set(folder.iterdir())
    command = [script, "materialize", "count.ttl", "count.rules", "-o", "out.nt", "--timeout", "60"]
    with subprocess.Popen(
        command,
        stderr=subprocess.PIPE,
        start_new_session=True,
    ) as process:
        workers = busy_workers(process.pid)
        os.killpg(process.pid, number)
        assert (process.stderr.read(), process.wait()) == (b"", code)
    assert not any(worker.is_running() for worker in workers)
    assert set(folder.iterdir()) == before
