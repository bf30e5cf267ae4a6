"""The routes of the page in the browser."""

from __future__ import annotations

from starlette.routing import BaseRoute

from metalogic import KnowledgeBase

ROUTES: list[BaseRoute] = []


def prepare(kb: KnowledgeBase) -> None:
    """Works out what the first screen needs. It is called for each version, before any request sees it."""
