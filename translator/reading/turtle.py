"""Turtle, TriG, N-Triples and N-Quads, through pyoxigraph's streaming parser.

Blocks of N-Triples that are canonical already are checked by one regular expression and passed through,
which is several times faster than parsing and writing them.
"""

from __future__ import annotations

import re
from array import array
from collections.abc import Generator, Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import chain, islice

import pyoxigraph as ox

from ..errors import InputError, Place
from .canonical import Canonicaliser, well_formed
from .content import BLOCK_SIZE, Content
from .detection import bare_syntax
from .document import CHUNK_LINES, Document

_IRI = rb"<[A-Za-z][-+.A-Za-z0-9]*+:[!#-;=?-\[\]_a-z~\x80-\xff]*+>"
_NODE = rb"(?:%s|_:\w++)" % _IRI
_TEXT = rb"[ !#-\[\]-~\x80-\xee\xf0-\xff]*+"
_SUFFIX = rb"(?:@[a-z]++(?:-[a-z0-9]++)*+|\^\^(?!<http://www.w3.org/2001/XMLSchema#string>)%s)?" % _IRI
_CANONICAL = rb'(?:%s %s (?:%s|"%s(?:\\["\\nrtbf]%s)*+"%s) \.\n)*+' % (
    _NODE,
    _IRI,
    _NODE,
    _TEXT,
    _TEXT,
    _SUFFIX,
)
_DIRECTIVE = re.compile(r'@prefix (?:[^\W\d_][\w.-]*(?<!\.))?: <[^\0- <>"{}|^`\\]*> \. ')
"""Other syntaxes allow prefixes that Turtle cannot write."""
_CHUNK_SIZE = 2 << 20
_PEDANTIC = (
    r"""Invalid IRI (?:code point '[^\0- <>"{}|^`\\]'|percent encoding)|Invalid (?:host IP|character ')"""
    r"|subtag|language tag"
)
"""Complaints about IRIs and language tags that Turtle's own grammar allows, and other tools write."""
_GENERATED_LABEL = 28
"""The labels that the parser makes up for `[]` are longer than this."""
_MOST_UNREAD = 100


class _TooStrictError(Exception):
    """The parser refused what its lenient mode can read."""


class _NamedGraphError(Exception):
    """A quad turned up among what looked like triples."""


class _Feed:
    """Serves pieces of bytes to the parser, as a file would, and counts them."""

    def __init__(self, pieces: Iterable[bytes]) -> None:
        self.served = 0
        self._pieces = filter(None, pieces)
        self._piece = b""
        self._at = 0

    def read(self, size: int) -> bytes:
        if self._at >= len(self._piece):
            self._piece, self._at = next(self._pieces, b""), 0
            self.served += bool(self._piece)
        self._at += size
        return self._piece[self._at - size : self._at]


