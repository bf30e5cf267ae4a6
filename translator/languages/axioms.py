"""Reads `axiom/1`, by which a user extends AMP, and knows the axioms that the paper prints."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from lark import Token, Tree

from ..errors import Notice, Slip
from ..model.sentences import Rule
from ..model.terms import OWL, RDF, RDFS
from . import w3c
from .assertions import read_rule
from .formulas import FormulaReader, is_variable
from .grammar import parse
from .tokens import Source

_PRINTED = """
    owl:propertyDisjointWith(P, DP) <- owl:propertyDisjointWith(DP, P)
    rdf:type(I, C) <- rdfs:subClassOf(SC, C), rdf:type(I, SC)
    P(S, O) <- rdfs:subPropertyOf(SP, P), SP(S, O)
    P(S, O) <- owl:transitive(P), P(S, O1), P(O1, O)
    P(S, O) <- owl:functional(P), P(S, O1), owl:sameAs(O, O1)
    P(S, O) <- owl:inverseOf(P, IP), IP(O, S)
    P(S, O) <- owl:propertyChainOf(P, [P1, P2]), P1(S, O1), P2(O1, O)
    P(S, S) <- owl:objectHasSelf(C, P), rdf:type(S, C)
    rdf:type(I, C) <- owl:intersectionOf(C, Cs), intertype(I, Cs)
    intertype(I, [H|T]) <- rdf:type(I, H), intertype(I, T)
    intertype(I, []) <- true
    intertype(I, [])
    rdf:type(I, C) <- owl:unionOf(C, Cs), unionType(I, Cs)
    unionType(I, [H|T]) <- rdf:type(I, H)
    unionType(I, [H|T]) <- unionType(I, T)
    ¬ rdf:type(I, C) <- owl:complementOf(C, Cc), rdf:type(I, Cc)
"""
"""AMP follows each of these in full, also for unnamed individuals and within cases."""

_NAMESPACES = {"rdf": RDF, "rdfs": RDFS, "owl": OWL}
_LIST_HELPERS = ("intertype", "unionType")
_LIST_ADVICE = "Use swrlb:member, swrlb:first or swrlb:rest, or conclude owl:intersectionOf(C, Cs)."


def axiom_argument(tokens: Sequence[Token]) -> list[Token] | None:
    """What stands in `axiom(Head <- Body)`. With no arrow, `axiom` is a name like any other."""
    depth = 0
    for token in tokens[1:-1]:
        if (depth := depth + (token == "(") - (token == ")")) <= 0:
            return None
    has_arrow = any(token.type in ("_IF", "_THEN") for token in tokens)
    return list(tokens[2:-1]) if has_arrow and (tokens[0], tokens[-1]) == ("axiom", ")") else None


def read_axiom(reader: FormulaReader, written: Sequence[Token]) -> list[Rule]:
    """The axiom, or nothing for one of the paper's own, which AMP has already."""
    tokens = [_in_its_namespace(reader, token) for token in _without_margin_name(written)]
    if is_printed(tokens):
        return []
    for token, following in zip(tokens, [*tokens[1:], ""], strict=True):
        if token.type == "_BAR":
            raise reader.source.error("an axiom cannot take a list apart with |", token, _LIST_ADVICE)
        if _plain(token) in _LIST_HELPERS and following == "(":
            cause = f"{_plain(token)} is known only in the axioms that the paper prints"
            raise reader.source.error(cause, token, _LIST_ADVICE)
    tree = parse(reader.source, tokens, "formulas", "clause").children[0]
    assert isinstance(tree, Tree)
    reader.survey(tree)
    return [replace(read_rule(reader, tree), is_axiom=True)]


def is_printed(tokens: Sequence[Token]) -> bool:
    """Whether the clause is one of the paper's, but for its variables' names and its punctuation."""
    return _skeleton(tokens) in _printed()


@cache
def _printed() -> frozenset[tuple[str, ...]]:
    return frozenset(_skeleton(list(Source("", line).tokens())) for line in _PRINTED.strip().split("\n"))


def _skeleton(tokens: Sequence[Token]) -> tuple[str, ...]:
    marked = any(token.type == "VARIABLE" for token in tokens)
    numbers: dict[object, int] = {}
    parts: list[str] = []
    groups: list[bool] = []
    for at, token in enumerate(tokens):
        if token == "(":
            groups.append(not parts or parts[-1] in ("_IF", "NEG", ","))
        if token in ("(", ")") and groups and (groups[-1] if token == "(" else groups.pop()):
            continue
        if token.type == "VARIABLE" or (token.type == "WORD" and is_variable(token) and not marked):
            parts.append(f"?{numbers.setdefault(at if token == '_' else str(token), len(numbers))}")
        elif token.type in ("_AND", "_COMMA"):
            if parts[-3:-1] == ["holds", "("]:
                parts[-3:] = parts[-1], "("
            else:
                parts.append(",")
        else:
            parts.append(token.type if token.type in ("_IF", "NEG") else _plain(token))
    return tuple(parts)


def _plain(token: Token) -> str:
    is_quoted = token.type in ("QUOTED", "QUOTED_NAME") and not re.search(r":\s*[A-Z_?]", token)
    return re.sub(r"['\u2018’\s]", "", token) if is_quoted else str(token)


def _without_margin_name(tokens: Sequence[Token]) -> list[Token]:
    """Text that is copied from the paper has a name such as `(acip)` after the arrow."""
    for at, token in enumerate(tokens):
        if token.type == "_IF" and re.fullmatch(r"\(ac[a-z]+\)", "".join(tokens[at + 1 : at + 4])):
            return [*tokens[: at + 1], *tokens[at + 4 :]]
    return list(tokens)


def _in_its_namespace(reader: FormulaReader, token: Token) -> Token:
    """The paper's prefixes wander, as in owl:subClassOf and rdfs:type."""
    found = re.fullmatch(r"(rdf|rdfs|owl):(\w+)", _plain(token))
    if not found or w3c.exists(_NAMESPACES[found[1]][found[2]]):
        return token
    homes = [prefix for prefix, namespace in _NAMESPACES.items() if w3c.exists(namespace[found[2]])]
    if len(homes) != 1:
        return token
    meant = f"{homes[0]}:{found[2]}"
    reader.warn(Notice(Slip(f"{found[0]} is read as {meant}"), reader.source.place(token)))
    return token.update("PREFIXED", meant)
