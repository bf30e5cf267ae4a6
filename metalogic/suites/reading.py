"""Reading a suite file. Whatever could let a check pass without checking anything is refused."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Callable, Mapping
from decimal import Decimal
from difflib import get_close_matches
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

from metalogic import DL_PARTS
from metalogic.suites.lines import TableLines, locate
from metalogic.suites.model import EXPECTATIONS, QUESTIONS, Check, Row, Suite
from metalogic.translator.errors import InputError, Place
from metalogic.translator.reading import ReadLimits
from metalogic.translator.reading.content import Content


class _Kind(NamedTuple):
    description: str
    accepts: Callable[[Any], bool]


def _all(values: Any, container: type, member: type) -> bool:
    if not isinstance(values, container):
        return False
    members: Any = values.values() if isinstance(values, dict) else values
    return all(isinstance(value, member) for value in members)


def _is_term(value: object) -> bool:
    return all(map(_is_term, value)) if isinstance(value, list) else isinstance(value, str | int | Decimal)


_TEXT = _Kind("a string", lambda value: isinstance(value, str))
_WORDS = _Kind("a string that is not empty", lambda value: isinstance(value, str) and bool(value.strip()))
_TRUTH = _Kind("true or false", lambda value: isinstance(value, bool))
_PATHS = _Kind('a list of paths, such as ["family.ttl"]', lambda value: _all(value, list, str))
_ROWS = _Kind(
    'a list of terms or of rows, such as ["e:a"] or [["e:a", "e:b"]]',
    lambda value: isinstance(value, list) and _is_term(value),
)
_SOME_ROWS = _Kind(f"{_ROWS.description}, and not empty", lambda value: _ROWS.accepts(value) and bool(value))

_SUITE_KEYS = {
    "ontologies": _PATHS,
    "meta": _PATHS,
    "semantics": _Kind('"direct" or "rdf"', lambda value: value in ("direct", "rdf")),
    "strict": _TRUTH,
    "prefixes": _Kind(
        'a table of IRIs, such as { e = "http://example.org/e#" }', lambda value: _all(value, dict, str)
    ),
    "check": _Kind("a list of tables, each headed [[check]]", lambda value: _all(value, list, dict)),
}
_CHECK_KEYS = {
    "name": _WORDS,
    "given": _TEXT,
    "rules": _TEXT,
    "consistent": _TRUTH,
    "satisfiable": _TRUTH,
    "profile": _Kind('"EL", "QL", "RL" or "DL"', lambda value: value in ("EL", "QL", "RL", "DL")),
    "same_as": _Kind(_PATHS.description, lambda value: _PATHS.accepts(value) and bool(value)),
    "query": _WORDS,
    "sparql": _WORDS,
    "dl": _WORDS,
    "show": _Kind(f"one of {', '.join(DL_PARTS)}", lambda value: value in DL_PARTS),
    "direct": _TRUTH,
    "answers": _ROWS,
    "includes": _SOME_ROWS,
    "excludes": _SOME_ROWS,
    "count": _Kind("a whole number, 0 or more", lambda value: type(value) is int and value >= 0),
    "holds": _TRUTH,
}


def read(path: str | PathLike[str], *, allow_blank: bool = False) -> Suite:
    """Reads and validates a suite. With `allow_blank`, a query may lack its expected answers."""
    path = Path(path)
    source = str(path)
    text, encoding = _text(path)
    document = _parse(text.removeprefix("\ufeff"), source)
    top, tables = locate(text.removeprefix("\ufeff"))
    _validate(document, _SUITE_KEYS, top, source)
    if not document.get("check"):
        raise InputError("the suite has no checks", Place(source), "Start each one with a line [[check]].")
    if len(tables) != len(document["check"]):
        tables = [TableLines(top.keys.get("check"))] * len(document["check"])
    checks = tuple(
        _check(table, index, tables[index], source) for index, table in enumerate(document["check"])
    )
    for check in checks:
        if check.is_blank and not allow_blank:
            hint = f"Add one of {', '.join(EXPECTATIONS)}; or record the current answers with --update."
            raise InputError(f"the check {check.name!r} expects nothing", check.place, hint)
    return Suite(
        path=path,
        text=text,
        encoding=encoding,
        ontologies=tuple(path.parent / name for name in document.get("ontologies", ())),
        meta=tuple(path.parent / name for name in document.get("meta", ())),
        prefixes=document.get("prefixes", {}),
        checks=checks,
        semantics=document.get("semantics"),
        strict=document.get("strict", False),
    )


def _text(path: Path) -> tuple[str, str]:
    """The text, with its byte-order mark if it has one, and its encoding."""
    try:
        content = Content(str(path), path.read_bytes(), "", ReadLimits())
    except OSError as error:
        raise InputError(f"cannot read the suite: {error.strerror}", Place(str(path))) from None
    mark, encoding = content.saving()
    text = content.text()
    return mark + (text if "\n" in text else text.replace("\r", "\n")), encoding


def _parse(text: str, source: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text, parse_float=Decimal)
    except RecursionError:
        raise InputError("not valid TOML: it is nested too deeply", Place(source)) from None
    except ValueError as error:
        cause, _, where = str(error).partition(" (at ")
        numbers = [int(number) for number in re.findall(r"\d+", where)] or [len(text.splitlines())]
        hint = "Put a goal with \\+ or \\= between single quotes." if "'\\'" in cause else None
        raise InputError(f"not valid TOML: {cause}", Place(source, *numbers), hint) from None


def _validate(table: Mapping[str, Any], kinds: Mapping[str, _Kind], lines: TableLines, source: str) -> None:
    for key, value in table.items():
        place = Place(source, lines.keys.get(key, lines.header))
        if key not in kinds:
            raise InputError(f"unknown key {key!r}", place, _key_hint(key, kinds))
        if not kinds[key].accepts(value):
            raise InputError(f"{key!r} must be {kinds[key].description}", place)


def _key_hint(key: str, kinds: Mapping[str, _Kind]) -> str:
    if key in _SUITE_KEYS:
        return "It belongs at the top of the file, before the first [[check]]."
    if key in _CHECK_KEYS:
        return "It belongs under a line [[check]]."
    close = get_close_matches(key, kinds, 1)
    return f"Did you mean {close[0]!r}?" if close else f"The keys here are {', '.join(kinds)}."


def _check(table: Mapping[str, Any], index: int, lines: TableLines, source: str) -> Check:
    place = Place(source, lines.header)
    _validate(table, _CHECK_KEYS, lines, source)
    if "name" not in table:
        raise InputError("the check has no name", place)
    if sum(key in table for key in QUESTIONS) != 1:
        raise InputError(f"a check needs exactly one of {', '.join(QUESTIONS)}", place)
    key_places = {key: Place(source, line) for key, line in lines.keys.items()}
    values = dict(table)
    for key, value in table.items():
        if key in EXPECTATIONS and (kind := next(filter(table.__contains__, QUESTIONS[3:]), None)):
            raise InputError(f"{key!r} goes with a query, not with {kind!r}", key_places.get(key, place))
        if key in ("show", "direct") and "dl" not in table:
            raise InputError(f"{key!r} goes with 'dl'", key_places.get(key, place))
        if key in ("given", "rules"):
            values[key] = "\n" * (lines.values.get(key, 1) - 1) + value
        elif key == "same_as":
            values[key] = tuple(Path(source).parent / name for name in value)
        elif isinstance(value, list):
            values[key] = tuple(map(_row, value))
    return Check(index=index, place=place, key_places=key_places, **values)


def _row(value: object) -> Row:
    return tuple(map(_term, value)) if isinstance(value, list) else (_term(value),)


def _term(value: object) -> str:
    """A TOML value in goal syntax. Numbers and truth values are spelled alike in both."""
    if isinstance(value, list):
        return f"[{', '.join(map(_term, value))}]"
    if isinstance(value, Decimal):
        return f"{value:f}"
    return str(value).lower() if isinstance(value, bool) else str(value)
