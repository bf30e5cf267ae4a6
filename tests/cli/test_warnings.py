"""Where the commands put the warnings about questions and rules."""

import json
import subprocess

import commands
import pytest

from metalogic import KnowledgeBase, Text

SUITE = 'ontologies = ["pets.ttl"]\n[[check]]\nname = "no cats"\nquery = "e:Dogg(X)"\nholds = false\n'


@pytest.mark.parametrize(
    ("arguments", "typed"),
    [
        (["query", "e:Dog(X) ; e:Dogg(X)"], None),
        (["why", "e:Dog(X) ; e:Dogg(X)"], None),
        (["repl"], "e:Dog(X) ; e:Dogg(X).\n"),
    ],
)
def test_warnings_come_once_and_before_the_answers(folder, arguments, typed):
    (folder / "pets.rules").write_text("e:Pett(?x) -> e:Dog(?x)\n")
    done = subprocess.run(
        [commands.SCRIPT, *arguments, "pets.ttl", "pets.rules"],
        input=typed or "",
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        timeout=120,
    )
    before, _, after = done.stdout.partition("e:rex")
    assert "warning: pets.rules:1: nothing else mentions e:Pett. Did you mean e:Pet?\n" in before
    assert "warning: the input never mentions e:Dogg. Did you mean e:Dog?\n" in before
    assert after and "mentions" not in after


def test_the_summary_counts_warnings_and_strict_fails_on_them(run, folder):
    (folder / "pets.toml").write_text(SUITE)
    assert run("check", "pets.toml").stdout.endswith("\n1 passed, 1 warning\n")
    strict = run("check", "pets.toml", "--strict", "--junit", "out.xml", code=1).stdout
    assert "strict: pets.toml:4: the input never mentions e:Dogg" in strict
    assert strict.endswith("\n0 passed, 1 failed, 1 warning\n")
    assert "<system-err>warning: pets.toml:4: " in (folder / "out.xml").read_text()
    (suite,) = json.loads(run("check", "pets.toml", "--format", "json").stdout)["suites"]
    assert suite["checks"][0]["warnings"] == ["the input never mentions e:Dogg. Did you mean e:Dog?"]


def test_a_warning_about_an_added_rule_goes_when_the_name_comes():
    with KnowledgeBase("pets.ttl") as kb:
        kb.add("e:Puppy(?x) -> e:Dog(?x)")
        assert [notice.cause for notice in kb.notices] == ["nothing else mentions e:Puppy"]
        kb.load(Text("e:tiny a e:Puppy .", prefixes=kb.prefixes, syntax="turtle"))
        assert kb.notices == []
