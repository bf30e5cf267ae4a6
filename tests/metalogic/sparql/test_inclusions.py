"""What lies above or below a class comes from its module or the classification, with the same rows."""

import os

import pytest
from random_ontologies import Generator, document

from metalogic import KnowledgeBase, Monitor, Text
from metalogic.session import focus
from metalogic.sparql.graphs import matching

SEEDS = range(int(os.environ.get("METALOGIC_SEEDS", "2")))
PADDING = [f"SubClassOf(e:Pad{number} e:Pad)" for number in range(300)]
PATTERNS = [
    "e:C0 rdfs:subClassOf ?c",
    "?c rdfs:subClassOf e:C1",
    "?c rdfs:subClassOf e:C2 . e:C3 rdfs:subClassOf ?c",
    "?c rdfs:subClassOf e:C4 . ?x a e:C0",
    "?c rdfs:subClassOf e:i0",
    "e:Stranger rdfs:subClassOf ?c",
    "?c rdfs:subClassOf e:Stranger",
]


@pytest.mark.parametrize("padding", [[], PADDING], ids=["small", "large"])
@pytest.mark.parametrize("features", [("some",), ("some", "cases")], ids="-".join)
def test_the_rows_are_those_of_the_general_way(features, padding, monkeypatch):
    monkeypatch.setattr(focus, "LARGE", 100)
    compared = 0
    for seed in SEEDS:
        generator = Generator(seed, features)
        axioms = [generator.schema_axiom() for _ in range(6)] + [generator.fact()]
        with KnowledgeBase(Text(document(axioms + padding), syntax="functional"), timeout=20) as kb:
            direct = [kb.sparql(f"SELECT * {{ {each} }}") for each in PATTERNS]
            with monkeypatch.context() as patch:
                patch.setattr(matching, "_seeks_classes", lambda _: False)
                general = [kb.sparql(f"SELECT * {{ {each} }}") for each in PATTERNS]
        for pattern, one, other in zip(PATTERNS, direct, general, strict=True):
            if other.complete:
                assert (one.status, sorted(one.rows)) == (other.status, sorted(other.rows)), (seed, pattern)
                compared += 1
    assert compared > 5 * len(SEEDS)


def test_no_rule_is_compiled_for_a_large_schema():
    monitor = Monitor(profile=True)
    with KnowledgeBase(Text(document(PADDING), syntax="functional"), monitor=monitor) as kb:
        assert len(kb.sparql("SELECT * { ?c rdfs:subClassOf e:Pad }")) == len(PADDING) + 2
    assert monitor.rules == []
