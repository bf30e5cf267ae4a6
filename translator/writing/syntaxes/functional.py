"""OWL 2's functional syntax: an axiom on each line, grouped by what they are about."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ...axioms.expressions import Expression, Operand
from ...axioms.view import OwlAxiom
from ...model.annotations import annotations_on
from ...model.terms import Term
from .outline import Outline, Remark
from .spelling import Spelling


def text(outline: Outline, names: Spelling, _: Remark) -> Iterator[str]:
    writer, header = _Writer(names), outline.header
    annotations = (
        writer.construct("Annotation", each.operands[::2], each.annotations) for each in outline.annotations
    )
    head = [
        f"Ontology({' '.join(header.iris)}",
        *(f"Import({each})" for each in header.imports),
        *sorted(annotations),
    ]
    body = [writer.group(axioms) for _, axioms in outline.groups()]
    yield from (f"Prefix({name}:=<{base}>)\n" for name, base in names.declared())
    yield "\n" + "\n".join(head) + "\n"
    yield from body
    yield ")\n"


class _Writer:
    def __init__(self, names: Spelling) -> None:
        self._names = names

    def group(self, axioms: list[OwlAxiom]) -> str:
        lines = sorted({self.construct(kind, operands, notes) for kind, operands, notes, _ in axioms})
        lines.sort(key=lambda line: not line.startswith("Declaration"))
        return "\n" + "\n".join(lines) + "\n"

    def construct(
        self, kind: str, operands: Iterable[Operand], notes: Iterable[tuple[Term, Term]] = ()
    ) -> str:
        words = list(map(self._operand, operands))
        if notes:
            words[:0] = sorted({self.construct("Annotation", pair, annotations_on(pair)) for pair in notes})
        return f"{kind}({' '.join(words)})"

    def _operand(self, operand: Operand) -> str:
        if isinstance(operand, Expression):
            return self.construct("" if operand.kind.endswith("Keys") else operand.kind, operand.operands)
        if operand[0] == "<":
            return self._names[operand]
        return operand if operand[0].isdigit() else self._names.in_owl(operand)
