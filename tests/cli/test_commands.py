import gzip
import json
import subprocess
import sys

import pytest
import rdflib
from click.testing import CliRunner

from metalogic import LedgerEntry, Status, Verdict
from metalogic.cli import main
from metalogic.cli.formats import verdicts

E = rdflib.Namespace("http://example.org/e#")
STATED = (E.rex, rdflib.RDF.type, E.Dog)
DERIVED = (E.rex, rdflib.RDF.type, E.Pet)


@pytest.mark.parametrize("name", main.COMMANDS)
def test_help_has_an_example(name):
    assert f"\n    metalogic {name}" in CliRunner().invoke(main.group, [name, "--help"]).output


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["materialise"], "Did you mean 'materialize'?"),
        (["query", "p(X)"], "FILE"),
        (["query", "p(X)", "pets.ttl", "--prefix", "e"], "NAME=IRI"),
        (["query", "p(X)", "pets.ttl", "--import", "e"], "IRI=FILE"),
        (["query", "p(X)", "pets.ttl", "--timeout", "nan"], "seconds"),
        (["query", "p(X)", "pets.ttl", "--limit", "0"], "--limit"),
        (["entails", "-", "-"], "not both"),
        (["repl", "-"], "standard input"),
    ],
)
def test_bad_usage(arguments, words):
    done = CliRunner().invoke(main.group, arguments)
    assert done.exit_code == 2
    assert words in done.output


def test_a_crash_is_never_read_as_no(monkeypatch):
    monkeypatch.setattr("metalogic.cli.commands.doctor.diagnose", lambda: 1 / 0)
    done = CliRunner().invoke(main.group, ["doctor"])
    assert done.exit_code == 2
    assert "a fault in metalogic" in done.output


def test_python_dash_m():
    assert subprocess.check_output([sys.executable, "-m", "metalogic", "--version"]).startswith(b"metalogic ")


def test_consistent(run):
    assert run("consistent", "pets.ttl").stdout == "consistent\n"
    done = run("consistent", "clash.ttl", code=3)
    assert done.stdout.startswith("inconsistent\n")
    assert "e:rex" in done.stdout
    assert done.stderr.startswith("`metalogic repair FILE...`")
    report = json.loads(run("consistent", "clash.ttl", "--format", "json", code=3).stdout)
    assert report["status"] == "inconsistent"
    assert report["clashes"][0]["facts"]


def test_entails(run, turtle):
    assert run("entails", turtle("yes.ttl", "e:rex a e:Pet ."), "pets.ttl").stdout == "yes\n"
    done = run("entails", turtle("no.ttl", "e:tib a e:Dog ."), "pets.ttl", code=1)
    assert done.stdout == "no\n"
    assert "e:tib" in done.stderr


def test_ledger(run):
    assert run("ledger", "pets.ttl").stdout == "4 axioms used in full, 0 partly used, 0 ignored\n"
    (entry,) = json.loads(run("ledger", "gap.ttl", "--format", "json").stdout)["entries"]
    assert entry["use"] == "ignored"
    assert "urn:example:absent" in entry["reason"]


def test_a_long_list_of_gaps_is_cut_but_keeps_the_limit(capsys):
    gaps = [LedgerEntry("ignored", f"axiom {number}", "why") for number in range(24)]
    verdicts.explain(Verdict(Status.UNKNOWN, False, (*gaps, LedgerEntry("limit", "time", "ran out"))))
    shown = capsys.readouterr().err
    assert "limit: ran out" in shown
    assert "and 15 more; `metalogic ledger" in shown
    assert "axiom 9" not in shown


def test_doctor(run):
    assert "SWI-Prolog" in run("doctor").stdout


def test_doctor_is_content_without_java_and_says_what_spark_needs(run, folder):
    said = run("doctor", env={"JAVA_HOME": str(folder)}).stdout
    assert "DuckDB (optional)" in said
    assert "--    Spark (optional): --engine spark needs " in said
    assert "Java 17 or later" in said


@pytest.mark.parametrize("arguments", [["doctor"], ["query", "e:Pet(X)", "pets.ttl"]])
def test_without_swipl_we_say_how_to_install_it(run, folder, arguments):
    # pyswip searches the usual places unless these two say where to look.
    nowhere = {"LIBSWIPL_PATH": str(folder / "absent"), "SWI_HOME_DIR": str(folder)}
    done = run(*arguments, env=nowhere, code=2)
    assert "install" in (done.stdout + done.stderr).lower()


def test_materialize_writes_ntriples_on_standard_output(run):
    whole = rdflib.Graph().parse(data=run("materialize", "pets.ttl").stdout, format="nt")
    assert {STATED, DERIVED} <= set(whole)
    inferred = rdflib.Graph().parse(
        data=run("materialize", "pets.ttl", "--inferred-only").stdout, format="nt"
    )
    assert DERIVED in inferred
    assert STATED not in inferred


@pytest.mark.parametrize(
    ("out", "options", "syntax"),
    [
        ("out.nt.gz", [], "nt"),
        ("out.ttl", [], "turtle"),
        ("out.OWL.gz", [], "xml"),
        ("out.jsonld", [], "json-ld"),
        ("out.owl", ["--format", "ntriples"], "nt"),
    ],
)
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_materialize_follows_the_option_or_the_extension(run, folder, out, options, syntax):
    assert run("materialize", "pets.ttl", "-o", out, *options).stdout == ""
    content = (folder / out).read_bytes()
    content = gzip.decompress(content) if out.endswith(".gz") else content
    assert DERIVED in rdflib.Graph().parse(data=content, format=syntax)


@pytest.mark.parametrize(
    ("inputs", "code"),
    [(["broken.ttl"], 2), (["clash.ttl"], 3), (["count.ttl", "count.rules", "--timeout", "0.5"], 4)],
)
def test_materialize_keeps_the_old_file_unless_it_finishes(run, folder, inputs, code):
    (folder / "out.nt").write_text("old")
    before = set(folder.iterdir())
    run("materialize", *inputs, "-o", "out.nt", code=code)
    assert (folder / "out.nt").read_text() == "old"
    assert set(folder.iterdir()) == before


def test_translate_writes_a_program_that_plain_swipl_answers(run):
    run("translate", "family.ttl", "-o", "family.pl")
    goal = "forall(demo(f:uncleOf(X, f:leo)), (print(X), nl))"
    command = ["swipl", "--on-warning=status", "--on-error=status", "-g", goal, "-t", "halt", "family.pl"]
    assert "tom" in subprocess.check_output(command, text=True, timeout=60)


def test_translate_to_owl_keeps_the_answers(run):
    run("translate", "family.ttl", "family.rules", "--to", "owl", "-o", "all.ttl")
    assert run("query", "f:grandmotherOf(f:ida, f:leo)", "all.ttl").stdout == "yes\n"
