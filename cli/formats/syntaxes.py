"""The syntaxes that ontologies are written in, and the endings that choose them."""

from typing import Literal, TypeAlias

Syntax: TypeAlias = Literal["ntriples", "turtle", "rdfxml", "jsonld"]

BY_EXTENSION: dict[str, Syntax] = {
    ".ttl": "turtle",
    ".rdf": "rdfxml",
    ".owl": "rdfxml",
    ".xml": "rdfxml",
    ".jsonld": "jsonld",
    ".json": "jsonld",
}
