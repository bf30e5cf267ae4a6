"""Text for people. All of it passes through `harmless`, so no input can drive the terminal."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

from metalogic import MetalogicError, Outline, tree_lines
from metalogic import harmless as harmless

BAD_INPUT = 2

_COLOURS = {
    "heading": "1",
    "group": "1",
    "summary": "1",
    "derived": "36",
    "held": "32",
    "failed": "1;31",
    "hint": "33",
    "aside": "2",
}


def prepare() -> None:
    """Lets the standard streams take any text in any locale, even if they were closed."""
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:
            setattr(sys, name, open(os.devnull, mode, encoding="utf-8"))  # noqa: PTH123, SIM115
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


_results_begun = False


def begin_results() -> None:
    """Comes before anything is written on standard output."""
    global _results_begun
    _results_begun = True


def has_results_begun() -> bool:
    return _results_begun


def abandon_results() -> None:
    """Drops what is still buffered, since whoever should read it may be the cause of the delay."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


@contextmanager
def writing(name: str) -> Iterator[None]:
    """Turns a failure to write into a message that names the destination."""
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as failure:
        raise MetalogicError(f"cannot write {name}: {failure.strerror or failure}") from failure


def say(lines: Iterable[str]) -> None:
    """Writes results, on standard output."""
    begin_results()
    with writing("standard output"):
        sys.stdout.writelines(f"{harmless(line)}\n" for line in lines)
        sys.stdout.flush()


def draw(outline: Outline) -> None:
    """Writes trees on standard output, in colour if that is a terminal."""
    begin_results()
    coloured = sys.stdout.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    lines = tree_lines(outline, ascii_only=is_ascii_only(), paint=_paint if coloured else None)
    with writing("standard output"):
        sys.stdout.writelines(f"{line}\n" for line in lines)
        sys.stdout.flush()


def is_ascii_only() -> bool:
    """Whether standard output lacks the characters that draw branches."""
    return not "├─└│".encode(sys.stdout.encoding or "ascii", "ignore")


def _paint(text: str, role: str) -> str:
    return f"\x1b[{_COLOURS[role]}m{text}\x1b[0m" if text and role in _COLOURS else text


def remark(lines: Iterable[str]) -> None:
    """Writes on standard error. If that fails there is nowhere left to say so."""
    with suppress(OSError):
        sys.stderr.writelines(f"{harmless(line)}\n" for line in lines)
        sys.stderr.flush()


def error(message: object) -> None:
    remark([f"error: {message}"])


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def cause_of(error: Exception) -> str:
    if isinstance(error, MetalogicError | OSError):
        return str(error)
    if isinstance(error, MemoryError):
        return "out of memory"
    from traceback import format_exception

    return "this is a fault in metalogic, not in your input\n" + "".join(format_exception(error)).rstrip()
