"""Class expressions, data ranges and rule atoms in Manchester syntax.

The syntax writes object and data constructs alike. They are told apart by the document's frames and,
for a name that has none, by what stands beside it.
"""

from __future__ import annotations

import re

from ..languages import w3c
from ..model.terms import OWL, RDF, RDFS, SWRLB, XSD, Term, is_literal, literal
from .structure import CATEGORIES, Argument, Construct
from .tokens import Tokens

_KEYWORDS = """Prefix Ontology Import Class Datatype ObjectProperty DataProperty AnnotationProperty Individual
    Rule Annotations SubClassOf SuperClassOf EquivalentTo DisjointWith DisjointUnionOf HasKey Domain Range
    Characteristics SubPropertyOf SuperPropertyOf InverseOf SubPropertyChain Types Facts SameAs DifferentFrom
    EquivalentClasses DisjointClasses EquivalentProperties DisjointProperties SameIndividual
    DifferentIndividuals"""
KEYWORDS = frozenset(f"{word}:" for word in _KEYWORDS.split())
_QUANTIFIERS = {"some": "SomeValuesFrom", "only": "AllValuesFrom"}
_BOUNDS = {"min": "MinCardinality", "max": "MaxCardinality", "exactly": "ExactCardinality"}
_RESTRICTING = (*_QUANTIFIERS, *_BOUNDS, "value", "Self")
_OPERATORS = frozenset((*_RESTRICTING, "and", "or", "not", "that", "inverse"))
_BARE_DATATYPES = ("integer", "decimal", "float", "string")
_OTHER_DATATYPES = (RDFS.Literal, RDF.PlainLiteral, RDF.XMLLiteral, RDF.langString, OWL.real, OWL.rational)
_FACETS = {
    "<=": XSD.maxInclusive,
    "<": XSD.maxExclusive,
    ">=": XSD.minInclusive,
    ">": XSD.minExclusive,
    "langRange": RDF.langRange,
} | {
    name: XSD[name]
    for name in ("length", "minLength", "maxLength", "pattern", "totalDigits", "fractionDigits")
}
_NUMBER = re.compile(r"[+-]?(?:[0-9]+(\.[0-9]*)?|(\.[0-9]+))([eE][+-]?[0-9]+)?([fF])?")
_VARIABLES = "urn:swrl:var#"
_IDENTITY_ATOMS = {"sameas": "SameIndividualAtom", "differentfrom": "DifferentIndividualsAtom"}


