"""The labels of names, in both directions. Each table is made when it is first needed."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import cached_property

from ..languages.names import local_name
from ..model.terms import RDFS, Term, is_iri, is_literal, literal_parts
from .parts import Part

PROPERTIES = (RDFS.label, "<http://www.w3.org/2004/02/skos/core#prefLabel>")


class Labels:
    """A snapshot of some parts."""

    def __init__(self, parts: Iterable[Part]) -> None:
        self._parts = list(parts)
        self._local_names: dict[str, set[Term]] = {}

    @cached_property
    def preferred(self) -> Mapping[Term, str]:
        """Of a term's labels, one in English or no language.

        One in another language is used only for a name with digits, which says little by itself.
        """
        ranked = (
            (foreign, rank, text, subject)
            for subject, text, foreign, rank in self._stated
            if not foreign or any(map(str.isdigit, re.split("[#/]", subject)[-1]))
        )
        return {subject: text for _, _, text, subject in sorted(ranked, reverse=True)}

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
    def _stated(self) -> list[tuple[Term, str, bool, int]]:
        """The subject and text of each label, whether it is in another language, and its property's rank."""
        return [
            (subject, *_text_of(value), rank)
            for rank, predicate in enumerate(PROPERTIES)
            for subject, value in self._pairs(predicate)
            if is_literal(value)
        ]

    def _pairs(self, predicate: Term) -> Iterator[tuple[Term, Term]]:
        blocks = (block for part in self._parts for block in part.blocks_with((predicate,)))
        return (pair for block in blocks for pair in block.pairs())


def _text_of(value: Term) -> tuple[str, bool]:
    if value[-1] == '"' and "\\" not in value:
        return value[1:-1], False
    text, _, language = literal_parts(value)
    return text, (language or "en").partition("-")[0] != "en"
