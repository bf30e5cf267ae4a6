"""Whichever command meets a clash names its axioms and their places."""

import json
import subprocess
import sys

import pytest

from metalogic import InconsistentError, KnowledgeBase

HEADER = """@prefix : <http://example.org/e#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
"""
BY_RULES = ":Cat owl:disjointWith :Dog .\n:Pup rdfs:subClassOf :Dog .\n:rex a :Cat, :Pup .\n:tom a :Cat .\n"
BY_CASES = (
    ":rex a :Cat, [ owl:unionOf (:Pup :Dog) ] .\n:Cat owl:disjointWith :Pup .\n"
    ":Cat owl:disjointWith :Dog .\n:tom a :Cat .\n"
)


def run(folder, text, *arguments, typed=None):
    (folder / "pets.ttl").write_text(HEADER + text)
    (folder / "claim.ttl").write_text(f"{HEADER}:tom a :Dog .")
    (folder / "pets.toml").write_text(
        'ontologies = ["pets.ttl"]\n[[check]]\nname = "cats"\nquery = ":Cat(X)"\ncount = 2\n'
    )
    command = [sys.executable, "-m", "metalogic", *arguments]
    return subprocess.run(command, cwd=folder, input=typed, capture_output=True, text=True)


def assert_names_the_axioms(result):
    said = result.stdout + result.stderr
    assert all(f"pets.ttl:{line}" in said for line in (4, 5, 6)), said
    assert "pets.ttl:7" not in said


@pytest.mark.parametrize(
    "arguments",
    [
        ("query", ":Cat(X)"),
        ("classify",),
        ("materialize",),
        ("sparql", "SELECT * { ?x a :Cat }"),
        ("entails", "claim.ttl"),
        ("ontoclean",),
        ("why-not", ":Dog(:tom)"),
    ],
    ids=lambda arguments: arguments[0],
)
def test_each_command_names_the_axioms(tmp_path, arguments):
    result = run(tmp_path, BY_RULES, *arguments, "pets.ttl")
    assert result.returncode == 3
    assert_names_the_axioms(result)


def test_a_clash_by_cases_names_its_axioms(tmp_path):
    assert_names_the_axioms(run(tmp_path, BY_CASES, "query", ":Dog(X)", "pets.ttl"))


def test_a_suite_names_the_axioms(tmp_path):
    assert_names_the_axioms(run(tmp_path, BY_RULES, "check", "pets.toml"))


def test_the_repl_names_the_axioms(tmp_path):
    assert_names_the_axioms(run(tmp_path, BY_RULES, "repl", "pets.ttl", typed=":Cat(X).\n"))


@pytest.mark.parametrize("arguments", [("query", ":Cat(X)"), ("classify",), ("entails", "claim.ttl")])
def test_json_has_the_axioms(tmp_path, arguments):
    result = run(tmp_path, BY_RULES, *arguments, "pets.ttl", "--format", "json")
    (clash,) = json.loads(result.stdout)["clashes"]
    assert {axiom["line"] for axiom in clash["proof"]["justifications"][0]} == {4, 5, 6}


def test_a_graph_names_the_axioms(tmp_path):
    (tmp_path / "pets.ttl").write_text(HEADER + BY_RULES)
    with KnowledgeBase(tmp_path / "pets.ttl") as kb, pytest.raises(InconsistentError, match=r"pets\.ttl:5"):
        list(kb.graph())
