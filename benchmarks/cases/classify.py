"""Classify published ontologies, and write the direct subsumptions. Each result is held to its reference."""

from benchmarks.classification.contenders import classifiers
from benchmarks.classification.published import published
from benchmarks.harness import Contender, Peer, Setting


def subjects(setting: Setting) -> list[str]:
    return list(published(setting.in_corpus("classify")))


def contenders(setting: Setting) -> list[Contender | Peer]:
    ontology = published(setting.in_corpus("classify"))[setting.subject]
    return classifiers(ontology.unpacked(setting.scratch), setting.scratch, ontology.reference)
