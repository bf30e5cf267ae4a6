"""The commonest axioms in functional syntax: annotation assertions, and those of named classes alone."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..model.annotations import can_wait
from ..model.terms import OWL, RDF, RDFS, Term, literal
from .skim import Plain
from .structure import typed_literal
from .tokens import Tokens, unquoted

_NAME = r'(<[A-Za-z][^<>"\n]*+>|(?:[A-Za-z][\w-]*+)?:[\w./-]*+)'
_VALUE = rf'(?:{_NAME}|("[^"\\]*+(?:\\.[^"\\]*+)*+")(?:\^\^{_NAME}|@([A-Za-z]++(?:-[A-Za-z0-9]++)*+))?)'
_NOTE = re.compile(rf"Annotation\({_NAME} {_VALUE}\) ", re.ASCII | re.DOTALL)
_ANY_NOTE = re.sub(r"(?<!\\)\((?!\?)", "(?:", _NOTE.pattern)
_AXIOM = re.compile(
    rf"(?:\s++|#[^\n]*+)*+()(?:AnnotationAssertion\(((?:{_ANY_NOTE})*+){_NAME} {_NAME} {_VALUE}"
    rf"|Declaration\(Class\({_NAME}\)|SubClassOf\({_NAME} {_NAME})\)",
    re.ASCII | re.DOTALL,
)


def plain_axioms(tokens: Tokens) -> Iterator[Plain]:
    """Takes those that come next. One with an undeclared prefix, say, is left to the general reader."""
    end = start = tokens.position
    while axiom := _AXIOM.match(tokens.text, end):
        try:
            plain = _plain(tokens, axiom, tokens.line_at(axiom.start(1)))
        except KeyError:
            break
        if plain.notes and not (can_wait(plain.triple[1]) and all(can_wait(key) for key, _ in plain.notes)):
            break
        yield plain
        end = axiom.end()
    if end > start:
        tokens.skip_to(end)


def _plain(tokens: Tokens, axiom: re.Match[str], line: int) -> Plain:
    _, notes, predicate, subject, *value, declared, lower, upper = axiom.groups()
    name = tokens.term
    if declared:
        return Plain((name(declared), RDF.type, OWL.Class), (), line, False)
    if lower:
        return Plain((name(lower), RDFS.subClassOf, name(upper)), (), line, False)
    pairs = [(name(key), _value(tokens, *rest)) for key, *rest in _NOTE.findall(notes)] if notes else ()
    return Plain((name(subject), name(predicate), _value(tokens, *value)), pairs, line, True)


def _value(tokens: Tokens, name: str, quoted: str, datatype: str, language: str) -> Term:
    if name:
        return tokens.term(name)
    if datatype:
        return typed_literal(unquoted(quoted), tokens.term(datatype), tokens.output)
    return literal(unquoted(quoted), None, language)
