"""The last resort against a question that never looks at its deadline, such as a runaway regular expression.

Only a signal reaches those, and only in the main thread. Its handler also lets the other threads run.
"""

from __future__ import annotations

import signal
import time
from collections.abc import Callable
from types import FrameType
from typing import TypeVar

from metalogic import Stoppable
from metalogic.cli.serve.memory import resident_size

_Result = TypeVar("_Result")

_TICK_SECONDS = 0.02
_AGAIN_SECONDS = 1.0
"""An exception that is raised inside a finaliser is lost, so it is raised again."""
_DELICATE_FUNCTIONS = {"__enter__", "__exit__", "close"}
_DELICATE_MODULES = ("metalogic.worker.", "importlib.", "weakref")


class BrokenOff(BaseException):
    """Like KeyboardInterrupt, it passes every handler of errors."""


class Brake:
    """For one question, which may make this process grow by `memory` bytes."""

    def __init__(self, deadline: Stoppable, memory: float) -> None:
        self._deadline, self._memory = deadline, memory
        self._size_at_start: int | None = None
        self._not_before = 0.0
        self.is_over_memory = False

    def call(self, work: Callable[[], _Result]) -> _Result:
        """Raises BrokenOff in `work` once that has had its time to stop."""
        signal.signal(signal.SIGALRM, self._tick)
        signal.setitimer(signal.ITIMER_REAL, _TICK_SECONDS, _TICK_SECONDS)
        try:
            return work()
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)

    def _tick(self, _: int, frame: FrameType | None) -> None:
        size = resident_size()
        if self._size_at_start is None:
            self._size_at_start = size
        if size - self._size_at_start > self._memory:
            self.is_over_memory = True
            self._deadline.stop()
        is_due = self.is_over_memory or self._deadline.for_stopping <= 0
        if is_due and time.monotonic() >= self._not_before and _may_break(frame):
            self._not_before = time.monotonic() + _AGAIN_SECONDS
            raise BrokenOff


def _may_break(frame: FrameType | None) -> bool:
    """Only inside the work, and not while it opens or closes a scope, or keeps the worker in step."""
    is_inside = False
    while frame:
        if frame.f_code is Brake.call.__code__:
            return is_inside
        module = frame.f_globals.get("__name__", "")
        if frame.f_code.co_name in _DELICATE_FUNCTIONS or module.startswith(_DELICATE_MODULES):
            return False
        frame, is_inside = frame.f_back, True
    return False
