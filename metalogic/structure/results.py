"""What `profile` and `extract` return."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from metalogic.results import Status, Verdict
from metalogic.translator.errors import Place
from metalogic.translator.model.terms import Term


@dataclass(frozen=True)
class Violation:
    """Why an axiom is outside these `profiles`. What is outside DL is outside all four."""

    profiles: tuple[str, ...]
    text: str
    reason: str
    place: Place | None = None


@dataclass(frozen=True)
class Profiles(Verdict):
    """`within` has yes, no or unknown for each profile. The status is that of the `required` one."""

    within: Mapping[str, Status] = field(default_factory=dict)
    violations: tuple[Violation, ...] = ()
    required: str | None = None

    def outside(self, profile: str) -> tuple[Violation, ...]:
        return tuple(each for each in self.violations if profile in each.profiles)


@dataclass(frozen=True)
class Extract(Verdict):
    """A module: the `terms` that it was made for, all its `names`, and its logical `axioms`."""

    method: str = "bottom"
    terms: tuple[Term, ...] = ()
    names: tuple[Term, ...] = ()
    axioms: tuple[str, ...] = ()
