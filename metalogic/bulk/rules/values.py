"""Datatypes and built-ins. The engine deals with plain strings and small integers, and Prolog with the rest.

Only distinct values travel, in batches.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

from metalogic.bulk.databases import Database
from metalogic.bulk.loading import TERMS, Dictionary
from metalogic.bulk.rules.lexicon import Lexicon
from metalogic.bulk.rules.planner import Ask, Gap, prolog_term, rows_for
from metalogic.bulk.rules.steps import Compute
from metalogic.translator.model.terms import XSD
from metalogic.worker import wire

_INTEGER = f'"^^{XSD.integer}'
_SMALL_INTEGER = f'^"(0|-?[1-9][0-9]{{0,8}})"..{XSD.integer}$'
"""Canonical, and so small that a product of two is a BIGINT."""
_CANONICAL = (
    f'^"((0|-?[1-9][0-9]*)"..{XSD.integer}|-?(0|[1-9][0-9]*)[.][0-9]*[1-9]"..{XSD.decimal}'
    f'|(true|false)"..{XSD.boolean})$'
)
_COMPARISONS = {
    "equal": "=",
    "notEqual": "<>",
    "lessThan": "<",
    "lessThanOrEqual": "<=",
    "greaterThan": ">",
    "greaterThanOrEqual": ">=",
}
_OPERATORS = {"add": "+", "subtract": "-", "multiply": "*"}
_VALUES_FOR_A_ROUND = 100
"""A round costs about as much as computing so many values, and is charged to a rule's budget as that."""


def _matches(text: str, pattern: str) -> str:
    return f"regexp_extract({text}, '{pattern}', 0) <> ''"


def typed_literals(database: Database) -> Iterator[list[str]]:
    """In batches, all but those that are plainly canonical."""
    typed = f"""SELECT text FROM {TERMS} WHERE text LIKE '"%>' AND NOT {_matches("text", _CANONICAL)}"""
    return ([text for (text,) in batch] for batch in database.batches(typed))


def respellings(batches: Iterable[list[str]], ask: Ask) -> Iterator[list[str]]:
    """Each literal with its canonical spelling where that differs, or with its fault."""
    for batch in batches:
        yield from rows_for(ask, f"respelled({wire.listed(map(wire.atom, batch))})")[1]


