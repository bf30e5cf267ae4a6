"""Documents whose parser is our own, and so knows the line of every triple."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from array import array
from collections import deque
from collections.abc import Iterator

from ..errors import InputError, Place
from ..model.rdflib_terms import escape_iri
from ..model.terms import Term, literal
from .blanks import BlankLabels
from .content import Content
from .document import CHUNK_LINES, Document
from .iris import resolve
from .skim import Skim

_LANGUAGE = re.compile(r"[A-Za-z]+(?:-[A-Za-z0-9]+)*")


class Output:
    """Collects the triples of one reading, and makes its terms. `line` is the line being read."""

    def __init__(self, document: NumberedDocument, skim: Skim | None) -> None:
        self.document = document
        self.skim = skim
        self.blanks = BlankLabels(document.content.fingerprint())
        self.line = 1
        self.texts: list[str] = []
        self.numbers: list[int] = []
        self._has_escaped = False

    def add(self, subject: Term, predicate: Term, value: Term) -> None:
        self.texts.append(f"{subject} {predicate} {value} .\n")
        self.numbers.append(self.line)

    def iri(self, reference: str, base: str) -> Term:
        """The term of an IRI, which may be relative and may hold spaces."""
        address = resolve(base, reference)
        escaped = escape_iri(address)
        if escaped != address and not self._has_escaped:
            self._has_escaped = True
            cause = f"{address!r} is not a legal IRI; it is read as <{escaped}>, and others like it likewise"
            self.document.notice(cause, self.line)
        return f"<{escaped}>"

    def tagged(self, lexical: str, language: str) -> Term:
        """A literal with a language tag; `en_GB` is read as `en-GB`."""
        tag = language.strip().replace("_", "-")
        if not _LANGUAGE.fullmatch(tag):
            raise InputError(f"{language!r} is not a language tag", Place(self.document.name, self.line))
        return literal(lexical, language=tag)


class NumberedDocument(Document, ABC):
    """Keeps a hash and a line number for each triple (12 bytes), so that locating parses nothing."""

    content: Content

    def __init__(self, syntax: str, content: Content) -> None:
        super().__init__(content.name, syntax, content)
        self._index: tuple[array[int], array[int]] | None = None

    @abstractmethod
    def _parse(self, output: Output) -> Iterator[None]:
        """Adds the triples to `output`, pausing now and then."""

    def _read(self) -> Iterator[str]:
        output = Output(self, self._skim)
        hashes, numbers = array("q"), array("I")

        def drained() -> str:
            hashes.extend(map(hash, output.texts))
            numbers.extend(output.numbers)
            chunk = "".join(output.texts)
            output.texts.clear()
            output.numbers.clear()
            return chunk

        for _ in self._parse(output):
            if len(output.texts) >= CHUNK_LINES:
                yield drained()
        yield drained()
        self._index = hashes, numbers

    def _numbered(self, wanted: frozenset[str]) -> Iterator[tuple[str, int]]:
        if self._index is None:
            deque(self._read(), maxlen=0)
        assert self._index is not None
        texts = {hash(text): text for text in wanted}
        return ((texts[key], line) for key, line in zip(*self._index, strict=True) if key in texts)
