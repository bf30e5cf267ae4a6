"""The tokens of goals and rules, for editors and prompts."""

from __future__ import annotations

from typing import Literal, NamedTuple, TypeAlias

from metalogic.translator.languages.tokens import CLOSING, NAMES, OPENING, Source

Kind: TypeAlias = Literal["name", "variable", "literal", "operator", "open", "close", "stop", "other"]

_OPERATORS = ("NEG", "UNPROVABLE", "COMPARISON", "_THEN", "_IF", "_AND", "_OR", "_COMMA", "_TYPED", "_BAR")
_KINDS: dict[str, Kind] = {
    **dict.fromkeys((*NAMES, "LABEL"), "name"),
    **dict.fromkeys(("STRING", "LANGUAGE", "NUMBER", "BOOLEAN"), "literal"),
    **dict.fromkeys(_OPERATORS, "operator"),
    **dict.fromkeys(OPENING, "open"),
    **dict.fromkeys(CLOSING, "close"),
    "VARIABLE": "variable",
    "_STOP": "stop",
}


class Token(NamedTuple):
    kind: Kind
    text: str
    start: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)


def tokens(text: str) -> list[Token]:
    """The tokens of any text, without its spaces and comments. A capitalised word counts as a variable."""
    found = []
    for token in Source("goal", text).tokens():
        is_variable = token.type == "WORD" and (token[0].isupper() or token[0] == "_")
        kind = "variable" if is_variable else _KINDS.get(token.type, "other")
        found.append(Token(kind, str(token), token.start_pos or 0))
    return found
