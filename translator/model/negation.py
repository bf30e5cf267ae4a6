"""Negation as failure in the rule of a view. The other end is prolog/program/absences.pl.

It is written as a built-in, `mo:unprovable(Stratum, Atom...)`, so that the rule is a sentence like any
other. Each atom is a list: `[P, S, O]`, `[[P, S, O]]` for its classical negation, or `[Name, Arguments]`
for a built-in.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, TypeAlias, TypeGuard

from .sentences import Argument, Builtin, Holds, Neg, Rule, Sentence
from .terms import MO, XSD, literal

Atom: TypeAlias = Holds | Neg | Builtin


def negation(atoms: Iterable[Atom], stratum: int = 0) -> Builtin:
    """The atom that holds where the conjunction cannot be proved."""
    return Builtin(MO.unprovable, (literal(str(stratum), XSD.integer), *map(_as_list, atoms)))


def is_negation(atom: Atom) -> TypeGuard[Builtin]:
    return isinstance(atom, Builtin) and atom.name == MO.unprovable and all(map(_is_atom, atom.arguments[1:]))


def negated_atoms(atom: Builtin) -> tuple[Atom, ...]:
    """The inverse of `negation`."""
    return tuple(map(_as_atom, atom.arguments[1:]))


def negates(sentence: Sentence) -> bool:
    """Whether more input could take back what the sentence gives."""
    return isinstance(sentence, Rule) and any(map(is_negation, sentence.body))


def _as_list(atom: Atom) -> Argument:
    match atom:
        case Holds(predicate, subject, value):
            return predicate, subject, value
        case Neg(denied):
            return (_as_list(denied),)
        case Builtin(name, arguments):
            return name, arguments


def _is_atom(parts: Argument) -> bool:
    match parts:
        case (str(), tuple()) | (_, _, _) | ((_, _, _),):
            return True
    return False


def _as_atom(parts: Any) -> Atom:
    if len(parts) == 1:
        return Neg(Holds(*parts[0]))
    return Builtin(*parts) if len(parts) == 2 else Holds(*parts)
