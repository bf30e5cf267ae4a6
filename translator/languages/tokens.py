"""Cuts text into the tokens that all our grammars share."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from lark import Token

from ..errors import InputError, Place
from .spelling import LOCAL, NUMBERS, PREFIX, QUOTED, WORD

_PATTERNS = {
    "SPACE": r"[\s\ufeff]+|(?:[#%]|//)[^\n]*|/\*(?s:.*?)\*/",
    "STRING": r'"""(?:[^"\\]|\\.|"(?!""))*+"""|"(?:[^"\\\n]|\\.)*+"'
    rf"|{QUOTED}(?=\^\^|@[A-Za-z])",
    "LANGUAGE": r"""(?<=["'])@(?:[A-Za-z]+(?:-+[A-Za-z0-9]+)*|'[A-Za-z][A-Za-z0-9-]*')""",
    "IRI": r"<(?:[A-Za-z][\w+.-]*:[^<>\x00-\x20]*|[^<>\s,()=-][^<>\s,()]*)>",
    "NEG": r"¬|'¬'|\u2018¬’|neg(?=[\s(])",
    "UNPROVABLE": r"\\\+",
    "_DEMO": r"demo(?=\s*\()",
    "_PROMPT": r"\?-",
    "_THEN": r"->|→|⇒|⟶",
    "_IF": r"<-(?![0-9.])|←|:-",
    "BLANK": r"_:\w(?:\.*+[\w-])*+",
    "QUOTED_NAME": rf"{QUOTED}\s*:(?!-)\s*(?:{QUOTED}|\??\w[\w-]*)|(?:{PREFIX})?:\s*{QUOTED}(?!\s*:)",
    "LABEL": rf"(?:{PREFIX})?:(?=[\s<])",
    "PREFIXED": rf"(?:{PREFIX})?:(?:{LOCAL})?",
    "QUOTED": QUOTED,
    "NUMBER": "|".join(NUMBERS.values()),
    "VARIABLE": r"\?\w+(?:-[^\W\d]\w*)*",
    "BOOLEAN": r"(?:true|false)(?!-?\w)",
    "WORD": rf'{WORD}|«(?:"(?:[^"\\\n]|\\.)*+"|[^«»"\n])*+»',  # or an axiom, as answers show it
    "COMPARISON": r"=:=|=\\=|\\==?|!=|=<|<=|>=|==?|[<>≤≥≠]",
    "_TYPED": r"\^\^",
    "_AND": r"[∧^⋀°˚]|'\^'",
    "_OR": r"[;∨]",
    "_COMMA": ",",
    "_STOP": r"\.",
    "_OPEN": r"\(",
    "_CLOSE": r"\)",
    "_OPEN_LIST": r"\[",
    "_CLOSE_LIST": r"\]",
    "_OPEN_SET": r"\{",
    "_CLOSE_SET": r"\}",
    "_BAR": r"\|",
    "AT": r"@\w*",
    "OTHER": r"(?s:.)",
}
_TOKEN = re.compile("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _PATTERNS.items()))
_ESCAPE = re.compile(r"\\(?:u([0-9A-Fa-f]{4})|U([0-9A-Fa-f]{8})|x([0-9A-Fa-f]{1,6})\\|(.?))|''", re.DOTALL)
_SHORT_ESCAPES = dict(zip("tbnrf\"'\\", "\t\b\n\r\f\"'\\", strict=True))

NAMES = frozenset({"IRI", "PREFIXED", "QUOTED_NAME", "QUOTED", "WORD", "BLANK"})
OPENING = frozenset({"_OPEN", "_OPEN_LIST", "_OPEN_SET"})
CLOSING = frozenset({"_CLOSE", "_CLOSE_LIST", "_CLOSE_SET"})
_EXCERPT_WIDTH = 50


@dataclass
class Source:
    """A named text, which can say where its tokens stand."""

    name: str
    text: str

    def tokens(self, start: int = 0, end: int | None = None) -> Iterator[Token]:
        for found in _TOKEN.finditer(self.text, start, len(self.text) if end is None else end):
            if found.lastgroup != "SPACE":
                yield Token(found.lastgroup or "OTHER", found[0], found.start(), end_pos=found.end())

    def line(self, offset: int) -> int:
        return bisect_right(self._line_starts, offset)

    def same_line(self, first: Token, second: Token) -> bool:
        return "\n" not in self.text[first.end_pos : second.start_pos]

    def place(self, at: Token | int) -> Place:
        offset = at if isinstance(at, int) else at.start_pos or 0
        line = self.line(offset)
        return Place(self.name, line, offset - self._line_starts[line - 1] + 1)

    def error(self, cause: str, at: Token | int, advice: str | None = None) -> InputError:
        """An error whose hint shows the line with a caret under the place."""
        place = self.place(at)
        start = self._line_starts[(place.line or 1) - 1]
        offset = start + (place.column or 1) - 1
        before = self.text[max(start, offset - _EXCERPT_WIDTH) : offset]
        after = self.text[offset : offset + _EXCERPT_WIDTH].partition("\n")[0]
        excerpt = "".join(char if char.isprintable() else " " for char in before + after)
        hint = f"  {excerpt.rstrip()}\n  {' ' * len(before)}^"
        return InputError(cause, place, f"{hint}\n{advice}" if advice else hint)

    def unquote(self, text: str, at: Token | int) -> str:
        """What stands between the quotes or angle brackets, with Turtle's and Prolog's escapes undone."""

        def character(found: re.Match[str]) -> str:
            if found[0] == "''":
                return "'" if text[0] == "'" else "''"
            if found[4] in _SHORT_ESCAPES:
                return _SHORT_ESCAPES[found[4]]
            code = int(found[1] or found[2] or found[3] or "-1", 16)
            if not 0 <= code <= 0x10FFFF or 0xD800 <= code <= 0xDFFF:
                raise self.error(f"unknown escape {found[0]}", at, "Write a backslash as \\\\.")
            return chr(code)

        width = 3 if text.startswith('"""') else 1
        return _ESCAPE.sub(character, text[width:-width])

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *(found.end() for found in re.finditer("\n", self.text))]
