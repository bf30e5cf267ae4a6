"""The SPARQL pattern of a view as a goal."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeAlias

from rdflib import Variable
from rdflib.paths import AlternativePath, InvPath, Path, SequencePath
from rdflib.term import Node

from metalogic.sparql.parsing import in_scope, parse
from metalogic.sparql.patterns import (
    argument,
    as_stored,
    substituted,
    variables,
    with_expressions,
    with_lists,
)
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

_OPPOSITES = {
    "=": "!=",
    "!=": "=",
    "<": ">=",
    ">=": "<",
    ">": "<=",
    "<=": ">",
    "IN": "NOT IN",
    "NOT IN": "IN",
}
_TEXT_TESTS = {
    "Builtin_REGEX": (SWRLB.matches, ("text", "pattern", "flags")),
    "Builtin_CONTAINS": (SWRLB.contains, ("arg1", "arg2")),
    "Builtin_STRSTARTS": (SWRLB.startsWith, ("arg1", "arg2")),
    "Builtin_STRENDS": (SWRLB.endsWith, ("arg1", "arg2")),
}
_WORDS = {
    "LeftJoin": "OPTIONAL",
    "Extend": "BIND, AS or an aggregate",
    "Slice": "LIMIT or OFFSET",
    "ServiceGraphPattern": "SERVICE",
    "AdditiveExpression": "arithmetic",
    "MultiplicativeExpression": "arithmetic",
}

_Scope: TypeAlias = Mapping[str, Var]


def sparql_query(text: str, arity: int) -> DefiningQuery:
    parsed = parse(QueryText(text), STANDARD_PREFIXES)
    if parsed.datasets:
        raise _unsupported("FROM")
    selected = [Var(str(each)) for each in parsed.selected]
    shown = [each for each in selected if not (parsed.has_wildcard and each.name.startswith("_"))]
    translator = _Translator(selected)
    goal = translator.pattern(parsed.pattern, {each.name: each for each in selected}, {})
    return DefiningQuery(goal, head_among(shown, arity), translator.definitions)


class _Translator:
    """`scope` gives the variables that a pattern shares with those beside it, and `outer` those of EXISTS."""

    def __init__(self, selected: list[Var]) -> None:
        self.definitions: Definitions = {}
        self._taken = {each.name for each in selected}

    def pattern(self, node: Any, scope: _Scope, outer: _Scope) -> Goal:
        scope = {
            name: scope.get(name) or outer.get(name) or new_variable(name, self._taken)
            for name in _names(node)
        }
        match node.name:
            case "BGP":
                return self._triples(node.triples, scope)
            case "Join" | "Union":
                sides = (self.pattern(node.p1, scope, outer), self.pattern(node.p2, scope, outer))
                return And(sides) if node.name == "Join" else Or(sides)
            case "Minus":
                left, shared = (
                    self.pattern(node.p1, scope, outer),
                    set(_names(node.p1)) & set(_names(node.p2)),
                )
                if not shared:
                    return left
                if not shared & _always_bound(node.p1) & _always_bound(node.p2):
                    raise _unsupported("a MINUS whose sides share a variable only in some alternatives")
                return And((left, Unprovable(self.pattern(node.p2, scope, outer))))
            case "Filter":
                inner = self.pattern(node.p, scope, outer)
                return And((inner, self._test(node.expr, {**outer, **scope}, True)))
            case "Project" | "Distinct" | "Reduced" | "ToMultiSet" | "OrderBy":
                return self.pattern(node.p, scope, outer)
            case "values":
                rows = (
                    [(key, value) for key, value in row.items() if isinstance(value, Node)]
                    for row in node.res
                )
                return Or(
                    tuple(
                        And(tuple(Same("=", scope[str(key)], argument(v)) for key, v in row)) for row in rows
                    )
                )
        raise _unsupported(node.name)

    def _triples(self, triples: list[Any], scope: _Scope) -> Goal:
        plain = [
            Holds(argument(p), argument(s), argument(o)) for s, p, o in triples if not isinstance(p, Path)
        ]
        paths = [(argument(s), p, argument(o)) for s, p, o in triples if isinstance(p, Path)]
        ends = set(variables(*(end for start, _, stop in paths for end in (start, stop))))
        atoms = with_expressions(with_lists(plain), self.definitions, ends)
        used = dict.fromkeys((*variables(*atoms), *sorted(ends, key=str)))
        named: dict[Any, Any] = {
            each: scope.get(each.name) or new_variable("_", self._taken) for each in used
        }
        steps = (
            self._path(named.get(start, start), path, named.get(stop, stop)) for start, path, stop in paths
        )
        return And((*map(as_stored, substituted(atoms, named)), *steps))

    def _path(self, start: Argument, path: Any, stop: Argument) -> Goal:
        if isinstance(path, InvPath):
            return self._path(stop, path.arg, start)
        if isinstance(path, AlternativePath):
            return Or(tuple(self._path(start, each, stop) for each in path.args))
        if isinstance(path, SequencePath):
            stops = [start, *(new_variable("_", self._taken) for _ in path.args[1:]), stop]
            return And(tuple(map(self._path, stops, path.args, stops[1:])))
        if isinstance(path, Path):
            raise _unsupported("a path with *, +, ? or !")
        return Holds(argument(path), start, stop)

    def _test(self, node: Any, scope: _Scope, wanted: bool) -> Goal:
        """The goal that the expression is `wanted`. Values that have no order compare neither way."""
        goal: Goal
        match name := getattr(node, "name", "a FILTER that is a bare value"):
            case "Condition" | "UnaryNot":
                return self._test(node.expr, scope, wanted == (name == "Condition"))
            case "ConditionalAndExpression" | "ConditionalOrExpression":
                goals = tuple(self._test(each, scope, wanted) for each in (node.expr, *node.other))
                return And(goals) if wanted == (name == "ConditionalAndExpression") else Or(goals)
            case "RelationalExpression":
                operator, left = node.op if wanted else _OPPOSITES[node.op], self._value(node.expr, scope)
                if operator not in ("IN", "NOT IN"):
                    return comparison(left, operator, self._value(node.other, scope))
                members = (
                    [self._value(each, scope) for each in node.other] if isinstance(node.other, list) else []
                )
                goals = tuple(comparison(left, "=" if operator == "IN" else "!=", each) for each in members)
                return Or(goals) if operator == "IN" else And(goals)
            case "Builtin_EXISTS" | "Builtin_NOTEXISTS":
                goal, wanted = self.pattern(node.graph, scope, scope), wanted == (name == "Builtin_EXISTS")
            case "Builtin_isLITERAL":
                goal = Holds(RDF.type, self._value(node.arg, scope), RDFS.Literal)
            case _ if name in _TEXT_TESTS:
                builtin, keys = _TEXT_TESTS[name]
                goal = Builtin(builtin, tuple(self._value(node[key], scope) for key in keys if key in node))
            case _:
                raise _unsupported(name)
        return goal if wanted else Unprovable(goal)

    def _value(self, node: Any, scope: _Scope) -> Argument:
        if not isinstance(node, Node):
            raise _unsupported(node.name)
        if isinstance(node, Variable) and str(node) not in scope:
            raise InputError(f"the pattern of a FILTER does not give ?{node} a value")
        return scope[str(node)] if isinstance(node, Variable) else argument(node)


def _names(node: Any) -> list[str]:
    return sorted(map(str, in_scope(node)))


def _always_bound(node: Any) -> set[str]:
    match node.name:
        case "Join":
            return _always_bound(node.p1) | _always_bound(node.p2)
        case "Union":
            return _always_bound(node.p1) & _always_bound(node.p2)
        case "values":
            return {
                name for name in _names(node) if all(isinstance(r[Variable(name)], Node) for r in node.res)
            }
    inner = node.p1 or node.p
    return set(_names(node)) & (_always_bound(inner) if inner else set(_names(node)))


def _unsupported(name: str) -> InputError:
    what = _WORDS.get(name, name.removeprefix("Builtin_"))
    return InputError(
        f"the pattern of a view cannot use {what}",
        hint="A goal can compute with the SWRL built-ins, and a view can be defined over itself.",
    )
