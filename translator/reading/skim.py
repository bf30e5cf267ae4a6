"""What a reader hands over directly, in place of triples."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field

from ..model.annotations import Annotations, Deferred
from ..model.blocks import Block
from ..model.expressions import Definitions
from ..model.terms import Triple


@dataclass
class Skim:
    """With the chunks of the same reading, it is the whole document."""

    blocks: list[Block] = field(default_factory=list)
    definitions: Definitions = field(default_factory=dict)
    annotations: Annotations = field(default_factory=dict)
    deferred: list[Deferred] = field(default_factory=list)
    locate: Callable[[Collection[Triple]], Mapping[Triple, int]] = lambda _: {}
    """The first line of those triples that are here. Expressions go by their helper names."""
