"""The commonest axioms in OWL/XML: annotation assertions, and those of named classes alone."""

from __future__ import annotations

import re
from collections.abc import Callable

from ..model.annotations import can_wait
from ..model.terms import OWL, RDF, RDFS, Term, literal
from .numbered import Output
from .safe_xml import PLAIN_LANGUAGE, PLAIN_TEXT, PLAIN_VALUE, XmlParser
from .skim import Plain

_GAP = r"[ \t\n]*+"
_NAME = rf'((?:abbreviated)?IRI="{PLAIN_VALUE}")/>{_GAP}'
_IRI = rf"(IRI>{PLAIN_VALUE}</IRI|AbbreviatedIRI>{PLAIN_VALUE}</AbbreviatedIRI)"
_KIND = rf'(?: xml:lang="({PLAIN_LANGUAGE})")?(?: datatype(IRI="{PLAIN_VALUE}"))?'
_LITERAL = rf"Literal{_KIND}>({PLAIN_TEXT})</Literal"
_VALUE = rf"<(?:{_IRI}|{_LITERAL})>{_GAP}"
_PROPERTY = rf"<AnnotationProperty {_NAME}"
_NOTE = re.compile(rf"<Annotation>{_GAP}{_PROPERTY}{_VALUE}</Annotation>{_GAP}")
_ANY_NOTE = re.sub(r"\((?!\?)", "(?:", _NOTE.pattern)
AXIOM = re.compile(
    rf"\n[ \t]*+<(?:AnnotationAssertion>{_GAP}((?:{_ANY_NOTE})*+)"
    rf"{_PROPERTY}<{_IRI}>{_GAP}{_VALUE}</AnnotationAssertion"
    rf"|Declaration>{_GAP}<Class {_NAME}</Declaration"
    rf"|SubClassOf>{_GAP}<Class {_NAME}<Class {_NAME}</SubClassOf)>(?=\n)"
)
_MOST_REMEMBERED = 50_000


class _UnusualError(Exception):
    """The general reader has to judge the axiom."""


class Lines:
    def __init__(self, xml: XmlParser, output: Output, term: Callable[[str, bool], Term | None]) -> None:
        """`term` resolves an IRI that is abbreviated or not, if it can."""
        self._xml = xml
        self._output = output
        self._term = term
        self.terms: dict[str, Term] = {}
        """The term of each attribute or element that was met. A new prefix outdates them."""

    def take(self, found: re.Match[str], axioms: Callable[[Plain], object]) -> int:
        """Takes what it can from the match on, and returns where it stopped."""
        text, end, line = found.string, found.start(), self._xml.expat.CurrentLineNumber + 1
        axiom: re.Match[str] | None = found
        while axiom:
            self._output.line = line
            try:
                axioms(self._plain(axiom, line))
            except _UnusualError:
                break
            line += axiom[0].count("\n")
            axiom = AXIOM.match(text, end := axiom.end())
        return end

    def _plain(self, axiom: re.Match[str], line: int) -> Plain:
        notes, predicate, subject, *value, declared, lower, upper = axiom.groups()
        name = self._name
        if declared:
            return Plain((name(declared), RDF.type, OWL.Class), (), line, False)
        if lower:
            return Plain((name(lower), RDFS.subClassOf, name(upper)), (), line, False)
        pairs = (
            [(name(note[1]), self._value(*note.groups()[1:])) for note in _NOTE.finditer(notes)]
            if notes
            else ()
        )
        triple = name(subject), name(predicate), self._value(*value)
        if pairs and not (can_wait(triple[1]) and all(can_wait(key) for key, _ in pairs)):
            raise _UnusualError
        return Plain(triple, pairs, line, True)

    def _value(self, name: str | None, language: str | None, datatype: str | None, text: str) -> Term:
        if name:
            return self._name(name)
        kind = self._name(datatype) if datatype else RDF.PlainLiteral
        text = self._expanded(text) if "&" in text else text
        return (
            literal(text, None, language)
            if kind in (RDF.PlainLiteral, RDF.langString)
            else literal(text, kind)
        )

    def _name(self, written: str) -> Term:
        term = self.terms.get(written)
        if term is None:
            is_attribute = written[-1] == '"'
            inner = (
                written.partition('"')[2][:-1]
                if is_attribute
                else written.partition(">")[2].partition("<")[0]
            )
            term = self._term(self._expanded(inner), written[0] != "I")
            if term is None:
                raise _UnusualError
            if len(self.terms) > _MOST_REMEMBERED:
                self.terms.clear()
            self.terms[written] = term
        return term

    def _expanded(self, written: str) -> str:
        text = self._xml.expanded(written)
        if text is None:
            raise _UnusualError
        return text
