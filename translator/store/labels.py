"""The labels of names, in both directions. Each table is made when it is first needed."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import cached_property
from typing import TypeAlias

from ..languages.names import local_name
from ..model.blocks import Block
from ..model.terms import RDFS, Term, is_iri, is_literal, literal_parts
from .parts import Part

PROPERTIES = (RDFS.label, "<http://www.w3.org/2004/02/skos/core#prefLabel>")
_MOST_SEARCHES = 30

_Label: TypeAlias = tuple[Term, str, bool, int]
"""Its subject and text, whether it is in another language, and the rank of its property."""


class Labels:
    """A snapshot of some parts."""

    def __init__(self, parts: Iterable[Part]) -> None:
        self._parts = list(parts)
        self._searches = 0
        self._local_names: dict[str, set[Term]] = {}

    def of(self, term: Term) -> str | None:
        """The term's `preferred` label. The blocks are searched as text until a table would pay."""
        if "preferred" in vars(self) or self._searches >= _MOST_SEARCHES:
            return self.preferred.get(term)
        self._searches += 1
        line = re.compile(rf"{re.escape(term)}\n(\"[^\n]*)")
        found = (
            (term, *_text_of(pair[1]), rank)
            for rank, predicate in enumerate(PROPERTIES)
            for block in self._blocks(predicate)
            for pair in line.finditer(block.text)
        )
        return _preferred(found).get(term)

    @cached_property
    def preferred(self) -> Mapping[Term, str]:
        """Of a term's labels, one in English or no language.

        One in another language is used only for a name with digits, which says little by itself.
        """
        return _preferred(self._stated)

    @cached_property
    def owners(self) -> Mapping[str, Collection[Term]]:
        """The IRIs that have each label, in any language. A run of white space counts as one space."""
        owners: defaultdict[str, dict[Term, None]] = defaultdict(dict)
        for subject, text, _, _ in self._stated:
            if is_iri(subject):
                owners[" ".join(text.split())][subject] = None
        return dict(owners)

    @cached_property
    def folded(self) -> list[tuple[str, str]]:
        """Each key of `owners` in one case and as it is, the shortest first."""
        texts = sorted(sorted(filter(None, self.owners)), key=len)
        return [(text.casefold(), text) for text in texts]

    def with_local_name(self, text: str) -> set[Term]:
        """The IRIs at hand whose local name is the text."""
        if text not in self._local_names:
            ending = (term for part in self._parts for term in part.ending_in(text))
            self._local_names[text] = {term for term in ending if local_name(term) == text}
        return self._local_names[text]

    @cached_property
    def _stated(self) -> list[_Label]:
        return [
            (subject, *_text_of(value), rank)
            for rank, predicate in enumerate(PROPERTIES)
            for block in self._blocks(predicate)
            for subject, value in block.pairs()
            if is_literal(value)
        ]

    def _blocks(self, predicate: Term) -> Iterator[Block]:
        return (block for part in self._parts for block in part.blocks_with((predicate,)))


def _preferred(labels: Iterable[_Label]) -> dict[Term, str]:
    ranked = (
        (foreign, rank, text, subject)
        for subject, text, foreign, rank in labels
        if not foreign or any(map(str.isdigit, re.split("[#/]", subject)[-1]))
    )
    return {subject: text for _, _, text, subject in sorted(ranked, reverse=True)}


def _text_of(value: Term) -> tuple[str, bool]:
    if value[-1] == '"' and "\\" not in value:
        return value[1:-1], False
    text, _, language = literal_parts(value)
    return text, (language or "en").partition("-")[0] != "en"
