"""The input in a database, and what all of its closures share."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from metalogic.bulk.closure.bench import Bench
from metalogic.bulk.closure.outline import Excerpt, outline
from metalogic.bulk.closure.spellings import note_spellings
from metalogic.bulk.loading import Loaded
from metalogic.bulk.loading.inputs import has_triples
from metalogic.bulk.rules.lexicon import Lexicon
from metalogic.bulk.rules.planner import Ask, Planner
from metalogic.bulk.rules.values import respellings, typed_literals
from metalogic.bulk.work import Workspace
from metalogic.translator.reading import Document
from metalogic.translator.store.ontology import Part

_STAGE = "closure"


class Store:
    """`settings` names all but the input that the closure depends on."""

    def __init__(self, workspace: Workspace, loaded: Loaded, ask: Ask, settings: str) -> None:
        self.workspace, self.loaded, self.database = workspace, loaded, workspace.database
        self._ask, self._key = ask, f"{loaded.key} {settings}"
        self.restored: Any = workspace.checkpoints.restore(_STAGE, self._key)
        """The state of an earlier run's closure, until one is made from it."""
        self.lexicon = Lexicon(self.database)
        self.planner = Planner(ask, self.lexicon)
        self.ask = ask
        if self.restored is None:
            note_spellings(self.database, respellings(typed_literals(self.database), ask))
        self._outline = outline(self.database)

    def documents(self) -> Iterator[Document]:
        """The outline of each document of triples, and the others as they are."""
        for number, document in enumerate(self.loaded.documents):
            if has_triples(document):
                excerpt = Excerpt(self.loaded, number, self._outline.pop(number, []))
                excerpt.notices, excerpt.unread = document.notices, document.unread
                yield excerpt
            else:
                yield document

    def save(self, tables: Iterable[str], state: Any) -> None:
        self.workspace.checkpoints.save(_STAGE, self._key, tables, state)

    def triples_of(self, parts: Sequence[Part], bench: Bench) -> str:
        """A query for `s`, `p` and `o` of the plain triples that Python holds, as they were written."""
        blocks = (block for part in parts for block in part.blocks)
        triples = {(s, block.predicate, o) for block in blocks for s, o in block.pairs()}
        terms = {term for triple in triples for term in triple}
        self.lexicon.learn(terms)
        return bench.listed("spo", [tuple(map(self.lexicon.__getitem__, triple)) for triple in triples])

    def note_literals(self, parts: Sequence[Part]) -> None:
        blocks = (block for part in parts for block in part.blocks if '"^^<' in block.text)
        typed = {o for block in blocks for _, o in block.pairs() if o[0] == '"' and o[-1] == ">"}
        if typed:
            self.lexicon.learn(typed)
            note_spellings(self.database, respellings([sorted(typed)], self._ask))
