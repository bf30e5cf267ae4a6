"""N-Triples text in the other RDF syntaxes."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, BinaryIO, cast

from ..errors import InputError
from ..model.terms import RDF, iri

if TYPE_CHECKING:
    import pyoxigraph

SYNTAXES = ("ntriples", "turtle", "rdfxml", "jsonld")

_XML_SYNTAX = frozenset(
    RDF[name]
    for name in [
        "RDF",
        "ID",
        "about",
        "parseType",
        "resource",
        "nodeID",
        "datatype",
        "Description",
        "li",
        "aboutEach",
        "aboutEachPrefix",
        "bagID",
    ]
)


def serialize(chunks: Iterable[bytes], out: BinaryIO, syntax: str, prefixes: Mapping[str, str]) -> None:
    """Streams canonical N-Triples text, cut anywhere, to `out` in one of `SYNTAXES`."""
    if syntax == "ntriples":
        out.writelines(chunks)
        return
    import pyoxigraph as ox

    formats = {"turtle": ox.RdfFormat.TURTLE, "rdfxml": ox.RdfFormat.RDF_XML, "jsonld": ox.RdfFormat.JSON_LD}
    if syntax not in formats:
        raise InputError(f"cannot write the syntax {syntax}", hint=f"The syntaxes are {', '.join(SYNTAXES)}.")

    def parsed() -> Iterator[pyoxigraph.Quad]:
        for lines in _whole_lines(chunks):
            if syntax == "rdfxml":
                _check_fits_xml(lines.decode())
            yield from ox.parse(lines, ox.RdfFormat.N_TRIPLES, lenient=True)

    usable = {prefix: base for prefix, base in prefixes.items() if _is_usable(prefix, base, syntax)}
    ox.serialize(
        parsed(),
        cast(BinaryIO, _XmlOutput(out)) if syntax == "rdfxml" else out,
        formats[syntax],
        prefixes=usable,
    )


class _XmlOutput:
    """Escapes the carriage returns in literals, which an XML parser would read as line feeds."""

    def __init__(self, out: BinaryIO) -> None:
        self._out = out
        self.flush = out.flush

    def write(self, data: bytes) -> int:
        self._out.write(data.replace(b"\r", b"&#13;"))
        return len(data)


def _whole_lines(chunks: Iterable[bytes]) -> Iterator[bytes]:
    rest = b""
    for chunk in chunks:
        lines, end, rest = (rest + chunk).rpartition(b"\n")
        yield lines + end
    yield rest


def _is_usable(prefix: str, base: str, syntax: str) -> bool:
    from pyoxigraph import NamedNode

    try:
        NamedNode(base)
    except ValueError:
        return False
    if not prefix:
        return syntax == "turtle"
    return not prefix.lower().startswith("xml") and bool(re.fullmatch(r"[^\W\d_]([\w.-]*[\w-])?", prefix))


def _check_fits_xml(lines: str) -> None:
    hint = "Write Turtle, N-Triples or JSON-LD instead."
    for predicate in set(re.findall(r"(?m)^\S+ <([^>]*)>", lines)):
        if iri(predicate) in _XML_SYNTAX or not re.match(r"[\w.-]*?[^\W\d]", predicate[::-1]):
            raise InputError(
                f"RDF/XML cannot write the property <{predicate}>: it cannot name an element", hint=hint
            )
    for escape in re.findall(r"\\(u[0-9A-F]{4}|.)", lines):
        if escape in ("b", "f") or (escape[0] == "u" and escape != "u007F"):
            raise InputError(f"RDF/XML cannot write the character \\{escape} in a literal", hint=hint)
