"""One worker process, seen from its parent."""

from __future__ import annotations

import json
import math
import os
import select
import signal
import subprocess
import sys
import tempfile
import threading
import weakref
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from queue import SimpleQueue
from typing import IO, Any, TypeAlias

import metalogic.prolog
from metalogic.errors import INSTALL_HINT, EngineError
from metalogic.monitor import Monitor
from metalogic.worker import child
from metalogic.worker.registered import Registered

Reply: TypeAlias = dict[str, Any]

_SERVER = Path(metalogic.prolog.__file__).parent / "worker" / "server.pl"
_BATCH = 200
_OUT_OF_MEMORY = "the reasoner ran out of memory"
_ON_DISK = "For data beyond memory, use --engine duckdb, which spills to disk."
_CONTAINER_MEMORY = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


class WorkerProcess:
    """Requests are written by a thread, so that the caller goes on parsing while the worker loads."""

    def __init__(self) -> None:
        environment = os.environ | {
            "LC_ALL": "en_US.UTF-8" if sys.platform == "darwin" else "C.UTF-8",
            "XDG_CONFIG_HOME": os.devnull,  # keeps the user's init.pl out
        }
        try:
            self._errors = tempfile.TemporaryFile()  # noqa: SIM115 (closed by _stop)
            reading, writing = os.pipe()
            self._results = open(writing, "wb")  # noqa: SIM115, PTH123
            self.results_file = f"/dev/fd/{reading}"
            """Where the worker reads the results of registered built-ins."""
            with open(reading, "rb"):  # noqa: PTH123
                self._process = subprocess.Popen(
                    [sys.executable, "-P", child.__file__, str(_SERVER), str(os.getpid())],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=self._errors,
                    env=environment,
                    pass_fds=[reading],
                    start_new_session=True,  # Ctrl-C is for the parent to handle
                )
        except OSError as error:
            raise EngineError(f"the reasoner's process could not be started: {error}") from error
        assert self._process.stdin and self._process.stdout
        self._memory = 0
        self._output = self._process.stdout.fileno()
        self._requests: SimpleQueue[tuple[str, ...] | None] = SimpleQueue()
        writer = threading.Thread(target=_write, args=(self._requests, self._process.stdin), daemon=True)
        writer.start()
        self.stop = weakref.finalize(
            self, _stop, os.getpid(), self._process, self._requests, writer, self._errors, self._results
        )
        """Ends the process and frees its files. It also runs on garbage collection and at exit."""

    @property
    def pid(self) -> int:
        return self._process.pid

    def is_running(self) -> bool:
        return self._process.poll() is None

    def begin(self, memory: int) -> None:
        """Comes before any request. The process ends if it grows beyond `memory` bytes."""
        self._memory = memory
        self.send(f"{memory}\n")

    def send(self, *pieces: str) -> None:
        self._requests.put(pieces)

    def receive(
        self,
        on_data: Callable[[bytes], object] | None,
        patience: Callable[[], float] | None,
        monitor: Monitor,
        builtins: Registered | None = None,
    ) -> Reply:
        """The object that closes the next reply. The data before it goes to `on_data`, in whole lines.

        `patience` says how many seconds may pass before it is called again. Raises TimeoutError if none.
        """
        waiting = select.poll()
        waiting.register(self._output, select.POLLIN)
        unfinished: list[bytes] = []
        while True:
            if (left := patience() if patience else math.inf) <= 0:
                raise TimeoutError
            if not waiting.poll(min(left, 3600) * 1000):
                continue
            piece = os.read(self._output, 1 << 20)
            if not piece:
                raise self._death()
            end = piece.rfind(b"\n") + 1
            if not end:
                unfinished.append(piece)
                continue
            lines, unfinished = b"".join((*unfinished, piece[:end])), [piece[end:]]
            last = lines.rfind(b"\n", 0, -1) + 1
            closed = lines.startswith(b"=", last)
            is_call = lines.startswith(b"?", last)
            data = _without_progress(lines[:last] if closed or is_call else lines, monitor)
            if is_call and builtins:
                results = builtins.results(lines[last + 1 :])
                with suppress(BrokenPipeError):
                    self._results.write(results)
                    self._results.flush()
            if on_data:
                on_data(data)
            if closed:
                return _checked(json.loads(lines[last + 1 :], strict=False))

    def _death(self) -> EngineError:
        code = self._process.wait()
        if code == child.OVER_MEMORY:
            from metalogic.translator.reading.sources import how_to_raise

            cause = f"the reasoner needs more memory: the limit memory is {self._memory:,}"
            return EngineError(cause, hint=f"{how_to_raise('memory')}\n{_ON_DISK}")
        if code == -signal.SIGKILL:
            return EngineError(
                "the reasoner's process was killed, perhaps because memory ran out", hint=_ON_DISK
            )
        self._errors.seek(0)
        words = self._errors.read()[-1000:].decode(errors="replace").strip()
        if "Could not allocate memory" in words or "MemoryError" in words:
            return EngineError(_OUT_OF_MEMORY, hint=_ON_DISK)
        how = f"on signal {-code}" if code < 0 else f"with status {code}"
        return EngineError(f"the reasoner's process ended {how}", hint=words or None)


