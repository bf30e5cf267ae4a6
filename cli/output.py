"""Data for programs: UTF-8 in any locale, on standard output or in a file that is replaced once whole."""

from __future__ import annotations

import errno
import io
import os
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, TextIO, cast

from metalogic.cli import terminal

STANDARD_OUTPUT = "-"


class Discard(Exception):
    """Raised inside `binary_output` to leave it and keep the old file."""


@contextmanager
def binary_output(name: str = STANDARD_OUTPUT) -> Iterator[BinaryIO]:
    """A stream to `name`, gzipped if that ends in `.gz`. Any exception leaves an existing file as it was."""
    with (
        suppress(Discard),
        terminal.writing("standard output" if name == STANDARD_OUTPUT else name),
        ExitStack() as stack,
    ):
        stream = stack.enter_context(_destination(name))
        if stream.isatty():
            stream = stack.enter_context(_made_harmless(stream))
        elif name.lower().endswith(".gz"):
            from gzip import GzipFile

            stream = cast(BinaryIO, stack.enter_context(GzipFile("", "wb", 6, stream, mtime=0)))
        yield stream


@contextmanager
def text_output(name: str = STANDARD_OUTPUT) -> Iterator[TextIO]:
    with binary_output(name) as stream:
        text = _BorrowingText(stream, "utf-8", "backslashreplace", newline="")
        yield text
        text.flush()


class _BorrowingText(io.TextIOWrapper):
    def close(self) -> None:
        """Leaves the stream open, since it may be standard output."""


def write_lines(lines: Iterable[str], name: str = STANDARD_OUTPUT) -> None:
    """Writes lines in a format where `terminal.harmless` changes no meaning."""
    with text_output(name) as out:
        out.writelines(f"{terminal.harmless(line)}\n" for line in lines)


def is_file(name: str) -> bool:
    """Whether `name` is a file that can be replaced, rather than a device, pipe or open descriptor."""
    if name in (STANDARD_OUTPUT, "/dev/stdout", "/dev/stderr") or name.startswith(("/dev/fd/", "/proc/")):
        return False
    try:
        return stat.S_ISREG(Path(name).stat().st_mode)
    except FileNotFoundError:
        return True


@contextmanager
def _destination(name: str) -> Iterator[BinaryIO]:
    if name in (STANDARD_OUTPUT, "/dev/stdout"):
        terminal.begin_results()
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
    else:
        with _replacing(Path(name).resolve()) if is_file(name) else Path(name).open("ab") as stream:
            yield stream


@contextmanager
def _replacing(path: Path) -> Iterator[BinaryIO]:
    old = path.stat() if path.exists() else None
    if old and not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    draft = path.with_name(f".metalogic-{os.urandom(6).hex()}.tmp")
    try:
        with draft.open("xb") as stream:
            if old:
                with suppress(OSError):
                    os.fchown(stream.fileno(), old.st_uid, old.st_gid)
                draft.chmod(stat.S_IMODE(old.st_mode))
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


@contextmanager
def _made_harmless(screen: BinaryIO) -> Iterator[BinaryIO]:
    held = io.BytesIO()
    yield held
    text = terminal.harmless(held.getvalue().decode("utf-8", "replace"))
    screen.write(text.encode(sys.stdout.encoding, "backslashreplace"))
