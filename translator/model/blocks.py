"""Plain triples in bulk. Nearly all of a large document goes this way, never becoming objects."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from itertools import repeat
from typing import NamedTuple, TypeAlias

from .sentences import Holds, Sentence
from .terms import RDF, Term, Triple
from .vocabulary import STRUCTURAL_PREDICATES, STRUCTURAL_TYPES

Key: TypeAlias = tuple[Term, Term | None]
"""What the triples of a block share: the predicate and, for `rdf:type`, the class."""


class Block(NamedTuple):
    """One or more triples with one predicate. A triple may stand twice.

    `text` has a term on each line: subject, object, subject, object and so on. For `rdf:type` it
    has only the subjects, and `cls` is their class.
    """

    predicate: Term
    cls: Term | None
    text: str

    @property
    def key(self) -> Key:
        return self.predicate, self.cls

    def pairs(self) -> Iterator[tuple[Term, Term]]:
        """The subject and object of each triple."""
        terms = iter(self.text.split("\n"))
        return zip(terms, terms if self.cls is None else repeat(self.cls), strict=False)

    def may_hold(self, pairs: Collection[tuple[Term, Term]]) -> bool:
        """False only if it has none of the pairs. A few are quicker to search for than to split the text."""
        return len(pairs) > 20 or any(
            (one if self.cls else f"{one}\n{other}") in self.text for one, other in pairs
        )

    def mentions(self, term: Term) -> bool:
        return term in self.key or (term in self.text and f"\n{term}\n" in f"\n{self.text}\n")


def plain_triple(sentence: Sentence) -> Triple | None:
    """The sentence as one triple, if it fits in a block."""
    if isinstance(sentence, Holds):
        subject, predicate, value = sentence.subject, sentence.predicate, sentence.object
        if isinstance(subject, str) and isinstance(predicate, str) and isinstance(value, str):
            return subject, predicate, value
    return None


def key_of(triple: Triple) -> Key:
    _, predicate, value = triple
    return predicate, value if predicate == RDF.type else None


def blocks_of(triples: Iterable[Triple]) -> list[Block]:
    """The triples in as few blocks as will hold them."""
    rdf_type = RDF.type
    members: defaultdict[Term, list[Term]] = defaultdict(list)
    pairs: defaultdict[Term, list[Term]] = defaultdict(list)
    for subject, predicate, value in triples:
        if predicate == rdf_type:
            members[value].append(subject)
        else:
            pairs[predicate] += subject, value
    return [
        *(Block(rdf_type, cls, "\n".join(terms)) for cls, terms in members.items()),
        *(Block(predicate, None, "\n".join(terms)) for predicate, terms in pairs.items()),
    ]


def split_chunk(chunk: str) -> tuple[list[Block], list[Block]]:
    """Canonical N-Triples as blocks: those that are final, and those that may be part of a structure."""
    lines = chunk.split(" .\n")
    lines.pop()
    ready: list[Block] = []
    waiting: list[Block] = []
    for block in blocks_of(map(str.split, lines, repeat(" "), repeat(2))):  # type: ignore[arg-type]
        predicate, cls, text = block
        if predicate in STRUCTURAL_PREDICATES or (cls and (cls in STRUCTURAL_TYPES or cls[0] == "_")):
            waiting.append(block)
        elif "_" in text and (text[0] == "_" or "\n_" in text):
            named: list[Term] = []
            blank: list[Term] = []
            for pair in block.pairs():
                (blank if pair[0][0] == "_" or pair[1][0] == "_" else named).extend(pair[:1] if cls else pair)
            waiting.append(Block(predicate, cls, "\n".join(blank)))
            if named:
                ready.append(Block(predicate, cls, "\n".join(named)))
        else:
            ready.append(block)
    return ready, waiting


def _by_key(triples: Iterable[Triple]) -> dict[Key, set[tuple[Term, Term]]]:
    pairs: defaultdict[Key, set[tuple[Term, Term]]] = defaultdict(set)
    for triple in triples:
        pairs[key_of(triple)].add((triple[0], triple[2]))
    return pairs


def stated_among(blocks: Iterable[Block], triples: Collection[Triple]) -> set[Triple]:
    """Those of the triples that the blocks hold."""
    wanted = _by_key(triples)
    return {
        (subject, block.predicate, value)
        for block in blocks
        if block.key in wanted and block.may_hold(wanted[block.key])
        for subject, value in wanted[block.key].intersection(block.pairs())
    }


def without(blocks: Iterable[Block], triples: Collection[Triple]) -> Iterator[Block]:
    """The blocks, less the triples."""
    unwanted = _by_key(triples)
    for block in blocks:
        if block.key in unwanted and block.may_hold(unwanted[block.key]):
            held = ((subject, block.predicate, value) for subject, value in block.pairs())
            yield from blocks_of(triple for triple in held if triple not in triples)
        else:
            yield block
