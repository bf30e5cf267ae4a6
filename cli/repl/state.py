"""What the commands of one run share."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Protocol

from metalogic import KnowledgeBase, Notice
from metalogic.cli.formats import verdicts


class Console(Protocol):
    """A terminal or a script. Reading raises EOFError at the end of the input."""

    interactive: bool

    def statement(self) -> str:
        """The next goal or command."""

    def reply(self, question: str) -> str:
        """One line, in reply to a question."""

    def wish(self, line: str) -> str:
        """With the last line of an answer on show: "next", "all" or "stop"."""

    def where(self) -> str:
        """What goes before an error to say where the statement stands."""


@dataclass
class State:
    kb: KnowledgeBase
    console: Console
    form: str
    last_goal: str | None = None
    last_answer: str | None = None
    """The last goal, with the values of the last answer shown."""
    _warned: set[Notice] = field(default_factory=set)

    def warn(self, *, again: bool = False) -> None:
        """Shows the warnings about the input that have not been shown, and `again` those about files."""
        notices = self.kb.notices
        if again:
            self._warned = {each for each in self._warned if each.place and each.place.source == "<added>"}
        verdicts.warn([notice for notice in notices if notice not in self._warned])
        self._warned = set(notices)
