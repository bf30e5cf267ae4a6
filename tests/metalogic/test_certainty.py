"""The rule that makes a status of two bounds."""

from itertools import product

import pytest

from metalogic.results import LedgerEntry, Status
from metalogic.results.certainty import Certainty, verdict_of

GAP = LedgerEntry("ignored", "an axiom", "it could not be read")
LIMIT = LedgerEntry("limit", "the question", "time ran out")
YES, NO, UNKNOWN = Certainty(True), Certainty(False), Certainty(False, (GAP,))
MAY_BE = {YES: [True], NO: [False], UNKNOWN: [True, False]}


def of(truths):
    truths = set(truths)
    return UNKNOWN if len(truths) > 1 else Certainty(*truths)


@pytest.mark.parametrize(("one", "other"), list(product(MAY_BE, repeat=2)))
def test_a_connective_is_decided_just_when_every_way_to_settle_its_parts_agrees(one, other):
    ways = list(product(MAY_BE[one], MAY_BE[other]))
    assert one & other == of(a and b for a, b in ways)
    assert one | other == of(a or b for a, b in ways)
    assert ~one == of(not a for a, _ in ways)


@pytest.mark.parametrize(
    ("found", "gaps", "is_closed", "status", "listed"),
    [
        (True, [], False, Status.YES, ()),
        (True, [GAP, LIMIT, GAP], False, Status.YES, (LIMIT, GAP)),
        (True, [GAP], True, Status.YES, ()),
        (False, [], False, Status.NO, ()),
        (False, [GAP], True, Status.UNKNOWN, (GAP,)),
    ],
)
def test_verdicts(found, gaps, is_closed, status, listed):
    verdict = verdict_of(found, gaps, is_closed=is_closed)
    assert (verdict.status, verdict.gaps, verdict.complete) == (status, listed, not listed)
