"""The time of one call of a knowledge base, which all of its questions share, whatever worker they go to.

What the user sets is wall time. The budgets that apply otherwise count CPU time, so that a busy machine
gives the verdict of an idle one.
"""

from __future__ import annotations

import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from metalogic.deadline import Deadline


class Clock:
    """`timeout` starts now, and can be paused. `overall` is for the knowledge base's whole life."""

    def __init__(self, timeout: float | None = None, overall: Deadline | None = None) -> None:
        self.overall = overall
        self.worker_seconds = 0.0
        """The CPU time that workers have spent on this call."""
        self.waited_for: set[object] = set()
        """The reasoners that have had the time to take in their input."""
        self.budget: float | None = None
        """The CPU seconds that a worker has for one question, if there is no deadline."""
        self._own = None if timeout is None else Deadline(timeout)

    @property
    def deadline(self) -> Deadline | None:
        """The one that comes first."""
        return min(filter(None, (self._own, self.overall)), key=lambda each: each.for_reasoning, default=None)

    @property
    def cpu_seconds(self) -> float:
        return time.thread_time() + self.worker_seconds

    @contextmanager
    def running(self) -> Iterator[None]:
        """Inside, this is the `current_clock`."""
        outer = _running.get()
        _running.set(self)
        try:
            yield
        finally:
            _running.set(outer)

    @contextmanager
    def each_question_within(self, cpu_seconds: float) -> Iterator[None]:
        outer, self.budget = self.budget, cpu_seconds
        try:
            yield
        finally:
            self.budget = outer

    @contextmanager
    def paused(self) -> Iterator[None]:
        """The time inside does not count towards `timeout`."""
        start = time.monotonic()
        try:
            yield
        finally:
            if self._own:
                self._own.postpone(time.monotonic() - start)


_running: ContextVar[Clock | None] = ContextVar("clock", default=None)


def current_clock() -> Clock:
    """That of the call in hand, or else one with no limit."""
    return _running.get() or Clock()


class Budget:
    """CPU seconds from now, in Python and the workers together. A time limit replaces it."""

    def __init__(self, seconds: float) -> None:
        self._clock = current_clock()
        self._end = self._clock.cpu_seconds + seconds

    @property
    def is_spent(self) -> bool:
        deadline = self._clock.deadline
        return deadline.has_passed if deadline else self._clock.cpu_seconds > self._end
