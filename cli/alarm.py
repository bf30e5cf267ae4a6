"""The last resort of `--timeout`, for work that never looks at the clock, such as waiting on a pipe."""

from __future__ import annotations

import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from metalogic import Monitor

_REPEAT_SECONDS = 2.0
"""An exception that is raised inside a finaliser is lost, so the alarm rings again."""


class Rang(BaseException):
    """Like KeyboardInterrupt, it passes every handler of errors."""


@contextmanager
def after(seconds: float, monitor: Monitor) -> Iterator[None]:
    """Raises Rang in the block if it takes longer. Inside another such block, it must be the sooner."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return

    def ring(*_: object) -> None:
        monitor.cut_short()
        raise Rang

    handler = signal.signal(signal.SIGALRM, ring)
    start, (outer, _) = time.monotonic(), signal.getitimer(signal.ITIMER_REAL)
    try:
        _ring_in(seconds)
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, handler)
        if outer:
            _ring_in(start + outer - time.monotonic())


def _ring_in(seconds: float) -> None:
    signal.setitimer(signal.ITIMER_REAL, max(seconds, 0.001), _REPEAT_SECONDS)
