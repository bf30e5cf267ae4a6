"""Terms as a document spells them: with prefixes, and with labels of its own for blank nodes."""

from __future__ import annotations

import re
from collections.abc import Mapping

from ...errors import InputError
from ...model.terms import STANDARD_PREFIXES, SWRL, Term, literal_parts

_USUAL = STANDARD_PREFIXES | {"swrl": SWRL[""][1:-1]}
_ALWAYS = ("owl", "rdf", "rdfs", "xsd")
_PREFIX = re.compile(r"(?!(?i:xml))(?:[A-Za-z](?:[\w.-]*[\w-])?)?", re.ASCII)
_BASE = re.compile(r'[A-Za-z][\w+.-]*:[^\x00-\x20<>"{}|^`\\]*')
_LOCAL = re.compile(r"\w(?:[\w.-]*[\w-])?>", re.ASCII)
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_SPECIAL_IN_XML = re.compile('[\x00-\x08\x0b-\x1f\ufffe\uffff&<>"]')


def usable_prefixes(prefixes: Mapping[str, str]) -> dict[str, str]:
    """Those that every syntax can declare, with the usual ones."""
    known = _USUAL | dict(prefixes) | {name: _USUAL[name] for name in _ALWAYS}
    return {
        name: base
        for name, base in sorted(known.items())
        if _PREFIX.fullmatch(name) and _BASE.fullmatch(base)
    }


class Spelling(dict[Term, str]):
    """Maps an IRI to its prefixed name, or else to itself, and a blank node to a label."""

    def __init__(self, prefixes: Mapping[str, str]) -> None:
        self._prefixes = usable_prefixes(prefixes)
        ranked = sorted(self._prefixes.items(), key=lambda item: (item[0] in _ALWAYS, not item[0]))
        self._by_base = {f"<{base}": name for name, base in ranked}
        self._lengths = sorted(set(map(len, self._by_base)), reverse=True)
        self._used = {
            name for name, base in self._prefixes.items() if name in _ALWAYS or _USUAL.get(name) != base
        }
        self._blanks = 0

    def __missing__(self, term: Term) -> str:
        spelt = term
        if term[0] == "_":
            self._blanks += 1
            spelt = f"_:b{self._blanks}"
        for length in self._lengths:
            name = self._by_base.get(term[:length])
            if name is not None and _LOCAL.fullmatch(term, length):
                self._used.add(name)
                spelt = f"{name}:{term[length:-1]}"
                break
        self[term] = spelt
        return spelt

    def declared(self) -> list[tuple[str, str]]:
        """The prefixes to declare, once all has been spelt: the user's own, and the usual ones in use."""
        return [(name, base) for name, base in self._prefixes.items() if name in self._used]

    def in_owl(self, term: Term) -> str:
        """Any term, for the functional and Manchester syntaxes, which escape only quotes and backslashes."""
        if term[0] != '"':
            return self[term]
        if "\\" in term:
            text = literal_parts(term).lexical.replace("\\", "\\\\").replace('"', '\\"')
            term = f'"{text}{term[term.rindex(chr(34)) :]}'
        if term[-1] != ">":
            return term
        at = term.rindex("<")
        return term[:at] + self[term[at:]]


def in_xml(text: str) -> str:
    """The text, escaped for an element or an attribute. Raises InputError if XML cannot hold it."""
    if not _SPECIAL_IN_XML.search(text):
        return text
    if found := _NOT_IN_XML.search(text):
        cause = f"OWL/XML and RDF/XML cannot write the character U+{ord(found[0]):04X}, in {text[:60]!r}"
        raise InputError(cause, hint="Write Turtle or functional syntax instead.")
    text = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return text.replace('"', "&quot;").replace("\r", "&#13;")


def literal_in_xml(term: Term, datatype_attribute: str) -> str:
    """The attributes of a literal's element, the end of its start tag, and its text."""
    if term[-1] == '"' and "\\" not in term:
        return f">{in_xml(term[1:-1])}"
    text, datatype, language = literal_parts(term)
    if datatype:
        return f' {datatype_attribute}="{in_xml(datatype[1:-1])}">{in_xml(text)}'
    return f' xml:lang="{language}">{in_xml(text)}' if language else f">{in_xml(text)}"
