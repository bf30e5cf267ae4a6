"""Loading sources with their imports, or taking them up from a checkpoint."""

from __future__ import annotations

import os
from collections import defaultdict
from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import dataclass
from hashlib import blake2b

from metalogic.bulk.databases import Database, Row
from metalogic.bulk.loading import inputs
from metalogic.bulk.loading.dictionary import TERMS, TRIPLES, Dictionary, spelt
from metalogic.bulk.loading.ingestion import Ingestion
from metalogic.bulk.loading.locating import lines_of
from metalogic.bulk.work import Workspace
from metalogic.monitor import Monitor
from metalogic.translator.errors import Notice, Place
from metalogic.translator.model.terms import OWL, Triple
from metalogic.translator.reading import Document, Reader, Source
from metalogic.translator.reading.header import LINKS

_STAGE = "input"


@dataclass(frozen=True)
class Loaded:
    database: Database
    documents: list[Document]
    """Those given and those imported. The column `document` has positions in this list."""
    key: str
    """Differs whenever the input, or the ids of its terms, may: a part of the key of later checkpoints."""
    by_engine: frozenset[int]
    """The documents that the engine read by itself."""

    @property
    def dictionary(self) -> Dictionary:
        return Dictionary(self.database)

    @property
    def programs(self) -> list[Document]:
        """The rules, views and meta-programs. They are not in the tables, and are for `Ontology.add`."""
        return [document for document in self.documents if not inputs.has_triples(document)]

    @property
    def unread(self) -> list[Notice]:
        """What could not be turned into triples. The missing imports are the reader's `missing`."""
        return inputs.notices(filter(inputs.has_triples, self.documents), unread=True)

    @property
    def notices(self) -> list[Notice]:
        return inputs.notices(filter(inputs.has_triples, self.documents), unread=False)

    def places(self, triples: Iterable[Triple]) -> dict[Triple, Place]:
        """The file and line of each of the triples that is stated, in the first document that states it."""
        wanted = set(triples)
        ids = self.dictionary.ids((term for triple in wanted for term in triple), add=False)
        coded = [tuple(map(ids.get, triple)) for triple in wanted if all(term in ids for term in triple)]
        self.database.put("wanted_triples", dict.fromkeys("spo", "BIGINT"), coded)
        first = f"""SELECT s, p, o, min(document) AS document
            FROM {TRIPLES} SEMI JOIN wanted_triples USING (s, p, o) GROUP BY s, p, o"""
        stated: defaultdict[int, list[Triple]] = defaultdict(list)
        for subject, predicate, value, number in self.database.rows(spelt(first, "document")):
            stated[number].append((subject, predicate, value))
        return {
            triple: Place(self.documents[number].name, lines.get(triple))
            for number, found in stated.items()
            for lines in [self.lines(number, found)]
            for triple in found
        }

    def lines(self, number: int, triples: Iterable[Triple]) -> dict[Triple, int]:
        """As `Document.locate`, for triples as the tables have them."""
        document = self.documents[number]
        return lines_of(triples, document, number) if number in self.by_engine else document.locate(triples)


def load(
    workspace: Workspace, reader: Reader, sources: Iterable[Source], monitor: Monitor | None = None
) -> Loaded:
    """Makes the tables `terms` and `triples` anew. A source may be a folder of parts.

    The `reader` must have read nothing yet.
    """
    monitor = monitor or Monitor()
    given = list(reader.distinct(inputs.expanded(sources, reader.limits)))
    with monitor.stage("reading", given[0].name if len(given) == 1 else ""):
        return _recalled(workspace, reader, given) or _read(workspace, reader, given, monitor)


def _recalled(workspace: Workspace, reader: Reader, given: Sequence[Document]) -> Loaded | None:
    """Imports are resolved afresh, from what each document was seen to import."""
    state = workspace.checkpoints.state(_STAGE)
    if state is None:
        return None
    stamps = []
    for document in copy(reader).documents(map(_unread_copy, given)):
        stamps.append(inputs.stamp(document))
        if stamps[-1] not in state["documents"]:
            return None
        inputs.recall(document, state["documents"][stamps[-1]])
    state = workspace.checkpoints.restore(_STAGE, _digest(stamps))
    if state is None:
        return None
    documents = []
    for document, stamp in zip(reader.documents(given), stamps, strict=True):
        inputs.recall(document, state["documents"][stamp])
        documents.append(document)
    return Loaded(workspace.database, documents, state["key"], frozenset(state["by_engine"]))


def _unread_copy(document: Document) -> Document:
    other = Document(document.name, document.syntax, document.content) if document.content else copy(document)
    other.predeclared = dict(document.predeclared)
    return other


def _read(workspace: Workspace, reader: Reader, given: Sequence[Document], monitor: Monitor) -> Loaded:
    is_kept = workspace.checkpoints.are_kept
    stamps = [inputs.stamp(document) for document in given if is_kept]
    ingestion = Ingestion(workspace)
    by_engine = ingestion.read({at: each for at, each in enumerate(given) if inputs.is_of_lines(each)})
    for *triple, number in _header_triples(workspace.database) if by_engine else ():
        given[number].header.scan("{} {} {} .\n".format(*triple))
    documents: list[Document] = []
    for number, document in enumerate(reader.documents(given)):
        if is_kept and number >= len(given):
            stamps.append(inputs.stamp(document))
        if number in by_engine:
            document.is_read = True
        elif inputs.has_triples(document):
            with monitor.stage("reading", document.name):
                ingestion.stream(number, document)
        documents.append(document)
    ingestion.finish()
    key = os.urandom(12).hex()
    records = {stamp: inputs.record(document) for stamp, document in zip(stamps, documents, strict=False)}
    state = {"documents": records, "key": key, "by_engine": sorted(by_engine)}
    workspace.checkpoints.save(_STAGE, _digest(stamps), (TERMS, TRIPLES), state)
    return Loaded(workspace.database, documents, key, frozenset(by_engine))


def _header_triples(database: Database) -> list[Row]:
    """What documents say of themselves, each triple with its document's number."""
    ids = Dictionary(database).ids((OWL.Ontology, OWL.versionIRI, *LINKS), add=False)
    if not ids:
        return []
    listed = ", ".join(map(str, ids.values()))
    coded = database.rows(f"SELECT * FROM {TRIPLES} WHERE p IN ({listed}) OR o = {ids.get(OWL.Ontology, 0)}")
    texts = Dictionary(database).texts(each for row in coded for each in row[:3])
    return sorted((*map(texts.get, row[:3]), row[3]) for row in coded)


def _digest(stamps: Iterable[str]) -> str:
    return blake2b("\n".join(stamps).encode(errors="backslashreplace"), digest_size=16).hexdigest()
