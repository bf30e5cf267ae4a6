"""Turtle, grouped by subject, with lists and expressions inline."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from itertools import groupby
from operator import itemgetter

from ...model.terms import RDF, XSD, Term
from .spelling import Spelling
from .trees import Pairs, Trees

_INDENT = "    "
_WIDTH = 100
_AS_THEY_ARE = {"\\n": "\n", "\\t": "\t"}
_BARE = {
    XSD.integer: re.compile(r"-?[0-9]+"),
    XSD.decimal: re.compile(r"-?[0-9]+\.[0-9]+"),
    XSD.boolean: re.compile("true|false"),
}


def text(trees: Trees, prefixes: Mapping[str, str]) -> Iterator[str]:
    names = Spelling(prefixes)
    body = list(trees.described(_Writer(trees, names).statement))
    yield from (f"@prefix {name}: <{base}> .\n" for name, base in names.declared())
    yield from body


class _Writer:
    def __init__(self, trees: Trees, names: Spelling) -> None:
        self._trees = trees
        self._names = names

    def statement(self, node: Term, pairs: Pairs) -> str:
        if node[0] == "_":
            subject = f"_:{self._trees.label(node)}" if self._trees.is_used(node) else "[]"
        else:
            subject = self._names[node]
        return f"\n{subject} " + f" ;\n{_INDENT}".join(self._predicates(pairs, 1)) + " .\n"

    def _predicates(self, pairs: Pairs, depth: int) -> list[str]:
        found = []
        for key, group in groupby(pairs, itemgetter(0)):
            terms = [value for _, value in group]
            values = [self._value(term, depth + (len(terms) > 1)) for term in terms]
            verb = "a" if key == RDF.type else self._names[key]
            objects = values[0] if len(values) == 1 else _joined(sorted(values), " ,", depth + 1)
            gap = f"\n{_INDENT * (depth + 1)}" if len(values) > 1 and "\n" in objects else " "
            found.append(verb + gap + objects)
        return found

    def _value(self, term: Term, depth: int) -> str:
        if term[0] == "<":
            return "()" if term == RDF.nil else self._names[term]
        if term[0] == '"':
            spelt = self._typed(term) if term[-1] == ">" else term
            return _on_lines(spelt) if "\\n" in spelt or "\\t" in spelt else spelt
        if members := self._trees.members(term, depth):
            return f"( {_joined([self._value(member, depth + 1) for member in members], '', depth + 1)} )"
        if (pairs := self._trees.inline(term, depth)) is None:
            return f"_:{self._trees.label(term)}"
        return f"[ {_joined(self._predicates(pairs, depth + 1), ' ;', depth + 1)} ]" if pairs else "[]"

    def _typed(self, term: Term) -> str:
        quoted, _, datatype = term.rpartition("^^")
        if datatype in _BARE and _BARE[datatype].fullmatch(quoted[1:-1]):
            return quoted[1:-1]
        return f"{quoted}^^{self._names[datatype]}"


def _on_lines(literal: str) -> str:
    """With its line breaks and tabs as they are. The OWL API's own parser misreads their escapes."""
    text, _, suffix = literal[1:].rpartition('"')
    plain = re.sub(r"\\.", lambda found: _AS_THEY_ARE.get(found[0], found[0]), text)
    return literal if plain == text else f'"""{plain}"""{suffix}'


def _joined(items: list[str], mark: str, depth: int) -> str:
    """On one line if they fit."""
    line = f"{mark} ".join(items)
    fits = len(line) + len(_INDENT) * depth < _WIDTH - 16 and "\n" not in line
    return line if fits else f"{mark}\n{_INDENT * depth}".join(items)
