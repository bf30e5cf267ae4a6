"""What an OntoClean check finds."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from metalogic.classify.taxonomy import Taxonomy
from metalogic.results import Verdict
from metalogic.translator.model.terms import Term

Kind: TypeAlias = Literal["rigidity", "unity", "dependence", "identity"]


@dataclass(frozen=True)
class Conflict:
    """A subsumption that the tags forbid. `path` is a shortest way up the hierarchy, both ends included."""

    kind: Kind
    subclass: Term
    superclass: Term
    path: tuple[Term, ...]


@dataclass(frozen=True)
class OntoCleanReport(Verdict):
    """Yes with no conflict, no with some, and unknown if there is none in an incomplete hierarchy."""

    conflicts: tuple[Conflict, ...] = ()
    tags: Mapping[Term, tuple[str, ...]] = field(default_factory=dict)
    untagged: tuple[Term, ...] = ()
    classes: Taxonomy = field(default_factory=Taxonomy)
    labels: Mapping[Term, str] = field(default_factory=dict)
