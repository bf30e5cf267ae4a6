"""Each condition of the four profiles, on the least input that breaks it."""

import pytest

from metalogic import InputError, KnowledgeBase, Status, Text

DECLARED = " ".join(
    f"Declaration({kind}(:{name}))"
    for kind, names in {"Class": "ABC", "ObjectProperty": "pqr", "DataProperty": "d"}.items()
    for name in names
)
CHAIN = "SubObjectPropertyOf(ObjectPropertyChain({}) {})".format


def profile(axioms, *arguments, declared=DECLARED, **options):
    text = f"Prefix(:=<http://example.org/e#>) Ontology({declared}\n{axioms}\n)"
    with KnowledgeBase(Text(text, "e.ofn"), entailment="none") as kb:
        return kb.profile(*arguments, **options)


@pytest.mark.parametrize(
    ("axioms", "within"),
    [
        ("SubClassOf(:A :B) DisjointClasses(:A :C) ClassAssertion(:A :x)", "EL QL RL"),
        ("SubClassOf(:A ObjectSomeValuesFrom(:p :B))", "EL QL"),
        ("SubClassOf(ObjectSomeValuesFrom(:p :B) :A)", "EL RL"),
        ("SubClassOf(ObjectSomeValuesFrom(ObjectInverseOf(:p) owl:Thing) :A)", "QL RL"),
        ("SubClassOf(:A ObjectAllValuesFrom(:p :B))", "RL"),
        ("SubClassOf(ObjectAllValuesFrom(:p :B) :A)", ""),
        ("SubClassOf(ObjectUnionOf(:A :B) :C)", "RL"),
        ("SubClassOf(:A ObjectComplementOf(:B))", "QL RL"),
        ("SubClassOf(:A ObjectMaxCardinality(1 :p))", "RL"),
        ("SubClassOf(:A ObjectMaxCardinality(2 :p))", ""),
        ("SubClassOf(ObjectOneOf(:x) :A)", "EL RL"),
        ("SubClassOf(ObjectOneOf(:x :y) :A)", "RL"),
        ("SubClassOf(owl:Thing :A)", "EL QL"),
        ("SubClassOf(:A ObjectHasSelf(:p))", "EL"),
        ("TransitiveObjectProperty(:p) SameIndividual(:x :y) HasKey(:A (:p) (:d))", "EL RL"),
        ("ReflexiveObjectProperty(:p)", "EL QL"),
        ("ClassAssertion(:A _:x)", "RL"),
        ("DataPropertyRange(:d xsd:boolean)", "RL"),
        ("DataPropertyRange(:d owl:real)", "EL QL"),
        (f"{CHAIN(':p :q', ':p')} ObjectPropertyRange(:p :A)", "RL"),
        (f"{CHAIN(':p :q', ':p')} ObjectPropertyRange(:p :A) ObjectPropertyRange(:q :A)", "EL RL"),
        ("DLSafeRule(Body(ClassAtom(:A Variable(:v))) Head(ClassAtom(:B Variable(:v))))", ""),
    ],
)
def test_the_grammars(axioms, within):
    found = profile(axioms)
    assert [name for name, status in found.within.items() if status is Status.YES] == ["DL", *within.split()]
    assert {each.place.line for each in found.violations} <= {2}


@pytest.mark.parametrize(
    ("axioms", "reason"),
    [
        ("TransitiveObjectProperty(:p) FunctionalObjectProperty(:p)", ":p is transitive"),
        (
            f"{CHAIN(':p :q', ':r')} InverseObjectProperties(:r :s) Declaration(ObjectProperty(:s)) "
            "SubClassOf(:A ObjectMinCardinality(2 :s))",
            ":s includes :r, which is implied by a chain",
        ),
        (CHAIN(":q :p :q", ":p"), "only at one end"),
        (f"{CHAIN(':p :q', ':r')} {CHAIN(':r :q', ':p')}", "not regular"),
        ("SubClassOf(:A :Z)", ":Z is not declared as a class"),
        (
            "Declaration(DataProperty(:s)) Declaration(ObjectProperty(:s))",
            "both an object property and a data property",
        ),
        ("Declaration(Class(rdf:List))", "reserved vocabulary"),
        ('DataPropertyAssertion(:d :x "many"^^xsd:integer)', "ill-typed"),
        ('DataPropertyRange(:d DatatypeRestriction(xsd:integer xsd:length "1"^^xsd:integer))', "no facet"),
        ("Declaration(Datatype(:t)) DatatypeDefinition(:t DataComplementOf(:t))", "through itself"),
        ("ObjectPropertyAssertion(:p _:a _:b) ObjectPropertyAssertion(:p _:b _:a)", "cycle of anonymous"),
        ("SameIndividual(:x _:a)", "cannot have an anonymous individual"),
    ],
)
def test_what_is_outside_dl_is_outside_all(axioms, reason):
    found = profile(axioms, "dl")
    assert (found.status, set(found.within.values())) == (Status.NO, {Status.NO})
    assert found.outside("DL")
    assert all(reason in each.reason and each.place.line == 2 for each in found.outside("DL"))


def test_missing_declarations_can_be_overlooked():
    assert not profile("SubClassOf(:A :B)", "EL", declared="")
    assert profile("SubClassOf(:A :B)", "EL", declared="", assume_declared=True)


def test_a_missing_import_may_declare_anything_and_break_any_profile():
    found = profile("SubClassOf(:A ObjectSomeValuesFrom(:p :B))", declared="Import(<urn:example:absent>)")
    assert found.within == {**dict.fromkeys(("DL", "EL", "QL"), Status.UNKNOWN), "RL": Status.NO}


def test_there_are_four_profiles():
    with pytest.raises(InputError, match="no profile 'Full'"):
        profile("", "Full")


def test_the_range_of_an_inverse_is_not_imposed_on_a_chain():
    found = profile(f"{CHAIN(':p :q', ':p')} InverseObjectProperties(:p :r) ObjectPropertyRange(:r :A)")
    assert [each.reason for each in found.outside("EL")] == ["InverseObjectProperties is not allowed"]
