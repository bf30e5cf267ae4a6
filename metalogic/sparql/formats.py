"""The W3C formats of query results."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any, BinaryIO
from xml.sax.saxutils import escape, quoteattr

from metalogic.results import Answers
from metalogic.translator.errors import InputError, Notice
from metalogic.translator.model.rdflib_terms import escape_iri
from metalogic.translator.model.terms import Term, iri, is_blank, is_iri, literal, literal_parts

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_UNSEEN = re.compile("[\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
"""What could drive a terminal or reorder a line, and is not escaped in a term."""


def write_rows(found: Answers, out: BinaryIO, syntax: str, is_ask: bool) -> None:
    out.write("".join(f"{line}\n" for line in ROW_WRITERS[syntax](found, is_ask)).encode())


def write_graph(found: Answers, out: BinaryIO, syntax: str, prefixes: dict[str, str]) -> list[Notice]:
    from metalogic.translator.writing.documents import write_triples

    lines = (_escaped("{} {} {} .\n".format(*triple)).encode() for triple in found.rows)
    return write_triples(lines, out, syntax, prefixes)


def _escaped(text: str) -> str:
    return _UNSEEN.sub(lambda found: f"\\u{ord(found[0]):04X}", text)


def _bindings(found: Answers) -> Iterator[dict[str, dict[str, str]]]:
    for row in found.rows:
        yield {name: _binding(str(term)) for name, term in zip(found.variables, row, strict=True) if term}


def _binding(term: Term) -> dict[str, str]:
    if is_iri(term):
        return {"type": "uri", "value": term[1:-1]}
    if is_blank(term):
        return {"type": "bnode", "value": term[2:]}
    lexical, datatype, language = literal_parts(term)
    kind = {"datatype": datatype[1:-1]} if datatype else {"xml:lang": language} if language else {}
    return {"type": "literal", "value": lexical, **kind}


def term_of(binding: dict[str, Any], blank_prefix: str) -> Term:
    """The term of a binding in JSON results."""
    value: str = binding["value"]
    language = binding.get("xml:lang")
    if binding["type"] == "uri":
        return iri(escape_iri(value))
    if binding["type"] == "bnode":
        return blank_prefix + value.encode().hex()
    if language and not re.fullmatch(r"[A-Za-z]+(-[A-Za-z0-9]+)*", language):
        raise ValueError("not a language tag")
    return literal(value, iri(escape_iri(binding["datatype"])) if "datatype" in binding else None, language)


def _json(found: Answers, is_ask: bool) -> Iterator[str]:
    data: dict[str, object] = {"head": {}, "boolean": bool(found)}
    if not is_ask:
        data = {"head": {"vars": found.variables}, "results": {"bindings": list(_bindings(found))}}
    yield _escaped(json.dumps(data, ensure_ascii=False))


def _tsv(found: Answers, is_ask: bool) -> Iterator[str]:
    if is_ask:
        yield json.dumps(bool(found))
        return
    yield "\t".join(f"?{name}" for name in found.variables)
    yield from (_escaped("\t".join(str(term or "") for term in row)) for row in found.rows)


def _xml(found: Answers, is_ask: bool) -> Iterator[str]:
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<sparql xmlns="http://www.w3.org/2005/sparql-results#">'
    yield "  <head>{}</head>".format("".join(f'<variable name="{name}"/>' for name in found.variables))
    if is_ask:
        yield f"  <boolean>{json.dumps(bool(found))}</boolean>"
    else:
        yield "  <results>"
        for row in _bindings(found):
            yield "    <result>"
            yield from (f'      <binding name="{name}">{_element(row[name])}</binding>' for name in row)
            yield "    </result>"
        yield "  </results>"
    yield "</sparql>"


def _element(binding: dict[str, str]) -> str:
    tag, text = binding.pop("type"), binding.pop("value")
    if bad := _NOT_IN_XML.search(text):
        raise InputError(f"XML cannot write the character U+{ord(bad[0]):04X}", hint="Write json or tsv.")
    attributes = "".join(f" {key}={quoteattr(value)}" for key, value in binding.items())
    element = f"<{tag}{attributes}>{escape(text, {chr(13): '&#13;'})}</{tag}>"
    return _UNSEEN.sub(lambda found: f"&#{ord(found[0])};", element)


ROW_WRITERS = {"json": _json, "xml": _xml, "tsv": _tsv}
