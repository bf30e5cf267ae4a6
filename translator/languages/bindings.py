"""Gives values to the variables of a goal. Each is spelt as one term, so no value can change the goal."""

from __future__ import annotations

from collections.abc import Mapping

from ..errors import InputError, Place
from ..model.sentences import Argument
from ..model.terms import literal
from .formulas import is_variable
from .names import Names, either
from .rql import is_rql
from .tokens import CLOSING, OPENING, Source


def with_values(goal: str, values: Mapping[str, Argument], names: Names) -> str:
    """The goal with the values in place of those variables, each of which it must have."""
    tokens = list(Source("goal", goal).tokens())
    if is_rql(tokens):
        raise InputError("an RQL query takes no bindings", Place("goal"), "Write it as a goal, or in SPARQL.")
    pieces: list[str] = []
    end = 0
    seen: dict[str, None] = {}
    inside: list[tuple[str, int]] = []
    for at, token in enumerate(tokens):
        if token.type in OPENING:
            inside.append((tokens[at - 1] if token.type == "_OPEN" else "", at))
        elif token.type in CLOSING:
            del inside[-1:]
        elif token.type == "VARIABLE" or (token.type == "WORD" and is_variable(token)):
            seen[name := token.removeprefix("?")] = None
            if name in values:
                value = values[name]
                if inside and inside[-1][0].endswith((":eval", "#eval>")) and at > inside[-1][1] + 4:
                    value = (literal(name), value)  # a formula knows its inputs by name
                before = goal[end : token.start_pos]
                end = token.end_pos or 0
                left = " " * (goal[: token.start_pos][-1:] not in " ([,")
                pieces += (before, left, _spelt(value, names), " " * (goal[end : end + 1] not in " ()],"))
    if unknown := [name for name in values if name not in seen]:
        hint = f"Bind {either(seen)}." if seen else None
        raise InputError(f"the goal has no variable {unknown[0]}", Place("goal"), hint)
    return "".join((*pieces, goal[end:]))


def _spelt(value: Argument, names: Names) -> str:
    if isinstance(value, tuple):
        return f"[{', '.join(_spelt(each, names) for each in value)}]"
    assert isinstance(value, str)
    text = names.show(value)
    kinds = [token.type for token in Source("goal", text).tokens()]
    if len(kinds) > 1 and kinds not in (
        ["STRING", "LANGUAGE"],
        *(["STRING", "_TYPED", end] for end in _NAMES),
    ):
        raise InputError(f"{value!r:.80} is not a name or a literal")
    return text


_NAMES = ("PREFIXED", "IRI")
