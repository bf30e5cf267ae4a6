"""Classify a generated ontology of ChEBI's shape at ten times its size, and at its size."""

from functools import partial

from benchmarks.classification import chemical
from benchmarks.classification.hierarchies import Reference
from benchmarks.harness import Contender, Setting, metalogic


def contenders(setting: Setting) -> list[Contender]:
    return [_classifying(setting, chemical.TERMS * setting.scale * factor) for factor in (10, 1)]


def _classifying(setting: Setting, terms: int) -> Contender:
    source, expected, out = (setting.scratch / f"{terms}.{ending}" for ending in ("obo", "expected", "tsv"))
    chemical.write(source, expected, terms)
    result = partial(Reference(expected, True).judge, out)
    return Contender(f"{terms:,} classes", metalogic("classify", source, "-o", out), result)
