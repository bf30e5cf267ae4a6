"""Goals and entailment, through the whole reasoner."""

import pytest

from metalogic import InputError, KnowledgeBase, Status, Text

PREFIXES = {"": "http://example.org/e#"}
ONTOLOGY = """
:Cat rdfs:subClassOf :Pet . :Dog rdfs:subClassOf :Pet ; owl:disjointWith :Cat . :Pet rdfs:subClassOf :Animal .
:owns owl:inverseOf :ownedBy . :near a owl:TransitiveProperty . :feeds owl:propertyChainAxiom (:near :owns) .
:tom a :Cat ; :age "03"^^xsd:int ; :name "Tom"@en . :rex a :Dog ; :age 7.50 . :kit a :Cat ; :age 1 .
:ann :owns :tom, :rex . :bob :near :ann .
"""


def turtle(text):
    return Text(text, prefixes=PREFIXES, syntax="turtle")


@pytest.fixture(scope="module")
def kb():
    with KnowledgeBase(turtle(ONTOLOGY), prefixes=PREFIXES) as kb:
        yield kb


def rows(kb, goal, **options):
    answers = kb.query(goal, **options)
    assert answers.complete
    assert answers.status is (Status.YES if answers.rows else Status.NO)
    return [" ".join(map(kb.show, row)) for row in answers.rows]


@pytest.mark.parametrize(
    ("goal", "expected"),
    [
        (":Pet(X)", [":kit", ":rex", ":tom"]),
        (":Pet(:tom)", [""]),
        (":Dog(:tom)", []),
        (":owns(X, _Y)", [":ann"]),
        (":Dog(X) ; :near(X, _)", [":bob", ":rex"]),
        (":Cat(X) ; :ownedBy(X, :ann)", [":kit", ":rex", ":tom"]),
        (":Dog(X) ; :near(Y, _)", [" :bob", ":rex "]),
        ("\\+ :ownedBy(X, _), :Pet(X)", [":kit"]),
        (":Pet(X), \\+ (:Dog(X) ; :age(X, 1))", [":tom"]),
        (":Pet(X), \\+ \\+ :Dog(X)", [":rex"]),
        ("neg :Dog(X)", [":kit", ":tom"]),
        ("neg :Dog(:ann)", []),
        ("\\+ :Dog(:ann)", [""]),
        ("_N > 2, :age(X, _N)", [":rex", ":tom"]),
        (":age(X, _N), _N =< 3.0", [":kit", ":tom"]),
        (":age(X, _N), _N =:= 3e0", [":tom"]),
        (":age(X, 3.0)", [":tom"]),
        (":age(X, _N), xsd:integer(_N)", [":kit", ":tom"]),
        (":name(X, _N), _N > 2", []),
        (":Cat(X), :Cat(Y), X \\= Y", [":kit :tom", ":tom :kit"]),
        ("owl:differentFrom(:tom, X)", [":rex"]),
        (":age(:kit, _N), swrlb:add(M, _N, 1)", ["2"]),
        ("P(:bob, :tom)", [":feeds"]),
        ("C(:rex)", [":Animal", ":Dog", ":Pet"]),
        ("(:owns some :Dog)(X)", [":ann"]),
        ("rdfs:subClassOf(:Cat, D)", [":Animal", ":Pet"]),
        ("rdfs:subClassOf(:Pet, :Cat)", []),
        ("owl:disjointWith(:Cat, D)", [":Dog"]),
        ("owl:inverseOf(:ownedBy, P)", [":owns"]),
        ("owl:transitive(P)", [":near"]),
        ("owl:propertyChainOf(P, [A, B]), A \\= B", [":feeds :near :owns"]),
        ("owl:sameAs(X, Y), X \\= Y", []),
        ("owl:sameAs(:tom, :tom), owl:Thing(:tom), rdfs:subClassOf(:Cat, :Cat)", [""]),
    ],
)
def test_answers(kb, goal, expected):
    assert rows(kb, goal) == expected


def test_all_keeps_tautologies(kb):
    assert rows(kb, "owl:sameAs(:tom, X)", all=True) == [":tom"]
    assert set(rows(kb, "rdfs:subClassOf(:Pet, X)", all=True)) == {":Pet", ":Animal", "owl:Thing"}


def test_literals_are_given_as_written(kb):
    xsd = "http://www.w3.org/2001/XMLSchema#"
    assert kb.query(":age(:tom, N)").rows == ((f'"03"^^<{xsd}int>',),)
    with kb.assuming(turtle(":age rdfs:subPropertyOf :number .")):
        assert kb.query(":number(:rex, N)").rows == ((f'"7.50"^^<{xsd}decimal>',),)


def test_a_limit_gives_the_first_answers(kb):
    assert kb.query(":Pet(X)", limit=2).rows == kb.query(":Pet(X)").rows[:2]


def test_the_order_does_not_depend_on_the_input_or_the_engine(kb):
    backwards = turtle("\n".join(reversed(ONTOLOGY.splitlines())))
    with KnowledgeBase(backwards, engine="vanilla") as other:
        assert other.query("P(X, Y)").rows == kb.query("P(X, Y)").rows


