"""The commonest RDF/XML: a property element on a line of its own, and owl:Axiom nodes made of those."""

from __future__ import annotations

import re
from collections.abc import Collection

from ..model.annotations import BUILT_IN, can_wait
from ..model.terms import OWL, RDF, Term, Triple, literal
from ..model.vocabulary import LIST_VALUED, REIFYING
from .numbered import Output
from .runs import Layout, Runs
from .safe_xml import PLAIN_LANGUAGE, PLAIN_TEXT, PLAIN_VALUE, SURE_TEXT, XmlParser, unescaped
from .skim import Skim
from .xml_scope import Scope

_ELEMENT = (
    rf'<([A-Za-z_][\w.-]*+:[A-Za-z_][\w.-]*+)(?: rdf:resource="({PLAIN_VALUE})" ?/>'
    rf'|(?: rdf:datatype="({PLAIN_VALUE})"| xml:lang="({PLAIN_LANGUAGE})")?>({PLAIN_TEXT})</\1>)'
)
LINE = re.compile(rf"\n[ \t]*+(?:{_ELEMENT}|<owl:Axiom>)(?=\n)", re.ASCII)
_END = re.compile(r"\n[ \t]*+</owl:Axiom>(?=\n)")
_MOST_RUNS = 8
_RDF, _OWL = RDF[""][1:-1], OWL[""][1:-1]


def _typed_text(string: str) -> str:
    return rf'(?: rdf:datatype="{string}"| xml:lang="{PLAIN_LANGUAGE}")?>{SURE_TEXT}'


def _elements(asserted: str, _noted: str, string: str) -> str:
    return rf"(?:\n[ \t]*+<({asserted}){_typed_text(string)}</\1>(?=\n))+"


def _axiom(asserted: str, noted: str, string: str) -> str:
    return (
        rf'\n[ \t]*+<owl:Axiom>\n[ \t]*+<owl:annotatedSource rdf:resource="({PLAIN_VALUE})"/>'
        rf'\n[ \t]*+<owl:annotatedProperty rdf:resource="({asserted})"/>'
        rf"\n[ \t]*+<owl:annotatedTarget({_typed_text(string)}</)owl:annotatedTarget>"
        rf"(?:\n[ \t]*+<({noted}){_typed_text(string)}</\4>)+{_END.pattern}"
    )


_TEXT = r'(?: xml:lang="(?P<language>[^"]++)")?[^>]*+>(?P<text>[^<]*+)<[^>]*+>'
_ITEM = re.compile(rf"(?P<start>)<(?P<property>[^ >]++){_TEXT}(?P<notes>)")
_TARGET = re.compile(
    rf'<owl:annotatedProperty rdf:resource="(?P<property>[^"]*+)"/>[^<]*+<owl:annotatedTarget{_TEXT}'
    r"(?P<notes>(?s:.*))</owl:Axiom>"
)


class Lines:
    """Each method takes what it can from the match on, and returns where it stopped."""

    def __init__(self, xml: XmlParser, output: Output, skim: Skim, not_properties: Collection[Term]) -> None:
        self._xml = xml
        self._output = output
        self._skim = skim
        self._not_properties = not_properties
        self._lines: dict[Term, int] = {}
        skim.locators.append(self._locate)
        self._properties = set(BUILT_IN)
        self._latest_class: Term = ""
        """Only the annotations of classes wait."""
        self._scope: Scope | None = None
        """The one in which words are learnt."""
        self._assertions = Runs(Layout(_elements, _ITEM, _ITEM, unescaped), skim)
        self._annotations = Runs(Layout(_axiom, _TARGET, _ITEM, unescaped), skim, asserting=False)
        self._tags: dict[str, str] = {}
        """The tag of each property's IRI."""
        self._kept: tuple[Term, list[str]] = "", []
        """The last class that had runs, and those."""

    def declare(self, name: Term, kind: Term) -> None:
        """An element of that kind describes the name."""
        if kind == OWL.Class:
            self._latest_class = name
        elif kind == OWL.AnnotationProperty:
            self._properties.add(name)

    def finish(self) -> None:
        self._assertions.finish()
        self._annotations.finish()

    def properties(self, found: re.Match[str], scope: Scope, subject: Term) -> int:
        output, text, end = self._output, found.string, found.start()
        output.line = self._xml.expat.CurrentLineNumber + 1
        runs = self._assertions if subject == self._latest_class and self._is_usual(scope) else None
        while True:
            if runs and runs.pattern and (run := runs.pattern.match(text, end)):
                self._keep(run[0], subject)
                end = run.end()
            if not (line := LINE.match(text, end)) or not (pair := self._pair(line, scope)):
                return end
            output.add(subject, *pair)
            output.line += line[0].count("\n")
            end = line.end()
            if runs and line[5] is not None and pair[0] in self._properties:
                self._learn(line, pair[0], scope)

    def _is_usual(self, scope: Scope) -> bool:
        if self._scope is None and not scope.language:
            is_usual = scope.namespaces.get("rdf") == _RDF and scope.namespaces.get("owl") == _OWL
            self._scope = scope if is_usual else None
        return scope is self._scope

    def _learn(self, line: re.Match[str], predicate: Term, scope: Scope) -> None:
        tag, _, datatype, _, _ = line.groups()
        self._assertions.learn("asserted", tag, predicate)
        if "&" not in predicate:
            self._tags[address := predicate[1:-1]] = tag
            self._annotations.learn("asserted", address, predicate)
        if datatype and datatype.endswith("string"):
            for runs in (self._assertions, self._annotations):
                runs.learn("string", datatype, scope.iris[self._xml.expanded(datatype) or ""])

    def _keep(self, run: str, subject: Term) -> None:
        self._assertions.keep(run, self._output.line - 1, subject)
        self._output.line += run.count("\n")
        if self._kept[0] != subject:
            self._kept = subject, []
        self._kept[1].append(run)

    def _keep_axiom(self, axiom: re.Match[str]) -> bool:
        """It may wait if the triple that it annotates is plainly stated, in the runs just before it."""
        source, address, target, _ = axiom.groups()
        subject, runs = self._kept
        element = f"<{self._tags[address]}{target}"
        if "&" in source or source != subject[1:-1] or not any(element in run for run in runs[-_MOST_RUNS:]):
            return False
        self._annotations.keep(axiom[0], 0, subject)
        self._output.blanks.skip(1)
        return True

    def axioms(self, found: re.Match[str], scope: Scope) -> int:
        output, text, end = self._output, found.string, found.start()
        first = self._xml.expat.CurrentLineNumber + 1
        line = found if scope.namespaces.get("owl") == _OWL else None
        runs = self._annotations if self._is_usual(scope) else None
        while line and not line[1]:
            if runs and runs.pattern and (axiom := runs.pattern.match(text, end)) and self._keep_axiom(axiom):
                first += axiom[0].count("\n")
                line = LINE.match(text, end := axiom.end())
                continue
            output.line, pairs, inner = first + 1, [], line.end()
            tags = []
            while (line := LINE.match(text, inner)) and (pair := self._pair(line, scope)):
                pairs.append(pair)
                tags.append(line[1])
                output.line += line[0].count("\n")
                inner = line.end()
            if not (closing := _END.match(text, inner)) or not self._annotate(pairs, first + 1):
                break
            for tag, (key, _) in zip(tags[3:], pairs[3:], strict=True) if runs else ():
                self._annotations.learn("noted", tag, key)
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
