import io
import subprocess
import sys

import pytest
from rdflib import Graph
from rdflib.query import Result

NOTES = "SELECT ?note ?none { :cy :note ?note } ORDER BY ?note"


def run(*arguments, given=None):
    return subprocess.run(
        [sys.executable, "-m", "metalogic", *map(str, arguments)], capture_output=True, input=given
    )


@pytest.mark.parametrize("syntax", ["json", "xml", "tsv"])
def test_results_are_read_back(kb, syntax):
    found, out = (
        kb.sparql("SELECT * { :ann ?p ?o FILTER(?p != :age) OPTIONAL { ?o :lucky ?n } }"),
        io.BytesIO(),
    )
    found.write(out, syntax)
    read = Result.parse(io.BytesIO(out.getvalue()), format=syntax)
    assert [row.asdict() for row in read] == list(found)


def test_csv_carries_no_formula_or_escape(people):
    safe = run("sparql", NOTES, people, "--format", "csv").stdout
    assert safe.startswith(b"note,none\r\n'=1+1,\r\n")
    assert b"\x1b" not in safe + run("sparql", NOTES, people).stdout
    assert b"\r\n=1+1,\r\n" in run("sparql", NOTES, people, "--format", "csv", "--verbatim").stdout


def test_a_query_file_and_an_output_file(people, tmp_path):
    (tmp_path / "q.rq").write_text("CONSTRUCT WHERE { ?x a :Person }")
    assert run("sparql", tmp_path / "q.rq", people, "-o", tmp_path / "out.rdf").returncode == 0
    assert len(Graph().parse(tmp_path / "out.rdf", format="xml")) == 2


def test_no_entailment_needs_no_prolog_and_warns_before_the_rows(people, monkeypatch):
    monkeypatch.setenv("PATH", "")
    query = "SELECT ?x { { ?x a :Person } UNION { ?x a :Persn } }"
    command = [sys.executable, "-m", "metalogic", "sparql", query, people, "--entailment", "none"]
    said = subprocess.check_output(command, stderr=subprocess.STDOUT, text=True).splitlines()
    assert said == ["warning: the input never mentions :Persn. Did you mean :Person?", "x", "----", ":bob"]


def test_unknown_is_never_written_as_false(partial):
    done = run("sparql", "ASK { :a a :B }", partial, "--format", "json")
    assert (done.returncode, done.stdout) == (4, b"")
    assert b"urn:missing" in done.stderr


def test_the_repl_reads_a_query_over_lines(people):
    done = run(
        "repl", people, given=b"sparql SELECT ?x {\n ?x a :Student .\n}\nsparql ASK { :rex a :Cat }.\n"
    )
    assert done.stdout.split() == [b"x", b"----", b":ann", b"false."]


def test_a_suite_is_checked_and_updated(people, tmp_path):
    suite = tmp_path / "suite.toml"
    suite.write_text(
        f'ontologies = ["{people.name}"]\n[[check]]\nname = "n"\n'
        'sparql = "SELECT ?x { ?x a :Person }"\nanswers = [":cy"]\n'
    )
    assert run("check", suite).returncode == 1
    run("check", suite, "--update")
    assert 'answers = [":ann", ":bob"]' in suite.read_text()
    assert run("check", suite).returncode == 0
