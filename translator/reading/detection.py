"""Which syntax a text is in, judged by how it starts. The file's extension only breaks ties."""

from __future__ import annotations

import re

from ..errors import InputError, Place

RDF_SYNTAXES = ("turtle", "rdfxml", "ntriples", "nquads", "trig", "jsonld")
OWL_SYNTAXES = ("functional", "owlxml", "manchester", "obo")
OWN_LANGUAGES = ("rules", "views", "prolog")
SYNTAXES = RDF_SYNTAXES + OWL_SYNTAXES + OWN_LANGUAGES

_BY_EXTENSION = {"rules": "rules", "swrl": "rules", "views": "views", "pl": "prolog", "obo": "obo"}
_COMMENTS = r"(?:\s+|#[^\r\n]*)*+"
_XML = r"<(?:\?xml|!--|!DOCTYPE|\?[\w-]+\s|[\w.:-]+\s+[\w.:-]+\s*=|(?:[\w.-]+:)?(?:RDF|Ontology|html)\s*>)"
_XML_ROOT = r"(?s)<!--.*?-->|<\?.*?\?>|<!(?:\"[^\"]*\"|'[^']*'|[^>\[])*+|<([\w.:-]+)([^>]*)"
_OBO_START = (
    r"(?:![^\n]*\s*)*(?:\[(?:Term|Typedef|Instance)\]|(?:format-version|data-version|ontology|date|saved-by"
    r"|auto-generated-by|default-namespace|subsetdef|synonymtypedef|idspace|remark|import): )"
)
_STARTS = (
    ("functional", r"(?:Prefix|Ontology)\s*\("),
    ("manchester", r"(?:Prefix|Ontology|Class|(?:Object|Data|Annotation)Property|Individual):(?:\s|<|$)"),
    ("jsonld", r'(?:\[\s*)?\{\s*(?:"|\}\s*\]?\s*$)|\[\s*\]\s*$'),
    ("prolog", r"%|/\*|:-\s|(?:(?:meta_)?statement|axiom)\("),
    ("obo", _OBO_START),
)
_NOT_SYNTAX = (
    r'''"""(?:[^"\\]++|\\.|"(?!""))*+(?:"""|\Z)|\'\'\'(?:[^'\\]++|\\.|'(?!''))*+(?:\'\'\'|\Z)'''
    r"""|"(?:[^"\\\n]++|\\.)*+"|'(?:[^'\\\n]++|\\.)*+'|<[^<>\s]*+>|\\.|#[^\r\n]*+"""
)
_NODE = r"(?:<[^<>\s:]*+:[^<>\s]*+>|_:[\w-]++(?:\.++[\w-]++)*+)"
_STATEMENT = rf'{_NODE}[ \t]*{_NODE}[ \t]*(?:{_NODE}|"(?:[^"\\\n]|\\.)*"(?:@[\w-]+|\^\^{_NODE})?)[ \t]*'


def detect(head: str, name: str) -> str:
    """The syntax that `head`, the start of the source called `name`, most looks like."""
    extension = name.lower().removesuffix(".gz").rpartition(".")[2]
    start = head[_end_of(_COMMENTS, head) :]
    if not start:
        return _BY_EXTENSION.get(extension, "turtle")
    if not start.startswith(("@prefix", "@base")):
        if start[0] == "<" and re.match(_XML, start):
            return _xml_syntax(start, name)
        if start[0] in "<_" and re.match(_STATEMENT + rf"(?:{_NODE}[ \t]*)?\.", start):
            return "nquads" if re.search(rf"[\r\n]{_STATEMENT}{_NODE}", f"\n{start[:8192]}") else "ntriples"
        for syntax, pattern in _STARTS:
            if re.match(pattern, start):
                return syntax
    if re.search(r"(?i)->|→|\{|create\s", start):
        bare = bare_syntax(start)
        if re.search(r"(?i)\bCREATE\s+(?:\w+\s+){0,3}VIEW\b", bare):
            return "views"
        if ("->" in bare or "→" in bare) and (extension == "rules" or not _has_turtle_statement(start)):
            return "rules"
        if re.search(r"\{(?!\|)", bare) and extension not in _BY_EXTENSION:
            return "trig"
    if extension in _BY_EXTENSION and not _has_turtle_statement(start):
        return _BY_EXTENSION[extension]
    return "turtle"


def bare_syntax(text: str) -> str:
    """A Turtle-like text without its strings, IRIs and comments."""
    return re.sub(_NOT_SYNTAX, " ", text)


def _has_turtle_statement(start: str) -> bool:
    directives = rf"(?i)(?:{_COMMENTS}@?(?:prefix|base)\s[^>]*>\s*\.?)*+{_COMMENTS}"
    term = r"(?:<[^<>\s]*>|[\w.-]*:[\w.-]*)"
    return bool(re.match(rf"{directives}{term}\s+(?:a|{term})\s+[^(\s]", start))


def _end_of(pattern: str, text: str) -> int:
    found = re.match(pattern, text)
    return found.end() if found else 0


def _xml_syntax(start: str, name: str) -> str:
    root = next((found for found in re.finditer(_XML_ROOT, start) if found[1]), None)
    if root is None:
        return "rdfxml"
    local = root[1].rpartition(":")[2]
    if local.lower() == "html":
        hint = "If you downloaded it, you may have saved the page about the file instead of the file."
        raise InputError("this is a web page, not an ontology", Place(name), hint)
    is_owl_xml = local == "Ontology" and not re.search(r":(?:about|ID)\s*=", root[2])
    return "owlxml" if is_owl_xml else "rdfxml"
