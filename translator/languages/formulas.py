"""Gives parse trees their meaning as terms and goals. Each language says what its bare words mean."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import count

from lark import Token, Tree

from ..errors import InputError, Notice
from ..model.protege import builtin_atom
from ..model.sentences import And, Argument, At, Builtin, Goal, Holds, Neg, Or, Same, Unprovable, Var
from ..model.terms import MO, OWL, RDF, SWRLB, XSD, Term, iri, is_iri, literal
from . import spelling, w3c
from .grammar import Node, first_token
from .names import Names, is_spelt_out
from .tokens import Source

_COMPARISONS = {
    operator: SWRLB[name]
    for name, operators in {
        "lessThan": "<",
        "greaterThan": ">",
        "lessThanOrEqual": "=< <= ≤",
        "greaterThanOrEqual": ">= ≥",
        "equal": "=:=",
        "notEqual": "=\\=",
    }.items()
    for operator in operators.split()
}
_OPPOSITES = {OWL.sameAs: OWL.differentFrom, OWL.differentFrom: OWL.sameAs}
_QUOTED_NAME = rf"({spelling.QUOTED}|[^:]*)\s*:\s*(.*)"


def is_variable(word: str) -> bool:
    return word[0] == "_" or word[0].isupper()


def conjoin(goals: list[Goal]) -> Goal:
    flat = [part for goal in goals for part in (goal.goals if isinstance(goal, And) else (goal,))]
    return flat[0] if len(flat) == 1 else And(tuple(flat))


def positive_variables(part: Goal | Argument) -> Iterator[Var]:
    """The variables that occur outside every `\\+`."""
    inner: tuple[Goal | Argument, ...]
    match part:
        case Var():
            yield part
            return
        case Holds(predicate, subject, value):
            inner = (predicate, subject, value)
        case Neg(atom) | At(atom):
            inner = (atom,)
        case Same(_, left, right):
            inner = (left, right)
        case Builtin(_, inner) | And(inner) | Or(inner) | (tuple() as inner):
            pass
        case str() | Unprovable():
            return
    for each in inner:
        yield from positive_variables(each)


class FormulaReader(ABC):
    """Reads the formulas of one source, and gathers the warnings and definitions that they give."""

    def __init__(self, source: Source, names: Names) -> None:
        self.source = source
        self.names = names
        self.notices: dict[str, Notice] = {}
        self.definitions: dict[Term, tuple[Holds, ...]] = {}
        self._local_names: list[Goal] = []
        self._numbers = count(1)

    @abstractmethod
    def word(self, token: Token, arity: int | None) -> Term | Var:
        """What a bare word means: as a functor with `arity` arguments, or else as an argument."""

    @abstractmethod
    def bare(self, local: str, token: Token) -> Term:
        """The name that a local name with no prefix stands for."""

    def survey(self, tree: Tree[Token]) -> None:  # noqa: B027
        """Sees a whole goal or sentence before its parts are read."""

    def check(self, term: Term, token: Token) -> None:
        """Warns of, or refuses, a name that looks like a slip."""
        with self.pointing_at(token):
            self.warn(self.names.check(term, self.source.place(token)))

    def check_roles(self, atom: Holds, token: Token) -> None:  # noqa: B027
        """Warns of a property where a class belongs, or the reverse."""

    def other_arity(self, name: Term, arguments: tuple[Argument, ...], token: Token) -> Goal:
        """The meaning of an atom that has too many arguments for a class or a property."""
        return Builtin(name, arguments)

    def level(self, goal: Node, sign: Token, rest: list[Node]) -> Goal:
        """The meaning of `goal @ ...`."""
        raise self.source.error("@ is not supported here", sign, "It belongs in goals that are asked.")

    def denial(self, atom: Holds) -> Holds | Neg:
        if isinstance(atom.predicate, str) and atom.predicate in _OPPOSITES:
            return Holds(_OPPOSITES[atom.predicate], atom.subject, atom.object)
        return Neg(atom)

    def variable(self, name: str, token: Token) -> Var:
        return self.fresh() if name == "_" else Var(name)

    def fresh(self) -> Var:
        return Var(next(name for number in self._numbers if (name := f"_G{number}") not in self.source.text))

    def warn(self, notice: Notice | None) -> None:
        if notice:
            self.notices.setdefault(notice.cause, notice)

    @contextmanager
    def pointing_at(self, token: Token) -> Iterator[None]:
        """Gives an error from `Names` its place and caret."""
        try:
            yield
        except InputError as error:
            raise self.source.error(error.cause, token, error.hint) from None

    def formula(self, node: Node) -> Goal:
        assert isinstance(node, Tree)
        match node.data, node.children:
            case "disjunction", children:
                goals = tuple(self.formula(child) for child in children)
                return goals[0] if len(goals) == 1 else Or(goals)
            case "conjunction", children:
                return conjoin([self.formula(child) for child in children])
            case "unprovable", [_, child]:
                return Unprovable(self.formula(child))
            case "negation", [Token() as sign, child]:
                return self._negate(self.formula(child), sign)
            case "reflected" | "filtered" | "bracketed", [child, Token() as sign, *rest]:
                return self.level(child, sign, rest)
            case "truth", [value]:
                return And(()) if value == "true" else Or(())
            case "comparison", [left, Token() as operator, right]:
                return self._with_local_names(self._compare(self.term(left), operator, self.term(right)))
            case _, [Token() as functor, Tree() as terms]:
                atom = self._atom(functor, terms.children)
                if isinstance(atom, Holds):
                    self.check_roles(atom, functor)
                return self._with_local_names(atom)
        raise AssertionError(node.data)

    def term(self, node: Node) -> Argument:
        match node:
            case Tree(data="list", children=[Tree() as terms]):
                return tuple(self.term(child) for child in terms.children)
            case Tree(data="list"):
                return ()
            case Tree():
                return self._string(node)
            case Token(type="NUMBER"):
                datatype = next(kind for kind, form in spelling.NUMBERS.items() if re.fullmatch(form, node))
                return literal(node, datatype)
            case Token(type="BOOLEAN"):
                return literal(node, XSD.boolean)
        return self._symbol(node, None)

    def name(self, token: Token) -> Term:
        """The term of a token that cannot be a variable."""
        if token.type == "WORD":
            return self.bare(str(token), token)
        name = self._symbol(token, None)
        if isinstance(name, Var):
            raise self.source.error("expected a name, but found a variable", token)
        return name

    def _symbol(self, token: Token, arity: int | None) -> Term | Var:
        if token.type == "WORD":
            return self.word(token, arity)
        if token.type == "VARIABLE":
            return self.variable(token[1:], token)
        if token.type == "EXPRESSION":
            return self._expression(token, arity)
        if token.type == "QUOTED_NAME":
            return self._quoted_name(token)
        if token.type == "QUOTED":
            term = self.source.unquote(token, token)
            if not is_spelt_out(term):
                return self.bare(term, token)
        elif token.type == "PREFIXED":
            term = self.prefixed(token)
        else:
            term = iri(self.source.unquote(token, token)) if token.type == "IRI" else str(token)
        return self.checked(term, token)

    def prefixed(self, token: Token) -> Term:
        prefix, _, local = token.partition(":")
        with self.pointing_at(token):
            return self.names.prefixed(prefix, local.replace("\\", ""))

    def plain(self, tokens: Iterable[Token]) -> list[Token]:
        """Without the label that a table shows after a name, and with `Heading: 'label'` as two."""
        kept: list[Token] = []
        for token in tokens:
            heading = token.type == "QUOTED_NAME" and re.match(r"([\w.-]+):\s", token)
            if heading and not self._is_prefix(heading[1]):
                start, cut = token.start_pos or 0, (token.start_pos or 0) + heading.end() - 1
                kept.append(Token("LABEL", f"{heading[1]}:", start, end_pos=cut))
                kept += self.source.tokens(cut, token.end_pos)
            elif not (token.type == "QUOTED" and kept and self._is_gloss(kept[-1], token)):
                kept.append(token)
        return kept

    def _is_prefix(self, word: str) -> bool:
        declaration = rf"(?i:prefix)\s+{re.escape(word)}:"
        return word in self.names.prefixes or re.search(declaration, self.source.text) is not None

    def _is_gloss(self, name: Token, label: Token) -> bool:
        if name.type not in ("PREFIXED", "IRI") or not self.source.same_line(name, label):
            return False
        with suppress(InputError):
            term = self.prefixed(name) if name.type == "PREFIXED" else iri(self.source.unquote(name, name))
            return term in self.names.labelled(self.source.unquote(label, label))
        return False

    def _quoted_name(self, token: Token) -> Term | Var:
        """`'f':'M02'` is a name, and `'f':X` is any name in that namespace, with X as its local part."""
        parts = re.fullmatch(_QUOTED_NAME, token, re.DOTALL)
        assert parts
        prefix, local = (
            self.source.unquote(part, token) if part.startswith(("'", "\u2018")) else part
            for part in parts.groups()
        )
        namespace = self._namespace(prefix, token)
        if is_variable(parts[2]) or parts[2][0] == "?":
            name = self.fresh()
            arguments = (self.variable(local.removeprefix("?"), token), literal(namespace), name)
            self._local_names.append(Builtin(MO.localName, arguments))
            return name
        return self.checked(iri(namespace + local), token)

    def _namespace(self, prefix: str, token: Token) -> str:
        with self.pointing_at(token):
            return self.names.namespace(prefix)

    def checked(self, term: Term, token: Token) -> Term:
        if is_iri(term) and re.search(r"[\x00-\x1f\ud800-\udfff]", term):
            raise self.source.error("a name cannot hold a control character", token)
        self.check(term, token)
        return term

    def _string(self, node: Tree[Token]) -> Term:
        text, *suffix = (child for child in node.children if isinstance(child, Token))
        lexical = self.source.unquote(text, text)
        if not suffix:
            return literal(lexical)
        if suffix[0].type == "LANGUAGE":
            return literal(lexical, language=suffix[0].strip("@'"))
        datatype = self.name(suffix[0])
        if not is_iri(datatype):
            raise self.source.error("a datatype must be an IRI", suffix[0])
        return literal(lexical, datatype)

    def _with_local_names(self, goal: Goal) -> Goal:
        goals, self._local_names = [goal, *self._local_names], []
        return conjoin(goals)

    def _atom(self, functor: Token, nodes: list[Node]) -> Goal:
        if functor == "holds" and len(nodes) == 3:
            predicate, subject, value = map(self.term, nodes)
            if isinstance(predicate, tuple):
                raise self.source.error("a list cannot be a property", first_token(nodes[0]))
            return Holds(predicate, subject, value)
        if functor == "builtin" and len(nodes) == 2 and isinstance(nodes[0], Token):
            name, given = self.name(nodes[0]), self.term(nodes[1])
            return builtin_atom(name, given if isinstance(given, tuple) else (given,))
        head = self._symbol(functor, len(nodes))
        return self._apply(head, tuple(map(self.term, nodes)), functor)

    def _apply(self, head: Term | Var, arguments: tuple[Argument, ...], token: Token) -> Goal:
        if isinstance(head, str):
            if self.names.is_builtin(head):
                return builtin_atom(head, arguments)
            if head in w3c.CHARACTERISTICS and len(arguments) != 1:
                raise self.source.error(f"{self.names.show(head)} takes one argument, a property", token)
            head = (w3c.CHARACTERISTICS if len(arguments) == 1 else w3c.RELATIONS).get(head, head)
        if len(arguments) == 1:
            return Holds(RDF.type, arguments[0], head)
        if len(arguments) == 2:
            return Holds(head, *arguments)
        if isinstance(head, Var) or not is_iri(head):
            raise self.too_many(len(arguments), token)
        return self.other_arity(head, arguments, token)

    def too_many(self, arity: int, token: Token) -> InputError:
        return self.source.error(
            f"a class takes one argument and a property two, but this has {arity}", token
        )

    def _expression(self, token: Token, arity: int | None) -> Term:
        from .manchester import ExpressionReader

        return ExpressionReader(self).spanned(token, arity)

    def _compare(self, left: Argument, operator: Token, right: Argument) -> Goal:
        if operator in _COMPARISONS:
            return Builtin(_COMPARISONS[operator], (left, right))
        return Same("=" if operator in ("=", "==") else "\\=", left, right)

    def _negate(self, goal: Goal, sign: Token) -> Goal:
        match goal:
            case Neg(atom):
                return atom
            case Holds():
                return self.denial(goal)
            case And((atom, *rest)) if all(isinstance(g, Builtin) and g.name == MO.localName for g in rest):
                return conjoin([self._negate(atom, sign), *rest])
        raise self.source.error(
            "¬ applies to one class or property atom", sign, "Write \\+ G for 'G cannot be proved'."
        )
