"""Axioms in pieces, so that a page can make a link of each name."""

from __future__ import annotations

from typing import TypeAlias

from metalogic.atlas.catalogue import Catalogue, is_own
from metalogic.results.json_data import Record
from metalogic.results.text_trees import harmless
from metalogic.translator.model.sentences import Argument, Sentence
from metalogic.translator.model.terms import Term, is_literal, literal_parts
from metalogic.translator.writing.manchester import Renderer

Pieces: TypeAlias = list[str | Record]
"""Keywords and punctuation as text; a name as its reference; a literal as `{"literal": text}`."""

_MARK = "\n"
"""No term has it."""


class Phrases:
    def __init__(self, catalogue: Catalogue) -> None:
        self.catalogue = catalogue
        self._typed = Renderer(catalogue.definitions, catalogue.names.show)
        self._marked = Renderer(catalogue.definitions, _marked)

    def goal(self, sentence: Sentence) -> str:
        """The sentence as `why` takes it."""
        return self._typed.sentence(sentence)

    def sentence(self, sentence: Sentence) -> Pieces:
        return self._pieces(self._marked.sentence(sentence))

    def term(self, argument: Argument) -> Pieces:
        return self._pieces(self._marked.term(argument))

    def prose(self, value: Argument) -> Pieces:
        """The value of an annotation: a text without its quotes and escapes."""
        if not (isinstance(value, str) and is_literal(value)):
            return self.term(value)
        text, _, language = literal_parts(value)
        return [{"prose": harmless(text.replace("\r", "")), "language": language}]

    def _pieces(self, text: str) -> Pieces:
        parts = text.split(_MARK)
        return [self._piece(part) if at % 2 else harmless(part) for at, part in enumerate(parts) if part]

    def _piece(self, term: Term) -> Record:
        catalogue = self.catalogue
        if is_literal(term):
            return {"literal": harmless(catalogue.names.show(term))}
        if is_own(term) or term[0] == "_":
            return catalogue.reference(term)
        return {"standard": harmless(catalogue.names.show(term))}


def _marked(term: Term) -> str:
    return f"{_MARK}{term}{_MARK}"
