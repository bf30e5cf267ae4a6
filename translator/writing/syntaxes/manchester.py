"""Manchester syntax: a frame for each entity. Rule: and SuperClassOf: are the OWL API's additions."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from ...axioms.expressions import Expression, NotOwlError, Operand, entity_kinds
from ...axioms.kinds import ENTITIES
from ...axioms.view import OwlAxiom
from ...mapping.swrl import VARIABLE_BASE, is_switched_off
from ...model.annotations import annotations_on
from ...model.terms import XSD, Term
from ...model.vocabulary import FACETS
from .outline import GENERAL, Outline, Remark, subject_of
from .reshaping import parts, reshaped
from .spelling import Spelling

_INDENT = "    "
_KINDS = sorted(ENTITIES.values(), key=lambda kind: kind == "Datatype")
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
_CONVERSES = {
    "SubClassOf": "SuperClassOf",
    "SubObjectPropertyOf": "SuperPropertyOf",
    "InverseObjectProperties": "InverseOf",
}
_LISTS_THEMSELVES = ("DisjointUnionOf", "HasKey", "SubPropertyChain")
_LISTING = ("Equivalent", "Disjoint", "Same", "Different")
_NEVER_ANNOTATED = ("Declaration", "DatatypeDefinition", "DLSafeRule")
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
    start = f"{indent}{name}:\n"
    separator = f"\n{start}" if name in _LISTS_THEMSELVES else ",\n"
    return start + separator.join(f"{indent}{_INDENT}{entry}" for entry in entries) + "\n"


class _Writer:
    def __init__(self, names: Spelling) -> None:
        self._names = names
        self._kinds: defaultdict[Operand, set[str]] = defaultdict(set)
        self._frames: dict[tuple[str, Term], defaultdict[str, set[str]]] = {}
        self._lists: set[str] = set()
        self._rules: set[str] = set()

    def open_frames(self, axioms: Iterable[OwlAxiom]) -> None:
        """The syntax tells the kinds of names by their frames, so each entity in use needs one."""
        for kind, name in {entity for axiom in axioms for entity in axiom.entities()}:
            self._kinds[name].add(kind)
            self._frames[kind, name] = defaultdict(set)

    def frames(self) -> Iterator[str]:
        """Datatypes come last. After any other frame, the OWL API takes a list for one of its sections."""
        if self._lists and all(kind != "Datatype" for kind, _ in self._frames):
            self._frames["Datatype", XSD.string] = defaultdict(set)
        for kind, subject in sorted(self._frames, key=lambda frame: (_KINDS.index(frame[0]), frame[1])):
            sections = sorted(self._frames[kind, subject].items())
            body = "".join(_section(name, sorted(entries)) for name, entries in sections)
            yield f"\n{kind.removeprefix('Named')}: {self._names[subject]}\n{body}"
        yield from sorted(self._lists)
        yield from sorted(self._rules)

    def add(self, axiom: OwlAxiom, remark: Remark) -> None:
        kind, operands, notes, sentence = axiom
        if kind == "DLSafeRule" and is_switched_off(notes):
            raise NotOwlError("Manchester syntax cannot say that a rule is switched off")
        if other := reshaped(kind, operands):
            kind, operands = other
        subject = subject_of(OwlAxiom(kind, operands, notes, sentence))
        if kind == "DLSafeRule":
            body, head = (", ".join(map(self._atom, parts(side))) for side in operands)
            self._rules.add(f"\nRule:\n{_INDENT}{body} -> {head}\n")
        elif kind == "AnnotationAssertion":
            if not self._kinds[subject] and subject[0] == "<":
                remark(sentence, "is in an Individual: frame, as Manchester syntax annotates only entities")
            frame = min(self._kinds[subject] or ["NamedIndividual"], key=_KINDS.index)
            self._enter(frame, subject, "Annotations", self.note(operands[::2]), notes)
        elif subject == GENERAL and kind.startswith(_LISTING):
            name, members = kind.replace("Object", "").replace("Data", ""), map(self._plain, operands)
            self._lists.add("\n" + _section(name, [self.annotated(", ".join(members), notes)], ""))
        elif kind != "Declaration":
            self._enter(*self._entry(kind, operands), () if kind in _NEVER_ANNOTATED else notes)
        if other:
            remark(sentence, "was written as an equivalent axiom, since Manchester syntax has no form for it")
        if notes and kind in _NEVER_ANNOTATED:
            remark(sentence, "lost its annotations, which the OWL API cannot read in Manchester syntax")

    def _enter(self, frame: str, subject: Operand, section: str, entry: str, notes: _Notes) -> None:
        if not isinstance(subject, str):
            raise NotOwlError("Manchester syntax says this only of a name")
        self._frames.setdefault((frame, subject), defaultdict(set))[section].add(self.annotated(entry, notes))

    def _entry(self, kind: str, operands: Sequence[Operand]) -> tuple[str, Operand, str, str]:
        """The kind and subject of the frame, the section, and the entry."""
        first, last, frame = operands[0], operands[-1], str(entity_kinds(kind, len(operands))[0])
        if kind == "ClassAssertion":
            return "NamedIndividual", last, "Types", self._plain(first)
        if kind.endswith("Assertion"):
            sign = "not " * kind.startswith("Negative")
            return "NamedIndividual", operands[1], "Facts", sign + self.words((first, last))
        if isinstance(first, Expression) and first.kind == "ObjectPropertyChain":
            return frame, last, "SubPropertyChain", " o ".join(map(self._plain, first.operands))
        if isinstance(first, Expression) and kind in _CONVERSES:
            return frame, last, _CONVERSES[kind], self._plain(first)
        if kind == "DisjointUnion":
            return frame, first, "DisjointUnionOf", ", ".join(map(self._plain, operands[1:]))
        if kind == "HasKey":
            if not (keys := [self._plain(key) for side in operands[1:] for key in parts(side)]):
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
        text = f"{self._names[key]} {value if value[0] == '<' else self._plain(value)}"
        return self.annotated(text, annotations_on(pair))

    def words(self, operands: Iterable[Operand]) -> str:
        return " ".join(map(self._nested, operands))

    def _atom(self, atom: Operand) -> str:
        assert isinstance(atom, Expression)
        predicate, *arguments = atom.operands
        if atom.kind in _ATOMS:
            name, arguments = _ATOMS[atom.kind], [predicate, *arguments]
        elif atom.kind == "BuiltInAtom":
            name = str(predicate)
        elif isinstance(predicate, str) or predicate.kind == "DatatypeRestriction":
            name = self._plain(predicate)
        elif atom.kind == "DataRangeAtom":
            raise NotOwlError("a rule in Manchester syntax has no combination of data ranges")
        else:
            name = f"({self._plain(predicate)})"
        return f"{name}({', '.join(map(self._plain, arguments))})"

    def _nested(self, operand: Operand) -> str:
        is_bare = isinstance(operand, str) or operand.kind.endswith(_SELF_DELIMITING)
        return self._plain(operand) if is_bare else f"({self._plain(operand)})"

    def _plain(self, operand: Operand) -> str:
        if isinstance(operand, str):
            if operand[0] == "_":
                self._frames.setdefault(("NamedIndividual", operand), defaultdict(set))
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
                return f"?{str(operands[0])[len(VARIABLE_BASE) + 1 : -1]}"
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
