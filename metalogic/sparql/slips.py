"""Warnings about what is likely a slip in a query, since it would quietly give no rows."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping

from metalogic.session.state import Session
from metalogic.sparql.functions import regexes
from metalogic.sparql.functions.errors import NoValue
from metalogic.sparql.functions.values import String, value_of
from metalogic.sparql.graphs.patterns import substituted
from metalogic.sparql.graphs.source import atoms_of, paths_of
from metalogic.sparql.syntax import algebra
from metalogic.sparql.syntax.algebra import Expression, Node, Pattern
from metalogic.sparql.syntax.queries import Parsed
from metalogic.translator.errors import Slip
from metalogic.translator.languages import w3c
from metalogic.translator.model.sentences import Holds, Var
from metalogic.translator.model.terms import Term, is_iri, is_literal, literal_parts

_MOST_CONSTANTS = 100
"""Of those that variables are equated with, so many are tried in the variables' places."""


def slips_of(
    query: Parsed, default: Session, named: Mapping[Term, Session], given: Collection[str]
) -> tuple[str, ...]:
    """A name is warned of if it looks wrong in each of the graphs. The caller binds the `given` variables."""
    nodes = list(query.pattern.walk())
    atoms = list(_atoms(query, nodes))
    first, *others = (each.slips(atoms) for each in (default, *named.values()))
    about_names = (slip for slip in first if all(_gist(slip) in map(_gist, each) for each in others))
    absent = (
        Slip(f"the query has no graph {default.reporter.names.show(node.name)}", "Give it with FROM NAMED.")
        for node in nodes
        if isinstance(node, algebra.InGraph) and isinstance(node.name, str) and node.name not in named
    )
    unbound = _unbound(query, nodes, frozenset(given))
    return tuple(dict.fromkeys((*about_names, *absent, *unbound, *_idle(nodes), *_bad_patterns(nodes))))


def _gist(slip: str) -> str:
    """The warning without its suggestions."""
    return slip.partition(". ")[0]


def _atoms(query: Parsed, nodes: list[Node]) -> Iterator[Holds]:
    """The triple patterns, and one for each other name that must be in the input to be of use."""
    anything = Var("_")
    equated = list(dict.fromkeys(pair for node in nodes for pair in _equated(node)))[:_MOST_CONSTANTS]
    for node in nodes:
        if isinstance(node, algebra.Basic):
            yield from (atoms := atoms_of(node))
            for variable, term in equated:
                if variable.name in node.scope and is_iri(term):
                    yield from substituted(atoms, {variable: term})
            for subject, path, value in paths_of(node):
                step = path.path if isinstance(path, algebra.Repeated) else path
                yield Holds(step if isinstance(step, str) else anything, subject, value)
        elif isinstance(node, algebra.Inverse | algebra.Chain | algebra.Alternative | algebra.Repeated):
            yield from (Holds(part, anything, anything) for part in node.parts() if isinstance(part, str))
        elif isinstance(node, algebra.Excluding):
            yield from (Holds(each, anything, anything) for each in sorted(node.barred))
    matched = {name for node in nodes if isinstance(node, algebra.Basic) for name in node.scope}
    names = [each for each in query.selected if isinstance(each, str)]
    names += (term for node in nodes for variable, term in _equated(node) if variable.name in matched)
    datatypes = (literal_parts(each)[1] for node in nodes for each in _constants(node) if is_literal(each))
    names += (each for each in datatypes if each and w3c.is_reserved(each))
    yield from (Holds(anything, name, anything) for name in names)


def _constants(node: Node) -> Iterator[Term]:
    if isinstance(node, algebra.Basic | algebra.Inline | algebra.Extend):
        yield from (part for part in node.parts() if isinstance(part, str))
    elif isinstance(node, algebra.Call):
        yield from (each for each in node.arguments if isinstance(each, str))


def _equated(node: Node) -> Iterator[tuple[Var, Term]]:
    """Each constant that VALUES, BIND or a test gives a variable, or compares it with."""
    if isinstance(node, algebra.Inline):
        yield from (
            (it, term) for row in node.rows for it, term in zip(node.variables, row, strict=True) if term
        )
    elif isinstance(node, algebra.Extend):
        yield from ((variable, each) for variable, each in node.assignments if isinstance(each, str))
    elif isinstance(node, algebra.Call) and node.name in ("=", "!=", "IN", "SAMETERM"):
        for variable in (each for each in node.arguments if isinstance(each, Var)):
            yield from ((variable, each) for each in node.arguments if isinstance(each, str))


def _unbound(query: Parsed, nodes: list[Node], given: frozenset[str]) -> Iterator[Slip]:
    bound = {name for node in nodes for name in _bound_by(node)}
    made = (each for triple in query.template for each in triple if isinstance(each, Var))
    lacking = [
        *_out_of_scope(query.pattern, given),
        *(each for each in made if each.name not in query.pattern.scope | given),
    ]
    for name in (each.name for each in lacking if not algebra.is_anonymous(each)):
        if name in bound:
            yield Slip(f"?{name} is used outside the group or subquery that gives it a value")
        else:
            yield Slip(f"nothing in the query gives ?{name} a value")


def _out_of_scope(pattern: Pattern, outer: frozenset[str]) -> Iterator[Var]:
    """Each variable that is read where it cannot have a value. Those of `outer` have one throughout."""
    pending: list[tuple[Pattern | Expression, frozenset[str]]] = [(pattern, outer)]
    while pending:
        node, known = pending.pop()
        if isinstance(node, Var) and node.name not in known:
            yield node
        elif isinstance(node, algebra.Call):
            pending += ((each, known) for each in node.arguments)
        elif isinstance(node, algebra.Exists):
            pending.append((node.pattern, known))
        elif isinstance(node, Pattern):
            inner = [part for part in node.parts() if isinstance(part, Pattern)]
            pending += ((each, known) for each in inner)
            seen = known.union(*(each.scope for each in inner))
            if isinstance(node, algebra.Extend):
                seen |= node.scope
            pending += ((each, seen) for each in _read_by(node))


def _read_by(node: Pattern) -> list[Expression]:
    match node:
        case algebra.Filter(_, condition):
            return [condition]
        case algebra.LeftJoin(_, _, test) if test:
            return [test]
        case algebra.Extend(_, assignments):
            return [expression for _, expression in assignments]
        case algebra.OrderBy(_, keys):
            return [key for key, _ in keys]
        case algebra.Project(_, selected):
            return list(selected)
        case algebra.Group(_, grouped, aggregates):
            return [*grouped, *(call.argument for call in aggregates if call.argument)]
    return []


def _idle(nodes: list[Node]) -> Iterator[Slip]:
    if any(isinstance(it, algebra.Minus) and it.left.scope.isdisjoint(it.right.scope) for it in nodes):
        yield Slip("a MINUS shares no variable with what is before it, so it removes nothing")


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
