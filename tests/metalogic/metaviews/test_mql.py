"""The connectives across levels, and the statuses that they carry over."""

import subprocess
import sys

import commands
import pytest

from metalogic import InputError, KnowledgeBase, Status, Text

FROM = "{{ A | (mo:SchemaAxiom(A) ; a:origin(A, {})) @ meta }}".format
UNREAD = "[ owl:onProperty e:p ] rdfs:subClassOf e:C ."


@pytest.mark.parametrize(
    ("goal", "expected"),
    [
        ("a:cons(X, _), \\+ (mo:source(_A, X), a:conf(_A, _)) @ meta", ["a:Touareg", "a:Yaris"]),
        ("a:cons(X, _), ¬ (mo:source(_A, X), a:conf(_A, _)) @meta", ["a:Touareg", "a:Yaris"]),
        ("(mo:source(_A, X), a:conf(_A, _)) @ meta, \\+ a:MazdaModel(X)", ["a:Polo"]),
        ("mo:source(_A, X) @ meta, \\+ \\+ a:MazdaModel(X)", ["a:Mazda2"]),
        ("mo:source(_A, X) @ meta, a:MazdaModel(Y), X = Y", ["a:Mazda2 a:Mazda2"]),
        ("(a:conf(_A, _), mo:source(_A, X)) @ meta, a:MazdaModel(_Y), X \\= _Y", ["a:Polo"]),
        ("(a:conf(_A, _), mo:source(_A, X)) @ meta, ¬ X = a:Polo", ["a:Mazda2"]),
        ("a:conf(_A, C) @ meta, C = 0.90", ["0.9"]),
        ("C = 0.90, a:conf(A, C) @ meta", ["0.9 «a:cons(a:Polo, 4.9)»"]),
        ("a:conf(_A, C) @ meta, C > 0.85", ["0.9"]),
        ("a:conf(_A, C) @ meta, (C > 0.85 ; C < 0.1)", ["0.9"]),
        ("a:conf(_A, C) @ meta, \\+ C > 0.85", ["0.8"]),
        ("(a:conf(_A, _C), mo:source(_A, _X)) @ meta, a:cons(_X, _V), swrlb:add(Z, _V, _C)", ["5.8", "6.1"]),
        ("a:cons(X, _V), \\+ (mo:target(_A, _W), _W < _V) @ meta", ["a:Yaris"]),
        ("a:MazdaModel(X) ; a:HighQualityIS(X) @ meta", ["a:Mazda2", "a:Newstreet"]),
        ("(a:origin(_A, S) @ meta, a:HighQualityIS(S)) @ meta", ["a:Newstreet"]),
        ("mo:source(A, a:Yaris) @ meta, a:origin(A, _S) @ meta, a:HighQualityIS(_S) @ meta", []),
        (f"a:LowConsCarModel(X), \\+ a:LowConsCarModel(X) @ {FROM('a:Newstreet')}", ["a:Mazda2", "a:Yaris"]),
        (f"(a:cons(X, _), \\+ a:LowConsCarModel(X)) @ {FROM('a:Newstreet')}", ["a:Touareg"]),
        (
            f"a:origin(_, S) @ meta, a:LowConsCarModel(X) @ {FROM('S')}",
            ["a:Motorbox a:Mazda2", "a:Newstreet a:Polo"],
        ),
        (f"a:Nothing(S) @ meta, a:LowConsCarModel(X) @ {FROM('S')}, \\+ a:MazdaModel(X)", []),
        (f"a:LowConsCarModel(X) @ {FROM('S')}", ["a:Mazda2", "a:Polo"]),
        (f"a:cons(X, _) @ {{ A | a:conf(A, _) @ meta }} @ {FROM('a:Newstreet')}", ["a:Polo"]),
        (f"mo:source(_A, X) @ meta @ {FROM('a:Motorbox')}", ["a:Mazda2"]),
        (
            f"a:MazdaModel(X) @ {{ B | mo:source(B, _C) @ meta, "
            f"a:LowConsCarModel(_C) @ {FROM('a:Motorbox')} }}",
            ["a:Mazda2"],
        ),
        ("a:cons(X, _) @ { A | a:HighQualityIS(A) @ meta }", []),
        ("(a:cons value 9.8)(X) @ { A | mo:Fact(A) @ meta }", ["a:Touareg"]),
        ("((a:origin value a:Motorbox)(_A), mo:source(_A, X)) @ meta", ["a:Mazda2"]),
        ("a:LowConsCarModel(X) @ meta", []),
        ("mo:source(_A, X) @ meta, \\+ owl:Thing(X)", []),
        ('a:MazdaModel(X) @ { A | mo:fileName(A, "cars.ofn") @ meta }', ["a:Mazda2"]),
    ],
)
def test_answers(cars, ask, goal, expected):
    assert ask(cars, goal) == expected


