"""Reads the goals that use `@`: the query language MQL."""

from __future__ import annotations

from lark import Token, Tree

from ..errors import Notice
from ..model.sentences import (
    And,
    Argument,
    At,
    Builtin,
    Goal,
    Holds,
    Neg,
    Or,
    Same,
    Selection,
    Unprovable,
    Var,
    subgoals,
)
from .goals import GoalReader
from .grammar import Node
from .names import Names
from .parsed import DefiningQuery
from .tokens import Source

_FORMS = "Write GOAL @ meta, or GOAL @ { A | GOAL }."
_PAPER_FORMS = "Write GOAL @[O], GOAL @[µ(O)], or GOAL @[SELECTOR @[µ(O)]]."
_METAVIEW = [[mu, "O"] for mu in ("\N{MICRO SIGN}", "\N{GREEK SMALL LETTER MU}", "mu")]


class _LevelReader(GoalReader):
    def formula(self, node: Node) -> Goal:
        match node:
            case Tree(data="bracketed", children=[goal, Token() as sign, target]):
                return self._bracketed(goal, sign, target)
            case Tree(data="negation", children=[_, Tree() as child]) if any(child.find_data("bracketed")):
                return Unprovable(self.formula(child))
        return super().formula(node)

    def _bracketed(self, goal: Node, sign: Token, target: Node) -> Goal:
        """The paper's notation, in which the goal before `@` has no levels of its own."""
        assert isinstance(goal, Tree)
        if sign != "@" or any(goal.find_data("bracketed")):
            raise self.source.error("@[...] follows a goal with no @[...] in it", sign, _PAPER_FORMS)
        inner = self.formula(goal)
        if isinstance(target, Token):
            if target != "O":
                raise self.source.error("the ontology is called O", target, _PAPER_FORMS)
            return inner
        if list(target.scan_values(lambda _: True)) in _METAVIEW:
            return At(inner, None)
        selector = self.formula(target)
        shown = [each for each in variables(selector) if not each.name.startswith("_")]
        if len(shown) != 1:
            cause = f"a filter in brackets has one variable, for its axioms, but this has {len(shown)}"
            raise self.source.error(cause, sign, "Start the others with _, or write GOAL @ { A | GOAL }.")
        return At(inner, Selection(shown[0], selector))

    def level(self, goal: Node, sign: Token, rest: list[Node]) -> Goal:
        inner = self.formula(goal)
        if len(rest) < 2:
            if [word for word in (sign[1:], *rest) if word] != ["meta"]:
                raise self.source.error("expected meta or '{' after @", sign, _FORMS)
            return At(inner, None)
        axiom = self.term(rest[0])
        if sign != "@" or not isinstance(axiom, Var):
            raise self.source.error("a filter starts with the variable for its axioms", sign, _FORMS)
        return At(inner, Selection(axiom, self.formula(rest[1])))

    def survey(self, tree: Tree[Token]) -> None:
        super().survey(tree)
        self._arguments.update(str(node.children[2]) for node in tree.find_data("filtered"))

    def _negate(self, goal: Goal, sign: Token) -> Goal:
        """Over a level or an equation, ¬ is the relational negation of the paper."""
        if isinstance(goal, Same) or any(isinstance(part, At) for part in subgoals(goal)):
            return Unprovable(goal)
        return super()._negate(goal, sign)


def parse_levelled_goal(text: str, names: Names) -> tuple[DefiningQuery, list[Notice]]:
    """The query, and warnings about its names. It shows each variable outside braces that has no `_`."""
    reader = _LevelReader(Source("goal", text), names)
    goal = _scoped(reader.goal(), frozenset())
    shown = tuple(each for each in variables(goal) if not each.name.startswith("_"))
    order = list(reader.variables)
    query = DefiningQuery(goal, tuple(sorted(shown, key=order.index)), reader.definitions)
    return query, list(reader.notices.values())


def variables(part: Goal | Argument) -> tuple[Var, ...]:
    """The variables, each once, without those that are local to a pair of braces."""
    inner: tuple[Goal | Argument, ...] = ()
    match part:
        case Var():
            return (part,)
        case Holds(predicate, subject, value):
            inner = predicate, subject, value
        case Neg(goal) | Unprovable(goal):
            inner = (goal,)
        case Same(_, left, right):
            inner = left, right
        case At(goal, selection):
            inner = goal, selection.parameters if selection else ()
        case Builtin(_, inner) | And(inner) | Or(inner) | (tuple() as inner):
            pass
    return tuple(dict.fromkeys(variable for each in inner for variable in variables(each)))


def _scoped(whole: Goal, enclosing: frozenset[Var]) -> Goal:
    """The goal with each filter's parameters: its variables that also occur around its braces."""
    visible = enclosing.union(variables(whole))

    def visit(goal: Goal) -> Goal:
        match goal:
            case And(parts) | Or(parts):
                return type(goal)(tuple(map(visit, parts)))
            case Unprovable(inner):
                return Unprovable(visit(inner))
            case At(inner, None):
                return At(visit(inner), None)
            case At(inner, Selection(axiom, selector)):
                selector = _scoped(selector, visible | {axiom})
                shared = tuple(each for each in variables(selector) if each in visible and each != axiom)
                return At(visit(inner), Selection(axiom, selector, shared))
        return goal

    return visit(whole)
