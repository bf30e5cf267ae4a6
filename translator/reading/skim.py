"""What a reader hands over directly, in place of triples."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence
from functools import cached_property, partial
from typing import NamedTuple, TypeAlias

from ..model.annotations import Annotations, Deferred, Notes, annotate
from ..model.blocks import Block
from ..model.expressions import Definitions
from ..model.sentences import Holds
from ..model.terms import Term, Triple

Pairs: TypeAlias = Sequence[tuple[Term, Term]]


class Plain(NamedTuple):
    """An axiom that is one triple with no blank node, and has `notes` that can wait."""

    triple: Triple
    notes: Pairs
    line: int
    is_annotation: bool


class Skim:
    """With the chunks of the same reading, it is the whole document."""

    def __init__(self) -> None:
        self.blocks: list[Block] = []
        self.definitions: Definitions = {}
        self.reified: dict[Term, Triple] = {}
        """The owl:Axiom nodes that were taken, with the triples that the document should state."""
        self.locators: list[Callable[[Collection[Triple]], Mapping[Triple, int]]] = []
        self._deferred: list[Deferred] = []
        self._noted: defaultdict[Term, list[tuple[Triple, Pairs]]] = defaultdict(list)

    def locate(self, triples: Collection[Triple]) -> dict[Triple, int]:
        """The first line of those triples that are here. Expressions go by their helper names."""
        return {triple: line for locate in self.locators for triple, line in locate(triples).items()}

    def note(self, triple: Triple, pairs: Pairs) -> None:
        """Annotates an axiom."""
        self._noted[triple[1]].append((triple, pairs))

    def defer(self, deferred: Deferred) -> None:
        self._deferred.append(deferred)

    def deferred(self) -> list[Deferred]:
        return [*self._deferred, *(_Noted(*item) for item in self._noted.items())]


class _Noted(Deferred):
    """The annotations of the axioms with one predicate. Their terms are known without making the table."""

    def __init__(self, predicate: Term, noted: list[tuple[Triple, Pairs]]) -> None:
        super().__init__(partial(_table, noted), (), (predicate,), has_names=True)
        self._noted = noted

    @cached_property
    def terms(self) -> set[Term]:
        return {term for _, pairs in self._noted for pair in pairs for term in pair}


def _table(noted: list[tuple[Triple, Pairs]]) -> Notes:
    annotations: Annotations = {}
    for (subject, predicate, value), pairs in noted:
        annotate(annotations, Holds(predicate, subject, value), pairs)
    return Notes([], annotations)
