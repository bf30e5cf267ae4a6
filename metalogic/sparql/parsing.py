"""A query as rdflib's algebra. Names are resolved here, so that faults have a place."""

from __future__ import annotations

import re
import threading
from collections.abc import Iterator, Mapping
from copy import deepcopy
from dataclasses import dataclass
from difflib import get_close_matches
from itertools import count
from typing import Any, cast

from pyparsing import Opt, ParseBaseException, ParserElement, Suppress, ZeroOrMore, rest_of_line
from rdflib import RDF, URIRef, Variable
from rdflib.paths import InvPath
from rdflib.plugins.sparql import algebra, operators, parser
from rdflib.plugins.sparql.parserutils import CompValue, Expr

from metalogic.sparql.results import Form
from metalogic.sparql.text import QueryText
from metalogic.translator.errors import InputError
from metalogic.translator.model.rdflib_terms import from_rdflib, to_rdflib
from metalogic.translator.model.terms import literal
from metalogic.translator.reading.iris import resolve

_GRAMMAR = parser.Query.copy().parse_with_tabs()
_PARSING = threading.Lock()
_AGGREGATES = "(?i)COUNT|SUM|MIN|MAX|AVG|SAMPLE|GROUP_CONCAT"
_UPDATES = "(?i)INSERT|DELETE|LOAD|CLEAR|DROP|CREATE|ADD|MOVE|COPY|WITH"


@dataclass
class Parsed:
    """`selected` holds variables, and for DESCRIBE also IRIs. `pattern` is None if there is no WHERE."""

    text: QueryText
    form: Form
    pattern: Any
    selected: list[Any]
    template: list[Any]
    datasets: list[Any]
    prefixes: dict[str, str]
    base: str
    has_wildcard: bool


def parse(text: QueryText, prefixes: Mapping[str, str]) -> Parsed:
    try:
        return _translated(text, _tree(text), prefixes)
    except RecursionError:
        raise text.error("the query is too long or nests too deeply", None) from None


def _tree(text: QueryText) -> Any:
    """pyparsing blames the start of the clause that failed, so the furthest token tried is tracked."""
    try:
        expanded = parser.expandUnicodeEscapes(text.text)
        with _PARSING:
            return _parsed(expanded)
    except ValueError as error:
        raise text.error(str(error), None) from None
    except ParseBaseException as error:
        if (update := text.find(_UPDATES)) is not None and update <= error.loc:
            raise text.error("SPARQL Update is not supported", update, "Ask with SELECT or ASK.") from None
        offset = max(error.loc, _furthest(expanded))
        token = next((token for token in text.tokens if token.end() > offset), None)
        if token is None:
            raise text.error("the query ends too soon", len(text.text.rstrip())) from None
        raise text.error(f"{token[0][:40]!r} was not expected here", token.start()) from None


def _parsed(text: str) -> Any:
    try:
        return _GRAMMAR.parse_string(text, parse_all=True)
    except RecursionError:
        return _own_grammar().parse_string(text, parse_all=True)


def _own_grammar() -> ParserElement:
    """A copy that can be changed. It reads a run of triples in a loop, where rdflib's recurses."""
    copies: dict[int, Any] = {}
    grammar = deepcopy(_GRAMMAR, copies)
    for original in (parser.TriplesBlock, parser.ConstructTriples):
        run = copies[id(original)]
        triples, stop = run.expr.exprs[0], Suppress(".").ignore("#" + rest_of_line)
        run <<= (triples + ZeroOrMore(stop + triples) + Opt(stop)).streamline()
    return grammar


def _furthest(text: str) -> int:
    """The furthest place at which a part of the grammar fails."""
    furthest = 0

    def failed(_text: str, offset: int, _element: ParserElement, _error: Exception) -> None:
        nonlocal furthest
        furthest = max(furthest, offset)

    with _PARSING:
        grammar = _own_grammar()
    pending, seen = [grammar], set()
    while pending:
        if id(element := pending.pop()) not in seen:
            seen.add(id(element))
            element.set_fail_action(failed)
            pending += element.recurse()
    grammar.matches(text)
    return furthest


class _Resolver:
    """Visits the parse tree from its leaves, and mends what rdflib's translation would lose."""

    def __init__(self, text: QueryText, prologue: Any, prefixes: Mapping[str, str]) -> None:
        self.text, self.base, self.prefixes = text, text.base, dict(prefixes)
        for clause in prologue:
            if clause.name == "Base":
                self.base = resolve(self.base, str(clause.iri))
            else:
                self.prefixes[clause.prefix or ""] = resolve(self.base, str(clause.iri))
        self._services, self._inverses, self._numbers = (
            text.service_groups(),
            text.negated_inverses(),
            count(),
        )

    def __call__(self, node: Any) -> Any:
        if isinstance(node, URIRef):
            return URIRef(resolve(self.base, str(node)))
        match node.name if isinstance(node, CompValue) else None:
            case "pname":
                return self._named(f"{node.prefix or ''}:{node.localname or ''}")
            case "literal":
                datatype = from_rdflib(node.datatype) if node.datatype else None
                return to_rdflib(literal(str(node.string), datatype, node.lang))
            case "InversePath":
                return InvPath(self._named(next(self._inverses)))
            case "PathNegatedPropertySet" if node.part is None:
                node["part"] = []
            case "InlineData" | "ValuesClause" if not node.var:
                node["var"], node["value"] = [Variable(" none")], ["UNDEF"] * len(node.value or ())
            case "ServiceGraphPattern":
                node["service_string"] = next(self._services)
            case "GroupAs" if node.var is None:
                node["var"] = Variable(f"group {next(self._numbers)}")
            case "Filter" | "Bind" if _aggregates(node.expr):
                raise self.text.error(
                    "an aggregate cannot stand in FILTER or BIND",
                    self.text.find(_AGGREGATES),
                    "Use HAVING, or a subquery.",
                )
            case "Filter":  # a bare false would be taken for no filter at all
                node["expr"] = Expr("Condition", lambda condition, _: condition.expr, expr=node.expr)
        return algebra.translatePath(node)

    def _named(self, word: str) -> URIRef:
        if word == "a":
            return RDF.type
        if word.startswith("<"):
            return URIRef(resolve(self.base, word[1:-1]))
        prefix, _, local = word.partition(":")
        if prefix not in self.prefixes:
            near = get_close_matches(prefix, self.prefixes, 1)
            hint = f"Did you mean {near[0]}:?" if near else f"Declare it: PREFIX {prefix}: <IRI>"
            raise self.text.error(
                f"unknown prefix {prefix}:", self.text.find(f"{re.escape(prefix)}:.*"), hint
            )
        return URIRef(self.prefixes[prefix] + local.replace("\\", ""))


