"""RDF/XML, laid out as Protégé saves it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping

from ...errors import InputError
from ...model.terms import OWL, RDF, RDFS, SWRL, Term
from .spelling import in_xml, literal_in_xml, usable_prefixes
from .trees import Pairs, Trees

_INDENT = "    "
_SYNTAX = "RDF ID about parseType resource nodeID datatype Description li aboutEach aboutEachPrefix bagID"
_RESERVED = frozenset(RDF[name] for name in _SYNTAX.split())
_REVERSED_NAME = re.compile(r"[\w.\-]*[^\W\d]")
_TYPE = RDF.type


def local_name(predicate: Term) -> str:
    """The end of the IRI that names its element. Raises InputError if there is none."""
    found = _REVERSED_NAME.match(predicate[-2:0:-1])
    if not found or predicate in _RESERVED:
        cause = f"RDF/XML cannot write the property {predicate}: it cannot name an element"
        raise InputError(cause, hint="Write Turtle, N-Triples or JSON-LD instead.")
    return found[0][::-1]


def text(trees: Trees, prefixes: Mapping[str, str]) -> Iterator[str]:
    writer = _Writer(trees, prefixes)
    body = list(trees.described(writer.description))
    yield '<?xml version="1.0" encoding="UTF-8"?>\n<rdf:RDF'
    for name, base in sorted(writer.tags.prefixes.items()):
        if name not in ("mo", "swrl", "swrlb") or name in writer.tags.used:
            yield f'\n     xmlns{":" if name else ""}{name}="{in_xml(base)}"'
    yield ">\n"
    yield from body
    yield "</rdf:RDF>\n"


class _Tags(dict[Term, str]):
    def __init__(self, prefixes: Mapping[str, str]) -> None:
        self.prefixes = {
            name: base for name, base in usable_prefixes(prefixes).items() if "/XML/1998/" not in base
        }
        self.used: set[str] = set()
        ranked = sorted(self.prefixes.items(), key=lambda item: item[0] in ("owl", "rdf", "rdfs"))
        self._by_base = {base: name for name, base in ranked}

    def __missing__(self, term: Term) -> str:
        local = local_name(term)
        base = term[1 : -len(local) - 1]
        if base not in self._by_base:
            name = next(f"ns{n}" for n in range(1, len(self.prefixes) + 2) if f"ns{n}" not in self.prefixes)
            self._by_base[base], self.prefixes[name] = name, base
        self.used.add(name := self._by_base[base])
        self[term] = f"{name}:{local}" if name else local
        return self[term]


class _Writer:
    def __init__(self, trees: Trees, prefixes: Mapping[str, str]) -> None:
        self._trees = trees
        self.tags = _Tags(prefixes)

    def description(self, node: Term, pairs: Pairs) -> str:
        name = self._name(node, "about") if node[0] == "<" or self._trees.is_used(node) else ""
        return self._node(name, pairs, 1)

    def _name(self, node: Term, attribute: str) -> str:
        if node[0] == "_":
            return f' rdf:nodeID="{self._trees.label(node)}"'
        return f' rdf:{attribute}="{in_xml(node[1:-1])}"'

    def _node(self, name: str, pairs: Pairs, depth: int) -> str:
        indent, tag = _INDENT * depth, "rdf:Description"
        for index, (key, cls) in enumerate(pairs):
            if key != _TYPE:
                break
            if (cls in OWL or cls in RDFS or cls in SWRL) and cls[cls.index("#") + 1 : -1].isalpha():
                tag = self.tags[cls]
                del pairs[index]
                break
        if not pairs:
            return f"{indent}<{tag}{name}/>\n"
        inner = indent + _INDENT
        body = "".join([inner + self._property(self.tags[key], value, depth + 1) for key, value in pairs])
        return f"{indent}<{tag}{name}>\n{body}{indent}</{tag}>\n"

    def _property(self, tag: str, value: Term, depth: int) -> str:
        if value[0] == '"':
            return f"<{tag}{literal_in_xml(value, 'rdf:datatype')}</{tag}>\n"
        if value[0] == "_":
            if members := self._trees.members(value, depth, with_literals=False):
                body = "".join(self._member(member, depth + 1) for member in members)
                return f'<{tag} rdf:parseType="Collection">\n{body}{_INDENT * depth}</{tag}>\n'
            if (pairs := self._trees.inline(value, depth)) is not None:
                return f"<{tag}>\n{self._node('', pairs, depth + 1)}{_INDENT * depth}</{tag}>\n"
        return f"<{tag}{self._name(value, 'resource')}/>\n"

    def _member(self, node: Term, depth: int) -> str:
        pairs = self._trees.inline(node, depth) if node[0] == "_" else None
        return self._node(self._name(node, "about") if pairs is None else "", pairs or [], depth)