@pytest.mark.parametrize(
    ("goal", "variable"),
    [
        ("\\+ a:origin(A, a:Motorbox) @ meta", "A"),
        ("¬ mo:Fact(A) @ meta", "A"),
        ("(\\+ mo:Fact(A)) @ meta", "A"),
        ("mo:Fact(A) @ meta, X = Y", "X"),
        ("mo:Fact(A) @ meta, A \\= B", "B"),
        ("a:conf(_A, C) @ meta, C > _D", "_D"),
        ("mo:Fact(A) @ meta ; a:MazdaModel(X)", "A"),
        ("(mo:Fact(A) ; a:HighQualityIS(A), a:conf(A, C)) @ meta", "C"),
        ("a:cons(X, _) @ { A | \\+ mo:Fact(A) @ meta }", "A"),
        ("a:cons(X, _) @ { A | mo:Fact(B) @ meta }", "A"),
        ("a:cons(X, _) @ { A | mo:source(A, X) @ meta }", "X"),
    ],
)
def test_a_goal_that_is_not_domain_independent_is_refused(cars, goal, variable):
    with pytest.raises(InputError, match=f"not domain independent: nothing gives {variable} its"):
        cars.query(goal)


@pytest.mark.parametrize(
    ("goal", "message"),
    [
        ("mo:Fact(A) @ mta", "expected meta or"),
        ("mo:Fact(A) @", "expected meta or"),
        ("a:cons(X, Y) @ { a:Polo | true }", "starts with the variable"),
        ("a:cons(X, Y) @ { A mo:Fact(A) }", r"expected '\|'"),
        ("mo:Fact(«nonsense») @ meta", "no axiom reads"),
    ],
)
def test_bad_goals(cars, goal, message):
    with pytest.raises(InputError, match=message):
        cars.query(goal)


def test_slips_get_a_note(cars):
    assert "Did you mean mo:Fact" in cars.query("mo:Facts(A) @ meta").notes[0]
    assert "is @ meta missing" in cars.query("a:cons(X, Y) @ { A | mo:Fact(A) }").notes[0]
    with pytest.raises(InputError, match="@ is not supported here"):
        cars.add("mo:Fact(a:Polo) @ meta")


def test_a_filter_reasons_past_a_contradiction_that_it_leaves_out(make, ask):
    kb = make("e:A owl:disjointWith e:B . e:x a e:A {| e:conf 0.9 |} . e:x a e:B {| e:conf 0.1 |} .")
    assert ask(kb, "e:A(X) @ { A | mo:SchemaAxiom(A) @ meta ; e:conf(A, _C) @ meta, _C > 0.5 }") == ["e:x"]
    assert kb.query("e:A(X) @ { A | mo:Axiom(A) @ meta }").status is Status.INCONSISTENT
    assert kb.query("mo:source(A, X) @ meta, e:A(X)").status is Status.INCONSISTENT
    assert "filter" in kb.why_not("e:B(e:x) @ { A | e:conf(A, 0.9) @ meta }").notes[0]


def test_an_inconsistent_metaview_spares_the_domain(make, ask):
    kb = make("e:x a e:A {| e:conf 1, 2 |} .", "e:conf a owl:FunctionalProperty .")
    found = kb.why("mo:Fact(A) @ meta")
    assert found.status is Status.INCONSISTENT
    assert "«e:A(e:x)»" in str(found)
    assert ask(kb, "e:A(X)") == ["e:x"]


@pytest.mark.parametrize(
    ("goal", "status", "rows"),
    [
        ("e:A(X) @ { A | e:by(A, e:s) @ meta }", "yes", 1),
        ("e:A(e:y) @ { A | e:by(A, e:s) @ meta }", "unknown", 0),
        ("(e:A(X), \\+ e:B(X)) @ { A | e:by(A, e:s) @ meta }", "unknown", 0),
        ("e:A(X), \\+ e:A(X) @ { A | e:by(A, e:s) @ meta }", "unknown", 0),
        ("e:A(X) @ { A | mo:Fact(A) @ meta, \\+ e:by(A, e:s) @ meta }", "unknown", 0),
    ],
)
def test_an_incomplete_level_never_gives_no(make, goal, status, rows):
    found = make("e:x a e:A {| e:by e:s |} . e:y a e:A . e:x a e:B .", UNREAD).query(goal)
    assert (found.status, len(found), found.complete) == (status, rows, False)
    assert found.gaps[0].place.source == "meta.ttl"


def test_unread_input_leaves_the_metaview_incomplete(make):
    assert make(UNREAD).query("mo:Rule(A) @ meta").status is Status.UNKNOWN


def test_the_metaview_follows_changes(make, ask):
    kb = make("e:x a e:A {| e:by e:s |} .")
    sources = "mo:source(_A, X) @ meta"
    assert ask(kb, sources) == ["e:x"]
    kb.add("e:A(e:y)")
    with kb.assuming(Text("<http://example.org/e#z> a <http://example.org/e#A> .", syntax="turtle")):
        assert ask(kb, sources) == ["e:x", "e:y", "e:z"]
    kb.retract("e:A(e:x)")
    assert ask(kb, sources) == ["e:y"]
    kb.reload()
    assert ask(kb, sources) == ["e:y"]
    assert ask(kb, "e:by(A, S) @ meta") == []


