"""One document, translated to the sentences of a meta-program."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from ..errors import Notice, Place
from ..languages import Parsed, read_document
from ..mapping.structure import Annotations, Remark, Structure
from ..model.blocks import Block, blocks_of, plain_triple, split_chunk, stated_among, without
from ..model.expressions import Definitions, terms_of
from ..model.sentences import Holds, Sentence
from ..model.terms import Term, Triple

if TYPE_CHECKING:
    from ..languages.names import Vocabulary
    from ..reading import Document

_SENTENCE_SYNTAXES = ("rules", "views", "prolog")
_MOST_SEARCHES = 6


@dataclass(eq=False)
class Part:
    """Its axioms are the triples in `blocks` and the `sentences`. Definitions state nothing."""

    number: int
    name: str
    blocks: list[Block] = field(default_factory=list, repr=False)
    sentences: list[Sentence] = field(default_factory=list, repr=False)
    definitions: Definitions = field(default_factory=dict, repr=False)
    annotations: Annotations = field(default_factory=dict, repr=False)
    ignored: list[Notice] = field(default_factory=list)
    """What could not be read. Reasoning without it may be incomplete."""
    ignored_at: dict[Notice, Triple] = field(default_factory=dict, repr=False)
    """The triple that each of those is about, where it is about just one."""
    notices: list[Notice] = field(default_factory=list)
    prefixes: dict[str, str] = field(default_factory=dict, repr=False)
    created_views: list[Term] = field(default_factory=list, repr=False)
    """The views that a CREATE statement defines here."""
    generated: bool = False
    """Whether it is no input, but holds the rules and axioms that views stand for."""
    _locate: Callable[[set[Triple]], Mapping[Triple, int]] | None = field(default=None, repr=False)
    _written: dict[Sentence, Triple] = field(default_factory=dict, repr=False)
    _lines: dict[Sentence, int | None] = field(default_factory=dict, repr=False)
    _searches: int = field(default=0, repr=False)

    def stated(self) -> Iterator[Sentence]:
        """Every axiom, once."""
        for predicate, pairs in self._distinct_pairs():
            for subject, value in pairs:
                yield Holds(predicate, subject, value)
        yield from self.sentences

    @cached_property
    def axiom_count(self) -> int:
        return len(self.sentences) + sum(len(pairs) for _, pairs in self._distinct_pairs())

    def stated_among(self, sentences: Collection[Sentence]) -> list[Sentence]:
        triples = {sentence: triple for sentence in sentences if (triple := plain_triple(sentence))}
        found = stated_among(self.blocks, triples.values())
        others = set(self.sentences) if len(triples) < len(sentences) else set()
        return [sentence for sentence in sentences if triples.get(sentence) in found or sentence in others]

    def remove(self, sentences: Collection[Sentence]) -> list[Sentence]:
        """Removes those of the sentences that this part states, and returns them."""
        found = self.stated_among(sentences)
        if found:
            gone = set(found)
            self.blocks = list(without(self.blocks, set(filter(None, map(plain_triple, found)))))
            self.sentences = [sentence for sentence in self.sentences if sentence not in gone]
            self.annotations = {each: pairs for each, pairs in self.annotations.items() if each not in gone}
            for cached in ("axiom_count", "_structured_terms"):
                self.__dict__.pop(cached, None)
        return found

    def places(self, sentences: Collection[Sentence]) -> list[Place]:
        """Where each of these axioms stands. The document is read once more, for those not yet found."""
        wanted = {
            sentence: triple
            for sentence in sentences
            if sentence not in self._lines
            and (triple := self._written.get(sentence) or plain_triple(sentence))
        }
        if wanted and self._locate:
            lines = self._locate(set(wanted.values()))
            self._lines.update((sentence, lines.get(triple)) for sentence, triple in wanted.items())
        return [Place(self.name, self._lines.get(sentence)) for sentence in sentences]

    def terms(self) -> set[Term]:
        found = set(self._structured_terms)
        for block in self.blocks:
            found.update(filter(None, block.key), block.text.split("\n"))
        return found

    def mentions(self, term: Term) -> bool:
        """Whether the part has, or has had, the term. Its text is searched until an index would pay."""
        if self._searches > _MOST_SEARCHES:
            return term in self._index
        if any(term in block.key for block in self.blocks):
            return True
        self._searches += 1
        return any(block.mentions(term) for block in self.blocks) or term in self._structured_terms

    @cached_property
    def _index(self) -> set[Term]:
        return self.terms()

    @cached_property
    def _structured_terms(self) -> set[Term]:
        found = {term for pairs in self.annotations.values() for pair in pairs for term in pair}
        for sentences in (self.sentences, *self.definitions.values()):
            for sentence in sentences:
                found.update(terms_of(sentence))
        return found

    def _distinct_pairs(self) -> Iterator[tuple[Term, Collection[tuple[Term, Term]]]]:
        groups: dict[tuple[Term, Term | None], list[Block]] = {}
        for block in self.blocks:
            groups.setdefault(block.key, []).append(block)
        for (predicate, _), blocks in groups.items():
            yield predicate, dict.fromkeys(pair for block in blocks for pair in block.pairs())


def translate(
    document: Document,
    number: int,
    prefixes: Mapping[str, str],
    on_block: Callable[[Block], None] | None = None,
    vocabulary: Vocabulary | None = None,
) -> Part:
    """`prefixes` and `vocabulary` are known so far. `on_block` gets each block as soon as it is final."""
    part = Part(number, document.name)

    def emit(blocks: Iterable[Block]) -> None:
        for block in blocks:
            part.blocks.append(block)
            if on_block:
                on_block(block)

    if document.syntax in _SENTENCE_SYNTAXES:
        part = part_from(read_document(document, dict(prefixes), number, vocabulary), number, document.name)
        blocks, part.blocks = part.blocks, []
        emit(blocks)
    else:
        _read_triples(document, part, emit)
    part.ignored[:0] = document.unread
    part.notices[:0] = [notice for notice in document.notices if notice not in document.unread]
    return part


def part_from(parsed: Parsed, number: int, name: str) -> Part:
    """A part for sentences that were written in one of our own languages."""
    lines: dict[Sentence, int | None] = {}
    for sentence, line in parsed.sentences:
        lines.setdefault(sentence, line or None)
    return Part(
        number,
        name,
        blocks=blocks_of(filter(None, map(plain_triple, lines))),
        sentences=[sentence for sentence in lines if not plain_triple(sentence)],
        definitions=dict(parsed.definitions),
        annotations=dict(parsed.annotations),
        ignored=list(parsed.unread),
        notices=list(parsed.notices),
        prefixes=dict(parsed.prefixes),
        created_views=list(parsed.created_views),
        _lines=lines,
    )


def _read_triples(document: Document, part: Part, emit: Callable[[list[Block]], None]) -> None:
    waiting: list[Block] = []
    for chunk in document.chunks():
        ready, structural = split_chunk(chunk)
        emit(ready)
        waiting += structural
    structure = Structure(waiting, part.blocks)
    emit(structure.blocks)
    part.sentences = list(structure.sentences)
    part.definitions = structure.definitions
    part.annotations = structure.annotations
    part.prefixes = dict(document.prefixes)
    part._locate = document.locate
    part._written = structure.written

    remarked = {triple for _, triple in structure.ignored + structure.notices}
    lines = document.locate(remarked) if remarked else {}

    def placed(remarks: list[Remark]) -> list[Notice]:
        ordered = sorted(remarks, key=lambda remark: (lines.get(remark[1], 0), remark[0]))
        return [Notice(cause, Place(part.name, lines.get(triple))) for cause, triple in ordered]

    part.ignored = placed(structure.ignored)
    part.notices = placed(structure.notices)
    counts = Counter(part.ignored)
    located = ((placed([remark])[0], remark[1]) for remark in structure.ignored)
    part.ignored_at = {notice: triple for notice, triple in located if counts[notice] == 1}
