"""The smallest sets that share a member with each of some others."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

Member = TypeVar("Member")


def hitting_sets(
    family: Sequence[Sequence[Member]],
    size: int,
    barred: Sequence[frozenset[Member]],
    step: Callable[[], object],
) -> Iterator[frozenset[Member]]:
    """Sets of up to `size` members that hit all of the family, and include none of the `barred` sets.

    Every minimal one is among them. Earlier members are tried first, and `step` may raise to end the search.
    """
    pending: list[tuple[frozenset[Member], list[Sequence[Member]]]] = [(frozenset(), list(family))]
    while pending:
        step()
        chosen, unhit = pending.pop()
        if any(each <= chosen for each in barred) or not all(unhit) or len(chosen) + _apart(unhit) > size:
            continue
        if not unhit:
            yield chosen
            continue
        shortest = min(unhit, key=len)
        for index in reversed(range(len(shortest))):
            member, passed = shortest[index], set(shortest[:index])
            left = ([one for one in each if one not in passed] for each in unhit if member not in each)
            pending.append((chosen | {member}, list(left)))


def _apart(family: Sequence[Sequence[Member]]) -> int:
    """How many of the sets share nothing, at the least. Each needs a member of its own."""
    taken: set[Member] = set()
    count = 0
    for each in sorted(family, key=len):
        if taken.isdisjoint(each):
            taken.update(each)
            count += 1
    return count
