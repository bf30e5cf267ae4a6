"""Reads goals, which may also be RQL queries."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import chain

from lark import Token, Tree

from ..errors import InputError, Notice, Slip
from ..model.expressions import Definitions, used_definitions
from ..model.sentences import Argument, Goal, Holds, Query, Var
from ..model.terms import MO, RDF, Term
from . import frames, slips
from .formulas import FormulaReader, conjoin, is_variable, positive_variables
from .grammar import fold_arguments, fold_expressions, parse
from .manchester import ExpressionReader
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
        tokens = self.plain(part or self.source.tokens())
        if not tokens:
            raise self.source.error("the goal is empty", 0, "A goal looks like rdf:type(X, C).")
        inner = _without_ends(tokens)
        if frames.is_axiom(inner):
            return conjoin([*frames.read_axiom(self, inner, is_asked=True)])
        folded = fold_arguments(self.source, fold_expressions(self.source, tokens))
        try:
            tree = parse(self.source, folded, "formulas", "goal")
        except InputError as error:
            if part is None and (advice := self._as_dl_query(inner)):
                raise InputError(error.cause, error.place, advice) from None
            raise
        self.survey(tree)
        return self.formula(tree.children[0])

    def _as_dl_query(self, tokens: list[Token]) -> str | None:
        """The advice for what is no goal, but a class expression."""
        if not tokens or (len(tokens) == 1 and tokens[0].type == "WORD" and not self.names.known(tokens[0])):
            return None
        try:
            ExpressionReader(self).tree(tokens)
        except InputError:
            return None
        text = " ".join(self.source.text[tokens[0].start_pos : tokens[-1].end_pos].split())
        return (
            "This is a class expression, not a goal. Give it to dl, for its subclasses and instances.\n"
            f"As a goal, its members are {text if len(tokens) == 1 else f'({text})'}(X)."
        )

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
            return self.bare(word, token) if arity else self._argument(word, token)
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

    def _argument(self, word: str, token: Token) -> Term:
        """A word that names nothing may have been meant as a variable."""
        try:
            return self.bare(word, token)
        except InputError as error:
            if self.names.known(word) or not word.isidentifier() or not word[0].islower():
                raise
            advice = f"Write a variable as ?{word} or {word[0].upper()}{word[1:]}."
            close = len(word) > 1 and (self.names.suggestion(word) or self.names.label_suggestion(word))
            other = close or 'A name is prefix:name or <IRI>, and a string is "text".'
            raise self.source.error(error.cause, token, f"{advice} {other}") from None

    def check_roles(self, atom: Holds, token: Token) -> None:
        for each in chain([atom], *used_definitions(atom, self.definitions).values()):
            for slip in slips.misplaced(each, self.names):
                self.warn(Notice(slip, self.source.place(token)))

    def is_name(self, functor: str) -> bool:
        """Whether an upper-case functor that is no argument is a name."""
        return bool(self.names.called(functor))

    def bare(self, local: str, token: Token) -> Term:
        with self.pointing_at(token):
            name = self.names.bare(local, is_quoted=token.type == "QUOTED")
        if token.type == "QUOTED" and (others := self.names.labelled(local)) and name not in others:
            cause = f"{token} is read as {self.names.show(name)}"
            self.warn(
                Notice(
                    Slip(cause, f"It is also the label of {self.names.show(others[0])}."),
                    self.source.place(token),
                )
            )
        return name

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


def parse_class(text: str, names: Names) -> tuple[Term, Definitions, list[Notice]]:
    """The name of a class expression, the definitions that it needs, and warnings about its names."""
    reader = GoalReader(Source("expression", text), names)
    tokens = _without_ends(list(reader.source.tokens()))
    if not tokens:
        raise reader.source.error("the expression is empty", 0, "One looks like: hasPart some Wheel.")
    try:
        name = ExpressionReader(reader).class_of(tokens)
    except InputError as error:
        if not _is_goal(text, names):
            raise
        advice = "This is a goal, not a class expression. Give it to query."
        raise InputError(error.cause, error.place, advice) from None
    atom = Holds(RDF.type, Var("X"), name)
    reader.check_roles(atom, tokens[0])
    for slip in slips.individuals_as_classes(chain([atom], *reader.definitions.values()), names):
        reader.warn(Notice(slip, reader.source.place(tokens[0])))
    return name, reader.definitions, list(reader.notices.values())


def _is_goal(text: str, names: Names) -> bool:
    try:
        parse_goal(text, names)
    except InputError:
        return False
    return True


def _without_ends(tokens: list[Token]) -> list[Token]:
    """Without a prompt before them and a full stop after them."""
    if not tokens:
        return tokens
    return tokens[tokens[0].type == "_PROMPT" : len(tokens) - (tokens[-1].type == "_STOP")]


def read_query(reader: GoalReader, part: Iterable[Token] | None = None) -> Query:
    goal = reader.goal(part)
    bound = set(positive_variables(goal))
    shown = tuple(var for var in reader.variables if var in bound and not var.name.startswith("_"))
    return DefiningQuery(goal, shown, reader.definitions) if reader.definitions else Query(goal, shown)
