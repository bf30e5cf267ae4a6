"""A query that someone else has sent, which is kept to what is loaded."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from metalogic.session.state import Session
from metalogic.sparql.outside import is_loaded
from metalogic.sparql.syntax import algebra
from metalogic.sparql.syntax.queries import Parsed

_ONE_GRAPH = "This endpoint has one default graph, of all its files, and reads no other. Name no graph."


class SparqlRequest(NamedTuple):
    """What the SPARQL Protocol says beside the query. Its graphs, if it has any, replace those of FROM."""

    base: str
    default_graphs: Sequence[str] = ()
    named_graphs: Sequence[str] = ()
    enough: int | None = None
    """A SELECT may end with so many rows. There may then be more, whatever its result says."""


def confined(query: Parsed, request: SparqlRequest, session: Session) -> Parsed:
    """The query without its dataset. Raises an InputError if it needs a graph or service from elsewhere."""
    nodes = list(query.pattern.walk())
    if any(isinstance(node, algebra.Service) for node in nodes):
        raise query.text.error("SERVICE is refused: this endpoint reaches no address", _at(query, "SERVICE"))
    if request.default_graphs or request.named_graphs:
        default, named, offset = request.default_graphs, request.named_graphs, None
    else:
        default, named = ([it[1:-1] for it in each] for each in (query.default_graphs, query.named_graphs))
        offset = _at(query, "FROM")
    absent = [*(address for address in default if not is_loaded(address, session)), *named]
    if absent and (offset is not None or any(map(_matches, nodes))):
        raise query.text.error(f"the graph <{absent[0]}> is not served", offset, _ONE_GRAPH)
    return replace(query, default_graphs=(), named_graphs=())


def _matches(node: algebra.Node) -> bool:
    """Without such a node, the solutions are the same over every dataset."""
    return isinstance(node, algebra.InGraph) or (isinstance(node, algebra.Basic) and bool(node.triples))


def _at(query: Parsed, keyword: str) -> int | None:
    return next((token.start for token in query.text.tokens if token.key == keyword), None)
