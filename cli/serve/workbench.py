"""The page in the browser: its files, and the routes that it reads."""

from __future__ import annotations

import gc
import re
from dataclasses import replace
from functools import cache
from importlib.resources import files

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import BaseRoute, Route

from metalogic import (
    InputError,
    KnowledgeBase,
    Outline,
    Verdict,
    entry_data,
    harmless,
    outline,
    outline_html,
    outline_style,
)
from metalogic.cli.serve import protocol
from metalogic.cli.serve.asking import question_route
from metalogic.cli.serve.parameters import Parameters
from metalogic.cli.serve.questions import capped

_MEDIA_TYPES = {"html": "text/html", "css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}
_STYLE_SHEETS = ("frame.css", "views.css")
"""They are sent as one, after that of the proofs."""
_ABOUT_OPTIONS = re.compile(r"; --[a-z].*|, which --format json lists")
"""The ends of sentences that point to an option of the command line."""
_MOST_GAPS = 50


def prepare(kb: KnowledgeBase) -> None:
    """Works out what the first screen needs. It is called for each version, before any request sees it."""
    kb.atlas().overview()
    gc.collect()  # or a request would pay for the collector's first look at the index


@cache
def _files() -> dict[str, tuple[bytes, str]]:
    """A request can only choose among these."""
    found = {each.name: each for each in files("metalogic.cli.serve.static").iterdir()}
    sheets = [outline_style().encode(), *(found.pop(name).read_bytes() for name in _STYLE_SHEETS)]
    return {"workbench.css": (b"\n".join(sheets), "text/css")} | {
        name: (file.read_bytes(), kind)
        for name, file in found.items()
        if (kind := _MEDIA_TYPES.get(name.rpartition(".")[2]))
    }


async def _file(request: Request) -> Response:
    if not (found := _files().get(request.path_params.get("name", "index.html"))):
        raise HTTPException(404)
    return Response(found[0], media_type=found[1])


def _window(given: Parameters, limit: int) -> tuple[int, int]:
    """An offset is no count of rows, so their cap does not bear on it."""
    offset = given.text("offset", "0")
    if not re.fullmatch("[0-9]{1,15}", offset):
        raise InputError("the parameter offset must be a whole number, at least 0")
    return int(offset), given.number("limit", limit)


def _overview(kb: KnowledgeBase, _: Parameters) -> object:
    return kb.atlas().overview()


def _search(kb: KnowledgeBase, given: Parameters) -> object:
    return {"names": kb.atlas().search(given.text("text"), given.number("limit", 20))}


def _tree(kb: KnowledgeBase, given: Parameters) -> object:
    return kb.atlas().children(given.text("tree", "classes"), given.text("parent", ""), *_window(given, 200))


def _entity(kb: KnowledgeBase, given: Parameters) -> object:
    return kb.atlas().entity(given.text("name"), given.text("topic", "") or None, *_window(given, 10))


def _facts(kb: KnowledgeBase, given: Parameters) -> object:
    return kb.atlas().facts(given.text("name"), given.text("topic", "") or None, *_window(given, 10))


def _ask(kb: KnowledgeBase, given: Parameters) -> object:
    language = given.choice("language", ("goal", "dl", "sparql"), "goal")
    text, most = given.text("query"), given.number("limit", 200)
    if language == "dl":
        placed = kb.dl(text, direct=given.flag("direct"))
        return _standing(placed) | {"parts": kb.atlas().placement(placed, most)}
    found = kb.query(text, limit=most + 1) if language == "goal" else protocol.solutions(kb, given)
    table = kb.atlas().table(capped(found, most), **{language: text})
    return (
        _standing(found)
        | table
        | {"more": len(found) > most and most < given.limits.rows, "cut": len(found) > most}
    )


def _explain(kb: KnowledgeBase, given: Parameters) -> object:
    question = given.choice("question", ("why", "why-not", "clashes", "repair"), "why")
    found: Verdict
    if question == "clashes":
        trees = outline((found := kb.consistent()).clashes)
    elif question == "repair":
        trees = outline(found := kb.repair())
    elif question == "why-not":
        trees = outline(found := kb.why_not(given.text("goal")))
    else:
        wanted = given.number("justifications", 0, least=0)
        trees = outline(found := kb.why(given.text("goal"), justifications=wanted))
    return _standing(found) | {"html": "\n".join(outline_html(_without_options(trees)))}


def _without_options(trees: Outline) -> Outline:
    return tuple(
        replace(
            item,
            text=_ABOUT_OPTIONS.sub("", item.text) if item.role in ("summary", "hint") else item.text,
            children=_without_options(item.children),
        )
        for item in trees
    )


def _standing(found: Verdict) -> dict[str, object]:
    notes = (note for note in found.notes if note not in found.warnings)
    return {
        "status": found.status,
        "complete": found.complete,
        "gaps": [entry_data(gap) for gap in found.gaps[:_MOST_GAPS]],
        "warnings": list(map(harmless, found.warnings)),
        "notes": [harmless(_ABOUT_OPTIONS.sub("", note)) for note in notes],
    }


ROUTES: list[BaseRoute] = [
    Route("/", _file),
    Route("/static/{name}", _file),
    question_route("/api/overview", _overview),
    question_route("/api/search", _search),
    question_route("/api/tree", _tree),
    question_route("/api/entity", _entity),
    question_route("/api/facts", _facts),
    question_route("/api/ask", _ask),
    question_route("/api/explain", _explain),
]
