"""The lines of an OBO file: stanzas of `tag: value {qualifiers} ! comment` clauses."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...errors import InputError, Place
from ..content import Content

_QUOTED = r'"(?:[^"\\]++|\\.)*+"'
_CLAUSE = re.compile(r"\s*([^\s:]+):\s*(.*)")
_QUALIFIER = re.compile(rf'\s*([^\s=,{{}}"]+)\s*=\s*({_QUOTED}|[^,{{}}"]*+)\s*,?')
_QUALIFIERS = re.compile(rf"\{{((?:{_QUALIFIER.pattern})++)\}}\s*(?:!.*)?$")
_STRUCTURED_PIECE = re.compile(rf"{_QUOTED}|\\.|(?<![^\s\d])!|\{{")
_TEXT_PIECE = re.compile(r"\\.|(?<!\S)!|\{")
_WORD = re.compile(rf'{_QUOTED}|\[(?:{_QUOTED}|\\.|[^\]"\\]++)*+\]|(?:[^\s"\\]++|\\.)++|"')
_XREF = re.compile(rf'((?:[^,"\\]++|\\.)++)(?:{_QUOTED}[^,]*)?')
_OPENING = re.compile(r"\n\[(?<!\\\n\[)(?=\w+\][ \t]*(?:!.*)?\n)")
_ESCAPES = {"n": "\n", "t": "\t", "W": " "}
_FREE_TEXT = ("name", "comment", "remark")
"""Tags in whose values a quote is an ordinary character."""


class Clause(NamedTuple):
    tag: str
    value: str
    """As written, with its escapes."""
    qualifiers: list[tuple[str, str]]
    line: int

    @property
    def text(self) -> str:
        return unescaped(self.value)

    @property
    def words(self) -> list[str]:
        """The words, quoted strings and bracketed lists of the value, as written."""
        return _WORD.findall(self.value)


class Stanza(NamedTuple):
    kind: str
    """Term, Typedef or Instance; empty for the header."""
    clauses: list[Clause]
    line: int
    empty: list[Clause]
    """The clauses that have no value. They are not among the others."""

    def values(self, tag: str) -> list[str]:
        return [clause.text for clause in self.clauses if clause.tag == tag]


def unescaped(text: str) -> str:
    return re.sub(r"\\(.)", lambda found: _ESCAPES.get(found[1], found[1]), text) if "\\" in text else text


def unquoted(word: str) -> str:
    return unescaped(word[1:-1] if word.startswith('"') else word)


def references(word: str) -> list[str]:
    """The identifiers in a bracketed list of cross-references."""
    found = _XREF.findall(word, 1, len(word) - 1)
    if "{" in word:
        found = [re.sub(r"\s\{.*", "", reference) for reference in found]
    return [unescaped(reference) for reference in map(str.strip, found) if reference]


def stanza_texts(content: Content) -> Iterator[str]:
    """The text, cut at each line break and `[` that plainly open a stanza. Those two are left out."""
    unfinished: list[str] = []
    end = ""
    for block in content.blocks():
        text = end + block.decode()
        *whole, last = _OPENING.split(
            text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text
        )
        if whole:
            whole[0] = "".join((*unfinished, whole[0]))
            unfinished.clear()
            yield from whole
        unfinished.append(last[:-2])
        end = last[-2:]
    yield "".join((*unfinished, end))


def stanzas(text: str, source: str, first_line: int = 1) -> Iterator[Stanza]:
    """The header, then each stanza."""
    stanza = Stanza("", [], 1, [])
    for number, line in _logical_lines(text, first_line):
        if line.startswith("[") and (opening := re.fullmatch(r"\[(\w+)\]\s*(?:!.*)?", line)):
            yield stanza
            stanza = Stanza(opening[1], [], number, [])
        elif found := _CLAUSE.fullmatch(line):
            clause = clause_of(found[1], found[2], number)
            (stanza.clauses if clause.value else stanza.empty).append(clause)
        else:
            cause = f"expected 'tag: value' or a stanza such as [Term], but found {line[:40]!r}"
            raise InputError(cause, Place(source, number, 1))
    yield stanza


def _logical_lines(text: str, first_line: int) -> Iterator[tuple[int, str]]:
    lines = enumerate(text.split("\n"), first_line)
    for number, line in lines:
        while (len(line) - len(line.rstrip("\\"))) % 2:
            line = line[:-1] + next(lines, (0, ""))[1]
        if (line := line.strip()) and not line.startswith("!"):
            yield number, line


def clause_of(tag: str, rest: str, line: int = 0) -> Clause:
    if tag != "owl-axioms" and ("!" in rest or "{" in rest):
        for piece in (_TEXT_PIECE if tag in _FREE_TEXT else _STRUCTURED_PIECE).finditer(rest):
            if piece[0] == "!":
                return Clause(tag, rest[: piece.start()].rstrip(), [], line)
            if piece[0] == "{" and (block := _QUALIFIERS.match(rest, piece.start())):
                qualifiers = [(key, unquoted(value.strip())) for key, value in _QUALIFIER.findall(block[1])]
                return Clause(tag, rest[: piece.start()].rstrip(), qualifiers, line)
    return Clause(tag, rest, [], line)
