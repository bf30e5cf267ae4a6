"""Piped input."""

import json
import os
import threading
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler
from pathlib import Path

import pytest

from metalogic import KnowledgeBase
from metalogic.cli.repl import commands, statements


def test_goals_give_all_answers_and_outlive_errors(repl):
    script = "% a comment\ne:Pet(e:rex).\n\ne:Pet(.\n\udcff\ne:Dog(e:tib)\n"
    script += "e:Pet(X),\n  \\+ e:Dog(\nX)\nhalt.\ne:Pet(X)."
    done = repl(script, "pets.ttl", code=2)
    assert done.stdout == "true.\nfalse.\nX = e:tib ;\nX = e:zed.\n"
    assert done.stderr.count("error: ") == 2
    assert "error: line 4: " in done.stderr


def test_it_ends_at_once_if_standard_input_is_closed(repl):
    assert repl(None, preexec_fn=lambda: os.close(0)).stdout == ""


def test_what_is_not_decided_is_not_false(repl, turtle):
    gap = turtle("gap.ttl", "e:top a owl:Ontology ; owl:imports <urn:example:absent> .")
    script = "e:Dog(e:tib)\ne:Dog(X)\nassert ¬ e:Pet(e:rex)\ne:Dog(X)"
    assert repl(script, "pets.ttl", gap).stdout == "unknown.\nX = e:rex ;\nunknown.\ntrue.\ninconsistent.\n"


def test_json_is_all_that_reaches_standard_output(repl):
    done = repl("assert e:Dog(e:tib)\ne:Dog(X)", "pets.ttl", "--format", "json")
    assert len(json.loads(done.stdout)["answers"]) == 2


@pytest.mark.parametrize("goal", ["load:p(X)", "why.not:p(X)", "help-desk:p(X)", "e:halt(X)", "loaded(X)"])
def test_a_command_does_not_capture_a_goal(goal):
    assert commands.split(goal) == (None, goal)


@pytest.mark.parametrize(
    ("rest", "words"),
    [
        ("('a b.ttl', \"c,d.ttl\"). % both", ["a b.ttl", "c,d.ttl"]),
        ("(['it''s.ttl']).", ["it's.ttl"]),
        (" ../a.ttl b\\ c.ttl.", ["../a.ttl", "b c.ttl"]),
        (" <http://example.org/a%20b#c>", ["http://example.org/a%20b#c"]),
    ],
)
def test_paths_in_both_styles(rest, words):
    assert statements.words(rest) == words


def test_assert_and_retract(repl):
    script = """load pets.ttl
        assert((e:Loved(X) :- e:Dog(X))).
        assert e:Dog(e:tib)
        retract(e:Dog(e:rex)).
        retract e:Loved(e:tib)
        load('./pets.ttl').
        e:Loved(X)
        retract e:Dog(?X) -> e:Loved(?X)
        e:Loved(X)"""
    assert repl(script).stdout == "true.\n" * 4 + "false.\ntrue.\nX = e:tib.\ntrue.\nfalse.\n"


def test_why_takes_the_last_answer(repl):
    shown = repl("e:Pet(X), X = e:rex.\nwhy.", "pets.ttl").stdout
    assert "cax-sco" in shown
    assert "pets.ttl:5" in shown


def test_why_not_takes_the_last_goal(repl):
    assert "e:Dog(e:tib)" in repl("e:Dog(e:tib).\nwhy-not", "pets.ttl").stdout


def test_describe_and_listing(repl):
    shown = repl("describe rex\nlisting(e:Dog).\nlist amp cax-sco", "pets.ttl").stdout
    assert "label: Rex\n  kinds: individual\n" in shown
    assert "e:Dog(e:rex)  (pets.ttl:6)" in shown
    assert "derived types:\n    e:Pet\n" in shown
    assert "meta_statement(rdfs:subClassOf(e:'Dog', e:'Pet') <- true)." in shown
    assert "e:tib" not in shown
    assert shown.count("axiom(") == 1


def test_settings(repl):
    script = (
        "prefix(p, 'http://example.org/e#').\ntimeout 30\nreload\np:Dog(p:rex)\ntimeout\nconsistent\nprefixes"
    )
    shown = repl(script, "pets.ttl").stdout
    assert shown.startswith("true.\n" * 4 + "30 s\ntrue.\n")
    assert "@prefix p: <http://example.org/e#> ." in shown


