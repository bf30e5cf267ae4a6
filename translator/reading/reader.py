"""Documents, followed by everything that they import."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from types import MappingProxyType
from typing import TYPE_CHECKING

from ..errors import InputError, Notice, Place
from .content import Content
from .document import Document
from .iris import is_url, ontology_key
from .opening import open_source
from .sources import ReadLimits, Source

if TYPE_CHECKING:
    from .neighbours import Neighbours

_BUILT_IN = (
    "www.w3.org/2002/07/owl",
    "www.w3.org/1999/02/22-rdf-syntax-ns",
    "www.w3.org/2000/01/rdf-schema",
    "www.w3.org/2001/XMLSchema",
    "www.w3.org/2003/11/swrl",
    "www.w3.org/2003/11/swrlb",
    "www.daml.org/rules/proposal/swrl.owl",
    "www.daml.org/rules/proposal/swrlb.owl",
    "swrl.stanford.edu/ontologies/3.3/swrla.owl",
    "swrl.stanford.edu/ontologies/built-ins/3.3/query.owl",
    "swrl.stanford.edu/ontologies/built-ins/3.3/swrlx.owl",
    "swrl.stanford.edu/ontologies/built-ins/3.4/swrlm.owl",
    "sqwrl.stanford.edu/ontologies/built-ins/3.4/sqwrl.owl",
    "urn:metalogic:meta",
)


class Reader:
    """Reads sources and their owl:imports closure. An ontology is imported once in a reader's life.

    `imports` maps imported IRIs to files. The network is used only with `fetch`.
    """

    def __init__(
        self,
        imports: Mapping[str, str | os.PathLike[str]] = MappingProxyType({}),
        fetch: bool = False,
        limits: ReadLimits = ReadLimits(),  # noqa: B008 (immutable)
    ) -> None:
        self._files = {ontology_key(address): file for address, file in imports.items()}
        self._fetch = fetch
        self._limits = limits
        self._loaded = set(_BUILT_IN)
        self._missing: dict[str, Notice] = {}

    @property
    def limits(self) -> ReadLimits:
        return self._limits

    @property
    def missing(self) -> list[Notice]:
        """The imports that no document read so far supplies."""
        return [notice for key, notice in self._missing.items() if key not in self._loaded]

    def documents(self, sources: Iterable[Source | Document]) -> Iterator[Document]:
        """The documents given, then those imported. Exhaust each one's chunks before taking the next.

        A call that fails or is abandoned leaves the reader as it was.
        """
        before = set(self._loaded), dict(self._missing)
        try:
            yield from self._closure(sources)
        except BaseException:
            self._loaded, self._missing = before
            raise

    def alone(self, source: Source) -> Document:
        """One document, without its imports. It does not count as read."""
        return open_source(source, self._limits, self._fetch)

    def distinct(self, sources: Iterable[Source | Document]) -> Iterator[Document]:
        """Each of them `alone`, and a file only once."""
        seen: set[Path | None] = set()
        for source in sources:
            document = source if isinstance(source, Document) else self.alone(source)
            path = document.content.path if document.content else None
            if path is None or path not in seen:
                seen.add(path)
                yield document

    def imported(self, address: str, importer: str) -> Iterator[Document]:
        """What the document called `importer` would get by importing the address, or a path beside it."""
        path = Path(importer)
        is_file = not is_url(importer) and os.access(path, os.R_OK) and path.is_file()
        if is_file and ":" not in address and os.access(path.parent / address, os.F_OK):
            address = (path.parent / address).resolve().as_uri()
        document = Document(importer, "", Content.of_file(importer, self._limits) if is_file else None)
        return self._imports(deque([(address, document)]), set())

    def __copy__(self) -> Reader:
        """A reader that has read the same, and goes on apart from this one."""
        other = Reader(fetch=self._fetch, limits=self._limits)
        other._files, other._loaded, other._missing = self._files, set(self._loaded), dict(self._missing)
        return other

    def _closure(self, sources: Iterable[Source | Document]) -> Iterator[Document]:
        pending: deque[tuple[str, Document]] = deque()
        given: set[Path] = set()
        for document in self.distinct(sources):
            if path := document.content and document.content.path:
                given.add(path)
            yield document
            pending += self._register(document)
        if pending:
            yield from self._imports(pending, given)

    def _imports(self, pending: deque[tuple[str, Document]], given: set[Path]) -> Iterator[Document]:
        from .neighbours import Neighbours

        neighbours = Neighbours(self._limits, sorted(given))
        while pending:
            address, importer = pending.popleft()
            if ontology_key(address) in self._loaded:
                continue
            if imported := self._resolve(address, importer, neighbours):
                if _location(imported) not in self._loaded:
                    imported.imported_as.append(address)
                    yield imported
                    pending += self._register(imported)
                self._loaded.add(ontology_key(address))

    def _register(self, document: Document) -> list[tuple[str, Document]]:
        """Notes the names that a document goes by, and returns its imports."""
        if not document.is_read:
            deque(document.chunks(), maxlen=0)
        self._loaded.update(map(ontology_key, document.header.iris))
        if location := _location(document):
            self._loaded.add(location)
        return [(address, document) for address in document.header.imports]

    def _resolve(self, address: str, importer: Document, neighbours: Neighbours) -> Document | None:
        key = ontology_key(address)
        source = self._files.get(key)
        if source is None and not is_url(importer.name):
            source = neighbours.find(address, importer)
        if source is not None and not is_url(os.fspath(source)):
            document = open_source(source, self._limits, self._fetch)
            if address in neighbours.choices:
                document.notice(neighbours.choices[address])
            return document
        url = os.fspath(source or address)
        reason, remedy = "was not found", f"give its file too, or use --import {address}=FILE"
        if is_url(url) and self._fetch:
            try:
                fetched = open_source(url, self._limits, self._fetch)
                deque(fetched.chunks(), maxlen=0)
            except InputError as error:
                reason = f"could not be fetched ({error.cause})"
            else:
                return fetched
        elif is_url(url):
            remedy += ", or --fetch"
        elif is_url(importer.name) and address.lower().startswith("file:"):
            reason = "is a local file, which a fetched document may not read"
        if key not in self._missing:
            triple = importer.header.imports.get(address)
            place = Place(importer.name, importer.locate([triple]).get(triple) if triple else None)
            self._missing[key] = Notice(f"the import <{address}> {reason}; {remedy}", place)
        return None


def _location(document: Document) -> str | None:
    content = document.content
    return ontology_key(content.base) if content and (content.path or is_url(content.name)) else None
