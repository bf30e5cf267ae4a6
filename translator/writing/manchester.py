"""Sentences for people: axioms in Manchester style, facts as atoms, rules in SWRL's readable syntax."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple, TypeAlias

from ..model.negation import is_negation, negated_atoms
from ..model.sentences import (
    And,
    Argument,
    At,
    Builtin,
    Goal,
    Holds,
    Neg,
    Or,
    Rule,
    Same,
    Sentence,
    Unprovable,
    Var,
    has_prolog_variables,
)
from ..model.terms import OWL, RDF, SWRLB, Term, is_literal, literal_parts
from ..model.vocabulary import AXIOM_WORDS, CARDINALITIES, FACETS, GROUP_WORDS, KIND_WORDS, MEMBERS

_FILLERS = {OWL.someValuesFrom: "some", OWL.allValuesFrom: "only", OWL.hasValue: "value"}
_JUNCTIONS = {OWL.intersectionOf: (" and ", OWL.Thing), OWL.unionOf: (" or ", OWL.Nothing)}
_COMPLEMENTS = (OWL.complementOf, OWL.datatypeComplementOf)
_SELF_DELIMITING = frozenset({OWL.oneOf, OWL.onDatatype, OWL.inverseOf, *FACETS})
_COMPARISONS = {
    SWRLB.lessThan: "<",
    SWRLB.greaterThan: ">",
    SWRLB.lessThanOrEqual: "=<",
    SWRLB.greaterThanOrEqual: ">=",
}
_LONGEST = 200_000
"""Pieces in one expression. Shared parts can make a small file spell an astronomically long one."""


class _Operand(NamedTuple):
    """An argument still to be spelt, in brackets if it is compound."""

    argument: Argument


_Pieces: TypeAlias = list[str | _Operand]


class Renderer:
    """`show` spells a name or a literal; `definitions` explain the helper names."""

    def __init__(self, definitions: Mapping[Term, tuple[Holds, ...]], show: Callable[[Term], str]) -> None:
        self._definitions = definitions
        self._show = show

    def term(self, argument: Argument) -> str:
        """A name, literal, variable or list; a helper name as the expression that it stands for."""
        return self._spell(self._pieces(argument))

    def sentence(self, sentence: Sentence) -> str:
        if isinstance(sentence, Rule):
            marked = not (sentence.is_axiom and has_prolog_variables(sentence))
            body, head = (
                " ^ ".join(self._atom(atom, in_rule=marked) for atom in atoms)
                for atoms in (sentence.body, sentence.head)
            )
            if sentence.is_axiom:
                return f"axiom({head or 'false'} <- {body or 'true'})"
            return f"{body} -> {head or 'false'}".lstrip()
        return (isinstance(sentence, Holds) and self._axiom(sentence)) or self._atom(sentence)

    def goal(self, goal: Goal) -> str:
        match goal:
            case And(goals):
                return ", ".join(self._subgoal(part, (Or,)) for part in goals) or "true"
            case Or(goals):
                return " ; ".join(map(self.goal, goals)) or "false"
            case Unprovable(inner):
                return f"\\+ {self._subgoal(inner, (And, Or))}"
            case At(inner, chosen):
                level = f"{{ {self.term(chosen.axiom)} | {self.goal(chosen.goal)} }}" if chosen else "meta"
                return f"{self._subgoal(inner, (And, Or, Unprovable, Neg))} @ {level}"
            case Same(operator, left, right):
                return f"{self._operand(left)} {operator} {self._operand(right)}"
            case Builtin(name, (left, right)) if name in _COMPARISONS:
                return f"{self._operand(left)} {_COMPARISONS[name]} {self._operand(right)}"
            case _:
                return self._atom(goal)

    def _subgoal(self, goal: Goal, looser: tuple[type, ...]) -> str:
        return f"({self.goal(goal)})" if isinstance(goal, looser) else self.goal(goal)

    def _axiom(self, sentence: Holds) -> str | None:
        predicate, subject, value = sentence.predicate, sentence.subject, sentence.object
        if not isinstance(predicate, str) or not isinstance(subject, str):
            return None
        own = self._definitions.get(subject, ())
        if sentence in own:
            return None
        if predicate == RDF.type and isinstance(value, str) and value in KIND_WORDS:
            return f"{KIND_WORDS[value]}: {self.term(subject)}"
        if predicate in AXIOM_WORDS:
            right = self._spell(_joined(", ", value)) if isinstance(value, tuple) else self.term(value)
            return f"{self.term(subject)} {AXIOM_WORDS[predicate]} {right}"
        if isinstance(value, tuple):
            if predicate == OWL.propertyChainAxiom:
                return f"{self._spell(_joined(' o ', value))} SubPropertyOf {self.term(subject)}"
            if predicate in MEMBERS and own:
                return f"{self.term(subject)}: {self._spell(_joined(', ', value))}"
        if predicate in _COMPLEMENTS or (isinstance(value, tuple) and predicate in (*_JUNCTIONS, OWL.oneOf)):
            return f"{self.term(subject)} EquivalentTo {self._spell(self._expression({predicate: value}))}"
        return None

    def _atom(self, atom: Holds | Neg | Builtin, in_rule: bool = False) -> str:
        if isinstance(atom, Neg):
            return f"¬ {self._atom(atom.atom, in_rule)}"
        if is_negation(atom):
            inner = [self._atom(each, in_rule) for each in negated_atoms(atom)]
            return f"\\+ {inner[0]}" if len(inner) == 1 else f"\\+ ({', '.join(inner) or 'true'})"
        functor: Argument
        if isinstance(atom, Builtin):
            functor, arguments = atom.name, atom.arguments
        elif atom.predicate == RDF.type and _can_be_class(atom.object):
            functor, arguments = atom.object, (atom.subject,)
        else:
            functor, arguments = atom.predicate, (atom.subject, atom.object)
        name = self._spell([_Operand(functor)], in_rule)
        if isinstance(functor, str) and functor in self._definitions and not name.startswith("("):
            name = f"({name})"
        return f"{name}({self._spell(_joined(', ', arguments), in_rule)})"

    def _operand(self, argument: Argument) -> str:
        return self._spell([_Operand(argument)])

    def _spell(self, pieces: _Pieces, in_rule: bool = False) -> str:
        done: list[str] = []
        pending = pieces[::-1]
        while pending:
            if len(done) > _LONGEST:
                return "".join(done) + "…"
            piece = pending.pop()
            if isinstance(piece, str):
                done.append(piece)
            else:
                inner = self._pieces(piece.argument, in_rule)
                pending += reversed(["(", *inner, ")"] if self._is_compound(piece.argument) else inner)
        return "".join(done)

    def _is_compound(self, argument: Argument) -> bool:
        definition = self._definitions.get(argument, ()) if isinstance(argument, str) else ()
        return len(definition) > 1 and _SELF_DELIMITING.isdisjoint(part.predicate for part in definition)

    def _pieces(self, argument: Argument, in_rule: bool = False) -> _Pieces:
        if isinstance(argument, Var):
            bare = not in_rule and (argument.name[0].isupper() or argument.name[0] == "_")
            return [argument.name if bare else f"?{argument.name}"]
        if isinstance(argument, tuple):
            return ["[", *_joined(", ", argument), "]"]
        if argument in self._definitions:
            return self._expression(
                {str(part.predicate): part.object for part in self._definitions[argument]}
            )
        return [self._show(argument)]

    def _expression(self, parts: Mapping[Term, Argument]) -> _Pieces:
        on = _Operand(parts.get(OWL.onProperty, parts.get(OWL.onProperties, ())))
        for key, value in parts.items():
            members = value if isinstance(value, tuple) else (value,)
            if key in _JUNCTIONS:
                word, empty = _JUNCTIONS[key]
                return _joined(word, members or (empty,))
            if key == OWL.oneOf:
                return ["{", *_joined(", ", members), "}"]
            if key in _COMPLEMENTS:
                return ["not ", _Operand(value)]
            if key == OWL.inverseOf:
                return ["inverse ", _Operand(value)]
            if key == OWL.withRestrictions:
                return [_Operand(parts[OWL.onDatatype]), "[", *_joined(", ", members), "]"]
            if key in FACETS:
                return [f"{FACETS[key]} ", _Operand(value)]
            if key in _FILLERS:
                return [on, f" {_FILLERS[key]} ", _Operand(value)]
            if key == OWL.hasSelf:
                return [on, " Self"]
            if key in CARDINALITIES:
                count = f" {CARDINALITIES[key]} {literal_parts(str(value)).lexical}"
                filler = parts.get(OWL.onClass) or parts.get(OWL.onDataRange)
                return [on, count, " ", _Operand(filler)] if filler else [on, count]
        return [GROUP_WORDS[str(parts[RDF.type])]]


def _can_be_class(argument: Argument) -> bool:
    return isinstance(argument, Var) or (isinstance(argument, str) and not is_literal(argument))


def _joined(separator: str, arguments: Iterable[Argument]) -> _Pieces:
    pieces: _Pieces = []
    for argument in arguments:
        pieces += separator, _Operand(argument)
    return pieces[1:]
