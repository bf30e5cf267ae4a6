"""Keys and rules over data values that are not given; the top properties in questions; puns."""

# ruff: noqa: E501 (axioms are clearer on one line)

import pytest

from metalogic import KnowledgeBase, Status, Text

E = "http://example.org/e#"
YES, NO, UNKNOWN, CLASH = Status.YES, Status.NO, Status.UNKNOWN, Status.INCONSISTENT
TOP = "owl:topObjectProperty"


@pytest.fixture(scope="module", params=["compiled", "vanilla"])
def kb(request):
    with KnowledgeBase(engine=request.param, prefixes={"": E}) as kb:
        yield kb


def functional(axioms):
    return Text(
        f"Prefix(:=<{E}>) Ontology(Declaration(DataProperty(:d)) Declaration(DataProperty(:e)) {axioms})"
    )


def between(low, high):
    return f'DatatypeRestriction(xsd:integer xsd:minInclusive "{low}"^^xsd:integer xsd:maxInclusive "{high}"^^xsd:integer)'


def some(values, name=":a", by=":d"):
    return f"ClassAssertion(DataSomeValuesFrom({by} {values}) {name})"


def keyed(values, count, needs="DataSomeValuesFrom("):
    names = [f":i{n}" for n in range(count)]
    members = " ".join(f"ClassAssertion(:K {name})" for name in names)
    return f"HasKey(:K () (:d)) SubClassOf(:K {needs}:d {values})) {members} DifferentIndividuals({' '.join(names)})"


def beyond(facet, bound, conclusion):
    values = f'DatatypeRestriction(xsd:integer xsd:{facet}Exclusive "{bound}"^^xsd:integer)'
    return f"SubClassOf(DataSomeValuesFrom(:d {values}) {conclusion})"


KEYS = {
    "ranges that leave two values": (f"{keyed('xsd:integer', 3)} {beyond('max', 1, 'owl:Nothing')} {beyond('min', 2, 'owl:Nothing')}", ":K(:i0)", CLASH),
    "three keys and two booleans": (keyed("xsd:boolean", 3), ":K(:i0)", CLASH),
    "as many values as members": (keyed(between(1, 12), 12), ":d(:i0, 1)", NO),
    "values to spare": (keyed("xsd:string", 30), ":A(:i0)", NO),
    "the value that is left": (f'{keyed("xsd:boolean", 2)} DataPropertyAssertion(:d :i0 "true"^^xsd:boolean)', ":d(:i1, V)", YES),
    "counted values that must overlap": (keyed(between(1, 4), 2, "DataMinCardinality(4 "), ":K(:i0)", CLASH),
    "counted values that need not": (keyed(between(1, 8), 2, "DataMinCardinality(4 "), ":A(:i0)", NO),
    "one of two is the same": (
        f"{keyed('xsd:boolean', 2)} ClassAssertion(:K :c) ClassAssertion(:A :i0) ClassAssertion(:A :i1)",
        ":A(:c)",
        YES,
    ),
    "a key above the property": (
        keyed("xsd:boolean", 3).replace("HasKey(:K () (:d))", "") + " HasKey(owl:Thing () (:e)) SubDataPropertyOf(:d :e)",
        ":K(:i0)",
        CLASH,
    ),
}  # fmt: skip


@pytest.mark.parametrize("case", KEYS)
def test_key(kb, case):
    axioms, goal, status = KEYS[case]
    with kb.assuming(functional(axioms)):
        assert kb.query(goal).status is status


