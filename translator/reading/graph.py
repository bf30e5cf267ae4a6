"""An rdflib graph as a document."""

from __future__ import annotations

from collections.abc import Iterator
from hashlib import blake2b

import rdflib

from ..errors import InputError
from ..model.rdflib_terms import from_rdflib
from ..model.terms import Term, is_blank, is_iri, is_literal
from .document import CHUNK_LINES, Document


class GraphDocument(Document):
    """Blank labels come from rdflib's own, so that a node shared by two graphs stays one node."""

    def __init__(self, graph: rdflib.Graph) -> None:
        super().__init__("<graph>", "graph")
        self._graph = graph
        built_in = set(rdflib.Graph().namespaces())
        self._unused = {
            prefix: str(base) for prefix, base in graph.namespaces() if (prefix, base) in built_in
        }
        self.prefixes = {name: str(base) for name, base in graph.namespaces() if name not in self._unused}

    def _read(self) -> Iterator[str]:
        graph = self._graph
        everything = (None, None, None)
        is_dataset = isinstance(graph, rdflib.ConjunctiveGraph)
        statements = graph.quads(everything) if is_dataset else graph.triples(everything)  # type: ignore[attr-defined]
        lines = sorted({line for statement in statements if (line := self._line(statement[:3]))})
        for start in range(0, len(lines), CHUNK_LINES):
            chunk = "".join(lines[start : start + CHUNK_LINES])
            # rdflib binds some thirty prefixes in every graph; only those in use are the user's.
            for name in [name for name, base in self._unused.items() if f"<{base}" in chunk]:
                self.prefixes[name] = self._unused.pop(name)
            yield chunk

    def _line(self, nodes: tuple[rdflib.term.Node, ...]) -> str | None:
        try:
            subject, predicate, value = map(_term, nodes)
        except InputError as error:
            self.notice(f"a statement was left out: {error.cause}", unread=True)
            return None
        if is_literal(subject) or not is_iri(predicate):
            self.notice(f"not an RDF triple, so left out: {subject} {predicate} {value}", unread=True)
            return None
        return f"{subject} {predicate} {value} .\n"


def _term(node: rdflib.term.Node) -> Term:
    term = from_rdflib(node)
    return f"_:bg{blake2b(term.encode(), digest_size=8).hexdigest()}" if is_blank(term) else term
