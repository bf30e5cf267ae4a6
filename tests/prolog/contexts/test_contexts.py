"""Each thing that the contexts must decide by themselves, with nothing left to the other means."""

import re

import pytest
from contexts import Found, full
from random_ontologies import document

from metalogic import KnowledgeBase, Text

WORDS = {
    "Sub": "SubClassOf",
    "Eq": "EquivalentClasses",
    "And": "ObjectIntersectionOf",
    "Or": "ObjectUnionOf",
    "Not": "ObjectComplementOf",
    "Some": "ObjectSomeValuesFrom",
    "Only": "ObjectAllValuesFrom",
    "Value": "ObjectHasValue",
    "One": "ObjectOneOf",
    "Min": "ObjectMinCardinality",
    "Max": "ObjectMaxCardinality",
    "Exactly": "ObjectExactCardinality",
    "Inv": "ObjectInverseOf",
    "Chain": "ObjectPropertyChain",
    "SubP": "SubObjectPropertyOf",
}


def written(text):
    """`Sub(C0 Some(p0 C1))` in the functional syntax."""

    text = re.sub(r"\b\w+(?=\()", lambda word: WORDS.get(word[0], word[0]), text)
    return document([re.sub(r"\b([Cpi]\d|d)\b", r"e:\1", text)])


@pytest.fixture(scope="module")
def find():
    with KnowledgeBase() as kb:

        def find(text):
            with kb.assuming(Text(written(text))):
                return Found(kb)

        yield find


def pairs(text):
    return {tuple(full(f"e:{name}") for name in pair.split("<")) for pair in text.split()}


INTEGER = '"{}"^^xsd:integer'.format
AT_LEAST = "DatatypeRestriction(xsd:integer xsd:minInclusive {})".format

CLASSES = {
    "a cycle of existentials": (
        "Sub(C0 Some(p0 C1)) Sub(C1 Some(p0 C0)) Sub(C0 C2) Sub(Some(p0 Some(p0 C2)) C3)",
        "C0<C2 C0<C3",
    ),
    "only, and back along the inverse": (
        "Sub(C0 And(Some(p0 C1) Only(p0 C2))) Sub(And(C1 C2) Only(Inv(p0) C3))",
        "C0<C3",
    ),
    "the parent is the one value": (
        "InverseFunctionalObjectProperty(p0) Sub(C0 Some(p0 C1)) Sub(C1 Some(Inv(p0) C2))",
        "C0<C2",
    ),
    "a chain that goes down and comes back": (
        "SubP(Chain(p0 Inv(p0)) p2) Sub(C0 Some(p0 C1)) Sub(Some(p2 C0) C2)",
        "C0<C2",
    ),
    "the range of a chain": (
        "SubP(Chain(p0 p1) p2) ObjectPropertyRange(p2 C3) Sub(C0 Some(p0 Some(p1 C1)))"
        " Sub(Some(p0 Some(p1 C3)) C2)",
        "C0<C2",
    ),
    "a transitive role takes in its subroles' chains": (
        "TransitiveObjectProperty(p3) SubP(p0 p3) SubP(p2 p3) SubP(Chain(p0 p0) p2) SubP(Chain(p1 p1) p2)"
        " Sub(C0 Some(p0 Some(p1 Some(p1 C1)))) Sub(C4 Some(p0 Some(p1 C1))) Sub(Some(p3 C1) C2)",
        "C0<C2",
    ),
    "each case of a successor tells its parent something else": (
        "Sub(C0 Some(p0 Or(C1 C2))) Sub(Some(p0 C1) C3) Sub(Some(p0 C2) And(C3 C4))",
        "C0<C3",
    ),
    "only on the left": ("Sub(C0 Only(p0 C1)) Sub(C1 C2) Eq(C3 Only(p0 C2))", "C0<C3 C1<C2"),
    "large counts are compared, not searched": (
        "Sub(C0 Exactly(11000 p0 C1)) Eq(C2 Max(12000 p0 C1)) Eq(C3 Max(10999 p0 C1))",
        "C0<C2 C3<C2",
    ),
    "values in disjoint classes add up": (
        "DisjointClasses(C1 C2) Sub(C0 And(Min(2 p0 C1) Min(2 p0 C2))) Eq(C3 Min(4 p0)) Eq(C4 Min(5 p0))",
        "C0<C3 C4<C3",
    ),
    "what all of an enumeration are": (
        "Eq(C0 One(i0 i1)) ClassAssertion(And(C1 C2) i0) ClassAssertion(C1 i1)",
        "C0<C1",
    ),
    "a named individual passes on what it is told": (
        "Sub(C0 And(Value(p0 i0) Only(p0 C1))) Sub(C4 Value(p0 i0)) ObjectPropertyAssertion(p1 i0 i1)"
        " Sub(C1 Only(p1 C2)) Sub(Some(p0 Some(p1 C2)) C3)",
        "C0<C3",
    ),
    "two names that one model merges": (
        "Sub(C0 And(Value(p0 i0) Value(p1 i2))) Eq(C1 Value(p0 i1)) Sub(C2 Value(p0 i0))"
        " ClassAssertion(And(Max(2 p1) Value(p1 i0) Value(p1 i1) Value(p1 i2)) i3)",
        "",
    ),
    "data ranges": (
        f"Sub(C0 DataHasValue(d {INTEGER(7)})) Eq(C1 DataSomeValuesFrom(d {AT_LEAST(INTEGER(5))}))"
        f" Eq(C2 DataSomeValuesFrom(d {AT_LEAST(INTEGER(8))}))",
        "C0<C1 C2<C1",
    ),
    "as many values as there are": (
        f"Sub(C0 DataMinCardinality(2 d DataOneOf({INTEGER(1)} {INTEGER(2)})))"
        f" Eq(C1 DataHasValue(d {INTEGER(2)}))",
        "C0<C1",
    ),
    "a rule that no individual sets off": (
        "DLSafeRule(Body(ObjectPropertyAtom(p1 Variable(i4) Variable(i3))) Head(ClassAtom(C2 Variable(i4))))"
        " Sub(C0 Value(p0 i0)) Sub(C0 Some(p1 C1)) ObjectPropertyDomain(p0 C3)",
        "C0<C3",
    ),
}


