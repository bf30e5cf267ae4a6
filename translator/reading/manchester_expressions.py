"""Class expressions and data ranges in Manchester syntax.

The syntax writes object and data constructs alike, and the OWL API writes a name such as `value` or `true`
just like the keyword. They are told apart by the document's frames and by what stands beside them.
"""

from __future__ import annotations

import re
from collections.abc import Callable

from ..model.terms import OWL, RDF, RDFS, XSD, Term, is_literal, literal
from .manchester_frames import BARE_DATATYPES, KEYWORDS, Frames
from .structure import CATEGORIES, Argument, Construct
from .tokens import Tokens, is_name

_QUANTIFIERS = {"some": "SomeValuesFrom", "only": "AllValuesFrom"}
_BOUNDS = {"min": "MinCardinality", "max": "MaxCardinality", "exactly": "ExactCardinality"}
_RESTRICTING = (*_QUANTIFIERS, *_BOUNDS, "value", "Self")
_CONNECTIVES = ("and", "or", "that")
_INFIXES = frozenset((*_RESTRICTING, *_CONNECTIVES))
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
_NAMED_LITERALS = {
    **{word: literal(word, XSD.boolean) for word in ("true", "false")},
    **{
        f"{sign}{word}f": literal(f"{sign}INF", XSD.float)
        for sign in ("", "+", "-")
        for word in ("INF", "Infinity")
    },
    "NaNf": literal("NaN", XSD.float),
}
_SETS = frozenset({"Class", "Datatype"})
_PROPERTIES = frozenset({"ObjectProperty", "DataProperty", "AnnotationProperty"})


