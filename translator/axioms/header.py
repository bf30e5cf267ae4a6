"""What an ontology says of itself: its IRIs, its imports and its annotations."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from ..model.sentences import Holds, Sentence
from ..model.terms import OWL, RDF, Term, iri, is_iri, is_literal, literal_parts

_REFERRING = (OWL.imports, OWL.priorVersion, OWL.backwardCompatibleWith, OWL.incompatibleWith)
_HEADING = frozenset({OWL.imports, OWL.versionIRI})


def is_heading(sentence: Sentence) -> bool:
    """Whether it only names an ontology, its version or an import."""
    return isinstance(sentence, Holds) and (
        sentence.predicate in _HEADING or (sentence.object == OWL.Ontology and sentence.predicate == RDF.type)
    )


class Header(NamedTuple):
    node: Term | None = None
    """The ontology's IRI, or the blank node of one that has none."""
    version: Term | None = None
    imports: tuple[Term, ...] = ()
    others: tuple[Holds, ...] = ()
    """The names and versions for which one header has no room."""

    @property
    def iris(self) -> list[Term]:
        """The ontology IRI and the version IRI, as far as it has them."""
        return [self.node, *filter(None, [self.version])] if self.node and is_iri(self.node) else []

    def sentences(self) -> list[Holds]:
        if self.node is None:
            return []
        links = [
            *((OWL.versionIRI, each) for each in self.iris[1:]),
            *((OWL.imports, each) for each in self.imports),
        ]
        return [Holds(key, self.node, value) for key, value in [(RDF.type, OWL.Ontology), *links]]


def header_of(sentences: Iterable[Sentence]) -> Header:
    """The header of the first ontology that no other refers to, with the imports of them all."""
    facts = [
        each
        for each in sentences
        if isinstance(each, Holds) and (is_heading(each) or each.predicate in _REFERRING)
    ]
    heading = list(filter(is_heading, facts))
    nodes = [str(fact.subject) for fact in sorted(heading, key=lambda fact: fact.predicate != RDF.type)]
    mentioned = {
        fact.object for fact in facts if fact.predicate in _REFERRING and fact.object != fact.subject
    }
    described = {fact.subject for fact in heading if fact.predicate in _HEADING}
    if not nodes:
        return Header()
    node = min(nodes, key=lambda each: (each in mentioned, each in mentioned and each not in described))
    own = (str(fact.object) for fact in heading if (fact.predicate, fact.subject) == (OWL.versionIRI, node))
    version = min(filter(is_iri, own), default=None) if is_iri(node) else None
    imports = {_address(str(fact.object)) for fact in heading if fact.predicate == OWL.imports}
    header = Header(node, version, tuple(sorted(filter(is_iri, imports - {node, version}))))
    kept = header.sentences()
    others = (fact for fact in heading if fact.predicate != OWL.imports and fact not in kept)
    return header._replace(others=tuple(each for each in others if each.subject not in mentioned - described))


def _address(value: Term) -> Term:
    return iri(literal_parts(value).lexical) if is_literal(value) else value
