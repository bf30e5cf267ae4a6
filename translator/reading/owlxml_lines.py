"""The commonest axioms in OWL/XML: annotation assertions, and those of named classes alone."""

from __future__ import annotations

import re
from collections.abc import Callable

from ..model.annotations import can_wait
from ..model.terms import OWL, RDF, RDFS, Term, literal
from .numbered import Output
from .runs import Layout, Runs
from .safe_xml import PLAIN_LANGUAGE, PLAIN_TEXT, PLAIN_VALUE, SURE_TEXT, XmlParser, unescaped
from .skim import Plain, Skim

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


def _run(asserted: str, noted: str, string: str) -> str:
    value = rf'<Literal(?: xml:lang="{PLAIN_LANGUAGE}"| datatype{string})?>{SURE_TEXT}</Literal>{_GAP}'
    notes = rf"(?:<Annotation>{_GAP}<AnnotationProperty {noted}/>{_GAP}{value}</Annotation>{_GAP})*+"
    start = rf"\n[ \t]*+<AnnotationAssertion>{_GAP}{notes}<AnnotationProperty {asserted}/>{_GAP}<"
    end = rf">{_GAP}{value}</AnnotationAssertion>(?=\n)"
    return rf"{start}{_IRI}{end}(?:{start}\1{end})*"


_WORD = rf"<AnnotationProperty (?P<property>[^>]+)/>{_GAP}"
_TEXT = r'<Literal(?: xml:lang="(?P<language>[^"]++)")?[^>]*+>(?P<text>[^<]*+)'
_ITEM = rf"(?P<start>)<AnnotationAssertion>{_GAP}(?P<notes>(?:{_ANY_NOTE})*+){_WORD}<{_IRI}>{_GAP}{_TEXT}"
_LAYOUT = Layout(_run, re.compile(_ITEM), re.compile(_WORD + _TEXT), unescaped)
_ANNOTATED = re.compile(rf"<AnnotationAssertion>{_GAP}<Annotation>")


class _UnusualError(Exception):
    """The general reader has to judge the axiom."""


class Lines:
    def __init__(
        self, xml: XmlParser, output: Output, skim: Skim, term: Callable[[str, bool], Term | None]
    ) -> None:
        """`term` resolves an IRI that is abbreviated or not, if it can."""
        self._xml = xml
        self._output = output
        self._term = term
        self._terms: dict[str, Term] = {}
        """The term of each attribute or element that was met."""
        self._classes: set[Term] = set()
        self._can_defer = True
        self._annotated = 0
        self.runs = Runs(_LAYOUT, skim)

    def skip_labels(self) -> None:
        """Called once the axioms so far have become triples, where those that wait would have made nodes."""
        self._output.blanks.skip(self._annotated)
        self._annotated = 0

    def forget(self) -> None:
        """A prefix has been declared, so the words that were met may mean something else from now on."""
        self._can_defer &= not self._terms
        self._terms.clear()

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
            end = axiom.end()
            if (run := self.runs.pattern and self.runs.pattern.match(text, end)) and self._keep(run, line):
                line += run[0].count("\n")
                end = run.end()
            axiom = AXIOM.match(text, end)
        return end

    def _keep(self, run: re.Match[str], line: int) -> bool:
        self._output.line = line
        try:
            if not self._can_defer or (subject := self._name(run[1])) not in self._classes:
                return False
        except _UnusualError:
            return False
        self.runs.keep(text := run[0], line - 1, subject)
        self._annotated += len(_ANNOTATED.findall(text))
        return True

    def _plain(self, axiom: re.Match[str], line: int) -> Plain:
        notes, predicate, subject, *value, declared, lower, upper = axiom.groups()
        name = self._name
        if declared:
            self._classes.add(term := name(declared))
            return Plain((term, RDF.type, OWL.Class), (), line, False)
        if lower:
            return Plain((name(lower), RDFS.subClassOf, name(upper)), (), line, False)
        written = _NOTE.findall(notes) if notes else ()
        pairs = [(name(key), self._value(*rest)) for key, *rest in written]
        triple = name(subject), name(predicate), self._value(*value)
        if pairs and not (can_wait(triple[1]) and all(can_wait(key) for key, _ in pairs)):
            raise _UnusualError
        if not value[0]:
            self.runs.learn("asserted", predicate, triple[1])
        if value[2]:
            self.runs.learn("string", value[2], name(value[2]))
        for note, (key, _) in zip(written, pairs, strict=True):
            self.runs.learn("noted", note[0], key)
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
        term = self._terms.get(written)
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
            if len(self._terms) > _MOST_REMEMBERED:
                self._terms.clear()
            self._terms[written] = term
        return term

    def _expanded(self, written: str) -> str:
        text = self._xml.expanded(written)
        if text is None:
            raise _UnusualError
        return text
