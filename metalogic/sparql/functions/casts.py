"""The constructor functions: section 17.5, and XPath's casts for the other numbers, dates and durations."""

from __future__ import annotations

from fractions import Fraction

from metalogic.sparql.functions.errors import NoValue
from metalogic.sparql.functions.numbers import (
    INTEGERS,
    RANKS,
    Number,
    Rank,
    converted,
    number_term,
    number_text,
)
from metalogic.sparql.functions.times import DURATIONS, LAYOUTS, Duration, Moment
from metalogic.sparql.functions.values import SPACE, String, Value, boolean, text_of, truth, value_of
from metalogic.translator.model.terms import XSD, Term, is_literal, literal, literal_parts

TARGETS = (
    XSD.string,
    XSD.boolean,
    XSD.decimal,
    XSD.float,
    XSD.double,
    XSD.anyURI,
    *INTEGERS,
    *LAYOUTS,
    *DURATIONS,
)


def cast(target: Term, term: Term) -> Term:
    value = value_of(term)
    if target == XSD.string:
        return literal(_text(term, value))
    if isinstance(value, String) and not value.language:
        value = value_of(term := literal(value.text.strip(SPACE), target))
    if target == XSD.boolean and isinstance(value, bool | Number):
        return boolean(truth(term))
    if target in RANKS and isinstance(value, bool | Number):
        number = Number(int(value), Rank.INTEGER) if isinstance(value, bool) else value
        return _checked(literal_parts(number_term(converted(number, RANKS[target]))).lexical, target)
    if isinstance(value, Moment) and _may_cut(value.datatype, target):
        return _checked(value.cut_to(target).text, target)
    if isinstance(value, Duration) and target in DURATIONS:
        months = 0 if target == XSD.dayTimeDuration else value.months
        seconds = Fraction() if target == XSD.yearMonthDuration else value.seconds
        return literal(Duration(target, months, seconds).text, target)
    if target == XSD.anyURI and (not is_literal(term) or literal_parts(term).datatype == target):
        return literal(text_of(term), target)
    raise NoValue


def _text(term: Term, value: Value | None) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Number):
        return number_text(value)
    return text_of(term) if value is None else value.text


def _may_cut(source: Term, target: Term) -> bool:
    is_whole = source == XSD.dateTime or (source == XSD.date and target != XSD.time)
    return target in LAYOUTS and (is_whole or source == target)


def _checked(lexical: str, datatype: Term) -> Term:
    if value_of(term := literal(lexical, datatype)) is None:
        raise NoValue
    return term
