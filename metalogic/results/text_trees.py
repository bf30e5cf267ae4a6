"""Trees of plain text, and how a terminal draws them."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias

Role: TypeAlias = Literal[
    "heading",
    "summary",
    "group",
    "derived",
    "stated",
    "assumed",
    "cited",
    "reference",
    "held",
    "failed",
    "hint",
]
Paint: TypeAlias = Callable[[str, str], str]
"""Styles a piece of harmless text, given a `Role`, or "aside" for all that is not the item itself."""

# Control characters but tab and newline, line separators, and the marks that reorder text.
_HARMFUL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]")
_UNWRITABLE = re.compile("[\t\n\ud800-\udfff\ufffe\uffff]")

_LINES = ("├─ ", "└─ ", "│  ")
_ASCII_LINES = ("|- ", "`- ", "|  ")


def harmless(text: str) -> str:
    r"""Spells control characters as `\uXXXX`, which N-Triples, JSON and Prolog read back unchanged."""
    return _HARMFUL.sub(_spelt, text)


def _one_line(text: str) -> str:
    return _UNWRITABLE.sub(lambda found: " " if found[0].isspace() else _spelt(found), harmless(text))


def _spelt(found: re.Match[str]) -> str:
    return f"\\u{ord(found[0]):04X}"


@dataclass(frozen=True)
class Item:
    """A node of a tree. Each of its texts is one line with no control character, whatever was given.

    `label` goes before the `text`, and `source` says how it is known. An item with a `number` is the one
    that others stand for when they say `see`.
    """

    role: Role
    text: str
    label: str = ""
    source: str = ""
    remarks: tuple[str, ...] = ()
    number: int | None = None
    see: int | None = None
    children: tuple[Item, ...] = ()

    def __post_init__(self) -> None:
        if not "".join((self.text, self.label, self.source, *self.remarks)).isprintable():
            for name in ("text", "label", "source"):
                object.__setattr__(self, name, _one_line(getattr(self, name)))
        if self.remarks != ():
            object.__setattr__(self, "remarks", tuple(map(_one_line, self.remarks)))

    @property
    def lead(self) -> str:
        """What goes before the text: its number or its label."""
        return f"({self.number})" if self.number else f"{self.label}:" if self.label else ""

    @property
    def aside(self) -> str:
        """What goes after the text: its source, or where it is proved."""
        return f"see ({self.see})" if self.see else self.source


Outline: TypeAlias = tuple[Item, ...]
"""Trees to be read in order. None is deep, however deep the proof."""


def tree_lines(outline: Outline, *, ascii_only: bool = False, paint: Paint | None = None) -> Iterator[str]:
    """Draws the trees, with a blank line between them. `ascii_only` is about the branches, not the text."""
    branch, last_branch, trunk = _ASCII_LINES if ascii_only else _LINES
    styled = paint or (lambda text, _: text)

    def draw(root: Item) -> Iterator[str]:
        pending = [(root, "", "")]
        while pending:
            item, first, rest = pending.pop()
            lead, aside, children = item.lead, item.aside, item.children
            line = f"{styled(lead, item.role)} {item.text}" if lead else styled(item.text, item.role)
            yield styled(first, "aside") + line + (styled(f"  [{aside}]", "aside") if aside else "")
            for remark in item.remarks:
                yield styled(f"{rest}{trunk if children else '   '}{remark}", "aside")
            if children:
                pending.append((children[-1], rest + last_branch, rest + "   "))
                pending += ((child, rest + branch, rest + trunk) for child in children[-2::-1])

    for before, item in zip((None, *outline), outline, strict=False):
        if before and (before.role != "heading" or before.children):
            yield ""
        yield from draw(item)
