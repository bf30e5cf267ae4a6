"""`metalogic repair`, the commands that point to it, and its place in the REPL and in suites."""

import json

import pytest
from commands import run


@pytest.fixture
def reef(project):
    return project / "ontologies/reef/reef.ttl"


@pytest.fixture
def polyp(tmp_path):
    path = tmp_path / "polyp.ttl"
    path.write_text("@prefix r: <http://example.org/reef#> . r:polyp a r:Coral .")
    return path


def test_json_has_the_roots(reef):
    data = json.loads(run("repair", reef, "--format", "json", "--removals", 2, code=1).stdout)
    (root,) = data["roots"]
    assert (data["status"], len(data["unsatisfiable"]), root["text"]) == ("no", 3, "r:Coral")
    assert [[axiom["line"] for axiom in removal] for removal in root["removals"]] == [[7], [8]]
    assert root["more_removals"]


def test_an_inconsistency_is_something_to_mend(reef, polyp, tmp_path):
    run("repair", reef, polyp, "-o", tmp_path / "repair.md", code=1)
    text = (tmp_path / "repair.md").read_text()
    assert "To make it consistent, remove any one of\n\n- `r:Coral(r:polyp)`" in text


def test_nothing_to_mend(polyp):
    assert "nothing to mend" in run("repair", polyp).stdout


def test_classify_and_consistent_point_to_it(reef, polyp):
    assert "metalogic repair" in run("classify", reef).stderr
    assert "metalogic repair" in run("consistent", reef, polyp, code=3).stderr
    assert "repair" not in run("classify", polyp).stderr


def test_in_the_repl(reef):
    assert "Root: r:Coral" in run("repl", reef, input="repair.\n").stdout


def test_a_check_fails_with_the_roots_and_records_nothing(reef, tmp_path):
    suite = tmp_path / "suite.toml"
    text = f"ontologies = ['{reef}']\n[[check]]\nname = 'coherent'\nsatisfiable = true\n"
    suite.write_text(text)
    said = run("check", suite, "--update", code=1).stdout
    assert "expected no unsatisfiable class, found 3" in said and "Root: r:Coral" in said
    assert suite.read_text() == text
