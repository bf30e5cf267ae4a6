"""A limit on wall time."""

from __future__ import annotations

import math
import time

from metalogic.errors import TimeLimitError
from metalogic.translator.errors import InputError

_REASONING_SHARE = 0.95
"""The rest is for making a result of what the reasoner has found."""
_LEAST_FOR_READING = 1.0
_OVERTIME = 1.0
_STOPPABLE_SHARE, _WORKER_SHARE, _STOPPABLE_OVERTIME = 0.9, 0.98, 0.2


class Deadline:
    """That many seconds from now. Several knowledge bases may share one."""

    def __init__(self, seconds: float) -> None:
        self.seconds = checked_seconds(seconds)
        self._start = time.monotonic()

    @property
    def for_reasoning(self) -> float:
        """The seconds that are left for it; below zero once they have run out."""
        return self._until(self.seconds * _REASONING_SHARE)

    @property
    def for_reading(self) -> float:
        return self._until(max(self.seconds, _LEAST_FOR_READING))

    @property
    def for_results(self) -> float:
        """The seconds that are left for giving what has been found."""
        return self.for_reading + _OVERTIME

    @property
    def has_passed(self) -> bool:
        """Whether reasoning has to stop."""
        return self.for_reasoning <= 0

    @property
    def reason(self) -> str:
        return f"the time limit of {self.seconds:g} s was reached"

    def error(self, doing: str) -> TimeLimitError:
        return TimeLimitError(f"{self.reason} while {doing}")

    def postpone(self, seconds: float) -> None:
        self._start += seconds

    def _until(self, seconds: float) -> float:
        return self._start + seconds - time.monotonic()


class Stoppable(Deadline):
    """The deadline of one question among many, which another thread can also `stop` at any time.

    Once it has passed, the worker is asked to stop. It is replaced only if it has not done so within `grace`
    seconds, or by the `longest` time that a question may take. Its budgets are shares of that longest time.
    """

    def __init__(self, seconds: float, longest: float, grace: float) -> None:
        super().__init__(seconds)
        self._longest, self._grace = longest, grace
        self._stopped_after = math.inf

    def stop(self) -> None:
        self._stopped_after = min(self._stopped_after, time.monotonic() - self._start)

    @property
    def for_reasoning(self) -> float:
        return self._until(min(self.seconds * _STOPPABLE_SHARE, self._stopped_after))

    @property
    def for_reading(self) -> float:
        return self._until(min(self.seconds, self._stopped_after))

    @property
    def for_results(self) -> float:
        return self.for_reading + _STOPPABLE_OVERTIME

    @property
    def for_worker(self) -> float:
        """The seconds until the worker gives up by itself, and has to be replaced."""
        return self._until(self._longest * _WORKER_SHARE)

    @property
    def for_stopping(self) -> float:
        """The seconds that are left for work to come to a stop, before it is broken off."""
        end = min(self.seconds, self._stopped_after) + self._grace
        return self._until(min(end, self._longest + _STOPPABLE_OVERTIME))


def checked_seconds(seconds: float) -> float:
    if not 0 < seconds < 1e9:
        raise InputError("the time limit must be a number of seconds above 0")
    return seconds