@pytest.mark.parametrize(
    ("goal", "word"),
    [
        ("X > 1", "X"),
        (":Pet(X), \\+ Z > 1", "Z"),
        ("swrlb:guess(1)", "guess"),
        ("swrlb:lessThan(1)", "arguments"),
        ("nope:Pet(X)", "nope"),
        (":Pet(X", "goal"),
    ],
)
def test_a_bad_goal_is_explained_and_does_no_harm(kb, goal, word):
    with pytest.raises(InputError, match=word):
        kb.query(goal)
    assert rows(kb, ":Dog(X)") == [":rex"]


@pytest.mark.parametrize(
    ("text", "goal", "expected"),
    [
        ("[] a owl:AllDisjointClasses ; owl:members (:A :B :C) .", "owl:disjointWith(:A, X)", [":B", ":C"]),
        (
            "[] a owl:AllDisjointProperties ; owl:members (:p :q :r) .",
            "owl:propertyDisjointWith(:p, X)",
            [":q", ":r"],
        ),
        (
            "[] a owl:AllDifferent ; owl:members (:x :y :z) . owl:Thing rdfs:subClassOf :T .",
            ":T(X), owl:differentFrom(:x, X)",
            [":y", ":z"],
        ),
        (":p a owl:ReflexiveProperty .", "P(:new, :new)", [":p"]),
        ("owl:Thing rdfs:subClassOf :T .", "C(:new)", [":T"]),
        ("owl:Thing rdfs:subClassOf :T .", "X = :new, :T(X)", [":new"]),
        ("", "P(:ownedBy, :owns)", ["owl:inverseOf"]),
        (":far owl:inverseOf :near .", "C(:far)", ["owl:TransitiveProperty"]),
        (
            ":A rdfs:subClassOf :B, :C . [ owl:intersectionOf (:B :C) ] rdfs:subClassOf :D .",
            "P(:A, :D)",
            ["rdfs:subClassOf"],
        ),
        ("", ":age(:tom, _U), :age(X, _V), owl:differentFrom(_U, _V)", [":kit", ":rex"]),
        ("", ":age(:kit, _V), T = xsd:integer, rdf:type(_V, T)", ["xsd:integer"]),
    ],
    ids=lambda value: value if "(" in value and not value.endswith(".") else "",
)
def test_an_open_goal_finds_what_its_ground_forms_prove(kb, text, goal, expected):
    with kb.assuming(turtle(text)):
        answers = kb.query(goal)
        found = [kb.show(value) for (value,) in answers.rows]
    assert set(found) <= set(expected)
    assert found == expected or not answers.complete


def test_a_data_value_is_not_an_individual(kb):
    text = ":d a owl:DatatypeProperty . :x :d 1, 2 . owl:Thing rdfs:subClassOf [ owl:oneOf (:x) ] ."
    with KnowledgeBase(turtle(text), prefixes=PREFIXES) as one:
        assert one.query("owl:functional(:d)").status in (Status.NO, Status.UNKNOWN)


@pytest.mark.parametrize(
    "facts", [":x a :K ; :k _:v . :y a :K ; :k _:v ; a :Y .", ":x a :K ; :k 1 . [] a :K, :Y ; :k 1 ."]
)
def test_a_key_applies_only_to_named_individuals(kb, facts):
    with kb.assuming(turtle(f":K owl:hasKey (:k) . {facts}")):
        # The RL rule for keys would say yes and the Direct Semantics no, so the answer names the key.
        answers = kb.query(":Y(:x)")
        assert answers.status is Status.UNKNOWN
        assert [gap.reason for gap in answers.gaps] == ["a key does not identify blank nodes"]


def functional(axioms):
    objects = ["p", "q", "r", "s", "inv", "sym", "asym", "fun"]
    declared = "".join(f"Declaration(ObjectProperty(:{name}))" for name in objects)
    declared += "".join(f"Declaration(DataProperty(:{name}))" for name in "def")
    return Text(f"Prefix(:=<{PREFIXES['']}>)\nOntology({declared}\n{axioms})")


PREMISES = """
SubClassOf(:A :B) EquivalentClasses(:B :B2) DisjointClasses(:B :C :D) DisjointUnion(:U :C :D)
SubObjectPropertyOf(:p :q) EquivalentObjectProperties(:q :r) TransitiveObjectProperty(:q)
InverseObjectProperties(:p :inv) ObjectPropertyDomain(:p :A) ObjectPropertyRange(:p :B)
SymmetricObjectProperty(:sym) ReflexiveObjectProperty(:sym) AsymmetricObjectProperty(:asym)
FunctionalObjectProperty(:fun) SubObjectPropertyOf(:s :fun) SubObjectPropertyOf(:s :asym)
SubDataPropertyOf(:d :e) FunctionalDataProperty(:e) DataPropertyRange(:e xsd:int) DataPropertyDomain(:e :A)
DataPropertyRange(:f xsd:string) HasKey(:B () (:e))
ObjectPropertyAssertion(:p :a :b) ObjectPropertyAssertion(:p :b :c) ClassAssertion(:C :z)
DataPropertyAssertion(:d :a "1"^^xsd:int) DataPropertyAssertion(:d :twin "01"^^xsd:int)
"""

