"""The text of a query, its tokens, and places in it."""

from __future__ import annotations

import os
import re
from pathlib import Path
from typing import NamedTuple

from metalogic.translator.errors import InputError, Place
from metalogic.translator.reading import ReadLimits, read_text
from metalogic.translator.reading.content import working_base

_NOT_FIRST = r"\u00b7\u0300-\u036f\u203f\u2040"
_NEVER = (
    r"\0-,./:-@\[-^`{-\u00b6\u00b8-\u00bf\u00d7\u00f7\u037e\u2000-\u200b\u200e-\u203e\u2041-\u206f"
    r"\u2190-\u2bff\u2ff0-\u3000\ufffe\uffff"
)
_CHARACTER = f"[^{_NEVER}]"
_PLAIN = rf"(?![-{_NOT_FIRST}])"
_LOCAL = rf"(?:{_CHARACTER}|:|%[0-9A-Fa-f]{{2}}|\\[-_~.!$&'()*+,;=/?\#@%])"
_CODE_POINT = r"\\u[0-9A-Fa-f]{4}|\\U[0-9A-Fa-f]{8}"
_COMMENT = r"\#[^\r\n]*+"
_STRING = (
    r""""{3}(?:\\.|[^\\])*?"{3}|'{3}(?:\\.|[^\\])*?'{3}"""
    r"""|"(?:\\.|[^"\\\r\n])*+"|'(?:\\.|[^'\\\r\n])*+'"""
)
_IRI = rf"""<(?:[^<>"{{}}|^`\\\0-\x20]|{_CODE_POINT})*+>"""
_TOKEN = re.compile(
    rf"""(?P<comment>{_COMMENT}) | (?P<string>{_STRING}) | (?P<iri>{_IRI})
    | (?P<variable>[?$]{_PLAIN}(?:(?!-){_CHARACTER})++)
    | (?P<blank>_:{_PLAIN}{_CHARACTER}(?:\.*+{_CHARACTER})*+)
    | (?P<name>(?:(?![0-9_]){_PLAIN}{_CHARACTER}(?:\.*+{_CHARACTER}){{0,200}}+)?:
        (?:{_PLAIN}{_LOCAL}(?:\.*+{_LOCAL})*+)?)
    | (?P<double>[+-]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)[eE][+-]?[0-9]++)
    | (?P<decimal>[+-]?[0-9]*+\.[0-9]++) | (?P<integer>[+-]?[0-9]++)
    | (?P<language>@[A-Za-z]++(?:-[A-Za-z0-9]++)*+) | (?P<word>\w++)
    | (?P<sign>\^\^|\|\||&&|[!<>]=|\S)""",
    re.VERBOSE | re.DOTALL,
)


class Token(NamedTuple):
    """`key` is what the grammar looks for: a sign, a keyword in capitals, `a`, or else the kind."""

    key: str
    text: str
    start: int


class QueryText:
    """Relative IRIs are resolved against `base`: the query's file, or else the working directory."""

    def __init__(
        self, query: str | os.PathLike[str], base: str | None = None, limits: ReadLimits | None = None
    ) -> None:
        if isinstance(query, str):
            text, self.name, self.base = query, "query", base or working_base()
        else:
            text = read_text(query, limits)
            self.name, self.base = os.fsdecode(query), Path(query).resolve().as_uri()
        self.text = _without_bare_escapes(text.removeprefix("\ufeff"))
        self.tokens = [_token(found) for found in _TOKEN.finditer(self.text) if not found["comment"]]

    def place(self, offset: int) -> Place:
        line, column = self.text.count("\n", 0, offset) + 1, offset - self.text.rfind("\n", 0, offset)
        return Place(self.name, line, column)

    def error(self, cause: str, offset: int | None, hint: str | None = None) -> InputError:
        return InputError(cause, Place(self.name) if offset is None else self.place(offset), hint)


def _token(found: re.Match[str]) -> Token:
    kind, text = str(found.lastgroup), found[0]
    if kind == "word" and text != "a":
        return Token("word" if text == "A" else text.upper(), text, found.start())
    return Token(text if kind in ("word", "sign") else kind, text, found.start())


def _without_bare_escapes(text: str) -> str:
    """A code point may be escaped anywhere. In strings and IRIs that is left for when they are read."""

    def expanded(found: re.Match[str]) -> str:
        code = int(found[1][2:], 16) if found[1] else None
        return found[0] if code is None or code > 0x10FFFF or 0xD800 <= code <= 0xDFFF else chr(code)

    if "\\u" not in text and "\\U" not in text:
        return text
    return re.sub(rf"({_CODE_POINT})|\\.|{_COMMENT}|{_STRING}|{_IRI}", expanded, text, flags=re.DOTALL)


def sparql_is_open(text: str) -> bool:
    """Whether a query that is being typed has a brace to close, or has yet to reach its pattern."""
    words = [token.key for token in QueryText(text).tokens]
    if "{" in words:
        return words.count("{") > words.count("}") or (
            "CONSTRUCT" in words and words.count("{") == 1 and "WHERE" not in words
        )
    has_begun = words[:1] in (["PREFIX"], ["BASE"], ["SELECT"], ["ASK"], ["CONSTRUCT"])
    return has_begun and {"DESCRIBE", "."}.isdisjoint(words)
