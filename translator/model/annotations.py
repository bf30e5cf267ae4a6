"""Annotations that can wait until something asks for them."""

from __future__ import annotations

import gc
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cached_property, lru_cache
from typing import NamedTuple, TypeAlias

from .blocks import Block
from .sentences import Sentence
from .terms import MO, OWL, RDF, RDFS, SWRL, XSD, Term
from .vocabulary import RULE_ENABLED

Annotations: TypeAlias = dict[Sentence, tuple[tuple[Term, Term], ...]]
"""The properties and values that annotate each axiom."""

BUILT_IN = frozenset(
    {RDFS.label, RDFS.comment, RDFS.seeAlso, RDFS.isDefinedBy, OWL.deprecated, OWL.versionInfo}
)
"""The annotation properties of the W3C vocabulary that need no declaration and link no ontologies."""

_YEAR_TO_DAY = r"[12][0-9]{3}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30))"
_DAY = rf"(?:{_YEAR_TO_DAY}|[12][0-9]{{3}}-(?:0[13578]|1[02])-31)"
_DECIMAL = r"[+-]?[0-9]{1,18}(?:\.[0-9]{1,18})?"
SURE_FORMS = {
    XSD.anyURI: r'[^"\\\x00-\x1f\x7f\ufffe\uffff]*+',
    XSD.boolean: "(?:true|false)",
    XSD.integer: "[+-]?[0-9]{1,18}",
    XSD.decimal: _DECIMAL,
    XSD.float: _DECIMAL,
    XSD.double: _DECIMAL,
    XSD.date: _DAY,
    XSD.dateTime: rf"{_DAY}T(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9]Z?",
}
"""For the usual datatypes of annotations, a pattern of texts that are certainly well-typed."""


class AnnotatedPair(tuple[Term, Term]):
    """An annotation that has `annotations` itself. It equals the bare pair, and only writers tell."""

    annotations: tuple[tuple[Term, Term], ...] = ()


def annotations_on(pair: object) -> tuple[tuple[Term, Term], ...]:
    return pair.annotations if isinstance(pair, AnnotatedPair) else ()


def is_doubtful(value: Term) -> bool:
    """Whether it is a typed literal that may deserve a warning."""
    if value[-1] != ">" or value[0] != '"':
        return False
    lexical, _, datatype = value[1:].rpartition('"^^')
    return datatype not in SURE_FORMS or not re.fullmatch(SURE_FORMS[datatype], lexical)


@lru_cache(maxsize=1024)
def can_wait(predicate: Term) -> bool:
    """Whether the predicate means nothing to the readers and to the built-in axioms."""
    reserved = any(predicate in names for names in (RDF, RDFS, OWL, XSD, SWRL, MO))
    return predicate in BUILT_IN or not (reserved or predicate == RULE_ENABLED)


def annotate(annotations: Annotations, sentence: Sentence, pairs: Iterable[tuple[Term, Term]]) -> None:
    """Adds to the annotations of an axiom."""
    notes = tuple(dict.fromkeys(pairs))
    if (earlier := annotations.setdefault(sentence, notes)) is not notes:
        annotations[sentence] = tuple(dict.fromkeys(earlier + notes))


@contextmanager
def no_collection() -> Iterator[None]:
    """Keeps the cyclic collector from going over the millions of objects that a reading makes."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def terms_in(blocks: Iterable[Block], annotations: Annotations) -> set[Term]:
    found = {term for pairs in annotations.values() for pair in pairs for term in pair}
    for block in blocks:
        found.update(filter(None, block.key), block.text.split("\n"))
    return found


class Notes(NamedTuple):
    blocks: list[Block]
    """Annotation assertions."""
    annotations: Annotations


class Deferred:
    """Some annotations of a document, still as text. The text was checked, so reading it cannot fail.

    It `asserts` values of some properties, none of them doubtful, and `annotates` triples with some
    predicates. Unless it `has_names`, all the IRIs in it stand elsewhere in the document too.
    """

    def __init__(
        self,
        read: Callable[[], Notes],
        asserts: Iterable[Term],
        annotates: Iterable[Term],
        has_names: bool = False,
    ) -> None:
        self._read = read
        self.asserts = frozenset(asserts)
        self.annotates = frozenset(annotates)
        self.has_names = has_names

    @property
    def is_read(self) -> bool:
        return "notes" in vars(self)

    @cached_property
    def notes(self) -> Notes:
        with no_collection():
            return self._read()

    @cached_property
    def terms(self) -> set[Term]:
        return terms_in(*self.notes)
