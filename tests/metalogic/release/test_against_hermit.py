"""Releases of published ontologies state what HermiT infers from the input, and nothing else."""

import re
from collections import defaultdict
from itertools import product

import pytest
from owl_api import run_java

from metalogic import ADDITIONS, KnowledgeBase, Status
from metalogic.translator.model.sentences import Holds
from metalogic.translator.model.terms import OWL

SYMMETRIC = ("equivalentClass", "equivalentProperty", "sameAs", "disjointWith", "inverseOf")
CASES = {
    "pizza": (["pizza/pizza.owl"], ADDITIONS),
    "wine": (["wine/wine.owl", "wine/food.owl"], [kind for kind in ADDITIONS if kind != "disjointness"]),
    "pato": (["pato/pato-base.owl.gz"], ADDITIONS[:2]),
}


def form(subject, predicate, value):
    predicate = re.split("[#/]", predicate.rstrip(">"))[-1]
    return (predicate, *(sorted((subject, value)) if predicate in SYMMETRIC else (subject, value)))


def stated(kb):
    facts = (axiom.sentence for axiom in kb.axioms() if isinstance(axiom.sentence, Holds))
    return [(each.subject, each.predicate, each.object) for each in facts if isinstance(each.object, str)]


def editable_copy(files, file):
    """One file with no imports, in which unsatisfiable and defined classes have no stated superclasses."""
    with KnowledgeBase(*files) as kb:
        empty = {re.split("[#/]", name[:-1])[-1] for name in kb.classify().classes.unsatisfiable}
        kb.write_stated(file)
    text = file.read_text(encoding="utf-8")
    names = empty | set(re.findall(r"(?m)^EquivalentClasses\(\w*:(\w+) ObjectIntersectionOf", text))
    line = re.compile(r"(?m)^(?:Import\(|SubClassOf\(\w*:(\w+) ).*\n")
    text = line.sub(lambda found: found[0] if found[1] and found[1] not in names else "", text)
    file.write_text(text, encoding="utf-8")
    return file


@pytest.mark.slow
@pytest.mark.parametrize("name", CASES)
def test_a_release_agrees_with_hermit(corpus, tmp_path, name):
    files, kinds = CASES[name]
    source = editable_copy([corpus / "ontologies" / file for file in files], tmp_path / "source.ofn")
    expected = defaultdict(set)
    for kind, *triple in (line.split("\t") for line in run_java("Inferred.java", [str(source), *kinds])):
        if triple[0] != triple[2] or kind == "property-assertions":
            expected[kind].add(form(*triple))
    with KnowledgeBase(source) as kb:
        release, hierarchy = kb.reason(tmp_path / "release.owl", add=kinds), kb.classify()
        before = {form(*triple) for triple in stated(kb)}
        data = {row[0] for row in kb.query("owl:DatatypeProperty(P)").rows}
    assert release.status is Status.YES and release.added
    for edit in release.added:
        assert form(*edit.triple) in expected[edit.kind] or data.intersection(edit.triple), edit.text

    with KnowledgeBase(tmp_path / "release.owl") as kb:
        after = {form(*triple) for triple in stated(kb)}
        assert kb.classify().classes == hierarchy.classes
        groups = [
            each.sentence.object
            for each in kb.axioms()
            if getattr(each.sentence, "predicate", "") == OWL.members
        ]
    after |= {form(one, "disjointWith", other) for group in groups for one, other in product(group, group)}

    def above(taxonomy, name):
        return (name, *taxonomy.ancestors(name))

    for kind, (predicate, one, other) in ((key, each) for key in kinds for each in expected[key]):
        pairs = [(one, other)]
        if kind == "disjointness":
            pairs = product(above(hierarchy.classes, one), above(hierarchy.classes, other))
        elif kind == "property-hierarchies":
            pairs = product(above(hierarchy.properties, one), [other])
        elif kind == "types":  # HermiT may call a type direct though the individual has one below it
            pairs = product([one], (other, *hierarchy.classes.descendants(other)))
        assert any(form(a, predicate, b) in after for a, b in pairs), (predicate, one, other)
    assert before - after == {form(*edit.triple) for edit in release.removed}
