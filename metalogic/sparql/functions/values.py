"""The values of literals."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple, TypeAlias, TypeVar

from metalogic.sparql.functions.errors import NoValue
from metalogic.sparql.functions.numbers import RANKS, Number, read_number
from metalogic.sparql.functions.times import DURATIONS, LAYOUTS, Duration, Moment, read_duration, read_moment
from metalogic.translator.model.terms import XSD, Term, is_iri, is_literal, literal, literal_parts

TRUE, FALSE = literal("true", XSD.boolean), literal("false", XSD.boolean)
SPACE = " \t\n\r"

_STRINGS = {XSD[name] for name in ("normalizedString", "token", "language", "Name", "NCName", "NMTOKEN")}
_TRUTHS = {"true": True, "1": True, "false": False, "0": False}


class String(NamedTuple):
    text: str
    language: str | None = None


class Address(NamedTuple):
    """An `xsd:anyURI`."""

    text: str


Value: TypeAlias = bool | Number | String | Moment | Duration | Address
_Kind = TypeVar("_Kind", bound=Value)


@lru_cache(maxsize=1 << 16)
def value_of(term: Term) -> Value | None:
    """None for a name, a blank node, an ill-typed literal and one of a datatype that is not known."""
    if not is_literal(term):
        return None
    lexical, datatype, language = literal_parts(term)
    if datatype is None or datatype in _STRINGS:
        return String(lexical, language)
    if datatype in RANKS:
        return read_number(lexical, datatype)
    if datatype in LAYOUTS:
        return read_moment(lexical, datatype)
    if datatype in DURATIONS:
        return read_duration(lexical, datatype)
    if datatype == XSD.anyURI:
        return Address(lexical)
    return _TRUTHS.get(lexical) if datatype == XSD.boolean else None


def as_kind(kind: type[_Kind], term: Term) -> _Kind:
    if isinstance(value := value_of(term), kind):
        return value
    raise NoValue


def simple(term: Term) -> str:
    """The text of a string with no language."""
    text, language = as_kind(String, term)
    if language:
        raise NoValue
    return text


def text_of(term: Term) -> str:
    """STR: a literal's lexical form, or an IRI."""
    if is_literal(term):
        return literal_parts(term).lexical
    if is_iri(term):
        return term[1:-1]
    raise NoValue


def boolean(holds: object) -> Term:
    return TRUE if holds else FALSE


def truth(term: Term) -> bool:
    """The effective boolean value."""
    value = value_of(term)
    if isinstance(value, bool):
        return value
    if isinstance(value, Number):
        return value.amount != 0 and value.amount == value.amount
    if isinstance(value, String):
        return bool(value.text)
    if is_literal(term) and literal_parts(term).datatype in (XSD.boolean, *RANKS):
        return False
    raise NoValue
