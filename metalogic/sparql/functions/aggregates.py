"""The set functions of section 18.5.1. Each takes a group's values, with None for each error."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial, reduce
from typing import TypeAlias, cast

from metalogic.sparql.functions.errors import NoValue
from metalogic.sparql.functions.numbers import Number, Rank, calculated, number_term
from metalogic.sparql.functions.operators import rank
from metalogic.sparql.functions.table import integer
from metalogic.sparql.functions.values import as_kind, text_of
from metalogic.translator.model.terms import Term, literal

_Values: TypeAlias = Sequence[Term | None]


def _all(values: _Values) -> Sequence[Term]:
    if None in values:
        raise NoValue
    return cast(Sequence[Term], values)


def _total(values: _Values) -> Number:
    numbers = (as_kind(Number, term) for term in _all(values))
    return reduce(partial(calculated, "+"), numbers, Number(0, Rank.INTEGER))


def _mean(values: _Values) -> Term:
    return number_term(calculated("/", _total(values), Number(len(values), Rank.INTEGER)))


AGGREGATES: dict[str, Callable[[_Values, str], Term | None]] = {
    "COUNT": lambda values, _: integer(len(values) - values.count(None)),
    "SUM": lambda values, _: number_term(_total(values)),
    "AVG": lambda values, _: _mean(values) if values else integer(0),
    "MIN": lambda values, _: min(filter(None, values), key=rank, default=None),
    "MAX": lambda values, _: max(filter(None, values), key=rank, default=None),
    "SAMPLE": lambda values, _: next(filter(None, values), None),
    "GROUP_CONCAT": lambda values, separator: literal(separator.join(map(text_of, _all(values)))),
}
"""The second argument is the separator."""
