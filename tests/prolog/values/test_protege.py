"""The built-ins of Protégé's rule tab, through goals and rules."""

import subprocess

import pytest

from metalogic import KnowledgeBase, Status, Text

PREFIXES = {"": "http://e.org/#"}
FACTS = """
:a a :Ev ; :w 8 ; :h 2 ; :at "2030-03-04T10:00:00"^^xsd:dateTime .
:b a :Ev ; :at "2030-03-04"^^xsd:date .
"""
RULES = """
:at(?a, ?s) ^ :at(?b, ?t) ^ temporal:before(?s, ?t, temporal:Hours) -> :Early(?a)
:w(?a, ?w) ^ :h(?a, ?h) ^ swrlm:eval(?r, "w / (h * h)", ?h, ?w) -> :ratio(?a, ?r)
:Ev(?a) ^ swrlx:makeOWLThing(?n, ?a) ^ swrlx:makeOWLThing(?m, ?a) -> :about(?n, ?a) ^ :of(?m, ?a)
"""


def opened(facts=FACTS, rules=RULES, **options):
    sources = Text(facts, "facts.ttl", PREFIXES), Text(rules, "own.rules", syntax="rules")
    return KnowledgeBase(*sources, prefixes=PREFIXES, **options)


@pytest.fixture(scope="module")
def kb():
    with opened() as base:
        yield base


@pytest.mark.parametrize(
    ("goal", "status"),
    [
        ('temporal:before("2020-01-01T09", "2020-01-01T10:30")', "yes"),
        ('temporal:before("2020-01-01T09", "2020-01-01T10:30", "Days")', "no"),
        ('temporal:notBefore("2020-01-01T09", "2020-01-01T10:30", temporal:Days)', "yes"),
        ('temporal:notBefore("soon", "2020")', "no"),
        ('temporal:equals("2020-01-01T12:00:00+02:00", "2020-01-01T10:00:00Z")', "yes"),
        ('temporal:after("now", "2020")', "yes"),
        ('temporal:meets("2020-01-31", "2020-02-01", "days")', "yes"),
        ('temporal:metBy("2020-01-31", "2020-02-01", "days")', "no"),
        ('temporal:during("2020-06", "2020", "2021")', "yes"),
        ('temporal:during("2022-06", "2020", "2021", "months")', "no"),
        ('temporal:starts("2020", "2020", "2021"), temporal:finishes("2021", "2020", "2021")', "yes"),
        (
            'temporal:intersects("2020-06", "2020", "2021"), temporal:notIntersects("2019", "2020", "2021")',
            "yes",
        ),
        ('temporal:duration(29, "2020-03-01", "2020-02-01", "Days")', "yes"),
        ('temporal:duration(1, "2020-12-31", "2021-01-01", "Years")', "yes"),
        ('temporal:durationLessThan(28, "2020-02-01", "2020-03-01", "Days")', "yes"),
        ('temporal:durationGreaterThan(28, "2020-02-01", "2020-03-01", "Days")', "no"),
        ('temporal:add("2020-02-29T00:00:00"^^xsd:dateTime, "2020-01-31", 1, "Months")', "yes"),
        ('temporal:duration(_, "2020", "2021", "Weeks")', "unknown"),
        ("swrlm:sqrt(3, 9), swrlm:log(0, 1)", "yes"),
        ("swrlm:sqrt(_, -1)", "no"),
        ('swrlm:eval(-7, "-2^2 + 7 % 4 - 2 * (1 + 2)")', "yes"),
        ('swrlm:eval(512, "2^3^2"), swrlm:eval(2, "log(1e2)"), swrlm:eval(4, "16 / 2 / 2")', "yes"),
        ('X = 3, swrlm:eval(6, "if(X > 2 && !(X == 4), 2X, 0)", X)', "yes"),
        ('swrlm:eval(_R, "2 * pi"), _R > 6.28, _R < 6.29', "yes"),
        ('swrlm:eval(_, "1 +")', "unknown"),
        ('swrlm:eval(_, "q + 1")', "unknown"),
        ('swrlm:eval(_, "halt(1)")', "unknown"),
        (":Early(:b), \\+ :Early(:a), :ratio(:a, _R), _R =:= 2", "yes"),
    ],
)
def test_goals(kb, goal, status):
    answers = kb.query(goal)
    assert (answers.status, answers.warnings) == (status, ())


