"""The time and memory of a command, with every process that it starts."""

from __future__ import annotations

import resource
import subprocess
import threading
import time
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager, suppress
from tempfile import TemporaryFile
from typing import NamedTuple

import psutil

_SAMPLE_SECONDS = 0.002
_SAMPLES_PER_SEARCH = 10


class CommandFailed(Exception):
    """A command that exits with an error, or is stopped at the cap on its time, has no figures."""


class Times(NamedTuple):
    wall: float
    cpu: float


def times(command: Sequence[str], cap: float | None = None, codes: Collection[int] = (0,)) -> Times:
    """The seconds of one run, which must end within `cap` of them and exit with one of `codes`."""
    start, cpu = time.perf_counter(), _cpu_of_children()
    with _running(command, cap, codes) as process:
        process.wait()
    return Times(time.perf_counter() - start, _cpu_of_children() - cpu)


def seconds_of(step: Callable[[], object]) -> float:
    """The wall time of a call in this process."""
    start = time.perf_counter()
    step()
    return time.perf_counter() - start


def peak_bytes(command: Sequence[str], cap: float | None = None, codes: Collection[int] = (0,)) -> int:
    """The most resident memory that the process tree holds at once. Sampling slows it, so it is not timed."""
    peak = 0
    with _running(command, cap, codes) as process:
        root = psutil.Process(process.pid)
        while process.poll() is None:
            with suppress(psutil.Error):
                tree = [root, *root.children(recursive=True)]
                for _ in range(_SAMPLES_PER_SEARCH):
                    peak = max(peak, sum(map(_resident, tree)))
                    time.sleep(_SAMPLE_SECONDS)
    return peak


def _cpu_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _resident(process: psutil.Process) -> int:
    try:
        return int(process.memory_info().rss)
    except psutil.Error:
        return 0


@contextmanager
def _running(
    command: Sequence[str], cap: float | None, codes: Collection[int]
) -> Iterator[subprocess.Popen[bytes]]:
    capped = threading.Event()

    def stop() -> None:
        capped.set()
        _kill_tree(process)

    with TemporaryFile() as errors:
        with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=errors) as process:
            timer = threading.Timer(cap or threading.TIMEOUT_MAX, stop)
            timer.start()
            try:
                yield process
            finally:
                timer.cancel()
                _kill_tree(process)
        if capped.is_set():
            raise CommandFailed(f"stopped after {cap:g} s")
        if process.returncode not in codes:
            errors.seek(0)
            message = errors.read().decode(errors="replace")[-2000:]
            raise CommandFailed(f"exited with {process.returncode}\n{' '.join(command)}\n{message}")


def _kill_tree(process: subprocess.Popen[bytes]) -> None:
    if process.returncode is None:
        with suppress(psutil.Error):
            for child in psutil.Process(process.pid).children(recursive=True):
                child.kill()
        process.kill()
