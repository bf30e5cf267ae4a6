"""Reads axioms in Manchester style, such as `A SubClassOf p some B`, just as proofs show them."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations, pairwise

from lark import Token

from ..model.expressions import canonical_value, name_group
from ..model.sentences import Argument, Holds, Var
from ..model.terms import OWL, RDF, RDFS, Term
from ..model.vocabulary import AXIOM_WORDS, GROUP_WORDS, KIND_WORDS
from .formulas import FormulaReader
from .grammar import EXPRESSION_WORDS, split_at
from .manchester import ExpressionReader
from .tokens import CLOSING, NAMES, OPENING

_KINDS = {word: kind for kind, word in KIND_WORDS.items()}
_GROUPS = {word: kind for kind, word in GROUP_WORDS.items()}
_APART = {
    OWL.AllDifferent: OWL.differentFrom,
    OWL.AllDisjointClasses: OWL.disjointWith,
    OWL.AllDisjointProperties: OWL.propertyDisjointWith,
}
_RELATIONS = {word: predicate for predicate, word in reversed(AXIOM_WORDS.items())} | {
    "Type": RDF.type,
    "SameAs": OWL.sameAs,
    "DifferentFrom": OWL.differentFrom,
}
_OF_PROPERTIES = {OWL.equivalentClass: OWL.equivalentProperty, OWL.disjointWith: OWL.propertyDisjointWith}
_ENDS_OPERAND = NAMES | CLOSING | {"VARIABLE", "NUMBER", "BOOLEAN", "STRING", "LANGUAGE"}


def is_axiom(tokens: Sequence[Token]) -> bool:
    """Whether the tokens are one axiom in this style. No goal or rule is."""
    return _has_heading(tokens) or _keyword_at(tokens) is not None


def read_axiom(reader: FormulaReader, tokens: Sequence[Token], *, is_asked: bool) -> list[Holds]:
    """The triples that state the axiom or, if it `is_asked`, those that are entailed just when it is."""
    axiom = _Axiom(reader)
    at = _keyword_at(tokens)
    atoms = axiom.headed(tokens, is_asked) if at is None else axiom.infix(tokens, at)
    for atom in atoms:
        reader.check_roles(atom, tokens[0])
    return atoms


def is_keyword(token: Token) -> bool:
    return token.type in ("WORD", "LABEL") and token.removesuffix(":") in _RELATIONS


def _has_heading(tokens: Sequence[Token]) -> bool:
    """A rule or a fact may have a label that reads like one, but then has an atom after it."""
    if len(tokens) < 2 or tokens[0].type != "LABEL" or tokens[0][:-1] not in (*_KINDS, *_GROUPS):
        return False
    return not any(
        after.type == "_OPEN" and before.type in (*NAMES, "EXPRESSION") and before not in EXPRESSION_WORDS
        for before, after in pairwise(tokens)
    )


def _keyword_at(tokens: Sequence[Token]) -> int | None:
    depth = 0
    for at, token in enumerate(tokens):
        depth += (token.type in OPENING) - (token.type in CLOSING)
        if is_keyword(token) and at and not depth and tokens[at - 1].type in _ENDS_OPERAND:
            return at
    return None


class _Axiom:
    def __init__(self, reader: FormulaReader) -> None:
        self._reader = reader
        self._expressions = ExpressionReader(reader)

    def headed(self, tokens: Sequence[Token], is_asked: bool) -> list[Holds]:
        heading, word = tokens[0], tokens[0][:-1]
        members = self._operands(tokens[1:], ",", heading)
        if word in _KINDS:
            return [Holds(RDF.type, member, _KINDS[word]) for member in members]
        if is_asked:
            return [Holds(_APART[_GROUPS[word]], *pair) for pair in combinations(members, 2)]
        terms = tuple(sorted(self._ground(members, heading)))
        return [Holds(OWL.members, name_group(_GROUPS[word], terms, self._reader.definitions), terms)]

    def infix(self, tokens: Sequence[Token], at: int) -> list[Holds]:
        keyword = tokens[at]
        predicate = _RELATIONS[keyword.removesuffix(":")]
        if predicate in (OWL.hasKey, OWL.disjointUnionOf):
            members = self._operands(tokens[at + 1 :], ",", keyword) if tokens[at + 1 :] else []
            listed = canonical_value(predicate, self._ground(members, keyword))
            return [Holds(predicate, self._operand(tokens[:at], keyword), listed)]
        if predicate == RDFS.subPropertyOf and "o" in tokens[1 : at - 1]:
            chain = tuple(self._operands(tokens[:at], "o", keyword))
            values = self._operands(tokens[at + 1 :], ",", keyword)
            return [Holds(OWL.propertyChainAxiom, value, chain) for value in values]
        subject = self._operand(tokens[:at], keyword)
        values = self._operands(tokens[at + 1 :], ",", keyword)
        if predicate in _OF_PROPERTIES and self._are_properties([subject, *values]):
            predicate = _OF_PROPERTIES[predicate]
        return [Holds(predicate, subject, value) for value in values]

    def _operands(self, tokens: Sequence[Token], separator: str, keyword: Token) -> list[Argument]:
        return [self._operand(run, keyword) for run in split_at(tokens, separator)]

    def _operand(self, tokens: Sequence[Token], keyword: Token) -> Argument:
        if not tokens:
            raise self._reader.source.error(f"{keyword} lacks a name or an expression", keyword)
        if len(tokens) == 1 and tokens[0].type == "VARIABLE":
            return self._reader.term(tokens[0])
        return self._expressions.operand(tokens)

    def _ground(self, members: list[Argument], keyword: Token) -> tuple[Term, ...]:
        if any(isinstance(member, Var) for member in members):
            raise self._reader.source.error(f"the list of {keyword} cannot hold a variable", keyword)
        return tuple(map(str, members))

    def _are_properties(self, operands: list[Argument]) -> bool:
        """The first operand that the input has in just one role decides."""
        usage, definitions = self._reader.names.usage, self._reader.definitions
        for operand in operands:
            if not isinstance(operand, str):
                continue
            if operand in definitions:
                return definitions[operand][0].predicate == OWL.inverseOf
            if usage and usage.is_misplaced(operand, "class"):
                return True
            if usage and usage.is_misplaced(operand, "property"):
                return False
        return False
