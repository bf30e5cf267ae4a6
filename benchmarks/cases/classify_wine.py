"""Classify the wine and food ontologies, and write the direct subsumptions."""

from benchmarks.classification.contenders import merged_classifiers
from benchmarks.harness import Contender, Peer, Setting


def contenders(setting: Setting) -> list[Contender | Peer]:
    return merged_classifiers(setting, "wine/wine.owl", "wine/food.owl")
