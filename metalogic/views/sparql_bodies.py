"""The SPARQL pattern of a view as a goal."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TypeAlias

from metalogic.sparql.graphs.patterns import as_stored, substituted, variables, with_expressions, with_lists
from metalogic.sparql.graphs.source import atoms_of, paths_of
from metalogic.sparql.syntax import algebra
from metalogic.sparql.syntax.algebra import Call, Expression, Path, Pattern
from metalogic.sparql.syntax.queries import parse
from metalogic.sparql.text import QueryText
from metalogic.translator.errors import InputError
from metalogic.translator.languages import DefiningQuery
from metalogic.translator.model.expressions import Definitions
from metalogic.translator.model.sentences import (
    And,
    Argument,
    Builtin,
    Goal,
    Holds,
    Or,
    Same,
    Unprovable,
    Var,
)
from metalogic.translator.model.terms import RDF, RDFS, STANDARD_PREFIXES, SWRLB
from metalogic.translator.model.views import comparison, head_among, new_variable

_OPPOSITES = {"=": "!=", "!=": "=", "<": ">=", ">=": "<", ">": "<=", "<=": ">"}
_TEXT_TESTS = {
    "REGEX": SWRLB.matches,
    "CONTAINS": SWRLB.contains,
    "STRSTARTS": SWRLB.startsWith,
    "STRENDS": SWRLB.endsWith,
}
_WORDS: dict[type[algebra.Node], str] = {
    algebra.LeftJoin: "OPTIONAL",
    algebra.Extend: "BIND, AS or an aggregate",
    algebra.Group: "GROUP BY or an aggregate",
    algebra.Slice: "LIMIT or OFFSET",
    algebra.Service: "SERVICE",
    algebra.InGraph: "GRAPH",
    algebra.Exists: "EXISTS as a value",
}

_Scope: TypeAlias = Mapping[str, Var]


def sparql_query(text: str, arity: int) -> DefiningQuery:
    parsed = parse(QueryText(text), STANDARD_PREFIXES)
    if parsed.default_graphs or parsed.named_graphs:
        raise _unsupported("FROM")
    selected = [each for each in parsed.selected if isinstance(each, Var)]
    shown = [each for each in selected if not (parsed.has_wildcard and each.name.startswith("_"))]
    translator = _Translator(selected)
    goal = translator.pattern(parsed.pattern, {each.name: each for each in selected}, {})
    return DefiningQuery(goal, head_among(shown, arity), translator.definitions)


class _Translator:
    """`scope` gives the variables that a pattern shares with those beside it, and `outer` those of EXISTS."""

    def __init__(self, selected: list[Var]) -> None:
        self.definitions: Definitions = {}
        self._taken = {each.name for each in selected}

    def pattern(self, node: Pattern, scope: _Scope, outer: _Scope) -> Goal:
        scope = {
            name: scope.get(name) or outer.get(name) or new_variable(name, self._taken)
            for name in sorted(node.scope)
        }
        match node:
            case algebra.Basic():
                return self._triples(node, scope)
            case algebra.Join(left, right):
                return And((self.pattern(left, scope, outer), self.pattern(right, scope, outer)))
            case algebra.Union(branches):
                return Or(tuple(self.pattern(each, scope, outer) for each in branches))
            case algebra.Minus(left, right):
                kept = self.pattern(left, scope, outer)
                if not left.scope & right.scope:
                    return kept
                if not _always_bound(left) & _always_bound(right):
                    raise _unsupported("a MINUS whose sides share a variable only in some alternatives")
                return And((kept, Unprovable(self.pattern(right, scope, outer))))
            case algebra.Filter(inner, condition):
                return And(
                    (self.pattern(inner, scope, outer), self._test(condition, {**outer, **scope}, True))
                )
            case algebra.Project() | algebra.Distinct() | algebra.Subquery() | algebra.OrderBy():
                return self.pattern(node.pattern, scope, outer)
            case algebra.Inline(names, rows):
                pairs = (zip(names, row, strict=True) for row in rows)
                return Or(
                    tuple(And(tuple(Same("=", scope[it.name], v) for it, v in row if v)) for row in pairs)
                )
        raise _unsupported(_WORDS[type(node)])

    def _triples(self, pattern: algebra.Basic, scope: _Scope) -> Goal:
        paths = paths_of(pattern)
        ends = set(variables(*(end for start, _, stop in paths for end in (start, stop))))
        atoms = with_expressions(with_lists(atoms_of(pattern)), self.definitions, ends)
        used = dict.fromkeys((*variables(*atoms), *sorted(ends, key=str)))
        named = {each: scope.get(each.name) or new_variable("_", self._taken) for each in used}

        def renamed(end: str | Var) -> Argument:
            return named[end] if isinstance(end, Var) else end

        steps = (self._path(renamed(start), path, renamed(stop)) for start, path, stop in paths)
        return And((*map(as_stored, substituted(atoms, named)), *steps))

    def _path(self, start: Argument, path: Path | Var, stop: Argument) -> Goal:
        match path:
            case algebra.Inverse(inner):
                return self._path(stop, inner, start)
            case algebra.Alternative(choices):
                return Or(tuple(self._path(start, each, stop) for each in choices))
            case algebra.Chain(steps):
                stops = [start, *(new_variable("_", self._taken) for _ in steps[1:]), stop]
                return And(tuple(map(self._path, stops, steps, stops[1:])))
            case algebra.Repeated() | algebra.Excluding():
                raise _unsupported("a path with *, +, ? or !")
        return Holds(path, start, stop)

    def _test(self, node: Expression, scope: _Scope, wanted: bool) -> Goal:
        """The goal that the expression is `wanted`. Values that have no order compare neither way."""
        goal: Goal
        match node:
            case Call("!", (inner,)):
                return self._test(inner, scope, not wanted)
            case Call("&&" | "||" as sign, operands):
                goals = tuple(self._test(each, scope, wanted) for each in operands)
                return And(goals) if wanted == (sign == "&&") else Or(goals)
            case Call(sign, operands) if sign == "IN" or sign in _OPPOSITES:
                left, *others = (self._value(each, scope) for each in operands)
                sign = "=" if sign == "IN" else sign
                goals = tuple(comparison(left, sign if wanted else _OPPOSITES[sign], each) for each in others)
                return goals[0] if len(goals) == 1 else Or(goals) if wanted else And(goals)
            case algebra.Exists(pattern):
                goal = self.pattern(pattern, scope, scope)
            case Call("ISLITERAL", (operand,)):
                goal = Holds(RDF.type, self._value(operand, scope), RDFS.Literal)
            case Call(name, operands) if name in _TEXT_TESTS:
                goal = Builtin(_TEXT_TESTS[name], tuple(self._value(each, scope) for each in operands))
            case _:
                raise _unsupported(_word(node) if isinstance(node, Call) else "a FILTER that is a bare value")
        return goal if wanted else Unprovable(goal)

    def _value(self, node: Expression, scope: _Scope) -> Argument:
        if isinstance(node, algebra.Node):
            raise _unsupported(_word(node) if isinstance(node, Call) else _WORDS[type(node)])
        if isinstance(node, Var) and node.name not in scope:
            raise InputError(f"the pattern of a FILTER does not give ?{node.name} a value")
        return scope[node.name] if isinstance(node, Var) else node


def _always_bound(node: Pattern) -> frozenset[str]:
    match node:
        case algebra.Join(left, right):
            return _always_bound(left) | _always_bound(right)
        case algebra.Union(branches):
            return frozenset.intersection(*map(_always_bound, branches))
        case algebra.Inline(names, rows):
            return frozenset(each.name for at, each in enumerate(names) if all(row[at] for row in rows))
    inner = next((part for part in node.parts() if isinstance(part, Pattern)), None)
    return node.scope & _always_bound(inner) if inner else node.scope


def _word(call: Call) -> str:
    return "arithmetic" if call.name[-1] in "+-*/" else call.name


def _unsupported(what: str) -> InputError:
    return InputError(
        f"the pattern of a view cannot use {what}",
        hint="A goal can compute with the SWRL built-ins, and a view can be defined over itself.",
    )
