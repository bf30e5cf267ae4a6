"""Names ordered by inclusion, reduced to the direct steps. Nothing here recurses."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from typing import TypeAlias

from metalogic.classify.lookup import NameMap, NameTuple, Spellings
from metalogic.translator.model.terms import Term

Terms: TypeAlias = tuple[Term, ...]
Edges: TypeAlias = Mapping[Term, Collection[Term]]


@dataclass(frozen=True)
class Taxonomy:
    """Classes or properties, as N-Triples text and in sorted order.

    `parents` and `equivalents` have a key for each satisfiable name. The parents are the direct ones, each
    with all its equivalents. A `universal` name is equivalent to the top, which is itself left out.

    Once it is `known_by` prefixes, it also takes a prefixed name, an IRI, a label or an rdflib term.
    """

    parents: Mapping[Term, Terms] = field(default_factory=dict)
    equivalents: Mapping[Term, Terms] = field(default_factory=dict)
    unsatisfiable: Terms = ()
    universal: Terms = ()

    def known_by(self, prefixes: Mapping[str, str], labels: Mapping[Term, str]) -> Taxonomy:
        spellings = Spellings([*self.parents, *self.unsatisfiable], prefixes, labels)
        return Taxonomy(
            NameMap.of(self.parents, spellings),
            NameMap.of(self.equivalents, spellings),
            NameTuple.of(self.unsatisfiable, spellings),
            NameTuple.of(self.universal, spellings),
        )

    def __repr__(self) -> str:
        return f"<Taxonomy: {len(self.parents):,} satisfiable, {len(self.unsatisfiable):,} unsatisfiable>"

    @cached_property
    def children(self) -> Mapping[Term, Terms]:
        """The converse of `parents`."""
        children = {name: tuple(below) for name, below in _converse(self.parents).items()}
        return NameMap.of(children, self.parents.spellings) if isinstance(self.parents, NameMap) else children

    def ancestors(self, name: Term) -> Terms:
        """All that lies strictly above the name."""
        return _beyond(name, self.parents)

    def descendants(self, name: Term) -> Terms:
        """All that lies strictly below the name, and is satisfiable."""
        return _beyond(name, self.children)

    def below(self, name: Term) -> list[Term]:
        """All that lies strictly below the name and is satisfiable, in no order."""
        return _reached(self.children[name], self.children, set())

    def pairs(self, *, all: bool = False) -> Iterator[tuple[Term, Term]]:
        """Each name with its parents, or `all` its ancestors, and with its equivalents."""
        for name, parents in self.parents.items():
            above = self.ancestors(name) if all else parents
            yield from ((name, other) for other in sorted((*above, *self.equivalents[name])))


def _beyond(name: Term, edges: Edges) -> Terms:
    found = sorted(_reached(edges[name], edges, set()))
    return NameTuple.of(found, edges.spellings) if isinstance(edges, NameMap) else tuple(found)


def reduced(inclusions: Edges, tops: Collection[Term], bottoms: Collection[Term]) -> Taxonomy:
    """The taxonomy of the names in `inclusions`, each with any of those above it."""
    bounds = {*tops, *bottoms}
    mentioned = set(chain.from_iterable(inclusions.values()))
    found = {**dict.fromkeys(bounds | mentioned, ()), **inclusions}
    empty = set(bottoms if mentioned.isdisjoint(bottoms) else _reached(bottoms, _converse(found), set()))
    left_out = bounds | empty
    universal = set(_reached(tops, found, set())) - left_out
    above = {
        name: {*found[name], *universal}.difference(left_out, (name,))
        for name in sorted(found.keys() - left_out)
    }

    parents: dict[Term, Terms] = {}
    equivalents: dict[Term, Terms] = dict.fromkeys(above, ())
    depths: dict[Term, int] = {}
    for group in _in_order(above):
        candidates = above[group[0]]
        if len(group) > 1:
            candidates = set().union(*(above[name] for name in group)).difference(group)
            equivalents.update((name, tuple(other for other in group if other != name)) for name in group)
        direct = _lowest(candidates, parents, depths) if len(candidates) > 1 else candidates
        own = tuple(sorted(chain(direct, *map(equivalents.__getitem__, direct))))
        own = own if len(own) == len(direct) else tuple(dict.fromkeys(own))
        depth = 1 + max(map(depths.__getitem__, own), default=0)
        for name in group:
            parents[name], depths[name] = own, depth
    return Taxonomy(
        {name: parents[name] for name in above},
        equivalents,
        tuple(sorted(empty - bounds)),
        tuple(sorted(universal)),
    )


def _lowest(candidates: set[Term], parents: Edges, depths: Mapping[Term, int]) -> set[Term]:
    """Those that lie above no other. Nothing higher than the highest of them needs a visit."""
    least = min(map(depths.__getitem__, candidates))
    covered: set[Term] = set()
    pending = list(candidates)
    for name in pending:
        if depths[name] > least:
            for parent in parents[name]:
                if parent not in covered:
                    covered.add(parent)
                    pending.append(parent)
    return candidates - covered


def _in_order(above: Mapping[Term, set[Term]]) -> Iterator[Terms]:
    """The groups of equivalent names, each after those above it. Only what lies below a cycle is searched."""
    below, waiting = _converse(above), {name: len(others) for name, others in above.items()}
    ready = [name for name, count in waiting.items() if not count]
    for name in ready:
        yield (name,)
        for lower in below[name]:
            waiting[lower] -= 1
            if not waiting[lower]:
                ready.append(lower)
    rest = {name for name, count in waiting.items() if count}
    yield from _groups({name: above[name] & rest for name in rest})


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
