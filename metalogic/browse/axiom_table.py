"""The rows of AMP as their source files have them, with the comment that says what each means."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

import metalogic.prolog

_TITLE = re.compile(r"/\*\* <module> (.*)")
_PARAGRAPH = re.compile(r"^((?:%.*\n)+)(axiom\((?:.+\n?)+)", re.MULTILINE)
_NAME = re.compile(r"^axiom\((\w+),", re.MULTILINE)


class Row(NamedTuple):
    """Axioms that share a comment. Names are spelled as the W3C does, with hyphens."""

    topic: str
    file: str
    names: tuple[str, ...]
    meaning: str


def rows() -> Iterator[Row]:
    folder = Path(metalogic.prolog.__file__).parent
    for topic in re.findall(r"^topic\(amp_(\w+)\)", (folder / "amp.pl").read_text("utf-8"), re.MULTILINE):
        source = (folder / "amp" / f"{topic}.pl").read_text("utf-8")
        for comment, clauses in _PARAGRAPH.findall(source):
            names = tuple(dict.fromkeys(name.replace("_", "-") for name in _NAME.findall(clauses)))
            yield Row(
                _TITLE.findall(source)[0], f"{topic}.pl", names, " ".join(comment.replace("%", "").split())
            )


@cache
def meanings() -> dict[str, str]:
    """What each axiom says, in a sentence."""
    return {name: row.meaning for row in rows() for name in row.names}
