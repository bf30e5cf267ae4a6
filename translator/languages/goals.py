"""Reads goals, which may also be RQL queries."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import chain

from lark import Token, Tree

from ..errors import Notice, Slip
from ..model.expressions import used_definitions
from ..model.sentences import Argument, Goal, Holds, Query, Var
from ..model.terms import MO, Term
from . import slips
from .formulas import FormulaReader, is_variable, positive_variables
from .grammar import fold_expressions, parse
from .names import Names
from .parsed import DefiningQuery
from .tokens import Source


class GoalReader(FormulaReader):
    """Reads what users type against a loaded input: upper-case words are variables, as in Prolog."""

    def __init__(self, source: Source, names: Names) -> None:
        super().__init__(source, names)
        self.variables: dict[Var, None] = {}
        self._arguments: set[str] = set()

    def goal(self, part: Iterable[Token] | None = None) -> Goal:
        """The whole source, or a part of it, as one goal."""
        tokens = fold_expressions(self.source, part or self.source.tokens())
        if not tokens:
            raise self.source.error("the goal is empty", 0, "A goal looks like rdf:type(X, C).")
        tree = parse(self.source, tokens, "formulas", "goal")
        self.survey(tree)
        return self.formula(tree.children[0])

    def survey(self, tree: Tree[Token]) -> None:
        """Notes the words that stand as arguments, since those are variables as functors too."""
        self._arguments = {
            re.split(r"[\s:?]", child)[-1]
            for parent in tree.iter_subtrees()
            if parent.data in ("terms", "comparison")
            for child in parent.children
            if isinstance(child, Token) and child.type in ("WORD", "VARIABLE", "QUOTED_NAME")
        }

    def word(self, token: Token, arity: int | None) -> Term | Var:
        word = str(token)
        if not is_variable(word):
            return self.bare(word, token)
        place = self.source.place(token)
        if arity is None:
            if Var(word) not in self.variables and (slip := slips.as_variable(word, self.names)):
                self.warn(Notice(slip, place))
        elif word not in self._arguments and not re.fullmatch(r"_.*|.\d*", word):
            if self.is_name(word):
                return self.bare(word, token)
            if hint := self.names.suggestion(word):
                self.warn(Notice(Slip(f"{word} is read as a variable", hint), place))
        return self.variable(word, token)

    def check_roles(self, atom: Holds, token: Token) -> None:
        for each in chain([atom], *used_definitions(atom, self.definitions).values()):
            for slip in slips.misplaced(each, self.names):
                self.warn(Notice(slip, self.source.place(token)))

    def is_name(self, functor: str) -> bool:
        """Whether an upper-case functor that is no argument is a name."""
        return bool(self.names.called(functor))

    def bare(self, local: str, token: Token) -> Term:
        with self.pointing_at(token):
            return self.names.bare(local)

    def variable(self, name: str, token: Token) -> Var:
        if "-" in name and token.type != "VARIABLE":
            advice = f"For a name, write '{name}' in quotes; for arithmetic, use swrlb:subtract."
            raise self.source.error("a variable cannot hold a hyphen", token, advice)
        variable = super().variable(name, token)
        self.variables[variable] = None
        return variable

    def other_arity(self, name: Term, arguments: tuple[Argument, ...], token: Token) -> Goal:
        if name not in MO:
            raise self.too_many(len(arguments), token)
        return super().other_arity(name, arguments, token)


def parse_goal(text: str, names: Names) -> tuple[Query, list[Notice]]:
    reader = GoalReader(Source("goal", text), names)
    if "select" in text.lower():
        from .rql import RqlReader, is_rql

        if is_rql(tokens := list(reader.source.tokens())):
            return RqlReader(reader).read_alone(tokens), list(reader.notices.values())
    return read_query(reader), list(reader.notices.values())


def read_query(reader: GoalReader, part: Iterable[Token] | None = None) -> Query:
    goal = reader.goal(part)
    bound = set(positive_variables(goal))
    shown = tuple(var for var in reader.variables if var in bound and not var.name.startswith("_"))
    return DefiningQuery(goal, shown, reader.definitions) if reader.definitions else Query(goal, shown)
