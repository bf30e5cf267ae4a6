"""The signature whose bottom module answers a goal."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ..model.expressions import terms_of
from ..model.sentences import And, Builtin, Goal, Holds, Neg, Or, Query, Same, Unprovable, Var
from ..model.terms import OWL, RDF, RDFS, Term
from .units import CHARACTERISTICS, DESCRIBING, EVERYTHING, INDIVIDUALS, RELATING, VOCABULARY

_UPWARD = {
    RDF.type: (),
    RDFS.subClassOf: (OWL.Nothing,),
    RDFS.subPropertyOf: (OWL.bottomObjectProperty, OWL.bottomDataProperty),
}
"""The predicates that lead up, each with what lies at the very bottom."""


class Topic(NamedTuple):
    """The names that a question is about. If it `is_open`, it is about every class and property too.

    Consistency is about no names.
    """

    names: frozenset[Term] = frozenset()
    is_open: bool = False
    voids: tuple[Holds, ...] = ()
    """If one of these holds, an empty class or property has answers above it that no module lists."""


_ANYTHING = Topic(frozenset({EVERYTHING}), True)


def topic_of(query: Query, expressions: bool = False) -> Topic:
    """What is above a name lies in its module, so a variable there leaves the topic closed.

    That is not so if class `expressions` may be answers. A goal that reads the vocabulary is about anything.
    """
    names: set[Term] = set()
    is_open, voids = False, list[Holds]()
    for atom, denied in _atoms(query.goal):
        names.update(terms_of((atom.subject, atom.object)))
        predicate, subject, value = atom.predicate, atom.subject, atom.object
        if not isinstance(predicate, str) or predicate in DESCRIBING:
            return _ANYTHING
        if predicate == RDF.type and value in CHARACTERISTICS:
            names.discard(str(value))
            is_open |= not isinstance(subject, str)
        elif predicate in RELATING or (predicate == RDF.type and not isinstance(value, str)):
            is_upward = predicate in _UPWARD and not denied and not expressions and value in query.variables
            is_open |= not is_upward and _has_variable(value)
            is_open |= _has_variable(subject)
            if is_upward:
                voids += (Holds(predicate, subject, bottom) for bottom in _UPWARD[predicate])
        elif predicate != RDF.type:
            names.add(predicate)
        if predicate not in RELATING and (_has_variable(subject) or _has_variable(value)):
            names.add(INDIVIDUALS)
        if predicate == OWL.differentFrom or denied:
            names.add(OWL.sameAs)
    return Topic(frozenset(names), is_open, tuple(voids)) if VOCABULARY.isdisjoint(names) else _ANYTHING


def _atoms(goal: Goal) -> Iterator[tuple[Holds, bool]]:
    match goal:
        case And(goals) | Or(goals):
            for each in goals:
                yield from _atoms(each)
        case Unprovable(inner):
            yield from _atoms(inner)
        case Holds():
            yield goal, False
        case Neg(atom):
            yield atom, True
        case Builtin() | Same():
            pass
        case _:
            yield Holds(Var("P"), Var("S"), Var("O")), False


def _has_variable(value: object) -> bool:
    return any(map(_has_variable, value)) if isinstance(value, tuple) else isinstance(value, Var)
