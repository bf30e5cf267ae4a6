"""What `diff` returns."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from metalogic.results import Verdict
from metalogic.translator.errors import Place
from metalogic.translator.model.terms import Term

ChangeKind: TypeAlias = Literal["inconsistent", "unsatisfiable", "subclass", "subproperty", "type"]


@dataclass(frozen=True)
class EditedAxiom:
    """An axiom that only one version has, and where it stands in that one."""

    action: Literal["added", "removed"]
    text: str
    place: Place | None = None


@dataclass(frozen=True)
class Change:
    """An entailment of one version: `subject` lies below `object`, or is a member of it.

    Unless it is `sure`, it is undecided whether the other version has it too. Without the `edits` it would
    not have changed. If they are `exact`, each is in a least set of edits that makes the entailment hold;
    otherwise they are all that may bear on it.
    """

    direction: Literal["gained", "lost"]
    kind: ChangeKind
    subject: Term
    object: Term
    text: str
    sure: bool = True
    edits: tuple[EditedAxiom, ...] = ()
    exact: bool = False

    @property
    def verb(self) -> str:
        return self.direction if self.sure else f"perhaps {self.direction}"


@dataclass(frozen=True)
class Difference(Verdict):
    """Yes if two versions agree, and no if they surely differ. `labels` are those of the names in it."""

    changes: tuple[Change, ...] = ()
    labels: Mapping[Term, str] = field(default_factory=dict)

    @property
    def gained(self) -> tuple[Change, ...]:
        return tuple(each for each in self.changes if each.sure and each.direction == "gained")

    @property
    def lost(self) -> tuple[Change, ...]:
        return tuple(each for each in self.changes if each.sure and each.direction == "lost")

    @property
    def undecided(self) -> tuple[Change, ...]:
        return tuple(each for each in self.changes if not each.sure)
