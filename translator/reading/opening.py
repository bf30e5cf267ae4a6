"""From a source to the document that reads it."""

from __future__ import annotations

import os
import sys
from collections.abc import Mapping

from ..errors import InputError, Place
from .content import Content, working_base
from .detection import OWL_SYNTAXES, OWN_LANGUAGES, SYNTAXES, detect
from .document import Document
from .iris import is_url
from .sources import ReadLimits, Source, Text


def open_source(source: Source, limits: ReadLimits, fetch: bool) -> Document:
    """The document of a source, with its syntax detected and nothing parsed yet."""
    if isinstance(source, Text):
        data = source.content.encode(errors="surrogatepass")
        content = Content(source.name, data, working_base(), limits, "utf-8")
        return _document(content, fetch, source.syntax, source.prefixes)
    if isinstance(source, str | os.PathLike):
        content = _content(source, limits, fetch)
        if content.is_blank():
            raise InputError("the input is empty", Place(content.name))
        return _document(content, fetch, None, {})
    if "rdflib" in sys.modules and isinstance(source, sys.modules["rdflib"].Graph):
        from .graph import GraphDocument

        return GraphDocument(source)
    raise InputError(f"cannot read a {type(source).__name__}", hint="Give a path, a Text or an rdflib graph.")


def _content(source: str | os.PathLike[str], limits: ReadLimits, fetch: bool) -> Content:
    if source == "-":
        return Content.of_stdin(limits)
    if isinstance(source, str) and is_url(source):
        if not fetch:
            raise InputError("the network is off", Place(source), "Allow it with --fetch, or give a file.")
        from .fetching import download

        return download(source, limits)
    return Content.of_file(os.fsdecode(source), limits)


def _document(content: Content, fetch: bool, syntax: str | None, prefixes: Mapping[str, str]) -> Document:
    syntax = syntax or detect(content.head, content.name)
    if syntax not in SYNTAXES:
        hint = f"The syntaxes are {', '.join(SYNTAXES)}."
        raise InputError(f"unknown syntax {syntax!r}", Place(content.name), hint)
    document = _reading(syntax, content, fetch)
    document.declare(prefixes)
    return document


def _reading(syntax: str, content: Content, fetch: bool) -> Document:
    """Each syntax's reader is imported only when it is needed."""
    if syntax in OWN_LANGUAGES:
        return Document(content.name, syntax, content)
    if syntax in OWL_SYNTAXES:
        from .owl import OwlDocument

        return OwlDocument(syntax, content)
    if syntax == "rdfxml":
        from .rdfxml import RdfXmlDocument

        return RdfXmlDocument(syntax, content)
    if syntax == "jsonld":
        from .jsonld import JsonLdDocument

        return JsonLdDocument(content, fetch)
    from .turtle import TurtleDocument

    return TurtleDocument(syntax, content)
