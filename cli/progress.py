"""One line on a terminal that says what long work is doing. It is gone before anything else is written."""

from __future__ import annotations

import os
import sys
import threading
import time
from contextlib import suppress
from pathlib import PurePath

from metalogic import Monitor, Progress, Stage, harmless

_QUIET_SECONDS = 1.0
_TICK_SECONDS = 0.2


def monitor(profile: bool) -> Monitor:
    """One that shows progress, if standard error is a terminal that can erase it."""
    return (
        ProgressLine(profile)
        if sys.stderr.isatty() and os.environ.get("TERM") != "dumb"
        else Monitor(profile)
    )


class ProgressLine(Monitor):
    def __init__(self, profile: bool) -> None:
        super().__init__(profile)
        self._screen = threading.RLock()
        self._busy_since = 0.0
        self._width = 0
        """At least as many columns as the line on show takes."""
        threading.Thread(target=self._tick, daemon=True).start()

    def enter(self, stage: Stage | None) -> None:
        with self._screen:
            if self.current is None:
                self._busy_since = time.monotonic()
            super().enter(stage)
            if stage is None and self._width:
                self._replace("")

    def _tick(self) -> None:
        while True:
            time.sleep(_TICK_SECONDS)
            with self._screen:
                elapsed = time.monotonic() - self._busy_since
                if self.current and elapsed >= _QUIET_SECONDS and _may_draw(self.current):
                    self._replace(_line(self.current, self.progress, elapsed))

    def _replace(self, line: str) -> None:
        blanks, self._width = " " * self._width, len(line) + sum(not each.isascii() for each in line)
        with suppress(OSError):
            os.write(sys.stderr.fileno(), f"\r{blanks}\r{line}".encode(sys.stderr.encoding))


def _may_draw(stage: Stage) -> bool:
    """Not from a job in the background, nor over input that is being typed."""
    if stage.subject == "-" and sys.stdin.isatty():
        return False
    try:
        return os.tcgetpgrp(sys.stderr.fileno()) == os.getpgrp()
    except OSError:  # it is not the controlling terminal, so there are no jobs
        return True


def _line(stage: Stage, progress: Progress | None, elapsed: float) -> str:
    """Short enough not to wrap, even if every character of the subject is a wide one."""
    columns = 0
    with suppress(OSError):
        columns = os.get_terminal_size(sys.stderr.fileno()).columns
    lead, room = f"{int(elapsed)} s  {stage.name} ", (columns or 80) - 1
    subject = " ".join(harmless(PurePath(stage.subject).name).split())
    subject = subject.encode(sys.stderr.encoding, "replace").decode(sys.stderr.encoding)
    count = f"  {progress}" if progress else ""
    subject = subject[: max(0, room - len(lead) - len(count)) // (1 if subject.isascii() else 2)]
    return ((lead + subject).rstrip() + count)[:room]
