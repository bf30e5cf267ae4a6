"""RDF/XML, after the W3C's RDF 1.1 XML Syntax.

pyoxigraph's reader is not used: it accepts a truncated file, rejects some legal ones (text beside CDATA,
empty XML literals, `about` with no prefix), and tells no line numbers.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial

from ..model.terms import RDF, Term, literal
from .numbered import NumberedDocument, Output
from .rdfxml_lines import LINE, Lines
from .reification import AXIOM, STATEMENT, reification
from .safe_xml import XmlParser
from .xml_scope import Scope, XmlLiteral

_NODE, _PROPERTY, _ROOT, _COLLECTION = range(4)
_SYNTAX = {RDF[name] for name in ("RDF", "ID", "about", "parseType", "resource", "nodeID", "datatype")}
_WITHDRAWN = {RDF[name] for name in ("aboutEach", "aboutEachPrefix", "bagID")}
_NOT_NODES = _SYNTAX | _WITHDRAWN | {RDF.li}
_NOT_PROPERTIES = _SYNTAX | _WITHDRAWN | {RDF.Description}
_IGNORED = (RDF.bagID, RDF.version)
_RDF_1_2 = (RDF.annotation, RDF.annotationNodeID)
_TYPE, _DESCRIPTION, _MEMBER = RDF.type, RDF.Description, RDF.li
_ABOUT, _ID, _NODE_ID = RDF.about, RDF.ID, RDF.nodeID
_RESOURCE, _DATATYPE, _PARSE_TYPE = RDF.resource, RDF.datatype, RDF.parseType


class RdfXmlDocument(NumberedDocument):
    def _parse(self, output: Output) -> Iterator[None]:
        return _Parser(self, output).run()


class _Frame:
    """An open element. A node's `subject` is itself; a property's is the node that has it."""

    predicate: Term = ""
    value: Term = ""
    """A property's node, once seen; a collection's last cell."""
    datatype: Term | None = None
    reifiers: tuple[tuple[Term, Term], ...] = ()
    members = 0
    line = 0

    def __init__(self, kind: int, scope: Scope, subject: Term) -> None:
        self.kind = kind
        self.scope = scope
        self.subject = subject


class _Parser:
    def __init__(self, document: RdfXmlDocument, output: Output) -> None:
        self.xml = XmlParser(document.content)
        self._document = document
        self._output = output
        self._expat = self.xml.expat
        self._most_open = document.content.limits.xml_nesting
        self._stack = [_Frame(_ROOT, Scope(self.xml, output), "")]
        self._text: list[str] = []
        self._lines = output.skim and Lines(self.xml, output, output.skim, _NOT_PROPERTIES | {_MEMBER})
        self._listen()

    def run(self) -> Iterator[None]:
        yield from self.xml.run((LINE, partial(self._take, self._lines)) if self._lines else None)
        if self._lines:
            self._lines.finish()

    def _take(self, lines: Lines, found: re.Match[str]) -> int:
        frame, depth = self._stack[-1], len(self._stack)
        holds_elements = frame.kind == _NODE or (frame.kind == _ROOT and depth == 2)
        if not holds_elements or depth >= self._most_open or "".join(self._text).strip():
            return found.start()
        self._text.clear()
        if frame.kind == _NODE:
            return lines.properties(found, frame.scope, frame.subject)
        return lines.axioms(found, frame.scope)

    def _listen(self) -> None:
        self._expat.StartElementHandler = self._start
        self._expat.EndElementHandler = self._end
        self._expat.CharacterDataHandler = self._text.append
        self._expat.CommentHandler = None

    def _start(self, tag: str, written: dict[str, str]) -> None:
        if self._text:
            self._expect_no_text()
        stack = self._stack
        parent = stack[-1]
        self._output.line = self._expat.CurrentLineNumber
        scope = parent.scope
        attributes: dict[Term, str] = {}
        for name, value in written.items():
            if not (term := scope.attributes[name]):
                scope, attributes = scope.entered(written)
                break
            attributes[term] = value
        if len(stack) > self._most_open:
            raise self.xml.too_deep()
        element = scope.elements[tag]
        if parent.kind == _NODE:
            self._property(parent, element, attributes, scope)
        elif len(stack) == 1 and element == RDF.RDF:
            stack.append(_Frame(_ROOT, scope, ""))
        else:
            self._node(parent, element, attributes, scope)

    def _node(self, parent: _Frame, element: Term, attributes: dict[Term, str], scope: Scope) -> None:
        if element in _NOT_NODES:
            raise self.xml.error(f"{_short(element)} cannot be a node element")
        if _ABOUT in attributes:
            subject = scope.iris[attributes.pop(_ABOUT)]
        elif _ID in attributes:
            subject = scope.iris["#" + attributes.pop(_ID)]
        elif _NODE_ID in attributes:
            subject = self._output.blanks[attributes.pop(_NODE_ID)]
        else:
            subject = self._output.blanks.fresh()
        if parent.kind == _COLLECTION:
            cell = self._output.blanks.fresh()
            self._extend(parent, cell)
            self._output.add(cell, RDF.first, subject)
        elif parent.kind != _ROOT:
            if parent.value or parent.datatype:
                hint = 'Repeat the property for each value, or use rdf:parseType="Collection" for a list.'
                raise self.xml.error(f"{_short(parent.predicate)} already has a value", hint)
            parent.value = subject
            self._state(parent, subject)
        if element != _DESCRIPTION:
            self._output.add(subject, _TYPE, element)
            if self._lines and subject[0] == "<":
                self._lines.declare(subject, element)
        if attributes:
            self._describe(subject, attributes, scope)
        self._stack.append(_Frame(_NODE, scope, subject))

    def _property(self, parent: _Frame, element: Term, attributes: dict[Term, str], scope: Scope) -> None:
        if element in _NOT_PROPERTIES:
            raise self.xml.error(f"{_short(element)} cannot be a property element")
        if element == _MEMBER:
            parent.members += 1
            element = RDF[f"_{parent.members}"]
        frame = _Frame(_PROPERTY, scope, parent.subject)
        frame.predicate = element
        frame.line = self._output.line
        self._stack.append(frame)
        if not attributes:
            return
        if len(attributes) > 1 or _RESOURCE not in attributes:
            self._read_modifiers(frame, attributes)
            if _PARSE_TYPE in attributes:
                self._parse_as(frame, attributes.pop(_PARSE_TYPE), attributes)
            if not attributes:
                return
        if _RESOURCE in attributes:
            frame.value = scope.iris[attributes.pop(_RESOURCE)]
        elif _NODE_ID in attributes:
            frame.value = self._output.blanks[attributes.pop(_NODE_ID)]
        else:
            frame.value = self._output.blanks.fresh()
        self._state(frame, frame.value)
        if attributes:
            self._describe(frame.value, attributes, scope)

    def _read_modifiers(self, frame: _Frame, attributes: dict[Term, str]) -> None:
        iris = frame.scope.iris
        if _DATATYPE in attributes:
            frame.datatype = iris[attributes.pop(_DATATYPE)]
            if not attributes:
                return
        if _ID in attributes:
            frame.reifiers += ((_ID, iris["#" + attributes.pop(_ID)]),)
        for name, terms in zip(_RDF_1_2, (iris, self._output.blanks), strict=True):
            if name in attributes:
                frame.reifiers += ((name, terms[attributes.pop(name)]),)

    def _parse_as(self, frame: _Frame, parse_type: str, others: dict[Term, str]) -> None:
        if others:
            raise self.xml.error(f"rdf:parseType cannot be combined with {_short(next(iter(others)))}")
        if parse_type == "Resource":
            node = self._output.blanks.fresh()
            self._state(frame, node)
            self._stack[-1] = _Frame(_NODE, frame.scope, node)
        elif parse_type == "Collection":
            frame.kind = _COLLECTION
        else:
            XmlLiteral(self.xml, frame.scope, lambda text: self._end_literal(parse_type, text))

    def _end_literal(self, parse_type: str, text: str) -> None:
        frame = self._stack.pop()
        self._listen()
        if parse_type != "Literal":
            cause = (
                f"rdf:parseType={parse_type!r} is not understood, so its content is read as an XML literal"
            )
            self._document.notice(cause, frame.line, unread=True)
        self._state(frame, literal(text, RDF.XMLLiteral))

    def _end(self, _tag: str) -> None:
        frame = self._stack.pop()
        if frame.kind == _PROPERTY and not frame.value:
            text = "".join(self._text)
            self._text.clear()
            if frame.datatype or not frame.scope.language:
                self._state(frame, literal(text, frame.datatype))
            else:
                self._state(frame, self._output.tagged(text, frame.scope.language))
            return
        if self._text:
            self._expect_no_text()
        if frame.kind == _COLLECTION:
            self._extend(frame, RDF.nil)

    def _extend(self, collection: _Frame, cell: Term) -> None:
        if collection.value:
            self._output.add(collection.value, RDF.rest, cell)
        else:
            self._state(collection, cell)
        collection.value = cell

    def _state(self, frame: _Frame, value: Term) -> None:
        """Adds the triple of a property element, at the line where the element starts."""
        output = self._output
        output.texts.append(f"{frame.subject} {frame.predicate} {value} .\n")
        output.numbers.append(frame.line)
        for attribute, node in frame.reifiers:
            vocabulary = STATEMENT if attribute == _ID else AXIOM
            for triple in reification(node, (frame.subject, frame.predicate, value), vocabulary):
                output.add(*triple)

    def _describe(self, subject: Term, attributes: dict[Term, str], scope: Scope) -> None:
        for predicate, text in attributes.items():
            if predicate in _IGNORED:
                continue
            if predicate in _NOT_NODES or predicate == _DESCRIPTION:
                hint = "A node is named by one of rdf:about, rdf:ID and rdf:nodeID; a value by rdf:resource."
                raise self.xml.error(f"the attribute {_short(predicate)} is not allowed here", hint)
            if predicate == _TYPE:
                value = scope.iris[text]
            else:
                value = self._output.tagged(text, scope.language) if scope.language else literal(text)
            self._output.add(subject, predicate, value)

    def _expect_no_text(self) -> None:
        text = "".join(self._text).strip()
        self._text.clear()
        if text:
            hint = 'To keep markup in a value, give its property rdf:parseType="Literal".'
            raise self.xml.error(f"the text {text[:40]!r} stands where only elements may", hint)


def _short(term: Term) -> str:
    return f"rdf:{term.rpartition('#')[2][:-1]}" if term in RDF else term
