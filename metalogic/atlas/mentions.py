"""The stated axioms that use a name, found without going through them all."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TypeAlias

from metalogic.translator.errors import Place
from metalogic.translator.model.blocks import Block
from metalogic.translator.model.expressions import terms_of
from metalogic.translator.model.sentences import Holds, Sentence
from metalogic.translator.model.terms import HELPER_PREFIX, Term, Triple, is_helper
from metalogic.translator.store.parts import Part

Said: TypeAlias = Triple | Sentence
"""A plain triple stays a tuple until it is shown, since one name may have a great many."""


def sentence_of(said: Said) -> Sentence:
    return Holds(said[1], said[0], said[2]) if isinstance(said, tuple) else said


class Mentions:
    """A snapshot of some parts. Their blocks are searched as text; only expressions need an index."""

    def __init__(self, parts: Iterable[Part], definitions: Mapping[Term, tuple[Holds, ...]]) -> None:
        self.parts = [part for part in parts if not part.generated]
        self._blocks = [(part, block) for part in self.parts for block in part.blocks]
        self._around: defaultdict[Term, list[Term]] = defaultdict(list)
        """The expressions that have each term as an operand."""
        self._indexed: defaultdict[Term, list[tuple[Said, Part]]] = defaultdict(list)
        for helper, facts in definitions.items():
            for term in {term for fact in facts for term in terms_of(fact.object)}:
                self._around[term].append(helper)
        for part in self.parts:
            for sentence in part.sentences:
                for term in set(terms_of(sentence)):
                    self._indexed[term].append((sentence, part))
        for part, block in self._blocks:
            if HELPER_PREFIX in block.text or is_helper(block.cls or block.predicate):
                for triple in _triples(block):
                    for helper in filter(is_helper, triple):
                        self._indexed[helper].append((triple, part))

    def of(self, name: Term) -> dict[Said, Part]:
        """The axioms that use the name, if only inside an expression, each with a part that states it."""
        found: dict[Said, Part] = {}
        for part, block in reversed(self._blocks):
            if name in block.key:
                found.update(dict.fromkeys(_triples(block), part))
            elif name in block.text:
                found.update(dict.fromkeys(_having(block, name), part))
        terms, seen = [name], {name}
        for term in terms:
            fresh = [helper for helper in self._around.get(term, ()) if helper not in seen]
            seen.update(fresh)
            terms += fresh
            for said, part in self._indexed.get(term, ()):
                found.setdefault(said, part)
        return found

    def pairs(self, predicate: Term) -> Iterator[tuple[Term, Term]]:
        """The subject and object of each plain triple with the predicate."""
        return (pair for _, block in self._blocks if block.predicate == predicate for pair in block.pairs())

    def members(self, cls: Term) -> list[Term]:
        """What is stated to be of the class."""
        return [each for _, block in self._blocks if block.cls == cls for each in block.text.split("\n")]

    @property
    def blocks(self) -> Iterator[Block]:
        return (block for _, block in self._blocks)


def places(axioms: Sequence[Said], stating: Mapping[Said, Part]) -> list[Place]:
    """Where each of the axioms stands, in the part that is `stating` it."""
    by_part: defaultdict[Part, list[Said]] = defaultdict(list)
    for said in axioms:
        by_part[stating[said]].append(said)
    found: dict[Said, Place] = {}
    for part, own in by_part.items():
        found.update(zip(own, part.places(list(map(sentence_of, own))), strict=True))
    return [found[said] for said in axioms]


def _triples(block: Block) -> Iterator[Triple]:
    return ((subject, block.predicate, value) for subject, value in block.pairs())


def _having(block: Block, name: Term) -> Iterator[Triple]:
    """The triples with the name at either end. Whether a line is a subject shows in the lines before it."""
    text, wanted = f"\n{block.text}\n", f"\n{name}\n"
    at, counted, lines = text.find(wanted), 0, 0
    while at >= 0:
        lines += text.count("\n", counted, counted := at)
        end = at + len(wanted)
        if block.cls:
            yield name, block.predicate, block.cls
        elif lines % 2:
            yield text[text.rfind("\n", 0, at) + 1 : at], block.predicate, name
        else:
            yield name, block.predicate, text[end : text.index("\n", end)]
        at = text.find(wanted, end - 1)
