"""Drafts beside OUT, which an engine fills and which take its place only once they are whole."""

from __future__ import annotations

import errno
import os
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from metalogic.bulk.databases.faults import FullDiskError
from metalogic.translator.errors import InputError
from metalogic.translator.writing.files import drafting, flush

_OUR_PART = re.compile(r"part-\d+\.(?:nt|nt\.gz|parquet)")


def check_file(name: str) -> None:
    path = Path(name).resolve()
    if not path.parent.is_dir():
        raise _failure(errno.ENOENT, name)
    if not os.access(path.parent, os.W_OK) or (path.exists() and not os.access(path, os.W_OK)):
        raise _failure(errno.EACCES, name)


def check_folder(name: str) -> None:
    """It is replaced as a whole, so it may hold nothing but the parts of an earlier run."""
    check_file(name)
    path = Path(name)
    for file in path.iterdir() if path.exists() else ():
        if not (_OUR_PART.fullmatch(file.name) and file.is_file()):
            cause = f"cannot write parts to the folder {name}: it holds {file.name}, which would be lost"
            raise InputError(cause, hint="Name a new or empty folder.")


@contextmanager
def file_draft(name: str) -> Iterator[tuple[Path, Path]]:
    """A folder to work in, and the file to replace with the result."""
    with _room_beside(name) as room, drafting(name) as draft:
        yield room, draft


@contextmanager
def folder_draft(name: str) -> Iterator[tuple[Path, Path]]:
    """A folder to work in, and the folder to fill with the parts."""
    path = Path(name).resolve()
    with _room_beside(name) as room:
        draft, old = room / "parts", room / "old"
        draft.mkdir()
        yield room, draft
        for file in draft.iterdir():
            flush(file)
        check_folder(name)
        try:
            if path.exists():
                shutil.copymode(path, draft)
                path.rename(old)
            draft.rename(path)
        except BaseException:
            if old.exists() and not path.exists():
                old.rename(path)
            raise


@contextmanager
def _room_beside(name: str) -> Iterator[Path]:
    room = Path(name).resolve().with_name(f".metalogic-{os.urandom(6).hex()}.tmp")
    room.mkdir()
    try:
        yield room
    except FullDiskError as error:
        if room.name in error.report:
            raise _failure(errno.ENOSPC, name) from None
        raise
    finally:
        shutil.rmtree(room, ignore_errors=True)


def _failure(code: int, name: str) -> OSError:
    return OSError(code, os.strerror(code), name)
