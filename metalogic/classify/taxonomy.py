"""Names ordered by inclusion, reduced to the direct steps. Nothing here recurses."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeAlias

from metalogic.translator.model.terms import Term

Terms: TypeAlias = tuple[Term, ...]
Edges: TypeAlias = Mapping[Term, Collection[Term]]


@dataclass(frozen=True)
class Taxonomy:
    """Classes or properties, as N-Triples text and in sorted order.

    `parents` and `equivalents` have a key for each satisfiable name. The parents are the direct ones, each
    with all its equivalents. A `universal` name is equivalent to the top, which is itself left out.
    """

    parents: Mapping[Term, Terms] = field(default_factory=dict)
    equivalents: Mapping[Term, Terms] = field(default_factory=dict)
    unsatisfiable: Terms = ()
    universal: Terms = ()

    @cached_property
    def children(self) -> Mapping[Term, Terms]:
        """The converse of `parents`."""
        return {name: tuple(below) for name, below in _converse(self.parents).items()}

    def ancestors(self, name: Term) -> Terms:
        """All that lies strictly above the name."""
        return tuple(sorted(_reached(self.parents[name], self.parents, set())))

    def pairs(self, *, all: bool = False) -> Iterator[tuple[Term, Term]]:
        """Each name with its parents, or `all` its ancestors, and with its equivalents."""
        for name, parents in self.parents.items():
            above = self.ancestors(name) if all else parents
            yield from ((name, other) for other in sorted((*above, *self.equivalents[name])))


def reduced(inclusions: Edges, tops: Collection[Term], bottoms: Collection[Term]) -> Taxonomy:
    """The taxonomy of the names in `inclusions`, each with any of those above it."""
    found: defaultdict[Term, set[Term]] = defaultdict(set, {name: set() for name in (*tops, *bottoms)})
    for lower, uppers in inclusions.items():
        found[lower].update(uppers)
    found.update((upper, set()) for upper in set().union(*found.values()) - found.keys())
    bounds = {*tops, *bottoms}
    empty = set(_reached(bottoms, _converse(found), set()))
    universal = set(_reached(tops, found, set())) - bounds - empty
    names = found.keys() - bounds - empty
    above = {name: (found[name] & names) | universal for name in sorted(names)}

    groups = _groups(above)
    rank = {name: position for position, group in enumerate(groups) for name in group}
    parents: dict[Term, Terms] = {}
    for position, group in enumerate(groups):
        candidates = {rank[other] for name in group for other in above[name]} - {position}
        direct = _lowest([groups[each] for each in sorted(candidates, reverse=True)], parents)
        parents |= dict.fromkeys(group, tuple(sorted(direct)))
    return Taxonomy(
        {name: parents[name] for name in above},
        {name: tuple(other for other in groups[rank[name]] if other != name) for name in above},
        tuple(sorted(empty - bounds)),
        tuple(sorted(universal)),
    )


def _lowest(groups: list[Terms], parents: Edges) -> Iterator[Term]:
    """The members of the groups that lie above no other. Each group comes before those above it."""
    covered: set[Term] = set()
    for group in groups:
        if group[0] not in covered:
            yield from group
            if group is not groups[-1]:
                _reached(group, parents, covered)


def _groups(above: Edges) -> list[Terms]:
    """The strongly connected components, by Kosaraju's method. Each comes after those above it."""
    below = _converse(above)
    finished: list[Term] = []
    seen: set[Term] = set()
    stack = [(name, False) for name in above]
    while stack:
        name, is_done = stack.pop()
        if is_done:
            finished.append(name)
        elif name not in seen:
            seen.add(name)
            stack.append((name, True))
            stack += ((other, False) for other in below[name] if other not in seen)
    placed: set[Term] = set()
    return [tuple(sorted(group)) for name in reversed(finished) if (group := _reached([name], above, placed))]


def _reached(starts: Iterable[Term], edges: Edges, seen: set[Term]) -> list[Term]:
    """The starts and all that they lead to, apart from what was `seen`, which gains them."""
    found = [name for name in starts if name not in seen]
    seen.update(found)
    for name in found:
        for other in edges[name]:
            if other not in seen:
                seen.add(other)
                found.append(other)
    return found


def _converse(edges: Edges) -> dict[Term, list[Term]]:
    back: dict[Term, list[Term]] = {name: [] for name in edges}
    for name, others in edges.items():
        for other in others:
            back[other].append(name)
    return back
