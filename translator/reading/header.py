"""What a document says of itself: the IRIs it goes by, and what it imports."""

from __future__ import annotations

from collections.abc import Iterator

from ..model.terms import OWL, RDF, Triple, is_iri, is_literal, literal_parts

LINKS = (OWL.imports, OWL.priorVersion, OWL.backwardCompatibleWith, OWL.incompatibleWith)


class Header:
    """Filled in as the document's chunks go by."""

    def __init__(self) -> None:
        self.imports: dict[str, Triple] = {}
        """Each imported IRI, with the triple that imports it."""
        self._lines: dict[str, None] = {}
        self._ontologies: dict[str, None] = {}
        self._described: set[str] = set()
        self._versions: set[str] = set()
        self._mentioned: set[str] = set()

    @property
    def iris(self) -> set[str]:
        """The ontology and version IRIs. An ontology that is only imported or referred to is not this one."""
        own = set(self._described)
        if own <= self._mentioned:
            own.update([name for name in self._ontologies if name not in self._mentioned][:1])
        return {name[1:-1] for name in own | self._versions if is_iri(name)}

    @property
    def text(self) -> str:
        """The lines that it took note of. Scanning them gives the same header."""
        return "".join(self._lines)

    def scan(self, chunk: str) -> None:
        """Takes note of the header triples among some N-Triples lines."""
        if OWL[""][:-1] not in chunk:
            return
        for subject, predicate, _ in self._triples_with(f" {OWL.Ontology} .\n", chunk):
            if predicate == RDF.type:
                self._ontologies[subject] = None
        for subject, predicate, value in self._triples_with(f" {OWL.versionIRI} ", chunk):
            if predicate == OWL.versionIRI:
                self._described.add(subject)
                self._versions.add(value)
        for link in LINKS:
            for subject, predicate, value in self._triples_with(f" {link} ", chunk):
                if predicate == link and value != subject:
                    self._mentioned.add(value)
                if predicate == OWL.imports and (is_iri(value) or is_literal(value)):
                    address = value[1:-1] if is_iri(value) else literal_parts(value).lexical
                    self._described.add(subject)
                    self.imports.setdefault(address, (subject, predicate, value))

    def _triples_with(self, text: str, chunk: str) -> Iterator[Triple]:
        at = chunk.find(text)
        while at >= 0:
            end = chunk.index("\n", at)
            subject, predicate, value = chunk[chunk.rfind("\n", 0, at) + 1 : end - 2].split(" ", 2)
            self._lines[f"{subject} {predicate} {value} .\n"] = None
            yield subject, predicate, value
            at = chunk.find(text, end)
