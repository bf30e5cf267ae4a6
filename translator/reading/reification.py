"""The triples by which a node stands for a triple."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..model.terms import OWL, RDF, Term, Triple

STATEMENT = (RDF.Statement, RDF.subject, RDF.predicate, RDF.object)
AXIOM = (OWL.Axiom, OWL.annotatedSource, OWL.annotatedProperty, OWL.annotatedTarget)
ANNOTATION = (OWL.Annotation, *AXIOM[1:])


def reification(node: Term, triple: Sequence[Term], vocabulary: Sequence[Term]) -> Iterator[Triple]:
    yield node, RDF.type, vocabulary[0]
    for role, part in zip(vocabulary[1:], triple, strict=True):
        yield node, role, part
