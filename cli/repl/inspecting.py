"""The commands that look into the knowledge base."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from metalogic import DL_PARTS, InputError, Item, Outline, Verdict, outline
from metalogic.cli import output, terminal
from metalogic.cli.formats import (
    conflicts,
    differences,
    explanations,
    hierarchies,
    placements,
    profiles,
    verdicts,
)
from metalogic.cli.formats.verdicts import ledger_summary
from metalogic.cli.repl import statements
from metalogic.cli.repl.goals import outcome
from metalogic.cli.repl.state import State

_MOST_DESCRIBED = 40
_DL_OPTIONS = ("direct", *DL_PARTS)


def _goal(state: State, given: str, last: str | None) -> str:
    if given:
        state.last_goal = state.last_answer = given
    if goal := given or last:
        return goal
    raise InputError("there has been no goal yet", hint="Give one, as in why(rdf:type(X, C)).")


def _draw(state: State, verdict: Verdict, trees: Outline) -> None:
    form = "json" if state.form == "json" else "tree"
    explanations.write(verdict, Item("heading", ""), trees, form, output.STANDARD_OUTPUT)


def why(state: State, goal: str) -> None:
    found = state.kb.why(_goal(state, goal, state.last_answer))
    _draw(state, found, outline(found))


def why_not(state: State, goal: str) -> None:
    found = state.kb.why_not(_goal(state, goal, state.last_goal))
    _draw(state, found, outline(found))


def dl(state: State, text: str) -> None:
    options: list[str] = []
    while (found := re.match(r"(\w+)[\s,]+(?!(?:and|or|that|some|only|value)\b)", text)) and found[
        1
    ] in _DL_OPTIONS:
        options.append(found[1])
        text = text[found.end() :]
    placed = state.kb.dl(
        text, show=[word for word in options if word != "direct"], direct="direct" in options
    )
    verdicts.warn_of_question(placed)
    placements.write(placed, state.form, state.kb)
    verdicts.explain(placed)


def describe(state: State, name: str) -> None:
    found = state.kb.describe(name)
    if not (found.stated or found.kinds or found.types or found.relations):
        raise InputError(f"the input says nothing of {found.name}")
    terminal.say(
        [
            found.name if found.name == found.iri else f"{found.name}  {found.iri}",
            *([f"  label: {' '.join(found.label.split())}"] if found.label else []),
            *([f"  kinds: {', '.join(found.kinds)}"] if found.kinds else []),
            *_section("stated", [f"{text}  ({place})" for text, place in found.stated]),
            *_section("derived types", found.types),
            *_section("derived relations", found.relations),
        ]
    )
    verdicts.explain(found)


def _section(title: str, lines: Sequence[str]) -> Iterator[str]:
    if lines:
        yield f"  {title}:"
    yield from (f"    {line}" for line in lines[:_MOST_DESCRIBED])
    if len(lines) > _MOST_DESCRIBED:
        yield f"    and {len(lines) - _MOST_DESCRIBED:,} more"


def listing(state: State, text: str) -> None:
    found = re.fullmatch(r"(?is)(mp|mmp|amp)(?:[\s,]+(.*))?", text)
    programs, name = ([found[1].lower()], found[2]) if found else (["mp", "mmp"], text)
    for program in programs:
        clauses = state.kb.listing(program, name or None)
        terminal.say([f"% {program.upper()}: {terminal.counted(len(clauses), 'clause')}", *clauses])


def prefixes(state: State, _: str) -> None:
    terminal.say(f"@prefix {prefix}: <{base}> ." for prefix, base in sorted(state.kb.prefixes.items()))


def consistent(state: State, _: str) -> None:
    verdict = state.kb.consistent()
    _draw(state, verdict, (Item("summary", outcome(verdict.status)), *outline(verdict.clashes)))
    verdicts.point_to_repair(verdict, "repair.")


def repair(state: State, _: str) -> None:
    found = state.kb.repair()
    _draw(state, found, outline(found))


def ontoclean(state: State, rest: str) -> None:
    tables = statements.words(rest) if rest else []
    if len(tables) > 1 or "-" in tables:
        raise InputError("ontoclean takes one file", hint="Put a name with spaces in quotes.")
    report = state.kb.ontoclean(Path(tables[0]).expanduser() if tables else None)
    conflicts.write(report, state.kb, state.form if state.form in conflicts.FORMATS else "table")
    verdicts.explain(report)


def classify(state: State, _: str) -> None:
    found = state.kb.classify()
    hierarchies.write(found, state.kb, state.form if state.form in hierarchies.FORMATS else "tree")
    verdicts.explain(found)
    verdicts.point_to_repair(found, "repair.", found.classes.unsatisfiable)


def diff(state: State, rest: str) -> None:
    files = statements.words(rest)
    if "-" in files:
        raise InputError("diff cannot read standard input here")
    found = state.kb.diff(old=[Path(each).expanduser() for each in files])
    differences.write(found, "", state.form if state.form in differences.FORMATS else "tree")


def profile(state: State, required: str) -> None:
    found = state.kb.profile(required.strip("'") or None)
    profiles.write(found, state.form)
    verdicts.explain(found)


def ledger(state: State, _: str) -> None:
    found = state.kb.ledger()
    terminal.say([ledger_summary(found), *verdicts.entry_lines(found.entries)])


def queries(state: State, _: str) -> None:
    for query in state.kb.queries():
        terminal.say([f"% {query.place}: {', '.join(query.names) or 'no name'}", query.text])


def views(state: State, _: str) -> None:
    for view in state.kb.views():
        lines = (line for line in view.text.split("\n") if not line.startswith("PREFIX "))
        terminal.say([f"% {view.place}", *lines])
