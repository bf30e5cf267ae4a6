"""Datatypes and built-ins. The engine deals with what has a shortcut, and Prolog with the rest.

Only distinct values travel, in batches.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

from metalogic.bulk.databases import Database, Row
from metalogic.bulk.loading import TERMS, Dictionary
from metalogic.bulk.rules import shortcuts
from metalogic.bulk.rules.lexicon import Lexicon
from metalogic.bulk.rules.planner import Ask, Gap, prolog_term, rows_for
from metalogic.bulk.rules.steps import Compute
from metalogic.worker import wire

_VALUES_FOR_A_ROUND = 100
"""A round costs about as much as computing so many values, and is charged to a rule's budget as that."""


def typed_literals(database: Database) -> Iterator[list[str]]:
    """In batches, all but those that are plainly canonical."""
    typed = f"""SELECT text FROM {TERMS} WHERE text LIKE '"%>' AND NOT ({shortcuts.is_canonical("text")})"""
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
        sample = shortcuts.by_form if step.shortcut == ("by_form",) else str
        cells = (f"x{at}, {sample(f't{at}.text')} AS t{at}" for at in given)
        joins = " ".join(f"JOIN {TERMS} AS t{at} ON t{at}.id = x{at}" for at in given)
        stopped = " WHERE FALSE" * (step.budget in self.stopped and len(step.arguments) > step.inputs)
        database.keep("asked", f"SELECT {', '.join(cells)} FROM ({inputs}) AS x {joins}{stopped}")
        rest, queries = self._in_sql(step)
        texts = f"SELECT DISTINCT {', '.join(f't{at}' for at in given)} FROM ({rest}) AS rest"
        if self._in_prolog(step, texts) or not queries:
            columns = ", ".join(f"x{at}" for at in range(len(step.arguments)))
            on = " AND ".join(f"rest.t{at} = answered.t{at}" for at in given)
            queries.append(f"SELECT {columns} FROM ({rest}) AS rest JOIN answered ON {on}")
        count = database.keep(table, " UNION ALL ".join(queries))
        database.drop("asked", "answered", "operands", "results")
        if step.budget and len(step.arguments) > step.inputs and count:
            self._charge(step.budget, step.text, count)

    def _in_prolog(self, step: Compute, query: str) -> int:
        """Makes the table `answered`, and counts its rows."""

        def answers() -> Iterator[Row]:
            for batch in self._database.batches(query):
                rows = wire.listed(wire.listed(map(prolog_term, row)) for row in batch)
                _, found = rows_for(self._ask, f"computed({step.text},{rows})")
                ids = self._lexicon.ids_for_once(value for row in found for value in row[1:])
                yield from ((*batch[int(row[0])], *map(ids.__getitem__, row[1:])) for row in found)

        columns = {f"t{at}": "STRING" for at in range(step.inputs)}
        columns |= {f"x{at}": "BIGINT" for at in range(step.inputs, len(step.arguments))}
        self._database.put("answered", columns, answers())
        return self._database.count("answered")

    def _in_sql(self, step: Compute) -> tuple[str, list[str]]:
        """A query for the rows of `asked` that are left to Prolog, and those that answer the others."""
        name, *operands = step.shortcut or ("",)
        has_result = len(step.arguments) > step.inputs
        constants = {f"k{at}": each for at, each in enumerate(operands) if isinstance(each, str)}
        texts = [f"k{at}" if isinstance(each, str) else f"t{each}" for at, each in enumerate(operands)]
        if not has_result:
            ways = list(shortcuts.tests(str(name), texts))
        elif operands[:1] == [step.inputs] and f"t{step.inputs}" not in texts[1:]:
            ways = list(shortcuts.results(str(name), texts[1:])) * (len(step.arguments) == step.inputs + 1)
        else:
            ways = []
        if not ways:
            return "SELECT * FROM asked", []
        if constants:
            self._database.put("operands", dict.fromkeys(constants, "STRING"), [tuple(constants.values())])
        source = "asked CROSS JOIN operands" if constants else "asked"
        easy, given = " OR ".join(it.applies for it in ways), ", ".join(f"x{at}" for at in range(step.inputs))
        outcome = f"CASE {' '.join(f'WHEN {it.applies} THEN {it.outcome}' for it in ways)} END"
        rest = f"SELECT * FROM {source} WHERE NOT ({easy})"
        if not has_result:
            return rest, [f"SELECT {given} FROM {source} WHERE {outcome}"]
        if self._database.keep("results", f"SELECT {given}, {outcome} AS text FROM {source} WHERE {easy}"):
            Dictionary(self._database).add("SELECT text FROM results")
        return rest, [f"SELECT {given}, id AS x{step.inputs} FROM results JOIN {TERMS} USING (text)"]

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
