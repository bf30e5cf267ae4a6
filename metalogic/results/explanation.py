"""What `why` answers with."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count

from metalogic.results.proof_trees import bindings_text, contradiction, proof_trees, standing
from metalogic.results.proofs import Proof
from metalogic.results.text_trees import Item, Outline, tree_lines
from metalogic.results.verdicts import Status, Verdict


@dataclass(frozen=True)
class Explanation(Verdict):
    """Proofs of the first answers to a goal, out of `answer_count`. As text it is a tree."""

    goal: str = ""
    proofs: tuple[Proof, ...] = ()
    answer_count: int = 0

    def outline(self) -> Outline:
        return (
            contradiction(self.clashes) if self.status is Status.INCONSISTENT else tuple(_explanation(self))
        )

    def __str__(self) -> str:
        return "\n".join(tree_lines(self.outline()))


def _explanation(explanation: Explanation) -> Iterator[Item]:
    if not explanation.proofs:
        yield standing(explanation.goal, explanation.status)
    numbers = count(1)
    total = max(explanation.answer_count, len(explanation.proofs))
    for position, proof in enumerate(explanation.proofs, 1):
        if proof.bindings:
            yield Item("heading", bindings_text(proof.bindings), label=f"Answer {position:,} of {total:,}")
        yield from proof_trees(proof, numbers)
    if explanation.proofs and (rest := total - len(explanation.proofs)):
        yield Item("summary", f"{rest:,} more {'answer is' if rest == 1 else 'answers are'} not shown.")
