"""What the checks of a profile give back."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeAlias

from ..axioms.expressions import Expression, Operand
from ..model.sentences import Sentence
from ..model.terms import Term

PROFILES = ("DL", "EL", "QL", "RL")

Show: TypeAlias = Callable[[Term], str]


class Finding(NamedTuple):
    """What is outside DL is outside the other three, and is not found again for them."""

    profile: str
    sentence: Sentence
    reason: str
    is_undeclared: bool = False
    """Whether a declaration or definition, which a missing import might hold, would mend it."""


def constructs(kind: str, operands: tuple[Operand, ...]) -> Iterator[tuple[str, tuple[Operand, ...]]]:
    """A construct and all those inside it."""
    yield kind, operands
    for each in operands:
        if isinstance(each, Expression):
            yield from constructs(each.kind, each.operands)
