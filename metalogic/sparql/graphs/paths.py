"""Property paths. The pairs of each property are fetched once, and walked here."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import TypeAlias

from metalogic.sparql.joins import Values
from metalogic.sparql.stopping import check_time
from metalogic.sparql.syntax.algebra import Alternative, Chain, Excluding, Inverse, Path, Repeated
from metalogic.translator.model.terms import Term

Edges: TypeAlias = Mapping[Term, Sequence[tuple[Term, Term]]]
"""For the key of each node, the property and the far end of each of its triples."""


class Walker:
    """`edges` gives those of a property, or with None of all, forward or backward."""

    def __init__(self, edges: Callable[[Term | None, bool], Edges], values: Values) -> None:
        self._edges, self._key = edges, values.key

    def ends(self, path: Path, start: Term, forward: bool = True) -> list[Term]:
        """Where the path leads, once for each way; `*`, `+` and `?` count each end once."""
        match path:
            case Inverse(inner):
                return self.ends(inner, start, not forward)
            case Alternative(choices):
                return [end for each in choices for end in self.ends(each, start, forward)]
            case Chain(steps):
                reached = [start]
                for step in steps if forward else reversed(steps):
                    reached = [end for node in reached for end in self.ends(step, node, forward)]
                return reached
            case Repeated():
                return self._repeated(path, start, forward)
            case Excluding(barred):
                edges = self._edges(None, forward).get(self._key(start), ())
                return [end for predicate, end in edges if predicate not in barred]
        return [end for _, end in self._edges(path, forward).get(self._key(start), ())]

    def starts(self, path: Path, forward: bool = True) -> list[Term]:
        """Every node from which the path may lead somewhere."""
        match path:
            case Inverse(inner):
                return self.starts(inner, not forward)
            case Alternative(choices):
                return list(dict.fromkeys(node for each in choices for node in self.starts(each, forward)))
            case Chain(steps):
                return self.starts(steps[0 if forward else -1], forward)
            case Repeated(inner, zero):
                if not zero:
                    return self.starts(inner, forward)
                return list({**self._edges(None, True), **self._edges(None, False)})
            case Excluding():
                return list(self._edges(None, forward))
        return list(self._edges(path, forward))

    def _repeated(self, path: Repeated, start: Term, forward: bool) -> list[Term]:
        reached = dict.fromkeys([start] if path.zero else [])
        pending = [start]
        while pending:
            check_time()
            for end in self.ends(path.path, pending.pop(), forward):
                if end not in reached:
                    reached[end] = None
                    pending += [end] * path.more
        return list(reached)
