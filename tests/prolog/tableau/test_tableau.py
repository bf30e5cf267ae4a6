"""Reasoning by cases: each construct, each kind of goal, the budget, and what `why` shows."""

# ruff: noqa: E501 (axioms are clearer on one line)

import io

import pytest

from metalogic import KnowledgeBase, Status, Text

E = "http://example.org/e#"
YES, NO, UNKNOWN, CLASH = Status.YES, Status.NO, Status.UNKNOWN, Status.INCONSISTENT
EITHER = "ClassAssertion(ObjectUnionOf(:A :B) :a)"


@pytest.fixture(scope="module", params=["compiled", "vanilla"])
def kb(request):
    with KnowledgeBase(engine=request.param, prefixes={"": E}) as kb:
        yield kb


def given(kb, axioms, rules=""):
    declared = "Declaration(DataProperty(:d)) Declaration(DataProperty(:e))"
    ontology = Text(f"Prefix(:=<{E}>) Ontology({declared} {axioms})")
    return kb.assuming(ontology, *([Text(rules, prefixes=kb.prefixes, syntax="rules")] if rules else []))


def between(low, high):
    return f'DatatypeRestriction(xsd:integer xsd:minInclusive "{low}"^^xsd:integer xsd:maxInclusive "{high}"^^xsd:integer)'


CASES = {
    "both branches": (f"{EITHER} SubClassOf(:A :C) SubClassOf(:B :C)", ":C(:a)", YES),
    "one branch": (f"{EITHER} SubClassOf(:A :C)", ":C(:a)", NO),
    "a negative fact": (f"{EITHER} DisjointClasses(:A :C) DisjointClasses(:B :C)", "neg :C(:a)", YES),
    "a relation": (
        f"{EITHER} SubClassOf(:A ObjectHasValue(:p :b)) SubClassOf(:B ObjectHasValue(:p :b))",
        ":p(:a, :b)",
        YES,
    ),
    "a relation through a chain": (
        f"{EITHER} SubClassOf(:A ObjectHasValue(:p :b)) SubClassOf(:B ObjectHasValue(:p :c))"
        " TransitiveObjectProperty(:p) ObjectPropertyAssertion(:p :b :z) ObjectPropertyAssertion(:p :c :z)",
        ":p(X, :z), X = :a",
        YES,
    ),
    "a universal on the left": (
        "SubClassOf(ObjectAllValuesFrom(:p :A) :C) ObjectPropertyRange(:p :A) ClassAssertion(:B :a)",
        ":C(:a)",
        YES,
    ),
    "counting": (
        "SubClassOf(:A ObjectMinCardinality(2 :p :B)) SubClassOf(:A ObjectMinCardinality(2 :p :C))"
        " DisjointClasses(:B :C) EquivalentClasses(:D ObjectMinCardinality(4 :p))",
        "rdfs:subClassOf(:A, :D)",
        YES,
    ),
    "counting, one too many": (
        "SubClassOf(:A ObjectMinCardinality(2 :p :B)) SubClassOf(:A ObjectMinCardinality(2 :p :C))"
        " EquivalentClasses(:D ObjectMinCardinality(3 :p))",
        "rdfs:subClassOf(:A, :D)",
        NO,
    ),
    "a nominal bounds the domain": (
        "SubClassOf(owl:Thing ObjectHasValue(:p :o)) ClassAssertion(ObjectMaxCardinality(2 ObjectInverseOf(:p)) :o)"
        " ClassAssertion(ObjectMinCardinality(3 :q) :a)",
        ":A(:a)",
        CLASH,
    ),
    "a witness outlives the merging of a name": (
        "EquivalentClasses(:A ObjectOneOf(:c :b :a)) DifferentIndividuals(:a :b) FunctionalObjectProperty(:p)"
        " ClassAssertion(ObjectOneOf(:a :b) :c) SubClassOf(:A ObjectSomeValuesFrom(:p ObjectOneOf(:a :b :z)))"
        " SubClassOf(:A ObjectSomeValuesFrom(ObjectInverseOf(:p) ObjectHasValue(ObjectInverseOf(:p) :c)))",
        ":B(:a)",
        CLASH,
    ),
    "many disjoint classes": (
        f"{EITHER} DisjointClasses(:A :B {' '.join(f':K{n}' for n in range(15))}) SubClassOf(:A :K14)",
        ":B(:a), \\+ :K0(:a)",
        YES,
    ),
    "an endless model": (
        "SubClassOf(:A ObjectSomeValuesFrom(:p ObjectUnionOf(:A :B))) SubClassOf(:B :A) ClassAssertion(:A :a)"
        " InverseFunctionalObjectProperty(:p)",
        ":B(:a)",
        NO,
    ),
    "too few data values": (f"ClassAssertion(DataMinCardinality(4 :d {between(1, 3)}) :a)", ":A(:a)", CLASH),
    "all the data values": ("ClassAssertion(DataMinCardinality(2 :d xsd:boolean) :a)", ":d(:a, true)", YES),
    "ranges that cover": (
        f"ClassAssertion(DataSomeValuesFrom(:d {between(1, 9)}) :a)"
        f" SubClassOf(DataSomeValuesFrom(:d {between(1, 5)}) :C) SubClassOf(DataSomeValuesFrom(:d {between(6, 9)}) :C)",
        ":C(:a)",
        YES,
    ),
    "a data range of a property": ("DataPropertyRange(:d xsd:byte)", "rdfs:range(:d, xsd:integer)", YES),
    "a key": (
        f"{EITHER} ClassAssertion(:C :b) SubClassOf(ObjectUnionOf(:A :B) ObjectUnionOf(:C :D)) SubClassOf(:D :C)"
        ' HasKey(:C () (:d)) DataPropertyAssertion(:d :a "k") DataPropertyAssertion(:d :b "k")',
        "owl:sameAs(:a, :b)",
        YES,
    ),
    "the top property": (
        "ClassAssertion(ObjectAllValuesFrom(owl:topObjectProperty :C) :a) ClassAssertion(:A :b)",
        ":C(:b)",
        YES,
    ),
    "an existential variable": (
        f"{EITHER} SubClassOf(:A ObjectSomeValuesFrom(:p :C)) SubClassOf(:B ObjectHasValue(:p :c)) ClassAssertion(:C :c)",
        ":p(:a, _Y), :C(_Y)",
        YES,
    ),
    "something or other": (
        "ClassAssertion(ObjectUnionOf(:C ObjectSomeValuesFrom(:p :C)) :a)",
        ":C(_)",
        YES,
    ),
    "an existential cycle": (
        f"{EITHER} ObjectPropertyAssertion(:p :a :b)",
        ":p(_X, _Y), :p(_Y, _X)",
        UNKNOWN,
    ),
    "a counted transitive property": (
        f"{EITHER} TransitiveObjectProperty(:p) SubClassOf(:A ObjectMaxCardinality(2 :p))",
        ":C(:a)",
        UNKNOWN,
    ),
    "negation as failure": (f"{EITHER} SubClassOf(:A :C) SubClassOf(:B :C)", "\\+ :C(:a)", NO),
}


