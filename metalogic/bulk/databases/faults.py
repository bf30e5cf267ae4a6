"""The engines' failures, in the user's terms."""

from __future__ import annotations

import errno
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from metalogic.errors import EngineError

_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def is_full_disk(message: str) -> bool:
    return "max_temp_directory_size" in message or any(os.strerror(code) in message for code in _NO_ROOM)


class FullDiskError(EngineError):
    report = ""
    """The engine's own words, which may name the file."""


def full_disk(folder: Path, report: str = "") -> FullDiskError:
    hint = "Make room there, or give --workdir a folder on a larger disk."
    error = FullDiskError(f"the disk that holds {folder} is full", hint=hint)
    error.report = report
    return error


def out_of_memory(engine: str) -> EngineError:
    hint = "It spills to disk, but each core needs some memory of its own. Give more with --max memory=SIZE."
    return EngineError(f"{engine} ran out of memory", hint=hint)


def not_shared(what: str) -> EngineError:
    hint = "The input, --workdir and the output must have the same paths on every machine of the cluster."
    return EngineError(f"Spark's executors cannot see {what}", hint=hint)


@contextmanager
def writing_in(folder: Path) -> Iterator[None]:
    """For our own writes to the work folder."""
    try:
        yield
    except OSError as error:
        if error.errno in _NO_ROOM:
            raise full_disk(folder) from None
        if error.errno in (errno.EACCES, errno.EROFS, errno.ENOTDIR, errno.EEXIST, errno.ENOENT):
            cause = f"cannot use the work folder {folder}: {os.strerror(error.errno).lower()}"
            raise EngineError(cause, hint="Give --workdir a folder that you can write in.") from None
        raise
