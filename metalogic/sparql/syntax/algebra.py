"""The algebra of a query. Terms are N-Triples text, and a blank node is a variable that starts with `_:`."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, fields
from functools import cached_property
from typing import NamedTuple, TypeAlias

from metalogic.translator.model.sentences import Var
from metalogic.translator.model.terms import Term

Row: TypeAlias = dict[str, Term]
"""A solution: the value of each variable that has one."""

Expression: TypeAlias = "Term | Var | Call | Exists"
Path: TypeAlias = "Term | Inverse | Chain | Alternative | Repeated | Excluding"


@dataclass(frozen=True, eq=False)
class Node:
    """Nodes are compared by identity."""

    def parts(self) -> Iterator[Node | Var | str]:
        """The nodes, variables and texts directly under this one."""
        pending = [getattr(self, each.name) for each in reversed(fields(self))]
        while pending:
            if isinstance(part := pending.pop(), tuple):
                pending += reversed(part)
            elif isinstance(part, Node | Var | str):
                yield part

    def walk(self) -> Iterator[Node]:
        """This node and all under it, the patterns of EXISTS included."""
        pending = [self]
        while pending:
            yield (node := pending.pop())
            pending += reversed([part for part in node.parts() if isinstance(part, Node)])

    @cached_property
    def mentioned(self) -> frozenset[str]:
        """Every variable at or under this node."""
        return frozenset(part.name for node in self.walk() for part in node.parts() if isinstance(part, Var))


# Paths


@dataclass(frozen=True, eq=False)
class Inverse(Node):
    path: Path


@dataclass(frozen=True, eq=False)
class Chain(Node):
    steps: tuple[Path, ...]


@dataclass(frozen=True, eq=False)
class Alternative(Node):
    choices: tuple[Path, ...]


@dataclass(frozen=True, eq=False)
class Repeated(Node):
    """`*` allows `zero` steps and `more` than one; `?` and `+` allow one of the two."""

    path: Path
    zero: bool
    more: bool


@dataclass(frozen=True, eq=False)
class Excluding(Node):
    """One step forward, by any property but these."""

    barred: frozenset[Term]


# Expressions


@dataclass(frozen=True, eq=False)
class Call(Node):
    """`name` is an operator's sign, a built-in's keyword or an IRI. `start` is its offset in the text."""

    name: str
    arguments: tuple[Expression, ...]
    start: int


@dataclass(frozen=True, eq=False)
class Exists(Node):
    pattern: Pattern


@dataclass(frozen=True, eq=False)
class Aggregate(Node):
    """Gives `result` its value for each group. `COUNT(*)` has no argument."""

    name: str
    argument: Expression | None
    result: Var
    distinct: bool = False
    separator: str = " "


# Patterns


class TriplePattern(NamedTuple):
    subject: Term | Var
    predicate: Path | Var
    object: Term | Var


@dataclass(frozen=True, eq=False)
class Pattern(Node):
    @cached_property
    def scope(self) -> frozenset[str]:
        """The variables that the pattern may bind."""
        match self:
            case Minus(left):
                return left.scope
            case Project(_, selected):
                return frozenset(each.name for each in selected)
            case Extend(pattern, assignments):
                return pattern.scope.union(each.name for each, _ in assignments)
            case Group(_, keys, aggregates):
                return frozenset(each.name for each in (*keys, *(call.result for call in aggregates)))
            case Filter(pattern) | OrderBy(pattern):
                return pattern.scope
        parts = list(self.parts())
        own = frozenset(part.name for part in parts if isinstance(part, Var) and not is_anonymous(part))
        if isinstance(self, LeftJoin):
            return self.left.scope | self.right.scope
        return own.union(*(part.scope for part in parts if isinstance(part, Pattern)))


@dataclass(frozen=True, eq=False)
class Basic(Pattern):
    """Sequences and inverses have become the triple patterns that they stand for."""

    triples: tuple[TriplePattern, ...] = ()


@dataclass(frozen=True, eq=False)
class Join(Pattern):
    left: Pattern
    right: Pattern


@dataclass(frozen=True, eq=False)
class LeftJoin(Pattern):
    left: Pattern
    right: Pattern
    condition: Expression | None


@dataclass(frozen=True, eq=False)
class Minus(Pattern):
    left: Pattern
    right: Pattern


@dataclass(frozen=True, eq=False)
class Union(Pattern):
    branches: tuple[Pattern, ...]


@dataclass(frozen=True, eq=False)
class Filter(Pattern):
    pattern: Pattern
    condition: Expression


@dataclass(frozen=True, eq=False)
class Extend(Pattern):
    """Each assignment sees those before it."""

    pattern: Pattern
    assignments: tuple[tuple[Var, Expression], ...]


@dataclass(frozen=True, eq=False)
class InGraph(Pattern):
    name: Term | Var
    pattern: Pattern


@dataclass(frozen=True, eq=False)
class Service(Pattern):
    """The pattern is the endpoint's to evaluate, so it stays text."""

    endpoint: Term | Var
    text: str
    variables: tuple[Var, ...]
    silent: bool


@dataclass(frozen=True, eq=False)
class Inline(Pattern):
    """VALUES, with None for UNDEF."""

    variables: tuple[Var, ...]
    rows: tuple[tuple[Term | None, ...], ...]


@dataclass(frozen=True, eq=False)
class Subquery(Pattern):
    pattern: Pattern


@dataclass(frozen=True, eq=False)
class Group(Pattern):
    pattern: Pattern
    keys: tuple[Var, ...]
    aggregates: tuple[Aggregate, ...]


@dataclass(frozen=True, eq=False)
class OrderBy(Pattern):
    """Each key comes with whether it descends."""

    pattern: Pattern
    keys: tuple[tuple[Expression, bool], ...]


@dataclass(frozen=True, eq=False)
class Project(Pattern):
    pattern: Pattern
    selected: tuple[Var, ...]


@dataclass(frozen=True, eq=False)
class Distinct(Pattern):
    pattern: Pattern


@dataclass(frozen=True, eq=False)
class Slice(Pattern):
    pattern: Pattern
    offset: int
    limit: int | None
    is_ordered: bool


def is_anonymous(value: object) -> bool:
    return isinstance(value, Var) and value.name.startswith("_:")
