"""The hierarchies as trees that open a page at a time."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping

from metalogic.atlas.catalogue import Catalogue, is_own
from metalogic.atlas.mentions import Mentions
from metalogic.classify.taxonomy import Taxonomy, reduced
from metalogic.results.json_data import Record
from metalogic.translator.model.terms import OWL, RDFS, Term

TOP = ""
UNSATISFIABLE, DEPRECATED, ANNOTATING = "(unsatisfiable)", "(deprecated)", "(annotation properties)"
GROUPS = (UNSATISFIABLE, ANNOTATING, DEPRECATED)
"""The nodes that are no names. They gather those that would crowd the top."""


class Stated:
    """What the input says in so many words of the order among classes, or among properties."""

    def __init__(self, catalogue: Catalogue, mentions: Mentions, included: Term, equivalent: Term) -> None:
        self._definitions = catalogue.definitions
        self.included, self.equivalent = included, equivalent
        self.above: defaultdict[Term, list[Term]] = defaultdict(list)
        self.defined: set[Term] = set()
        for lower, upper in mentions.pairs(included):
            self.above[lower].append(upper)
        for pair in mentions.pairs(equivalent):
            for one, other in (pair, pair[::-1]):
                self.above[one].append(other)
                self.defined.update([one] if other in self._definitions else ())

    def told(self, name: Term) -> list[Term]:
        """The names and expressions that it is stated to lie under, with each intersection taken apart."""
        found: dict[Term, None] = {}
        pending, seen = list(reversed(self.above.get(name, ()))), {name}
        while pending:
            if (upper := pending.pop()) not in seen:
                seen.add(upper)
                operands = [
                    fact.object
                    for fact in self._definitions.get(upper, ())
                    if fact.predicate == OWL.intersectionOf and isinstance(fact.object, tuple)
                ]
                if operands:
                    pending += map(str, reversed(operands[0]))
                else:
                    found[upper] = None
        return list(found)

    def taxonomy(self, names: Iterable[Term]) -> Taxonomy:
        """The order that needs no reasoning, for an input in which reasoning proves everything."""
        return reduced({name: list(filter(is_own, self.told(name))) for name in names}, (), ())


class Tree:
    """A name stands under each of its direct parents. With no taxonomy it is a flat list."""

    def __init__(
        self,
        catalogue: Catalogue,
        names: Collection[Term],
        taxonomy: Taxonomy | None = None,
        stated: Stated | None = None,
    ) -> None:
        self._catalogue = catalogue
        self.names, self.taxonomy, self.stated = names, taxonomy or Taxonomy(), stated
        self._empty = set(self.taxonomy.unsatisfiable)
        below: defaultdict[str, list[str]] = defaultdict(list)
        for name in catalogue.in_order(names):
            for parent in self._places(name):
                below[parent].append(name)
        first, last = ([each for each in some if each in below] for some in (GROUPS[:1], GROUPS[1:]))
        self._below: Mapping[str, list[str]] = {**below, TOP: [*first, *below[TOP], *last]}
        self.inferred_count = sum(self.is_inferred(name, up) for name in names for up in self.parents(name))

    def _places(self, name: Term) -> tuple[str, ...]:
        if name in self._empty:
            return (UNSATISFIABLE,)
        if parents := self.parents(name):
            return parents
        if name in self._catalogue.deprecated:
            return (DEPRECATED,)
        is_annotating = (
            self.stated and self.stated.included != RDFS.subClassOf and self._catalogue.is_annotation(name)
        )
        return (ANNOTATING if is_annotating else TOP,)

    def parents(self, name: Term) -> tuple[Term, ...]:
        return self.taxonomy.parents.get(name, ())

    def children(self, node: str) -> list[str]:
        return self._below.get(node, [])

    def equivalents(self, name: Term) -> tuple[Term, ...]:
        return self.taxonomy.equivalents.get(name, ())

    def ancestors(self, name: Term) -> list[Term]:
        """The nearest first."""
        found = dict.fromkeys(level := self._catalogue.in_order(self.parents(name)))
        while level:
            level = self._catalogue.in_order(
                {up for each in level for up in self.parents(each)} - found.keys()
            )
            found.update(dict.fromkeys(level))
        return list(found)

    def is_defined(self, name: Term) -> bool:
        """Whether it is stated to be equivalent to an expression."""
        return self.stated is not None and name in self.stated.defined

    def is_inferred(self, name: Term, parent: str) -> bool:
        if self.stated is None or parent == TOP or parent in GROUPS:
            return False
        return parent not in self.stated.told(name)

    def page(self, parent: str, offset: int, limit: int) -> Record:
        children = self.children(parent)
        nodes = [self._node(each, parent) for each in children[offset : offset + limit]]
        return {"total": len(children), "offset": offset, "nodes": nodes}

    def _node(self, name: str, parent: str) -> Record:
        count: Record = {"children": len(self.children(name))}
        if name in GROUPS:
            return {"id": name, "text": name[1:-1].capitalize(), "kind": "group"} | count
        marks = {
            "inferred": self.is_inferred(name, parent),
            "defined": self.is_defined(name),
            "equivalents": list(map(self._catalogue.text, self.equivalents(name))),
        }
        return self._catalogue.reference(name) | count | {key: mark for key, mark in marks.items() if mark}

    def path(self, name: Term) -> list[Record]:
        """A way from the top down to the name, by stated steps where there are any, with each position."""
        steps: list[Record] = []
        while name != TOP and (name in self.names or name in GROUPS):
            choices = (TOP,) if name in GROUPS else self._places(name)
            parent = min(choices, key=lambda each: self.is_inferred(name, each))
            shown = name if name in GROUPS else self._catalogue.names.show(name)
            steps.append({"id": shown, "position": self.children(parent).index(name)})
            name = parent
        return steps[::-1]