@pytest.mark.parametrize("case", CASES)
def test_goal(kb, case):
    axioms, goal, status = CASES[case]
    with given(kb, axioms):
        assert kb.query(goal).status is status


@pytest.mark.parametrize(
    ("rules", "goal"),
    [
        (":A(?x) -> :C(?x)\n:B(?x) -> :C(?x)", ":C(:a)"),
        (":D(?x) ^ :d(?x, ?n) ^ swrlb:add(?m, ?n, 1) -> :e(?x, ?m)", ":e(:a, 2)"),
        (":D(?x) ^ ?p(?x, 1) -> ?p(:b, 1)", ":d(:b, 1)"),
    ],
)
def test_rules_see_what_cases_prove(kb, rules, goal):
    axioms = f'{EITHER} SubClassOf(:A :D) SubClassOf(:B :D) DataPropertyAssertion(:d :a "1"^^xsd:integer)'
    with given(kb, axioms, rules):
        assert kb.query(goal).status is YES


def pigeonholes():
    """Twelve pigeons do not fit in eleven holes. Said with classes alone, that takes very long to see."""
    seats = [[f":In{pigeon}_{hole}" for hole in range(11)] for pigeon in range(12)]
    axioms = [f"ClassAssertion(ObjectUnionOf({' '.join(row)}) :loft)" for row in seats]
    axioms += [f"DisjointClasses({' '.join(column)})" for column in zip(*seats, strict=True)]
    return " ".join([*axioms, *(f"ClassAssertion(:P :p{n})" for n in range(12)), "SubClassOf(:P :Bird)"])


def test_the_closure_is_written_when_the_budget_runs_out():
    out = io.BytesIO()
    with KnowledgeBase(prefixes={"": E}, limits={"case_seconds": 1}) as kb, given(kb, pigeonholes()):
        verdict = kb.materialize(out, inferred_only=True)
    assert (verdict.status, verdict.complete) == (YES, False)
    assert out.getvalue().count(f"#type> <{E}Bird> .".encode()) == 12


def test_the_answers_so_far_come_back_when_the_budget_runs_out():
    with KnowledgeBase(prefixes={"": E}) as kb, given(kb, pigeonholes()):
        answers = kb.query(":P(X)", timeout=1)
    assert (answers.status, answers.complete, len(answers)) == (YES, False, 12)
    assert "reasoning by cases did not finish" in answers.gaps[0].reason


def test_why_shows_the_cases_and_a_minimal_set(kb):
    with given(kb, f"{EITHER} SubClassOf(:A :C) SubClassOf(:B :C) SubClassOf(:C :D) ClassAssertion(:A :b)"):
        (proof,) = kb.why(":C(:a)").proofs
    assert [step.fact for step in proof.steps[0].premises] == [
        "(:A or :B)(:a)",
        "in the case that :A(:a)",
        "in the case that :B(:a)",
    ]
    assert sorted(cited.text for cited in proof.justifications[0]) == [
        "(:A or :B)(:a)",
        ":A SubClassOf :C",
        ":B SubClassOf :C",
    ]


def test_a_clash_by_counting_names_its_axioms(kb):
    with given(
        kb,
        "ClassAssertion(ObjectMinCardinality(3 :p) :a) SubClassOf(owl:Thing ObjectMaxCardinality(2 :p)) SubClassOf(:A :B)",
    ):
        (clash,) = kb.consistent().clashes
    assert sorted(clash.facts) == ["(:p min 3)(:a)", "owl:Thing SubClassOf :p max 2"]


def test_views_see_what_cases_prove(kb):
    axioms = f"{EITHER} SubClassOf(:A :C) SubClassOf(:B :C) ClassAssertion(:C :b) ClassAssertion(:D :c) ClassAssertion(:D :a)"
    with given(kb, axioms):
        kb.add("CREATE CLASS VIEW :NotC ON :D MINUS :C")
        kb.add("CREATE CLASS VIEW :NotE ON :C MINUS :E")
        found = [kb.query(goal) for goal in (":NotC(X)", ":NotE(X)")]
        assert [[kb.show(row[0]) for row in each.rows] for each in found] == [[":c"], [":a", ":b"]]
        assert all(each.complete for each in found)
