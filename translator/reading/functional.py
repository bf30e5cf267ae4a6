"""OWL 2's functional-style syntax, with the OWL API's DLSafeRule."""

from __future__ import annotations

from collections.abc import Iterator

from .functional_lines import Lines
from .numbered import Output
from .skim import Plain, Skim
from .structure import Argument, Construct
from .tokens import Tokens


def read_functional(text: str, output: Output, only_line: int | None = None) -> Iterator[Construct]:
    """The header, then each import, annotation and axiom."""
    tokens = Tokens(text, output, only_line)
    yield _header(tokens)
    while axiom := _axiom(tokens):
        yield axiom


def skim_functional(text: str, output: Output, skim: Skim) -> Iterator[Construct | Plain]:
    """The same, with the plainest axioms as triples."""
    tokens = Tokens(text, output)
    lines = Lines(tokens, skim)
    yield _header(tokens)
    yield from lines.axioms()
    while axiom := _axiom(tokens):
        yield axiom
        yield from lines.axioms()
    lines.runs.finish()


def _header(tokens: Tokens) -> Construct:
    while tokens.accept("Prefix"):
        tokens.expect("(")
        tokens.declare_prefix("=")
        tokens.expect(")")
    header = tokens.construct("Ontology")
    tokens.expect("Ontology")
    tokens.expect("(")
    while len(header.arguments) < 2 and (tokens.at_iri() or (tokens.at_word() and ":" in tokens.next)):
        name = tokens.name()
        tokens.default_to(name)
        header.arguments.append(name)
    return header


def _axiom(tokens: Tokens) -> Construct | None:
    """The next axiom, or None at the end of the ontology."""
    if not tokens.accept(")"):
        if not tokens.next.isalpha():
            raise tokens.unexpected("an axiom, or ')' to close the ontology")
        return _construct(tokens, 1)
    if tokens.next:
        raise tokens.unexpected("the end of the input", "Is there one ')' too many before this?")
    return None


def _construct(tokens: Tokens, depth: int) -> Construct:
    tokens.check_depth(depth)
    construct = tokens.construct("" if tokens.next == "(" else tokens.next)
    if construct.name:
        tokens.take()
    if not tokens.accept("("):
        hint = f"A name needs a prefix, as in :{construct.name}, or angle brackets."
        raise tokens.unexpected(f"'(' after {construct.name}", hint)
    while tokens.next != ")":
        construct.arguments.append(_argument(tokens, construct, depth))
    tokens.take()
    return construct


def _argument(tokens: Tokens, owner: Construct, depth: int) -> Argument:
    token = tokens.next
    if tokens.at_string():
        return tokens.quoted_literal()
    if ":" in token or tokens.at_iri():
        return tokens.name()
    if token.isascii() and token.isdigit():
        return tokens.take()
    if token == "(" or token.isalpha():
        return _construct(tokens, depth + 1)
    raise tokens.unexpected(f"an argument, or ')' to close {owner.name or 'the list'} of line {owner.line}")
