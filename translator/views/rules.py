"""The rules and axioms that a view stands for."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, product
from math import prod

from ..errors import InputError
from ..languages import DefiningQuery
from ..model.expressions import Definitions, is_data, name_expression
from ..model.negation import Atom, negation
from ..model.sentences import And, Argument, Builtin, Goal, Holds, Neg, Or, Query, Rule, Same, Unprovable, Var
from ..model.terms import MO, OWL, RDF, RDFS, Term, is_iri
from ..model.views import HEADS, Base, View, applied, combined

MOST_ALTERNATIVES = 512


@dataclass(frozen=True)
class Unfolded:
    """A view with a rule for each alternative of its body. The strata of their negations are still 0."""

    view: View
    head: tuple[Var, ...]
    rules: tuple[Rule, ...]
    definitions: Definitions
    over_unnamed: tuple[Rule, ...] = ()
    """The same rules again, for where what they join on has no name."""

    def sources(self, rule: Rule) -> list[Term]:
        """The classes or properties that hold of all that the rule selects."""
        return self.classes(rule, self.head[0]) if self.view.arity == 1 else self._properties(rule)

    def classes(self, rule: Rule, variable: Var) -> list[Term]:
        """The named classes and datatypes that the rule asks the variable to be in."""
        return [
            atom.object
            for atom in rule.body
            if isinstance(atom, Holds) and (atom.predicate, atom.subject) == (RDF.type, variable)
            if isinstance(atom.object, str) and is_iri(atom.object)
        ]

    def declared(self) -> list[Holds]:
        """What SUBCLASSOF or SUBPROPERTYOF states."""
        return [Holds(self.view.inclusion, self.view.name, parent) for parent in self.view.parents]

    def above(self) -> Iterator[Holds]:
        """The view lies below what all of its rules select from, with the domain and range that it sets."""
        view, sources = self.view, [self.sources(rule) for rule in self.rules]
        for source in dict.fromkeys(chain(*sources)):
            if source != view.name and all(source in each for each in sources):
                yield Holds(view.inclusion, view.name, source)
        yield from (Holds(RDFS.domain, view.name, cls) for cls in view.domains)
        yield from (Holds(RDFS.range, view.name, cls) for cls in view.ranges)

    def below(self) -> Iterator[Holds]:
        """The view lies above what a rule takes the whole of. An intersection is added to `definitions`."""
        view = self.view
        for rule in self.rules:
            parts = self.sources(rule)
            if len(parts) != len(rule.body) or any(is_data(part, {}) for part in parts):
                continue
            if len(parts) == 1:
                yield Holds(view.inclusion, parts[0], view.name)
            elif parts and view.arity == 1:
                both = name_expression({OWL.intersectionOf: tuple(parts)}, self.definitions)
                yield Holds(view.inclusion, both, view.name)

    def _properties(self, rule: Rule) -> list[Term]:
        return [
            atom.predicate
            for atom in rule.body
            if isinstance(atom, Holds) and (atom.subject, atom.object) == self.head
            if isinstance(atom.predicate, str) and is_iri(atom.predicate)
        ]


def unfold(view: View, query: Query | None) -> Unfolded:
    """`query` is the view's own, as a goal."""
    head = query.variables if query else HEADS[view.arity]
    casts = [*((cls, head[0]) for cls in view.domains), *((cls, head[-1]) for cls in view.ranges)]
    goals = [
        *([_extent(view.base, head)] if view.base else []),
        *([query.goal] if query else []),
        *(applied(cls, [variable]) for cls, variable in casts if cls != RDFS.Resource),
    ]
    bodies = (_of_resources(body, head[0]) for body in _alternatives(And(tuple(goals))))
    rules = tuple(dict.fromkeys(Rule((applied(view.name, head),), body) for body in bodies))
    return Unfolded(view, head, rules, dict(query.definitions) if isinstance(query, DefiningQuery) else {})


def _extent(base: Base, head: tuple[Var, ...]) -> Goal:
    if isinstance(base, str):
        return applied(base, head)
    return combined(base.operator, _extent(base.left, head), _extent(base.right, head))


def _alternatives(goal: Goal) -> list[tuple[Atom, ...]]:
    """The disjunctive normal form. Names that are owl:sameAs each other count as equal."""
    match goal:
        case And(goals):
            parts = list(map(_alternatives, goals))
            _check_count(prod(map(len, parts)))
            return [tuple(dict.fromkeys(chain(*choice))) for choice in product(*parts)]
        case Or(goals):
            return list(chain.from_iterable(map(_alternatives, goals)))
        case Unprovable(inner):
            return [tuple(map(negation, _alternatives(inner)))]
        case Same(operator, left, right):
            same = Holds(OWL.sameAs, left, right)
            return [(same if operator == "=" else negation([same]),)]
        case _:
            assert isinstance(goal, Atom), "the reader of views refuses @"
            return [(goal,)]


def _check_count(count: int) -> None:
    if count > MOST_ALTERNATIVES:
        raise InputError(
            f"it has {count:,} alternatives, and a view may have {MOST_ALTERNATIVES}",
            hint="Make views of its parts, and combine those.",
        )


def _of_resources(body: tuple[Atom, ...], subject: Argument) -> tuple[Atom, ...]:
    """A literal can be neither a member of a class nor the subject of a property."""
    for atom in body:
        fact = atom.atom if isinstance(atom, Neg) else atom
        if not isinstance(fact, Holds) or fact.subject != subject or fact.predicate == OWL.sameAs:
            continue
        if not (fact.predicate == RDF.type and is_data(str(fact.object), {})):
            return body
    return (*body, Builtin(MO.resource, (subject,)))
