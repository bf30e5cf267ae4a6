"""OWL 2 DL's restrictions on anonymous individuals: where they may stand, and that they form trees."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from ..axioms.view import OwlAxiom
from ..model.terms import Term, is_blank
from .findings import Finding

_NEED_NAMES = {
    *("SameIndividual", "DifferentIndividuals", "ObjectOneOf", "ObjectHasValue"),
    *("NegativeObjectPropertyAssertion", "NegativeDataPropertyAssertion"),
}


class Anonymous:
    def __init__(self) -> None:
        self._found: list[Finding] = []
        self._parents: dict[Term, Term] = {}
        self._named_links: Counter[Term] = Counter()
        self._axioms: dict[Term, OwlAxiom] = {}

    def note(self, axiom: OwlAxiom, kind: str) -> None:
        """Takes in one construct of the axiom that has an anonymous individual as an operand."""
        if kind in _NEED_NAMES:
            self._found.append(Finding("DL", axiom.sentence, f"{kind} cannot have an anonymous individual"))
        elif kind == "ObjectPropertyAssertion":
            ends = [end for end in map(str, axiom.operands[1:]) if is_blank(end)]
            roots = list(map(self._root, ends))
            if len(ends) == 1:
                self._named_links[ends[0]] += 1
                self._axioms[ends[0]] = axiom
            elif roots[0] == roots[1]:
                self._found.append(
                    Finding("DL", axiom.sentence, "it closes a cycle of anonymous individuals")
                )
            else:
                self._parents[roots[0]] = roots[1]

    def findings(self) -> Iterator[Finding]:
        yield from self._found
        rooted = {self._root(each) for each in self._parents if self._named_links[each] <= 1}
        others = {
            root: axiom for each, axiom in self._axioms.items() if (root := self._root(each)) not in rooted
        }
        cause = "a tree of anonymous individuals needs one with at most one link to a named individual"
        yield from (Finding("DL", axiom.sentence, cause) for axiom in others.values())

    def _root(self, node: Term) -> Term:
        parents = self._parents
        while (parent := parents.setdefault(node, node)) != node:
            parents[node] = parents[parent]
            node = parents[parent]
        return node
