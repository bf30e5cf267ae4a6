"""Proofs, attempts and clashes as one kind of tree, from which every format is drawn."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeAlias

from metalogic.results.attempts import Attempts
from metalogic.results.explanation import Explanation
from metalogic.results.proof_trees import clash_trees
from metalogic.results.repairs import Repairs
from metalogic.results.text_trees import Outline, tree_lines
from metalogic.results.verdicts import Clash

Explained: TypeAlias = Explanation | Attempts | Repairs | Clash | Sequence[Clash]


def outline(subject: Explained) -> Outline:
    """The trees that show the result of `why`, `why_not` or `repair`, or clashes."""
    if isinstance(subject, Explanation | Attempts | Repairs):
        return subject.outline()
    return tuple(clash_trees([subject] if isinstance(subject, Clash) else subject))


def outline_text(subject: Explained, *, ascii_only: bool = False) -> str:
    return "\n".join(tree_lines(outline(subject), ascii_only=ascii_only))
