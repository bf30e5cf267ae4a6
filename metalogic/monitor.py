"""What a knowledge base is doing, and where its time has gone."""

from __future__ import annotations

import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple


class Stage(NamedTuple):
    name: str
    subject: str = ""
    """What it works on, such as the file that is being read."""


class Progress(NamedTuple):
    what: str
    """What is counted, such as "classes"."""
    done: int
    total: int | None = None

    def __str__(self) -> str:
        return f"{self.what} {self.done:,}" + ("" if self.total is None else f" of {self.total:,}")


class RuleCost(NamedTuple):
    rule: str
    """The name of an axiom of AMP, or the place and text of a user's rule."""
    firings: int
    seconds: float


class Monitor:
    """Follows one knowledge base at a time. With `profile`, the reasoner also times each rule."""

    def __init__(self, profile: bool = False) -> None:
        self.profile = profile
        self.current: Stage | None = None
        """The stage in hand, or None while the caller has control. Any thread may read it."""
        self.progress: Progress | None = None
        """How far that stage has come, if its work can be counted."""
        self.seconds: dict[str, float] = defaultdict(float)
        """The time of each stage, without that of the stages inside it."""
        self.stopped: str | None = None
        """What was being done when a time limit first cut the work short, as in "reasoning"."""
        self.titles: dict[str, str] = {}
        """What to call each of the user's rules, by its id."""
        self._costs: dict[str, RuleCost] = {}
        self._since = 0.0

    @property
    def rules(self) -> list[RuleCost]:
        """The costliest first. They are known once the knowledge base is closed."""
        costs = (cost._replace(rule=self.titles.get(rule, rule)) for rule, cost in self._costs.items())
        return sorted(costs, key=lambda cost: (-cost.seconds, -cost.firings, cost.rule))

    def count(self, rule: str, firings: int, seconds: float) -> None:
        before = self._costs.get(rule, RuleCost(rule, 0, 0))
        self._costs[rule] = RuleCost(rule, before.firings + firings, before.seconds + seconds)

    @contextmanager
    def stage(self, name: str | None, subject: str = "") -> Iterator[None]:
        outer = self.current
        try:
            self.enter(Stage(name, subject) if name else None)
            yield
        finally:
            self.enter(outer)

    def enter(self, stage: Stage | None) -> None:
        """Called at each change of stage. A subclass may extend it, to show progress."""
        now = time.perf_counter()
        if self.current:
            self.seconds[self.current.name] += now - self._since
        self.current, self.progress, self._since = stage, None, now

    def cut_short(self) -> None:
        """Called when a time limit stops the work in hand."""
        if self.stopped is None:
            doing = " ".join(self.current).rstrip() if self.current else "writing the result"
            self.stopped = f"{doing}, at {self.progress}" if self.progress else doing

    def advance(self, what: str, done: int, total: int | None = None) -> None:
        """Called as the stage in hand gets on. A subclass may extend it."""
        self.progress = Progress(what, done, total)
