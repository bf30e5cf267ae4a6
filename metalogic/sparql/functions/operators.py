"""Equality, order and arithmetic, by the kinds of the operands."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from metalogic.sparql.functions.errors import NoValue
from metalogic.sparql.functions.numbers import Number, calculated, number_term, promoted
from metalogic.sparql.functions.times import Duration, Moment, later, time_term
from metalogic.sparql.functions.values import Address, String, value_of
from metalogic.translator.model.terms import XSD, Term, is_blank, is_iri, is_literal, literal_parts

_ON_THE_CLOCK = (XSD.dateTime, XSD.date, XSD.time)


def comparable(one: Term, other: Term) -> tuple[Any, Any]:
    """Two Python values that are ordered as the literals are."""
    left, right = value_of(one), value_of(other)
    if isinstance(left, Number) and isinstance(right, Number):
        return promoted(left, right)[:2]
    if isinstance(left, String) and isinstance(right, String) and left.language == right.language:
        return left.text, right.text
    if isinstance(left, Moment) and isinstance(right, Moment) and left.datatype == right.datatype:
        return left.instant, right.instant
    if isinstance(left, Duration) and isinstance(right, Duration):
        if left.months == right.months == 0:
            return left.seconds, right.seconds
        if left.seconds == right.seconds == 0:
            return left.months, right.months
    if isinstance(left, bool | Address) and type(left) is type(right):
        return left, right
    raise NoValue


def equal(one: Term, other: Term) -> bool:
    """Values of different kinds differ. Whether two literals do is an error if a value is not known."""
    if not (is_literal(one) and is_literal(other)):
        return one == other
    left, right = value_of(one), value_of(other)
    if left is None or right is None:
        if one != other and not any(isinstance(each, String) and each.language for each in (left, right)):
            raise NoValue
        return one == other
    if isinstance(left, Duration) and isinstance(right, Duration):
        return left[1:] == right[1:]
    try:
        first, second = comparable(one, other)
    except NoValue:
        return False
    return bool(first == second)


def rank(term: Term | None) -> tuple[Any, ...]:
    """A key for ORDER BY: nothing, blank nodes, IRIs, then literals, by value within each kind."""
    if term is None:
        return (0,)
    if is_blank(term) or is_iri(term):
        return (1, term) if is_blank(term) else (2, term[1:-1])
    match value := value_of(term):
        case bool():
            return 3, value
        case Number(amount) if amount == amount:
            return 4, amount
        case Moment():
            return 5, value.datatype, value.instant
        case Duration(_, months, seconds):
            return 6, months * 2_629_746 + seconds
        case String(text, language):
            return 7, text, language or ""
    return 8, literal_parts(term).lexical, term


def arithmetic(sign: str, one: Term, other: Term) -> Term:
    left, right = value_of(one), value_of(other)
    if isinstance(left, Number) and isinstance(right, Number):
        return number_term(calculated(sign, left, right))
    if sign == "+" and isinstance(left, Duration) and isinstance(right, Moment):
        left, right = right, left
    if sign in "+-" and isinstance(right, Duration):
        step = right.times(1 if sign == "+" else -1)
        if (
            isinstance(left, Moment)
            and left.datatype in _ON_THE_CLOCK
            and (left.has("month") or not step.months)
        ):
            return time_term(later(left, step))
        if isinstance(left, Duration) and left.datatype == step.datatype != XSD.duration:
            return time_term(Duration(left.datatype, left.months + step.months, left.seconds + step.seconds))
    if sign == "-" and isinstance(left, Moment) and left.datatype in _ON_THE_CLOCK:
        end, start = comparable(one, other)
        return time_term(Duration(XSD.dayTimeDuration, 0, Fraction(end - start)))
    raise NoValue
