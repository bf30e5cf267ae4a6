"""Statements in, answers out, whatever goes wrong in between."""

from __future__ import annotations

import sys

from metalogic import KnowledgeBase
from metalogic.cli import terminal
from metalogic.cli.repl import commands
from metalogic.cli.repl.script import Script
from metalogic.cli.repl.state import State

_GREETING = "Give a goal, such as rdf:type(X, C). help. lists the commands, and Ctrl-D leaves."


def converse(kb: KnowledgeBase, form: str) -> int:
    """Runs the statements of standard input, and returns the exit code."""
    return _at_terminal(kb, form) if sys.stdin.isatty() else _as_script(kb, form)


def _as_script(kb: KnowledgeBase, form: str) -> int:
    state = State(kb, Script(), form)
    state.warn()
    code = 0
    while True:
        try:
            if not _step(state):
                code = terminal.BAD_INPUT
        except (EOFError, commands.Halt):
            return code


def _at_terminal(kb: KnowledgeBase, form: str) -> int:
    from metalogic.cli.repl.prompt import Prompt

    prompt = Prompt(kb)
    state = State(kb, prompt, form)
    state.warn()
    terminal.remark([_GREETING])
    while True:
        try:
            _step(state)
        except (EOFError, commands.Halt):
            return 0
        except KeyboardInterrupt:
            prompt.abandon()
            terminal.remark(["", "Interrupted."])


def _step(state: State) -> bool:
    """Runs one statement, and says whether that went without an error."""
    text = None
    try:
        text = state.console.statement()
        commands.run(state, text)
    except (EOFError, commands.Halt, BrokenPipeError):
        raise
    except Exception as error:
        if text is None and state.console.interactive:
            raise  # the terminal itself has failed
        terminal.error(state.console.where() + terminal.cause_of(error))
        return False
    return True
