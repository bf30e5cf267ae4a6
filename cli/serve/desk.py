"""The queue of questions, which the main thread answers one at a time."""

from __future__ import annotations

import math
import threading
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from functools import partial
from typing import Any, Generic, NoReturn, TypeVar

from metalogic import EngineError, InputError, KnowledgeBase, Stoppable
from metalogic.cli.serve.brake import Brake, BrokenOff
from metalogic.cli.serve.memory import Sweeper
from metalogic.cli.serve.policy import Limits
from metalogic.cli.serve.replies import Refusal
from metalogic.cli.serve.served import State

_Result = TypeVar("_Result")

_IDLE_SECONDS = 0.5
_LEAST_GRACE = 0.5


class Job(Generic[_Result]):
    """A question, with its time limit. `version` is the number of the one that it was put to."""

    def __init__(self, question: Callable[[KnowledgeBase], _Result], seconds: float) -> None:
        self.question, self.seconds = question, seconds
        self.outcome: Future[_Result] = Future()
        self.outcome.set_running_or_notify_cancel()  # so only the desk ends it
        self.version = 0
        self.deadline: Stoppable | None = None


class Desk:
    """Any thread may read `state`, and submit or withdraw a job."""

    def __init__(self, state: State, limits: Limits) -> None:
        self.state, self.limits = state, limits
        self.sweeper = Sweeper()
        self._lock = threading.Condition()
        self._waiting: deque[Job[Any]] = deque()
        self._in_hand: Job[Any] | None = None
        self._is_closed = False

    def load(self) -> dict[str, int]:
        with self._lock:
            return {"running": int(self._in_hand is not None), "waiting": len(self._waiting)}

    def submit(self, job: Job[Any], *, is_urgent: bool = False) -> None:
        with self._lock:
            if self._is_closed:
                raise _closing()
            if is_urgent:
                self._waiting.appendleft(job)
            elif sum(self.load().values()) <= self.limits.queue:
                self._waiting.append(job)
            else:
                left = self._in_hand and self._in_hand.deadline and self._in_hand.deadline.for_reading
                retry = {"Retry-After": str(min(max(math.ceil(left or 0), 1), 5))}
                cause = f"the server is busy, and its queue of {self.limits.queue:,} is full"
                raise Refusal(503, "busy", cause, "The server's --queue raises it.", headers=retry)
            self._lock.notify()

    def withdraw(self, job: Job[Any]) -> None:
        """Nobody waits for it any more."""
        with self._lock:
            if job.deadline:
                job.deadline.stop()
            elif job in self._waiting:
                self._waiting.remove(job)

    def run(self) -> NoReturn:
        """Ends only by the exception of a signal. All who still wait are told."""
        try:
            while True:
                self._serve_next()
                if not self.state.is_reloading:
                    self.sweeper.after_question()
        finally:
            with self._lock:
                self._is_closed = True
                for job in filter(None, (self._in_hand, *self._waiting)):
                    if not job.outcome.done():
                        job.outcome.set_exception(_closing())

    def _serve_next(self) -> None:
        with self._lock:
            if not self._waiting:
                self._lock.wait(_IDLE_SECONDS)
            if not self._waiting:
                return
        version = self.state.version
        with suppress(EngineError):  # a new worker is filled on no question's time
            version.kb.start()
        with self._lock:
            if not self._waiting:
                return
            job = self._in_hand = self._waiting.popleft()
            # To replace a worker costs about that much, so it is worth waiting as long for one to stop.
            grace = max(version.seconds / 2, _LEAST_GRACE)
            job.version, job.deadline = version.number, Stoppable(job.seconds, self.limits.seconds, grace)
        settle: Callable[[], None]
        try:
            settle = partial(job.outcome.set_result, self._answer(job, version.kb, job.deadline))
        except Exception as error:
            settle = partial(job.outcome.set_exception, error)
        with self._lock:
            self._in_hand = None
            settle()
        with suppress(EngineError):
            self.state.version.kb.start()

    def _answer(self, job: Job[_Result], kb: KnowledgeBase, deadline: Stoppable) -> _Result:
        brake, kb.deadline = Brake(deadline, self.limits.memory), deadline
        try:
            found = brake.call(partial(job.question, kb))
            if not brake.is_over_memory:
                return found
        except BrokenOff:
            pass
        except MemoryError:
            brake.is_over_memory = True
        except RecursionError:
            raise InputError("the question is too long or nests too deeply") from None
        finally:
            kb.deadline = None
        lack = f"it needs more memory than the limit of {self.limits.memory:,.0f} bytes"
        reason = lack if brake.is_over_memory else deadline.reason
        headers = {"Metalogic-Status": "unknown", "Metalogic-Complete": "false", "Metalogic-Reason": reason}
        raise Refusal(422, "undecided", f"the question is not decided: {reason}", headers=headers)


def _closing() -> Refusal:
    return Refusal(503, "stopping", "the server is stopping", headers={"Retry-After": "5"})
