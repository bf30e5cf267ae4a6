"""The operator µ: the axioms of some parts as individuals, described by mo: and by their annotations.

µ(O) is made in sections, one for each class and property, so that a goal pays only for those it can use.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Container, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, compress, repeat
from pathlib import PurePath
from typing import NamedTuple

from ..languages.w3c import is_reserved
from ..model.blocks import Block, blocks_of
from ..model.expressions import Definitions, terms_of, used_definitions
from ..model.sentences import Holds, Sentence
from ..model.terms import HELPER_PREFIX, MO, OWL, RDF, Term, is_helper, is_literal, literal
from ..model.vocabulary import IMPORTING
from ..store.ontology import axiom_id, triple_ids
from ..store.parts import Part
from .kinds import DECLARED, READINGS, Shape, Shapes, is_uniform, parts_of

EXPRESSION_PREFIX = "<urn:metalogic:expression:"

_HEADER = frozenset(
    {(RDF.type, OWL.Ontology), *((each, None) for each in (OWL.imports, OWL.versionIRI, *IMPORTING))}
)


def is_header(block: Block) -> bool:
    """Whether the block only names an ontology or what it imports. Such triples are no axioms."""
    return block.key in _HEADER


def as_individual(term: Term) -> Term:
    """An expression is a mere individual of the metaview, with a name of its own."""
    return f"{EXPRESSION_PREFIX}{term[len(HELPER_PREFIX) :]}>" if is_helper(term) else term


class _Run(NamedTuple):
    """Plain triples of one part, with one predicate and one shape, as columns."""

    shape: Shape
    predicate: Term
    ids: list[Term]
    subjects: list[Term]
    objects: list[Term]


class _Other(NamedTuple):
    """An axiom that fits in no block."""

    shape: Shape
    id: Term
    sentence: Sentence


class Metaview:
    """A snapshot of µ(parts). `context` has the declarations and definitions by which the parts are read."""

    def __init__(self, parts: Sequence[Part], context: Sequence[Part], definitions: Definitions) -> None:
        self._definitions = definitions
        self._declared: dict[Term, set[Term]] = {cls: set() for cls in DECLARED}
        for block in (block for part in context for block in part.blocks):
            if block.cls in self._declared:
                self._declared[block.cls].update(block.text.split("\n"))
        self._shapes = Shapes(self._declared, definitions)
        self._runs = {
            part: [run for block in part.blocks if not is_header(block) for run in self._runs_of(block)]
            for part in parts
        }
        self._others = {
            part: [_Other(self._shapes.of(each), axiom_id(each), each) for each in part.sentences]
            for part in parts
        }

    # Describing

    @cached_property
    def sections(self) -> frozenset[Term]:
        """The kinds of axiom and the properties that there is something to say about."""
        shapes = {run.shape for run in chain(*self._runs.values())}
        shapes.update(other.shape for other in chain(*self._others.values()))
        roles = (role for each in shapes for role in (each.kind, *each.of_subject, *each.of_predicate))
        general = (MO.file, MO.fileName, MO.mentions, MO.head, MO.body)
        objects = (role for each in shapes for role in each.of_object)
        return frozenset((*roles, *objects, *general, *self._annotations))

    def blocks(self, sections: Collection[Term]) -> Iterator[Block]:
        """The assertions of those sections."""
        for part, runs in self._runs.items():
            files = {MO.file: literal(part.name), MO.fileName: literal(PurePath(part.name).name)}
            files = {role: name for role, name in files.items() if role in sections}
            for run in runs:
                yield from self._describe_run(run, sections)
                yield from (_block(role, run.ids, repeat(name)) for role, name in files.items())
            yield from blocks_of(
                (other.id, role, value)
                for other in self._others[part]
                for role, value in (*self._describe_other(other, sections), *files.items())
            )
        for predicate in sorted(self._annotations.keys() & sections):
            terms = self._annotations[predicate]
            if predicate == RDF.type:
                yield from blocks_of(zip(terms[::2], repeat(predicate), map(as_individual, terms[1::2])))
            else:
                for start in range(0, len(terms), 40_000):
                    run_of = terms[start : start + 40_000]
                    yield _block(predicate, run_of[::2], _individuals(run_of[1::2]))

    def _describe_run(self, run: _Run, sections: Container[Term]) -> Iterator[Block]:
        shape = run.shape
        if shape.kind in sections:
            yield Block(RDF.type, shape.kind, "\n".join(run.ids))
        columns = (
            (shape.of_subject, run.subjects),
            (shape.of_predicate, [run.predicate] * len(run.ids)),
            (shape.of_object, run.objects),
        )
        for roles, column in columns:
            yield from (_block(role, run.ids, _individuals(column)) for role in roles if role in sections)
        if MO.mentions in sections:
            yield from blocks_of(
                (name, MO.mentions, term)
                for name, subject, value in zip(run.ids, run.subjects, run.objects, strict=True)
                for term in self._mentioned(Holds(run.predicate, subject, value))
            )

    def _describe_other(self, other: _Other, sections: Container[Term]) -> Iterator[tuple[Term, Term]]:
        if other.shape.kind in sections:
            yield RDF.type, other.shape.kind
        parts = parts_of(other.sentence, other.shape)
        yield from ((role, as_individual(term)) for role, term in parts if role in sections)
        if MO.mentions in sections:
            yield from ((MO.mentions, term) for term in self._mentioned(other.sentence))

    def _mentioned(self, sentence: Sentence) -> Iterator[Term]:
        facts = (sentence, *chain(*used_definitions(sentence, self._definitions).values()))
        terms = dict.fromkeys(term for fact in facts for term in terms_of(fact))
        return (term for term in terms if not (is_literal(term) or is_helper(term) or is_reserved(term)))

    @cached_property
    def _annotations(self) -> dict[Term, list[Term]]:
        """For each annotation property: axiom, value, axiom, value and so on."""
        found: defaultdict[Term, list[Term]] = defaultdict(list)
        stated = set(self.ids()) if any(part.annotations for part in self._runs) else set()
        for part in self._runs:
            for sentence, pairs in part.annotations.items():
                if (name := axiom_id(sentence)) in stated:
                    for predicate, value in pairs:
                        found[predicate] += name, value
        return dict(found)

    def _runs_of(self, block: Block) -> Iterator[_Run]:
        predicate, cls, text = block
        terms = text.split("\n")
        subjects, objects = (terms, [cls] * len(terms)) if cls else (terms[::2], terms[1::2])
        columns = triple_ids(predicate, subjects, objects), subjects, objects
        if not is_uniform(predicate, cls):
            shapes = [self._shapes.of(Holds(predicate, *pair)) for pair in block.pairs()]
        else:
            samples = {value[0]: value for value in objects}
            by_start = {
                start: self._shapes.of(Holds(predicate, subjects[0], value))
                for start, value in samples.items()
            }
            if len(by_start) == 1:
                yield _Run(by_start.popitem()[1], predicate, *columns)
                return
            shapes = [by_start[value[0]] for value in objects]
        for shape in dict.fromkeys(shapes):
            chosen = [each == shape for each in shapes]
            yield _Run(shape, predicate, *(list(compress(column, chosen)) for column in columns))

    # From individuals back to axioms

    def ids(self) -> Iterator[Term]:
        runs, others = chain(*self._runs.values()), chain(*self._others.values())
        return chain(*(run.ids for run in runs), (other.id for other in others))

    def sentence(self, name: Term) -> Sentence | None:
        """The axiom that the individual stands for."""
        found = self._homes.get(name)
        if isinstance(found, _Run):
            positions = self._positions.setdefault(id(found), {})
            if not positions:
                positions.update(zip(found.ids, range(len(found.ids)), strict=True))
            return Holds(found.predicate, found.subjects[positions[name]], found.objects[positions[name]])
        return found and found.sentence

    @cached_property
    def _homes(self) -> dict[Term, _Run | _Other]:
        homes: dict[Term, _Run | _Other] = {other.id: other for other in chain(*self._others.values())}
        for run in chain(*self._runs.values()):
            homes.update(zip(run.ids, repeat(run)))
        return homes

    @cached_property
    def _positions(self) -> dict[int, dict[Term, int]]:
        return {}

    def selected(self, ids: Container[Term]) -> list[Part]:
        """The parts with only these axioms, and the definitions that they use."""
        return [self._selected_of(part, ids) for part in self._runs]

    def readings(self) -> list[Block]:
        """The declarations that every selection keeps."""
        return blocks_of((name, RDF.type, cls) for cls in READINGS for name in sorted(self._declared[cls]))

    def _selected_of(self, part: Part, ids: Container[Term]) -> Part:
        blocks = []
        for run in self._runs[part]:
            chosen = list(map(ids.__contains__, run.ids))
            if subjects := list(compress(run.subjects, chosen)):
                if run.predicate == RDF.type:
                    blocks.append(Block(RDF.type, run.objects[0], "\n".join(subjects)))
                else:
                    blocks.append(_block(run.predicate, subjects, compress(run.objects, chosen)))
        sentences = [other.sentence for other in self._others[part] if other.id in ids]
        structured = (
            Holds(block.predicate, *pair)
            for block in blocks
            if HELPER_PREFIX in block.text or is_helper(block.cls or block.predicate)
            for pair in block.pairs()
        )
        definitions: Definitions = {}
        for sentence in chain(sentences, structured):
            definitions |= used_definitions(sentence, self._definitions)
        selected = part.holding(blocks, sentences)
        selected.definitions, selected.ignored = definitions, []
        return selected


def _block(predicate: Term, subjects: Iterable[Term], objects: Iterable[Term]) -> Block:
    return Block(predicate, None, "\n".join(chain.from_iterable(zip(subjects, objects, strict=False))))


def _individuals(terms: list[Term]) -> Iterable[Term]:
    return map(as_individual, terms) if HELPER_PREFIX in "".join(terms) else terms
