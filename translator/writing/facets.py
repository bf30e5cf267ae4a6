"""Comparisons with a constant as data ranges, where the two admit exactly the same values."""

from __future__ import annotations

import re
import struct
from collections.abc import Collection, Sequence
from fractions import Fraction

from ..model.expressions import Definitions, name_expression
from ..model.terms import OWL, SWRLB, XSD, Term, literal, literal_parts

_FACETS = {
    SWRLB.greaterThan: (XSD.minExclusive,),
    SWRLB.greaterThanOrEqual: (XSD.minInclusive,),
    SWRLB.lessThan: (XSD.maxExclusive,),
    SWRLB.lessThanOrEqual: (XSD.maxInclusive,),
    SWRLB.equal: (XSD.minInclusive, XSD.maxInclusive),
}
CONVERSES = {
    SWRLB.greaterThan: SWRLB.lessThan,
    SWRLB.lessThan: SWRLB.greaterThan,
    SWRLB.greaterThanOrEqual: SWRLB.lessThanOrEqual,
    SWRLB.lessThanOrEqual: SWRLB.greaterThanOrEqual,
    SWRLB.equal: SWRLB.equal,
}
"""Each comparison that facets can express, and the one that says the same of swapped arguments."""

_INTEGERS = frozenset(
    [XSD.integer, XSD.long, XSD.int, XSD.short, XSD.byte]
    + [XSD[f"unsigned{size}"] for size in ("Long", "Int", "Short", "Byte")]
    + [XSD[f"{sign}Integer"] for sign in ("positive", "negative", "nonPositive", "nonNegative")]
)
_FLOATS = {XSD.float: "f", XSD.double: "d"}
_FORMS = {
    **dict.fromkeys(_INTEGERS, r"[+-]?[0-9]{1,30}"),
    XSD.decimal: r"[+-]?([0-9]{1,30}(\.[0-9]{0,30})?|\.[0-9]{1,30})",
    **dict.fromkeys(_FLOATS, r"[+-]?[0-9]{1,9}(\.[0-9]{0,30})?([eE][+-]?[12]?[0-9])?"),
}


def data_range(
    comparisons: Sequence[tuple[Term, Term]], known: Collection[Term], definitions: Definitions
) -> Term | None:
    """The values that pass each (built-in, literal), among those that are in all the `known` datatypes.

    A built-in compares numbers of every type, while a facet restricts one. So unless the type is
    known, the range is a union over the three kinds of number. None if no range is exact.
    """
    if len(comparisons) == 1 and comparisons[0][0] == SWRLB.equal and comparisons[0][1].endswith('"'):
        return name_expression({OWL.oneOf: (comparisons[0][1],)}, definitions)
    if not _INTEGERS.isdisjoint(known) and all(
        literal_parts(c).datatype in _INTEGERS for _, c in comparisons
    ):
        bases = [XSD.integer]
    elif XSD.decimal in known or not _INTEGERS.isdisjoint(known):
        bases = [XSD.decimal]
    else:
        bases = [base for base in _FLOATS if base in known][:1] or [OWL.real, *_FLOATS]
    ranges = []
    for base in bases:
        facets = []
        for comparison, constant in comparisons:
            bound = _bound(constant, base)
            if bound is None:
                return None
            facets += [name_expression({facet: bound}, definitions) for facet in _FACETS[comparison]]
        ranges.append(
            name_expression({OWL.onDatatype: base, OWL.withRestrictions: tuple(facets)}, definitions)
        )
    return ranges[0] if len(ranges) == 1 else name_expression({OWL.unionOf: tuple(ranges)}, definitions)


def _bound(constant: Term, base: Term) -> Term | None:
    """The constant as a facet value for `base`, if comparing with it involves no rounding."""
    lexical, datatype, _ = literal_parts(constant)
    if datatype not in _FORMS or not re.fullmatch(_FORMS[datatype], lexical):
        return None
    if datatype == base or (datatype not in _FLOATS and base not in _FLOATS):
        return constant
    if base not in _FLOATS:
        return None  # The built-in would round the value itself to a float.
    value = Fraction(lexical)
    codes = [_FLOATS[kind] for kind in (base, datatype) if kind in _FLOATS]
    exact = all(struct.unpack(code, struct.pack(code, float(value)))[0] == value for code in codes)
    return literal(lexical, base) if exact else None
