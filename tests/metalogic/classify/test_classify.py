"""Classification, from Python and through the real command."""

import gzip
import json

import commands
import pytest
from rdflib import OWL, RDF, RDFS, Graph, Literal, Namespace

from metalogic import INCOMPLETE, KnowledgeBase, Status, Text

E = Namespace("http://example.org/e#")
PREFIXES = f"@prefix : <{E}> . @prefix owl: <{OWL}> . @prefix rdfs: <{RDFS}> .\n"
ZOO = """
:Dog rdfs:subClassOf :Pet, :Animal, [ owl:onProperty :eats ; owl:someValuesFrom :Food ] ; rdfs:label "dog" .
:Pet rdfs:subClassOf :Animal . :Puppy rdfs:subClassOf :Dog . :Hound owl:equivalentClass :Dog .
:Eater owl:equivalentClass [ owl:onProperty :takes ; owl:someValuesFrom :Food ] .
:Food owl:disjointWith :Animal . :Snack rdfs:subClassOf :Food, :Pet . :Rock a owl:Class .
:eats a owl:ObjectProperty ; rdfs:subPropertyOf :takes . :takes owl:equivalentProperty :gets .
"""
EMPTY_PROPERTY = (
    ":A owl:disjointWith :B . :p a owl:ObjectProperty ; rdfs:domain :A, :B . :q a owl:ObjectProperty ."
)
MISSING_IMPORT = "<urn:top> a owl:Ontology ; owl:imports <urn:example:absent> ."


def terms(*names):
    return tuple(E[name].n3() for name in names)


@pytest.fixture(params=["compiled", "vanilla"])
def classified(request):
    def classified(text):
        with KnowledgeBase(Text(PREFIXES + text), engine=request.param) as kb:
            return kb.classify()

    return classified


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(text, *arguments, code=0, command="classify", script=None):
        (tmp_path / "in.ttl").write_text(PREFIXES + text, encoding="utf-8")
        return commands.run(command, "in.ttl", *arguments, input=script, code=code).stdout

    return run


def test_classes_and_properties(classified):
    found = classified(ZOO)
    dog, rock, eats, takes = terms("Dog", "Rock", "eats", "takes")
    assert (found.status, found.complete) == (Status.YES, True)
    assert found.classes.parents[dog] == terms("Eater", "Pet")
    assert found.classes.equivalents[dog] == terms("Hound")
    assert found.classes.ancestors(dog) == terms("Animal", "Eater", "Pet")
    assert found.classes.unsatisfiable == terms("Snack")
    assert found.classes.parents[rock] == found.classes.children[rock] == ()
    assert found.properties.parents[eats] == terms("gets", "takes")
    assert found.properties.equivalents[takes] == terms("gets")


@pytest.mark.parametrize(
    "text", ["owl:Thing rdfs:subClassOf :All .", ":p a owl:ReflexiveProperty ; rdfs:domain :All ."]
)
def test_a_class_that_holds_everything(classified, text):
    classes = classified(f"{text} :A a owl:Class .").classes
    assert classes.universal == classes.parents[E.A.n3()] == terms("All")


def test_a_property_that_can_have_no_value(classified):
    properties = classified(EMPTY_PROPERTY).properties
    assert (properties.unsatisfiable, tuple(properties.parents)) == (terms("p"), terms("q"))


def test_the_tree(run):
    assert run(ZOO) == (
        "Unsatisfiable classes\n└─ :Snack\n\n"
        "Classes\n"
        "├─ :Animal\n"
        "│  └─ :Pet\n"
        "│     └─ dog (:Dog) = :Hound\n"
        "│        └─ :Puppy\n"
        "├─ :Eater\n"
        "│  └─ dog (:Dog) = :Hound  [see above]\n"
        "├─ :Food\n"
        "└─ :Rock\n\n"
        "Properties\n└─ :gets = :takes\n   └─ :eats\n"
    )


def test_tsv(run):
    direct = run(ZOO, "--format", "tsv").splitlines()
    assert direct[:2] == ["subclass\tsuperclass", f"<{E.Snack}>\t<{OWL.Nothing}>"]
    indirect = "\t".join(terms("Dog", "Animal"))
    assert indirect not in direct
    assert {indirect, *direct} <= set(run(ZOO, "--format", "tsv", "--all").splitlines())
    assert "\t".join(terms("eats", "gets")) in run(ZOO, "--format", "tsv", "--only", "properties")


def test_json(run):
    data = json.loads(run(ZOO, "--format", "json"))
    assert (data["status"], data["classes"]["unsatisfiable"]) == ("yes", [E.Snack.n3()])
    assert data["classes"]["names"][E.Dog.n3()]["parents"] == list(terms("Eater", "Pet"))


def test_turtle_says_the_same_when_read_again(run, tmp_path):
    run(ZOO, "-o", "out.ttl")
    assert (E.eats, RDF.type, OWL.ObjectProperty) in Graph().parse(tmp_path / "out.ttl")
    assert run((tmp_path / "out.ttl").read_text()) == run(ZOO)


def test_labels_stay_text(run):
    label = 'a"]; x -> y \\N \x1b[2J\nb'
    text = f":A rdfs:subClassOf :B ; rdfs:label {json.dumps(label)} ."
    assert "\x1b" not in run(text)
    graph = run(text, "--format", "dot")
    assert r"a\"]; x -> y \\N \\u001B[2J b" in graph
    assert "  classes1 -> classes0;" in graph
    assert (E.A, RDFS.label, Literal(label)) in Graph().parse(data=run(text, "--format", "turtle"))


@pytest.mark.parametrize("form", ["tree", "turtle", "dot"])
def test_an_incomplete_hierarchy_is_written_and_marked(run, form):
    written = run(ZOO + MISSING_IMPORT, "--format", form, code=4)
    assert INCOMPLETE.partition(":")[0] in written
    assert ":Puppy" in written


def test_a_time_limit_leaves_what_is_stated(run):
    chain = "".join(f":C{n} rdfs:subClassOf :C{n + 1} .\n" for n in range(3000))
    assert len(run(chain, "--format", "tsv", "--timeout", "0.01", code=4).splitlines()) == 3001


def test_an_inconsistent_input_leaves_the_output_alone(run, tmp_path):
    (tmp_path / "out.tsv").write_text("old")
    run(ZOO + ":a a :Snack .", "-o", "out.tsv", code=3)
    assert (tmp_path / "out.tsv").read_text() == "old"


def test_the_repl(run):
    assert run(ZOO) in run(ZOO, command="repl", script="classify.\n")


@pytest.mark.parametrize(
    ("source", "reference", "count"),
    [
        ("lubm/univ-bench.owl", "lubm/expected/subclass.tsv", 77),
        ("pato/pato-base.owl.gz", "pato/expected/subclass.tsv.gz", 12_433),
    ],
)
def test_the_reference_subsumptions(corpus, source, reference, count):
    data = (corpus / "ontologies" / reference).read_bytes()
    lines = (gzip.decompress(data) if reference.endswith(".gz") else data).decode().splitlines()
    with KnowledgeBase(corpus / "ontologies" / source) as kb:
        found = kb.classify()
    assert (found.status, len(lines)) == (Status.YES, count)
    assert {f"{lower[1:-1]}\t{upper[1:-1]}" for lower, upper in found.subclass_pairs(all=True)} == set(lines)
