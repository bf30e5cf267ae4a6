"""The input as triples, just as its documents have them: their blank nodes, lists and spellings."""

from __future__ import annotations

from collections.abc import Iterator
from typing import cast

from ..model.annotations import Annotations
from ..model.sentences import Sentence
from ..model.terms import Triple
from ..store.ontology import Ontology
from .rdf import triples


def stated_triples(ontology: Ontology) -> Iterator[Triple]:
    """A triple may come twice. What has no document, or one that has changed, is written from its axioms."""
    sentences: dict[Sentence, None] = {}
    annotations: Annotations = {}
    for part in ontology.parts:
        if (document := part.document) and document.content and not document.content.has_changed():
            for chunk in document.chunks():
                read = (cast(Triple, tuple(line.split(" ", 2))) for line in chunk.split(" .\n")[:-1])
                yield from (triple for triple in read if triple not in part.retracted)
        elif not part.generated:
            sentences |= dict.fromkeys(part.stated())
            annotations |= part.annotations
    yield from triples(sentences, ontology.definitions, annotations)
