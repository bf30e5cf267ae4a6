"""What a knowledge base needs for goals with `@`: the metalevel ontology, and the levels built on it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from copy import copy
from importlib.resources import files

from metalogic.metaviews.levels import Domain, Schema
from metalogic.session.state import Session
from metalogic.translator.errors import InputError, Notice, Place
from metalogic.translator.model.terms import MO, is_blank, is_iri, literal_parts
from metalogic.translator.model.vocabulary import IMPORTING
from metalogic.translator.reading import Reader, Source, Text
from metalogic.translator.store.ontology import Ontology, Part


class Metalevel:
    """Reads `sources` at once. The rest is built on first use, and dropped when the domain changes."""

    def __init__(self, session: Session, sources: Sequence[Source], reader: Reader, engine: str) -> None:
        self._session, self._reader, self._engine = session, reader, engine
        self._given = Ontology(session.ontology.prefixes)
        text = files("metalogic.translator.metaview").joinpath("metaview.ttl").read_text(encoding="utf-8")
        for document in reader.documents([Text(text, "<mo>", syntax="turtle"), *sources]):
            self._given.add(document)
        self._domain: Domain | None = None
        self._state: list[object] = []
        self._imports: list[tuple[str, str]] | None = None
        self._schema: Schema | None = None

    @property
    def domain(self) -> Domain:
        """The level of the whole input, as it stands now."""
        return self.update()

    def update(self) -> Domain:
        session = self._session
        parts = [part for part in session.ontology.parts if part.at_hand or part.sentences or part.ignored]
        state: list[object] = [each for part in parts for each in (part, part.at_hand, part.sentences)]
        if self._domain is None or list(map(id, state)) != list(map(id, self._state)):
            self.close()
            self._domain, self._state = Domain(session, parts, self._current_schema(parts)), state
        return self._domain

    def notices(self) -> list[Notice]:
        schema = self.domain.schema
        return [*(each for part in schema.parts for each in (*part.notices, *part.ignored)), *schema.missing]

    def close(self) -> None:
        if self._domain:
            self._domain.close()
        self._domain = None

    def _current_schema(self, parts: list[Part]) -> Schema:
        imports = list(_imports(parts))
        if self._schema is None or imports != self._imports:
            ontology, reader = Ontology(), copy(self._reader)
            for part in self._given.parts:
                ontology.keep(part)
                ontology.new_number()
            unread = []
            for address, importer in imports:
                try:
                    for document in reader.imported(address, importer):
                        ontology.add(document)
                except InputError as error:
                    unread.append(Notice(f"the metalevel ontology is not read: {error.cause}", error.place))
            unread += (
                Notice("views have no force in a metalevel ontology; use rules", Place(part.name))
                for part in ontology.parts
                if part.mentions(MO.viewDefinition)
            )
            self._schema, self._imports = Schema(ontology, [*unread, *reader.missing], self._engine), imports
            self._session.lend(ontology.prefixes)
        return self._schema


def _imports(parts: list[Part]) -> Iterator[tuple[str, str]]:
    """The address of each mo:import, with the name of the document that has it."""
    for part in parts:
        for block in part.at_hand:
            if block.predicate in IMPORTING:
                for _, value in block.pairs():
                    if not is_blank(value):
                        yield value[1:-1] if is_iri(value) else literal_parts(value).lexical, part.name
