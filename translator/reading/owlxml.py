"""OWL/XML, with the OWL API's DLSafeRule."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from ..model.terms import RDF, Term, literal
from .iris import is_absolute, resolve
from .numbered import Output
from .owlxml_lines import AXIOM, Lines
from .safe_xml import XmlParser
from .skim import Plain
from .structure import ENTITIES, Argument, Construct
from .xml_scope import declared_namespaces

_TEXT_ELEMENTS = ("Literal", "IRI", "AbbreviatedIRI", "Import")


class _Element(NamedTuple):
    construct: Construct
    attributes: dict[str, str]
    base: str
    data_keys: list[Argument]


class OwlXmlReader:
    def __init__(self, output: Output) -> None:
        self._output = output
        self._document = output.document
        self._prefixes = dict(self._document.predeclared)
        self._unmet = {"owl", "rdf", "rdfs", "xsd"}
        """The OWL API starts a file with a Prefix element for each of these."""
        self._open: list[_Element] = []
        self._text: list[str] = []
        self._ready: list[Construct | Plain] = []
        self._xml = XmlParser(self._document.content)
        self._lines = output.skim and Lines(self._xml, output, output.skim, self._term)
        self._xml.expat.StartElementHandler = self._start
        self._xml.expat.EndElementHandler = self._end
        self._xml.expat.CharacterDataHandler = self._text.append

    def constructs(self) -> Iterator[Construct | Plain]:
        """The header, then each import, annotation and axiom."""
        for _ in self._xml.run((AXIOM, partial(self._take, self._lines)) if self._lines else None):
            yield from self._ready
            self._ready.clear()
            if self._lines:
                self._lines.skip_labels()
        yield from self._ready
        if self._lines:
            self._lines.runs.finish()

    def _take(self, lines: Lines, found: re.Match[str]) -> int:
        if len(self._open) != 1 or "".join(self._text).strip():
            return found.start()
        self._text.clear()
        return lines.take(found, self._ready.append)

    def _term(self, written: str, is_abbreviated: bool) -> Term | None:
        if not is_abbreviated:
            return self._iri(written, self._open[0])
        prefix, colon, _ = written.partition(":")
        is_usual = colon and prefix in self._prefixes and written == written.strip()
        return self._expanded(written, self._open[0]) if is_usual else None

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self._expect_no_text()
        expat, content = self._xml.expat, self._document.content
        self._output.line = expat.CurrentLineNumber
        if len(self._open) > content.limits.nesting:
            raise content.limits.refusal("nesting", "expressions are nested too deeply", self._xml.place())
        construct = Construct(
            tag.rpartition(":")[2], [], expat.CurrentLineNumber, expat.CurrentColumnNumber + 1
        )
        base = self._open[-1].base if self._open else resolve(content.base, attributes.get("ontologyIRI", ""))
        if "xml:base" in attributes:
            base = resolve(base if self._open else content.base, attributes["xml:base"])
        element = _Element(construct, attributes, base, [])
        if not self._open:
            declared = {name: base for name, base in declared_namespaces(attributes).items() if name}
            self._prefixes.update(declared)
            self._document.prefixes.update(declared)
            names = [
                self._iri(attributes[key], element)
                for key in ("ontologyIRI", "versionIRI")
                if key in attributes
            ]
            self._ready.append(construct._replace(arguments=list(names)))
        self._open.append(element)

    def _end(self, _tag: str) -> None:
        element = self._open.pop()
        name = element.construct.name
        if name not in _TEXT_ELEMENTS:
            self._expect_no_text()
        if not self._open:
            return
        parent = self._open[-1]
        if name == "Prefix":
            prefix = self._attribute(element, "name").removesuffix(":")
            base = self._iri(self._attribute(element, "IRI"), element)[1:-1]
            self._prefixes[prefix] = self._document.prefixes[prefix] = base
            self._unmet.discard(prefix)
            if self._lines:
                self._lines.forget()
            return
        for argument in self._arguments(element, parent.construct.name):
            if len(self._open) > 1:
                is_data_key = name == "DataProperty" and parent.construct.name == "HasKey"
                (parent.data_keys if is_data_key else parent.construct.arguments).append(argument)
            elif isinstance(argument, Construct):
                self._ready.append(argument)
            else:
                raise self._xml.error(f"expected an axiom, but found {name}")

    def _arguments(self, element: _Element, parent: str) -> list[Argument]:
        """What an element adds to its parent's arguments."""
        construct = element.construct
        name, arguments = construct.name, construct.arguments
        is_leaf = name in ENTITIES or name in _TEXT_ELEMENTS or name == "AnonymousIndividual"
        if is_leaf and arguments:
            raise self._xml.error(f"{name} cannot hold other elements")
        if name in _TEXT_ELEMENTS:
            term = self._text_term(element)
            return [construct._replace(arguments=[term]) if name == "Import" else term]
        if name in ENTITIES and parent != "Declaration":
            return [self._entity(element)]
        if name == "AnonymousIndividual":
            return [self._output.blanks[self._attribute(element, "nodeID").removeprefix("_:")]]
        if name == "FacetRestriction":
            return [self._iri(self._attribute(element, "facet"), element), *arguments]
        if name in ENTITIES or name in ("Variable", "BuiltInAtom"):
            arguments.insert(0, self._entity(element))
        elif name.endswith("Cardinality"):
            number = self._attribute(element, "cardinality").strip().removeprefix("+")
            if not (number.isascii() and number.isdigit()):
                raise self._xml.error(f"the cardinality {number!r} is not a whole number")
            arguments.insert(0, number)
        elif name == "HasKey":
            keys = 1 + sum(isinstance(part, Construct) and part.name == "Annotation" for part in arguments)
            arguments[keys:] = [
                Construct("", part, construct.line) for part in (arguments[keys:], element.data_keys)
            ]
        return [construct]

    def _text_term(self, element: _Element) -> Term:
        text = "".join(self._text)
        self._text.clear()
        if element.construct.name == "AbbreviatedIRI":
            return self._expanded(text.strip(), element)
        if element.construct.name != "Literal":
            return self._iri(text, element)
        written = element.attributes.get("datatypeIRI")
        datatype = self._iri(written, element) if written else RDF.PlainLiteral
        if datatype not in (RDF.PlainLiteral, RDF.langString):
            return literal(text, datatype)
        language = element.attributes.get("xml:lang")
        return self._output.tagged(text, language) if language else literal(text)

    def _entity(self, element: _Element) -> Term:
        if "abbreviatedIRI" in element.attributes:
            return self._expanded(element.attributes["abbreviatedIRI"], element)
        return self._iri(self._attribute(element, "IRI"), element)

    def _expanded(self, name: str, element: _Element) -> Term:
        prefix, _, local = name.partition(":") if ":" in name else ("", "", name)
        if prefix not in self._prefixes:
            raise self._xml.error(
                f"the prefix {prefix}: is not declared", f'Add <Prefix name="{prefix}" IRI="..."/>.'
            )
        return self._output.iri(self._prefixes[prefix] + local, element.base)

    def _iri(self, reference: str, element: _Element) -> Term:
        """The OWL API shortens an IRI by cutting the base off its front, which resolving does not undo."""
        reference, base = reference.strip(), element.base
        was_cut = reference.startswith("/") or (base.endswith("#") and not reference.startswith("#"))
        if not was_cut and not reference.startswith(("#", "./", "../")):
            was_cut = not self._unmet and element.construct.name not in ("Import", "Prefix")
        return self._output.iri(
            base + reference if was_cut and not is_absolute(reference) else reference, base
        )

    def _attribute(self, element: _Element, name: str) -> str:
        if name not in element.attributes:
            raise self._xml.error(f"{element.construct.name} needs the attribute {name}")
        return element.attributes[name]

    def _expect_no_text(self) -> None:
        text = "".join(self._text).strip()
        self._text.clear()
        if text:
            raise self._xml.error(f"the text {text[:40]!r} stands where only elements may")
