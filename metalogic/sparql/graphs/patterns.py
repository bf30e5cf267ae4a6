"""A basic graph pattern as a goal: its lists become tuples, and its class expressions helper names."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import permutations
from typing import Any

from metalogic.sparql.syntax.algebra import is_anonymous
from metalogic.translator.errors import InputError
from metalogic.translator.model.expressions import Definitions, Value, canonical_value, name_expression
from metalogic.translator.model.sentences import Argument, Goal, Holds, Or, Var
from metalogic.translator.model.terms import RDF, Term
from metalogic.translator.model.vocabulary import (
    BAG_VALUED,
    CARDINALITIES,
    CONSTRUCTORS,
    DATA_RANGE_TYPES,
    EXPRESSION_TYPES,
    LIST_VALUED,
    SET_VALUED,
)

_LONGEST_UNORDERED = 6


def variables(*items: Holds | Argument) -> Iterator[Var]:
    for item in items:
        if isinstance(item, Var):
            yield item
        elif isinstance(item, Holds):
            yield from variables(item.subject, item.predicate, item.object)
        elif isinstance(item, tuple):
            yield from variables(*item)


def substituted(atoms: Iterable[Holds], values: dict[Var, Any]) -> list[Holds]:
    def put(value: Argument) -> Any:
        if isinstance(value, tuple):
            return tuple(map(put, value))
        return values.get(value, value) if isinstance(value, Var) else value

    return [Holds(put(atom.predicate), put(atom.subject), put(atom.object)) for atom in atoms]


def with_lists(atoms: list[Holds]) -> list[Holds]:
    """Each whole list that OWL gives a meaning is folded into the atom that uses it."""
    about = _by_blank_subject(atoms)
    folded, cells = [], set()
    for atom in atoms:
        members: list[Argument] = []
        node, passed = atom.object, set()
        while atom.predicate in LIST_VALUED and node not in passed:
            cell = {each.predicate: each.object for each in about.get(node, ())}
            if cell.keys() != {RDF.first, RDF.rest} or len(about[node]) != 2:
                break
            passed.add(node)
            members.append(cell[RDF.first])
            node = cell[RDF.rest]
        if atom.predicate in LIST_VALUED and node == RDF.nil:
            atom = Holds(atom.predicate, atom.subject, tuple(members))
            cells |= passed
        folded.append(atom)
    return [atom for atom in folded if atom.subject not in cells]


def with_expressions(atoms: list[Holds], definitions: Definitions, kept: set[Var]) -> list[Holds]:
    """Each blank node that is a whole expression with no variable, and is used, gets its helper name."""
    for node, facts in _by_blank_subject(atoms).items():
        parts = [fact for fact in facts if fact.predicate in CONSTRUCTORS]
        types = [fact for fact in facts if fact.predicate == RDF.type and fact.object in EXPRESSION_TYPES]
        rest = [atom for atom in atoms if atom not in parts and atom not in types]
        structure: dict[Term, Any] = {str(part.predicate): part.object for part in parts}
        is_ground = len(structure) == len(parts) and not any(variables(*structure.values()))
        if is_ground and isinstance(node, Var) and node not in kept and node in variables(*rest):
            with suppress(ValueError):
                data = any(fact.object in DATA_RANGE_TYPES for fact in types)
                name = name_expression(structure, definitions, data)
                return with_expressions(substituted(rest, {node: name}), definitions, kept)
    return atoms


def _by_blank_subject(atoms: list[Holds]) -> dict[Argument, list[Holds]]:
    about = defaultdict(list)
    for atom in atoms:
        if is_anonymous(atom.subject):
            about[atom.subject].append(atom)
    return about


def as_stored(atom: Holds) -> Goal:
    """The atom as the reasoner spells it. A list whose order means nothing matches in any order."""
    predicate, value = atom.predicate, atom.object
    unordered = isinstance(value, tuple) and predicate in SET_VALUED | BAG_VALUED
    if unordered and isinstance(value, tuple) and any(variables(value)):
        if len(value) > _LONGEST_UNORDERED:
            cause = f"a list with variables may have {_LONGEST_UNORDERED} members at most"
            raise InputError(cause, hint="Reach its members with rdf:rest*/rdf:first.")
        return Or(tuple(Holds(predicate, atom.subject, order) for order in permutations(value)))
    if (unordered or predicate in CARDINALITIES) and not isinstance(value, Var):
        ground: Value = tuple(map(str, value)) if isinstance(value, tuple) else value
        with suppress(ValueError):
            return Holds(predicate, atom.subject, canonical_value(str(predicate), ground))
    return atom
