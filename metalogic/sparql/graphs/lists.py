"""The cells of the RDF lists that the reasoner holds as tuples."""

from __future__ import annotations

from collections.abc import Iterator
from hashlib import blake2b
from itertools import chain
from typing import Any

from metalogic.translator.model.sentences import Holds
from metalogic.translator.model.terms import RDF, Term, Triple
from metalogic.translator.store.ontology import Ontology

CELL_PREFIX = "_:list"


class Lists:
    """A cell is named after its members, so it has the same name in every query."""

    def __init__(self, ontology: Ontology) -> None:
        self._cells: dict[Term, tuple[Term, Term]] = {}
        for fact in chain(*ontology.definitions.values(), *(part.sentences for part in ontology.parts)):
            if isinstance(fact, Holds):
                self.name(fact.object)

    def name(self, value: Any) -> Term:
        """The first cell of a tuple. A term is its own name."""
        if not isinstance(value, tuple):
            return str(value)
        rest = RDF.nil
        for first in map(self.name, reversed(value)):
            digest = blake2b(f"{first} {rest}".encode(errors="surrogatepass"), digest_size=12).hexdigest()
            self._cells[CELL_PREFIX + digest] = first, rest
            rest = CELL_PREFIX + digest
        return rest

    def members(self, cell: Term) -> tuple[Term, ...]:
        found = []
        while cell in self._cells:
            first, cell = self._cells[cell]
            found.append(first)
        return tuple(found)

    def triples(self) -> Iterator[Triple]:
        for cell, (first, rest) in self._cells.items():
            yield cell, RDF.first, first
            yield cell, RDF.rest, rest
