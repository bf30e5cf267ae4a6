"""The commonest axioms in functional syntax: annotation assertions, and those of named classes alone."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress

from ..model.annotations import can_wait
from ..model.terms import OWL, RDF, RDFS, Term, literal
from .runs import Layout, Runs
from .skim import Plain, Skim
from .structure import typed_literal
from .tokens import Tokens, unquoted

_GAP = r"(?:\s++|#[^\n]*+)*+"
_NAME = r'(<[A-Za-z][^<>"\s]*+>|(?:[A-Za-z][\w-]*+)?:[\w./-]*+)'
_STRING = r'"[^"\\]*+(?:\\(?s:.)[^"\\]*+)*+"'
_LANGUAGE = r"[A-Za-z]++(?:-[A-Za-z0-9]++)*+"
_VALUE = rf"(?:{_NAME}|({_STRING})(?:\^\^{_NAME}|@({_LANGUAGE}))?)"
_NOTE = re.compile(rf"Annotation\({_NAME} {_VALUE}\) ", re.ASCII)
_ANY_NOTE = re.sub(r"(?<!\\)\((?!\?)", "(?:", _NOTE.pattern)
_AXIOM = re.compile(
    rf"{_GAP}()(?:AnnotationAssertion\(((?:{_ANY_NOTE})*+){_NAME} {_NAME} {_VALUE}"
    rf"|Declaration\(Class\({_NAME}\)|SubClassOf\({_NAME} {_NAME})\)",
    re.ASCII,
)


def _run(asserted: str, noted: str, string: str) -> str:
    value = rf"{_STRING}(?:\^\^{string}|@{_LANGUAGE})?\)"
    start = rf"{_GAP}AnnotationAssertion\((?:Annotation\({noted} {value} )*+{asserted} "
    return rf"{start}{_NAME} {value}(?:{start}\1 {value})*"


_TEXT = rf"(?P<text>{_STRING})(?:\^\^(?:<[^>]*+>|[^)]++)|@(?P<language>[^)]++))?\)"
_ITEM = (
    rf"{_GAP}(?P<start>)AnnotationAssertion\((?P<notes>(?:{_ANY_NOTE})*+)(?P<property>[^ ]++) [^ ]++ {_TEXT}"
)
_LAYOUT = Layout(
    _run, re.compile(_ITEM, re.ASCII), re.compile(rf"Annotation\((?P<property>[^ ]++) {_TEXT} "), unquoted
)


class Lines:
    def __init__(self, tokens: Tokens, skim: Skim) -> None:
        self._tokens = tokens
        self._classes: set[Term] = set()
        self.runs = Runs(_LAYOUT, skim)

    def axioms(self) -> Iterator[Plain]:
        """Takes those that come next. One with an undeclared prefix, say, is left to the general reader."""
        tokens = self._tokens
        end = start = tokens.position
        with suppress(KeyError):
            while True:
                if (run := self.runs.pattern and self.runs.pattern.match(tokens.text, end)) and self._keep(
                    run
                ):
                    end = run.end()
                if not (axiom := _AXIOM.match(tokens.text, end)) or not (plain := self._plain(axiom)):
                    break
                yield plain
                end = axiom.end()
        if end > start:
            tokens.skip_to(end)

    def _keep(self, run: re.Match[str]) -> bool:
        tokens = self._tokens
        if (subject := tokens.known(run[1])) not in self._classes:
            return False
        self.runs.keep(text := run[0], tokens.line_at(run.start()), subject)
        tokens.output.blanks.skip(text.count("AnnotationAssertion(Annotation("))
        return True

    def _plain(self, axiom: re.Match[str]) -> Plain | None:
        _, notes, predicate, subject, *value, declared, lower, upper = axiom.groups()
        tokens = self._tokens
        name, line = tokens.term, tokens.line_at(axiom.start(1))
        if declared:
            self._classes.add(term := name(declared))
            return Plain((term, RDF.type, OWL.Class), (), line, False)
        if lower:
            return Plain((name(lower), RDFS.subClassOf, name(upper)), (), line, False)
        written = _NOTE.findall(notes) if notes else ()
        pairs = [(name(key), _value(tokens, *rest)) for key, *rest in written]
        triple = name(subject), name(predicate), _value(tokens, *value)
        if pairs and not (can_wait(triple[1]) and all(can_wait(key) for key, _ in pairs)):
            return None
        if value[1]:
            self.runs.learn("asserted", predicate, triple[1])
        if value[2]:
            self.runs.learn("string", value[2], name(value[2]))
        for key, *_ in written:
            self.runs.learn("noted", key, name(key))
        return Plain(triple, pairs, line, True)


def _value(tokens: Tokens, name: str, quoted: str, datatype: str, language: str) -> Term:
    if name:
        return tokens.term(name)
    if datatype:
        return typed_literal(unquoted(quoted), tokens.term(datatype), tokens.output)
    return literal(unquoted(quoted), None, language)
