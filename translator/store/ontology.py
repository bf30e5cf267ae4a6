"""All that has been loaded: the durable store from which the reasoner is filled."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from hashlib import blake2b
from typing import TYPE_CHECKING, NamedTuple

from ..errors import Place
from ..model.blocks import Block
from ..model.expressions import Definitions, name_expression, used_definitions
from ..model.sentences import Argument, Builtin, Holds, Neg, Rule, Sentence, Var
from ..model.terms import STANDARD_PREFIXES, Term, is_iri
from .labels import Labels
from .parts import Part, translate
from .usage import Usage

if TYPE_CHECKING:
    from ..reading import Document

__all__ = [
    "Axiom",
    "Block",
    "Ontology",
    "Part",
    "axiom_id",
    "name_expression",
    "translate",
    "used_definitions",
]

AXIOM_PREFIX = "<urn:metalogic:axiom:"


class Axiom(NamedTuple):
    id: Term
    sentence: Sentence
    place: Place
    annotations: tuple[tuple[Term, Term], ...]


def axiom_id(sentence: Sentence) -> Term:
    """A name that depends on the sentence alone."""
    return _named(_spelling(sentence))


def triple_ids(predicate: Term, subjects: Iterable[Term], objects: Iterable[Term]) -> list[Term]:
    """The `axiom_id` of each of many plain triples."""
    return [_named(f"{one} {predicate} {other}") for one, other in zip(subjects, objects, strict=True)]


def _named(spelling: str) -> Term:
    return f"{AXIOM_PREFIX}{blake2b(spelling.encode('utf-8', 'surrogatepass'), digest_size=12).hexdigest()}>"


class Ontology:
    """The parts, in the order they were added. `prefixes` given here win over those of documents."""

    def __init__(self, prefixes: Mapping[str, str] | None = None) -> None:
        self.parts: list[Part] = []
        self.prefixes: dict[str, str] = {}
        self.definitions: Definitions = {}
        self.builtins: frozenset[Term] = frozenset()
        """The names that the user has made built-ins."""
        self._last_number = 0
        self._own_prefixes = dict(prefixes or {})
        self._names: set[Term] | None = None
        self._labels: Labels | None = None
        self._usage: Usage | None = None
        self._merge_all()

    def add(self, document: Document, on_block: Callable[[Block], None] | None = None) -> Part:
        """Translates and keeps the document. If that fails, nothing is kept."""
        part = translate(document, self.new_number(), self.prefixes, on_block, self)
        self.keep(part)
        return part

    def new_number(self) -> int:
        """A number for a new part. None is used twice, even if its document could not be read."""
        self._last_number += 1
        return self._last_number

    def add_builtins(self, names: Iterable[Term]) -> None:
        self.builtins = self.builtins.union(names)
        for part in self.parts:
            part.read_as_builtins(self.builtins)
        self._merge_all()

    def keep(self, part: Part) -> None:
        if self.builtins:
            part.read_as_builtins(self.builtins)
        labels = self._labels
        self.parts.append(part)
        self._merge(part)
        self._labels = None if part.at_hand or part.deferred else labels

    def drop(self, part: Part) -> None:
        labels = self._labels
        self.parts.remove(part)
        self._merge_all()
        self._labels = None if part.at_hand or part.deferred else labels

    def declare(self, prefixes: Mapping[str, str]) -> None:
        """Sets prefixes that win over those of the documents."""
        self._own_prefixes.update(prefixes)
        self._merge_all()

    def restore(self, count: int, copies: Iterable[Part] = ()) -> None:
        """Goes back to the first `count` parts, and to the content of any copies that were made of them."""
        del self.parts[count:]
        for part, earlier in zip(self.parts, copies, strict=False):
            part.__dict__ = vars(earlier)
        self._merge_all()

    def remove(self, sentences: Iterable[Sentence], generated: bool = False) -> list[Sentence]:
        """Removes the sentences from the input, or else the `generated` parts, and returns those found."""
        wanted = dict.fromkeys(sentences)
        parts = (part for part in self.parts if part.generated == generated)
        found = {sentence for part in parts for sentence in part.remove(wanted)}
        self._names = self._labels = self._usage = None
        return [sentence for sentence in wanted if sentence in found]

    def axioms(self, lines: bool = True, generated: bool | None = None) -> Iterator[Axiom]:
        """Every axiom, once for each part that states it. Without `lines`, no document is read again.

        `generated` chooses only those that views stand for, or only the others.
        """
        for part in self.parts:
            if generated in (None, part.generated):
                yield from self._axioms(part, list(part.stated()), lines)

    def axioms_for(self, sentences: Iterable[Sentence]) -> dict[Sentence, Axiom]:
        """Those of the sentences that are axioms, each as the first part to state it has it."""
        wanted = dict.fromkeys(sentences)
        found: dict[Sentence, Axiom] = {}
        for part in self.parts:
            for axiom in self._axioms(part, part.stated_among(wanted), lines=True):
                found[axiom.sentence] = axiom
                del wanted[axiom.sentence]
        return found

    def stated_among(self, sentences: Iterable[Sentence]) -> list[Sentence]:
        """Those of the sentences that are axioms."""
        wanted = dict.fromkeys(sentences)
        return list(dict.fromkeys(sentence for part in self.parts for sentence in part.stated_among(wanted)))

    def axiom_count(self) -> int:
        """How many axioms `axioms` gives."""
        return sum(part.axiom_count for part in self.parts)

    def has_more_than(self, count: int) -> bool:
        """Whether it has so many axioms. One large block shows that, with no annotation being read."""
        blocks = (block for part in self.parts for block in part.at_hand)
        return any(len(set(block.pairs())) > count for block in blocks) or self.axiom_count() > count

    def pairs(self, predicate: Term) -> Iterator[tuple[Term, Term]]:
        """The subject and object of each plain triple stated with the predicate."""
        return (
            pair for part in self.parts for block in part.blocks_with((predicate,)) for pair in block.pairs()
        )

    def members(self, cls: Term) -> set[Term]:
        """What is stated to be of the class."""
        blocks = (block for part in self.parts for block in part.at_hand if block.cls == cls)
        return {member for block in blocks for member in block.text.split("\n")}

    def names(self) -> set[Term]:
        """Every IRI in use."""
        if self._names is None:
            self._names = set().union(*(part.names() for part in self.parts))
        return self._names

    def mentions(self, term: Term) -> bool:
        if self._names is not None and is_iri(term):
            return term in self._names
        parts = self.parts
        return any(part.has_at_hand(term) for part in parts) or any(part.has_waiting(term) for part in parts)

    @property
    def usage(self) -> Usage:
        """What its names are used as."""
        if self._usage is None:
            self._usage = Usage(self.parts)
        return self._usage

    @property
    def label_index(self) -> Labels:
        if self._labels is None:
            self._labels = Labels(self.parts)
        return self._labels

    def label(self, term: Term) -> str | None:
        """The text of the term's rdfs:label or skos:prefLabel; of several, the one that `Labels` prefers."""
        return self.label_index.of(term)

    def labels(self) -> Mapping[Term, str]:
        """The `label` of each term that has one."""
        return self.label_index.preferred

    def _axioms(self, part: Part, sentences: Collection[Sentence], lines: bool) -> Iterator[Axiom]:
        places = part.places(sentences) if lines else [Place(part.name)] * len(sentences)
        tables = [table for other in self.parts for table in other.annotations_of(sentences)]
        for sentence, place in zip(sentences, places, strict=True):
            pairs = (
                dict.fromkeys(pair for table in tables for pair in table.get(sentence, ())) if tables else ()
            )
            yield Axiom(axiom_id(sentence), sentence, place, tuple(pairs))

    def _merge_all(self) -> None:
        self.prefixes.clear()
        self.prefixes.update(STANDARD_PREFIXES)
        self._merge_prefixes(self._own_prefixes)
        self.definitions.clear()
        self._names = self._labels = self._usage = None
        for part in self.parts:
            self._merge(part)

    def _merge(self, part: Part) -> None:
        self._merge_prefixes(part.prefixes)
        self.definitions.update(part.definitions)
        self._names = self._labels = self._usage = None

    def _merge_prefixes(self, prefixes: Mapping[str, str]) -> None:
        clashing = [item for item in prefixes.items() if self.prefixes.setdefault(*item) != item[1]]
        for prefix, base in clashing:
            number = 2
            while base not in self.prefixes.values():
                self.prefixes.setdefault(f"{prefix or 'ns'}{number}", base)
                number += 1


def _spelling(item: Sentence | Builtin | Argument) -> str:
    match item:
        case str():
            return item
        case Holds():
            return f"{_spelling(item.subject)} {_spelling(item.predicate)} {_spelling(item.object)}"
        case Var(name):
            return f"?{name}"
        case Neg(atom):
            return f"not {_spelling(atom)}"
        case Builtin(name, arguments):
            return f"{name}{_spelling(arguments)}"
        case Rule(head, body, is_axiom):
            arrow = " => " if is_axiom else " -> "
            return arrow.join(", ".join(map(_spelling, atoms)) for atoms in (body, head))
        case _:
            return f"({' '.join(map(_spelling, item))})"