def test_each_misuse_is_one_error(repl):
    lines = [
        "why",
        "load",
        "load -",
        "load no.ttl",
        "load 'a",
        "halt now",
        "timeout x",
        "timeout 0",
        "help me",
    ]
    lines += [
        "save a.doc",
        "save no/a.ttl",
        "describe 3",
        "describe e:no",
        "prefix rdf: <urn:x>",
        "askable 3",
    ]
    done = repl("\n".join(lines), "pets.ttl", code=2)
    assert (done.stdout, done.stderr.count("error: ")) == ("", len(lines))


@pytest.mark.parametrize("name", ["a.pl", "a.ttl", "a.nt.gz", "a.owl", "a.jsonld"])
def test_what_is_saved_reads_back(repl, name):
    repl(
        f"assert e:Dog(?x) -> e:Loved(?x)\nassert ¬ e:Dog(e:zed)\nretract e:Pet(e:tib)\nsave {name}",
        "pets.ttl",
    )
    with KnowledgeBase(name, prefixes={"e": "http://example.org/e#"}) as kb:
        assert kb.query("e:Loved(e:rex), ¬ e:Dog(e:zed), \\+ e:Pet(e:tib)")
        assert kb.retract("e:Pet(e:rex)") == 0


def test_a_failed_save_keeps_the_old_file(repl):
    Path("old.rdf").write_text("old")
    repl('assert e:note(e:rex, "\\u0001")\nsave old.rdf', "pets.ttl", code=2)
    assert Path("old.rdf").read_text() == "old"


def test_ontology_text_stays_text(repl, turtle):
    nasty = turtle("nasty.ttl", r'e:a rdfs:label "a\u001B[2J\u009B2J\u202Eb" .')
    shown = repl("rdfs:label(e:a, X)\nwhy\ndescribe e:a\nlisting", nasty).stdout
    assert "2J" in shown
    assert not set(shown) & set("\x1b\x9b\u202e")


@pytest.fixture
def site(tmp_path, monkeypatch):
    """The address of a loopback server for the folder, and the paths that were requested."""
    requests = []

    class Handler(SimpleHTTPRequestHandler):
        def log_request(self, *_):
            requests.append(self.path)

    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with HTTPServer(("127.0.0.1", 0), partial(Handler, directory=tmp_path)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}", requests
        server.shutdown()


def test_the_web_needs_fetch(repl, turtle, site):
    address, requests = site
    turtle("start.ttl", f"@prefix w: <{address}/more.ttl#> . e:rex a w:Hound .")
    turtle("more.ttl", "<#Hound> rdfs:subClassOf e:Dog .")
    refused = repl(f"load {address}/pets.ttl\nfollow(w:Hound).", "start.ttl", code=2)
    assert (refused.stderr.count("--fetch"), requests) == (2, [])
    script = f"load('{address}/start.ttl').\ne:Dog(e:rex)\nfollow(w:Hound).\nfollow w:Hound\ne:Dog(e:rex)"
    assert repl(script, "--fetch").stdout == "true.\nfalse.\ntrue.\ntrue.\ntrue.\n"
    assert requests == ["/start.ttl", "/more.ttl"]


def test_the_next_line_is_the_reply(repl, turtle):
    marks = turtle("ask.ttl", "e:Dog a mo:Askable . e:owns a mo:Askable .")
    script = "e:Pet(e:a)\nyes\ne:Pet(e:b)\nno\ne:Pet(e:b)\n¬ e:Dog(e:b)\ne:owns(e:a, X)\ne:rex, 3\ne:Pet(e:c)"
    done = repl(script, "pets.ttl", marks)
    assert done.stdout == "true.\nfalse.\nfalse.\ntrue.\nX = 3 ;\nX = e:rex.\nfalse.\n"
    assert done.stderr.count("true?") == 4


def test_a_script_may_be_saved_as_utf_16(repl):
    script = "e:Pet(e:rex).\r\ne:Dog(e:tib).\r\n".encode("utf-16").decode(errors="surrogateescape")
    assert repl(script, "pets.ttl").stdout == "true.\nfalse.\n"


def test_an_axiom_is_typed_and_rql_is_asked(repl):
    script = (
        "axiom(e:Friend(X) <-\n  e:Dog(X)).\nlisting amp e:Friend\nSELECT X\nFROM e:Friend{X}.\nwhy\n"
        "retract axiom(e:Friend(X) <- e:Dog(X)).\ne:Friend(e:rex)"
    )
    shown = repl(script, "pets.ttl").stdout
    assert "% AMP: 1 clause\n" in shown
    assert "\nX = e:rex.\n" in shown
    assert "e:Friend(e:rex)  [AMP axiom, <added>:1]" in shown
    assert shown.endswith("true.\nfalse.\n")
