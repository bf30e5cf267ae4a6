"""A seeded differential test against HermiT, on random small SROIQ(D) ontologies with rules."""

import os

import hermit
import pytest
from random_ontologies import Generator, document

from metalogic import KnowledgeBase, Text

pytestmark = pytest.mark.skipif(not hermit.is_available(), reason="needs Java and the owlready2 package")

SEEDS = range(int(os.environ.get("METALOGIC_SEEDS", "20")))
PROFILES = {
    "horn": ("some", "self", "data"),
    "sroiq": ("some", "self", "data", "cases", "rules"),
    "counts": ("some", "data", "cases", "counts"),
    "lists": ("some", "data", "cases", "lists"),
}


@pytest.mark.parametrize("profile", PROFILES)
def test_no_disagreement(profile, tmp_path):
    documents = [document(Generator(seed, PROFILES[profile]).axioms()) for seed in SEEDS]
    verdicts = hermit.verdicts(documents, tmp_path)
    compared, complete = 0, 0
    with KnowledgeBase(timeout=20) as kb:
        for seed, text, expected in zip(SEEDS, documents, verdicts, strict=True):
            if "failed" not in expected:
                with kb.assuming(Text(text)):
                    assert list(hermit.disagreements(kb, expected)) == [], f"seed {seed}:\n{text}"
                    compared += 1
                    complete += kb.query("rdf:type(X, C)").complete
    assert complete >= 0.9 * compared >= 0.8 * len(SEEDS)
