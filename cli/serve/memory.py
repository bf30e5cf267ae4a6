"""The size of the server's own process, and giving back what a large question has left."""

from __future__ import annotations

import ctypes
import gc
import os
from contextlib import suppress
from pathlib import Path

_GROWTH = 1.03


def resident_size() -> int:
    """In bytes, or 0 where the system does not tell."""
    with suppress(OSError):
        return int(Path("/proc/self/statm").read_bytes().split()[1]) * os.sysconf("SC_PAGE_SIZE")
    return 0


class Sweeper:
    """The collector runs seldom, which suits loading, so a question's rows could stay for long."""

    def __init__(self) -> None:
        self._size = 0

    def after_loading(self) -> None:
        """What is there now stays until the next version, so later sweeps need not look at it."""
        gc.unfreeze()
        self._sweep()
        gc.freeze()

    def after_question(self) -> None:
        if resident_size() > self._size * _GROWTH:
            self._sweep()

    def _sweep(self) -> None:
        gc.collect()
        with suppress(AttributeError, OSError):  # only glibc has it
            ctypes.CDLL(None).malloc_trim(0)
        self._size = resident_size()
