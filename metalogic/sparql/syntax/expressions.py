"""Reads expressions."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from metalogic.sparql.functions.aggregates import AGGREGATES
from metalogic.sparql.functions.table import BUILT_INS, FORMS
from metalogic.sparql.syntax.algebra import Aggregate, Call, Exists, Expression, Pattern
from metalogic.sparql.syntax.terms import NAMES, NUMBERS, TermReader
from metalogic.sparql.text import Token
from metalogic.translator.languages.names import similar
from metalogic.translator.model.sentences import Var

_ARITIES = {name: each.arity for name, each in BUILT_INS.items()} | FORMS
CONSTRAINTS = ("(", *NAMES, "EXISTS", "NOT", *_ARITIES, *AGGREGATES)
"""The tokens that start an expression which needs no brackets around it."""


class ExpressionReader:
    """`group` reads the pattern of an EXISTS."""

    def __init__(self, cursor: TermReader, group: Callable[[], Pattern]) -> None:
        self._cursor, self._group = cursor, group
        self._aggregates: list[Aggregate] | None = None

    @contextmanager
    def gathering(self, aggregates: list[Aggregate] | None) -> Iterator[None]:
        """Inside, an aggregate goes to the list and is read as its result. With no list it is an error."""
        outer, self._aggregates = self._aggregates, aggregates
        yield
        self._aggregates = outer

    def constraint(self) -> Expression:
        """An expression in brackets, or a call."""
        cursor = self._cursor
        if not cursor.at(*CONSTRAINTS):
            raise self._no_expression()
        is_name = cursor.at(*NAMES)
        found = self._primary()
        if is_name and not isinstance(found, Call):
            raise cursor.unexpected()
        return found

    def expression(self) -> Expression:
        return self._connected("||", lambda: self._connected("&&", self._relation))

    def _connected(self, sign: str, operand: Callable[[], Expression]) -> Expression:
        start, operands = self._cursor.next.start, [operand()]
        while self._cursor.take(sign):
            operands.append(operand())
        return Call(sign, tuple(operands), start) if operands[1:] else operands[0]

    def _relation(self) -> Expression:
        cursor, left = self._cursor, self._sum()
        if sign := cursor.take("=", "!=", "<", ">", "<=", ">="):
            return Call(sign.key, (left, self._sum()), sign.start)
        denial = cursor.take("NOT")
        if denial or cursor.at("IN"):
            start = cursor.expect("IN").start
            return _denied(Call("IN", (left, *self._arguments()), start), denial)
        return left

    def _sum(self) -> Expression:
        cursor, total = self._cursor, self._product()
        while sign := cursor.take("+", "-") or self._signed_number():
            total = Call(sign.key, (total, self._product()), sign.start)
        return total

    def _signed_number(self) -> Token | None:
        """In `?x -1` the sign is part of the number, which is added."""
        token = self._cursor.next
        return token._replace(key="+") if token.key in NUMBERS and token.text[0] in "+-" else None

    def _product(self) -> Expression:
        product = self._unary()
        while sign := self._cursor.take("*", "/"):
            product = Call(sign.key, (product, self._unary()), sign.start)
        return product

    def _unary(self) -> Expression:
        if sign := self._cursor.take("!", "+", "-"):
            return Call("!" if sign.key == "!" else f"unary {sign.key}", (self._primary(),), sign.start)
        return self._primary()

    def _primary(self) -> Expression:
        cursor, token = self._cursor, self._cursor.next
        if cursor.take("("):
            inner = self.expression()
            cursor.expect(")")
            return inner
        if cursor.at("variable"):
            return cursor.variable()
        if cursor.at("NOT", "EXISTS"):
            denial = cursor.take("NOT")
            cursor.expect("EXISTS")
            return _denied(Exists(self._group()), denial)
        if cursor.take(*AGGREGATES):
            return self._aggregate(token)
        if cursor.take(*_ARITIES):
            return self._built_in(token)
        if token.text.isidentifier() and cursor.tokens[cursor.position + 1].key == "(":
            raise self._no_expression()
        term = cursor.constant()
        return Call(term, self._arguments(), token.start) if token.key in NAMES and cursor.at("(") else term

    def _no_expression(self) -> Exception:
        near = similar(self._cursor.next.text, [*_ARITIES, *AGGREGATES])
        return self._cursor.unexpected(f"Did you mean {near[0]}?" if near else None)

    def _arguments(self) -> tuple[Expression, ...]:
        cursor = self._cursor
        cursor.expect("(")
        if cursor.take(")"):
            return ()
        found = [self.expression()]
        while cursor.expect(",", ")").key == ",":
            found.append(self.expression())
        return tuple(found)

    def _built_in(self, keyword: Token) -> Call:
        arguments, arity = self._arguments(), _ARITIES[keyword.key]
        if len(arguments) not in arity:
            wanted = f"{' or '.join(map(str, arity))} argument{'s' * (arity != range(1, 2))}"
            raise self._cursor.text.error(f"{keyword.key} takes {wanted}", keyword.start)
        if keyword.key == "BOUND" and not isinstance(arguments[0], Var):
            raise self._cursor.text.error("BOUND takes a variable", keyword.start)
        return Call(keyword.key, arguments, keyword.start)

    def _aggregate(self, keyword: Token) -> Var:
        cursor, separator = self._cursor, " "
        if self._aggregates is None:
            cause = "an aggregate can stand only in SELECT, HAVING and ORDER BY, and not inside another"
            raise cursor.text.error(cause, keyword.start, "Use HAVING, or a subquery.")
        cursor.expect("(")
        distinct = bool(cursor.take("DISTINCT"))
        with self.gathering(None):
            argument = None if keyword.key == "COUNT" and cursor.take("*") else self.expression()
        if keyword.key == "GROUP_CONCAT" and cursor.take(";"):
            cursor.expect("SEPARATOR")
            cursor.expect("=")
            separator = cursor.string(cursor.expect("string"))
        cursor.expect(")")
        result = cursor.new_variable("aggregate")
        self._aggregates.append(Aggregate(keyword.key, argument, result, distinct, separator))
        return result


def _denied(expression: Expression, denial: Token | None) -> Expression:
    return Call("!", (expression,), denial.start) if denial else expression


def free_variables(expression: Expression) -> Iterator[Var]:
    """Those outside the patterns of EXISTS."""
    if isinstance(expression, Var):
        yield expression
    elif isinstance(expression, Call):
        for argument in expression.arguments:
            yield from free_variables(argument)
