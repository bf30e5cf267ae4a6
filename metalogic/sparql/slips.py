"""Warnings about what is likely a slip in a query, since it would quietly give no rows."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from metalogic.session.state import Session
from metalogic.sparql.functions import regexes
from metalogic.sparql.functions.errors import NoValue
from metalogic.sparql.functions.values import String, value_of
from metalogic.sparql.graphs.source import atoms_of, paths_of
from metalogic.sparql.syntax import algebra
from metalogic.sparql.syntax.algebra import Node
from metalogic.sparql.syntax.queries import Parsed
from metalogic.translator.errors import Slip
from metalogic.translator.model.sentences import Holds, Var
from metalogic.translator.model.terms import Term


def slips_of(query: Parsed, graphs: Sequence[Session]) -> tuple[str, ...]:
    """A name is warned of if it looks wrong in each of the graphs."""
    nodes = list(query.pattern.walk())
    atoms = list(_atoms(query, nodes))
    first, *others = (each.slips(atoms) for each in graphs)
    about_names = (slip for slip in first if all(_gist(slip) in map(_gist, each) for each in others))
    return tuple(dict.fromkeys((*about_names, *_never_bound(query, nodes), *_bad_patterns(nodes))))


def _gist(slip: str) -> str:
    """The warning without its suggestions."""
    return slip.partition(". ")[0]


def _atoms(query: Parsed, nodes: list[Node]) -> Iterator[Holds]:
    """The triple patterns, and one for each other name that must be in the input to be of use."""
    anything = Var("_")
    for node in nodes:
        if isinstance(node, algebra.Basic):
            yield from atoms_of(node)
            yield from (Holds(anything, each.subject, each.object) for each in paths_of(node))
        elif isinstance(node, algebra.Inverse | algebra.Chain | algebra.Alternative | algebra.Repeated):
            yield from (Holds(part, anything, anything) for part in node.parts() if isinstance(part, str))
        elif isinstance(node, algebra.Excluding):
            yield from (Holds(each, anything, anything) for each in sorted(node.barred))
    matched = {name for node in nodes if isinstance(node, algebra.Basic) for name in node.scope}
    names = [each for each in query.selected if isinstance(each, str)]
    names += (term for node in nodes for variable, term in _equated(node) if variable.name in matched)
    yield from (Holds(anything, name, anything) for name in names)


def _equated(node: Node) -> Iterator[tuple[Var, Term]]:
    """Each constant that VALUES or a test gives a variable, or compares it with."""
    if isinstance(node, algebra.Inline):
        yield from (
            (it, term) for row in node.rows for it, term in zip(node.variables, row, strict=True) if term
        )
    elif isinstance(node, algebra.Call) and node.name in ("=", "!=", "IN", "SAMETERM"):
        for variable in (each for each in node.arguments if isinstance(each, Var)):
            yield from ((variable, each) for each in node.arguments if isinstance(each, str))


def _never_bound(query: Parsed, nodes: list[Node]) -> Iterator[Slip]:
    bound = {name for node in nodes for name in _bound_by(node)}
    used = [
        *(part for node in nodes for part in node.parts()),
        *(it for each in query.template for it in each),
    ]
    for each in used:
        if isinstance(each, Var) and not algebra.is_anonymous(each) and each.name not in bound:
            yield Slip(f"nothing in the query gives ?{each.name} a value")


def _bound_by(node: Node) -> Iterator[str]:
    match node:
        case algebra.Basic() | algebra.Inline() | algebra.Service() | algebra.InGraph():
            yield from (part.name for part in node.parts() if isinstance(part, Var))
        case algebra.Extend(_, assignments):
            yield from (variable.name for variable, _ in assignments)
        case algebra.Group(_, _, aggregates):
            yield from (call.result.name for call in aggregates)


def _bad_patterns(nodes: list[Node]) -> Iterator[Slip]:
    for node in nodes:
        if isinstance(node, algebra.Call) and node.name in ("REGEX", "REPLACE"):
            values = [value_of(each) if isinstance(each, str) else None for each in node.arguments[1:]]
            texts = [each.text for each in values if isinstance(each, String)]
            try:
                if len(texts) == len(values) and node.name == "REGEX":
                    regexes.compiled(*[*texts, ""][:2])
                elif len(texts) == len(values):
                    regexes.replaced("", *[*texts, ""][:3])
            except NoValue as error:
                yield Slip(f"{node.name} has no value with the pattern {node.arguments[1]}: {error}")
