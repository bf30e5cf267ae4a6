"""Tables of tags, however a spreadsheet saved them."""

from __future__ import annotations

import csv
import io
import os
import re
import sys
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from metalogic.ontoclean.tags import parse_tags
from metalogic.translator.errors import InputError, Notice, Place
from metalogic.translator.model.terms import Term
from metalogic.translator.reading import ReadLimits, Text
from metalogic.translator.reading.content import Content

_TERM = "term"
_LETTERS = {"rigidity": "R", "identity": "I", "own_identity": "O", "unity": "U", "dependence": "D"}
_COLUMNS = {name.replace("_", ""): name for name in (_TERM, *_LETTERS)} | {"class": _TERM}
_CODE_PAGES = (
    "cp1252",
    "cp1250",
    "cp1251",
    "cp1253",
    "cp1254",
    "cp1257",
    "mac_roman",
    "cp850",
    "cp932",
    "gbk",
    "cp949",
)
_WORKBOOKS = (b"PK\3\4", b"\xd0\xcf\x11\xe0")
_MOST_BYTES = 64 << 20

Resolve = Callable[[str, Place], Term]


class Row(NamedTuple):
    cls: Term
    tags: tuple[str, ...]
    place: Place


class Table(NamedTuple):
    rows: tuple[Row, ...]
    notices: tuple[Notice, ...]


def read_table(source: str | os.PathLike[str] | Text, resolve: Resolve) -> Table:
    """`resolve` gives the class that a term names."""
    if isinstance(source, Text):
        return _parsed(source.content, source.name, resolve)
    name = "<stdin>" if source == "-" else os.fspath(source)
    data = _bytes(source, name)
    try:
        text = Content(name, data, "", ReadLimits()).text()
    except InputError:
        if b"\0" in data:
            raise InputError("this is not a text table", Place(name), "Save it as CSV in UTF-8.") from None
        return _in_a_code_page(data, name, resolve)
    return _parsed(text, name, resolve)


def _bytes(source: str | os.PathLike[str], name: str) -> bytes:
    try:
        if source == "-":
            data = sys.stdin.buffer.read(_MOST_BYTES + 1)
        else:
            with Path(source).open("rb") as file:
                data = file.read(_MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read the table: {(error.strerror or '').lower()}", Place(name)) from None
    if len(data) > _MOST_BYTES:
        raise InputError(f"the table is larger than {_MOST_BYTES >> 20} MB", Place(name))
    if data.startswith(_WORKBOOKS):
        raise InputError("this is a workbook or an archive", Place(name), "Save the sheet as CSV or TSV.")
    return data


def _in_a_code_page(data: bytes, name: str, resolve: Resolve) -> Table:
    """Nothing marks a code page, so all those in which the terms name classes must agree."""
    tables: list[Table] = []
    errors: list[InputError] = []
    for code_page in _CODE_PAGES:
        try:
            tables.append(_parsed(data.decode(code_page), name, resolve))
        except UnicodeDecodeError:
            continue
        except InputError as error:
            errors.append(error)
    advice = "The file is not in UTF-8; save it as that."
    if not tables:
        furthest = max(errors, key=lambda error: (error.place and error.place.line) or 0)
        raise InputError(furthest.cause, furthest.place, f"{furthest.hint or ''} {advice}".lstrip())
    for rows in zip(*(table.rows for table in tables), strict=False):
        if len(set(rows)) > 1:
            raise InputError("the row means different things in different code pages", rows[0].place, advice)
    return tables[0]


def _parsed(text: str, name: str, resolve: Resolve) -> Table:
    text = unicodedata.normalize("NFC", text).rstrip("\x1a")
    delimiter, start, header = _header(text, name)
    columns = list(map(_column, header))
    notices = tuple(_check_columns(header, Place(name, start)))
    rows = []
    for line, cells in _records(text, delimiter, name, strict=True):
        place = Place(name, line)
        if line <= start or not any(cells) or list(map(_column, cells)) == columns or cells[0][:2] == "# ":
            continue
        if any(cell for at, cell in enumerate(cells) if at >= len(header)):
            raise InputError("the row has more cells than the header", place)
        given = {column: cell for column, cell in zip(columns, cells, strict=False) if column and cell}
        if given and _TERM not in given:
            raise InputError("the row has tags but no term", place)
        if given:
            cls = resolve(given.pop(_TERM), place)
            tags = (tag for column, cell in given.items() for tag in _tags(cell, column, place))
            rows.append(Row(cls, tuple(tags), place))
    if not rows:
        notices += (Notice("the table has a header but no rows", Place(name)),)
    return Table(tuple(rows), notices)


def _header(text: str, name: str) -> tuple[str, int, list[str]]:
    """The delimiter, line and cells of the first row that names the term's column and another."""
    for delimiter in "\t,;|":
        with suppress(InputError):
            for line, cells in _records(text, delimiter, name, strict=False):
                columns = set(map(_column, cells))
                if _TERM in columns and not columns.isdisjoint(_LETTERS):
                    return delimiter, line, cells
    hint = f"It needs the column {_TERM}, and some of {', '.join(_LETTERS)}."
    raise InputError("the table has no header row", Place(name), hint)


def _check_columns(header: list[str], place: Place) -> Iterator[Notice]:
    columns = list(map(_column, header))
    for cell, column in zip(header, columns, strict=True):
        if column and columns.count(column) > 1:
            raise InputError(f"there is more than one column {column}", place)
        if cell and not column:
            from difflib import get_close_matches

            missing = [name for name in _LETTERS if name not in columns]
            if close := get_close_matches(cell.casefold(), missing, 1, 0.75):
                raise InputError(f"unknown column {cell!r}", place, f"Did you mean {close[0]}?")
            yield Notice(f"the column {cell!r} is not used", place)


def _records(text: str, delimiter: str, name: str, strict: bool) -> Iterator[tuple[int, list[str]]]:
    """Each row with its first line. Unless it is `strict`, an unclosed quote takes the rest of the text."""
    ended = False

    def lines() -> Iterator[str]:
        nonlocal ended
        yield from io.StringIO(text, newline="")
        ended = True

    reader, line = csv.reader(lines(), delimiter=delimiter, skipinitialspace=True), 1
    try:
        for cells in reader:
            if ended and strict:
                raise InputError("a quote is never closed", Place(name, line))
            yield line, list(map(_cleaned, cells))
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"cannot read the row: {error}", Place(name, line)) from None


def _cleaned(cell: str) -> str:
    """Without padding, or the marks that keep a spreadsheet from taking text for a formula."""
    cell = " ".join(re.sub("[\u200b\u2060\ufeff]", "", cell).split())
    quoted = re.fullmatch(r"""=?"(.*)"|'(.*)'|['’=](.*)""", cell)
    return quoted[quoted.lastindex or 0].strip() if quoted else cell


def _column(cell: str) -> str | None:
    return _COLUMNS.get(re.sub(r"[\W_]", "", cell).casefold())


def _tags(cell: str, column: str, place: Place) -> list[str]:
    if re.fullmatch(r"#.+[?!]|Err:\d+", cell):
        hint = f"Format the column as text and type the tag again, or type '+{_LETTERS[column]} and the like."
        raise InputError(f"the {column} tag is {cell}: a spreadsheet took it for a formula", place, hint)
    try:
        return parse_tags(cell, place, _LETTERS[column])
    except InputError as error:
        raise InputError(f"unknown {column} tag {cell!r}", place, error.hint) from None
