"""What the writers of OWL's own syntaxes are given: a header, and the axioms by what they are about."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator

from ...axioms.expressions import Expression
from ...axioms.header import Header
from ...axioms.kinds import ENTITIES
from ...axioms.view import OwlAxiom
from ...model.sentences import Sentence
from ...model.terms import Term

Remark = Callable[[Sentence, str], object]
"""Is told of a sentence, and what became of it."""

GENERAL, RULES = "general", "rules"
"""The subjects of the axioms that are about no one thing."""

_RANKS = {kind: rank for rank, kind in enumerate(ENTITIES.values())}


class Outline:
    def __init__(self, header: Header, axioms: Iterable[OwlAxiom]) -> None:
        self.header = header
        self.declared: defaultdict[Term, list[str]] = defaultdict(list)
        """The kinds of entity that each name is declared to be."""
        self._about: defaultdict[str, list[OwlAxiom]] = defaultdict(list)
        for axiom in axioms:
            subject = subject_of(axiom)
            self._about[subject].append(axiom)
            if axiom.kind == "Declaration":
                self.declared[subject].append(axiom.operands[0].kind)  # type: ignore[union-attr]
        own = self._about.get(header.node or "", [])
        self.annotations = [each for each in own if each.kind == "AnnotationAssertion"]
        """The ontology's own, as assertions about it."""
        own[:] = (each for each in own if each.kind != "AnnotationAssertion")

    def groups(self) -> Iterator[tuple[str, list[OwlAxiom]]]:
        """Properties, classes, individuals, and then the rest, each in the order of their IRIs."""
        ranks = {name: min(map(_RANKS.__getitem__, kinds)) for name, kinds in self.declared.items()}
        for subject in sorted(self._about, key=lambda name: (ranks.get(name, len(_RANKS)), name)):
            if axioms := self._about[subject]:
                yield subject, axioms


def subject_of(axiom: OwlAxiom) -> str:
    """The name or anonymous individual that an axiom is about, or else GENERAL or RULES."""
    kind, operands = axiom.kind, axiom.operands
    if kind.endswith("Assertion"):
        subject = operands[1]
    elif kind == "DLSafeRule":
        return RULES
    elif len(operands) > 2 and kind not in ("DisjointUnion", "HasKey"):
        return GENERAL
    elif isinstance(subject := operands[0], Expression) and subject.kind != "ObjectInverseOf":
        subject = (
            subject.operands[0]
            if kind == "Declaration"
            else operands[1]
            if "Chain" in subject.kind
            else subject
        )
    return subject if isinstance(subject, str) else GENERAL
