"""The common kind of owl:Axiom node, read in bulk: a blank node about a triple with no blank node."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import chain, repeat

from ..model.blocks import Block, blocks_of
from ..model.terms import OWL, Term, Triple
from ..model.vocabulary import LIST_VALUED, REIFYING, STRUCTURAL_PREDICATES, STRUCTURAL_TYPES
from .nodes import Pair


class SimpleReifications:
    """Takes those nodes out of the blocks. `rest` has every other triple."""

    def __init__(self, blocks: Sequence[Block]) -> None:
        self.triples: dict[Term, Triple] = {}
        """What each node stands for."""
        self.notes: defaultdict[Term, list[Pair]] = defaultdict(list)
        self.rest = list(blocks)
        if any(block.predicate in REIFYING for block in blocks):
            self._find(blocks)
            self.rest = [left for block in blocks for left in self._take(block)]

    def _find(self, blocks: Sequence[Block]) -> None:
        odd: set[Term] = set()
        tables = []
        for role in REIFYING:
            terms = list(chain(*(block.text.split("\n") for block in blocks if block.predicate == role)))
            tables.append(table := dict(zip(terms[::2], terms[1::2], strict=True)))
            if 2 * len(table) < len(terms):
                odd.update(node for node, count in Counter(terms[::2]).items() if count > 1)
        for block in blocks:
            if _is_structural(block) and not _is_reifying(block):
                odd.update(subject for subject, _ in block.pairs())
        sources, predicates, targets = tables
        for node, source in sources.items():
            predicate, target = predicates.get(node), targets.get(node)
            if not (predicate and target) or predicate in LIST_VALUED or node in odd:
                continue
            if node[0] == "_" and source[0] != "_" and target[0] != "_":
                self.triples[node] = source, predicate, target

    def _take(self, block: Block) -> list[Block]:
        predicate, cls, text = block
        terms, simple = text.split("\n"), self.triples
        subjects = terms if cls else terms[::2]
        taken = sum(map(simple.__contains__, subjects))
        if not taken:
            return [block]
        if not _is_reifying(block):
            pairs: dict[Term, Pair] = {}  # equal annotations share one pair
            for node, value in zip(subjects, repeat(cls) if cls else terms[1::2], strict=False):
                if node in simple:
                    self.notes[node].append(pairs.setdefault(value, (predicate, value)))
        if taken == len(subjects):
            return []
        return blocks_of((node, predicate, value) for node, value in block.pairs() if node not in simple)


def _is_structural(block: Block) -> bool:
    return block.predicate in STRUCTURAL_PREDICATES or block.cls in STRUCTURAL_TYPES


def _is_reifying(block: Block) -> bool:
    return block.predicate in REIFYING or block.cls == OWL.Axiom
