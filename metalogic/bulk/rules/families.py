"""Rules that differ only in their names are one statement, joined with a table of those names."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from metalogic.bulk.rules.steps import Argument, Atom, Rows, Rule, Step, Steps, substituted

_Member = TypeVar("_Member")
Names = tuple[int, ...]


@dataclass
class Family(Generic[_Member]):
    """`shape` has a parameter, `c0` and so on, in the place of each constant."""

    shape: Rule
    members: dict[Names, _Member]

    def keys(self, atom: Atom, names: Iterable[Names]) -> list[int] | None:
        """The key that each member gives an atom of the shape, or None if that is a variable."""
        key = str(atom.arguments[0])
        at = int(key[1:])
        return [each[at] for each in names] if key[0] == "c" else None

    def bound(self, names: Collection[Names]) -> tuple[Callable[[Argument], Argument], tuple[Step, ...]]:
        """For these members: the value of each parameter in which they agree, and rows for the others."""
        columns = list(zip(*names, strict=True))
        values: dict[Argument, Argument] = {}
        distinct: dict[Sequence[int], str] = {}
        for at, column in enumerate(columns):
            is_fixed = column.count(column[0]) == len(column)
            values[f"c{at}"] = column[0] if is_fixed else distinct.setdefault(column, f"c{at}")
        rows = Rows(tuple(distinct.values()), tuple(zip(*distinct, strict=True)))
        return lambda argument: values.get(argument, argument), (rows,) if distinct else ()


def families(rules: Iterable[tuple[Rule, _Member]]) -> list[Family[_Member]]:
    found: defaultdict[Rule, dict[Names, _Member]] = defaultdict(dict)
    for rule, member in rules:
        (head, *body), names = _abstracted((rule.head, *rule.body))
        assert isinstance(head, Atom)
        found[Rule(head, tuple(body), rule.equates)].setdefault(names, member)
    return [Family(shape, members) for shape, members in found.items()]


def _abstracted(steps: Steps) -> tuple[Steps, Names]:
    names: list[int] = []

    def parameter(argument: Argument) -> Argument:
        if isinstance(argument, str):
            return argument
        names.append(argument)
        return f"c{len(names) - 1}"

    return substituted(steps, parameter), tuple(names)