NOT_FALSE = 'NegativeDataPropertyAssertion(:d :a "false"^^xsd:boolean)'
ADULT = ":d(?x, ?n) ^ swrlb:greaterThan(?n, 17) -> :C(?x)"
DOUBLED = ":d(?x, ?n) ^ swrlb:multiply(?m, ?n, 2) ^ swrlb:greaterThan(?m, 5) -> :C(?x)"
PASSED = ":p(?x, ?y) ^ :d(?x, ?v) -> :d(?y, ?v)"
LINKED = f"{some('xsd:integer')} ObjectPropertyAssertion(:p :a :b)"
RULES = {
    "any value": (some("xsd:string"), ":d(?x, ?n) -> :C(?x)", ":C(:a)", YES),
    "a forced value": (f"{some('xsd:boolean')} {NOT_FALSE}", ":d(?x, true) -> :C(?x)", ":C(:a)", YES),
    "a value that is not forced": (some("xsd:boolean"), ":d(?x, true) -> :C(?x)", ":C(:a)", NO),
    "either value": (some("xsd:boolean"), ":d(?x, true) -> :C(?x)\n:d(?x, false) -> :C(?x)", ":C(:a)", YES),
    "a data range": (some("xsd:int"), ":d(?x, ?n) ^ xsd:decimal(?n) -> :C(?x)", ":C(:a)", YES),
    "a data range in the head": (some("xsd:int"), ":d(?x, ?n) -> xsd:string(?n)", ":C(:a)", CLASH),
    "a comparison that must hold": (some(between(18, 10**9)), ADULT, ":C(:a)", YES),
    "a comparison that may fail": (some(between(17, 10**9)), ADULT, ":C(:a)", NO),
    "comparisons that cover": (some("xsd:decimal"), f"{ADULT}\n:d(?x, ?n) ^ swrlb:greaterThan(18, ?n) -> :C(?x)", ":C(:a)", YES),
    "NaN escapes both": (some("xsd:double"), f"{ADULT}\n:d(?x, ?n) ^ swrlb:greaterThan(18, ?n) -> :C(?x)", ":C(:a)", NO),
    "arithmetic on each of a few": (some(between(3, 40)), DOUBLED, ":C(:a)", YES),
    "arithmetic that a sample escapes": (some("xsd:integer"), DOUBLED, ":C(:a)", NO),
    "arithmetic on too many": (some(between(3, 10**9)), DOUBLED, ":C(:a)", UNKNOWN),
    "a value joins itself": (f"{some('xsd:string')} SubDataPropertyOf(:d :e)", ":d(?x, ?v) ^ :e(?x, ?v) -> :C(?x)", ":C(:a)", YES),
    "two values need not join": (f"{some('xsd:boolean')} {some('xsd:boolean', by=':e')}", ":d(?x, ?v) ^ :e(?x, ?v) -> :C(?x)", ":C(:a)", NO),
    "a value is passed on": (LINKED, PASSED, "(:d some xsd:integer)(:b)", YES),
    "and is the same value": (f"{LINKED} HasKey(owl:Thing () (:d))", PASSED, "owl:sameAs(:a, :b)", YES),
    "and is learnt from there": (f'{LINKED} FunctionalDataProperty(:d) DataPropertyAssertion(:d :b "4"^^xsd:integer)', PASSED, ":d(:a, 4)", YES),
    "and must fit there": (f"{LINKED} ClassAssertion(DataAllValuesFrom(:d xsd:string) :b)", PASSED, ":C(:a)", CLASH),
    "but not from an unnamed individual": ("ClassAssertion(ObjectSomeValuesFrom(:p DataSomeValuesFrom(:d xsd:int)) :a)", ":p(?x, ?y) ^ :d(?y, ?v) -> :C(?x)", ":C(:a)", NO),
    "the top property": ("ClassAssertion(:A :a) ClassAssertion(:B :b)", f":A(?x) ^ {TOP}(?x, ?y) -> :C(?y)", ":C(:b)", YES),
}  # fmt: skip


@pytest.mark.parametrize("case", RULES)
def test_rule(kb, case):
    axioms, rules, goal, status = RULES[case]
    with kb.assuming(functional(axioms), Text(rules, prefixes=kb.prefixes, syntax="rules")):
        assert kb.query(goal).status is status


