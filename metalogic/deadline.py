"""A limit on wall time."""

from __future__ import annotations

import time

from metalogic.errors import TimeLimitError
from metalogic.translator.errors import InputError

_REASONING_SHARE = 0.95
"""The rest is for making a result of what the reasoner has found."""
_LEAST_FOR_READING = 1.0
_OVERTIME = 1.0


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


def checked_seconds(seconds: float) -> float:
    if not 0 < seconds < 1e9:
        raise InputError("the time limit must be a number of seconds above 0")
    return seconds
