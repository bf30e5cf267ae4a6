"""N-Triples text in the other RDF syntaxes."""

from __future__ import annotations

import re
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, islice
from sys import intern
from typing import TYPE_CHECKING, BinaryIO, cast

from ..errors import InputError
from ..model.annotations import no_collection
from ..model.terms import Term, Triple

if TYPE_CHECKING:
    import pyoxigraph

SYNTAXES = ("ntriples", "turtle", "rdfxml", "jsonld")

_MOST_HELD = 512 << 20
"""More N-Triples text than this is written as it comes, not grouped by subject."""


def serialize(chunks: Iterable[bytes], out: BinaryIO, syntax: str, prefixes: Mapping[str, str]) -> None:
    """Writes canonical N-Triples text, cut anywhere, to `out` in one of `SYNTAXES`."""
    if syntax not in SYNTAXES:
        raise InputError(f"cannot write the syntax {syntax}", hint=f"The syntaxes are {', '.join(SYNTAXES)}.")
    if syntax == "ntriples":
        out.writelines(chunks)
        return
    pieces, held, size = whole_lines(chunks), deque[bytes](), 0
    for lines in pieces:
        held.append(lines)
        size += len(lines)
        if syntax == "jsonld" or size > _MOST_HELD:
            _stream(chain(held, pieces), out, syntax, prefixes)
            return
    texts = (held.popleft().decode().split(" .\n")[:-1] for _ in range(len(held)))
    parsed = (map(intern, line.split(" ", 2)) for lines in texts for line in lines)
    write_graph(cast("Iterable[Triple]", parsed), out, syntax, prefixes)


@no_collection()
def write_graph(triples: Iterable[Triple], out: BinaryIO, syntax: str, prefixes: Mapping[str, str]) -> None:
    """Writes the triples in one of `SYNTAXES`, in an order that does not depend on theirs."""
    if syntax in ("turtle", "rdfxml"):
        from .syntaxes import rdfxml, trees, turtle

        write_text((turtle if syntax == "turtle" else rdfxml).text(trees.Trees(triples), prefixes), out)
        return
    labels: defaultdict[Term, Term] = defaultdict(lambda: f"_:b{len(labels) + 1}")
    lines = {
        f"{labels[one] if one[0] == '_' else one} {key} {labels[other] if other[0] == '_' else other} .\n"
        for one, key, other in triples
    }
    serialize(_encoded(sorted(lines)), out, syntax, prefixes)


def write_text(pieces: Iterable[str], out: BinaryIO) -> None:
    out.writelines(_encoded(pieces))


def _encoded(pieces: Iterable[str]) -> Iterator[bytes]:
    rest = iter(pieces)
    while batch := list(islice(rest, 2000)):
        yield "".join(batch).encode()


def _stream(pieces: Iterable[bytes], out: BinaryIO, syntax: str, prefixes: Mapping[str, str]) -> None:
    import pyoxigraph as ox

    formats = {"turtle": ox.RdfFormat.TURTLE, "rdfxml": ox.RdfFormat.RDF_XML, "jsonld": ox.RdfFormat.JSON_LD}

    def parsed() -> Iterator[pyoxigraph.Quad]:
        for lines in pieces:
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


def whole_lines(chunks: Iterable[bytes]) -> Iterator[bytes]:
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
    from .syntaxes.rdfxml import local_name
    from .syntaxes.spelling import literal_in_xml

    for predicate in set(re.findall(r"(?m)^\S+ (<[^>]*>)", lines)):
        local_name(predicate)
    for value in re.findall(r'(?m)(".*\\.*) \.$', lines):
        literal_in_xml(value, "")