class TurtleDocument(Document):
    content: Content

    def __init__(self, syntax: str, content: Content) -> None:
        super().__init__(content.name, syntax, content)
        self._is_line_based = syntax in ("ntriples", "nquads")
        self._has_graphs = syntax in ("trig", "nquads")
        self._is_lenient = False
        self._index: tuple[array[int], array[int]] | None = None

    def _read(self) -> Iterator[str]:
        """The fastest way is tried first. Every way gives the same chunks, so a slower one can take over."""
        done = 0
        while True:
            try:
                for chunk in islice(self._attempt(), done, None):
                    yield chunk
                    done += 1
            except _TooStrictError:
                self._is_lenient = True
            except _NamedGraphError:
                self._has_graphs = True
            else:
                return

    def _attempt(self) -> Iterator[str]:
        lenient = self._is_lenient
        unread: list[str] = []
        lines = Canonicaliser(self.content.fingerprint(), unread.append)
        blocks = self._blocks()
        rest, before = (yield from self._line_chunks(blocks, lines)) if self._is_line_based else ([], 0)
        parser = self._parser(self._feed(chain(rest, blocks)), lenient)
        with self._reporting(before, lenient):
            while text := self._serialised(islice(parser, CHUNK_LINES)):
                if lenient and not well_formed().fullmatch(text):
                    raise self._malformed_term()
                yield lines.rewrite(text)
        for name, base in parser.prefixes.items():
            if self.predeclared.get(name) != base or f" {name}:" in self.content.head:
                self.prefixes[name] = base
        if unread:
            self._report_unread()

    def _blocks(self) -> Iterator[bytes]:
        """The content's blocks. Deeply nested triple terms would overflow the parser's stack."""
        limits, depth = self.content.limits, 0
        for block in self.content.blocks():
            if depth or (b"(" in block and b"<<(" in block):
                for bracket in re.findall(r"<<\(|\)>>", bare_syntax(block.decode())):
                    depth = depth + 1 if bracket == "<<(" else max(depth - 1, 0)
                    if depth > limits.nesting:
                        raise limits.refusal(
                            "nesting", "triple terms are nested too deeply", Place(self.name)
                        )
            yield block

    def _line_chunks(
        self, blocks: Iterator[bytes], lines: Canonicaliser
    ) -> Generator[str, None, tuple[list[bytes], int]]:
        """Reads blocks of whole statements. Returns the first that is not one, and the lines before it."""
        canonical = re.compile(_CANONICAL).fullmatch
        kept: list[str] = []
        rest: list[bytes] = []
        size = before = 0
        for block in blocks:
            try:
                text = block.decode() if canonical(block) else self._serialised(_quads(block))
            except (SyntaxError, MemoryError):
                rest = [block]
                break
            kept.append(lines.rewrite(text))
            before += block.count(b"\n")
            size += len(block)
            if size >= _CHUNK_SIZE:
                yield "".join(kept)
                kept, size = [], 0
        yield "".join(kept)
        return rest, before

    def _feed(self, pieces: Iterable[bytes]) -> _Feed:
        """The pieces, after one extra line that declares the prefixes that need no declaration."""
        prefixes = () if self.syntax == "nquads" else self.predeclared.items()
        directives = (f"@prefix {name}: <{base}> . " for name, base in prefixes)
        prologue = "".join(filter(_DIRECTIVE.fullmatch, directives))
        return _Feed(chain([f"{prologue}\n".encode(errors="replace")], pieces))

    def _parser(self, feed: _Feed, lenient: bool) -> ox.QuadParser:
        """TriG includes Turtle and N-Triples, so a file need not keep to the syntax that it starts in."""
        form = ox.RdfFormat.N_QUADS if self.syntax == "nquads" else ox.RdfFormat.TRIG
        return ox.parse(feed, form, base_iri=self.content.base, lenient=lenient)  # type: ignore[arg-type]

    def _serialised(self, quads: Iterator[ox.Quad]) -> str:
        try:
            triples = (quad.triple for quad in quads) if self._has_graphs else quads
            return (ox.serialize(triples, format=ox.RdfFormat.N_TRIPLES) or b"").decode()
        except (OSError, ValueError):
            if self._has_graphs:
                raise
            raise _NamedGraphError from None

    def _malformed_term(self) -> InputError:
        line = next((line for text, line in self._statements() if not well_formed().fullmatch(text)), None)
        return InputError("malformed IRI or language tag", Place(self.name, line), _hint("Invalid IRI"))

    @contextmanager
    def _reporting(self, before: int, lenient: bool) -> Iterator[None]:
        """Turns the parser's errors into ours; `before` lines were read without it."""
        try:
            yield
        except MemoryError:
            hint = "Is a closing quote missing?"
            raise InputError("a single term is longer than 16 MB", Place(self.name), hint) from None
        except SyntaxError as error:
            cause = re.sub(r"^Parser error (?:at|between) line [^:]*: ", "", error.msg)
            if not lenient and re.search(_PEDANTIC, cause):
                raise _TooStrictError from None
            if error.lineno == 1:
                raise InputError(f"a prefix that was given is malformed: {cause}", Place(self.name)) from None
            place = Place(self.name, error.lineno and error.lineno - 1 + before, error.offset)
            raise InputError(_shortened(cause), place, _hint(cause)) from None

    def _report_unread(self) -> None:
        cause = "a triple term has no meaning in OWL, unless it is the only triple that its subject reifies"
        numbers: list[int | None] = []
        line = 0
        lines = Canonicaliser("", lambda _: numbers.append(line))
        if not self.content.has_changed():
            for text, line in self._statements():  # noqa: B007 (the callback reads it)
                lines.rewrite(text)
        for number in numbers[:_MOST_UNREAD]:
            self.notice(cause, number, unread=True)
        if not 0 < len(numbers) <= _MOST_UNREAD:
            self.notice(f"{cause} (on further lines)", unread=True)

    def keep_lines(self) -> None:
        if self._index is None and not self.content.has_changed():
            hashes, numbers = array("q"), array("I")
            with suppress(InputError):
                for text, line in self._all_numbered():
                    hashes.append(hash(text))
                    numbers.append(line)
                self._index = hashes, numbers

    def _numbered(self, wanted: frozenset[str]) -> Iterator[tuple[str, int]]:
        if self._index is None:
            return ((text, line) for text, line in self._all_numbered() if text in wanted)
        texts = {hash(text): text for text in wanted}
        return ((texts[key], line) for key, line in zip(*self._index, strict=True) if key in texts)

    def _all_numbered(self) -> Iterator[tuple[str, int]]:
        rewrite = Canonicaliser(self.content.fingerprint(), lambda _: None).rewrite
        opened: dict[str, int] = {}
        for text, line in self._statements():
            if "_:" in text or "--" in text or text.endswith(">> .\n"):
                # The triple that holds a `[ ... ]` comes out after those inside it, but starts before them.
                subject, _, value = text[:-3].split(" ", 2)
                start = opened.pop(value, line)
                if subject[0] == "_" and len(subject) > _GENERATED_LABEL:
                    opened.setdefault(subject, start)
                yield from ((f"{part}\n", start) for part in rewrite(text).split("\n") if part)
            else:
                yield text, line

    def _statements(self) -> Iterator[tuple[str, int]]:
        """Each statement as the parser writes it, and its line: the parser is fed one line at a time."""
        pieces = self._blocks()
        if self._is_line_based:
            pieces, before = yield from _canonical_lines(pieces)
        else:
            before = 0
        feed = self._feed(chain.from_iterable(_whole_lines(pieces)))
        has_graphs = self._has_graphs or not self.is_read
        with self._reporting(before, lenient=True):
            for quad in self._parser(feed, lenient=True):
                yield f"{quad.triple if has_graphs else quad} .\n", feed.served - 1 + before


