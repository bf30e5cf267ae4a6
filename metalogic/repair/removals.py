"""The least sets of axioms without which a goal no longer follows.

Such a set hits every justification (Reiter, "A Theory of Diagnosis from First Principles"). There can be very
many, so the smallest set that hits the known ones is tried. If the goal survives, that shows another.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from metalogic.explain.justifications import Justifier, OutOfTimeError
from metalogic.repair.hitting_sets import hitting_sets
from metalogic.results import Status
from metalogic.translator.model.sentences import Sentence

_FURTHER_SECONDS = 2.0
"""CPU time to test a removal once there is one. Without some axiom, the rest may be far harder to decide."""
_SLACK = 2
"""How much larger than the smallest a removal may be. Beside one wrong axiom may stand a thousand facts."""


class Removals(NamedTuple):
    """The `justifications` are those met on the way. They are all there are, unless there may be `more`."""

    sets: list[frozenset[Sentence]]
    justifications: list[list[Sentence]]
    more: bool
    out_of_time: bool = False


def least_removals(
    justifier: Justifier,
    pool: Sequence[Sentence],
    known: Sequence[list[Sentence]],
    most: int,
    rank: Callable[[Sentence], tuple[object, ...]],
) -> Removals:
    """Up to `most` removals from a pool that holds every justification, of which some are `known`.

    Among those of one size, axioms of a low `rank` come first.
    """
    family = [sorted(each, key=rank) for each in known]
    found: list[frozenset[Sentence]] = []
    tried: list[frozenset[Sentence]] = []
    size = 1
    try:
        while next(hitting_sets(family, len(pool), tried, justifier.keep_time), None) is not None:
            if len(found) == most or (found and size > len(found[0]) + _SLACK):
                return Removals(found, family, True)
            if (removed := next(hitting_sets(family, size, tried, justifier.keep_time), None)) is None:
                size += 1
                continue
            rest = [axiom for axiom in pool if axiom not in removed]
            status, others = justifier.search(rest, _FURTHER_SECONDS) if found else justifier.search(rest)
            family += (sorted(each, key=rank) for each in others)
            if not others:
                tried.append(removed)
                found += [removed] if status is Status.NO else []
    except OutOfTimeError:
        return Removals(found, family, True, out_of_time=True)
    return Removals(found, family, len(found) < len(tried))