class Expressions:
    def __init__(self, tokens: Tokens, frames: Frames) -> None:
        self._tokens = tokens
        self._frames = frames
        self._depth = 0
        self._expects_data = False

    def at_operand(self) -> bool:
        """Whether a class expression or a data range starts here, where an operator could stand too."""
        tokens = self._tokens
        if tokens.next in _CONNECTIVES:
            return bool(self._frames.of_word(tokens.next) & _SETS) and not self._opens(tokens.peek())
        return self._opens(tokens.next)

    def _opens(self, token: str) -> bool:
        if token in _INFIXES:
            return token not in _CONNECTIVES and bool(self._frames.of_word(token))
        return token in ("(", "{") or (is_name(token) and token not in KEYWORDS)

    def name(self) -> Term:
        """A name, where nothing else can stand."""
        if self._tokens.next in KEYWORDS:
            raise self._tokens.unexpected("a name")
        return self._tokens.name()

    def value(self, is_individual: bool) -> Term:
        """A literal or a name. Where an individual is expected, one with a frame may look like a literal."""
        tokens = self._tokens
        if tokens.at_string():
            return tokens.quoted_literal(self._datatype)
        number = _NUMBER.fullmatch(tokens.next)
        if not (number or tokens.next in _NAMED_LITERALS):
            return self.name()
        if is_individual and "NamedIndividual" in self._frames.of_word(tokens.next):
            return self.name()
        if not number:
            return _NAMED_LITERALS[tokens.take()]
        fraction = XSD.decimal if number[1] or number[2] else XSD.integer
        datatype = XSD.float if number[4] else XSD.double if number[3] else fraction
        return literal(tokens.take().rstrip("fF"), datatype)

    def value_of(self, predicate: Argument) -> Term:
        return self.value(is_individual=not self.is_data_property(predicate))

    def _datatype(self) -> Term:
        word = self._tokens.next
        is_bare = word in BARE_DATATYPES and "Datatype" not in self._frames.of_word(word)
        return XSD[self._tokens.take()] if is_bare else self.name()

    def property(self) -> Argument:
        return self.inverse() if self._at_operator("inverse") else self.name()

    def inverse(self) -> Construct:
        tokens = self._tokens
        inverse = tokens.construct("ObjectInverseOf")
        tokens.take()
        is_bracketed = tokens.accept("(")
        inverse.arguments.append(self.name())
        if is_bracketed:
            tokens.expect(")")
        return inverse

    def predicate(self) -> Argument:
        """What stands before the arguments of a rule's atom."""
        tokens = self._tokens
        if self._frames.of_word(tokens.next) - {"NamedIndividual"} and tokens.peek() == "(":
            is_operator = tokens.next in ("not", "inverse") and (tokens.peek(3), tokens.peek(4)) == (")", "(")
            if not is_operator:
                return self.name()
        return self._primary()

    def _at_operator(self, word: str) -> bool:
        """Whether `not` or `inverse` stands next, and is not the name of something."""
        if self._tokens.next != word:
            return False
        kinds, following = self._frames.of_word(word), self._tokens.peek()
        if not kinds - {"NamedIndividual"}:
            return True
        if kinds & _PROPERTIES and (following in _RESTRICTING or following == "o"):
            return word == "not" and "Datatype" in self._frames.of_word(following) and self._expects_data
        if self._expects_data and word == "inverse":
            return False
        if following in _CONNECTIVES and self._opens(self._tokens.peek(2)):
            return False
        return self._opens(following) or (
            self._expects_data and "Datatype" in self._frames.of_word(following)
        )

    def is_data_property(self, name: Argument) -> bool:
        if name in (OWL.topDataProperty, OWL.bottomDataProperty):
            return True
        kinds = self._frames.kinds(name)
        return "DataProperty" in kinds and "ObjectProperty" not in kinds

    def is_data_range(self, expression: Argument) -> bool:
        if isinstance(expression, Construct):
            return CATEGORIES[expression.name] == "data-range"
        kinds = self._frames.kinds(expression)
        if "Class" in kinds and not self._expects_data:
            return False
        return "Datatype" in kinds or expression in XSD or expression in _OTHER_DATATYPES

    def data_range(self) -> Argument:
        return self._within(True, self.description)

    def _within(self, is_data: bool, read: Callable[[], Argument]) -> Argument:
        outer, self._expects_data = self._expects_data, is_data
        expression = read()
        self._expects_data = outer
        return _as_data(expression) if is_data else expression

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
        if self._at_operator("not"):
            tokens.take()
            primary: Argument = self._combined("ComplementOf", [self._primary()])
        elif tokens.accept("("):
            primary = self.description()
            tokens.expect(")")
        elif tokens.accept("{"):
            primary = self._enumeration()
        elif self._opens(tokens.next) or self._frames.of_word(tokens.next):
            primary = self._named()
        else:
            raise tokens.unexpected("a class expression or a data range")
        self._depth -= 1
        if tokens.next in _RESTRICTING:
            return self._restriction(primary)
        return primary

    def _named(self) -> Argument:
        tokens = self._tokens
        word = tokens.next
        if word in BARE_DATATYPES and tokens.peek() not in _RESTRICTING:
            is_class = "Class" in self._frames.of_word(word) and tokens.peek() != "["
            name: Argument = self.name() if is_class and not self._expects_data else self._datatype()
        elif word in ("Thing", "Nothing") and not self._frames.of_word(word) - {"NamedIndividual"}:
            name = OWL[tokens.take()]
        else:
            name = self.property()
        if not tokens.accept("["):
            return name
        restricted = tokens.construct("DatatypeRestriction", name)
        while len(restricted.arguments) == 1 or tokens.accept(","):
            facet = _FACETS[tokens.take()] if tokens.next in _FACETS else self.name()
            restricted.arguments.extend((facet, self.value(is_individual=False)))
        tokens.expect("]")
        return restricted

    def _enumeration(self) -> Construct:
        members = [] if self._tokens.next == "}" else [self.value(not self._expects_data)]
        while self._tokens.accept(","):
            members.append(self.value(not self._expects_data))
        self._tokens.expect("}")
        return self._tokens.construct(
            "DataOneOf" if any(map(is_literal, members)) else "ObjectOneOf", *members
        )

    def _restriction(self, on: Argument) -> Construct:
        tokens = self._tokens
        start = tokens.construct("", on)
        word = tokens.take()
        may_be_self = word == "some" and not self._frames.of_word("Self") & _SETS
        if word == "Self" or (may_be_self and tokens.accept("Self")):
            return start._replace(name="ObjectHasSelf")
        if word == "value":
            value = self.value_of(on)
            is_data = is_literal(value) or self.is_data_property(on)
            return start._replace(name="DataHasValue" if is_data else "ObjectHasValue", arguments=[on, value])
        if word in _BOUNDS:
            if not (tokens.next.isascii() and tokens.next.isdigit()):
                raise tokens.unexpected("a whole number")
            start.arguments.insert(0, tokens.take())
        is_data = self.is_data_property(on)
        if word in _QUANTIFIERS or self.at_operand():
            self._depth += 1
            filler = self._within(is_data, self._primary)
            self._depth -= 1
            is_data = is_data or self.is_data_range(filler)
            # The OWL API spells out the filler of an unqualified count.
            if not (word in _BOUNDS and filler in (OWL.Thing, RDFS.Literal) and self._frames.are_complete):
                start.arguments.append(_as_data(filler) if is_data else filler)
        return start._replace(name=("Data" if is_data else "Object") + (_QUANTIFIERS | _BOUNDS)[word])


def _as_data(expression: Argument) -> Argument:
    """The data range that was read as a class expression, for want of signs within it."""
    if isinstance(expression, Construct) and expression.name.startswith("Object"):
        is_boolean = expression.name.endswith(("IntersectionOf", "UnionOf", "ComplementOf"))
        return _data_construct(expression) if is_boolean else expression
    return expression


def _data_construct(expression: Construct) -> Construct:
    name = "Data" + expression.name.removeprefix("Object")
    return expression._replace(name=name, arguments=list(map(_as_data, expression.arguments)))