# An axiom that follows, and one of the same kind that does not.
CONCLUSIONS = [
    ("SubClassOf(:A :B2)", "SubClassOf(:B :A)"),
    ("SubClassOf(:A ObjectAllValuesFrom(:p :B2))", "SubClassOf(:A ObjectAllValuesFrom(:q :C))"),
    ("EquivalentClasses(:B2 :B)", "EquivalentClasses(:A :B)"),
    ("DisjointClasses(:A :C :D)", "DisjointClasses(:A :B :D)"),
    ("DisjointUnion(:U :D :C)", "DisjointUnion(:U :A :B)"),
    ("SubObjectPropertyOf(ObjectInverseOf(:inv) :r)", "SubObjectPropertyOf(:r :p)"),
    (
        "SubObjectPropertyOf(ObjectPropertyChain(:p :p) :r)",
        "SubObjectPropertyOf(ObjectPropertyChain(:p :p) :p)",
    ),
    ("EquivalentObjectProperties(:r :q)", "EquivalentObjectProperties(:p :q)"),
    ("DisjointObjectProperties(:s ObjectInverseOf(:s))", "DisjointObjectProperties(:s :p)"),
    ("InverseObjectProperties(:inv :p)", "InverseObjectProperties(:inv :q)"),
    ("ObjectPropertyDomain(:inv :B)", "ObjectPropertyDomain(:inv :A)"),
    ("ObjectPropertyRange(:inv :A)", "ObjectPropertyRange(:q :B)"),
    ("FunctionalObjectProperty(:s)", "FunctionalObjectProperty(:p)"),
    ("InverseFunctionalObjectProperty(ObjectInverseOf(:s))", "InverseFunctionalObjectProperty(:s)"),
    ("ReflexiveObjectProperty(ObjectInverseOf(:sym))", "ReflexiveObjectProperty(:p)"),
    ("IrreflexiveObjectProperty(:s)", "IrreflexiveObjectProperty(:fun)"),
    ("SymmetricObjectProperty(ObjectInverseOf(:sym))", "SymmetricObjectProperty(:p)"),
    ("AsymmetricObjectProperty(:s)", "AsymmetricObjectProperty(:fun)"),
    ("TransitiveObjectProperty(:r)", "TransitiveObjectProperty(:p)"),
    ("SubDataPropertyOf(:d :e)", "SubDataPropertyOf(:e :d)"),
    ("EquivalentDataProperties(:d :d)", "EquivalentDataProperties(:d :e)"),
    ("DisjointDataProperties(:d :f)", "DisjointDataProperties(:d :e)"),
    ("DataPropertyDomain(:d :B)", "DataPropertyDomain(:f :B)"),
    ("DataPropertyRange(:d xsd:integer)", "DataPropertyRange(:d xsd:short)"),
    ("FunctionalDataProperty(:d)", "FunctionalDataProperty(:f)"),
    ("HasKey(:A () (:d))", "HasKey(:A () (:f))"),
    ("SameIndividual(:a :twin)", "SameIndividual(:a :b)"),
    ("DifferentIndividuals(:a :z)", "DifferentIndividuals(:a :b :z)"),
    ("ClassAssertion(ObjectSomeValuesFrom(:q :B) :a)", "ClassAssertion(:A :c)"),
    ("ObjectPropertyAssertion(:r :twin :c)", "ObjectPropertyAssertion(:p :a :c)"),
    ("NegativeObjectPropertyAssertion(:p :z :a)", "NegativeObjectPropertyAssertion(:p :c :a)"),
    ('DataPropertyAssertion(:e :a "1.0"^^xsd:decimal)', 'DataPropertyAssertion(:e :a "2"^^xsd:int)'),
    (
        'NegativeDataPropertyAssertion(:d :a "2"^^xsd:int)',
        'NegativeDataPropertyAssertion(:d :b "2"^^xsd:int)',
    ),
    ("ClassAssertion(:U _:x)", "ClassAssertion(:D _:x)"),
    (
        "ObjectPropertyAssertion(:p :a _:x) ObjectPropertyAssertion(:p _:x :c)",
        "ObjectPropertyAssertion(:p :a _:x) ClassAssertion(:C _:x)",
    ),
]


@pytest.fixture(scope="module")
def premises():
    with KnowledgeBase(functional(PREMISES)) as kb:
        yield kb


@pytest.mark.parametrize(("good", "bad"), CONCLUSIONS, ids=[good.split("(")[0] for good, _ in CONCLUSIONS])
def test_entails(premises, good, bad):
    assert premises.entails(functional(good)).status is Status.YES
    assert premises.entails(functional(f"{good} {bad}")).status is Status.NO
