"""Spells the rows of AMP as the paper's `axiom/1` clauses, each under its comment."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import NamedTuple

from .prolog_source import code_of, read_module

WIDTH = 110
_FEW_ROWS = 60
_ROW = re.compile(r"axiom\((\w+),\s*(.*?)\s*<-\s*(\[.*\])\)\.", re.DOTALL)
_HINT = re.compile(r"unless\(|\{at_leisure\}")


class Row(NamedTuple):
    """The `number`th axiom of its name, counted from 1 and with one for each head, as in amp.pl."""

    name: str
    number: int
    head: str
    body: tuple[str, ...]
    topic: str
    comment: tuple[str, ...]
    is_list_helper: bool

    @property
    def guards(self) -> set[str]:
        """The names of the computations that it asks for."""
        return {guard_name(atom[1:-1]) for atom in self.body if atom.startswith("{")}

    @property
    def clause(self) -> str:
        body = " ∧ ".join(self.body) or "true"
        if len(text := f"axiom({self.head} <- {body}).") + len(self.name) + 4 <= WIDTH:
            return text
        lines = [f"axiom({self.head} <-"]
        for atom in (*(f"{each} ∧" for each in self.body[:-1]), f"{self.body[-1]})."):
            if len(lines) == 1 or len(lines[-1]) + len(atom) + len(self.name) + 5 > WIDTH:
                lines.append("   ")
            lines[-1] += f" {atom}"
        return "\n".join(lines)


def guard_name(guard: str) -> str:
    """The functor of a guard, or its operator."""
    found = re.match(r"[a-z]\w*", guard) or re.search(r"\\?==?|\w+", guard.partition(" ")[2])
    return found[0] if found else ""


def table_rows(folder: Path, chosen: Collection[tuple[str, int]] | None = None) -> list[Row]:
    """The table in the folder of our Prolog sources: all, or the `chosen` names and numbers."""
    return [row for row in _rows(folder) if chosen is None or (row.name, row.number) in chosen]


def axiom_lines(rows: list[Row]) -> Iterator[str]:
    """A long table also has the titles of its topics."""
    topic, comment = "", None
    for row in rows:
        if row.topic != topic and len(rows) > _FEW_ROWS:
            yield from ("", f"%   ---- {row.topic}")
        if row.comment != comment:
            yield from ("", *row.comment)
        topic, comment = row.topic, row.comment
        yield f"{row.clause}  % {row.name.replace('_', '-')}"


def _rows(folder: Path) -> Iterator[Row]:
    count: Counter[str] = Counter()
    for topic in re.findall(r"^topic\(amp_(\w+)\)", (folder / "amp.pl").read_text("utf-8"), re.MULTILINE):
        module, comment = read_module(folder / "amp" / f"{topic}.pl"), tuple[str, ...]()
        is_unfolded = any(clause.text == "strategy(unfolded)." for clause in module.clauses)
        for clause in module.clauses:
            if row := _ROW.match(" ".join(clause.text.split())):
                name, comment = row[1], clause.comment or comment
                body = tuple(atom for atom in _members(row[3]) if not _HINT.match(atom))
                for head in _members(row[2]) if row[2].startswith("[") else [row[2]]:
                    count[name] += 1
                    yield Row(name, count[name], head, body, module.title, comment, is_unfolded)


def _members(listed: str) -> list[str]:
    members, depth, start = [], 0, 1
    for at, char in enumerate(code_of(listed)):
        depth += (char in "([{") - (char in ")]}")
        if depth == 0 or (depth == 1 and char == ","):
            members.append(listed[start:at].strip())
            start = at + 1
    return [member for member in members if member]
