"""Expressions, their order and their aggregates, by rdflib's functions."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import UTC, datetime
from decimal import Decimal
from functools import cache, reduce
from typing import Any

from rdflib import XSD, BNode, Literal, URIRef, Variable
from rdflib.plugins.sparql import operators
from rdflib.plugins.sparql.datatypes import type_promotion
from rdflib.plugins.sparql.parserutils import Expr, value
from rdflib.plugins.sparql.sparql import Prologue, QueryContext, SPARQLError

from metalogic.sparql.matching import Stopped
from metalogic.sparql.parsing import nodes
from metalogic.sparql.patterns import Row
from metalogic.translator.errors import MetalogicError
from metalogic.translator.model.rdflib_terms import from_rdflib, to_rdflib
from metalogic.translator.model.terms import Term, is_blank, literal, literal_parts

_FLOATING = (XSD.float, XSD.double)


class _Bindings(Mapping[Any, Any]):
    """A row as rdflib's functions read it. Only the terms that they use are converted."""

    def __init__(self, row: Row, owner: Expressions) -> None:
        self.row, self._node = row, owner.node
        self.now, self.prologue = owner.now, owner.prologue
        self.bnodes = _Blanks()

    def __getitem__(self, name: Any) -> Any:
        return self._node(self.row[str(name)])

    def __iter__(self) -> Iterator[Variable]:
        return map(Variable, self.row)

    def __len__(self) -> int:
        return len(self.row)


class _Blanks(dict[Any, BNode]):
    def __missing__(self, label: Any) -> BNode:
        return self.setdefault(label, BNode())


class Expressions:
    """Evaluates the expressions of one algebra. `exists` says whether a pattern matches, given a row."""

    def __init__(self, algebra: Any, base: str, exists: Callable[[Any, Row], bool]) -> None:
        self.node: Callable[[Term], Any] = cache(to_rdflib)
        self.now, self.prologue = QueryContext().now, Prologue()
        self.prologue.base = base
        for node in nodes(algebra):
            if isinstance(node, Expr):
                node._evalfn = _function(node, exists)

    def term(self, expression: Any, row: Row) -> Term | None:
        """The value, or None for an error."""
        if isinstance(expression, Variable):
            return row.get(str(expression))
        with suppress(SPARQLError):
            found = value(_Bindings(row, self), expression)  # type: ignore[arg-type]
            if isinstance(found, Literal | URIRef | BNode):
                return from_rdflib(found)
        return None

    def holds(self, expression: Any, row: Row) -> bool:
        with suppress(SPARQLError):
            return operators.EBV(value(_Bindings(row, self), expression))  # type: ignore[arg-type]
        return False

    def rank(self, term: Term | None) -> tuple[Any, ...]:
        """A key for ORDER BY: nothing, blank nodes, IRIs, then literals, by value where they can be."""
        if term is None or term[0] != '"':
            return (0,) if term is None else (1 if is_blank(term) else 2, term.strip("<>"))
        node = self.node(term)
        known = node.value
        if isinstance(known, bool):
            return 3, known
        if isinstance(known, int | float | Decimal) and known == known:
            return 4, known
        if isinstance(known, datetime):
            return 5, known if known.tzinfo else known.replace(tzinfo=UTC)
        return 6, str(node), term

    def aggregate(self, call: Any, rows: Sequence[Row]) -> Term | None:
        """The value of an aggregate over a group, or None for an error."""
        items: list[Any]
        if call.vars == "*":
            items = [frozenset(row.items()) for row in rows]
        else:
            items = [self.term(call.vars, row) for row in rows]
        failed = None in items and not isinstance(call.vars, Variable)
        terms = [item for item in (dict.fromkeys(items) if call.distinct else items) if item is not None]
        match call.name.removeprefix("Aggregate_"):
            case "Count":
                return from_rdflib(Literal(len(terms)))
            case "Sample":
                return next(iter(terms), None)
            case "Min" | "Max" as end:
                return (min if end == "Min" else max)(terms, key=self.rank, default=None)
            case _ if failed or any(map(is_blank, terms)):
                return None
            case "GroupConcat":
                texts = (literal_parts(term).lexical if term[0] == '"' else term[1:-1] for term in terms)
                return literal((" " if call.separator is None else str(call.separator)).join(texts))
            case kind:
                with suppress(SPARQLError, TypeError, ArithmeticError):
                    return from_rdflib(_total(list(map(self.node, terms)), mean=kind == "Avg"))
                return None


def _total(numbers: list[Any], mean: bool) -> Literal:
    amounts = list(map(operators.numeric, numbers))
    datatype = reduce(type_promotion, (number.datatype for number in numbers), XSD.integer)
    total: Any = sum(map(float, amounts)) if datatype in _FLOATING else sum(amounts)
    if mean and numbers:
        if datatype not in _FLOATING:
            total, datatype = Decimal(total), XSD.decimal
        total /= len(numbers)
    return Literal(total, datatype=datatype)


def _function(node: Any, exists: Callable[[Any, Row], bool]) -> Any:
    """The node's function, where any failure is an error of that expression alone."""
    if node.name.endswith("EXISTS"):
        pattern, wanted = node.graph, node.name == "Builtin_EXISTS"
        return lambda bindings: Literal(exists(pattern, bindings.row) == wanted)
    original = node._evalfn

    def guarded(bindings: _Bindings) -> Any:
        try:
            return original(bindings)
        except (SPARQLError, MetalogicError, Stopped, MemoryError):
            raise
        except Exception as error:  # Such as a bad regular expression.
            raise SPARQLError(str(error)) from None

    return guarded
