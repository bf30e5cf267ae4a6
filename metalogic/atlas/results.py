"""The results of questions with a reference for each name, and for each line the goal that proves it."""

from __future__ import annotations

from contextlib import suppress

from metalogic.atlas.phrases import Phrases
from metalogic.classify.dl_query import Placement
from metalogic.results import Answers, Value
from metalogic.results.json_data import Record
from metalogic.session.state import Session
from metalogic.sparql.syntax import algebra
from metalogic.sparql.syntax.queries import parse
from metalogic.sparql.text import QueryText
from metalogic.translator.errors import InputError
from metalogic.translator.languages.bindings import with_values
from metalogic.translator.model.sentences import And, Argument, Holds, Var
from metalogic.translator.model.terms import is_helper

_WRAPPERS = (algebra.Slice, algebra.Distinct, algebra.Project, algebra.OrderBy)
_CLAIMS = {
    "superclasses": "({expression}) SubClassOf {name}",
    "equivalents": "{name} EquivalentTo ({expression})",
    "subclasses": "{name} SubClassOf ({expression})",
    "instances": "{name} Type ({expression})",
}


def table(session: Session, phrases: Phrases, found: Answers, goal: str | None) -> Record:
    """A row has a goal if its values can stand for the variables of the question's `goal`."""

    def row_goal(row: tuple[Value, ...]) -> str | None:
        pairs = zip(found.variables, row, strict=True)
        values = {name: _argument(value) for name, value in pairs if value is not None}
        if goal is not None and not any(isinstance(each, str) and is_helper(each) for each in row):
            with suppress(InputError):
                return with_values(goal, values, session.reporter.names)
        return None

    rows = [
        {
            "cells": [[] if each is None else phrases.term(_argument(each)) for each in row],
            "goal": row_goal(row),
        }
        for row in found.rows
    ]
    return {"goal": goal, "variables": found.variables, "rows": rows}


def _argument(value: Value) -> Argument:
    return value if isinstance(value, str) else tuple(map(_argument, value or ()))


def goal_of_sparql(session: Session, query: str) -> str | None:
    """The goal that a SELECT or ASK amounts to, if it only has triple patterns over the default graph."""
    parsed = parse(QueryText(query, limits=session.limits.reading), session.ontology.prefixes)
    pattern = parsed.pattern
    while isinstance(pattern, _WRAPPERS):
        pattern = pattern.pattern
    if (
        parsed.form not in ("select", "ask")
        or parsed.default_graphs
        or not isinstance(pattern, algebra.Basic)
    ):
        return None
    blanks: dict[Var, Var] = {}

    def argument(part: str | Var) -> str | Var:
        if isinstance(part, Var) and algebra.is_anonymous(part):
            return blanks.setdefault(part, Var(f"_Blank{len(blanks) + 1}"))
        return part

    atoms = []
    for subject, predicate, value in pattern.triples:
        if not isinstance(predicate, str | Var):
            return None
        atoms.append(Holds(argument(predicate), argument(subject), argument(value)))
    return session.reporter.renderer.goal(And(tuple(atoms)))


def parts(phrases: Phrases, found: Placement, most: int) -> list[Record]:
    """Each part has the `claim` that a name is in it, as the text before the name and after it."""
    expression = found.expression + "\n" * any(sign in found.expression for sign in "#%")  # after a comment
    listed = []
    for part, names in found.parts.items():
        before, after = (each.replace("{expression}", expression) for each in _CLAIMS[part].split("{name}"))
        lines = [
            {"pieces": phrases.term(name), "goal": before + phrases.catalogue.names.show(name) + after}
            for name in phrases.catalogue.in_order(names)[:most]
        ]
        topic = f"{'direct ' * (found.direct and part != 'equivalents')}{part}".capitalize()
        listed.append({"topic": topic, "total": len(names), "lines": lines, "claim": [before, after]})
    return listed
