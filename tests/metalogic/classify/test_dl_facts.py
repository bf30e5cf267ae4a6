"""A DL query leaves many facts out of its module, but only where they cannot change the hierarchy."""

import pytest

from metalogic import KnowledgeBase, Text
from metalogic.classify import dl_query
from metalogic.translator.modules import ModuleIndex

DECLARED = " ".join(
    [*(f"Declaration(Class(:{name}))" for name in "ABCDE"), "Declaration(ObjectProperty(:p))"]
)
FACTS = "ClassAssertion(:A :i) ObjectPropertyAssertion(:p :j :i) ClassAssertion(:B :j) SubClassOf(:B :C)"
SOME = "EquivalentClasses(:D ObjectSomeValuesFrom(:p :A))"
TOP = "owl:topObjectProperty"


@pytest.fixture(scope="module")
def kb():
    with KnowledgeBase() as kb:
        yield kb


@pytest.mark.parametrize(
    ("axioms", "text", "are_left_out"),
    [
        (SOME, "C and p some A", True),
        (SOME, "C or p only A", True),
        (f"{SOME} FunctionalObjectProperty(:p) ObjectPropertyAssertion(:p :j :k)", "inverse p some D", True),
        (SOME, "p value i", False),
        (SOME, "{j}", False),
        (f"{SOME} SubClassOf(:E ObjectHasValue(:p :i))", "E and C", False),
        (f"SubClassOf(ObjectSomeValuesFrom({TOP} :A) :E)", "C or D", False),
        ("", f"{TOP} some A", False),
        ("SameIndividual(:D :E)", "D and C", False),
        ("SameIndividual(:C :E)", "p some B", False),
        ("DisjointClasses(:A :C) ClassAssertion(:C :i)", "p some A", False),
    ],
)
def test_the_result_is_that_of_the_whole_module(kb, monkeypatch, axioms, text, are_left_out):
    dropped, without_facts = [], ModuleIndex.without_facts

    def watched(index, module, *more):
        schema = without_facts(index, module, *more)
        dropped.append(module.size - schema.size)
        return schema

    monkeypatch.setattr(ModuleIndex, "without_facts", watched)
    with kb.assuming(Text(f"Prefix(:=<urn:e:>) Ontology({DECLARED} {FACTS} {axioms})")):
        expected = [kb.dl(text, direct=direct) for direct in (False, True)]
        monkeypatch.setattr(dl_query, "_MANY_FACTS", 1)
        assert [kb.dl(text, direct=direct) for direct in (False, True)] == expected
    assert any(dropped) == are_left_out
