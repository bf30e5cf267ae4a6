"""The JSON routes for goals, DL queries, why and why-not."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, TypeVar

from starlette.responses import Response

from metalogic import Answers, KnowledgeBase, LedgerEntry, Placement, Verdict, verdict_data
from metalogic.cli.formats import answers, placements
from metalogic.cli.serve.asking import question_route
from metalogic.cli.serve.parameters import Parameters
from metalogic.cli.serve.replies import json_response, verdict_headers

_Rows = TypeVar("_Rows", bound=Answers)
_Found = TypeVar("_Found", bound=Verdict)


def capped(found: _Rows, most: int) -> _Rows:
    """At most so many rows. If there were more, the result is not complete, and a gap says why."""
    return _cut(replace(found, rows=found.rows[:most]), most) if len(found.rows) > most else found


def capped_parts(found: Placement, most: int) -> Placement:
    """As `capped`, for each part of a DL query's result."""
    if all(len(names) <= most for names in found.parts.values()):
        return found
    parts: dict[str, Any] = {part: names[:most] for part, names in found.parts.items()}
    kept = {name for names in parts.values() for name in names}
    labels = {name: label for name, label in found.labels.items() if name in kept}
    empty = tuple(name for name in found.unsatisfiable if name in kept)
    return _cut(replace(found, **parts, labels=labels, unsatisfiable=empty), most)


def _cut(found: _Found, most: int) -> _Found:
    gap = LedgerEntry("limit", "the question", f"only the first {most:,} rows are given")
    return replace(found, complete=False, gaps=(gap, *found.gaps))


def _reply(found: Verdict, data: dict[str, object]) -> Response:
    return json_response(data, headers=verdict_headers(found))


def _query(kb: KnowledgeBase, given: Parameters) -> Response:
    most = given.number("limit", given.limits.rows)
    goal, everything = given.text("goal"), given.flag("all")
    found = capped(kb.query(goal, limit=most + 1, all=everything, enough=given.limits.rows + 1), most)
    return _reply(found, verdict_data(found) | answers.data(found))


def _dl(kb: KnowledgeBase, given: Parameters) -> Response:
    found = kb.dl(given.text("expression"), show=given.many("show"), direct=given.flag("direct"))
    found = capped_parts(found, given.number("limit", given.limits.rows))
    return _reply(found, placements.data(found))


def _why(kb: KnowledgeBase, given: Parameters) -> Response:
    limit, justifications = given.number("limit", 3), given.number("justifications", 1, least=0)
    found = kb.why(given.text("goal"), limit=limit, justifications=justifications)
    return _reply(found, verdict_data(found))


def _why_not(kb: KnowledgeBase, given: Parameters) -> Response:
    found = kb.why_not(given.text("goal"), limit=given.number("limit", 3))
    return _reply(found, verdict_data(found))


ROUTES = [
    question_route("/api/query", _query),
    question_route("/api/dl", _dl),
    question_route("/api/why", _why),
    question_route("/api/why-not", _why_not),
]
