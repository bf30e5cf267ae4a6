"""OntoClean conflicts, the tables of tags, and the command."""

import json
import subprocess
import sys
from collections import Counter

import pytest

from metalogic import InputError, KnowledgeBase, Status, Text

H = "http://example.org/harbour#"
PREFIXES = {
    "h": H,
    "g": "http://example.org/other#",
    "oc": "urn:metalogic:ontoclean#",
    "owl": "http://www.w3.org/2002/07/owl#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
}
LABELS = 'h:Vessel rdfs:label "Bâtiment"@fr . h:Buoy rdfs:label "Mark" . g:Mark a owl:Class .'


def turtle(text):
    return Text(text, prefixes=PREFIXES, syntax="turtle")


def paths(report):
    return [(each.kind, *(name[len(H) + 1 : -1] for name in each.path)) for each in report.conflicts]


@pytest.fixture(scope="module")
def folder(project):
    return project / "ontologies/ontoclean"


@pytest.fixture(scope="module")
def kb(folder):
    with KnowledgeBase(folder / "harbour.ttl", turtle(LABELS)) as kb:
        yield kb


def test_each_constraint_over_the_inferred_hierarchy(kb, folder):
    report = kb.ontoclean(folder / "tags.tsv")
    assert paths(report) == [
        ("rigidity", "Tanker", "Carrier"),
        ("unity", "Tanker", "Vessel", "Steel"),
        ("unity", "Tug", "Vessel", "Steel"),
        ("unity", "Vessel", "Steel"),
        ("dependence", "Tanker", "Carrier"),
        ("identity", "Wreckage", "Vessel", "Steel"),
        ("identity", "Wreckage", "Vessel"),
    ]
    assert (report.status, report.complete) == (Status.NO, True)
    assert report.untagged == (f"<{H}Buoy>", "<http://example.org/other#Mark>")
    assert kb.consistent()
    assert kb.ontoclean().status is Status.YES


def test_tags_by_class_assertion_and_equivalent_classes(kb):
    text = "h:Role rdfs:subClassOf oc:AntiRigidClass . h:Helper a h:Role ; owl:equivalentClass h:Tug ."
    with kb.assuming(turtle(text)):
        assert paths(kb.ontoclean()) == [("rigidity", "Tug", "Helper")]


def test_own_identity_is_identity(kb):
    table = Text("term,own identity,identity\nVessel,+O,\nWreckage,,-I")
    assert paths(kb.ontoclean(table)) == [("identity", "Wreckage", "Vessel")]


def test_an_unsatisfiable_class_is_not_checked(kb):
    with kb.assuming(turtle("h:Tug owl:disjointWith h:Steel .")):
        report = kb.ontoclean(Text("term,unity\nSteel,~U"))
    assert (report.conflicts, report.notes) == ((), ("h:Tug is unsatisfiable, and was not checked",))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('h:Buoy oc:tags "+X" .', "unknown tag"),
        ("h:Buoy a oc:Rigid .", "vocabulary has no"),
        ('h:Bouy oc:tags "+R" .', "is no class"),
        ("h:Tug a oc:AntiRigidClass .", "tagged both"),
    ],
)
def test_bad_tags_in_the_ontology(kb, text, cause):
    with kb.assuming(turtle(text)), pytest.raises(InputError, match=cause):
        kb.ontoclean()


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("term\tunity\tdependence\r\nBâtiment\t+U\t-D\r\n", "utf-16"),
        ('Our tags;;\n\n"Dependence";" UNITY ";Term\n;;\n"-D";"+U";h:Vessel\n', "utf-8-sig"),
        ("sep=;\rterm;unity;dependence\rBâtiment;+U;–D\r", "cp1252"),
        ("term,unity,dependence\nBâtiment,+U,–D\n", "mac_roman"),
        (f"term,unity,dependence\n<{H}Vessel>,'+U,=-D\n", "utf-8"),
        (f'term,unity,dependence,remark\n{H}Vessel,="+u",\u2212,"a,\nb"\n', "utf-8"),
    ],
)
def test_a_table_however_it_was_saved(kb, tmp_path, text, encoding):
    (tmp_path / "tags.csv").write_bytes(text.encode(encoding))
    assert kb.ontoclean(tmp_path / "tags.csv").tags[f"<{H}Vessel>"] == ("+U", "-D")


@pytest.mark.parametrize("tilde", "~\u02dc\u223c\uff5e")
def test_tildes(kb, tilde):
    assert kb.ontoclean(Text(f"term,unity\nSteel,{tilde}U")).tags[f"<{H}Steel>"] == ("~U",)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("Vesel,+R", "no class of the ontology\nDid you mean Vessel"),
        ("Mark,+R", "ambiguous"),
        ("Vessel,#NAME?", "took it for a formula"),
        ("Vessel,R", "unknown rigidity tag"),
        ("Vessel,+U", "unknown rigidity tag"),
        ("Steel,~R", "tagged both"),
        (",+R", "no term"),
        ("Vessel,+R,+U", "more cells"),
        ('Vessel,"+R', "never closed"),
    ],
)
def test_a_bad_row_is_an_error_with_its_line(kb, row, cause):
    with pytest.raises(InputError, match=cause) as raised:
        kb.ontoclean(Text(f"term,rigidity\nSteel,+R\n{row}\n"))
    assert raised.value.place.line == 3


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no header"),
        ("term,unity,rigidty", "Did you mean rigidity"),
        ("term,unity,Unity", "more than one"),
    ],
)
def test_a_bad_header(kb, text, cause):
    with pytest.raises(InputError, match=cause):
        kb.ontoclean(Text(text))


def test_the_command(folder):
    def run(*arguments, added=""):
        command = [sys.executable, "-m", "metalogic", "ontoclean", folder / "harbour.ttl", *arguments]
        done = subprocess.run(command, input=added, capture_output=True, text=True)
        return done.returncode, done.stdout

    tagged = ("--tags", folder / "tags.tsv", "--format")
    code, text = run(*tagged, "json")
    first = json.loads(text)["conflicts"][0]
    assert (code, first["kind"], first["subclass"]) == (1, "rigidity", f"<{H}Tanker>")
    assert run(*tagged, "dot")[1].count("penwidth=2") == 3
    assert run("--format", "tsv") == (0, "kind\tsubclass\tsuperclass\tpath\n")
    assert run("-", added="<urn:a> <http://www.w3.org/2002/07/owl#imports> <urn:example:absent> .")[0] == 4


def test_the_taxonomy_of_the_corpus(corpus):
    folder = corpus / "ontologies/ontoclean"
    with KnowledgeBase(folder / "guarino_messy.owl") as kb:
        report = kb.ontoclean(folder / "ground_truth.tsv")
    assert Counter(each.kind for each in report.conflicts) == {"rigidity": 5, "unity": 12, "dependence": 4}
