"""The parts of a proof. All text is ready to show, and none of it is markup."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from metalogic.translator.errors import Place


@dataclass(frozen=True, eq=False)
class Step:
    """A fact and how it is known. A proof shares a step wherever it is used, so steps form a graph.

    | origin    | the fact is                                                            |
    |-----------|------------------------------------------------------------------------|
    | MP, MMP   | stated at `place`; with `axiom` "rule" or "view", derived by `note`   |
    | AMP       | derived from the premises by the named `axiom`, which `note` explains  |
    |           | (the user's own has the name "axiom", and a `place`)                   |
    | computed  | a comparison or a built-in                                             |
    | supposed  | assumed for the sake of the argument                                   |
    | unproved  | a `\\+` goal, which holds because nothing proves its opposite           |
    """

    fact: str
    origin: Literal["MP", "MMP", "AMP", "computed", "supposed", "unproved"]
    axiom: str | None = None
    note: str | None = None
    place: Place | None = None
    annotations: tuple[tuple[str, str], ...] = ()
    premises: tuple[Step, ...] = ()

    def walk(self) -> Iterator[Step]:
        """This step and those below it, each once."""
        seen, pending = {self}, [self]
        while pending:
            yield (step := pending.pop())
            fresh = [premise for premise in dict.fromkeys(step.premises) if premise not in seen]
            seen.update(fresh)
            pending += reversed(fresh)


@dataclass(frozen=True)
class Cited:
    """An input axiom."""

    text: str
    place: Place | None = None

    @property
    def in_amp(self) -> bool:
        """Whether it is one by which the user extends AMP."""
        return self.text.startswith("axiom(")


@dataclass(frozen=True)
class Proof:
    """Why one answer holds: a step for each atom of the goal, and minimal sets of input axioms that suffice.

    `more_justifications` says that the list of those sets may have been cut.
    """

    bindings: tuple[tuple[str, str], ...]
    steps: tuple[Step, ...]
    justifications: tuple[tuple[Cited, ...], ...] = ()
    more_justifications: bool = False


def proof_steps(proof: Proof) -> list[Step]:
    """Every step of a proof, once."""
    _, *steps = Step("", "computed", premises=proof.steps).walk()
    return steps
