"""The ids of the terms that rules, goals and Prolog speak of."""

from __future__ import annotations

import json
from collections.abc import Iterable
from typing import Any

from metalogic.bulk.databases import Database
from metalogic.bulk.loading import TERMS, Dictionary
from metalogic.translator.model.terms import OWL, RDF, is_helper

LAST_HELPER = -(1 << 30)
"""Helper names have the ids from -1 down to this. Below it lie lists, as JSON, and AMP's own constants."""


def text_of(value: Any) -> str:
    return json.dumps(value) if isinstance(value, list) else str(value)


class Lexicon:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._dictionary = Dictionary(database)
        self._ids: dict[str, int] = dict(database.rows(f"SELECT text, id FROM {TERMS} WHERE id < 0"))
        self._texts = {number: text for text, number in self._ids.items()}
        self._own = len(self._ids)
        self.type, self.same, self.thing = self.ids((RDF.type, OWL.sameAs, OWL.Thing))

    def __getitem__(self, text: str) -> int:
        """The id of a term that was learnt."""
        return self._ids[text]

    def ids(self, texts: Iterable[str]) -> list[int]:
        wanted = list(texts)
        self.learn(wanted)
        return [self._ids[text] for text in wanted]

    def values(self, values: Iterable[Any]) -> list[int]:
        """Of terms and lists of them."""
        return self.ids(map(text_of, values))

    def ids_for_once(self, texts: Iterable[str]) -> dict[str, int]:
        """Literals are not remembered, since a rule may compute any number."""
        wanted = set(texts)
        literals = {text for text in wanted if text[0] == '"'}
        self.learn(others := wanted - literals)
        return {text: self._ids[text] for text in others} | self._dictionary.ids(literals)

    def learn(self, texts: Iterable[str]) -> None:
        new = sorted(set(texts) - self._ids.keys())
        own = [text for text in new if is_helper(text) or not text.startswith(("<", '"', "_:"))]
        found = self._dictionary.ids(set(new).difference(own))
        if own:
            numbered = [
                (-number if is_helper(text) else LAST_HELPER - number, text)
                for number, text in enumerate(own, self._own + 1)
            ]
            self._own += len(own)
            self._database.put("own_terms", {"id": "BIGINT", "text": "STRING"}, numbered)
            self._database.append(TERMS, "SELECT id, text FROM own_terms")
            found |= {text: number for number, text in numbered}
        self._ids |= found
        self._texts |= {number: text for text, number in found.items()}

    def texts(self, ids: Iterable[int]) -> dict[int, str]:
        wanted = set(ids)
        unknown = wanted - self._texts.keys()
        known = {number: self._texts[number] for number in wanted - unknown}
        return known | self._dictionary.texts(unknown) if unknown else known
