"""A seeded differential test against HermiT, on random small SROIQ(D) ontologies with rules and keys."""

import os

import hermit
import pytest
from random_ontologies import Generator, document
from valued_ontologies import Valued

from metalogic import KnowledgeBase, Status, Text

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


def test_no_disagreement_on_keys_values_and_the_top_properties(tmp_path):
    cases = [(generator.axioms(), generator.questions()) for generator in map(Valued, SEEDS)]
    denials = [document([*axioms, denial]) for axioms, questions in cases for _, denial in questions]
    verdicts = hermit.verdicts([document(axioms) for axioms, _ in cases], tmp_path, denials)
    denied = iter(verdicts[len(cases) :])
    decided = 0
    with KnowledgeBase(timeout=20) as kb:
        for seed, (axioms, questions), expected in zip(SEEDS, cases, verdicts, strict=False):
            text = document(axioms)
            with kb.assuming(Text(text)):
                if "failed" not in expected:
                    assert list(hermit.disagreements(kb, expected)) == [], f"seed {seed}:\n{text}"
                for (axiom, _), verdict in zip(questions, denied, strict=False):
                    status = kb.entails(Text(document(["Declaration(DataProperty(e:e))", axiom]))).status
                    if status is not Status.UNKNOWN and "failed" not in verdict:
                        assert (status is Status.NO) == ("consistent" in verdict), (
                            f"seed {seed}, {axiom}:\n{text}"
                        )
                        decided += 1
    assert decided >= 0.9 * len(denials)
