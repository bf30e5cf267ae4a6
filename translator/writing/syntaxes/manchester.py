"""Manchester syntax: a frame for each entity. Rules and frames for expressions are the OWL API's own."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from ...axioms.expressions import Expression, NotOwlError, Operand, entity_kinds
from ...axioms.kinds import ENTITIES
from ...axioms.view import OwlAxiom
from ...model.terms import Term
from ...model.vocabulary import FACETS
from .outline import GENERAL, RULES, Outline, Remark, subject_of
from .spelling import Spelling

_INDENT = "    "
_KINDS = list(ENTITIES.values())
_SECTIONS = {
    "AnnotationAssertion": "Annotations",
    "EquivalentClasses": "EquivalentTo",
    "DatatypeDefinition": "EquivalentTo",
    **{f"Equivalent{sort}Properties": "EquivalentTo" for sort in ("Object", "Data")},
    "SubClassOf": "SubClassOf",
    **{f"Sub{sort}PropertyOf": "SubPropertyOf" for sort in ("Object", "Data", "Annotation")},
    "DisjointClasses": "DisjointWith",
    **{f"Disjoint{sort}Properties": "DisjointWith" for sort in ("Object", "Data")},
    "InverseObjectProperties": "InverseOf",
    **{
        f"{sort}Property{end}": end
        for end in ("Domain", "Range")
        for sort in ("Object", "Data", "Annotation")
    },
    "ClassAssertion": "Types",
    "SameIndividual": "SameAs",
    "DifferentIndividuals": "DifferentFrom",
}
_WORDS = {
    "SomeValuesFrom": "some",
    "AllValuesFrom": "only",
    "HasValue": "value",
    "HasSelf": "Self",
    "MinCardinality": "min",
    "MaxCardinality": "max",
    "ExactCardinality": "exactly",
}
_ATOMS = {"SameIndividualAtom": "SameAs", "DifferentIndividualsAtom": "DifferentFrom"}
_SELF_DELIMITING = ("OneOf", "DatatypeRestriction", "InverseOf", "Variable")

_Notes = Iterable[tuple[Term, Term]]


def text(outline: Outline, names: Spelling, remark: Remark) -> Iterator[str]:
    writer, header = _Writer(names), outline.header
    axioms = [axiom for _, group in outline.groups() for axiom in group]
    writer.open_frames([*outline.annotations, *axioms])
    for axiom in axioms:
        try:
            writer.add(axiom, remark)
        except NotOwlError as error:
            remark(axiom.sentence, f"was left out: {error}")
    notes = sorted(
        writer.annotated(writer.note(each.operands[::2]), each.annotations) for each in outline.annotations
    )
    body = list(writer.frames())
    yield from (f"Prefix: {name}: <{base}>\n" for name, base in names.declared())
    yield " ".join(["\nOntology:", *header.iris]) + "\n"
    yield from (f"Import: {each}\n" for each in header.imports)
    yield _section("Annotations", notes, "") if notes else ""
    yield from body


def _section(name: str, entries: Iterable[str], indent: str = _INDENT) -> str:
    return f"{indent}{name}:\n" + ",\n".join(f"{indent}{_INDENT}{entry}" for entry in entries) + "\n"


class _Writer:
    def __init__(self, names: Spelling) -> None:
        self._names = names
        self._kinds: defaultdict[Operand, set[str]] = defaultdict(set)
        self._frames: dict[tuple[str, Operand], defaultdict[str, set[str]]] = {}
        self._declarations: dict[tuple[str, Operand], _Notes] = {}
        self._lists: set[str] = set()
        self._rules: set[str] = set()

    def open_frames(self, axioms: Iterable[OwlAxiom]) -> None:
        """The syntax tells the kinds of names by their frames, so each entity in use needs one."""
        for kind, name in {entity for axiom in axioms for entity in axiom.entities()}:
            self._kinds[name].add(kind)
            self._frames[kind, name] = defaultdict(set)

    def frames(self) -> Iterator[str]:
        def order(frame: tuple[str, Operand]) -> tuple[int, bool, str]:
            return _KINDS.index(frame[0]), isinstance(frame[1], Expression), str(frame[1])

        for kind, subject in sorted(self._frames, key=order):
            sections = sorted(self._frames[kind, subject].items())
            keyword, title = kind.removeprefix("Named"), self._plain(subject)
            if notes := self._declarations.get((kind, subject)):  # the OWL API learns no name from this frame
                yield f"\n{keyword}: {self.annotated(title, notes)}\n"
            body = "".join(_section(name, sorted(entries)) for name, entries in sections)
            yield f"\n{keyword}: {title}\n{body}"
        yield from sorted(self._lists)
        yield from sorted(self._rules)

    def add(self, axiom: OwlAxiom, remark: Remark) -> None:
        kind, operands, notes, _ = axiom
        subject = subject_of(axiom)
        if kind == "Declaration":
            self._declarations[operands[0].kind, subject] = notes  # type: ignore[union-attr]
        elif subject == RULES:
            body, head = (", ".join(map(self._atom, side.operands)) for side in operands)  # type: ignore[union-attr, arg-type]
            self._rules.add("\n" + _section("Rule", [self.annotated(f"{body} -> {head}".strip(), notes)], ""))
        elif subject == GENERAL and kind.startswith(("Equivalent", "Disjoint", "Same", "Different")):
            name, members = (
                kind.replace("Object", "").replace("Data", ""),
                ", ".join(map(self._plain, operands)),
            )
            self._lists.add("\n" + _section(name, [self.annotated(members, notes)], ""))
        elif kind == "AnnotationAssertion":
            if not self._kinds[subject] and subject[0] == "<":
                remark(
                    axiom.sentence, "is in an Individual: frame, as Manchester syntax annotates only entities"
                )
            frame = min(self._kinds[subject] or ["NamedIndividual"], key=_KINDS.index)
            self._enter(frame, subject, "Annotations", self.note(operands[::2]), notes)
        else:
            self._enter(*self._entry(kind, operands), notes)

    def _enter(self, frame: str, subject: Operand, section: str, entry: str, notes: _Notes) -> None:
        if (frame, subject) not in self._frames:
            self._plain(subject)
            self._frames[frame, subject] = defaultdict(set)
            self._kinds[subject].add(frame)
        self._frames[frame, subject][section].add(self.annotated(entry, notes))

    def _entry(self, kind: str, operands: Sequence[Operand]) -> tuple[str, Operand, str, str]:
        """The kind and subject of the frame, the section, and the entry."""
        first, last, frame = operands[0], operands[-1], str(entity_kinds(kind, len(operands))[0])
        if kind == "ClassAssertion":
            return "NamedIndividual", last, "Types", self._plain(first)
        if kind.endswith("Assertion"):
            subject = operands[1]
            if isinstance(first, Expression):
                first, subject, last = first.operands[0], last, subject
            return (
                "NamedIndividual",
                subject,
                "Facts",
                "not " * kind.startswith("Negative") + self.words((first, last)),
            )
        if isinstance(first, Expression) and first.kind == "ObjectPropertyChain":
            return frame, last, "SubPropertyChain", " o ".join(map(self._plain, first.operands))
        if kind == "DisjointUnion":
            return frame, first, "DisjointUnionOf", ", ".join(map(self._plain, operands[1:]))
        if kind == "HasKey":
            keys = [self._plain(key) for side in operands[1:] for key in side.operands]  # type: ignore[union-attr]
            if not keys:
                raise NotOwlError("Manchester syntax has no key without properties")
            return frame, first, "HasKey", ", ".join(keys)
        if kind in ("AnnotationPropertyDomain", "AnnotationPropertyRange"):
            return frame, first, _SECTIONS[kind], str(last)
        if kind in _SECTIONS:
            return frame, first, _SECTIONS[kind], self._plain(last)
        return frame, first, "Characteristics", kind.removesuffix(frame)

    def annotated(self, entry: str, notes: _Notes) -> str:
        if not notes:
            return entry
        return f"Annotations: {', '.join(sorted(set(map(self.note, notes))))}\n{_INDENT * 2}{entry}"

    def note(self, pair: Sequence[Operand]) -> str:
        """The OWL API takes an IRI that is no entity only in full."""
        key, value = map(str, pair)
        return f"{self._names[key]} {value if value[0] == '<' else self._names.in_owl(value)}"

    def words(self, operands: Iterable[Operand]) -> str:
        return " ".join(map(self._nested, operands))

    def _atom(self, atom: Expression) -> str:
        if atom.kind in _ATOMS:
            name, arguments = _ATOMS[atom.kind], atom.operands
        else:
            predicate, arguments = atom.operands[0], atom.operands[1:]
            name = self._names[predicate] if isinstance(predicate, str) else f"({self._plain(predicate)})"
        return f"{name}({', '.join(map(self._plain, arguments))})"

    def _nested(self, operand: Operand) -> str:
        is_bare = isinstance(operand, str) or operand.kind.endswith(_SELF_DELIMITING)
        return self._plain(operand) if is_bare else f"({self._plain(operand)})"

    def _plain(self, operand: Operand) -> str:
        if isinstance(operand, str):
            return self._names.in_owl(operand)
        operands, operator = operand.operands, operand.kind.removeprefix("Object").removeprefix("Data")
        match operator:
            case "IntersectionOf" | "UnionOf":
                return (" or " if operator == "UnionOf" else " and ").join(map(self._nested, operands))
            case "ComplementOf":
                return f"not {self._nested(operands[0])}"
            case "InverseOf":
                return f"inverse ({self._plain(operands[0])})"
            case "OneOf":
                return f"{{{', '.join(map(self._plain, operands))}}}"
            case "Variable":
                return f"?{operands[0]}"
            case "typeRestriction":
                pairs = zip(operands[1::2], operands[2::2], strict=True)
                facets = (f"{FACETS[str(facet)]} {self._plain(value)}" for facet, value in pairs)
                return f"{self._plain(operands[0])}[{', '.join(facets)}]"
        if operator.endswith("Cardinality"):
            count, on, *filler = operands
            return " ".join([self._nested(on), _WORDS[operator], str(count), *map(self._nested, filler)])
        if len(operands) > 2:
            raise NotOwlError("Manchester syntax has no restriction on several properties")
        return " ".join([self._nested(operands[0]), _WORDS[operator], *map(self._nested, operands[1:])])
