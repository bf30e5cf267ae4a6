"""Terms to and from rdflib nodes. rdflib is imported on first use, since importing it is slow."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from ..errors import InputError
from .terms import Term, iri, is_blank, is_iri, literal, literal_parts

if TYPE_CHECKING:
    from rdflib import Literal
    from rdflib.term import Node

_NOT_IN_IRI = re.compile(r'[\x00-\x20<>"{}|^`\\\x7f]')


def to_rdflib(term: Term) -> Node:
    """The node of a term. A literal keeps its lexical form, even an ill-typed one."""
    import rdflib

    if is_iri(term):
        return str.__new__(rdflib.URIRef, term[1:-1])
    if is_blank(term):
        return rdflib.BNode(term[2:])
    lexical, datatype, language = literal_parts(term)
    if datatype is None:
        return rdflib.Literal(lexical, lang=language)
    return _typed_literal(lexical, datatype)


def _typed_literal(lexical: str, datatype: Term) -> Literal:
    """rdflib's constructor logs ill-typed forms and rewrites white space, so the slots are set here."""
    import rdflib
    from rdflib.term import XSDToPython, _toPythonMapping

    node = rdflib.Literal(lexical)
    node._datatype = address = rdflib.URIRef(datatype[1:-1])
    if address not in _toPythonMapping and address not in XSDToPython:
        node._value = None
        return node
    convert = _toPythonMapping.get(address)
    try:
        if datatype.endswith("XMLSchema#boolean>"):
            node._value = {"true": True, "1": True, "false": False, "0": False}[lexical.strip()]
        else:
            node._value = convert(lexical) if convert else lexical
        node._ill_typed = False
    except Exception:  # Converters are plug-ins, and raise what they like.
        node._value, node._ill_typed = None, True
    return node


def from_rdflib(node: Node) -> Term:
    """The term of a node. Characters that an IRI or a blank label may not hold are encoded."""
    import rdflib

    if isinstance(node, rdflib.URIRef):
        return iri(escape_iri(str(node)))
    if isinstance(node, rdflib.Literal):
        return literal(str(node), from_rdflib(node.datatype) if node.datatype else None, node.language)
    if isinstance(node, rdflib.BNode):
        return "_:" + re.sub(r"[^A-Za-z0-9_]", lambda found: f"_{ord(found[0]):x}_", str(node))
    raise InputError(f"{node!r} is not an IRI, a blank node or a literal")


def escape_iri(address: str) -> str:
    """Percent-encodes the characters that N-Triples does not allow in an IRI."""
    return _NOT_IN_IRI.sub(lambda found: f"%{ord(found[0]):02X}", address)
