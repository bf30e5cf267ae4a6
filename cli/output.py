"""Data for programs: UTF-8 in any locale, on standard output or in a file that is replaced once whole."""

from __future__ import annotations

import io
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import BinaryIO, TextIO

import metalogic
from metalogic import Discard, as_text, writing_to
from metalogic.cli import terminal

__all__ = ["STANDARD_OUTPUT", "Discard", "binary_output", "is_file", "text_output", "write_lines"]

STANDARD_OUTPUT = "-"


@contextmanager
def binary_output(name: str = STANDARD_OUTPUT) -> Iterator[BinaryIO]:
    """A stream to `name`, gzipped if that ends in `.gz`. Any exception leaves an existing file as it was."""
    with (
        suppress(Discard),
        terminal.writing("standard output" if name == STANDARD_OUTPUT else name),
        ExitStack() as stack,
    ):
        stream = stack.enter_context(_destination(name))
        yield stack.enter_context(_made_harmless(stream)) if stream.isatty() else stream


@contextmanager
def text_output(name: str = STANDARD_OUTPUT) -> Iterator[TextIO]:
    with binary_output(name) as stream, as_text(stream) as text:
        yield text


def write_lines(lines: Iterable[str], name: str = STANDARD_OUTPUT) -> None:
    """Writes lines in a format where `terminal.harmless` changes no meaning."""
    with text_output(name) as out:
        out.writelines(f"{terminal.harmless(line)}\n" for line in lines)


def is_file(name: str) -> bool:
    """Whether `name` is a file that can be replaced, rather than a device, pipe or open descriptor."""
    return name != STANDARD_OUTPUT and metalogic.is_file(name)


@contextmanager
def _destination(name: str) -> Iterator[BinaryIO]:
    if name in (STANDARD_OUTPUT, "/dev/stdout"):
        terminal.begin_results()
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
    else:
        with writing_to(name) as stream:
            yield stream


@contextmanager
def _made_harmless(screen: BinaryIO) -> Iterator[BinaryIO]:
    held = io.BytesIO()
    yield held
    text = terminal.harmless(held.getvalue().decode("utf-8", "replace"))
    screen.write(text.encode(sys.stdout.encoding, "backslashreplace"))
