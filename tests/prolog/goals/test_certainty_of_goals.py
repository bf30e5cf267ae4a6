"""A verdict is yes or no only where nothing that is undecided could change it."""

from contextlib import contextmanager

import pytest

from metalogic import KnowledgeBase, Status, Text

E = "http://example.org/e#"
YES, NO, UNKNOWN = Status.YES, Status.NO, Status.UNKNOWN
CASES = """ClassAssertion(:K :a) ClassAssertion(ObjectUnionOf(:A :B) :a) SubClassOf(:A :G) SubClassOf(:B :G)
ClassAssertion(:K :b) ClassAssertion(:G :b) ClassAssertion(:K :c) DataPropertyAssertion(:n :a "3"^^xsd:int)"""
SCHEMA = """Declaration(ObjectProperty(:p)) Declaration(ObjectProperty(:q)) InverseObjectProperties(:p :q)
TransitiveObjectProperty(:q) SubClassOf(:K :U) SubClassOf(:K :W)
EquivalentClasses(:M ObjectIntersectionOf(:U :W))
DisjointClasses(:U :Z) ClassAssertion(:K :a) ClassAssertion(:Z :z) HasKey(:U (:p) ())
AnnotationAssertion(rdfs:seeAlso :note rdfs:subClassOf)
AnnotationAssertion(rdfs:seeAlso :note owl:differentFrom)
AnnotationAssertion(rdfs:seeAlso :note owl:TransitiveProperty)"""
VIEWS = "CREATE CLASS VIEW :V ON :K MINUS :G CREATE CLASS VIEW :W ON :K MINUS :V"


def functional(axioms):
    return Text(f"Prefix(:=<{E}>)\nOntology(\n{axioms})")


@contextmanager
def base(axioms, *more, **options):
    with KnowledgeBase(functional(axioms), *more, prefixes={"": E}, **options) as kb:
        yield kb


def outcome(kb, goal, **options):
    found = kb.query(goal, **options)
    return found.status, [" ".join(map(kb.show, row)) for row in found.rows if row], found.complete


@pytest.fixture(scope="module")
def starved():
    with base(CASES, limits={"case_concepts": 1}) as kb:
        yield kb


@pytest.fixture(scope="module")
def cases():
    with base(CASES) as kb:
        yield kb


@pytest.fixture(scope="module")
def schema():
    with base(SCHEMA) as kb:
        yield kb


@pytest.mark.parametrize(
    ("goal", "expected"),
    [
        (r"\+ (:G(:a), :n(:a, _))", (UNKNOWN, [], False)),
        (r"\+ \+ (:G(:a), :n(:a, _))", (UNKNOWN, [], False)),
        (r"\+ :G(:b)", (NO, [], True)),
        (r"\+ \+ :G(:b)", (YES, [], True)),
        (r":G(:a), \+ :K(:a)", (NO, [], True)),
        (r"\+ (:G(:a), 1 > 2)", (YES, [], True)),
        (r":K(X), \+ (:G(X), :n(X, _))", (UNKNOWN, [], False)),
        (r":K(X), (\+ :G(X) ; :n(X, 3))", (YES, [":a"], False)),
        (r":n(X, _N), \+ _N > 5", (YES, [":a"], False)),
        (r":K(_X), (\+ :G(_X) ; :G(_X))", (YES, [], True)),
        (r"(\+ (:G(:a), :n(:a, _))) @ { A | mo:Axiom(A) @ meta }", (UNKNOWN, [], False)),
    ],
)
def test_negation_swaps_the_bounds(starved, goal, expected):
    assert outcome(starved, goal) == expected


def test_a_view_subtracts_only_what_is_decided(starved, cases):
    with starved.assuming(Text(VIEWS, syntax="views")), cases.assuming(Text(VIEWS, syntax="views")):
        assert outcome(cases, ":V(X)") == (YES, [":c"], True)
        assert outcome(cases, ":W(X)") == (YES, [":a", ":b"], True)
        for goal in (":V(:a)", ":V(X)", r"\+ :W(:a)"):
            assert outcome(starved, goal) == (UNKNOWN, [], False)
        assert outcome(starved, ":K(:a)") == (YES, [], True)


