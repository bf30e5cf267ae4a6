"""The global restrictions on object properties: simple ones, regular chains, and EL's on ranges."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import TypeAlias

from ..axioms.expressions import Expression, Operand
from ..axioms.view import OwlAxiom
from ..model.expressions import Definitions
from ..model.terms import OWL, Term
from .findings import Finding, Show
from .property_order import PropertyOrder, reached

_NEED_SIMPLE = {
    **dict.fromkeys(("ObjectMinCardinality", "ObjectMaxCardinality", "ObjectExactCardinality"), slice(1, 2)),
    **dict.fromkeys(("ObjectHasSelf", "DisjointObjectProperties"), slice(None)),
    **{
        f"{name}ObjectProperty": slice(None)
        for name in ("Functional", "InverseFunctional", "Irreflexive", "Asymmetric")
    },
}
_ORDERING = {
    *("SubObjectPropertyOf", "EquivalentObjectProperties", "InverseObjectProperties"),
    "TransitiveObjectProperty",
}

_Chain: TypeAlias = tuple[OwlAxiom, tuple[Operand, ...], Operand]
"""Its axiom, its links and the property that it implies."""


class Properties:
    def __init__(self, show: Show, definitions: Definitions) -> None:
        self._show, self._definitions = show, definitions
        self._ordering: list[OwlAxiom] = []
        self._simple_uses: list[tuple[Term, str, OwlAxiom]] = []
        self._ranges: defaultdict[Term, set[Operand]] = defaultdict(set)

    def note(self, axiom: OwlAxiom, kind: str, operands: tuple[Operand, ...]) -> None:
        """Takes in one construct of the axiom."""
        if kind in _NEED_SIMPLE:
            self._simple_uses += ((_name(each), kind, axiom) for each in operands[_NEED_SIMPLE[kind]])
        elif kind in _ORDERING:
            self._ordering.append(axiom)
        elif kind == "ObjectPropertyRange" and isinstance(operands[0], str):
            self._ranges[operands[0]].add(operands[1])

    def findings(self) -> Iterator[Finding]:
        order = PropertyOrder((axiom.sentence for axiom in self._ordering), self._definitions)
        chains = [
            (axiom, links.operands, axiom.operands[1])
            for axiom in self._ordering
            if isinstance(links := axiom.operands[0], Expression) and links.kind == "ObjectPropertyChain"
        ]
        yield from self._not_simple(order, {_name(head) for _, _, head in chains})
        yield from self._irregular(order, chains)
        yield from self._lacking_ranges(chains)

    def _lacking_ranges(self, chains: Sequence[_Chain]) -> Iterator[Finding]:
        """A property has the ranges of its superproperties, but not those of its inverse."""
        uppers: defaultdict[Term, set[Term]] = defaultdict(set)
        for axiom in self._ordering:
            names = [each for each in axiom.operands if isinstance(each, str)]
            if axiom.kind == "SubObjectPropertyOf" and len(names) == 2:
                uppers[names[0]].add(names[1])
            elif axiom.kind == "EquivalentObjectProperties":
                for name in names:
                    uppers[name].update(names)

        def imposed(name: Term) -> set[Operand]:
            return {each for upper in reached({name}, uppers) for each in self._ranges.get(upper, ())}

        for axiom, (*_, last), head in chains:
            if isinstance(last, str) and isinstance(head, str) and not imposed(head) <= imposed(last):
                cause = f"{self._show(head)} has a range that is not stated for {self._show(last)}"
                yield Finding("EL", axiom.sentence, f"{cause}, the last property of its chain")

    def _not_simple(self, order: PropertyOrder, heads: set[Term]) -> Iterator[Finding]:
        composite = order.composite_below()
        for name, kind, axiom in self._simple_uses:
            if below := composite.get(name):
                is_built_in = below in (OWL.topObjectProperty, OWL.bottomObjectProperty)
                how = "not one" if is_built_in else "implied by a chain" if below in heads else "transitive"
                cause = f"is {how}" if below == name else f"includes {self._show(below)}, which is {how}"
                reason = f"{kind} needs a simple property, and {self._show(name)} {cause}"
                yield Finding("DL", axiom.sentence, reason)

    def _irregular(self, order: PropertyOrder, chains: Sequence[_Chain]) -> Iterator[Finding]:
        """The least order that the chains call for must be strict, and not run against the hierarchy."""
        later: defaultdict[Term, set[Term]] = defaultdict(set)
        for _, links, head in chains:
            for name in _inner(links, head):
                later[name].add(_name(head))
        for axiom, links, head in chains:
            after = reached({_name(head)}, later)
            blocked = {upper for name in after for upper in order.above(name)}
            for name in sorted(blocked.intersection(_inner(links, head))):
                cause = f"{self._show(name)} depends on {self._show(_name(head))}"
                if name == _name(head):
                    cause = f"{self._show(name)} may stand only at one end of its own chain, and not inverted"
                yield Finding("DL", axiom.sentence, f"the chain is not regular: {cause}")


def _inner(links: tuple[Operand, ...], head: Operand) -> set[Term]:
    """The properties that must come before the head."""
    if head == OWL.topObjectProperty or links == (head, head):
        return set()
    return set(map(_name, links[1:] if links[0] == head else links[:-1] if links[-1] == head else links))


def _name(role: Operand) -> Term:
    return role if isinstance(role, str) else _name(role.operands[0])
