"""What a database can tell of a literal from its spelling. A test holds all of it to prolog/values/."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from metalogic.translator.model.terms import XSD, Term

_INTEGER = "(?:0|-?[1-9][0-9]*)"
_FRACTION = "-?(?:0|[1-9][0-9]*)[.][0-9]*[1-9]"
_DAY = (
    "[1-9][0-9]{3}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)"
    "|(?:0[13578]|1[02])-31)"
)
_MOMENT = f"{_DAY}T(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9]"
_TIMES = (
    (_DAY, XSD.date, "2000-01-01"),
    (_MOMENT, XSD.dateTime, "2000-01-01T00:00:00"),
    (f"{_MOMENT}Z", XSD.dateTime, "2000-01-01T00:00:00Z"),
)
_CANONICAL = (
    (_INTEGER, XSD.integer, "0"),
    (_FRACTION, XSD.decimal, "0.5"),
    ("(?:true|false)", XSD.boolean, "true"),
    ("[-a-zA-Z0-9:/._#?=&%~+]*", XSD.anyURI, "a"),
    *_TIMES,
)
"""Lexical forms that are valid and canonical, each with its datatype and an instance."""

_COMPARISONS = {
    "equal": "=",
    "notEqual": "<>",
    "lessThan": "<",
    "lessThanOrEqual": "<=",
    "greaterThan": ">",
    "greaterThanOrEqual": ">=",
}
_OPERATORS = {"add": "+", "subtract": "-", "multiply": "*"}
_STRING_TESTS = {
    "contains": "contains({0}, {1})",
    "startsWith": "left({0}, length({1})) = {1}",
    "endsWith": "right({0}, length({1})) = {1}",
}
_LONGEST_STRING = 1000


class Shortcut(NamedTuple):
    """Where it `applies`, the built-in's `outcome` is this condition, or this text of its result."""

    applies: str
    outcome: str


def is_canonical(text: str) -> str:
    """A condition under which a typed literal is valid and needs no other spelling."""
    return _matches(text, "|".join(f'{form}"..{datatype}' for form, datatype, _ in _CANONICAL))


def by_form(text: str) -> str:
    """One literal for all that lie in the same datatypes, where those have no bounds or patterns."""
    typed = " ".join(
        f"""WHEN {_is_typed(text, form, datatype)} THEN '"{instance}"^^{datatype}'"""
        for form, datatype, instance in _CANONICAL
    )
    return f"""CASE WHEN instr({text}, chr(92) || 'u') > 0 THEN {text} WHEN {text} LIKE '%"' THEN '""'
        WHEN {text} NOT LIKE '%>' THEN '""@en' {typed} ELSE {text} END"""


def tests(name: str, texts: Sequence[str]) -> Iterator[Shortcut]:
    """For a built-in that only tests these literals. No two apply to the same ones."""
    if name in _COMPARISONS:
        compared = f" {_COMPARISONS[name]} ".join
        yield Shortcut(_all(_is_number, texts), compared(_as(each, "DECIMAL(38, 18)") for each in texts))
        yield Shortcut(_all(_is_string, texts), compared(map(_string, texts)))
        for form, datatype, _ in _TIMES:
            yield Shortcut(" AND ".join(_is_typed(each, form, datatype) for each in texts), compared(texts))
    elif name in _STRING_TESTS:
        yield Shortcut(_all(_is_string, texts), _STRING_TESTS[name].format(*map(_string, texts)))


def results(name: str, texts: Sequence[str]) -> Iterator[Shortcut]:
    """For a built-in that computes its first argument from these literals."""
    if name in _OPERATORS and len(texts) == 2:
        number = f" {_OPERATORS[name]} ".join(_as(each, "BIGINT") for each in texts)
        yield Shortcut(_all(_is_small_integer, texts), _integer(number))
    elif name == "stringConcat" and texts:
        yield Shortcut(_all(_is_string, texts), f"""concat('"', {", ".join(map(_string, texts))}, '"')""")
    elif name == "stringLength":
        yield Shortcut(_all(_is_string, texts), _integer(f"length({texts[0]}) - 2"))


def _all(condition: Callable[[str], str], texts: Sequence[str]) -> str:
    return " AND ".join(map(condition, texts))


def _matches(text: str, pattern: str) -> str:
    return f"""regexp_extract({text}, '^"(?:{pattern})$', 0) <> ''"""


def _is_typed(text: str, form: str, datatype: Term) -> str:
    return _matches(text, f'{form}"..{datatype}')


def _is_small_integer(text: str) -> str:
    """A product of two is a BIGINT."""
    return _is_typed(text, "-?[0-9]{1,9}", XSD.integer)


def _is_number(text: str) -> str:
    whole = "-?[0-9]{1,19}"
    return _matches(text, f'{whole}"..{XSD.integer}|{whole}[.][0-9]{{1,18}}"..{XSD.decimal}')


def _is_string(text: str) -> str:
    """With no tag and no escape."""
    return f"""{text} LIKE '"%"' AND instr({text}, chr(92)) = 0 AND length({text}) <= {_LONGEST_STRING}"""


def _string(text: str) -> str:
    return f"substr({text}, 2, length({text}) - 2)"


def _as(text: str, kind: str) -> str:
    return f"""TRY_CAST(regexp_extract({text}, '^"([^"]*)', 1) AS {kind})"""


def _integer(number: str) -> str:
    return f"""concat('"', CAST({number} AS STRING), '"^^{XSD.integer}')"""