def test_a_missing_import_leaves_every_absence_undecided(tmp_path):
    with base(
        f"Import(<{(tmp_path / 'missing.ofn').as_uri()}>) ClassAssertion(:K :a) ClassAssertion(:G :b)"
    ) as kb:
        assert outcome(kb, r"\+ :G(:a)") == (UNKNOWN, [], False)
        assert outcome(kb, r"\+ :K(:a)") == (NO, [], True)
        with kb.assuming(Text(VIEWS, syntax="views")):
            assert outcome(kb, ":V(:a)") == (UNKNOWN, [], False)


def test_a_gap_outside_the_module_leaves_an_absence_decided():
    with base("ClassAssertion(:K :a) ClassAssertion(:G :b)") as kb:
        kb.add(":Unused(?x) ^ mo:unheardOf(?x, ?x, ?x) -> :Other(?x)")
        assert outcome(kb, r":K(X), \+ :G(X)") == (YES, [":a"], True)
        with kb.assuming(Text(VIEWS, syntax="views")):
            assert outcome(kb, ":V(X)") == (YES, [":a"], True)


@pytest.mark.parametrize(
    ("goal", "expected"),
    [
        (":A(:a) ; :B(:a)", (UNKNOWN, [], False)),
        (r"\+ (:A(:a) ; :B(:a))", (UNKNOWN, [], False)),
        (":A(:c) ; :B(:c)", (NO, [], True)),
        (":A(:c) ; neg :A(:c)", (UNKNOWN, [], False)),
        (":A(:c) ; neg :B(:c)", (NO, [], True)),
        (":A(X) ; :B(X)", (UNKNOWN, [], False)),
        (r":K(X), \+ (:G(X) ; :A(X))", (YES, [":c"], True)),
        (r"(:A(X) ; :B(X) ; :K(X), X \= :a), \+ :G(X)", (YES, [":c"], False)),
    ],
)
def test_a_disjunction_is_open_just_where_it_may_hold_as_a_whole(cases, goal, expected):
    assert outcome(cases, goal) == expected


def test_a_disjunction_over_a_value_that_is_not_given_is_open():
    with base("ClassAssertion(DataSomeValuesFrom(:d xsd:boolean) :a) Declaration(Class(:A))") as kb:
        assert kb.query(":d(:a, true) ; :d(:a, false)").status is UNKNOWN
        assert kb.query(":d(:a, true) ; :d(:a, 1)").status is NO
        assert kb.query(":A(:a) ; (not :A)(:a)").status is UNKNOWN


@pytest.mark.parametrize(
    ("goal", "expected"),
    [
        ("P(:K, :M), P = rdfs:subClassOf", ["rdfs:subClassOf"]),
        ("P(:K, :M), rdfs:seeAlso(:note, P)", ["rdfs:subClassOf"]),
        ("P(:a, X), rdfs:seeAlso(:note, P)", ["owl:differentFrom :z"]),
        ("C(:p), C = owl:TransitiveProperty", ["owl:TransitiveProperty"]),
        ("rdfs:seeAlso(:note, C), C(X)", ["owl:TransitiveProperty :p", "owl:TransitiveProperty :q"]),
        ("P(:a, :z), P = owl:differentFrom", ["owl:differentFrom"]),
        ("P(:K, :Z)", ["owl:disjointWith"]),
        ("C(:a), C = owl:Thing", ["owl:Thing"]),
        ("rdfs:subClassOf(:Z, D), (D = :Z ; D = :K)", [":Z"]),
    ],
)
def test_binding_loses_no_answer(schema, goal, expected):
    assert outcome(schema, goal) == (YES, expected, True)


@pytest.mark.parametrize("goal", ["P(:a, X)", "P(X, :z)", "owl:hasKey(C, L)", "C(X)"])
def test_a_pattern_that_is_matched_in_part_says_so(schema, goal):
    found = schema.query(goal)
    assert found.status is YES
    assert "does not list every" in found.notes[0]


def test_a_difference_that_is_not_stated_is_a_hidden_row(schema):
    assert outcome(schema, "P(:a, :z)") == (YES, [], True)
    assert "owl:differentFrom" in [schema.show(name) for (name,) in schema.query("P(:a, :z)", all=True).rows]


def test_what_is_not_listed_is_not_denied(schema):
    assert outcome(schema, "P(X, :z)") == (YES, [], True)
    assert outcome(schema, r"\+ _P(_, :z)") == (NO, [], True)
    assert outcome(schema, "owl:hasKey(:K, L)") == (YES, [], True)