BY_CASES = "SubClassOf(:A ObjectUnionOf(:B :C)) SubClassOf(:B :D) SubClassOf(:C :D)"
ALL, ONE = "SubClassOf(owl:Thing :A)", "SubClassOf(owl:Thing ObjectOneOf(:o))"
TRUTHS = 'SubClassOf(DataHasValue(:d "true"^^xsd:boolean) ObjectOneOf(:t)) SubClassOf(DataHasValue(:d "false"^^xsd:boolean) ObjectOneOf(:f))'
ENTAILMENTS = [
    (f"{some('xsd:integer')} {beyond('max', 1, ':C')} {beyond('min', 1, ':C')} " 'SubClassOf(DataHasValue(:d "1"^^xsd:integer) :C)', "ClassAssertion(:C :a)", YES),
    (f"ClassAssertion(DataMinCardinality(2 :d {between(1, 3)}) :a) {beyond('min', 1, ':C')}", "ClassAssertion(:C :a)", YES),
    (f"{BY_CASES} HasKey(:D () (:d))", "HasKey(:A () (:d))", YES),
    (f"{BY_CASES} HasKey(:B () (:d))", "HasKey(:A () (:d))", NO),
    (f"{BY_CASES} HasKey(:D (:p) ()) TransitiveObjectProperty(:p)", "HasKey(:A (:p) ())", YES),
    (f"DataPropertyRange(:d xsd:boolean) {TRUTHS}", "HasKey(:A () (:d))", YES),
    (f"{ONE} {BY_CASES} SubDataPropertyOf(:d :e) FunctionalDataProperty(:d)", "DataPropertyDomain(:d DataSomeValuesFrom(:e rdfs:Literal))", YES),
    (f"{ONE} DataPropertyRange(:d xsd:boolean) ClassAssertion(DataMinCardinality(2 :e xsd:boolean) :o)", "SubDataPropertyOf(:d :e)", YES),
    (ALL, f"ObjectPropertyDomain({TOP} :A)", YES),
    (ALL, f"ObjectPropertyRange({TOP} :A)", YES),
    (ALL, f"ObjectPropertyRange({TOP} :B)", NO),
    (f"{ALL} {BY_CASES}", f"ObjectPropertyRange({TOP} :D)", YES),
    (ALL, "DataPropertyDomain(owl:topDataProperty :A)", YES),
    (f"{ALL} {BY_CASES}", "DataPropertyDomain(owl:topDataProperty :D)", YES),
    (ALL, "DataPropertyRange(owl:topDataProperty rdfs:Literal)", YES),
    (ALL, "DataPropertyRange(owl:topDataProperty xsd:int)", NO),
    (ONE, "FunctionalDataProperty(owl:topDataProperty)", NO),
    (ONE, f"FunctionalObjectProperty({TOP})", YES),
    (ALL, f"FunctionalObjectProperty({TOP})", NO),
    (f"{ONE} ObjectPropertyAssertion(:p :o :o)", f"EquivalentObjectProperties({TOP} :p)", YES),
    (f"{ONE} ObjectPropertyAssertion(:p :o :o)", f"SubObjectPropertyOf({TOP} :q)", NO),
    (BY_CASES, f"SymmetricObjectProperty({TOP}) TransitiveObjectProperty({TOP}) ReflexiveObjectProperty({TOP})", YES),
    (BY_CASES, f"InverseObjectProperties({TOP} {TOP}) SubObjectPropertyOf(ObjectInverseOf(:p) {TOP})", YES),
    ("ClassAssertion(:A :a) ClassAssertion(:B :b)", f"ClassAssertion(ObjectSomeValuesFrom({TOP} :A) :b)", YES),
    (ALL, f"SubObjectPropertyOf(ObjectPropertyChain(:p {TOP}) :p)", NO),
    (f"{ALL} HasKey(:A ({TOP}) ()) ClassAssertion(:B :a) ClassAssertion(:C :b)", "SameIndividual(:a :b)", YES),
    (f"EquivalentObjectProperties(:p {TOP}) ClassAssertion(:A :a) ClassAssertion(:B :b)", "ObjectPropertyAssertion(:p :a :b)", YES),
]  # fmt: skip


@pytest.mark.parametrize(("premises", "conclusion", "status"), ENTAILMENTS)
def test_entailment(kb, premises, conclusion, status):
    with kb.assuming(functional(premises)):
        assert kb.entails(functional(conclusion)).status is status


ONE_OF = "ClassAssertion(ObjectOneOf(:B :C) :A)"
COUNTED = (
    "ClassAssertion(ObjectMaxCardinality(2 :r) :s) DifferentIndividuals(:B :C) ObjectPropertyAssertion(:r :s :A)"
    " ObjectPropertyAssertion(:r :s :B) ObjectPropertyAssertion(:r :s :C)"
)
PUNS = {
    "members": (f"Declaration(Class(:A)) {ONE_OF} ClassAssertion(:B :x) ClassAssertion(:C :x)", ":A(:x)", YES),
    "members of one only": (f"Declaration(Class(:A)) Declaration(Class(:C)) {ONE_OF} ClassAssertion(:B :x)", ":A(:x)", NO),
    "a name that is no class elsewhere": (f"{ONE_OF} ClassAssertion(:B :x) ClassAssertion(:C :x)", ":A(:x)", YES),
    "superclasses": (f"Declaration(Class(:A)) {COUNTED} SubClassOf(:B :D) SubClassOf(:C :D)", "rdfs:subClassOf(:A, :D)", YES),
    "a clash": (f"{ONE_OF} DisjointClasses(:A :B :C) ClassAssertion(:A :x)", ":A(:x)", CLASH),
    "the choice that is left": (f"{ONE_OF} DisjointClasses(:A :B) ClassAssertion(:A :x)", "owl:sameAs(:A, :C)", YES),
    "properties": (f"Declaration(ObjectProperty(:A)) {ONE_OF} ObjectPropertyAssertion(:B :x :y) ObjectPropertyAssertion(:C :x :y)", ":A(:x, :y)", UNKNOWN),
    "a name that is no property elsewhere": (f"{ONE_OF} ObjectPropertyAssertion(:B :x :y) ObjectPropertyAssertion(:C :x :y)", ":A(:x, :y)", UNKNOWN),
    "properties that are equal without cases": (
        "FunctionalObjectProperty(:r) ObjectPropertyAssertion(:r :s :p) ObjectPropertyAssertion(:r :s :q) Declaration(ObjectProperty(:q))"
        " ClassAssertion(ObjectUnionOf(:B :C) :x) SubClassOf(ObjectUnionOf(:B :C) ObjectHasValue(:p :y))",
        ":q(:x, :y)",
        YES,
    ),
}  # fmt: skip


@pytest.mark.parametrize("case", PUNS)
def test_equal_names_have_equal_extensions(kb, case):
    axioms, goal, status = PUNS[case]
    with kb.assuming(functional(axioms)):
        assert kb.query(goal).status is status