class Calculator:
    """A rule may compute `budget` values, and is then stopped."""

    def __init__(self, database: Database, lexicon: Lexicon, ask: Ask) -> None:
        self._database, self._lexicon, self._ask = database, lexicon, ask
        self.budget = 0
        self.rounds = 0
        self._values: Counter[str] = Counter()
        self._calls: Counter[tuple[str, str]] = Counter()
        self.stopped: dict[str, Gap] = {}

    def compute(self, step: Compute, inputs: str, table: str) -> None:
        """Makes a table with the columns `x0`... of all the step's arguments, where it holds."""
        database, given = self._database, range(step.inputs)
        cells = (f"x{at}, {_sample(f't{at}.text', step)} AS t{at}" for at in given)
        joins = " ".join(f"JOIN {TERMS} AS t{at} ON t{at}.id = x{at}" for at in given)
        stopped = " WHERE FALSE" * (step.budget in self.stopped and len(step.arguments) > step.inputs)
        database.keep("asked", f"SELECT {', '.join(cells)} FROM ({inputs}) AS x {joins}{stopped}")
        easy, own = self._in_sql(step)
        rest = f"(SELECT * FROM asked WHERE NOT ({easy})) AS asked"
        self._in_prolog(step, f"SELECT DISTINCT {', '.join(f't{at}' for at in given)} FROM {rest}")
        columns = ", ".join(f"x{at}" for at in range(len(step.arguments)))
        on = " AND ".join(f"asked.t{at} = answered.t{at}" for at in given)
        count = database.keep(
            table, " UNION ALL ".join([f"SELECT {columns} FROM {rest} JOIN answered ON {on}", *own])
        )
        if step.budget and len(step.arguments) > step.inputs and count:
            self._charge(step.budget, step.text, count)

    def _in_prolog(self, step: Compute, query: str) -> None:
        answers = []
        for batch in self._database.batches(query):
            rows = wire.listed(wire.listed(map(prolog_term, row)) for row in batch)
            _, found = rows_for(self._ask, f"computed({step.text},{rows})")
            self._lexicon.learn(value for row in found for value in row[1:])
            answers += [(*batch[int(row[0])], *map(self._lexicon.__getitem__, row[1:])) for row in found]
        columns = {f"t{at}": "STRING" for at in range(step.inputs)}
        columns |= {f"x{at}": "BIGINT" for at in range(step.inputs, len(step.arguments))}
        self._database.put("answered", columns, answers)

    def _in_sql(self, step: Compute) -> tuple[str, list[str]]:
        """A condition on the rows of `asked` that the engine can answer, and the query that does."""
        name, *operands = step.shortcut or ("",)
        is_sum = name in _OPERATORS and len(operands) == 3 and operands[0] == step.inputs
        sides = operands[is_sum:]
        constants = [each for each in sides if isinstance(each, str)]
        if not (is_sum or name in _COMPARISONS) or not all(re.match(_SMALL_INTEGER, it) for it in constants):
            return "FALSE", []
        given = [f"x{at}" for at in range(step.inputs)]
        easy = " AND ".join(_matches(f"t{at}", _SMALL_INTEGER) for at in range(step.inputs))
        left, right = (
            f"({int(each.split(chr(34))[1])})"
            if isinstance(each, str)
            else f"TRY_CAST(regexp_extract(t{each}, '{_SMALL_INTEGER}', 1) AS BIGINT)"
            for each in sides
        )
        if not is_sum:
            test = f"{left} {_COMPARISONS[str(name)]} {right}"
            return easy, [f"SELECT {', '.join(given)} FROM asked WHERE {easy} AND {test}"]
        text = f"""'"' || CAST({left} {_OPERATORS[str(name)]} {right} AS STRING) || '{_INTEGER}'"""
        self._database.keep("sums", f"SELECT {', '.join(given)}, {text} AS text FROM asked WHERE {easy}")
        Dictionary(self._database).add("SELECT text FROM sums")
        return easy, [f"SELECT {', '.join(given)}, id FROM sums JOIN {TERMS} ON sums.text = {TERMS}.text"]

    def _charge(self, rule: str, computation: str, count: int) -> None:
        self._values[rule] += count
        self._calls[rule, computation] += 1
        if self._values[rule] > self.budget or self._calls[rule, computation] > self.rounds:
            reason = (
                "it was stopped by the limit computed_values after computing {} values, and may never end"
            )
            self.stopped[rule] = {"gap": [{"rule": [rule]}, "limit", {"-": [reason, [self._values[rule]]]}]}

    def state(self) -> Any:
        """What the rules have spent, as JSON can hold it."""
        return [dict(self._values), [[*key, count] for key, count in self._calls.items()], dict(self.stopped)]

    def take_up(self, state: Any) -> None:
        values, calls, stopped = state
        self._values, self.stopped = Counter(values), dict(stopped)
        self._calls = Counter({(rule, text): count for rule, text, count in calls})

    def allow(self, values: int, stated: int) -> None:
        self.budget, self.rounds = values + stated, max(values // _VALUES_FOR_A_ROUND, _VALUES_FOR_A_ROUND)


def _sample(text: str, step: Compute) -> str:
    """Where only the form of a literal matters, one stands for all that have it."""
    if step.shortcut != ("by_form",):
        return text
    return f"""CASE WHEN instr({text}, chr(92) || 'u') > 0 THEN {text} WHEN {text} LIKE '%"' THEN '""'
        WHEN {text} NOT LIKE '%>' THEN '""@en' WHEN {_matches(text, _SMALL_INTEGER)} THEN '"0{_INTEGER}'
        ELSE {text} END"""
