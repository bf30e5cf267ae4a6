"""Numbers: their spellings, their promotion and XPath's arithmetic."""

from __future__ import annotations

import math
import operator
import re
import struct
from collections.abc import Callable
from decimal import Decimal
from enum import IntEnum
from fractions import Fraction
from typing import Any, NamedTuple

from metalogic.sparql.functions.errors import NoValue
from metalogic.translator.model.terms import OWL, XSD, Term

_QUOTIENT_DIGITS = 18
"""After the point and any leading zeros, as in prolog/values/numerals.pl."""


class Rank(IntEnum):
    """A number is promoted upward."""

    INTEGER = 0
    DECIMAL = 1
    FLOAT = 2
    DOUBLE = 3


class Number(NamedTuple):
    amount: int | Fraction | float
    rank: Rank


INTEGERS: dict[Term, tuple[float, float]] = {
    XSD.integer: (-math.inf, math.inf),
    XSD.nonNegativeInteger: (0, math.inf),
    XSD.positiveInteger: (1, math.inf),
    XSD.nonPositiveInteger: (-math.inf, 0),
    XSD.negativeInteger: (-math.inf, -1),
}
for _name, _bits in (("byte", 8), ("short", 16), ("int", 32), ("long", 64)):
    INTEGERS[XSD[_name]] = -(2 ** (_bits - 1)), 2 ** (_bits - 1) - 1
    INTEGERS[XSD[f"unsigned{_name.title()}"]] = 0, 2**_bits - 1

_DATATYPES = (XSD.integer, XSD.decimal, XSD.float, XSD.double)
RANKS = dict.fromkeys(INTEGERS, Rank.INTEGER) | dict(zip(_DATATYPES, Rank, strict=True))
RANKS[OWL.rational] = Rank.DECIMAL

_DECIMAL = r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)"
_FLOATING = re.compile(rf"{_DECIMAL}(?:[eE][+-]?[0-9]+)?|[+-]?INF|NaN")
_FORMS = (re.compile(r"[+-]?[0-9]+"), re.compile(_DECIMAL), _FLOATING, _FLOATING)
_RATIO = re.compile(r"([+-]?[0-9]+)/(0*[1-9][0-9]*)")
_OPERATIONS: dict[str, Callable[[Any, Any], Any]] = {"+": operator.add, "-": operator.sub, "*": operator.mul}


def read_number(lexical: str, datatype: Term) -> Number | None:
    rank = RANKS[datatype]
    if datatype == OWL.rational:
        ratio = _RATIO.fullmatch(lexical)
        return Number(Fraction(*(int(Decimal(part)) for part in ratio.groups())), rank) if ratio else None
    if not _FORMS[rank].fullmatch(lexical):
        return None
    if rank >= Rank.FLOAT:
        return Number(_at_width(float(lexical), rank), rank)
    if rank is Rank.DECIMAL:
        return Number(Fraction(Decimal(lexical)), rank)
    least, most = INTEGERS[datatype]
    return Number(amount, rank) if least <= (amount := int(Decimal(lexical))) <= most else None


def number_term(number: Number, *, point: bool = True) -> Term:
    """The canonical literal. A whole decimal keeps its `.0` if it is to have a `point`."""
    amount, rank = number
    if isinstance(amount, float):
        lexical = _scientific(amount, rank)
    else:
        lexical = _positional(amount) + ".0" * (point and rank is Rank.DECIMAL and amount.denominator == 1)
    return f'"{lexical}"^^{_DATATYPES[rank]}'


def number_text(number: Number) -> str:
    """The number as XPath casts it to a string."""
    amount, rank = number
    if not isinstance(amount, float):
        return _positional(amount)
    if amount == 0 or 1e-6 <= abs(amount) < 1e6:
        return format(_shortest(amount, rank).normalize(), "f")
    return _scientific(amount, rank)


def converted(number: Number, rank: Rank) -> Number:
    """The number at another rank. Toward an integer it is truncated."""
    amount = number.amount
    if rank is number.rank:
        return number
    if rank >= Rank.FLOAT:
        try:
            return Number(_at_width(float(amount), rank), rank)
        except OverflowError:
            return Number(math.inf if amount > 0 else -math.inf, rank)
    if isinstance(amount, float):
        if not math.isfinite(amount):
            raise NoValue
        amount = Fraction(amount if rank is Rank.INTEGER else _shortest(amount, number.rank))
    return Number(int(amount) if rank is Rank.INTEGER else amount, rank)


def promoted(one: Number, other: Number) -> tuple[Any, Any, Rank]:
    rank = max(one.rank, other.rank)
    return converted(one, rank).amount, converted(other, rank).amount, rank


def calculated(sign: str, one: Number, other: Number) -> Number:
    left, right, rank = promoted(one, other)
    if rank >= Rank.FLOAT:
        return Number(_at_width(_OPERATIONS.get(sign, _floating_quotient)(left, right), rank), rank)
    if sign != "/":
        return Number(_OPERATIONS[sign](left, right), rank)
    if right == 0:
        raise NoValue
    return Number(_as_decimal(Fraction(left, right)), Rank.DECIMAL)


def whole(number: Number, how: Callable[[Fraction], int]) -> Number:
    """A floating zero keeps the sign of what was rounded to it."""
    amount, rank = number
    if not isinstance(amount, float):
        return Number(how(Fraction(amount)), rank)
    return Number(math.copysign(how(Fraction(amount)), amount), rank) if math.isfinite(amount) else number


def half_up(amount: Fraction) -> int:
    return math.floor(amount + Fraction(1, 2))


def _floating_quotient(left: float, right: float) -> float:
    return left / right if right else left * math.copysign(math.inf, right)


def _places(amount: int | Fraction) -> int | None:
    """Enough fraction digits to write the number exactly, if any are."""
    places = amount.denominator.bit_length()
    return None if pow(10, places, amount.denominator) else places


def _as_decimal(amount: Fraction) -> Fraction:
    if _places(amount) is not None:
        return amount
    return round(amount, _QUOTIENT_DIGITS + Decimal(math.floor(1 / abs(amount))).adjusted())


def _positional(amount: int | Fraction) -> str:
    if amount.denominator == 1:
        return format(Decimal(amount.numerator), "f")
    if (places := _places(amount)) is None:
        return _positional(_as_decimal(Fraction(amount)))
    digits = format(Decimal(int(abs(amount) * 10**places)), "f").rjust(places + 1, "0")
    return f"{'-' * (amount < 0)}{digits[:-places]}.{digits[-places:].rstrip('0')}"


def _at_width(amount: float, rank: Rank) -> float:
    if rank is Rank.DOUBLE:
        return amount
    try:
        return float(struct.unpack("<f", struct.pack("<f", amount))[0])
    except OverflowError:
        return math.copysign(math.inf, amount)


def _shortest(amount: float, rank: Rank) -> Decimal:
    """The fewest digits that read back as the number."""
    if rank is Rank.DOUBLE:
        return Decimal(repr(amount))
    spellings = (f"{amount:.{digits}e}" for digits in range(9))
    return Decimal(next(each for each in spellings if _at_width(float(each), rank) == amount))


def _scientific(amount: float, rank: Rank) -> str:
    if not math.isfinite(amount):
        return "NaN" if math.isnan(amount) else "INF" if amount > 0 else "-INF"
    mantissa, _, exponent = format(_shortest(amount, rank).normalize(), "E").partition("E")
    return f"{mantissa}{'' if '.' in mantissa else '.0'}E{int(exponent)}"
