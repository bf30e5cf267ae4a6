"""A document as the claims that must be proved for it to be entailed."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

from ..languages import DefiningQuery
from ..model.expressions import Definitions, Value, name_expression, terms_of
from ..model.sentences import And, Argument, Goal, Holds, Neg, Or, Query, Rule, Sentence, Unprovable, Var
from ..model.terms import OWL, RDF, RDFS, Term, is_blank, is_helper
from ..model.vocabulary import CONSTRUCTORS, MEMBERS
from .parts import Part

_DECLARATIONS = {
    OWL.Class,
    OWL.Restriction,
    OWL.DataRange,
    OWL.ObjectProperty,
    OWL.DatatypeProperty,
    OWL.AnnotationProperty,
    OWL.OntologyProperty,
    OWL.NamedIndividual,
    OWL.Ontology,
    RDFS.Datatype,
}
_ANNOTATING = {
    *(RDFS[name] for name in ("label", "comment", "seeAlso", "isDefinedBy")),
    *(OWL[name] for name in ("deprecated", "versionInfo", "priorVersion", "imports", "versionIRI")),
    *(OWL[name] for name in ("backwardCompatibleWith", "incompatibleWith")),
}
_DESCRIBING = {OWL.unionOf, OWL.intersectionOf, OWL.oneOf, OWL.complementOf, OWL.disjointUnionOf}
_PAIRWISE = {OWL.AllDisjointClasses: OWL.disjointWith, OWL.AllDisjointProperties: OWL.propertyDisjointWith}


class Claim(NamedTuple):
    """The `axioms` are entailed just when `goal` is. Unless it is `exact`, that holds one way only."""

    axioms: tuple[Sentence, ...]
    goal: Goal | Rule
    exact: bool = True


class Conclusion:
    """Declarations and annotations state nothing, as in the Direct Semantics. Blank nodes are existential."""

    def __init__(self, part: Part, annotation_properties: Iterable[Term]) -> None:
        self.definitions: Definitions = dict(part.definitions)
        stated = list(part.stated())
        facts = [sentence for sentence in stated if isinstance(sentence, Holds)]
        self._annotating = {*_ANNOTATING, *annotation_properties, *_members(facts, OWL.AnnotationProperty)}
        self._headers = _members(facts, OWL.Ontology)
        logical = [sentence for sentence in stated if not self._states_nothing(sentence)]
        self.skipped = len(stated) - len(logical)
        self.claims = list(self._claims(logical))

    def _states_nothing(self, sentence: Sentence) -> bool:
        return isinstance(sentence, Holds) and (
            sentence.predicate in self._annotating
            or sentence.subject in self._headers
            or (sentence.predicate == RDF.type and sentence.object in _DECLARATIONS)
        )

    def _claims(self, sentences: list[Sentence]) -> Iterator[Claim]:
        descriptions: defaultdict[Argument, list[Holds]] = defaultdict(list)
        singles: list[Claim] = []
        for sentence in sentences:
            if isinstance(sentence, Rule):
                yield Claim((sentence,), sentence)
            elif isinstance(sentence, Holds) and sentence.predicate in CONSTRUCTORS - {OWL.inverseOf}:
                descriptions[sentence.subject].append(sentence)
            else:
                singles += (Claim((sentence,), And((atom,))) for atom in self._atoms(sentence))
        for name, facts in descriptions.items():
            singles += self._described(name, facts)
        yield from _joined_on_blanks(singles)

    def _atoms(self, sentence: Holds | Neg) -> Iterator[Holds | Neg]:
        match sentence:
            case Holds(predicate, str(node), tuple(members)) if predicate in MEMBERS:
                kind = self.definitions[node][0].object if node in self.definitions else None
                relation = _PAIRWISE.get(str(kind), OWL.differentFrom)
                yield from (Holds(relation, *pair) for pair in combinations(members, 2))
            case Holds(OWL.disjointUnionOf, _, tuple()):
                yield from _meaning(sentence, self.definitions)
            case _:
                yield sentence

    def _described(self, name: Argument, facts: list[Holds]) -> list[Claim]:
        """A class that is described in place is equivalent to the expression."""
        for groups in ([facts], [[fact] for fact in facts]):
            with suppress(ValueError):
                return [
                    Claim(tuple(group), And((Holds(OWL.equivalentClass, name, self._expression(group)),)))
                    for group in groups
                ]
        return [Claim(tuple(facts), And(tuple(facts)), exact=False)]

    def _expression(self, facts: list[Holds]) -> Term:
        structure: dict[Term, Value] = {
            str(fact.predicate): fact.object if isinstance(fact.object, str) else tuple(terms_of(fact.object))
            for fact in facts
        }
        if len(structure) < len(facts):
            raise ValueError("a predicate stands twice")
        return name_expression(structure, self.definitions)


def by_meaning(query: Query) -> Query:
    """The query, with each ground goal such as `owl:unionOf(c, [d, e])` also asked as the axiom it states."""
    definitions = dict(query.definitions) if isinstance(query, DefiningQuery) else {}

    def widened(goal: Goal) -> Goal:
        match goal:
            case And(goals) | Or(goals):
                return type(goal)(tuple(map(widened, goals)))
            case Unprovable(inner):
                return Unprovable(widened(inner))
            case Holds(predicate, str(), value) if predicate in _DESCRIBING and _is_plain(value):
                with suppress(ValueError):
                    return Or((goal, And(_meaning(goal, definitions))))
        return goal

    goal = widened(query.goal)
    if definitions and isinstance(query, DefiningQuery):
        return replace(query, goal=goal, definitions=definitions)
    return DefiningQuery(goal, query.variables, definitions) if definitions else query


def _is_plain(value: Argument) -> bool:
    return all(isinstance(member, str) for member in (value if isinstance(value, tuple) else (value,)))


def _meaning(fact: Holds, definitions: Definitions) -> tuple[Holds, ...]:
    value = fact.object if isinstance(fact.object, str) else tuple(terms_of(fact.object))
    if isinstance(value, str) != (fact.predicate == OWL.complementOf):
        raise ValueError("a list is needed, or none")
    disjoint = fact.predicate == OWL.disjointUnionOf
    expression = name_expression({OWL.unionOf if disjoint else str(fact.predicate): value}, definitions)
    apart = (Holds(OWL.disjointWith, *pair) for pair in combinations(value, 2) if disjoint)
    return Holds(OWL.equivalentClass, fact.subject, expression), *apart


def _members(facts: Iterable[Holds], cls: Term) -> set[Argument]:
    return {fact.subject for fact in facts if fact.predicate == RDF.type and fact.object == cls}


def _blanks(claim: Claim) -> set[Term]:
    return {
        term for axiom in claim.axioms for term in terms_of(axiom) if is_blank(term) and not is_helper(term)
    }


def _joined_on_blanks(claims: list[Claim]) -> Iterator[Claim]:
    """Claims that share a blank node become one, with a variable in its place."""
    holders: defaultdict[Term, list[int]] = defaultdict(list)
    for index, claim in enumerate(claims):
        for blank in _blanks(claim):
            holders[blank].append(index)
    done: set[int] = set()
    for start in range(len(claims)):
        group, pending, blanks = [], [start], set()
        while pending:
            if (index := pending.pop()) not in done:
                done.add(index)
                group.append(claims[index])
                for blank in _blanks(claims[index]):
                    blanks.add(blank)
                    pending += holders.pop(blank, ())
        if group:
            atoms = [atom for claim in group if isinstance(claim.goal, And) for atom in claim.goal.goals]
            as_class = any(isinstance(atom, Holds) and _uses_as_schema(atom, blanks) for atom in atoms)
            yield Claim(
                tuple(dict.fromkeys(axiom for claim in group for axiom in claim.axioms)),
                And(tuple(_opened(atom, blanks) for atom in atoms)),
                exact=not as_class and all(claim.exact for claim in group),
            )


def _uses_as_schema(atom: Holds, blanks: set[Term]) -> bool:
    """A blank node that stands for a class or property might be one that has no name at all."""
    if atom.predicate == RDF.type:
        return atom.object in blanks
    is_schema = str(atom.predicate) in OWL or str(atom.predicate) in RDFS
    return is_schema and atom.predicate not in (OWL.sameAs, OWL.differentFrom) and bool(blanks)


def _opened(atom: Goal, blanks: set[Term]) -> Goal:
    def opened(value: Argument) -> Argument:
        if isinstance(value, tuple):
            return tuple(map(opened, value))
        return Var(value) if isinstance(value, str) and value in blanks else value

    if isinstance(atom, Neg):
        return Neg(Holds(atom.atom.predicate, opened(atom.atom.subject), opened(atom.atom.object)))
    return (
        Holds(atom.predicate, opened(atom.subject), opened(atom.object)) if isinstance(atom, Holds) else atom
    )
