"""The contexts against HermiT, and against the table of axioms, on seeded random ontologies."""

import os

import hermit
import pytest
from contexts import Found, with_singletons
from random_ontologies import Generator, Tangled, document

from metalogic import KnowledgeBase, Status, Text

SEEDS = range(int(os.environ.get("METALOGIC_SEEDS", "20")))


@pytest.mark.skipif(not hermit.is_available(), reason="needs Java and the owlready2 package")
def test_no_disagreement_with_hermit(tmp_path):
    features = ("some", "self", "data", "cases")
    ontologies = [(Tangled(seed) if seed % 4 > 1 else Generator(seed, features)).axioms() for seed in SEEDS]
    verdicts = hermit.verdicts(list(map(document, ontologies)), tmp_path)
    decided = 0
    with KnowledgeBase() as kb:
        for seed, axioms, expected in zip(SEEDS, ontologies, verdicts, strict=True):
            for text, kinds in (
                (document(axioms), ("subclass", "subproperty")),
                (document(with_singletons(axioms)), ("subclass", "type")),
            ):
                with kb.assuming(Text(text)):
                    found = Found(kb)
                assert list(found.disagreements(expected, kinds)) == [], f"seed {seed}:\n{text}"
                decided += found.consistency != "unknown" and not found.open
    assert decided >= 0.85 * 2 * len(SEEDS)


def test_horn_input_gives_what_the_axioms_do():
    """Under the vanilla engine, `classify` is demo/1 over AMP."""
    compared = 0
    with KnowledgeBase() as fast, KnowledgeBase(engine="vanilla") as plain:
        for seed in SEEDS[: len(SEEDS) // 2]:
            text = Text(document(Generator(seed, ("some", "self")).axioms()))
            with fast.assuming(text), plain.assuming(text):
                found, expected = fast.classify(), plain.classify()
            if Status.UNKNOWN not in (found.status, expected.status):
                compared += 1
                assert (found.status, found.classes) == (expected.status, expected.classes), seed
                assert set(found.subproperty_pairs()) == set(expected.subproperty_pairs()), seed
    assert compared >= 0.4 * len(SEEDS)
