"""Our own Prolog files, cut into clauses. It relies on their layout: only a clause starts in the margin."""

from __future__ import annotations

import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

_PIECE = re.compile(
    r"^(?:(?P<block>/\*(?s:.*?)\*/)|(?P<comment>%.*)|(?P<clause>\S.*(?:\n[ \t]+\S.*)*)|(?P<blank>\n))",
    re.MULTILINE,
)
_TEXT = re.compile(r"""\b0'(?:\\.|''|.)|'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|%.*""")
_WORD = re.compile(r"\b[a-z]\w*")
_STANDARD_NAME = re.compile(r"\b(?:rdf|rdfs|owl|xsd|mo):'?\w+'?")
_INDICATOR = re.compile(r"\b[a-z]\w*//?\d+")
_IMPORT = re.compile(r":- (?:use_module|autoload)\(\s*(?!library\()'?([\w./]+)'?\s*(,.*)?", re.DOTALL)
_DECLARATION = re.compile(r":- (?:dynamic|table|meta_predicate|volatile|multifile|discontiguous)\b")
_NEEDLESS = re.compile(
    r":- (?:encoding\(|multifile user:"
    r"|(?:use_module|autoload)\(library\((?:apply|error|lists|occurs|ordsets|pairs|prolog_wrap|terms)\))"
)


class Clause(NamedTuple):
    """A clause or directive, with the comment above it, and whether a blank line comes before that.

    `defines` has its predicate's name, or those that it declares. `words` has all that it may call.
    """

    text: str
    comment: tuple[str, ...]
    is_apart: bool
    defines: frozenset[str]
    words: frozenset[str]


class Module(NamedTuple):
    """`exports` are predicate indicators, and `imports` has those that each sibling file gives."""

    name: str
    title: str
    exports: tuple[str, ...]
    imports: tuple[tuple[Path, tuple[str, ...] | None], ...]
    clauses: tuple[Clause, ...]


def code_of(text: str) -> str:
    """The text with blanks for its comments and all that is quoted, so that each place stays the same."""
    return _TEXT.sub(lambda found: " " * len(found[0]), text)


def standard_names(text: str) -> list[str]:
    """The terms of the standard vocabularies in Prolog text, as it spells them."""
    return _STANDARD_NAME.findall(text)


def name_of(indicator: str) -> str:
    return indicator.partition("/")[0]


@cache
def read_module(path: Path) -> Module:
    name, title, exports, is_apart = "", "", tuple[str, ...](), False
    imports: list[tuple[Path, tuple[str, ...] | None]] = []
    clauses: list[Clause] = []
    comment: list[str] = []
    for piece in _PIECE.finditer(path.read_text("utf-8")):
        text = piece[0]
        if piece["blank"]:
            is_apart = True
        elif piece["block"]:
            title = title or text.partition("\n")[0].removeprefix("/** <module> ")
        elif piece["comment"]:
            if not text.startswith("%!") and (comment or text != "%"):
                comment.append(text)
        else:
            if header := re.match(r":- module\((\w+)", text):
                name, exports = header[1], tuple(_INDICATOR.findall(code_of(text)))
            elif sibling := _IMPORT.match(text):
                wanted = tuple(_INDICATOR.findall(code_of(sibling[2]))) if sibling[2] else None
                imports.append(((path.parent / f"{sibling[1]}.pl").resolve(), wanted))
            elif not _NEEDLESS.match(text):
                clauses.append(_clause(text, tuple(comment), is_apart))
            comment, is_apart = [], False
    if not name:
        raise ValueError(f"{path} is not a module")
    return Module(name, title, exports, tuple(imports), tuple(clauses))


def _clause(text: str, comment: tuple[str, ...], is_apart: bool) -> Clause:
    words = _WORD.findall(code_of(text))
    if _DECLARATION.match(text):
        return Clause(text, comment, is_apart, frozenset(words[1:]), frozenset())
    defines = () if text.startswith(":-") else words[:1]
    return Clause(text, comment, is_apart, frozenset(defines), frozenset(words))
