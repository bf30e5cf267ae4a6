"""Piped input: no prompt, and every answer."""

from __future__ import annotations

import sys

from metalogic import InputError, stream_lines
from metalogic.cli import terminal
from metalogic.cli.repl import commands, statements


class Script:
    interactive = False

    def __init__(self) -> None:
        self._lines_read = self._start = 0
        self._lines = stream_lines("<stdin>", sys.stdin.buffer)

    def statement(self) -> str:
        self._start = self._lines_read + 1
        return statements.gather(self._line, commands.is_unfinished)

    def reply(self, question: str) -> str:
        line = ""
        try:
            line = self._line()
            while line.lstrip().startswith(("%", "#")):
                line = self._line()
        finally:
            terminal.remark([f"{question} {line}"])
        return line

    def wish(self, line: str) -> str:
        return "all"

    def where(self) -> str:
        return f"line {self._start}: "

    def _line(self) -> str:
        try:
            line = next(self._lines)
        except (OSError, StopIteration) as error:
            raise EOFError from error
        self._lines_read += 1
        try:
            return line.decode("utf-8-sig")
        except UnicodeError:
            raise InputError("the line is not UTF-8") from None
