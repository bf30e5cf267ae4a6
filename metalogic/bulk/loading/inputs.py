"""The sources as documents, and what is remembered of each between runs."""

from __future__ import annotations

import os
import threading
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from hashlib import blake2b
from pathlib import Path
from typing import Any

from metalogic.translator.errors import InputError, Notice, Place
from metalogic.translator.reading import Document, ReadLimits, Source
from metalogic.translator.reading.content import Content
from metalogic.translator.reading.detection import OWN_LANGUAGES

_PART_ENDINGS = (".nt", ".nq", ".ntriples", ".nquads")


def expanded(sources: Iterable[Source], limits: ReadLimits) -> Iterator[Source]:
    """Each folder gives way to its parts. Hidden and empty files, and marks such as `_SUCCESS`, are none."""
    for source in sources:
        if not (isinstance(source, str | os.PathLike) and os.path.isdir(source)):  # noqa: PTH112 (any length)
            yield source
            continue
        place = Place(os.fspath(source))
        try:
            files = sorted(file for file in Path(source).iterdir() if file.name[0] not in "._")
        except OSError as error:
            raise InputError(f"cannot read the folder: {str(error.strerror).lower()}", place) from None
        hint = "The parts of a folder end in .nt or .nq, with or without .gz. Name any other file by itself."
        if strays := [file.name for file in files if not _is_part(file)]:
            raise InputError(f"{strays[0]} is not a part of N-Triples or N-Quads", place, hint)
        if not files:
            raise InputError("the folder is empty", place, hint)
        yield from (file for file in files if not Content.of_file(str(file), limits).is_blank())


def _is_part(file: Path) -> bool:
    name = file.name.lower().removesuffix(".gz")
    return not file.is_dir() and (name.endswith(_PART_ENDINGS) or name.startswith("part-"))


def has_triples(document: Document) -> bool:
    return document.syntax not in OWN_LANGUAGES


def is_of_lines(document: Document) -> bool:
    """Whether it is a file that an engine may be able to read by itself."""
    content = document.content
    if document.syntax not in ("ntriples", "nquads") or content is None or content.path is None:
        return False
    return content.saving()[1] == "utf-8"


def check_gzipped(contents: Iterable[Content]) -> None:
    """Raises what our own reader would about their packing. DuckDB does not look at checksums."""
    is_over = threading.Event()

    def check(content: Content) -> None:
        for _ in content.blocks():
            if is_over.is_set():
                return

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        try:
            checks = [(each, pool.submit(check, each)) for each in contents if each.is_gzipped()]
            for content, outcome in checks:
                while not wait([outcome], timeout=0.2).done:
                    content.report()
                outcome.result()
        finally:
            is_over.set()


def stamp(document: Document) -> str:
    """Differs whenever the document may. A large file is known by its size and times, and is not read."""
    content = document.content
    if content and content.path:
        status = content.path.stat()
        state = f"{content.path} {status.st_size} {status.st_mtime_ns} {status.st_ctime_ns}"
    else:
        digest = blake2b(content.base.encode() if content else b"", digest_size=16)
        for piece in content.blocks() if content else map(str.encode, document.chunks()):
            digest.update(piece)
        state = digest.hexdigest()
    return f"{document.name} {document.syntax} {state} {sorted(document.predeclared.items())}"


def record(document: Document) -> dict[str, Any]:
    """What reading the document has shown, as JSON can hold it."""
    return {
        "prefixes": document.prefixes,
        "header": document.header.text,
        "notices": [
            (notice.cause, notice.place and notice.place.line, notice in document.unread)
            for notice in document.notices
        ],
    }


def recall(document: Document, recorded: dict[str, Any]) -> None:
    """Makes the document count as read."""
    document.prefixes.update(recorded["prefixes"])
    document.header.scan(recorded["header"])
    for cause, line, unread in recorded["notices"]:
        document.notice(cause, line, unread=unread)
    document.is_read = True


def notices(documents: Iterable[Document], unread: bool) -> list[Notice]:
    return [each for one in documents for each in one.notices if (each in one.unread) == unread]