def test_the_rules_raise_no_warning_and_have_proofs(kb):
    assert kb.notices == []
    assert 'swrlm:eval("2.0"^^xsd:double, "w / (h * h)", ["h", 2], ["w", 8])' in str(kb.why(":ratio(:a, R)"))
    assert kb.why(":about(N, :a)").proofs[0].justifications


def test_a_formula_takes_bindings(kb):
    assert kb.query('swrlm:eval(?r, "a - b", ?b, ?a)', {"a": 5, "b": 1})[0]["r"].value == 4


def test_each_atom_makes_its_own_things_and_always_the_same(kb):
    goal = ":about(N, X), :of(M, X)"
    rows = kb.query(goal).rows
    assert len({each for made, _, other in rows for each in (made, other)}) == 4
    with opened(engine="vanilla") as other:
        assert other.query(goal).rows == rows


@pytest.mark.parametrize("engine", ["compiled", "vanilla"])
def test_equal_names_lose_no_thing_unannounced(kb, engine):
    with opened(f"{FACTS} :a owl:sameAs :b .", engine=engine) as base:
        found, every = base.query(":about(N, _X)"), kb.query(":about(N, _X)").rows
        assert set() < set(found.rows) <= set(every)
        assert found.rows == every or not found.complete


def test_things_are_made_by_cases_too():
    facts = ":a a [ owl:unionOf (:P :Q) ] . :P rdfs:subClassOf :Ev . :Q rdfs:subClassOf :Ev ."
    with opened(facts, f"{RULES}:about(?n, ?a) -> :Noted(?a)") as base:
        assert base.query(":Noted(:a)").status is Status.YES
        assert len(base.query(":about(N, :a)")) == 1


def test_endless_making_meets_a_limit():
    with opened(
        rules=":Ev(?a) ^ swrlx:makeOWLThing(?n, ?a) -> :Ev(?n)", limits={"computed_values": 50}
    ) as base:
        answers = base.query(":Ev(X)")
        assert not answers.complete
        assert "computed_values" in answers.gaps[0].reason


@pytest.mark.parametrize("namespace", ["owl:", ":", "swrlb:"])
def test_equality_saved_as_a_builtin(namespace):
    rule = """Prefix(:=<http://e.org/#>) Prefix(swrlb:=<http://www.w3.org/2003/11/swrlb#>) Ontology(
    Import(<http://swrl.stanford.edu/ontologies/3.3/swrla.owl>)
    ClassAssertion(:A :a) ClassAssertion(:C :b) ClassAssertion(:A :c) DifferentIndividuals(:a :b)
    DLSafeRule(Body(ClassAtom(:A Variable(:x)) ClassAtom(:C Variable(:y))
        BuiltInAtom(NSdifferentFrom Variable(:x) Variable(:y))) Head(ClassAtom(:B Variable(:x)))))"""
    with KnowledgeBase(Text(rule.replace("NS", namespace), "rule.ofn", syntax="functional")) as base:
        answers = base.query(":B(X)")
        assert ([base.show(row[0]) for row in answers.rows], answers.complete) == ([":a"], True)


def test_a_saved_program_runs_them(kb, tmp_path):
    kb.translate(path := tmp_path / "saved.pl")
    goal = "forall(member(P, ['Early'(_), ratio(_, _), about(_, _)]), demo('':P)), write(done)"
    result = subprocess.run(["swipl", "-q", "-g", goal, "-t", "halt", path], capture_output=True, text=True)
    assert (result.stdout, result.stderr) == ("done", "")
    with KnowledgeBase(path) as again:
        assert again.query(":about(N, X)").rows == kb.query(":about(N, X)").rows
