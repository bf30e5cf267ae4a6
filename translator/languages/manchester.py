"""Names the Manchester class expressions and data ranges that stand as predicates."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Protocol

from lark import Token, Tree

from ..errors import InputError
from ..model.expressions import Definitions, Value, is_data, name_expression
from ..model.sentences import Argument
from ..model.terms import OWL, XSD, Term, literal
from ..model.vocabulary import FACETS, QUALIFIED, TRUE, UNQUALIFIED
from . import w3c
from .grammar import EXPRESSION_WORDS, Node, first_token, parse
from .names import Names, either
from .tokens import Source

_FACETS = {word: facet for facet, word in FACETS.items()} | {"≥": XSD.minInclusive, "≤": XSD.maxInclusive}
_UNQUALIFIED = {word: key for key, word in UNQUALIFIED.items()}
_QUALIFIED = {word: key for key, word in QUALIFIED.items()}


class TermReader(Protocol):
    """Reads the formula that an expression stands in."""

    source: Source
    names: Names
    definitions: Definitions

    def plain(self, tokens: Iterable[Token]) -> list[Token]: ...
    def name(self, token: Token) -> Term: ...
    def term(self, node: Node) -> Argument: ...
    def too_many(self, arity: int, token: Token) -> InputError: ...


class ExpressionReader:
    """Reads expressions with the names of a formula reader, and adds to its definitions."""

    def __init__(self, reader: TermReader) -> None:
        self._reader = reader
        self._source = reader.source

    def spanned(self, token: Token, arity: int | None) -> Term:
        """The name of the expression that the token spans: a functor of that arity, or else an argument."""
        if arity is None:
            return self.operand([token])
        tree = self.tree([token])
        if arity > 2:
            raise self._reader.too_many(arity, token)
        return self._class(tree) if arity == 1 else self._property(tree)

    def operand(self, tokens: Sequence[Token]) -> Term:
        """The name of a class expression, a data range or an inverse property."""
        node = _unwrapped(self.tree(tokens))
        return (
            self._property(node) if isinstance(node, Tree) and node.data == "inverse" else self._class(node)
        )

    def class_of(self, tokens: Sequence[Token]) -> Term:
        return self._class(self.tree(tokens))

    def tree(self, span: Sequence[Token]) -> Tree[Token]:
        """The parse tree of the text from the first token to the last."""
        tokens = self._reader.plain(self._source.tokens(span[0].start_pos or 0, span[-1].end_pos))
        for each in tokens:
            each.type = EXPRESSION_WORDS.get(each, each.type)
        try:
            return parse(self._source, tokens, "manchester", "union")
        except InputError:
            if (respelt := list(map(self._as_keyword, tokens))) == tokens:
                raise
        return parse(self._source, respelt, "manchester", "union")

    def _as_keyword(self, token: Token) -> Token:
        """Protégé takes `AND` and `Some` too. A name of the input comes first."""
        kind = EXPRESSION_WORDS.get(token.lower()) if token.type == "WORD" else None
        return token.update(kind, token.lower()) if kind and not self._reader.names.known(token) else token

    def _class(self, node: Node) -> Term:
        node = _unwrapped(node)
        if isinstance(node, Token):
            # Protégé prints the XML Schema datatypes with no prefix.
            is_datatype = node.type == "WORD" and node[0].islower() and w3c.exists(XSD[node])
            if is_datatype and node not in FACETS.values():
                return XSD[node]
            return self._reader.name(_as_label(node, self._reader.names))
        try:
            return self._name(self._structure(node))
        except ValueError as error:
            raise self._source.error(f"a value in this expression {error}", first_token(node)) from None

    def _property(self, node: Node) -> Term:
        match _unwrapped(node):
            case Token() as name:
                return self._reader.name(_as_label(name, self._reader.names))
            case Tree(data="inverse", children=[_, inner]):
                return self._name({OWL.inverseOf: self._property(inner)})
        raise self._source.error("expected a property, but found a class expression", first_token(node))

    def _structure(self, node: Tree[Token]) -> dict[Term, Value]:
        match node.data, node.children:
            case "union" | "intersection", children:
                return {OWL[f"{node.data}Of"]: tuple(map(self._class, children[::2]))}
            case "complement", [_, inner]:
                name = self._class(inner)
                return {OWL.datatypeComplementOf if self._is_data(name) else OWL.complementOf: name}
            case "enumeration", [Tree() as terms]:
                return {OWL.oneOf: tuple(map(self._constant, terms.children))}
            case "restricted", [datatype, *facets]:
                name = self._class(datatype)
                return {OWL.onDatatype: name, OWL.withRestrictions: tuple(map(self._facet, facets))}
            case "inverse", _:
                raise self._source.error("expected a class, but found a property", first_token(node))
        return {OWL.onProperty: self._property(node.children[0]), **self._restriction(node.children[1:])}

    def _restriction(self, parts: list[Node]) -> dict[Term, Value]:
        match parts:
            case ["some" | "only" as word, filler]:
                return {OWL.someValuesFrom if word == "some" else OWL.allValuesFrom: self._class(filler)}
            case ["value", value]:
                return {OWL.hasValue: self._constant(value)}
            case [Token() as word, Token() as number]:
                return {_UNQUALIFIED[word]: literal(number)}
            case [Token() as word, Token() as number, filler]:
                name = self._class(filler)
                on = OWL.onDataRange if self._is_data(name) else OWL.onClass
                return {_QUALIFIED[word]: literal(number), on: name}
        return {OWL.hasSelf: TRUE}

    def _facet(self, node: Node) -> Term:
        assert isinstance(node, Tree)
        word, value = node.children
        if not isinstance(word, Token) or word not in _FACETS:
            raise self._source.error(
                f"unknown facet {word}", first_token(node), f"Use {either(FACETS.values())}."
            )
        return self._name({_FACETS[word]: self._constant(value)})

    def _constant(self, node: Node) -> Term:
        if isinstance(node, Token) and node.type not in ("NUMBER", "BOOLEAN"):
            return self._reader.name(node)
        value = self._reader.term(node)
        if not isinstance(value, str):
            raise self._source.error("expected a name or a literal, but found a list", first_token(node))
        return value

    def _name(self, structure: dict[Term, Value]) -> Term:
        members = structure.get(OWL.unionOf) or structure.get(OWL.intersectionOf) or ()
        return name_expression(structure, self._reader.definitions, any(map(self._is_data, members)))

    def _is_data(self, name: Term) -> bool:
        usage = self._reader.names.usage
        return is_data(name, self._reader.definitions) or bool(usage and usage.is_datatype(name))


def _as_label(token: Token, names: Names) -> Token:
    """A label of one word needs no quotes here, even if a facet or a built-in has that name too."""
    is_standard = token.type == "WORD" and any(name.endswith(f"#{token}>") for name in w3c.NAMES)
    if is_standard and names.known(token) != names.known(token, is_quoted=True):
        return Token("QUOTED", f"'{token}'", token.start_pos, end_pos=token.end_pos)
    return token


def _unwrapped(node: Node) -> Node:
    """Without the unions and intersections of one member that the grammar leaves around everything."""
    while isinstance(node, Tree) and node.data in ("union", "intersection") and len(node.children) == 1:
        node = node.children[0]
    return node