@pytest.mark.parametrize(("axioms", "expected"), CLASSES.values(), ids=CLASSES)
def test_the_subsumptions(find, axioms, expected):
    found = find(axioms)
    assert (found.consistency, found.open, found.facts["subclass"]) == ("model", set(), pairs(expected))


PROPERTIES = {
    "a loop and a chain": ("ReflexiveObjectProperty(p1) SubP(Chain(p0 p1) p2)", "p0<p2"),
    "one value above both": (
        "FunctionalObjectProperty(p1) SubP(p0 p1) SubP(p2 p1) ObjectPropertyDomain(p0 Some(p2 owl:Thing))",
        "p0<p1 p2<p1 p0<p2",
    ),
}


@pytest.mark.parametrize(("axioms", "expected"), PROPERTIES.values(), ids=PROPERTIES)
def test_the_subproperties(find, axioms, expected):
    found = find(axioms)
    assert (found.open, found.facts["subproperty"]) == (set(), pairs(expected))


@pytest.mark.parametrize(
    "axioms",
    [
        "AsymmetricObjectProperty(p0) ObjectPropertyAssertion(p0 i0 i1) ObjectPropertyAssertion(p0 i1 i2)"
        " SameIndividual(i0 i2)",
        "ClassAssertion(Or(Only(p0 C1) Only(p0 C2)) i0) ObjectPropertyAssertion(p0 i0 i1)"
        " ClassAssertion(Not(Or(C1 C2)) i1)",
        "ClassAssertion(Some(p0 One(i1)) i0) NegativeObjectPropertyAssertion(p0 i0 i1)",
        "Sub(owl:Thing One(i0 i1)) DifferentIndividuals(i2 i3 i4)",
    ],
)
def test_no_model(find, axioms):
    assert find(axioms).consistency == "no_model"


LEFT_OPEN = {
    "an unnamed individual that a named one counts": (
        "InverseFunctionalObjectProperty(p0)"
        " Sub(C0 And(Some(p1 And(C1 Value(p0 i0))) Some(p2 And(C2 Value(p0 i0)))))"
        " Sub(Some(p1 C2) C3)",
        "C0<C3",
    ),
    "a rule that applies": (
        "DLSafeRule(Body(ClassAtom(C1 Variable(i4))) Head(ClassAtom(C2 Variable(i4))))"
        " ClassAssertion(C1 i0) Eq(C0 One(i0))",
        "C0<C1 C0<C2",
    ),
    "the top property": ("Sub(C0 Only(owl:topObjectProperty C1))", "C0<C1"),
    "chains that depend on each other": (
        "SubP(Chain(p0 p3 p1) p2) SubP(p2 p3) Sub(Some(p3 C1) C2)"
        " Sub(C0 Some(p0 Some(p0 Some(p0 Some(p3 Some(p1 Some(p1 Some(p1 C1))))))))",
        "C0<C2",
    ),
}


@pytest.mark.parametrize(("axioms", "expected"), LEFT_OPEN.values(), ids=LEFT_OPEN)
def test_what_is_left_open_is_decided_by_other_means(find, axioms, expected):
    assert full("e:C0") in find(axioms).open
    with KnowledgeBase(Text(written(axioms))) as kb:
        assert set(kb.classify().subclass_pairs(all=True)) == pairs(expected)