_spares: list[WorkerProcess] = []


def warm_up() -> None:
    """Starts a worker for the next knowledge base, so that Prolog loads while the caller gets ready."""
    with suppress(EngineError):
        _spares.append(WorkerProcess())


def new_worker(memory: float | None) -> WorkerProcess:
    """A worker that may use that many bytes, or else most of what the machine has."""
    try:
        process = _spares.pop()
    except IndexError:
        process = WorkerProcess()
    process.begin(int(memory or 0.8 * _machine_memory()))
    return process


def _machine_memory() -> int:
    sizes = [os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")]
    for file in _CONTAINER_MEMORY:
        with suppress(OSError, ValueError):
            sizes.append(int(Path(file).read_bytes()))
    return min(sizes)


def _without_progress(lines: bytes, monitor: Monitor) -> bytes:
    """The lines of data. Those among them that report progress go to the monitor."""
    data, *rest = (b"\n" + lines).split(b"\n#")
    for piece in rest:
        report, newline, more = piece.partition(b"\n")
        monitor.advance(*json.loads(report))
        data += newline + more
    return data[1:]


def _checked(reply: Reply) -> Reply:
    if "no_prolog" in reply:
        raise EngineError("SWI-Prolog was not found", hint=INSTALL_HINT)
    if "out_of_memory" in reply:
        raise EngineError(_OUT_OF_MEMORY, hint=_ON_DISK)
    if "failure" in reply:
        raise EngineError(f"the reasoner failed, which is a fault in metalogic: {reply['failure']}")
    return reply


def _write(requests: SimpleQueue[tuple[str, ...] | None], pipe: IO[bytes]) -> None:
    # A broken pipe means that the worker is gone, which the next reply reports.
    # Each write waits its turn for the interpreter while the caller parses, so the writes are large.
    with suppress(OSError), pipe:
        batch: list[str] = []
        while pieces := requests.get():
            batch += pieces
            if requests.empty() or len(batch) > _BATCH:
                pipe.write("".join(batch).encode(errors="replace"))
                pipe.flush()
                batch.clear()


def _stop(
    owner: int,
    process: subprocess.Popen[bytes],
    requests: SimpleQueue[tuple[str, ...] | None],
    writer: threading.Thread,
    *files: IO[bytes],
) -> None:
    if os.getpid() != owner:
        return
    process.kill()
    requests.put(None)
    process.wait()
    if writer is not threading.current_thread():
        writer.join()
    for file in filter(None, (process.stdout, *files)):
        with suppress(BrokenPipeError):
            file.close()
