"""Terms as Python's own values, and back. rdflib is imported on first use."""

from __future__ import annotations

import math
from datetime import date, time, timedelta
from decimal import Decimal
from fractions import Fraction
from typing import Any

from metalogic.translator.errors import InputError
from metalogic.translator.model.rdflib_terms import from_rdflib, to_rdflib
from metalogic.translator.model.terms import OWL, XSD, Term, is_literal, literal

_NATIVE = (bool, int, float, Decimal, Fraction, str, bytes, date, time, timedelta)


class TermText(str):
    """A term as N-Triples writes it, marked so that it is not taken for a string."""

    __slots__ = ()


def native(value: Term | tuple[Any, ...] | None) -> Any:
    """A literal's value, where Python has a type for it. Other terms stay rdflib's, and a list is a tuple."""
    if not isinstance(value, str):
        return None if value is None else tuple(map(native, value))
    node: Any = to_rdflib(value)
    if not is_literal(value):
        return node
    if node.datatype is None:
        return str(node)
    return node.value if isinstance(node.value, _NATIVE) else node


def term_of(value: object) -> Term | tuple[Any, ...]:
    """The inverse of `native`. A string is always text, whatever it looks like."""
    from rdflib.term import Literal, Node

    if isinstance(value, TermText):
        return str(value)
    if isinstance(value, Node):
        return from_rdflib(value)
    if isinstance(value, tuple | list):
        return tuple(map(term_of, value))
    if type(value).__module__ == "numpy" and hasattr(value, "item"):
        value = value.item()
    if isinstance(value, str):
        return literal(value)
    if isinstance(value, float) and not math.isfinite(value):
        return literal("NaN" if math.isnan(value) else "INF" if value > 0 else "-INF", XSD.double)
    if isinstance(value, Fraction):
        return literal(f"{value.numerator}/{value.denominator}", OWL.rational)
    if isinstance(value, bytes):
        return literal(value.hex().upper(), XSD.hexBinary)
    if isinstance(value, _NATIVE) and not (isinstance(value, Decimal) and not value.is_finite()):
        return from_rdflib(Literal(value))
    hint = "Give an rdflib term, a string, a number, a truth value, a date or time, or a tuple of them."
    raise InputError(f"{value!r:.80} is no value that RDF has", hint=hint)
