"""Every operator and function that needs just the values of its arguments."""

from __future__ import annotations

import hashlib
import math
import operator
import random
import re
import sys
import uuid
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple
from urllib.parse import quote

from metalogic.sparql.functions import strings
from metalogic.sparql.functions.casts import TARGETS, cast
from metalogic.sparql.functions.errors import NoValue
from metalogic.sparql.functions.numbers import Number, Rank, half_up, number_term, whole
from metalogic.sparql.functions.operators import arithmetic, comparable, equal
from metalogic.sparql.functions.times import Duration, Moment, time_term
from metalogic.sparql.functions.values import String, as_kind, boolean, simple, text_of, truth, value_of
from metalogic.translator.model.terms import (
    RDF,
    XSD,
    LiteralParts,
    Term,
    is_blank,
    is_iri,
    is_literal,
    literal,
    literal_parts,
)


class Function(NamedTuple):
    """It takes terms and gives one, or raises NoValue."""

    apply: Callable[..., Term]
    arity: range = range(1, 2)


_NONE, _TWO, _ANY = range(1), range(2, 3), range(sys.maxsize)


def integer(amount: int) -> Term:
    return number_term(Number(amount, Rank.INTEGER))


def _ordered(test: Callable[[Any, Any], bool]) -> Function:
    return Function(lambda one, other: boolean(test(*comparable(one, other))), _TWO)


def _signed(change: Callable[[Any], Any], term: Term) -> Term:
    amount, rank = as_kind(Number, term)
    return number_term(Number(change(amount), rank))


def _rounded(how: Callable[[Fraction], int], term: Term) -> Term:
    return number_term(whole(as_kind(Number, term), how), point=False)


def _parts(term: Term) -> LiteralParts:
    if not is_literal(term):
        raise NoValue
    return literal_parts(term)


def _datatype(term: Term) -> Term:
    _, datatype, language = _parts(term)
    return datatype or (RDF.langString if language else XSD.string)


def _typed(lexical: Term, datatype: Term) -> Term:
    if not is_iri(datatype) or datatype == RDF.langString:
        raise NoValue
    return literal(simple(lexical), datatype)


def _tagged(lexical: Term, tag: Term) -> Term:
    if not re.fullmatch("[A-Za-z]+(-[A-Za-z0-9]+)*", simple(tag)):
        raise NoValue
    return literal(simple(lexical), language=simple(tag))


def _text_test(test: Callable[[str, str], bool]) -> Function:
    return Function(lambda one, other: boolean(test(*strings.compatible(one, other))), _TWO)


def _field(name: str, term: Term) -> Term:
    if not (moment := as_kind(Moment, term)).has(name):
        raise NoValue
    rank = Rank.DECIMAL if name == "second" else Rank.INTEGER
    return number_term(Number(getattr(moment, name), rank), point=False)


def _timezone(term: Term) -> Term:
    if not (moment := as_kind(Moment, term)).zone:
        raise NoValue
    return time_term(Duration(XSD.dayTimeDuration, 0, Fraction(moment.offset)))


def _bytes(text: str) -> bytes:
    return text.encode(errors="surrogatepass")


def _digest(algorithm: str, term: Term) -> Term:
    return literal(hashlib.new(algorithm, _bytes(simple(term)), usedforsecurity=False).hexdigest())


OPERATORS = {
    "!": Function(lambda term: boolean(not truth(term))),
    "=": Function(lambda one, other: boolean(equal(one, other)), _TWO),
    "!=": Function(lambda one, other: boolean(not equal(one, other)), _TWO),
    "<": _ordered(operator.lt),
    ">": _ordered(operator.gt),
    "<=": _ordered(operator.le),
    ">=": _ordered(operator.ge),
    "unary +": Function(partial(_signed, operator.pos)),
    "unary -": Function(partial(_signed, operator.neg)),
    **{sign: Function(partial(arithmetic, sign), _TWO) for sign in "+-*/"},
}

BUILT_INS = {
    "SAMETERM": Function(lambda one, other: boolean(one == other), _TWO),
    "ISIRI": Function(lambda term: boolean(is_iri(term))),
    "ISURI": Function(lambda term: boolean(is_iri(term))),
    "ISBLANK": Function(lambda term: boolean(is_blank(term))),
    "ISLITERAL": Function(lambda term: boolean(is_literal(term))),
    "ISNUMERIC": Function(lambda term: boolean(isinstance(value_of(term), Number))),
    "STR": Function(lambda term: literal(text_of(term))),
    "LANG": Function(lambda term: literal(_parts(term).language or "")),
    "DATATYPE": Function(_datatype),
    "STRDT": Function(_typed, _TWO),
    "STRLANG": Function(_tagged, _TWO),
    "UUID": Function(lambda: f"<{uuid.uuid4().urn}>", _NONE),
    "STRUUID": Function(lambda: literal(str(uuid.uuid4())), _NONE),
    "STRLEN": Function(lambda term: integer(len(as_kind(String, term).text))),
    "SUBSTR": Function(strings.substring, range(2, 4)),
    "UCASE": Function(partial(strings.changed, str.upper)),
    "LCASE": Function(partial(strings.changed, str.lower)),
    "STRSTARTS": _text_test(str.startswith),
    "STRENDS": _text_test(str.endswith),
    "CONTAINS": _text_test(operator.contains),
    "STRBEFORE": Function(strings.before, _TWO),
    "STRAFTER": Function(strings.after, _TWO),
    "ENCODE_FOR_URI": Function(lambda term: literal(quote(_bytes(as_kind(String, term).text), safe=""))),
    "CONCAT": Function(strings.concatenated, _ANY),
    "LANGMATCHES": Function(strings.language_matches, _TWO),
    "REGEX": Function(strings.matches, range(2, 4)),
    "REPLACE": Function(strings.replaced, range(3, 5)),
    "ABS": Function(partial(_signed, abs)),
    "ROUND": Function(partial(_rounded, half_up)),
    "CEIL": Function(partial(_rounded, math.ceil)),
    "FLOOR": Function(partial(_rounded, math.floor)),
    "RAND": Function(lambda: number_term(Number(random.random(), Rank.DOUBLE)), _NONE),
    **{name.upper(): Function(partial(_field, name)) for name in ("year", "month", "day")},
    **{f"{name.upper()}S": Function(partial(_field, name)) for name in ("hour", "minute", "second")},
    "TIMEZONE": Function(_timezone),
    "TZ": Function(lambda term: literal(as_kind(Moment, term).zone)),
    **{
        name.upper(): Function(partial(_digest, name))
        for name in ("md5", "sha1", "sha256", "sha384", "sha512")
    },
}

FUNCTIONS = OPERATORS | BUILT_INS | {target: Function(partial(cast, target)) for target in TARGETS}

FORMS = {
    "BOUND": range(1, 2),
    "IF": range(3, 4),
    "COALESCE": _ANY,
    "IRI": range(1, 2),
    "URI": range(1, 2),
    "BNODE": range(2),
    "NOW": _NONE,
}
"""The arities of the built-ins that need more: the row, the query, or their arguments unevaluated."""