class Expressions:
    """`kinds` holds, for each entity keyword such as "DataProperty", the names that have such a frame."""

    def __init__(self, tokens: Tokens, kinds: dict[str, set[Term]]) -> None:
        self._tokens = tokens
        self._kinds = kinds
        self._depth = 0

    def at_name(self) -> bool:
        tokens = self._tokens
        return tokens.at_iri() or (
            tokens.at_word() and tokens.next not in KEYWORDS and tokens.next not in _OPERATORS
        )

    def name(self) -> Term:
        if not self.at_name():
            raise self._tokens.unexpected("a name")
        return self._tokens.name()

    def value(self) -> Term:
        """A literal or a name."""
        tokens = self._tokens
        if tokens.at_string():
            return tokens.quoted_literal()
        if tokens.next in ("true", "false"):
            return literal(tokens.take(), XSD.boolean)
        if number := _NUMBER.fullmatch(tokens.next):
            fraction = XSD.decimal if number[1] or number[2] else XSD.integer
            datatype = XSD.float if number[4] else XSD.double if number[3] else fraction
            return literal(tokens.take().rstrip("fF"), datatype)
        return self.name()

    def property(self) -> Argument:
        tokens = self._tokens
        if tokens.next != "inverse":
            return self.name()
        inverse = tokens.construct("ObjectInverseOf")
        tokens.take()
        is_bracketed = tokens.accept("(")
        inverse.arguments.append(self.name())
        if is_bracketed:
            tokens.expect(")")
        return inverse

    def is_data_property(self, name: Argument) -> bool:
        if name in (OWL.topDataProperty, OWL.bottomDataProperty):
            return True
        return self._is(name, "DataProperty") and not self._is(name, "ObjectProperty")

    def is_data_range(self, expression: Argument) -> bool:
        if isinstance(expression, Construct):
            return CATEGORIES[expression.name] == "data-range"
        is_defined = self._is(expression, "Datatype") and not self._is(expression, "Class")
        return is_defined or expression in XSD or expression in _OTHER_DATATYPES

    def data_range(self) -> Argument:
        return _as_data(self.description())

    def description(self) -> Argument:
        """A class expression or a data range."""
        choices = []
        while True:
            parts = [self._primary()]
            while self._tokens.accept("and", "that"):
                parts.append(self._primary())
            choices.append(self._combined("IntersectionOf", parts) if len(parts) > 1 else parts[0])
            if not self._tokens.accept("or"):
                return self._combined("UnionOf", choices) if len(choices) > 1 else choices[0]

    def _combined(self, operator: str, parts: list[Argument]) -> Construct:
        combined = self._tokens.construct(f"Object{operator}", *parts)
        return _data_construct(combined) if any(map(self.is_data_range, parts)) else combined

    def _primary(self) -> Argument:
        tokens = self._tokens
        self._depth += 1
        tokens.check_depth(self._depth)
        if tokens.accept("not"):
            primary: Argument = self._combined("ComplementOf", [self._primary()])
        elif tokens.accept("("):
            primary = self.description()
            tokens.expect(")")
        elif tokens.accept("{"):
            primary = self._enumeration()
        elif tokens.next == "inverse" or self.at_name():
            primary = self._named()
        else:
            raise tokens.unexpected("a class expression or a data range")
        self._depth -= 1
        if tokens.next in _RESTRICTING:
            return self._restriction(primary)
        return primary

    def _named(self) -> Argument:
        tokens = self._tokens
        if tokens.next in _BARE_DATATYPES:
            name: Argument = XSD[tokens.take()]
        elif tokens.next in ("Thing", "Nothing") and not self._has_frame(tokens.next):
            name = OWL[tokens.take()]
        else:
            name = self.property()
        if not tokens.accept("["):
            return name
        restricted = tokens.construct("DatatypeRestriction", name)
        while len(restricted.arguments) == 1 or tokens.accept(","):
            facet = _FACETS[tokens.take()] if tokens.next in _FACETS else self.name()
            restricted.arguments.extend((facet, self.value()))
        tokens.expect("]")
        return restricted

    def _enumeration(self) -> Construct:
        members = [] if self._tokens.next == "}" else [self.value()]
        while self._tokens.accept(","):
            members.append(self.value())
        self._tokens.expect("}")
        return self._tokens.construct(
            "DataOneOf" if any(map(is_literal, members)) else "ObjectOneOf", *members
        )

    def _restriction(self, on: Argument) -> Construct:
        tokens = self._tokens
        start = tokens.construct("", on)
        word = tokens.take()
        if word == "Self" or (word == "some" and tokens.accept("Self")):
            return start._replace(name="ObjectHasSelf")
        if word == "value":
            value = self.value()
            is_data = is_literal(value) or self.is_data_property(on)
            return start._replace(name="DataHasValue" if is_data else "ObjectHasValue", arguments=[on, value])
        if word in _BOUNDS:
            if not (tokens.next.isascii() and tokens.next.isdigit()):
                raise tokens.unexpected("a whole number")
            start.arguments.insert(0, tokens.take())
        is_data = self.is_data_property(on)
        if word in _QUANTIFIERS or self.at_name() or tokens.next in ("(", "{", "not", "inverse"):
            self._depth += 1
            filler = self._primary()
            self._depth -= 1
            is_data = is_data or self.is_data_range(filler)
            start.arguments.append(_as_data(filler) if is_data else filler)
        return start._replace(name=("Data" if is_data else "Object") + (_QUANTIFIERS | _BOUNDS)[word])

    def atom(self) -> Construct:
        tokens = self._tokens
        word, atom = tokens.next, tokens.construct("")
        is_free_word = word.isalpha() and not self._has_frame(word)
        if is_free_word and word.lower() in _IDENTITY_ATOMS:
            tokens.take()
            return atom._replace(name=_IDENTITY_ATOMS[word.lower()], arguments=self._atom_arguments())
        predicate = self._primary()
        arguments = self._atom_arguments()
        if is_free_word and w3c.exists(SWRLB[word]):
            predicate = SWRLB[word]
        if (isinstance(predicate, str) and w3c.is_builtin(predicate)) or len(arguments) not in (1, 2):
            name = "BuiltInAtom"
        elif len(arguments) == 1:
            name = "DataRangeAtom" if self.is_data_range(predicate) else "ClassAtom"
        elif self.is_data_property(predicate) or (isinstance(arguments[1], str) and is_literal(arguments[1])):
            name = "DataPropertyAtom"
        else:
            name = "ObjectPropertyAtom"
        return atom._replace(name=name, arguments=[predicate, *arguments])

    def _atom_arguments(self) -> list[Argument]:
        tokens = self._tokens
        tokens.expect("(")
        arguments: list[Argument] = []
        while not arguments or tokens.accept(","):
            if not tokens.accept("?"):
                arguments.append(self.value())
            elif tokens.at_word() and ":" not in tokens.next:
                arguments.append(
                    tokens.construct("Variable", tokens.output.iri(_VARIABLES + tokens.take(), ""))
                )
            else:
                arguments.append(tokens.construct("Variable", tokens.name()))
        tokens.expect(")")
        return arguments

    def _is(self, name: Argument, kind: str) -> bool:
        return isinstance(name, str) and name in self._kinds[kind]

    def _has_frame(self, word: str) -> bool:
        return any(self._is(f"<{self._tokens.prefixes.get('')}{word}>", kind) for kind in self._kinds)


def _as_data(expression: Argument) -> Argument:
    """The data range that was read as a class expression, for want of signs within it."""
    if isinstance(expression, Construct) and expression.name.startswith("Object"):
        is_boolean = expression.name.endswith(("IntersectionOf", "UnionOf", "ComplementOf"))
        return _data_construct(expression) if is_boolean else expression
    return expression


def _data_construct(expression: Construct) -> Construct:
    name = "Data" + expression.name.removeprefix("Object")
    return expression._replace(name=name, arguments=list(map(_as_data, expression.arguments)))
