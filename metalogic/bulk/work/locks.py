"""Locks between runs. The system frees one when its process ends, however that happens."""

from __future__ import annotations

import fcntl
from pathlib import Path
from typing import BinaryIO


def locked(file: Path, wait: bool = True) -> BinaryIO:
    """The lock is held until the stream is closed. Without `wait`, a taken one raises BlockingIOError."""
    stream = file.open("ab")
    try:
        fcntl.flock(stream, fcntl.LOCK_EX | (0 if wait else fcntl.LOCK_NB))
    except BaseException:
        stream.close()
        raise
    return stream
