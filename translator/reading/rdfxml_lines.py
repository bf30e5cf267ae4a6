"""The commonest RDF/XML: a property element on a line of its own, and owl:Axiom nodes made of those."""

from __future__ import annotations

import re
from collections.abc import Collection

from ..model.annotations import can_wait
from ..model.terms import OWL, RDF, Term, Triple, literal
from ..model.vocabulary import LIST_VALUED, REIFYING
from .numbered import Output
from .safe_xml import PLAIN_LANGUAGE, PLAIN_TEXT, PLAIN_VALUE, XmlParser
from .skim import Skim
from .xml_scope import Scope

_ELEMENT = (
    rf'<([A-Za-z_][\w.-]*+:[A-Za-z_][\w.-]*+)(?: rdf:resource="({PLAIN_VALUE})" ?/>'
    rf'|(?: rdf:datatype="({PLAIN_VALUE})"| xml:lang="({PLAIN_LANGUAGE})")?>({PLAIN_TEXT})</\1>)'
)
LINE = re.compile(rf"\n[ \t]*+(?:{_ELEMENT}|<owl:Axiom>)(?=\n)", re.ASCII)
_END = re.compile(r"\n[ \t]*+</owl:Axiom>(?=\n)")
_RDF, _OWL = RDF[""][1:-1], OWL[""][1:-1]


class Lines:
    """Each method takes what it can from the match on, and returns where it stopped."""

    def __init__(self, xml: XmlParser, output: Output, skim: Skim, not_properties: Collection[Term]) -> None:
        self._xml = xml
        self._output = output
        self._skim = skim
        self._not_properties = not_properties
        self._lines: dict[Term, int] = {}
        skim.locate = self._locate

    def properties(self, found: re.Match[str], scope: Scope, subject: Term) -> int:
        output, text, end = self._output, found.string, found.start()
        output.line = self._xml.expat.CurrentLineNumber + 1
        line: re.Match[str] | None = found
        while line and (pair := self._pair(line, scope)):
            output.add(subject, *pair)
            output.line += line[0].count("\n")
            line = LINE.match(text, end := line.end())
        return end

    def axioms(self, found: re.Match[str], scope: Scope) -> int:
        output, text, end = self._output, found.string, found.start()
        first = self._xml.expat.CurrentLineNumber + 1
        line = found if scope.namespaces.get("owl") == _OWL else None
        while line and not line[1]:
            output.line, pairs, inner = first + 1, [], line.end()
            while (line := LINE.match(text, inner)) and (pair := self._pair(line, scope)):
                pairs.append(pair)
                output.line += line[0].count("\n")
                inner = line.end()
            if not (closing := _END.match(text, inner)) or not self._annotate(pairs, first + 1):
                break
            first = output.line + 1
            line = LINE.match(text, end := closing.end())
        return end

    def _annotate(self, pairs: list[tuple[Term, Term]], line: int) -> bool:
        if len(pairs) < 4:
            return False
        (first, source), (second, predicate), (third, target), *notes = pairs
        if (first, second, third) != REIFYING or source[0] != "<" or predicate[0] != "<":
            return False
        if predicate in LIST_VALUED or not all(can_wait(key) for key, _ in notes):
            return False
        node = self._output.blanks.fresh()
        triple = self._skim.reified[node] = source, predicate, target
        self._skim.note(triple, notes)
        self._lines[node] = line
        return True

    def _pair(self, line: re.Match[str], scope: Scope) -> tuple[Term, Term] | None:
        """The property and its value, unless the general reader has to judge them."""
        tag, resource, datatype, language, text = line.groups()
        if not tag or scope.namespaces.get("rdf") != _RDF:
            return None
        if tag not in scope.elements and not scope.namespaces.get(tag.partition(":")[0]):
            return None
        predicate = scope.elements[tag]
        if predicate in self._not_properties:
            return None
        written = resource if text is None else text
        if "&" in written and (written := self._xml.expanded(written)) is None:
            return None
        if text is None:
            return predicate, scope.iris[written]
        if datatype is None:
            if scope.language and not language:
                return None
            return predicate, literal(written, None, language)
        if "&" in datatype and (datatype := self._xml.expanded(datatype)) is None:
            return None
        return predicate, literal(written, scope.iris[datatype])

    def _locate(self, triples: Collection[Triple]) -> dict[Triple, int]:
        return {triple: self._lines[triple[0]] for triple in triples if triple[0] in self._lines}