@pytest.mark.parametrize(
    "goal", ["rdfs:subClassOf(:Z, D)", "owl:sameAs(:a, X)", "owl:sameAs(:a, X) @ { A | mo:Axiom(A) @ meta }"]
)
def test_hidden_rows_count_for_the_status(schema, goal):
    found = schema.query(goal)
    assert (found.status, found.rows) == (YES, ())
    assert any("--all" in note for note in found.notes)
    assert schema.query(goal, all=True).rows


ALL = "@ { A | mo:Axiom(A) @ meta }"


@pytest.mark.parametrize(
    ("goal", "expected"),
    [
        (r":K(X), (\+ :A(X) ; :B(X))", [":b", ":c", ":d", ":e"]),
        (r"(\+ :A(X) ; :B(X)), :K(X)", [":b", ":c", ":d", ":e"]),
        (r":K(X), (\+ \+ :A(X) ; :Z(X))", [":a", ":b"]),
        (r":K(X), (:Z(X) ; :A(:a), (\+ :A(X) ; :Z(X)))", [":c", ":d", ":e"]),
        (r"(\+ :A(X) ; :Z(X)), (\+ :K(X) ; :B(X))", [":c"]),
        (r"(:K(X), \+ :A(X) ; :Z(X)), X \= :c", [":d", ":e"]),
        (rf":K(X), (\+ :A(X) ; :B(X) {ALL})", [":b", ":c", ":d", ":e"]),
        (rf"(\+ :A(X) ; :B(X) {ALL}), :K(X) {ALL}", [":b", ":c", ":d", ":e"]),
        (rf"(\+ (:A(X) {ALL}) ; :B(X)), :K(X)", [":b", ":c", ":d", ":e"]),
    ],
)
def test_a_negation_inside_a_disjunction_waits_for_its_values(goal, expected):
    members = {"K": "abcde", "A": "ab", "B": "bc"}
    facts = (f"ClassAssertion(:{name} :{each})" for name in members for each in members[name])
    with base(f"Declaration(Class(:Z)) {' '.join(facts)}") as kb:
        assert outcome(kb, goal) == (YES, expected, True)


def test_open_subproperties_know_of_arbitrary_data_values():
    one = '"1"^^xsd:integer'
    axioms = f"""Declaration(DataProperty(:d)) Declaration(DataProperty(:e))
    DataPropertyRange(:d DataOneOf({one}))
    DataPropertyDomain(:d DataHasValue(:e {one}))"""
    with base(axioms) as kb:
        assert outcome(kb, "rdfs:subPropertyOf(P, Q)") == (YES, [":d :e"], True)
        assert outcome(kb, "rdfs:subPropertyOf(P, :e)") == (YES, [":d"], True)


PARTS = """Declaration(ObjectProperty(:partOf)) TransitiveObjectProperty(:partOf)
SubClassOf(:Nucleus :Organelle)
SubClassOf(:Plasm ObjectSomeValuesFrom(:partOf :Lumen))
SubClassOf(:Lumen ObjectSomeValuesFrom(:partOf :Nucleus))
ClassAssertion(:Lumen :x)"""
SOME = "owl:onProperty(_R, :partOf), owl:someValuesFrom(_R, D)"


@pytest.mark.parametrize("others", [0, 60])
def test_an_expression_with_a_variable_gives_every_named_filler(others):
    with base(PARTS + "".join(f"SubClassOf(:Other{n} :Plasm)" for n in range(others))) as kb:
        named = lambda goal: set(outcome(kb, goal)[1]) - {"owl:Thing"}  # noqa: E731
        assert named(f"rdfs:subClassOf(:Plasm, _R), {SOME}") == {":Lumen", ":Nucleus", ":Organelle"}
        assert named(f"rdf:type(:x, _R), {SOME}") == {":Nucleus", ":Organelle"}
        assert kb.query(f"rdfs:subClassOf(C, _R), {SOME}").complete is (others == 0)
        found = kb.sparql(
            "SELECT ?d { :Plasm rdfs:subClassOf [ owl:onProperty :partOf ; owl:someValuesFrom ?d ] }"
        )
        assert {kb.show(value) for (value,) in found.rows} >= {":Lumen", ":Nucleus", ":Organelle"}
