"""The bytes of a source: decompressed, decoded, capped, and readable more than once."""

from __future__ import annotations

import codecs
import io
import os
import re
import stat
import sys
import zlib
from collections import deque
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import BinaryIO

from ..errors import InputError, Place
from .progress import report
from .sources import ReadLimits

BLOCK_SIZE = 1 << 18
_RATIO_GRACE = 32 << 20
"""Up to this decompressed size, any compression ratio is accepted."""
_DENSE_RATIO, _DENSE_SIZE = 100, 4096
"""Once a piece of this size unpacks at this ratio, the whole is measured before more of it is given out."""

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_WIDE_PATTERNS = (
    (rb"(?:[^\0]\0\0\0){2}", "utf-32-le"),
    (rb"(?:\0\0\0[^\0]){2}", "utf-32-be"),
    (rb"(?:[^\0]\0){2}", "utf-16-le"),
    (rb"(?:\0[^\0]){2}", "utf-16-be"),
)
_UP_TO_A_STRING = rb'\s*(?:<|_:)[^\0"]*"'
"""In N-Triples a string may hold any character."""
_DECLARED = rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([^"']+)"""
_GZIP = b"\x1f\x8b"
_ARCHIVES = {b"PK\3\4": "zip", b"BZh9": "bzip2", b"\xfd7zX": "xz", b"\x28\xb5\x2f\xfd": "zstd"}


class Content:
    """A file, or bytes in memory. `base` is the IRI that its relative IRIs are resolved against."""

    def __init__(
        self, name: str, origin: Path | bytes, base: str, limits: ReadLimits, encoding: str | None = None
    ) -> None:
        self.name = name
        self.base = base
        self.limits = limits
        self.path = origin if isinstance(origin, Path) else None
        self.contexts: list[str] = []
        """The JSON-LD contexts that a server linked it to."""
        self._origin = origin
        self._position = 0
        self._encoding = encoding
        self._is_measured = False
        self._stamp = self._current_stamp()
        if self._stamp[0] > limits.input_size:
            raise limits.refusal("input_size", "the input is too large", Place(name))

    @classmethod
    def of_file(cls, name: str, limits: ReadLimits) -> Content:
        path = Path(name)
        try:
            mode = path.stat().st_mode
            if stat.S_ISDIR(mode):
                hint = "Name the files in it. Only --engine duckdb and spark read a folder of parts."
                raise InputError("this is a directory, not a file", Place(name), hint)
            if stat.S_ISREG(mode):
                return cls(name, path.resolve(), path.resolve().as_uri(), limits)
            with path.open("rb") as pipe:
                return cls.of_stream(name, pipe, limits)
        except FileNotFoundError:
            raise InputError("no such file", Place(name), _similar_file(path)) from None
        except (OSError, ValueError) as error:
            raise _unreadable(name, error) from None

    @classmethod
    def of_stdin(cls, limits: ReadLimits) -> Content:
        if sys.stdin is None:
            raise InputError("standard input is closed", Place("<stdin>"))
        return cls.of_stream("<stdin>", sys.stdin.buffer, limits)

    @classmethod
    def of_stream(cls, name: str, stream: BinaryIO, limits: ReadLimits) -> Content:
        """A pipe can be read only once, so its bytes are kept."""
        kept = io.BytesIO()
        while kept.tell() <= limits.input_size and (block := stream.read(BLOCK_SIZE)):
            kept.write(block)
            if kept.tell() == len(block) and not block.strip(b"\0"):
                break
        return cls(name, kept.getvalue(), working_base(), limits)

    @cached_property
    def head(self) -> str:
        """The start of the text: all of it, or about a block."""
        start = b""
        for block in self.blocks():
            start += block
            if len(start) >= BLOCK_SIZE // 2:
                break
        return start.decode()

    def fingerprint(self) -> str:
        """A short name that tells this content from any other read with it."""
        from hashlib import blake2b

        data = self._origin if isinstance(self._origin, bytes) else self.head.encode()
        digest = blake2b(data, digest_size=5)
        digest.update(f"{self.name} {self._stamp[0]}".encode(errors="replace"))
        return digest.hexdigest()

    def has_changed(self) -> bool:
        try:
            return self._current_stamp() != self._stamp
        except OSError:
            return True

    def report(self) -> None:
        """Tells whoever listens how much has been read."""
        report(self._position, self._stamp[0])

    def is_gzipped(self) -> bool:
        return next(self._raw(reported=False), b"").startswith(_GZIP)

    def is_blank(self) -> bool:
        return not self.head.strip() and not any(block.decode().strip() for block in self.blocks())

    def text(self) -> str:
        return b"".join(self.blocks()).decode()

    def lines(self) -> str:
        """The text, with line feeds for line ends."""
        return self.text().replace("\r\n", "\n").replace("\r", "\n")

    def saving(self) -> tuple[str, str]:
        """The byte-order mark that the text was saved with, or else "", and its encoding."""
        start = next(self._decompressed(self._raw()), b"")
        return "\ufeff" * start.startswith(tuple(mark for mark, _ in _MARKS)), self._encoding_of(start)

    def blocks(self) -> Iterator[bytes]:
        """The text in valid UTF-8 with no byte-order mark, in blocks that end with a line where they can."""
        rest = b""
        for block in self._decoded(self._decompressed(self._raw())):
            end = block.rfind(b"\n") + 1 or block.rfind(b"\r", 0, -1) + 1
            if end:
                yield rest + block[:end]
                rest = block[end:]
            elif len(rest) >= BLOCK_SIZE:
                yield rest
                rest = block
            else:
                rest += block
        if rest:
            yield rest

    def _current_stamp(self) -> tuple[int, int]:
        if isinstance(self._origin, bytes):
            return len(self._origin), 0
        status = self._origin.stat()
        return status.st_size, status.st_mtime_ns

    def _raw(self, reported: bool = True) -> Iterator[bytes]:
        origin = self._origin
        try:
            with io.BytesIO(origin) if isinstance(origin, bytes) else origin.open("rb") as file:
                while block := file.read(BLOCK_SIZE):
                    if reported:
                        self._position = file.tell()
                        self.report()
                    yield block
        except OSError as error:
            raise _unreadable(self.name, error) from None

    def _decompressed(self, raw: Iterator[bytes]) -> Iterator[bytes]:
        first = next(raw, b"")
        if first[:4] in _ARCHIVES:
            cause = f"this is a {_ARCHIVES[first[:4]]} archive"
            raise InputError(cause, Place(self.name), "Unpack it first; only gzip is read directly.")
        blocks = chain([first], raw)
        yield from self._capped(self._inflated(blocks)) if first.startswith(_GZIP) else blocks

    def _measure(self) -> None:
        """Refuses what unpacks to too much while none of it is held, as readers hold what they get."""
        self._is_measured = True
        try:
            deque(self._capped(self._inflated(self._raw(reported=False))), maxlen=0)
        except InputError:
            self._is_measured = False
            raise

    def _capped(self, blocks: Iterable[bytes]) -> Iterator[bytes]:
        size = 0
        for block in blocks:
            size += len(block)
            if size > self.limits.decompressed_size:
                raise self.limits.refusal("decompressed_size", "it unpacks to too much", Place(self.name))
            if size > max(_RATIO_GRACE, self._stamp[0] * self.limits.compression_ratio):
                raise self.limits.refusal("compression_ratio", "it unpacks to too much", Place(self.name))
            yield block

    def _inflated(self, raw: Iterable[bytes]) -> Iterator[bytes]:
        member = zlib.decompressobj(wbits=31)
        dense = min(_DENSE_RATIO, self.limits.compression_ratio)
        try:
            for data in raw:
                while data := data.lstrip(b"\0") if member.eof else data:
                    if member.eof:
                        member = zlib.decompressobj(wbits=31)
                    block, given = member.decompress(data, BLOCK_SIZE), len(data)
                    data = member.unused_data if member.eof else member.unconsumed_tail
                    if len(block) > max(_DENSE_SIZE, dense * (given - len(data))) and not self._is_measured:
                        self._measure()
                    if block:
                        yield block
            yield member.flush()
        except zlib.error:
            raise InputError("the gzip data is damaged", Place(self.name)) from None
        if not member.eof:
            raise InputError("the gzip data is cut short", Place(self.name), "Copy or download it again.")

    def _decoded(self, blocks: Iterator[bytes]) -> Iterator[bytes]:
        first = next(blocks, b"")
        encoding = self._encoding_of(first)
        decoder = codecs.getincrementaldecoder(encoding)()
        line, started = 1, False
        for block, last in chain([(first, False)], ((block, False) for block in blocks), [(b"", True)]):
            if encoding != "utf-8" or not block.isascii() or decoder.getstate()[0]:
                try:
                    text = decoder.decode(block, last)
                    block = (text if started else text.lstrip("\ufeff")).encode()
                except UnicodeError as error:
                    raise self._undecodable(error, encoding, line) from None
            if not started and b"\0" in block[:64] and not re.match(_UP_TO_A_STRING, block):
                raise self._binary()
            started = True
            line += block.count(b"\n")
            yield block

    def _encoding_of(self, start: bytes) -> str:
        for mark, encoding in _MARKS:
            if start.startswith(mark):
                return encoding
        if b"\0" in start[:4]:
            return next((name for pattern, name in _WIDE_PATTERNS if re.match(pattern, start)), "utf-8")
        declared = re.match(_DECLARED, start) if b"<?xml" in start[:256] else None
        name = self._encoding or (declared[1].decode("latin-1") if declared else "utf-8")
        try:
            "".encode(name)
            encoding = codecs.lookup(name).name
        except (LookupError, ValueError):
            raise InputError(f"unknown encoding {name!r}", Place(self.name, 1), "Save it as UTF-8.") from None
        # A declaration that could be read as ASCII is not in a wide encoding, whatever it says.
        return "utf-8" if encoding.startswith(("utf-16", "utf-32", "ascii")) else encoding

    def _undecodable(self, error: UnicodeError, encoding: str, line: int) -> InputError:
        if not isinstance(error, UnicodeDecodeError):
            return InputError(f"the text is not valid {encoding.upper()}", Place(self.name, line))
        if encoding == "utf-8" and re.search(rb"[\0-\x08\x0e-\x1a]", error.object[:1024]):
            return self._binary()
        before = error.object[: error.start].decode(error.encoding, errors="replace").lstrip("\ufeff")
        place = Place(self.name, line + before.count("\n"), len(before) - before.rfind("\n"))
        return InputError(
            f"byte 0x{error.object[error.start]:02X} is not valid {encoding.upper()}",
            place,
            "Save the file as UTF-8, for example with: iconv -f WINDOWS-1252 -t UTF-8",
        )

    def _binary(self) -> InputError:
        return InputError("this is binary data, not text", Place(self.name))


def read_text(file: str | os.PathLike[str], limits: ReadLimits | None = None) -> str:
    """The text of a file in any encoding that an ontology may have, gzipped or not, with LF for line ends.

    Raises InputError, with the place, if the file cannot be read or decoded.
    """
    return Content.of_file(os.fsdecode(file), limits or ReadLimits()).lines()


def stream_lines(name: str, stream: BinaryIO) -> Iterator[bytes]:
    """The lines of a pipe, in UTF-8 and without their ends. Plain UTF-8 comes as soon as it is written."""
    first = stream.readline()
    if first.startswith((_GZIP, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) or b"\0" in first[:4]:
        yield from Content(name, first + stream.read(), "", ReadLimits()).text().encode().splitlines()
    else:
        for line in chain([first], iter(stream.readline, b"") if first else ()):
            yield from line.splitlines()


def working_base() -> str:
    """The base IRI of input that has no location of its own."""
    try:
        return Path.cwd().as_uri().rstrip("/") + "/"
    except OSError:
        return "file:///"


def _unreadable(name: str, error: Exception) -> InputError:
    reason = getattr(error, "strerror", None) or str(error)
    return InputError(f"cannot read the file: {reason.lower()}", Place(name))


def _similar_file(path: Path) -> str | None:
    from difflib import get_close_matches

    try:
        close = get_close_matches(path.name, [other.name for other in path.parent.iterdir()], 1, 0.75)
    except OSError:
        return None
    return f"Did you mean {path.with_name(close[0])}?" if close else None
