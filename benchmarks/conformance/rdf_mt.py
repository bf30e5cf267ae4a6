"""The W3C RDF 1.1 Semantics tests. A conclusion is a graph, so it is asked as a graph pattern."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from rdflib import RDF, Literal

from benchmarks.conformance.checks import Check, Outcome, consistency, judge
from benchmarks.conformance.manifests import MF, entries, path
from metalogic import KnowledgeBase, Status
from metalogic.translator.reading import Reader


def checks(corpus: Path) -> Iterator[Check]:
    for name, manifest, test in entries(corpus / "w3c-rdf-mt"):
        holds = (test, RDF.type, MF.PositiveEntailmentTest) in manifest
        premise, result = path(manifest.value(test, MF.action)), manifest.value(test, MF.result)
        if isinstance(result, Literal):
            decide = partial(consistency, [premise], {}, not holds, semantics="rdf")
        else:
            decide = partial(_entailment, premise, path(result), holds)
        regime = manifest.value(test, MF.entailmentRegime)
        yield Check(f"rdf-mt/{name}", ("RDF semantics: all", f"RDF semantics: {regime}"), decide)


def _entailment(premise: Path, conclusion: Path, holds: bool, seconds: float) -> Outcome:
    triples = "".join(Reader().alone(conclusion).chunks())
    with KnowledgeBase(premise, timeout=seconds, semantics="rdf") as kb:
        found = kb.sparql(f"ASK {{ {triples} }}", existential=True)
    return judge(found, Status.YES, Status.INCONSISTENT) if holds else judge(found, Status.NO)
