"""Where output goes: the syntax that a file's ending names, and a file that is replaced only once whole."""

from __future__ import annotations

import errno
import io
import os
import stat
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path, PurePath
from typing import BinaryIO, TextIO, TypeAlias, cast

from ..errors import InputError

Destination: TypeAlias = "BinaryIO | str | os.PathLike[str]"
"""An open stream, or a path."""

OWL_SYNTAXES = ("functional", "owlxml", "manchester")
SYNTAXES = ("ntriples", "turtle", "rdfxml", "jsonld", *OWL_SYNTAXES)
"""Those that an ontology can be written in."""

_ENDINGS = {
    "ntriples": ".nt .nq .ntriples",
    "turtle": ".ttl .n3 .trig .turtle",
    "rdfxml": ".owl .rdf .rdfs .rdfxml",
    "jsonld": ".jsonld",
    "functional": ".ofn .fss",
    "owlxml": ".owx",
    "manchester": ".omn",
    "obo": ".obo",
    "parquet": ".parquet",
    "rules": ".rules",
    "views": ".views",
    "prolog": ".pl",
    "sql": ".sql",
    "json": ".json .srj",
    "xml": ".xml .srx",
    "csv": ".csv",
    "tsv": ".tsv",
    "markdown": ".md",
    "html": ".html .htm",
    "dot": ".dot .gv",
    "svg": ".svg",
    "png": ".png",
    "pdf": ".pdf",
}
_FORMATS = {ending: name for name, endings in _ENDINGS.items() for ending in endings.split()}
_AS_ONTOLOGY = {"json": "jsonld", "xml": "rdfxml"}


class Discard(Exception):
    """Raised while writing to a path, to stop and keep the old file."""


def format_of(path: str | os.PathLike[str], choices: tuple[str, ...], default: str) -> str:
    """Which of the `choices` the path's ending names, or the `default` if it names no format at all.

    Raises InputError if it names another.
    """
    ending = PurePath(os.fspath(path).lower().rstrip("/").removesuffix(".gz")).suffix
    named = _FORMATS.get(ending, default)
    found = named if named in choices else _AS_ONTOLOGY.get(named, named)
    if found in choices or ending not in _FORMATS:
        return found
    endings = [_ENDINGS[each].split()[0] for each in dict.fromkeys(choices) if each in _ENDINGS]
    cause = (
        f"cannot write {os.fspath(path)}: the ending {ending} names a syntax that this result has no form in"
    )
    other = " `materialize --engine duckdb` writes Parquet." if named == "parquet" else ""
    raise InputError(cause, hint=f"End the name in {', '.join(endings)}.{other}")


class ByEnding(str):
    """A default syntax, which gives way to that of a path's ending."""

    __slots__ = ()


NTRIPLES, TURTLE = ByEnding("ntriples"), ByEnding("turtle")


def syntax_for(out: object, syntax: str, choices: tuple[str, ...] = SYNTAXES) -> str:
    """The syntax that was asked for, or else that of a path's ending, or else the default."""
    is_open = isinstance(syntax, ByEnding) and isinstance(out, str | os.PathLike)
    return format_of(cast(str, out), choices, syntax) if is_open else syntax


def checked_syntax(syntax: str) -> str:
    if syntax not in SYNTAXES:
        raise InputError(f"cannot write the syntax {syntax!r}", hint=f"Choose one of {', '.join(SYNTAXES)}.")
    return syntax


@contextmanager
def writing_to(out: Destination) -> Iterator[BinaryIO]:
    """The stream itself, or one to the path, gzipped if that ends in `.gz`.

    Any exception leaves an existing file as it was.
    """
    with suppress(Discard), ExitStack() as stack:
        if not isinstance(out, str | os.PathLike):
            yield out
            return
        name = os.fspath(out)
        if name.endswith("/") and not Path(name).exists():
            hint = "Name a file. `materialize --engine duckdb` writes a folder of parts."
            raise InputError(f"cannot write {name}: that is the name of a folder", hint=hint)
        stream = stack.enter_context(_replacing(name) if is_file(name) else Path(name).open("ab"))  # noqa: SIM115
        if name.lower().endswith(".gz"):
            from gzip import GzipFile

            stream = cast(BinaryIO, stack.enter_context(GzipFile("", "wb", 6, stream, mtime=0)))
        yield stream


@contextmanager
def as_text(stream: BinaryIO) -> Iterator[TextIO]:
    """UTF-8 text to a stream that stays open."""
    text = _BorrowingText(stream, "utf-8", "backslashreplace", newline="")
    yield text
    text.flush()


@contextmanager
def writing_text_to(out: TextIO | str | os.PathLike[str]) -> Iterator[TextIO]:
    """As `writing_to`, for text."""
    if isinstance(out, str | os.PathLike):
        with writing_to(out) as stream, as_text(stream) as text:
            yield text
    else:
        yield out


class _BorrowingText(io.TextIOWrapper):
    def close(self) -> None:
        """Leaves the stream open, since it may be standard output."""


def is_file(name: str) -> bool:
    """Whether `name` is a file that can be replaced, rather than a device, pipe or open descriptor."""
    if name in ("/dev/stdout", "/dev/stderr") or name.startswith(("/dev/fd/", "/proc/")):
        return False
    try:
        return stat.S_ISREG(Path(name).stat().st_mode)
    except FileNotFoundError:
        return True


def is_folder(name: str) -> bool:
    """Whether `name` is that of a folder: one that exists, or one to make if it ends in a slash."""
    return name.endswith("/") or os.path.isdir(name)  # noqa: PTH112 (any length)


@contextmanager
def _replacing(name: str) -> Iterator[BinaryIO]:
    with drafting(name) as draft, draft.open("wb") as stream:
        yield stream


@contextmanager
def drafting(name: str) -> Iterator[Path]:
    """An empty file to write or replace, which takes the place of the named one unless there is an error."""
    path = Path(name).resolve()
    old = path.stat() if path.exists() else None
    if old and not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), name)
    draft = path.with_name(f".metalogic-{os.urandom(6).hex()}.tmp")
    try:
        draft.touch(0o600 if old else 0o666, exist_ok=False)
    except OSError as error:
        error.filename = name
        raise
    try:
        yield draft
        flush(draft)
        if old:
            with suppress(OSError):
                os.chown(draft, old.st_uid, old.st_gid)
            draft.chmod(stat.S_IMODE(old.st_mode))
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def flush(path: Path) -> None:
    """Waits until the file or folder is on the disk."""
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
