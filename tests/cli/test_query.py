import csv
import json

import pytest

E = "http://example.org/e#"


def test_the_table_has_prefixed_names(run):
    done = run("query", "e:name(Who, Name)", "pets.ttl")
    assert (done.stdout, done.stderr) == ('Who    Name\n-----  -----\ne:rex  "Rex"\n', "")


def test_json(run):
    assert json.loads(run("query", "e:Pet(X)", "pets.ttl", "--format", "json").stdout) == {
        "status": "yes",
        "complete": True,
        "variables": ["X"],
        "answers": [{"X": f"<{E}rex>"}, {"X": f"<{E}tib>"}],
    }


def test_tsv(run):
    assert run("query", "--format", "tsv", "e:name(X, N)", "pets.ttl").stdout == f'X\tN\n<{E}rex>\t"Rex"\n'


def test_a_list_is_an_array_in_json_and_a_collection_in_tsv(run):
    ask = ["query", "owl:propertyChainOf(f:uncleOf, L)", "family.ttl", "--format"]
    links = [f"<http://example.org/family#{name}>" for name in ("brotherOf", "parentOf")]
    assert json.loads(run(*ask, "json").stdout)["answers"] == [{"L": links}]
    assert run(*ask, "tsv").stdout == f"L\n( {links[0]} {links[1]} )\n"


def test_csv_holds_plain_values_and_no_formula(run, turtle):
    turtle("cells.ttl", r'e:a e:v "=1+1", " @SUM(A1)", "-2+3", -5, "a,\"b\"\n=c", "x;=y", e:b .')
    out = run("query", "e:v(e:a, V)", "cells.ttl", "--format", "csv").stdout
    header, *rows = csv.reader(out.splitlines(keepends=True))
    assert header == ["V"]
    assert {cell for (cell,) in rows} == {"'=1+1", "' @SUM(A1)", "'-2+3", "-5", 'a,"b"\n=c', "x;=y", f"{E}b"}
    assert '"x;=y"' in out


@pytest.mark.parametrize(
    ("goal", "more", "word", "code", "remark"),
    [
        ("e:Pet(e:rex)", [], "yes", 0, ""),
        ("e:Dog(e:tib)", [], "no", 1, ""),
        ("e:Dog(e:tib)", ["clash.ttl"], "inconsistent", 3, "e:Cat"),
        ("e:Dog(e:tib)", ["gap.ttl"], "unknown", 4, "urn:example:absent"),
    ],
)
def test_each_status_has_its_word_and_exit_code(run, goal, more, word, code, remark):
    done = run("query", goal, "pets.ttl", *more, code=code)
    assert done.stdout == f"{word}\n"
    assert remark in done.stderr if remark else not done.stderr


def test_limit_and_all(run):
    assert len(run("query", "e:Pet(X)", "pets.ttl", "--limit", "1", "--format", "tsv").stdout.split()) == 2
    assert "owl:Thing" not in run("query", "C(e:rex)", "pets.ttl").stdout
    assert "owl:Thing" in run("query", "C(e:rex)", "pets.ttl", "--all").stdout


def test_prefix_import_and_standard_input(run, folder):
    options = ["--prefix", f"p={E}", "--import", "urn:example:absent=pets.ttl", "--engine", "vanilla"]
    done = run("query", "p:Pet(p:rex)", "-", *options, input=(folder / "gap.ttl").read_text())
    assert (done.stdout, done.stderr) == ("yes\n", "")


def test_a_time_out_is_unknown(run):
    done = run("query", "e:n(e:c, -1)", "count.ttl", "count.rules", "--timeout", "0.5", code=4)
    assert done.stdout == "unknown\n"
    assert "limit" in done.stderr


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["e:Pet(X)", "absent.ttl"], ["absent.ttl"]),
        (["e:Pet(X)", "broken.ttl"], ["broken.ttl:4"]),
        (["e:Pet(X", "pets.ttl"], ["goal"]),
        (["zz:Pet(X)", "pets.ttl"], ["zz", "prefix"]),
    ],
)
def test_bad_input_gets_one_message(run, arguments, words):
    done = run("query", *arguments, code=2)
    assert done.stdout == ""
    assert done.stderr.startswith("error: ")
    assert done.stderr.count("error: ") == 1
    assert all(word in done.stderr for word in words)


def test_files_before_the_goal(run):
    assert "The goal comes first and the files last" in run("query", "pets.ttl", "e:Pet(X)", code=2).stderr
