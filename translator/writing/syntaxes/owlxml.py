"""OWL/XML, laid out as Protégé saves it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from ...axioms.expressions import Expression, Operand, entity_kinds
from ...axioms.kinds import ENTITIES
from ...model.annotations import annotations_on
from ...model.terms import STANDARD_PREFIXES, Term
from .outline import Outline, Remark
from .spelling import Spelling, in_xml, literal_in_xml

_INDENT = "    "
_NAMING = (*ENTITIES.values(), "Variable")


def text(outline: Outline, names: Spelling, _: Remark) -> Iterator[str]:
    writer, header = _Writer(names), outline.header
    body = [f"{_INDENT}<Import>{in_xml(each[1:-1])}</Import>\n" for each in header.imports]
    body += sorted(
        writer.element("Annotation", each.operands[::2], each.annotations) for each in outline.annotations
    )
    for _subject, axioms in outline.groups():
        elements = sorted({writer.element(kind, operands, notes) for kind, operands, notes, _ in axioms})
        body.append("".join(sorted(elements, key=lambda each: not each.startswith(f"{_INDENT}<Declaration"))))
    iris = zip(("ontologyIRI", "versionIRI"), header.iris, strict=False)
    yield f'<?xml version="1.0" encoding="UTF-8"?>\n<Ontology xmlns="{STANDARD_PREFIXES["owl"]}"'
    yield from (f'\n     {key}="{in_xml(name[1:-1])}"' for key, name in iris)
    yield ">\n"
    yield from (f'{_INDENT}<Prefix name="{name}" IRI="{in_xml(base)}"/>\n' for name, base in names.declared())
    yield from body
    yield "</Ontology>\n"


class _Writer:
    def __init__(self, names: Spelling) -> None:
        self._names = names
        self._leaves: dict[tuple[Term, str | None], str] = {}

    def element(
        self,
        kind: str,
        operands: Sequence[Operand],
        notes: Iterable[tuple[Term, Term]] = (),
        indent: str = _INDENT,
    ) -> str:
        inner, attribute = indent + _INDENT, ""
        if kind == "DatatypeRestriction":
            children = [self._child(operands[0], "Datatype", inner)]
            for facet, value in zip(operands[1::2], operands[2::2], strict=True):
                start = f'{inner}<FacetRestriction facet="{in_xml(str(facet)[1:-1])}">\n'
                children += start, self._child(value, None, inner + _INDENT), f"{inner}</FacetRestriction>\n"
        else:
            kinds = entity_kinds(kind, len(operands))
            children = [self._child(*pair, inner) for pair in zip(operands, kinds, strict=True)]
        if kind.endswith("Cardinality"):
            attribute = f' cardinality="{operands[0]}"'
        elif kind == "BuiltInAtom":
            attribute, children = f' IRI="{in_xml(str(operands[0])[1:-1])}"', children[1:]
        elif kind.endswith("Keys"):
            return "".join(child[len(_INDENT) :].replace(f"\n{_INDENT}", "\n") for child in children)
        if notes:
            children[:0] = sorted(
                {self.element("Annotation", pair, annotations_on(pair), inner) for pair in notes}
            )
        return f"{indent}<{kind}{attribute}>\n{''.join(children)}{indent}</{kind}>\n"

    def _child(self, operand: Operand, entity: str | None, indent: str) -> str:
        if isinstance(operand, Expression):
            if operand.kind not in _NAMING:
                return self.element(operand.kind, operand.operands, (), indent)
            entity, operand = operand.kind, str(operand.operands[0])
        if operand[0] == '"':
            return f"{indent}<Literal{literal_in_xml(operand, 'datatypeIRI')}</Literal>\n"
        if operand[0].isdigit():
            return ""
        if (leaf := self._leaves.get((operand, entity))) is None:
            leaf = self._leaves[operand, entity] = self._leaf(operand, entity)
        return indent + leaf

    def _leaf(self, term: Term, entity: str | None) -> str:
        spelt = term if entity == "Variable" else self._names[term]
        if term[0] == "_":
            return f'<AnonymousIndividual nodeID="{spelt[2:]}"/>\n'
        if spelt == term:
            address = in_xml(term[1:-1])
            return f'<{entity} IRI="{address}"/>\n' if entity else f"<IRI>{address}</IRI>\n"
        return (
            f'<{entity} abbreviatedIRI="{spelt}"/>\n'
            if entity
            else f"<AbbreviatedIRI>{spelt}</AbbreviatedIRI>\n"
        )
