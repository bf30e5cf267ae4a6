"""The lines of triples in a file that the engine read. No table keeps them: few are ever asked for."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress

from metalogic.bulk.loading.ntriples import blank_label
from metalogic.translator.errors import InputError
from metalogic.translator.model.terms import Term, Triple, is_blank
from metalogic.translator.reading import Document

_MOST_SEARCHES = 20
_ESCAPES = (b"\\u", b"\\U")


def lines_of(triples: Iterable[Triple], document: Document, number: int) -> dict[Triple, int]:
    """The first line of each. Only the lines that may have one of their subjects are parsed."""
    wanted, content = set(triples), document.content
    if content is None or content.has_changed():
        return {}
    subjects = {_as_written(subject).encode() for subject, _, _ in wanted}
    signs = (*subjects, *_ESCAPES) if len(subjects) <= _MOST_SEARCHES else (b"",)
    start = re.compile(rb"[ \t]*(<[^>]*>|_:[^ \t<]*)").match
    found: dict[Triple, int] = {}
    before = 0
    with suppress(InputError):
        for block in content.blocks():
            if len(found) == len(wanted):
                break
            lines = block.splitlines() if any(sign in block for sign in signs) else ()
            for at, line in enumerate(lines, before + 1):
                if (first := start(line)) and (first[1] in subjects or b"\\" in first[1]):
                    for triple in wanted.intersection(_parsed(line, number)):
                        found.setdefault(triple, at)
            before += block.count(b"\n") or block.count(b"\r")
    return found


def _as_written(term: Term) -> str:
    if not is_blank(term):
        return term
    label = term[2:].partition("_")[2]
    return "_:" + (bytes.fromhex(label).decode() if term.startswith("_:bm") else label)


def _parsed(line: bytes, number: int) -> Iterator[Triple]:
    import pyoxigraph as ox

    def term(node: object) -> Term:
        if isinstance(node, ox.BlankNode):
            return blank_label(number, node.value)
        if isinstance(node, ox.Literal) and node.language:
            return f"{ox.Literal(node.value)}@{node.language.lower()}"
        return str(node)

    with suppress(SyntaxError):
        for quad in ox.parse(line, ox.RdfFormat.N_QUADS, lenient=True):
            yield term(quad.subject), term(quad.predicate), term(quad.object)
