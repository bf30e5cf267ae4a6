"""Views stay current, work in every feature, and can be saved."""

import io
import subprocess

import commands
import pytest
from engines import compiled_only

from metalogic import InputError, KnowledgeBase

JUNIORS = "x:Junior-Scientists(X)"


@pytest.fixture
def viewed(kb, campus):
    kb.load(campus / "campus.views")
    return kb


@compiled_only
def test_members_follow_add_retract_and_reload(viewed, found):
    viewed.add("x:supervises(x:ben, x:cy), x:PhD-Student(x:di)")
    assert found(viewed, JUNIORS) == ["di"]
    assert viewed.retract("x:supervises(x:ana, x:ben)") == 1
    assert found(viewed, JUNIORS) == ["ana", "di"]
    viewed.drop_view("x:mentors")
    viewed.reload()
    assert found(viewed, JUNIORS) == ["ana", "di"]
    assert len(viewed.views()) == 6


@compiled_only
def test_the_least_common_superclass_follows_the_ontology(viewed, found):
    above = "rdfs:subClassOf(x:Scientists, C)"
    viewed.add("rdfs:subClassOf(x:Professor, x:Author), rdfs:subClassOf(x:PhD-Student, x:Author)")
    assert found(viewed, above) == ["Author", "Employee", "Person"]
    viewed.retract("rdfs:subClassOf(x:PhD-Student, x:Employee)")
    assert found(viewed, above) == ["Author", "Person"]
    assert viewed.retract("rdfs:subClassOf(x:Scientists, x:Author)") == 0


def test_a_union_of_properties_has_their_least_common_domain(kb, found):
    kb.add("rdfs:domain(x:advises, x:Student)")
    kb.add("CREATE PROPERTY VIEW x:v ON x:advises UNION x:supervises")
    assert found(kb, "rdfs:domain(x:v, C)") == ["Person"]


def test_the_order_of_the_files_does_not_matter(campus, found, tmp_path):
    (tmp_path / "a.views").write_text("create class view x:V on Professor union x:PhD-Student;")
    with KnowledgeBase(tmp_path / "a.views", campus / "campus.ttl") as kb:
        assert found(kb, "rdfs:subClassOf(x:V, C)") == ["Employee", "Person"]
    with KnowledgeBase(campus / "campus.views") as kb:
        kb.load(campus / "campus.ttl")
        assert found(kb, "rdfs:subClassOf(x:Scientists, C)") == ["Employee", "Person"]


@compiled_only
def test_dropping(viewed, found):
    with pytest.raises(InputError, match="x:Junior-Scientists is defined over x:Scientists"):
        viewed.drop_view("x:Scientists")
    with pytest.raises(InputError, match="not a view"):
        viewed.drop_view("x:Student")
    with pytest.raises(InputError, match=r"already defined, at .*campus.views:7"):
        viewed.add("CREATE CLASS VIEW x:Scientists ON x:Professor")
    assert found(viewed, JUNIORS) == ["ben"]
    viewed.drop_view("x:Scientists", "x:Junior-Scientists")
    assert found(viewed, "rdfs:subClassOf(x:Professor, C)") == ["Employee", "Person"]
    viewed.add("CREATE CLASS VIEW x:Scientists ON x:Professor")
    assert found(viewed, "x:Scientists(X)") == ["ana"]


def test_sparql_and_classify(viewed):
    assert len(viewed.sparql("SELECT * { ?s a x:Junior-Scientists ; x:student-mail ?m }").rows) == 1
    hierarchy = viewed.classify()
    assert hierarchy.complete
    assert list(map(viewed.show, hierarchy.classes.parents[viewed.term("x:Scientists")])) == ["x:Employee"]
    assert not any("metalogic" in name for name in hierarchy.properties.parents)


def test_why_names_the_view_and_its_line(viewed):
    (top,) = viewed.why("x:Junior-Scientists(x:ben)").proofs[0].steps
    assert (top.axiom, top.place.line, top.annotations) == ("view", 9, (("mo:view", "x:Junior-Scientists"),))
    assert [step.fact for step in top.walk() if step.origin == "unproved"] == [r"\+ x:Supervisors(x:ben)"]
    assert r"\+ x:Supervisors(x:ana)" in str(viewed.why_not("x:Junior-Scientists(x:ana)"))


@pytest.mark.parametrize("syntax", ["turtle", "ntriples", "rdfxml", "jsonld", "prolog"])
def test_saved_views_are_still_views(campus, found, tmp_path, syntax):
    path = tmp_path / ("saved.pl" if syntax == "prolog" else "saved")
    with KnowledgeBase(campus / "campus.ttl", campus / "campus.views") as kb:
        kb.add("CREATE CLASS VIEW x:Bare USE (advises some Student)(X), Student(X)")
        texts = sorted(view.text for view in kb.views())
        with path.open("w", encoding="utf-8") if syntax == "prolog" else path.open("wb") as out:
            kb.translate(out) if syntax == "prolog" else kb.write_stated(out, syntax=syntax)
    with KnowledgeBase(path, prefixes={"x": "http://example.org/campus#"}) as kb:
        assert sorted(view.text for view in kb.views()) == texts
        assert found(kb, f"{JUNIORS}, x:Bare(X)") == ["ben"]
        kb.add("x:supervises(x:ben, x:cy)")
        assert found(kb, JUNIORS) == []


@compiled_only
def test_a_saved_program_answers_in_plain_swipl(viewed, tmp_path):
    viewed.add("CREATE CLASS VIEW x:V ON x:Person MINUS x:Junior-Scientists")
    with (tmp_path / "campus.pl").open("w", encoding="utf-8") as out:
        viewed.translate(out)
    goal = "forall(demo(x:'V'(X)), writeln(X))"
    done = subprocess.run(
        ["swipl", "-g", goal, "-t", "halt", "campus.pl"], cwd=tmp_path, capture_output=True, text=True
    )
    assert (done.stdout, done.stderr) == ("x:ana\nx:cy\n", "")


def test_materialize_writes_members_and_places(viewed, found, tmp_path):
    out = io.BytesIO()
    viewed.materialize(out, syntax="turtle")
    assert b"metalogic:meta#view" not in out.getvalue()
    (tmp_path / "all.ttl").write_bytes(out.getvalue())
    with KnowledgeBase(tmp_path / "all.ttl") as kb:
        assert kb.views() == []
        assert found(kb, f"{JUNIORS}, rdfs:subClassOf(x:Scientists, x:Employee)") == ["ben"]


@compiled_only
def test_a_refused_file_can_be_mended_and_loaded(kb, found, tmp_path):
    path = tmp_path / "a.views"
    path.write_text("VERSION 2\nCREATE CLASS VIEW x:V ON x:Student")
    with pytest.raises(InputError, match=r"a.views:1:1: these views are in version 2"):
        kb.load(path)
    path.write_text("VERSION 1\nCREATE CLASS VIEW x:V ON x:Student")
    kb.load(path)
    assert found(kb, "x:V(X)") == ["ben", "cy"]


def test_the_repl(campus):
    script = """CREATE PROPERTY VIEW x:v
  USE SELECT DOMAIN, RANGE FROM x:PhD-Student{DOMAIN}.
  x:advises{Y}. x:email{RANGE}.
create class view x:Idle on x:Student
  minus x:Employee.
x:Idle(X), x:v(_, M).
DROP VIEW x:v.
views.
"""
    done = commands.run("repl", campus / "campus.ttl", input=script)
    assert done.stderr == ""
    assert '"cy@example.com"' in done.stdout
    assert done.stdout.endswith("CREATE class view x:Idle on x:Student\n  minus x:Employee\n")
