"""The paths that make a pair of a role, as an automaton.

The construction is that of Horrocks, Kutz and Sattler, "The Even More Irresistible SROIQ".
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from itertools import count
from typing import NamedTuple, TypeAlias

Role: TypeAlias = int
"""A property is an even number, and its inverse the odd one after it."""

START, END = 0, 1
_MOST_STATES = 20_000


class IrregularError(Exception):
    """The chains of a role contain the role in a way that OWL 2 DL forbids, or are too many to unfold."""


class Roles(NamedTuple):
    """What lies above each role, itself included, and the chains, each with its head first."""

    above: Mapping[Role, Collection[Role]]
    chains: Sequence[Sequence[Role]]


class Paths:
    """`into` has the moves that end in each state: where each starts, and its role or None for no edge."""

    def __init__(self, role: Role, roles: Roles) -> None:
        self.into: defaultdict[int, list[tuple[int, Role | None]]] = defaultdict(list)
        self._roles = roles
        self._states = count(END + 1)
        self._add(role, START, END, ())

    @property
    def links(self) -> set[Role]:
        """Each edge of a path lies below one of these."""
        return {role for moves in self.into.values() for _, role in moves if role is not None}

    def _add(self, role: Role, start: int, end: int, open_roles: tuple[Role, ...]) -> None:
        first, last = next(self._states), next(self._states)
        if role in open_roles or last > _MOST_STATES:
            raise IrregularError
        self.into[first].append((start, None))
        self.into[last].append((first, role))
        self.into[end].append((last, None))
        above, within = self._roles.above, (*open_roles, role)
        same = {other for other in above[role] if role in above[other]}
        chains = [chain for chain in self._roles.chains if role in above[chain[0]]]
        for lower in {head for head, *_ in chains} - same:
            self._add(lower, first, last, within)
        for links in (chain[1:] for chain in chains if chain[0] in same):
            if len(links) == 2 and same.issuperset(links):
                self._add_path([], last, first, within)
            elif links[0] in same:
                self._add_path(links[1:], last, last, within)
            elif links[-1] in same:
                self._add_path(links[:-1], first, first, within)
            else:
                self._add_path(links, first, last, within)

    def _add_path(self, links: Sequence[Role], start: int, end: int, open_roles: tuple[Role, ...]) -> None:
        for link in links:
            self._add(link, start, start := next(self._states), open_roles)
        self.into[end].append((start, None))
