"""The queue of questions, which the main thread answers one at a time."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Future
from queue import SimpleQueue
from typing import Any, Generic, TypeVar

from metalogic import Deadline, KnowledgeBase
from metalogic.cli.serve.policy import Limits
from metalogic.cli.serve.served import State

_Result = TypeVar("_Result")


class Job(Generic[_Result]):
    def __init__(self, question: Callable[[KnowledgeBase], _Result], seconds: float) -> None:
        self.question, self.seconds = question, seconds
        self.outcome: Future[_Result] = Future()
        self.version = 0


class Desk:
    def __init__(self, state: State, limits: Limits) -> None:
        self.state, self.limits = state, limits
        self._jobs: SimpleQueue[Job[Any]] = SimpleQueue()

    def submit(self, job: Job[Any]) -> None:
        self._jobs.put(job)

    def run(self) -> None:
        while job := self._jobs.get():
            if job.outcome.set_running_or_notify_cancel():
                kb, job.version = self.state.version.kb, self.state.version.number
                kb.deadline = Deadline(job.seconds)
                try:
                    job.outcome.set_result(job.question(kb))
                except Exception as error:
                    job.outcome.set_exception(error)
                finally:
                    kb.deadline = None
