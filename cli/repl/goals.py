"""Answering a goal as the Prolog top level does, with questions to the user on the way."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from metalogic import Answers, InputError, Question, Status, Value
from metalogic.cli import terminal
from metalogic.cli.formats import answers, solutions, verdicts
from metalogic.cli.options import text_or_path
from metalogic.cli.repl import statements
from metalogic.cli.repl.state import State

_WORDS = {Status.YES: "true", Status.NO: "false"}
_TRUTHS = {"y": True, "yes": True, "true": True, "n": False, "no": False, "false": False}
_NOT_KNOWN = ("", "?", "d", "dont know", "don't know", "unknown")


def outcome(status: Status) -> str:
    return f"{_WORDS.get(status, status)}."


def answer(state: State, goal: str) -> None:
    state.last_goal = state.last_answer = goal
    found = state.kb.query(goal, ask=partial(_ask, state))
    verdicts.warn_of_question(found)
    if state.form != "table":
        answers.write(found, state.form, state.kb)
    elif found.variables and found.rows:
        _show_rows(state, goal, found)
    else:
        terminal.say([outcome(found.status)])
    verdicts.explain(found)


def sparql(state: State, text: str) -> None:
    query = text_or_path(text.strip().removesuffix("."))
    found = state.kb.sparql(query if isinstance(query, str) else Path(statements.words(text)[0]))
    verdicts.warn_of_question(found)
    if state.form == "table" and not (found.variables and found.rows):
        terminal.say([outcome(found.status)])
    else:
        solutions.write(found, "table" if found.is_graph else state.form, state.kb)
    verdicts.explain(found)


def _show_rows(state: State, goal: str, found: Answers) -> None:
    """A list that may be incomplete ends in `unknown.`"""
    wish = "next"
    bindings: dict[str, str] = {}
    try:
        for number, row in enumerate(found.rows, 1):
            pairs = zip(found.variables, row, strict=True)
            bound = {name: value for name, value in pairs if value is not None}
            bindings = {name: state.kb.show(value) for name, value in bound.items()}
            shown = [f"{name} = {answers.with_label(state.kb, value)}" for name, value in bound.items()]
            *lines, last = shown or ["true"]
            terminal.say(f"{line}," for line in lines)
            if number == len(found) and found.complete:
                wish = "stop"
            elif wish == "next":
                wish = state.console.wish(last)
            terminal.say([f"{last}." if wish == "stop" else f"{last} ;"])
            if wish == "stop":
                return
        terminal.say([outcome(Status.UNKNOWN)])
    finally:
        state.last_answer = statements.instance(goal, bindings)


def _ask(state: State, question: Question) -> bool | list[Value] | None:
    if not question.variables:
        prompt = f"Is {question.text} true? (yes, no, don't know)"
    else:
        each = "values" if len(question.variables) == 1 else "pairs [X, Y]"
        prompt = f"For which {' and '.join(question.variables)} is {question.text} true? ({each}, or none)"
    while True:
        try:
            return _understood(state, question, state.console.reply(prompt))
        except EOFError:
            return None
        except InputError as error:
            if not state.console.interactive:
                raise
            terminal.error(error)


def _understood(state: State, question: Question, reply: str) -> bool | list[Value] | None:
    word = reply.strip().removesuffix(".").lower()
    if word in _NOT_KNOWN:
        return None
    if not question.variables:
        if word not in _TRUTHS:
            raise InputError(
                f"{reply.strip()} is no reply to {question.text}", hint="Say yes, no or don't know."
            )
        return _TRUTHS[word]
    if word in ("none", "no", "n"):
        return []
    values = state.kb.term(f"[{statements.argument(reply)}]")
    assert isinstance(values, tuple)
    if len(question.variables) == len(values) > 1 and all(isinstance(value, str) for value in values):
        return [values]
    if any((len(v) if isinstance(v, tuple) else 1) != len(question.variables) for v in values):
        raise InputError(f"each reply needs one value for {' and '.join(question.variables)}")
    return list(values)
