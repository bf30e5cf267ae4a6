"""Expressions as Python functions of a row, with the forms of section 17.4.1 and what needs the query."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from datetime import UTC, datetime
from functools import partial
from itertools import count
from typing import TypeAlias

from metalogic.results.certainty import Certainty
from metalogic.sparql.bounds import UNDECIDED, Gaps, Undecided, is_undecided, merged
from metalogic.sparql.functions.errors import NoValue
from metalogic.sparql.functions.operators import equal
from metalogic.sparql.functions.table import FORMS, FUNCTIONS
from metalogic.sparql.functions.values import boolean, simple, truth
from metalogic.sparql.syntax.algebra import Call, Exists, Expression, Pattern, Row
from metalogic.sparql.syntax.queries import Parsed
from metalogic.translator.model.rdflib_terms import escape_iri
from metalogic.translator.model.sentences import Var
from metalogic.translator.model.terms import XSD, Term, iri, is_iri, literal
from metalogic.translator.reading.iris import resolve

_Compiled: TypeAlias = Callable[[Row], Term]
"""It raises NoValue for an error, and Undecided."""

_TRUE, _FALSE = Certainty(True), Certainty(False)


class Expressions:
    """Evaluates the expressions of one query. `exists` says whether a pattern matches, given a row."""

    def __init__(self, query: Parsed, exists: Callable[[Pattern, Row], Certainty]) -> None:
        self._query, self._exists = query, exists
        self._now = literal(datetime.now(UTC).isoformat().replace("+00:00", "Z"), XSD.dateTime)
        self._numbers = count(1)
        self._blanks: dict[str, Term] = {}
        self._known: dict[Expression, _Compiled] = {}
        for node in query.pattern.walk():
            if isinstance(node, Call):
                self._check(node)

    def begin_row(self) -> None:
        """From here on, BNODE gives each label a new node."""
        self._blanks = {}

    def term(self, expression: Expression, row: Row) -> Term | None:
        """The value, or None for an error. It may raise Undecided."""
        try:
            return self._compiled(expression)(row)
        except NoValue:
            return None

    def holds(self, expression: Expression, row: Row, gaps: Gaps) -> Certainty:
        """Whether the row passes a FILTER. `gaps` are the cause of any undecided value in it."""
        try:
            return _TRUE if truth(self._compiled(expression)(row)) else _FALSE
        except NoValue:
            return _FALSE
        except Undecided as doubt:
            return Certainty(False, doubt.gaps or gaps)

    def _check(self, call: Call) -> None:
        if call.name.startswith("<") and call.name.endswith(">"):
            if call.name not in FUNCTIONS:
                raise self._query.text.error(f"there is no function {call.name}", call.start)
            if len(call.arguments) != 1:
                raise self._query.text.error("a cast takes 1 argument", call.start)

    def _compiled(self, expression: Expression) -> _Compiled:
        if (known := self._known.get(expression)) is None:
            known = self._known[expression] = self._compile(expression)
        return known

    def _compile(self, expression: Expression) -> _Compiled:
        if isinstance(expression, str):
            return lambda _: expression
        if isinstance(expression, Var):
            return partial(_value, expression.name)
        if isinstance(expression, Exists):
            return partial(self._matches, expression.pattern)
        parts = list(map(self._compiled, expression.arguments))
        match expression.name:
            case "||" | "&&" as sign:
                tests = [partial(_is_true, part) for part in parts]
                return lambda row: _decided_by(sign == "||", tests, row)
            case "IN":
                return partial(_is_among, parts[0], parts[1:])
            case "IF":
                return lambda row: parts[1 if _is_true(parts[0], row) else 2](row)
            case "COALESCE":
                return partial(_first, parts)
            case "BOUND":
                return partial(_is_bound, parts[0])
            case "NOW":
                return lambda _: self._now
            case name if name in FORMS:
                apply: Callable[..., Term] = self._blank if name == "BNODE" else self._name
            case name:
                apply = FUNCTIONS[name].apply
        return partial(_applied, apply, parts)

    def _matches(self, pattern: Pattern, row: Row) -> Term:
        if is_undecided(row, pattern.mentioned):
            raise Undecided
        found = self._exists(pattern, {name: row[name] for name in pattern.mentioned if name in row})
        if found.gaps:
            raise Undecided(found.gaps)
        return boolean(found.proved)

    def _blank(self, label: Term | None = None) -> Term:
        fresh = f"_:made{next(self._numbers)}"
        return fresh if label is None else self._blanks.setdefault(simple(label), fresh)

    def _name(self, term: Term) -> Term:
        if is_iri(term):
            return term
        if escape_iri(address := simple(term)) != address:
            raise NoValue
        return iri(resolve(self._query.base, address))


def _value(name: str, row: Row) -> Term:
    if (term := row.get(name)) is None:
        raise NoValue
    if term == UNDECIDED:
        raise Undecided
    return term


def _applied(function: Callable[..., Term], parts: Sequence[_Compiled], row: Row) -> Term:
    arguments = [part(row) for part in parts]
    try:
        return function(*arguments)
    except OverflowError:
        raise NoValue from None


def _is_true(part: _Compiled, row: Row) -> bool:
    return truth(part(row))


def _is_bound(variable: _Compiled, row: Row) -> Term:
    try:
        return boolean(variable(row))
    except NoValue:
        return boolean(False)


def _first(parts: Sequence[_Compiled], row: Row) -> Term:
    for part in parts:
        with suppress(NoValue):
            return part(row)
    raise NoValue


def _is_among(subject: _Compiled, members: Sequence[_Compiled], row: Row) -> Term:
    if not members:
        return boolean(False)
    term = subject(row)

    def is_equal(member: _Compiled, row: Row) -> bool:
        return equal(term, member(row))

    return _decided_by(True, (partial(is_equal, member) for member in members), row)


def _decided_by(decisive: bool, tests: Iterable[Callable[[Row], bool]], row: Row) -> Term:
    """One test with the decisive value outweighs what is undecided, and that outweighs an error."""
    doubts, has_error = [], False
    for test in tests:
        try:
            if test(row) == decisive:
                return boolean(decisive)
        except NoValue:
            has_error = True
        except Undecided as doubt:
            doubts.append(doubt.gaps)
    if doubts:
        raise Undecided(merged(*doubts))
    if has_error:
        raise NoValue
    return boolean(not decisive)
