"""The SQWRL queries that the input holds."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from metalogic.session.wording import Reporter
from metalogic.translator.errors import InputError, Place
from metalogic.translator.languages.names import either, local_name, quoted, similar
from metalogic.translator.model.protege import is_query
from metalogic.translator.model.terms import RDFS, is_iri, is_literal, literal_parts

_MOST_LISTED = 10


class StoredQuery(NamedTuple):
    """`names` are its labels and its own name, any of which `query` takes. So it does the `text`."""

    names: tuple[str, ...]
    text: str
    place: Place


def stored_queries(reporter: Reporter) -> list[StoredQuery]:
    return [query for query, _ in _stored(reporter)]


def _stored(reporter: Reporter) -> Iterator[tuple[StoredQuery, set[str]]]:
    """Each with all the ways to type its name."""
    ontology = reporter.ontology
    nodes = {rule: part.node_of(rule) for part in ontology.parts for rule in filter(is_query, part.sentences)}
    for rule, axiom in (ontology.axioms_for(nodes) if nodes else {}).items():
        labels = (value for key, value in axiom.annotations if key == RDFS.label and is_literal(value))
        names = [text for each in labels if (text := " ".join(literal_parts(each).lexical.split()))]
        others = []
        if (node := nodes[rule]) and is_iri(node):
            names.append(local_name(node))
            others = [node, reporter.names.show(node)]
        query = StoredQuery(tuple(dict.fromkeys(names)), reporter.renderer.sentence(rule), axiom.place)
        yield query, {*names, *map(quoted, names), *others}


def text_of(goal: str, reporter: Reporter) -> str:
    """The text of the stored query that the goal names, or else the goal."""
    name = " ".join(goal.split())
    stored = list(_stored(reporter))
    found = [query for query, typed in stored if name in typed or name.removesuffix(".").strip() in typed]
    if len(found) > 1:
        hint = f"Give another name to the one at {either(str(query.place) for query in found)}."
        raise InputError(f"{len(found)} stored queries are called {name}", hint=hint)
    if found:
        return found[0].text
    known = [each for query, _ in stored for each in query.names]
    if known and name.removesuffix(".") not in ("", "true", "false") and set(name).isdisjoint("(=<>≤≥≠{"):
        if close := similar(name.strip("'."), known):
            raise InputError(f"no stored query is called {name}", hint=f"Did you mean {either(close)}?")
        if " " not in name:
            raise InputError(f"no stored query is called {name}", hint=f"Try {either(known[:_MOST_LISTED])}.")
    return goal
