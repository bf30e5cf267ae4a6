"""One document, translated to the sentences of a meta-program."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from copy import copy
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING

from ..errors import Notice, Place
from ..languages import Parsed, read_document
from ..mapping.structure import Remark, Structure
from ..model.annotations import Annotations, Deferred, no_collection, terms_in
from ..model.blocks import Block, blocks_of, plain_triple, split_chunk, stated_among, without
from ..model.expressions import Definitions, terms_of
from ..model.protege import with_builtins
from ..model.sentences import Holds, Rule, Sentence
from ..model.terms import Term, Triple, is_iri
from ..reading.skim import Skim

if TYPE_CHECKING:
    from ..languages.names import Vocabulary
    from ..reading import Document

_SENTENCE_SYNTAXES = ("rules", "views", "prolog")
_MOST_SEARCHES = 6


class Part:
    """Its axioms are the triples in `blocks` and the `sentences`. Definitions state nothing.

    Annotations may be `deferred`. Whatever could see them reads them, so `blocks` and `annotations` are
    whole; `at_hand`, `blocks_with` and `annotations_of` cost no more than they must.
    """

    def __init__(
        self,
        number: int,
        name: str,
        blocks: Iterable[Block] = (),
        sentences: Iterable[Sentence] = (),
        definitions: Definitions | None = None,
        ignored: Iterable[Notice] = (),
    ) -> None:
        self.number = number
        self.name = name
        self.at_hand = list(blocks)
        """All blocks but those of deferred annotation assertions. A change makes a new list."""
        self.deferred: list[Deferred] = []
        self.sentences = list(sentences)
        self.definitions = {} if definitions is None else definitions
        self.ignored = list(ignored)
        """What could not be read. Reasoning without it may be incomplete."""
        self.ignored_at: dict[Notice, Triple] = {}
        """The triple that each of those is about, where it is about just one."""
        self.notices: list[Notice] = []
        self.prefixes: dict[str, str] = {}
        self.created_views: list[Term] = []
        """The views that a CREATE statement defines here."""
        self.switched_off: Annotations = {}
        """The rules that swrla:isRuleEnabled turns off. They state nothing, but a copy should have them."""
        self.generated = False
        """Whether it is no input, but holds the rules and axioms that views stand for."""
        self.document: Document | None = None
        """The document whose triples these were, and those of them that have been `retracted`."""
        self.retracted: frozenset[Triple | None] = frozenset()
        self._annotations: Annotations = {}
        self._locate: Callable[[set[Triple]], Mapping[Triple, int]] | None = None
        self._written: dict[Sentence, Triple] = {}
        self._lines: dict[Sentence, int | None] = {}
        self._searches = 0

    @property
    def blocks(self) -> list[Block]:
        if not self.deferred:
            return self.at_hand
        return self.at_hand + [block for each in self.deferred if each.asserts for block in each.notes.blocks]

    def blocks_with(self, predicates: Collection[Term]) -> list[Block]:
        late = (each.notes.blocks for each in self.deferred if not each.asserts.isdisjoint(predicates))
        return [block for block in chain(self.at_hand, *late) if block.predicate in predicates]

    @cached_property
    def annotations(self) -> Annotations:
        return _merged(self._annotations, self.deferred)

    def annotations_of(self, sentences: Iterable[Sentence]) -> list[Annotations]:
        """Tables that together have all the annotations of these axioms."""
        predicates = (
            {each.predicate for each in sentences if isinstance(each, Holds)} if self.deferred else ()
        )
        late = (each.notes.annotations for each in self.deferred if not each.annotates.isdisjoint(predicates))
        return [table for table in (self._annotations, *late) if table]

    def holding(self, blocks: Iterable[Block], sentences: Iterable[Sentence]) -> Part:
        """A copy with only these of its axioms, which keep their places and annotations."""
        other = copy(self)
        other._annotations = self.annotations
        other.at_hand, other.deferred, other.sentences = list(blocks), [], list(sentences)
        other._forget("axiom_count", "_structured_terms", "_index")
        return other

    def _forget(self, *cached: str) -> None:
        for name in cached:
            self.__dict__.pop(name, None)

    def _absorb(self, deferred: list[Deferred]) -> None:
        """Brings those annotations to hand, for a change. A copy of the part stays as it is."""
        self.at_hand = self.at_hand + [block for each in deferred for block in each.notes.blocks]
        self._annotations = _merged(self._annotations, deferred)
        self.deferred = [each for each in self.deferred if each not in deferred]
        if deferred:
            self._forget("_index")
        self._forget("annotations", "axiom_count", "_structured_terms")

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
        found = stated_among(self.blocks_with({triple[1] for triple in triples.values()}), triples.values())
        others = set(self.sentences) if len(triples) < len(sentences) else set()
        return [sentence for sentence in sentences if triples.get(sentence) in found or sentence in others]

    def remove(self, sentences: Collection[Sentence]) -> list[Sentence]:
        """Removes those of the sentences that this part states, and returns them."""
        found = self.stated_among(sentences)
        if found:
            gone = set(found)
            self.retracted |= {self._written.get(each) or plain_triple(each) for each in found}
            predicates = {sentence.predicate for sentence in found if isinstance(sentence, Holds)}
            self._absorb([each for each in self.deferred if predicates & (each.asserts | each.annotates)])
            self.at_hand = list(without(self.at_hand, set(filter(None, map(plain_triple, found)))))
            self.sentences = [sentence for sentence in self.sentences if sentence not in gone]
            self._annotations = {each: pairs for each, pairs in self._annotations.items() if each not in gone}
        return found

    def read_as_builtins(self, names: Collection[Term]) -> None:
        """In its rules, these names were taken for classes or properties. The rules keep their places."""
        rules = (each for each in self.sentences if isinstance(each, Rule))
        new: dict[Sentence, Sentence] = {
            old: rule for old in rules if (rule := with_builtins(old, names)) != old
        }
        if new:
            self.sentences = [new.get(each, each) for each in self.sentences]
            self._annotations = {new.get(each, each): pairs for each, pairs in self._annotations.items()}
            self._written = {new.get(each, each): triple for each, triple in self._written.items()}
            self._lines = {new.get(each, each): line for each, line in self._lines.items()}
            self._forget("annotations")

    def node_of(self, rule: Sentence) -> Term | None:
        """The name or blank node of a rule that was read from triples."""
        return self._written[rule][0] if rule in self._written else None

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

    def names(self) -> set[Term]:
        """Every IRI in use."""
        terms = chain(self._terms_at_hand(), *(each.terms for each in self.deferred if each.has_names))
        return set(filter(is_iri, terms))

    def mentions(self, term: Term) -> bool:
        """Whether the part has, or has had, the term. Its text is searched until an index would pay."""
        return self.has_at_hand(term) or self.has_waiting(term)

    def has_waiting(self, term: Term) -> bool:
        """Whether the annotations that wait have it. They are read, unless they have no name of their own."""
        return any(term in each.terms for each in self.deferred if each.has_names or not is_iri(term))

    def ending_in(self, text: str) -> set[Term]:
        """The IRIs at hand that end so."""
        end = f"{text}>"
        keys = (term for block in self.at_hand for term in block.key if term)
        texts = (block.text.split("\n") for block in self.at_hand if end in block.text)
        terms = chain(keys, chain.from_iterable(texts), self._structured_terms)
        return {term for term in terms if term.endswith(end) and is_iri(term)}

    def has_at_hand(self, term: Term) -> bool:
        """As `mentions`, without the annotations that wait."""
        if any(term in each.asserts for each in self.deferred):
            return True
        if self._searches > _MOST_SEARCHES:
            return term in self._index
        if any(term in block.key for block in self.at_hand):
            return True
        self._searches += 1
        return any(block.mentions(term) for block in self.at_hand) or term in self._structured_terms

    def _terms_at_hand(self) -> set[Term]:
        return self._structured_terms | terms_in(self.at_hand, {})

    @cached_property
    def _index(self) -> set[Term]:
        return self._terms_at_hand()

    @cached_property
    def _structured_terms(self) -> set[Term]:
        found = terms_in((), self._annotations)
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


def _merged(annotations: Annotations, deferred: list[Deferred]) -> Annotations:
    merged = dict(annotations) if deferred else annotations
    for each in deferred:
        table = each.notes.annotations
        shared = {sentence: merged[sentence] for sentence in table.keys() & merged.keys()}
        merged |= table
        for sentence, pairs in shared.items():
            merged[sentence] = tuple(dict.fromkeys(pairs + table[sentence]))
    return merged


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
            part.at_hand.append(block)
            if on_block:
                on_block(block)

    if document.syntax in _SENTENCE_SYNTAXES:
        part = part_from(read_document(document, dict(prefixes), number, vocabulary), number, document.name)
        blocks, part.at_hand = part.at_hand, []
        emit(blocks)
    else:
        with no_collection():
            _read_triples(document, part, emit)
    part.ignored[:0] = document.unread
    part.notices[:0] = [notice for notice in document.notices if notice not in document.unread]
    return part


def part_from(parsed: Parsed, number: int, name: str) -> Part:
    """A part for sentences that were written in one of our own languages."""
    lines: dict[Sentence, int | None] = {}
    for sentence, line in parsed.sentences:
        lines.setdefault(sentence, line or None)
    part = Part(
        number,
        name,
        blocks=blocks_of(filter(None, map(plain_triple, lines))),
        sentences=[sentence for sentence in lines if not plain_triple(sentence)],
        definitions=dict(parsed.definitions),
        ignored=parsed.unread,
    )
    part.notices = list(parsed.notices)
    part.prefixes = dict(parsed.prefixes)
    part.created_views = list(parsed.created_views)
    part._annotations = dict(parsed.annotations)
    part._lines = lines
    return part


def _read_triples(document: Document, part: Part, emit: Callable[[list[Block]], None]) -> None:
    waiting: list[Block] = []
    skim = Skim()
    for chunk in document.chunks(skim):
        ready, structural = split_chunk(chunk)
        emit(ready)
        waiting += structural
    emit(skim.blocks)
    structure = Structure(waiting, part.at_hand, skim.reified, skim.locate)
    emit(structure.blocks)
    part.sentences = list(structure.sentences)
    part.definitions = structure.definitions | skim.definitions
    part.deferred = skim.deferred()
    part._annotations = structure.annotations
    part.prefixes = dict(document.prefixes)
    part.document, part._locate = document, document.locate
    part._written = structure.written
    part.switched_off = structure.switched_off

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