def _canonical_lines(
    blocks: Iterator[bytes],
) -> Generator[tuple[str, int], None, tuple[Iterator[bytes], int]]:
    """The numbered lines of the leading canonical blocks. Returns the other blocks and the line count."""
    before = 0
    for block in blocks:
        if not re.fullmatch(_CANONICAL, block):
            return chain([block], blocks), before
        lines = block.decode().split("\n")[:-1]
        yield from zip(
            [f"{line}\n" for line in lines], range(before + 1, before + 1 + len(lines)), strict=True
        )
        before += len(lines)
    return blocks, before


def _whole_lines(blocks: Iterable[bytes]) -> Iterator[list[bytes]]:
    unfinished: list[bytes] = []
    for block in blocks:
        unfinished.append(block)
        if block.endswith((b"\n", b"\r")):
            yield b"".join(unfinished).splitlines(keepends=True)
            unfinished = []
    yield b"".join(unfinished).splitlines(keepends=True)


def _quads(block: bytes) -> ox.QuadParser:
    if len(block) >= BLOCK_SIZE and not block.endswith((b"\n", b"\r")):
        raise SyntaxError("the block ends within a line")
    return ox.parse(block, ox.RdfFormat.N_QUADS)


def _shortened(cause: str) -> str:
    cause = cause.encode("unicode_escape").decode() if not cause.isprintable() else cause
    return cause if len(cause) <= 200 else f"{cause[:80]} ... {cause[-80:]}"


def _hint(cause: str) -> str | None:
    if found := re.search(r"prefix (\S*): has not been declared", cause):
        return f"Declare it first: @prefix {found[1]}: <...> ."
    if "Invalid IRI" in cause:
        return "An IRI ends with '>' and holds no spaces or quotes; write a space as %20."
    if "dot is expected" in cause or "should be followed by a dot" in cause:
        return "Is a '.', ';' or ',' missing before this?"
    return None
