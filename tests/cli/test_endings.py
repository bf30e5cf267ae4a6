"""The ending of OUT chooses the syntax, in every command, in the REPL and in Python."""

import gzip
import json

import pytest

from metalogic import InputError, KnowledgeBase, Status

SIGNS = {
    "ofn": "SubClassOf(e:Dog e:Pet)",
    "owx": "<SubClassOf>",
    "omn": "SubClassOf:",
    "owl": "<rdfs:subClassOf",
    "ttl": "rdfs:subClassOf e:Pet",
}
EVERYTHING = "CONSTRUCT WHERE { ?s rdfs:subClassOf ?o }"


@pytest.mark.parametrize(
    ("command", "ending"),
    [
        (["classify"], "owl"),
        (["materialize"], "ofn"),
        (["reason"], "omn"),
        (["translate"], "owx"),
        (["sparql", EVERYTHING], "ofn"),
    ],
)
def test_commands_follow_the_ending(run, folder, command, ending):
    run(*command, "pets.ttl", "-o", f"out.{ending}.gz")
    assert SIGNS[ending] in gzip.decompress((folder / f"out.{ending}.gz").read_bytes()).decode()


@pytest.mark.parametrize(
    ("command", "ending"),
    [
        (["classify"], "html"),
        (["materialize"], "obo"),
        (["reason"], "csv"),
        (["translate", "--to", "prolog"], "ttl"),
        (["translate", "--to", "owl"], "pl"),
        (["sparql", "ASK {}"], "ofn"),
        (["why", "e:Pet(e:rex)"], "owl"),
        (["ontoclean"], "ttl"),
    ],
)
def test_an_ending_that_a_command_cannot_write_is_refused(run, folder, command, ending):
    assert "cannot" in run(*command, "pets.ttl", "-o", f"out.{ending}", code=2).stderr
    assert not (folder / f"out.{ending}").exists()


def test_python_writers_take_a_path(folder):
    with KnowledgeBase("pets.ttl") as kb:
        writers = [kb.write_stated, kb.materialize, kb.reason, kb.sparql(EVERYTHING).write]
        writers += (
            lambda out: kb.translate(out, to="owl"),
            lambda out: kb.classify().write(out, prefixes=kb.prefixes),
        )
        for number, write in enumerate(writers):
            for ending, sign in SIGNS.items():
                write(file := folder / f"{number}.{ending}")
                assert sign in file.read_text()
            with pytest.raises(InputError, match=r"\.obo"):
                write("out.obo")
        kb.translate("out.pl")
        assert "demo" in (folder / "out.pl").read_text()
        kb.load("clash.ttl")
        assert kb.materialize("out.nt").status is Status.INCONSISTENT
        assert not (folder / "out.nt").exists()


def test_inferred_triples_get_their_kinds_from_the_input(run, turtle):
    turtle(
        "notes.ttl",
        "e:n a owl:AnnotationProperty ; rdfs:subPropertyOf rdfs:seeAlso . e:a e:n e:b ; e:p e:b .",
    )
    turtle("more.ttl", "e:p owl:inverseOf e:q .")
    text = run("materialize", "notes.ttl", "more.ttl", "--inferred-only", "--format", "functional").stdout
    assert (
        "ObjectPropertyAssertion(e:q e:b e:a)" in text and "AnnotationAssertion(rdfs:seeAlso e:a e:b)" in text
    )


def test_reason_reports_and_leaves_the_old_release_when_it_must(run, turtle, folder):
    report = json.loads(
        run("reason", "family.ttl", "-o", "out.ofn", "--add", "types", "--format", "json").stdout
    )
    assert report["written"] and {"kind", "text", "triple"} == report["added"][0].keys()
    before = (folder / "out.ofn").read_bytes()
    turtle("empty.ttl", "e:Dog rdfs:subClassOf e:Cat ; owl:disjointWith e:Cat .")
    assert "e:Dog" in run("reason", "empty.ttl", "-o", "out.ofn", code=1).stdout
    run("reason", "clash.ttl", "-o", "out.ofn", code=3)
    assert (folder / "out.ofn").read_bytes() == before
    assert "may be incomplete" in run("reason", "gap.ttl", "-o", "out.ofn", code=4).stdout
    assert "Import(<urn:example:absent>)" in (folder / "out.ofn").read_text()


def test_the_repl_saves_and_reasons(run, folder):
    script = "assert e:reason(e:rex, e:tib).\nreason(X, Y).\nsave a.omn\nreason b.ofn types annotate\n"
    said = run("repl", "pets.ttl", input=script).stdout
    assert "X = e:rex" in said and "b.ofn: 0 axioms added" in said
    assert SIGNS["omn"] in (folder / "a.omn").read_text() and SIGNS["ofn"] in (folder / "b.ofn").read_text()
