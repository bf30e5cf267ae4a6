"""A module as an ontology of its own."""

from __future__ import annotations

from collections.abc import Iterable

from ..model.sentences import Sentence
from ..model.terms import Term
from ..store.labels import Labels
from ..store.ontology import Axiom, Ontology, Part
from .extraction import Module


class Excerpt(Ontology):
    """It holds some axioms of the `source`, and takes their places and the labels of their names from it."""

    def __init__(self, source: Ontology) -> None:
        super().__init__()
        self.source = source

    def part_for(self, module: Module) -> Part:
        """A bottom module, with the unread input that may matter to it."""
        blocks, sentences = module.content()
        return Part(
            self.new_number(),
            "<module>",
            blocks=blocks,
            sentences=sentences,
            definitions=module.definitions,
            ignored=[
                notice for part in self.source.parts for notice in part.ignored if module.may_need(notice)
            ],
        )

    def axioms_for(self, sentences: Iterable[Sentence]) -> dict[Sentence, Axiom]:
        wanted = list(sentences)
        found = self.source.axioms_for(wanted)
        return found | super().axioms_for(each for each in wanted if each not in found)

    def mentions(self, term: Term) -> bool:
        return super().mentions(term) or self.source.mentions(term)

    @property
    def label_index(self) -> Labels:
        return self.source.label_index
