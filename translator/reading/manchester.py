"""The frames of Manchester syntax, with the OWL API's additions: rules, and frames for class expressions."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from difflib import get_close_matches
from typing import TypeVar

from ..model.terms import is_iri, is_literal
from .manchester_expressions import Expressions
from .manchester_frames import FRAMES, KEYWORDS, Frames, ontology_names
from .manchester_rules import Rules
from .numbered import Output
from .structure import CHARACTERISTICS, Argument, Construct
from .tokens import Tokens

_Member = TypeVar("_Member")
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
        "Individuals:": ("ClassAssertion", "name"),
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
        frames = Frames(Tokens(text, output))
        self._expressions = Expressions(self._tokens, frames)
        self._rules = Rules(self._tokens, frames, self._expressions)

    def constructs(self) -> Iterator[Construct]:
        """The header, then each import, annotation and axiom."""
        tokens = self._tokens
        while tokens.next:
            start = tokens.construct(tokens.next.removesuffix(":"))
            if tokens.accept("Prefix:"):
                tokens.declare_prefix()
            elif tokens.accept("Ontology:"):
                yield start._replace(arguments=list(ontology_names(tokens)))
            elif tokens.accept("Import:"):
                yield start._replace(arguments=[self._expressions.name()])
            elif tokens.next == "Annotations:":
                yield from self._annotations()
            elif tokens.next in FRAMES:
                yield from self._frame(FRAMES[tokens.take()])
            elif tokens.accept("Rule:"):
                yield from self._rules.read(self._annotations)
            elif tokens.accept(*_LISTS):
                member = (
                    self._expressions.name if "Individual" in start.name else self._expressions.description
                )
                notes = self._annotations()
                yield start._replace(arguments=[*notes, *self._separated(member)])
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
            subject = expressions.description() if entity == "Class" else expressions.data_range()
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
            sign = "Negative" if self._at_prefix("not") and tokens.take() else ""
            predicate = expressions.inverse() if self._at_prefix("inverse") else expressions.name()
            value = expressions.value_of(predicate)
            kind = "Data" if is_literal(value) or expressions.is_data_property(predicate) else "Object"
            name, parts = sign + kind + name, [predicate, subject, value]
        else:
            values = self._entry(entry)
            parts = [*values, subject] if subject_last else [subject, *values]
        return axiom._replace(name=name, arguments=[*axiom.arguments, *parts])

    def _at_prefix(self, word: str) -> bool:
        """Whether a fact starts with the word, and has a property and a value besides."""
        tokens = self._tokens
        if tokens.next != word or tokens.peek().startswith('"'):
            return False
        return tokens.peek(2) not in ("", ",") and tokens.peek(2) not in KEYWORDS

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
                    if not (tokens.accept(",") or expressions.at_operand()):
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
                note.arguments.extend(
                    (self._expressions.name(), self._expressions.value(is_individual=False))
                )
                notes.append(note)
                if not tokens.accept(","):
                    break
        return notes

    def _separated(self, read: Callable[[], _Member], *separators: str) -> list[_Member]:
        members = [read()]
        while self._tokens.accept(*separators or ","):
            members.append(read())
        return members