@pytest.mark.parametrize("address", ["<m.ttl>", '"m.ttl"', "<http://example.org/m>"])
def test_mo_import_brings_the_metalevel_ontology(tmp_path, ask, address):
    meta = tmp_path / "m.ttl"
    meta.write_text(
        "@prefix m: <http://example.org/m#> . <http://example.org/m> a owl:Ontology . m:s a m:Good ."
    )
    (tmp_path / "d.ttl").write_text(
        f"<http://example.org/d> a owl:Ontology ; <urn:metalogic:meta#import> {address} ."
    )
    with KnowledgeBase(tmp_path / "d.ttl") as kb:
        assert ask(kb, "m:Good(X)") == []
        assert ask(kb, "Good(X) @ meta") == ["m:s"]
        meta.write_text(meta.read_text() + " m:t a m:Good .")
        kb.reload()
        assert ask(kb, "Good(X) @ meta") == ["m:s", "m:t"]


def test_a_missing_metalevel_ontology_makes_only_the_metaview_unknown(make):
    kb = make("e:o mo:import <http://example.org/absent> .")
    assert "was not found" in kb.notices[0].cause
    assert [kb.query(goal).status for goal in ("e:A(X)", "e:A(X) @ meta")] == ["no", "unknown"]


def test_many_values_cross_between_levels(make, ask):
    kb = make("".join(f"e:x{n} e:v {n} {{| e:most {n // 2 * 2} |}} ." for n in range(500)))
    assert len(ask(kb, "(mo:source(_A, X), e:most(_A, _M)) @ meta, e:v(X, _V), _V > _M")) == 250


def test_why_shows_annotations_inside_a_filter(cars):
    proof = cars.why(f"a:LowConsCarModel(X) @ {FROM('a:Newstreet')}").proofs[0]
    (leaf,) = (step for step in proof.steps[0].walk() if step.origin == "MP")
    assert (leaf.fact, leaf.place.line) == ("a:cons(a:Polo, 4.9)", 8)
    assert dict(leaf.annotations) == {"a:origin": "a:Newstreet", "a:conf": "0.9"}
    assert [len(each) for each in proof.justifications] == [2]


def test_why_explains_each_part_of_a_join(cars):
    goal = "(mo:source(_A, X), a:conf(_A, _C)) @ meta, _C > 0.85, "
    goal += "(a:MazdaModel(X) ; a:cons(X, _) @ {B | mo:Fact(B) @ meta})"
    (proof,) = cars.why(goal).proofs
    facts = {step.fact for top in proof.steps for step in top.walk()}
    assert {"a:conf(«a:cons(a:Polo, 4.9)», 0.9)", "0.9 > 0.85", "a:cons(a:Polo, 4.9)"} <= facts


def test_why_not_goes_to_the_level_that_fails(cars):
    assert (
        "holds without the filter"
        in cars.why_not(f"a:LowConsCarModel(a:Polo) @ {FROM('a:Motorbox')}").notes[0]
    )
    found = cars.why_not("a:cons(X, 4.5), (mo:source(A, X), a:conf(A, C)) @ meta")
    assert "a:conf(«a:cons(a:Yaris, 4.5)»" in found.attempts[0].failed
    assert cars.why_not("a:MazdaModel(X), \\+ mo:source(_, X) @ meta").attempts[0].failed.startswith("\\+")


def test_a_knowledge_base_without_metaviews_imports_none_of_it(project):
    script = (
        "import sys, metalogic; kb = metalogic.KnowledgeBase('ontologies/family/family.ttl');"
        "kb.query('rdfs:label(X, \"a\"@en)');"
        "print([m for m in sys.modules if 'metaview' in m or '.levels' in m])"
    )
    assert subprocess.check_output([sys.executable, "-c", script], cwd=project, text=True) == "[]\n"


def test_the_commands_show_axioms_to_people_and_ids_to_programs(project, monkeypatch):
    monkeypatch.chdir(project / "tests/cases")

    def run(*arguments, **options):
        return commands.run(*arguments, "cars.ofn", "--meta", "cars-meta.ttl", **options).stdout

    goal = "(origin(A, _S), LowQualityIS(_S)) @ meta"
    assert "«a:cons(a:Mazda2, 5.3)»" in run("query", goal)
    assert run("query", goal, "--format", "tsv").startswith("A\n<urn:metalogic:axiom:")
    session = run("repl", input=f"{goal}.\nwhy.\n")
    assert "A = «a:cons(a:Mazda2, 5.3)»" in session
    assert "[AMP metaview]" in session


def test_a_view_is_computed_afresh_inside_a_filter(make, ask):
    domain = "e:x a e:A {| e:by e:s |} . e:x a e:B . e:y a e:A ."
    view = "CREATE CLASS VIEW e:V ON e:A MINUS e:B"
    goal = "e:V(X) @ { A | (mo:SchemaAxiom(A) ; e:by(A, e:s)) @ meta }"
    kb, partly_read = make(domain), make(domain, UNREAD)
    kb.add(view)
    partly_read.add(view)
    assert (ask(kb, "e:V(X)"), ask(kb, goal)) == (["e:y"], ["e:x"])
    assert partly_read.query(goal).status is Status.UNKNOWN
