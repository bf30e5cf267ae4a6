"""The triples of one document that may be parts of larger structures, grouped by subject."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Container, Iterable, Iterator
from typing import TypeAlias

from ..model.blocks import Block
from ..model.terms import RDF, STANDARD_PREFIXES, SWRL, Term, Triple, is_blank
from ..model.vocabulary import LIST_TYPES

Pair: TypeAlias = tuple[Term, Term]
"""A predicate and its value."""

_BASES = {**STANDARD_PREFIXES, "swrl": SWRL[""][1:-1]}


class MalformedError(Exception):
    """Some triples do not form the structure that they begin. The argument says why."""


def short(term: Term) -> str:
    """A term as a message shows it."""
    for prefix, base in _BASES.items():
        if term.startswith(f"<{base}"):
            return f"{prefix}:{term[len(base) + 1 : -1]}"
    return "a blank node" if is_blank(term) else term


class Nodes:
    """Structures are read from it and taken out, until only plain triples remain."""

    def __init__(self, blocks: Iterable[Block]) -> None:
        self._pairs: defaultdict[Term, list[Pair]] = defaultdict(list)
        self._subjects: defaultdict[tuple[Term, Term | None], list[Term]] = defaultdict(list)
        self._cells: dict[Term, Pair] = {}
        for block in blocks:
            predicate = block.predicate
            subjects = self._subjects[block.key]
            for subject, value in block.pairs():
                self._pairs[subject].append((predicate, value))
                subjects.append(subject)

    def having(self, predicates: Collection[Term] = (), types: Collection[Term] = ()) -> list[Term]:
        """The nodes that were written with one of the predicates or one of the types."""
        found: dict[Term, None] = {}
        for (predicate, cls), subjects in self._subjects.items():
            if predicate in predicates or cls in types:
                found.update(dict.fromkeys(subjects))
        return list(found)

    def pairs(self, node: Term) -> list[Pair]:
        return self._pairs.get(node, [])

    def values(self, node: Term, predicate: Term) -> list[Term]:
        found = [value for key, value in self.pairs(node) if key == predicate]
        return found if len(found) < 2 else list(dict.fromkeys(found))

    def one(self, node: Term, predicate: Term) -> Term:
        found = self.values(node, predicate)
        if len(found) != 1:
            raise MalformedError(f"it has {'more than one' if found else 'no'} {short(predicate)}")
        return found[0]

    def triple(self, node: Term, *preferred: Term) -> Triple:
        """A triple by which to find the node in its document."""
        pairs = self.pairs(node)
        return node, *next((pair for key in preferred for pair in pairs if pair[0] == key), pairs[0])

    def members(self, cell: Term) -> tuple[Term, ...]:
        """The members of the RDF list that starts at the cell. Its blank cells no longer count as triples."""
        cells: dict[Term, Pair] = {}
        while cell != RDF.nil:
            if cell in cells:
                raise MalformedError("its list is cyclic")
            firsts, rests = self.values(cell, RDF.first), self.values(cell, RDF.rest)
            if len(firsts) > 1 or len(rests) > 1:
                raise MalformedError("its list is forked")
            if not firsts or not rests:
                started = cells or firsts or rests
                raise MalformedError("its list is unfinished" if started else "its value is not a list")
            cells[cell] = firsts[0], rests[0]
            cell = rests[0]
        self._cells.update(cells)
        return tuple(first for first, _ in cells.values())

    def take(self, node: Term, predicates: Container[Term], types: Container[Term] = ()) -> None:
        """Removes the node's triples that have one of the predicates or state one of the types."""
        rdf_type = RDF.type
        left = [
            pair
            for pair in self.pairs(node)
            if pair[0] not in predicates and not (pair[0] == rdf_type and pair[1] in types)
        ]
        if left:
            self._pairs[node] = left
        else:
            self._pairs.pop(node, None)

    def pop(self, node: Term) -> list[Pair]:
        """Removes and returns all that is said of the node."""
        return self._pairs.pop(node, [])

    def remaining(self) -> Iterator[Triple]:
        """The triples that no structure took. A list stays as far as one of these refers to it."""
        spent = {cell: self._pairs[cell] for cell in self._cells if is_blank(cell) and cell in self._pairs}
        for cell in spent:
            self.take(cell, (RDF.first, RDF.rest), LIST_TYPES)
        pending = list(self._pairs.items())
        while pending:
            revived = []
            for node, pairs in pending:
                for predicate, value in pairs:
                    yield node, predicate, value
                    if value in spent:
                        revived.append((value, spent.pop(value)))
            pending = revived