def _translated(text: QueryText, tree: Any, prefixes: Mapping[str, str]) -> Parsed:
    resolver = _Resolver(text, tree[0], prefixes)
    query = algebra.traverse(tree[1], visitPost=resolver)
    form = cast(Form, query.name.removesuffix("Query").lower())
    selects = [node for node in nodes(query) if node.name in ("SelectQuery", "SubSelect")]
    for select in selects:
        _check_grouping(select, text)
    has_wildcard = any(not select.projection for select in selects)
    if form == "describe" and not query.var:
        query["var"], has_wildcard = list(map(Variable, text.variables())), True
    template = [_triples(each) for each in query.template or ()]
    if form == "construct" and text.after("CONSTRUCT") != "{":
        blocks = query.where.part if query.where else None
        template = [_triples(each) for block in blocks or () for each in block.triples]
        has_wildcard = True
    if form != "describe" and not query.where:
        query["where"] = CompValue("GroupGraphPatternSub")
    try:
        pattern, selected = algebra.translate(query)
        for node in nodes(pattern):
            if node.name.endswith("EXISTS") and "graph" not in vars(node):
                node.graph = algebra.translateGroupGraphPattern(node.graph)
    except (InputError, RecursionError):
        raise
    except Exception as error:  # rdflib has no class for its errors.
        raise text.error(f"the query cannot be translated: {error}", None) from None
    for node in nodes(pattern):
        if node.name == "Function" and node.iri not in operators._CUSTOM_FUNCTIONS:
            local = re.escape(re.split("[#/:]", node.iri)[-1])
            raise text.error(f"there is no function <{node.iri}>", text.find(f"<.*{local}>|[^<\"']*:{local}"))
        if node.name == "Extend" and node.var in in_scope(node.p):
            place = text.find(f"[?$]{node.var}")
            raise text.error(f"?{node.var} has a value already, and AS cannot give it another", place)
    if form == "select" and not query.projection:
        visible = in_scope(pattern)
        selected = [name for name in map(Variable, text.variables()) if name in visible]
    triples = [triple for group in template for triple in group]
    datasets = query.datasetClause or []
    return Parsed(
        text, form, pattern, selected, triples, datasets, resolver.prefixes, resolver.base, has_wildcard
    )


def _triples(terms: list[Any]) -> list[Any]:
    return list(zip(terms[::3], terms[1::3], terms[2::3], strict=True))


def _aggregates(tree: Any) -> bool:
    """Whether an expression has an aggregate of its own, and not only one in a subquery."""
    if isinstance(tree, CompValue):
        return tree.name.startswith("Aggregate_") or (
            tree.name != "SubSelect" and _aggregates(list(tree.values()))
        )
    return isinstance(tree, list) and any(map(_aggregates, tree))


def _check_grouping(select: Any, text: QueryText) -> None:
    items = select.projection or ()
    if select.groupby or _aggregates(list(items)):
        conditions = select.groupby.condition if select.groupby else ()
        keys = {each.var if isinstance(each, CompValue) else each for each in conditions}
        for name in (item.var for item in items if item.var and item.var not in keys):
            cause, hint = f"?{name} is selected but not grouped", f"Group by it, or select SAMPLE(?{name})."
            raise text.error(cause, text.find(f"[?$]{name}"), hint)


def nodes(tree: Any) -> Iterator[Any]:
    """Every node of a parse tree or an algebra, the patterns of EXISTS included."""
    if isinstance(tree, CompValue):
        yield tree
        if tree.name == "ServiceGraphPattern":  # its pattern is the endpoint's to read
            return
        tree = [tree.graph] if tree.name.endswith("EXISTS") else list(tree.values())
    if isinstance(tree, list):
        for child in tree:
            yield from nodes(child)


def in_scope(node: Any) -> set[Any]:
    """The variables that a pattern may bind."""
    if not isinstance(node, CompValue):
        return set()
    match node.name:
        case "BGP":
            return {term for triple in node.triples for term in triple if isinstance(term, Variable)}
        case "values":
            return {name for row in node.res for name in row}
        case "Project":
            return in_scope(node.p) & set(node.PV)
        case "AggregateJoin":
            return {each.res for each in node.A}
        case "Minus":
            return in_scope(node.p1)
        case "ServiceGraphPattern":
            return set(map(Variable, QueryText(node.service_string).variables()))
    own = {term for term in (node.var, node.term) if isinstance(term, Variable)}
    return own.union(*map(in_scope, (node.p, node.p1, node.p2)))
