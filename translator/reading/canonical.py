"""Canonical lines from pyoxigraph's N-Triples: our own blank labels, and RDF 1.2 in classic triples."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import cache

from ..model.terms import RDF
from .blanks import BlankLabels
from .reification import AXIOM, reification

_IRI = r"<[A-Za-z][-+.A-Za-z0-9]*+:[^\0- <>\"{}|^`\\\x7f]*+>"
_NODE = rf"(?:{_IRI}|_:[^\s<>\"]++)"
_LITERAL = rf'"(?:[^"\\\n]++|\\.)*+"(?:@[a-z]++(?:--?[a-z0-9]++)*+|\^\^{_IRI})?'


@cache
def well_formed() -> re.Pattern[str]:
    """Matches any number of N-Triples lines. It checks what the parser's lenient mode lets through."""
    start = rf"{_NODE} {_IRI} "
    return re.compile(rf"(?:{start}(?:<<\( {start})*+(?:{_NODE}|{_LITERAL})(?: \)>>)*+ \.\n)*+")


class Canonicaliser:
    """Rewrites the lines of one reading of a document. `on_unread` is told of lines with no classic form."""

    def __init__(self, tag: str, on_unread: Callable[[str], None]) -> None:
        self._labels = BlankLabels(tag)
        self._on_unread = on_unread
        self._reified: dict[str, str] = {}

    def rewrite(self, text: str) -> str:
        # Looking for one character is many times faster than looking for several.
        if "@" in text:
            text = re.sub(r"--(?:ltr|rtl)(?=(?: \)>>)* \.\n)", "", text)
        if ")" in text and ")>> .\n" in text:
            return "".join(line for given in text.split("\n")[:-1] for line in self._classic(given))
        if "_" not in text or "_:" not in text:
            return text
        return "\n".join([self._relabelled(line) if "_:" in line else line for line in text.split("\n")])

    def _relabelled(self, line: str) -> str:
        subject, predicate, value = line[:-2].split(" ", 2)
        if subject[0] == "_":
            subject = self._labels[subject]
        if value[0] == "_":
            value = self._labels[value]
        return f"{subject} {predicate} {value} ."

    def _classic(self, line: str) -> Iterator[str]:
        if not line.endswith(" )>> ."):
            yield self._relabelled(line) + "\n"
            return
        reifier, predicate, value = line[:-2].split(" ", 2)
        parts = value[4:-4].split(" ", 2)
        is_simple = predicate == RDF.reifies and not parts[2].startswith("<<(")
        # An owl:Axiom node stands for exactly one triple.
        if not is_simple or self._reified.setdefault(reifier, value) != value:
            self._on_unread(line)
            return
        for triple in reification(reifier, parts, AXIOM):
            yield self._relabelled(f"{' '.join(triple)} .") + "\n"
