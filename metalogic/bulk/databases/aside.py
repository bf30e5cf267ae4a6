"""A thread for an engine's calls, so that the main one is free for signals.

In the main thread, DuckDB would lose what a signal's handler raises, and Spark its place in a reply.
"""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

Result = TypeVar("Result")


class Aside:
    def __init__(self, interrupt: Callable[[], None]) -> None:
        self._thread, self._interrupt = ThreadPoolExecutor(1, "engine"), interrupt

    def call(self, work: Callable[[], Result]) -> Result:
        """If the caller is stopped meanwhile, so is the work."""
        outcome = self._thread.submit(work)
        try:
            return outcome.result()
        finally:
            while not outcome.done():
                self._interrupt()
                wait([outcome], timeout=0.05)

    def close(self) -> None:
        self._thread.shutdown(wait=False)
