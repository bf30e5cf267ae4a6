"""Our own text languages: goals, rules, views and meta-programs. lark is imported on first use."""

from __future__ import annotations

from typing import TYPE_CHECKING

from .parsed import DefiningQuery, Document, Parsed

if TYPE_CHECKING:
    from collections.abc import Collection, Mapping

    from ..errors import Notice
    from ..model.sentences import Query
    from .names import Names, Vocabulary

__all__ = [
    "DefiningQuery",
    "Document",
    "Parsed",
    "has_levels",
    "is_rule",
    "parse_goal",
    "parse_sentences",
    "read_document",
    "waits_for_other_files",
]


def parse_goal(text: str, names: Names) -> tuple[Query, list[Notice]]:
    """The query that a goal asks, and warnings about its names."""
    from . import goals

    if any(arrow in text for arrow in ("->", "→", "⇒", "⟶")):
        from .sqwrl import parse_table_query

        if found := parse_table_query(text, names):
            return found
    return goals.parse_goal(text, names)


def has_levels(text: str) -> bool:
    """Whether a goal uses `@`."""
    from .tokens import Source

    return "@" in text and any(token.type == "AT" for token in Source("goal", text).tokens())


def is_rule(text: str, names: Names) -> bool:
    """Whether a goal has the arrow of a rule, and is no SQWRL query."""
    from .tokens import Source

    tokens = list(Source("goal", text).tokens())
    if not any(token.type in ("_THEN", "_IF") for token in tokens):
        return False
    from .sqwrl import is_operator

    return not any(is_operator(token, names) for token in tokens)


def parse_sentences(text: str, names: Names, source: str) -> Parsed:
    """The ground facts and rules that a user asserts, or the views. `source` names the text in errors."""
    from . import rules

    if "view" in text.lower():
        from . import views

        if views.defines_views(text):
            return views.read_views(source, text, names)
    return rules.parse_sentences(text, names, source)


def waits_for_other_files(document: Document, prefixes_so_far: Collection[str]) -> bool:
    """Whether the document may use the prefixes, names or labels of files that come after it."""
    if document.syntax != "rules":
        return document.syntax == "views"
    from .rules import needs_other_files

    return needs_other_files(document.text, prefixes_so_far)


def read_document(
    document: Document,
    prefixes_so_far: Mapping[str, str],
    number: int | None = None,
    vocabulary: Vocabulary | None = None,
) -> Parsed:
    """All that a `.rules` file, a `.views` file or a meta-program says.

    Rules and views may use the `vocabulary`.
    Given the document's `number`, a meta-program's anonymous individuals are kept apart from all others.
    """
    if document.syntax == "views":
        from .names import Names
        from .views import read_views

        return read_views(document.name, document.text, Names(prefixes_so_far, vocabulary))
    if document.syntax == "prolog":
        from .programs import read_program

        return read_program(document.name, document.text, prefixes_so_far, number)
    from .rules import read_rules

    return read_rules(document.name, document.text, prefixes_so_far, vocabulary)
