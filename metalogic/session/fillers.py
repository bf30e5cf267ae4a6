"""A class expression with a variable in it, such as the `p some D` that a class lies below.

The worker matches such a pattern against the expressions that it knows, which are those of the input.
So each one that the pattern could be is defined first.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import product
from math import prod

from metalogic.results import LedgerEntry, Status
from metalogic.session.roles import Answerer
from metalogic.session.wording import QUESTION
from metalogic.translator.languages import DefiningQuery
from metalogic.translator.model.expressions import Definitions, name_expression
from metalogic.translator.model.sentences import (
    And,
    Argument,
    Goal,
    Holds,
    Neg,
    Or,
    Query,
    Same,
    Unprovable,
    Var,
    subgoals,
)
from metalogic.translator.model.terms import OWL, RDF, RDFS, Term, is_helper
from metalogic.translator.model.vocabulary import CONSTRUCTORS, RESTRICTION_SHAPES, SHAPES

MOST_TESTS = 3000
"""Expressions to define, times the classes to compare each one with."""

_FEW = 50
_FILLERS = (OWL.someValuesFrom, OWL.allValuesFrom, OWL.onClass, OWL.complementOf)
_COMPARING = (RDFS.subClassOf, OWL.equivalentClass, OWL.disjointWith)
_IN_PART = LedgerEntry(
    "partly used",
    QUESTION,
    "a class expression with a variable in it is matched only against those of the input; "
    "give more of its parts, or the class that it is compared with",
)


def with_fillers(query: Query, session: Answerer) -> tuple[Query, tuple[LedgerEntry, ...]]:
    """The query with those definitions, and a gap if there would be too many."""
    atoms = list(_atoms(query.goal))
    structures: defaultdict[Var, dict[Term, Argument]] = defaultdict(dict)
    for atom in atoms:
        if isinstance(atom.subject, Var) and atom.subject.name[0] == "_" and atom.predicate in CONSTRUCTORS:
            structures[atom.subject][str(atom.predicate)] = atom.object
    if not structures:
        return query, ()
    equations = (each for each in subgoals(query.goal) if isinstance(each, Same))
    definer = _Definer(session, {end for each in equations for end in (each.left, each.right)})
    is_whole = []
    for node, structure in structures.items():
        if not (uses := [atom for atom in atoms if _uses(atom, node)]):
            continue
        if frozenset({*structure, OWL.onProperty}) in RESTRICTION_SHAPES:
            structure.setdefault(OWL.onProperty, Var("_"))
        if frozenset(structure) in SHAPES:
            is_whole.append(definer.define(structure, uses, node))
        elif any(structure.keys() < shape for shape in RESTRICTION_SHAPES):
            is_whole.append(False)
    own = query.definitions if isinstance(query, DefiningQuery) else {}
    defining = DefiningQuery(query.goal, query.variables, own | definer.definitions)
    return defining, () if all(is_whole) else (_IN_PART,)


class _Definer:
    """owl:Thing and owl:Nothing are fillers if the input has them, or if they are among the `equated`."""

    def __init__(self, session: Answerer, equated: set[Argument]) -> None:
        self.definitions: Definitions = {}
        self._session = session
        self._extremes = [each for each in (OWL.Thing, OWL.Nothing) if each in equated]
        self._names = cache(self._names_of)

    def define(self, structure: Mapping[Term, Argument], uses: list[Holds], node: Var) -> bool:
        """Defines every expression that the structure may be, if it can."""
        ends = [atom.object if atom.subject == node else atom.subject for atom in uses]
        compared = 1 if all(isinstance(end, str) for end in ends) else len(self._names("class")) or 1
        given = structure.get(OWL.onProperty)
        properties: list[Argument | None] = [given]
        if isinstance(given, Var):
            properties = [*self._names("object_property"), *self._names("data_property")]
        choices = [
            [self._values(key, value, each, uses, node) for key, value in structure.items()]
            for each in properties
        ]
        listed = [[each for each in choice if each is not None] for choice in choices if None not in choice]
        if compared * sum(prod(map(len, choice)) for choice in listed) > MOST_TESTS:
            return False
        for values in (values for choice in listed for values in product(*choice)):
            try:
                name_expression(dict(zip(structure, values, strict=True)), self.definitions)
            except ValueError:
                return False
        return len(listed) == len(choices)

    def _values(
        self, key: Term, value: Argument, relation: Argument | None, uses: list[Holds], node: Var
    ) -> Sequence[Term | tuple[Term, ...]] | None:
        """What a part may be, or None if that cannot be listed."""
        if isinstance(value, tuple):
            members = tuple(each for each in value if isinstance(each, str))
            return [members] if members == value else None
        if isinstance(value, str):
            return [value]
        is_data = relation in self._names("data_property")
        if key == OWL.onProperty:
            return [str(relation)]
        if key == OWL.hasValue:
            return None if is_data else self._names("individual")
        if key not in _FILLERS:
            return None
        if is_data:
            return self._names("datatype")
        classes = list(dict.fromkeys((*self._names("class"), *self._extremes)))
        below = [atom.subject for atom in uses if atom.predicate == RDFS.subClassOf and atom.object == node]
        if key == OWL.someValuesFrom and isinstance(relation, str) and below and isinstance(below[0], str):
            return self._reached(below[0], relation, classes)
        return classes

    def _reached(self, lower: Term, relation: Term, classes: list[Term]) -> list[Term]:
        """What a class that can have members must be related to lies in its module."""
        if len(classes) <= _FEW or is_helper(lower):
            return classes
        if (
            self._session.answers(Query(Holds(RDFS.subClassOf, lower, OWL.Nothing), ())).status
            is not Status.NO
        ):
            return classes
        signature = self._session.modules.module([lower, relation]).signature
        return [name for name in classes if name in signature or name == OWL.Thing]

    def _names_of(self, kind: str) -> list[Term]:
        return list(self._session.ask(f"names({kind})", reads=()).get("names", ()))


def _uses(atom: Holds, node: Var) -> bool:
    """Whether the atom asks what is entailed of the expression, not how it is written."""
    if atom.predicate in _COMPARING:
        return node in (atom.subject, atom.object)
    return atom.predicate in (RDF.type, RDFS.domain, RDFS.range) and atom.object == node


def _atoms(goal: Goal) -> Iterator[Holds]:
    match goal:
        case And(goals) | Or(goals):
            for each in goals:
                yield from _atoms(each)
        case Unprovable(inner) | Neg(inner):
            yield from _atoms(inner)
        case Holds():
            yield goal
