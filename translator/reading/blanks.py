"""The labels of blank nodes."""

from __future__ import annotations

from itertools import count

from ..model.terms import Term


class BlankLabels(dict[str, Term]):
    """Numbers one document's blank nodes in order of appearance, so that every reading agrees."""

    def __init__(self, tag: str) -> None:
        super().__init__()
        self._prefix = f"_:b{tag}_"
        self._numbers = count()

    def __missing__(self, label: str) -> Term:
        term = self[label] = self.fresh()
        return term

    def skip(self, how_many: int) -> None:
        """Leaves out the labels of nodes that were not made."""
        for _ in range(how_many):
            next(self._numbers)

    def fresh(self) -> Term:
        return f"{self._prefix}{next(self._numbers)}"
