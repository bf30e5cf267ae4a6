"""Reads RQL as a goal: that of a view, or a query on its own."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import dropwhile
from typing import Any, TypeAlias

from lark import Token, Tree

from ..model.sentences import And, Argument, Builtin, Goal, Holds, Or, Query, Same, Unprovable, Var
from ..model.terms import RDF, RDFS, SWRLB, Term, is_literal, literal, literal_parts
from ..model.views import applied, combined, comparison, head_among, new_variable
from .formulas import FormulaReader, is_variable
from .grammar import first_token, parse, with_keywords

_KEYWORDS = "SELECT DISTINCT FROM WHERE UNION INTERSECT MINUS AND OR NOT LIKE IN"
_OPERATORS = {"==": "=", "<>": "!=", "≠": "!=", "\\=": "!=", "=<": "<=", "≤": "<=", "≥": ">="} | {
    operator: operator for operator in ("=", "!=", "<", ">", "<=", ">=")
}

_Scope: TypeAlias = Mapping[str, Argument]


def schema_name(reader: FormulaReader, token: Token) -> Term:
    """A class or property. The paper writes rdf:Literal for rdfs:Literal."""
    return RDFS.Literal if token in ("rdf:Literal", RDF.Literal) else reader.name(token)


def is_rql(tokens: Sequence[Token]) -> bool:
    """Whether they start with SELECT and a variable, and FROM comes before any brace, unlike in SPARQL."""
    words = [token.upper() for token in dropwhile(lambda token: token in ("(", "?-"), tokens)]
    marks = [word for word in words if word in ("{", "FROM")]
    return words[:1] == ["SELECT"] and words[1:2] != ["("] and marks[:1] == ["FROM"]


class RqlReader:
    """Each SELECT has variables of its own, which its FROM declares. Its WHERE also sees those around it."""

    def __init__(self, reader: FormulaReader) -> None:
        self._reader, self._source = reader, reader.source
        self._taken: set[str] = set()

    def read(self, tokens: Sequence[Token], arity: int) -> Query:
        """The query of a view."""
        tree = self._parse(tokens)
        selected = _selected(tree)
        self._check_width(selected, arity)
        variables = [Var(_word(token)) for token in selected]
        if len(set(variables)) < arity:
            variables[1] = Var(f"{variables[1].name}_2")
        self._taken.update(each.name for each in variables)
        return Query(self._query(tree, variables, {}), head_among(variables, arity))

    def read_alone(self, tokens: Sequence[Token]) -> Query:
        """A query that is asked. It may select any number of variables."""
        tree = self._parse(tokens[tokens[0] == "?-" : -1 if tokens[-1] in (".", ";") else None])
        variables = tuple(new_variable(_word(token), self._taken) for token in _selected(tree))
        return Query(self._query(tree, variables, {}), variables)

    def _parse(self, tokens: Sequence[Token]) -> Tree[Token]:
        return parse(self._source, with_keywords(_joined(tokens), _KEYWORDS.split()), "views", "query")

    def _query(self, tree: Tree[Token], targets: Sequence[Argument], outer: _Scope) -> Goal:
        """The goal that `targets` are a row of the query."""
        children: list[Any] = tree.children
        if tree.data == "combined":
            left, right = (self._query(side, targets, outer) for side in children[::2])
            return combined(children[1].upper(), left, right)
        selected, paths, condition = _selected(tree), children[4], children[6]
        self._check_width(selected, len(targets))
        declared = [_word(node.children[0]) for node in paths.find_data("node") if _is_word(node.children[0])]
        scope: dict[str, Argument] = {}
        goals: list[Goal] = []
        for token, target in zip(selected, targets, strict=True):
            if _word(token) not in declared:
                raise self._source.error(f"{token} is selected, but FROM does not give it a value", token)
            if scope.setdefault(_word(token), target) != target:
                goals.append(Same("=", scope[_word(token)], target))
        scope |= {
            name: new_variable(name, self._taken) for name in dict.fromkeys(declared) if name not in scope
        }
        goals[:0] = (atom for path in paths.children for atom in self._path(path, scope))
        if condition is not None:
            goals.append(self._condition(condition, {**outer, **scope}))
        return And(tuple(goals))

    def _check_width(self, selected: list[Token], width: int) -> None:
        if len(selected) != width:
            cause = f"this selects {len(selected)} where {width} {'is' if width == 1 else 'are'} needed"
            advice = "A class view and IN take one variable, a property view two, and combined queries alike."
            raise self._source.error(cause, selected[0], advice)

    def _path(self, path: Any, scope: _Scope) -> Iterator[Goal]:
        first, *steps = path.children
        here, filters = self._node(first if path.data == "from_node" else first.children[1], scope)
        if path.data == "from_class":
            yield applied(schema_name(self._reader, first.children[0]), [here])
        yield from filters
        for step in steps:
            there, filters = self._node(step.children[1], scope)
            yield Holds(schema_name(self._reader, step.children[0]), here, there)
            yield from filters
            here = there

    def _node(self, node: Any, scope: _Scope) -> tuple[Argument, list[Goal]]:
        """What `{X}` or `{X; Class}` stands for, and what it asks of that."""
        term, cls = node.children if node else (None, None)
        value = new_variable("_", self._taken) if term is None else self._term(term, scope)
        return value, [applied(schema_name(self._reader, cls), [value])] if cls else []

    def _term(self, node: Any, scope: _Scope) -> Argument:
        if _is_word(node):
            if _word(node) in scope:
                return scope[_word(node)]
            if node.type == "VARIABLE" or is_variable(node):
                advice = "Write a name with its prefix, and a string in quotes."
                raise self._source.error(f"FROM does not give {node} a value", node, advice)
        if isinstance(node, Token) and node.type == "QUOTED":
            return literal(self._source.unquote(node, node))
        return self._reader.term(node)

    def _condition(self, tree: Any, scope: _Scope) -> Goal:
        children = tree.children
        if tree.data in ("either", "both"):
            goals = tuple(self._condition(child, scope) for child in children[::2])
            return Or(goals) if tree.data == "either" else And(goals)
        if tree.data == "negated":
            return Unprovable(self._condition(children[1], scope))
        value = self._term(children[0], scope)
        if tree.data == "comparison":
            if children[1] not in _OPERATORS:
                raise self._source.error("RQL compares with =, !=, <, <=, > and >=", children[1])
            return comparison(value, _OPERATORS[children[1]], self._term(children[2], scope))
        test = (self._like if tree.data == "like" else self._among)(value, children[3], scope)
        return Unprovable(test) if children[1] else test

    def _like(self, value: Argument, node: Any, scope: _Scope) -> Goal:
        pattern = self._term(node, scope)
        if not isinstance(pattern, str) or not is_literal(pattern):
            raise self._source.error('LIKE takes a pattern such as "*@example.org"', first_token(node))
        pieces = re.findall(r"(?s)\\?.", literal_parts(pattern).lexical)
        regex = "".join(
            ".*" if piece in ("*", "%") else re.sub(r"[\\|.?*+(){}\[\]^$]", r"\\\g<0>", piece[-1])
            for piece in pieces
        )
        return Builtin(SWRLB.matches, (value, literal(f"^{regex}$"), literal("s")))

    def _among(self, value: Argument, node: Any, scope: _Scope) -> Goal:
        if isinstance(node, Token):
            return applied(schema_name(self._reader, node), [value])
        if node.data == "terms":
            return Or(tuple(comparison(value, "=", self._term(each, scope)) for each in node.children))
        return self._query(node, [value], scope)


def _selected(tree: Any) -> list[Token]:
    """The variables of the query's first SELECT."""
    while tree.data == "combined":
        tree = tree.children[0]
    return list(tree.children[2].children)


def _is_word(node: object) -> bool:
    return isinstance(node, Token) and node.type in ("WORD", "VARIABLE")


def _word(token: Token) -> str:
    return token.removeprefix("?")


def _joined(tokens: Sequence[Token]) -> list[Token]:
    """`<>` is one operator."""
    joined: list[Token] = []
    for token in tokens:
        if token == ">" and joined and joined[-1] == "<":
            joined[-1] = Token("COMPARISON", "<>", joined[-1].start_pos, end_pos=token.end_pos)
        else:
            joined.append(token)
    return joined
