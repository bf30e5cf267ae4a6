"""Runs of textual annotations of one class, which one match passes over. They stay as text until asked for.

A run has only properties that the reader has met before, so it declares nothing and holds no new name.
"""

from __future__ import annotations

import re
from array import array
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator
from functools import cached_property, partial
from typing import Literal, NamedTuple, TypeAlias

from ..model.annotations import Annotations, Deferred, Notes, annotate, can_wait
from ..model.blocks import blocks_of
from ..model.sentences import Holds
from ..model.terms import RDFS, XSD, Term, Triple, literal
from .skim import Skim

Role: TypeAlias = Literal["asserted", "noted", "string"]
"""Of a word: the property of an assertion, that of an axiom's annotation, or the datatype xsd:string."""

PATIENCE = 50
"""How many annotations are read in full, at least, before the pattern is compiled again."""
_MOST_WORDS = 200


class Layout(NamedTuple):
    """How a syntax writes a run. `item` and `note` have the groups `property`, `text` and `language`."""

    run: Callable[[str, str, str], str]
    """The pattern of a run, given one for the words of each role."""
    item: re.Pattern[str]
    """One assertion, perhaps with its `notes`. Its line is that of the group `start`."""
    note: re.Pattern[str]
    unescaped: Callable[[str], str]


class Runs:
    def __init__(self, layout: Layout, skim: Skim, asserting: bool = True) -> None:
        """Unless they are `asserting`, the items only annotate assertions that stand elsewhere."""
        self._layout = layout
        self._skim = skim
        self._asserting = asserting
        self.pattern: re.Pattern[str] | None = None
        self._words: dict[Role, dict[str, Term]] = {"asserted": {}, "noted": {}, "string": {}}
        self._waited = 0
        self._is_outdated = False
        self._texts: list[str] = []
        self._subjects: list[Term] = []
        self._lines = array("I")

    def learn(self, role: Role, word: str, term: Term) -> None:
        """The reader has met the word in this role. Labels never wait, since most commands show them."""
        words = self._words[role]
        if word not in words and len(words) < _MOST_WORDS:
            is_label = role == "asserted" and term == RDFS.label
            if term == XSD.string if role == "string" else can_wait(term) and not is_label:
                words[word], self._is_outdated = term, True
        self._waited += 1
        if self._is_outdated and self._waited >= PATIENCE:
            self.pattern = re.compile(self._layout.run(*map(any_of, self._words.values())), re.ASCII)
            self._waited, self._is_outdated = 0, False

    def keep(self, text: str, line: int, subject: Term) -> None:
        self._texts.append(text)
        self._subjects.append(subject)
        self._lines.append(line)

    def finish(self) -> None:
        if self._texts:
            for predicate in dict.fromkeys(self._words["asserted"].values()):
                asserts = (predicate,) if self._asserting else ()
                self._skim.defer(Deferred(partial(self._section, predicate), asserts, (predicate,)))
            if self._asserting:
                self._skim.locators.append(self._locate)

    @cached_property
    def _places(self) -> dict[Term, array[int]]:
        """For each property, the run and the offset of each of its items, in turn."""
        places: defaultdict[Term, array[int]] = defaultdict(partial(array, "Q"))
        words = self._words["asserted"]
        for index, text in enumerate(self._texts):
            for item in self._layout.item.finditer(text):
                places[words[item["property"]]].extend((index, item.start()))
        return places

    def _items(self, predicate: Term) -> Iterator[tuple[Term, re.Match[str]]]:
        numbers = iter(self._places[predicate])
        for index, offset in zip(numbers, numbers, strict=True):
            if item := self._layout.item.match(self._texts[index], offset):
                yield self._subjects[index], item

    def _section(self, predicate: Term) -> Notes:
        triples: list[Triple] = []
        annotations: Annotations = {}
        words = self._words["noted"]
        for subject, item in self._items(predicate):
            value = self._value(item)
            triples.append((subject, predicate, value))
            if notes := item["notes"]:
                pairs = (
                    (words[note["property"]], self._value(note)) for note in self._layout.note.finditer(notes)
                )
                annotate(annotations, Holds(predicate, subject, value), pairs)
        return Notes(blocks_of(triples) if self._asserting else [], annotations)

    def _value(self, item: re.Match[str]) -> Term:
        return literal(self._layout.unescaped(item["text"]), None, item["language"])

    def _locate(self, triples: Collection[Triple]) -> dict[Triple, int]:
        words = self._words["asserted"]
        wanted = {triple for triple in triples if triple[2][0] == '"'}
        subjects = {subject for subject, _, _ in wanted}
        found: dict[Triple, int] = {}
        for subject, text, line in (
            zip(self._subjects, self._texts, self._lines, strict=True) if wanted else ()
        ):
            counted = 0
            for item in self._layout.item.finditer(text) if subject in subjects else ():
                line += text.count("\n", counted, counted := item.start("start"))
                if (triple := (subject, words[item["property"]], self._value(item))) in wanted:
                    found.setdefault(triple, line)
        return found


def any_of(words: Collection[str]) -> str:
    """A pattern for the words, longer ones before their beginnings."""
    return f"(?:{'|'.join(map(re.escape, sorted(words, reverse=True)))})" if words else "(?!)"
