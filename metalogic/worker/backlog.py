"""The annotation assertions that a worker has not been sent, since no question has needed them."""

from __future__ import annotations

from collections.abc import Iterator

from metalogic.translator.model.annotations import BUILT_IN, Deferred, can_wait, is_doubtful
from metalogic.translator.model.blocks import Block, blocks_of
from metalogic.translator.model.terms import OWL, Term

SMALL_BLOCK = 2_000
"""A block with fewer characters costs less to send than to think about."""


class Backlog:
    """Holding a block back is always safe, since what is needed is decided anew for each question."""

    def __init__(self) -> None:
        self._declared = set(BUILT_IN)
        self._blocks: list[Block] = []
        self._deferred: list[tuple[Deferred, frozenset[Term]]] = []
        """Each with the properties that are still to be sent."""
        self._outer: list[tuple[list[Block], list[tuple[Deferred, frozenset[Term]]]]] = []
        """The same two, as they were when each open scope began."""

    def sift(self, block: Block) -> list[Block]:
        """What to send of the block now. One fact shows that its property is in use; doubts get warnings."""
        predicate, cls, text = block
        if cls == OWL.AnnotationProperty:
            self._declared.update(filter(can_wait, text.split("\n")))
        if predicate not in self._declared or len(text) < SMALL_BLOCK:
            return [block]
        subject, value, *rest = text.split("\n", 2)
        now = [(subject, predicate, value)]
        later = [Block(predicate, None, others) for others in rest]
        if later and '"^^<' in text:
            triples = [(subject, predicate, value) for subject, value in later[0].pairs()]
            if doubtful := {value for value in {triple[2] for triple in triples} if is_doubtful(value)}:
                now += (triple for triple in triples if triple[2] in doubtful)
                later = blocks_of(triple for triple in triples if triple[2] not in doubtful)
        self._blocks += later
        return blocks_of(now)

    def defer(self, deferred: list[Deferred]) -> None:
        self._deferred += ((each, each.asserts) for each in deferred if each.asserts)

    def properties(self) -> set[Term]:
        return {block.predicate for block in self._blocks}.union(*(unsent for _, unsent in self._deferred))

    def release(self, properties: set[Term]) -> Iterator[Block]:
        """The blocks of these properties. They count as sent."""
        blocks, deferred = self._blocks, self._deferred
        self._blocks = [block for block in blocks if block.predicate not in properties]
        self._deferred = [(each, left) for each, unsent in deferred if (left := unsent - properties)]
        yield from (block for block in blocks if block.predicate in properties)
        for each, unsent in deferred:
            if due := unsent & properties:
                yield from (block for block in each.notes.blocks if block.predicate in due)

    def begin_scope(self) -> None:
        self._outer.append((list(self._blocks), list(self._deferred)))

    def end_scope(self) -> None:
        """The worker forgets what it was sent inside."""
        self._blocks, self._deferred = self._outer.pop()
