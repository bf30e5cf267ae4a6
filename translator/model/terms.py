r"""RDF terms as text.

A term is its canonical N-Triples spelling, in Python (a `str`) and in Prolog (an atom) alike, so
that it crosses between them and reaches the output with no conversion:

    <http://example.org/a>    an IRI
    _:b1_7                    an anonymous individual
    _:x9f3c...                a helper name: an anonymous expression, named by a hash of its structure
    "a"  "a"@en  "1"^^<...>   a literal; `xsd:string` is never written, and language tags are in lower case

Control characters are always escaped, so a term never holds a tab or a line break.
"""

from __future__ import annotations

import re
from typing import NamedTuple, TypeAlias

Term: TypeAlias = str
Triple: TypeAlias = tuple[Term, Term, Term]
"""Subject, predicate, object."""

OBO_BASE = "http://purl.obolibrary.org/obo/"

HELPER_PREFIX = "_:x"

STANDARD_PREFIXES = {
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "owl": "http://www.w3.org/2002/07/owl#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
    "swrlb": "http://www.w3.org/2003/11/swrlb#",
    "mo": "urn:metalogic:meta#",
}


class Namespace:
    """Makes the terms of one vocabulary: `OWL.Thing`, or `OWL["Thing"]`."""

    def __init__(self, base: str) -> None:
        self._base = base

    def __getitem__(self, local: str) -> Term:
        return f"<{self._base}{local}>"

    def __getattr__(self, local: str) -> Term:
        if local.startswith("__"):
            raise AttributeError(local)
        term = self.__dict__[local] = self[local]
        return term

    def __contains__(self, term: Term) -> bool:
        return term.startswith(self._base, 1) and term[0] == "<"


RDF, RDFS, OWL, XSD, SWRLB, MO = (Namespace(base) for base in STANDARD_PREFIXES.values())
SWRL = Namespace("http://www.w3.org/2003/11/swrl#")


class LiteralParts(NamedTuple):
    lexical: str
    datatype: Term | None
    language: str | None


_SHORT_ESCAPES = {"\b": "b", "\t": "t", "\n": "n", "\f": "f", "\r": "r", '"': '"', "\\": "\\"}
_ESCAPES = {code: f"\\u{code:04X}" for code in (*range(32), 0x7F, 0xFFFE, 0xFFFF)} | {
    ord(char): f"\\{letter}" for char, letter in _SHORT_ESCAPES.items()
}
_UNESCAPES = {letter: char for char, letter in _SHORT_ESCAPES.items()}
_ESCAPE = re.compile(r"\\(u[0-9A-F]{4}|.)")


def iri(address: str) -> Term:
    return f"<{address}>"


def literal(lexical: str, datatype: Term | None = None, language: str | None = None) -> Term:
    is_plain = lexical.isprintable() and '"' not in lexical and "\\" not in lexical
    quoted = f'"{lexical if is_plain else lexical.translate(_ESCAPES)}"'
    if language:
        return f"{quoted}@{language.lower()}"
    return quoted if datatype in (None, XSD.string) else f"{quoted}^^{datatype}"


def literal_parts(term: Term) -> LiteralParts:
    """The inverse of `literal`."""
    quoted, _, suffix = term.rpartition('"')
    lexical = _ESCAPE.sub(lambda found: _UNESCAPES.get(found[1]) or chr(int(found[1][1:], 16)), quoted[1:])
    if suffix.startswith("@"):
        return LiteralParts(lexical, None, suffix[1:])
    return LiteralParts(lexical, suffix[2:] or None, None)


def is_iri(term: Term) -> bool:
    return term[0] == "<"


def is_literal(term: Term) -> bool:
    return term[0] == '"'


def is_blank(term: Term) -> bool:
    return term[0] == "_"


def is_helper(term: Term) -> bool:
    return term.startswith(HELPER_PREFIX)
