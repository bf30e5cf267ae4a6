"""The frames of Manchester syntax, with the OWL API's additions: rules, and frames for class expressions."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from difflib import get_close_matches
from typing import TypeVar

from ..errors import InputError
from ..model.terms import Term, is_iri, is_literal
from .manchester_expressions import KEYWORDS, Expressions
from .numbered import Output
from .structure import CHARACTERISTICS, ENTITIES, Argument, Construct
from .tokens import Tokens

_Member = TypeVar("_Member")
_FRAMES = {f"{entity.removeprefix('Named')}:": entity for entity in ENTITIES}
_PROPERTY_SECTIONS = {
    "SubPropertyOf:": ("Sub{}PropertyOf", "property"),
    "SuperPropertyOf:": ("Sub{}PropertyOf", "property"),
    "EquivalentTo:": ("Equivalent{}Properties", "property"),
    "DisjointWith:": ("Disjoint{}Properties", "property"),
    "Domain:": ("{}PropertyDomain", "description"),
    "Range:": ("{}PropertyRange", "description"),
    "Characteristics:": ("{}Property", "characteristic"),
}
_SECTIONS = {
    "Class": {
        "SubClassOf:": ("SubClassOf", "description"),
        "SuperClassOf:": ("SubClassOf", "description"),
        "EquivalentTo:": ("EquivalentClasses", "description"),
        "DisjointWith:": ("DisjointClasses", "description"),
        "DisjointUnionOf:": ("DisjointUnion", "descriptions"),
        "HasKey:": ("HasKey", "keys"),
    },
    "Datatype": {"EquivalentTo:": ("DatatypeDefinition", "data range")},
    "ObjectProperty": _PROPERTY_SECTIONS
    | {
        "InverseOf:": ("InverseObjectProperties", "property"),
        "SubPropertyChain:": ("SubObjectPropertyOf", "chain"),
    },
    "DataProperty": _PROPERTY_SECTIONS | {"Range:": ("DataPropertyRange", "data range")},
    "AnnotationProperty": {key: _PROPERTY_SECTIONS[key] for key in ("SubPropertyOf:", "Domain:", "Range:")},
    "NamedIndividual": {
        "Types:": ("ClassAssertion", "description"),
        "Facts:": ("PropertyAssertion", "fact"),
        "SameAs:": ("SameIndividual", "name"),
        "DifferentFrom:": ("DifferentIndividuals", "name"),
    },
}
"""For each kind of frame and section, the axiom that an entry makes and what the entry is."""
_SUBJECT_LAST = ("SuperClassOf:", "SuperPropertyOf:", "SubPropertyChain:", "Types:")
_LISTS = ("EquivalentClasses:", "DisjointClasses:", "SameIndividual:", "DifferentIndividuals:")
_PROPERTY_LISTS = ("EquivalentProperties:", "DisjointProperties:")


class ManchesterReader:
    def __init__(self, text: str, output: Output) -> None:
        self._tokens = Tokens(text, output)
        self._expressions = Expressions(self._tokens, _framed_names(Tokens(text, output)))

    def constructs(self) -> Iterator[Construct]:
        """The header, then each import, annotation and axiom."""
        tokens = self._tokens
        while tokens.next:
            start = tokens.construct(tokens.next.removesuffix(":"))
            if tokens.accept("Prefix:"):
                tokens.declare_prefix()
            elif tokens.accept("Ontology:"):
                yield start._replace(arguments=list(_ontology_names(tokens)))
            elif tokens.accept("Import:"):
                yield start._replace(arguments=[self._expressions.name()])
            elif tokens.next == "Annotations:":
                yield from self._annotations()
            elif tokens.next in _FRAMES:
                yield from self._frame(_FRAMES[tokens.take()])
            elif tokens.accept("Rule:"):
                yield from self._rules()
            elif tokens.accept(*_LISTS):
                notes = self._annotations()
                yield start._replace(arguments=[*notes, *self._separated(self._expressions.description)])
            elif tokens.accept(*_PROPERTY_LISTS):
                notes, members = self._annotations(), self._separated(self._expressions.property)
                kind = "Data" if any(map(self._expressions.is_data_property, members)) else "Object"
                yield start._replace(
                    name=start.name.replace("Prop", f"{kind}Prop"), arguments=[*notes, *members]
                )
            else:
                close = get_close_matches(tokens.next, sorted(KEYWORDS - {tokens.next}), 1, 0.8)
                is_known = tokens.next in KEYWORDS
                hint = f"Did you mean {close[0]}" if close and not is_known else None
                raise tokens.unexpected("a new frame, or a section that this frame can have", hint)

    def _frame(self, entity: str) -> Iterator[Construct]:
        tokens, expressions = self._tokens, self._expressions
        declaration = tokens.construct("Declaration", *self._annotations())
        if entity in ("Class", "Datatype"):
            subject = expressions.description()
        else:
            subject = expressions.property() if entity == "ObjectProperty" else expressions.name()
        if isinstance(subject, str) and is_iri(subject):
            declaration.arguments.append(declaration._replace(name=entity, arguments=[subject]))
            yield declaration
        sections = _SECTIONS[entity]
        while tokens.next in sections or tokens.next == "Annotations:":
            if tokens.next == "Annotations:":
                for note in self._annotations():
                    *inner, predicate, value = note.arguments
                    yield note._replace(
                        name="AnnotationAssertion", arguments=[*inner, predicate, subject, value]
                    )
                continue
            section = tokens.take()
            name, entry = sections[section]
            while True:
                axiom = tokens.construct(name.format(entity.removesuffix("Property")), *self._annotations())
                yield self._completed(axiom, subject, entry, section in _SUBJECT_LAST)
                if not tokens.accept(","):
                    break

    def _completed(self, axiom: Construct, subject: Argument, entry: str, subject_last: bool) -> Construct:
        """The axiom, which so far holds only its annotations, with one entry of a section."""
        tokens, expressions = self._tokens, self._expressions
        name = axiom.name
        parts: list[Argument]
        if entry == "characteristic":
            allowed = CHARACTERISTICS if name == "ObjectProperty" else CHARACTERISTICS[:1]
            if tokens.next not in allowed:
                raise tokens.unexpected(" or ".join(allowed))
            name, parts = tokens.take() + name, [subject]
        elif entry == "fact":
            sign = "Negative" if tokens.accept("not") else ""
            predicate, value = expressions.property(), expressions.value()
            kind = "Data" if is_literal(value) or expressions.is_data_property(predicate) else "Object"
            name, parts = sign + kind + name, [predicate, subject, value]
        else:
            values = self._entry(entry)
            parts = [*values, subject] if subject_last else [subject, *values]
        return axiom._replace(name=name, arguments=[*axiom.arguments, *parts])

    def _entry(self, entry: str) -> list[Argument]:
        tokens, expressions = self._tokens, self._expressions
        match entry:
            case "descriptions":
                return self._separated(expressions.description)
            case "chain":
                return [tokens.construct("ObjectPropertyChain", *self._separated(expressions.property, "o"))]
            case "keys":
                objects, data = tokens.construct(""), tokens.construct("")
                while True:
                    key = expressions.property()
                    (data if expressions.is_data_property(key) else objects).arguments.append(key)
                    if not (tokens.accept(",") or expressions.at_name() or tokens.next == "inverse"):
                        return [objects, data]
            case "description":
                return [expressions.description()]
            case "data range":
                return [expressions.data_range()]
        return [expressions.property() if entry == "property" else expressions.name()]

    def _annotations(self, depth: int = 0) -> list[Construct]:
        """The annotations that stand next, if any."""
        tokens = self._tokens
        tokens.check_depth(depth)
        notes = []
        while tokens.accept("Annotations:"):
            while True:
                note = tokens.construct("Annotation", *self._annotations(depth + 1))
                note.arguments.extend((self._expressions.name(), self._expressions.value()))
                notes.append(note)
                if not tokens.accept(","):
                    break
        return notes

    def _rules(self) -> Iterator[Construct]:
        """Older OWL APIs list several rules in one frame. Only a line break tells where the next starts."""
        tokens = self._tokens
        line = tokens.construct("").line
        notes, body = self._annotations(), self._atoms()
        while True:
            tokens.expect("->")
            head, following = self._atoms(), []
            if tokens.next == "->":
                last_line = tokens.construct("").line
                following = [atom for atom in head if atom.line == last_line]
                head = head[: len(head) - len(following)]
                if not head or not following:
                    raise tokens.unexpected("a new frame", "Give each rule its own 'Rule:'.")
            parts = Construct("Body", [*body], line), Construct("Head", [*head], line)
            yield Construct("DLSafeRule", [*notes, *parts], line)
            if not following:
                return
            notes, body, line = [], following, following[0].line

    def _atoms(self) -> list[Construct]:
        if self._tokens.next in ("", "->") or self._tokens.next in KEYWORDS:
            return []
        return self._separated(self._expressions.atom, ",", "^")

    def _separated(self, read: Callable[[], _Member], *separators: str) -> list[_Member]:
        members = [read()]
        while self._tokens.accept(*separators or ","):
            members.append(read())
        return members


def _ontology_names(tokens: Tokens) -> list[Term]:
    names: list[Term] = []
    while len(names) < 2 and (tokens.at_iri() or (tokens.at_word() and not tokens.next.endswith(":"))):
        names.append(tokens.name())
        tokens.default_to(names[0])
    return names


def _framed_names(tokens: Tokens) -> dict[str, set[Term]]:
    """The names that have a frame of each kind. Errors are left for the real reading to report in order."""
    kinds: dict[str, set[Term]] = {entity: set() for entity in ENTITIES}
    with suppress(InputError):
        while token := tokens.take():
            if token == "Prefix:":
                tokens.declare_prefix()
            elif token == "Ontology:":
                _ontology_names(tokens)
            elif token in _FRAMES:
                _skip_annotations(tokens)
                if tokens.at_iri() or (tokens.at_word() and tokens.next not in ("not", "inverse")):
                    name = tokens.name()
                    if not tokens.next or tokens.next in KEYWORDS:
                        kinds[_FRAMES[token]].add(name)
    return kinds


def _skip_annotations(tokens: Tokens) -> None:
    due = 0
    while tokens.next and (due or tokens.next == "Annotations:"):
        if tokens.accept("Annotations:"):
            due += 1
            continue
        tokens.take()
        if tokens.at_string():
            tokens.quoted_literal()
        else:
            tokens.take()
        due -= not tokens.accept(",")
