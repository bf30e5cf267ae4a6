"""In a saved program a helper name is a number, as in `_:x1`. Its definition gives the hash back."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import TypeVar, cast

from .expressions import hashed_name, terms_of
from .sentences import Argument, Builtin, Holds, Neg, Rule, Sentence
from .terms import HELPER_PREFIX, OWL, RDF, Term
from .vocabulary import GROUPS, MEMBERS

_Item = TypeVar("_Item", bound="Sentence | Builtin | Argument")
_SHORT = re.compile(rf"{HELPER_PREFIX}[0-9]{{1,12}}")


def short_names(
    definitions: Mapping[Term, tuple[Holds, ...]], axioms: Iterable[Sentence]
) -> dict[Term, Term]:
    """Numbers the helper names in order of first use. One that `long_names` could not restore stays long."""
    axioms = list(axioms) if definitions else []
    members, order = _members(axioms), dict[Term, None]()
    pending = [*(term for each in axioms for term in terms_of(each)), *definitions][::-1]
    while pending:
        if (name := pending.pop()) in definitions and name not in order:
            order[name] = None
            pending += reversed([term for fact in definitions[name] for term in terms_of(fact.object)])
    restorable = (name for name in order if _hash(definitions[name], members.get(name, ()), {}) == name)
    return {name: f"{HELPER_PREFIX}{number}" for number, name in enumerate(restorable, 1)}


def long_names(definitions: Mapping[Term, tuple[Holds, ...]], axioms: Iterable[Sentence]) -> dict[Term, Term]:
    """The helper name that each short one stands for."""
    pending = [name for name in definitions if _SHORT.fullmatch(name)]
    short, members = set(pending), _members(axioms if pending else ())
    names: dict[Term, Term] = {}
    opened: set[Term] = set()
    while pending:
        name = pending[-1]
        if name not in opened:  # its parts come first
            opened.add(name)
            parts = terms_of((*(fact.object for fact in definitions[name]), members.get(name, ())))
            pending += (part for part in parts if part in short and part not in opened)
        elif pending.pop() not in names:
            names[name] = _hash(definitions[name], members.get(name, ()), names)
    return names


def renamed(item: _Item, names: Mapping[Term, Term]) -> _Item:
    new: object = item
    if isinstance(item, str):
        new = names.get(item, item)
    elif isinstance(item, tuple):
        new = tuple(renamed(member, names) for member in item)
    elif isinstance(item, Holds):
        new = Holds(renamed(item.predicate, names), renamed(item.subject, names), renamed(item.object, names))
    elif isinstance(item, Neg):
        new = Neg(renamed(item.atom, names))
    elif isinstance(item, Builtin):
        new = Builtin(item.name, renamed(item.arguments, names))
    elif isinstance(item, Rule):
        head, body = (tuple(renamed(atom, names) for atom in atoms) for atoms in (item.head, item.body))
        new = replace(item, head=head, body=body)
    return cast(_Item, new)


def _members(axioms: Iterable[Sentence]) -> dict[Argument, Argument]:
    return {
        each.subject: each.object for each in axioms if isinstance(each, Holds) and each.predicate in MEMBERS
    }


def _hash(definition: tuple[Holds, ...], members: Argument, names: Mapping[Term, Term]) -> Term:
    def spelt(value: Argument) -> list[Term]:
        return [names.get(term, term) for term in terms_of(value)]

    parts = [(str(fact.predicate), tuple(spelt(fact.object))) for fact in definition]
    if any(fact.predicate == RDF.type and fact.object in GROUPS for fact in definition):
        parts.append((OWL.members, tuple(sorted(spelt(members)))))
    return hashed_name(parts)
