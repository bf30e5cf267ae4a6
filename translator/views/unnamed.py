"""Lets a variable that a view does not select stand for something with no name, as it may in a goal.

A rule's variables stand only for things with names. So where such a variable hangs from one property atom,
a second rule asks for `property some Class` in its place.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import replace

from ..languages import w3c
from ..languages.formulas import positive_variables
from ..model.expressions import Definitions, is_data, name_expression
from ..model.negation import Atom
from ..model.sentences import Holds, Rule, Var
from ..model.terms import OWL, RDF, RDFS, Term, is_iri
from ..model.vocabulary import CARDINALITIES
from ..store.ontology import Ontology
from .rules import Unfolded

_DEMANDING = frozenset({OWL.someValuesFrom, *(key for key, word in CARDINALITIES.items() if word != "max")})


def may_have_unnamed(ontology: Ontology) -> bool:
    """Whether the input has an expression that can call for something with no name."""
    return any(
        not _DEMANDING.isdisjoint(block.predicate for block in part.at_hand)
        or any(fact.predicate in _DEMANDING for facts in part.definitions.values() for fact in facts)
        for part in ontology.parts
        if not part.generated
    )


def with_unnamed(unfolded: Unfolded, data_properties: Collection[Term]) -> Unfolded:
    definitions, rules = dict(unfolded.definitions), []
    for rule in unfolded.rules:
        body = rule.body
        while shorter := next(_shortenings(body, unfolded.head, data_properties, definitions), None):
            body = shorter
        if body != rule.body:
            rules.append(Rule(rule.head, body))
    return replace(unfolded, over_unnamed=tuple(rules), definitions=definitions)


def _shortenings(
    body: tuple[Atom, ...], head: tuple[Var, ...], data_properties: Collection[Term], definitions: Definitions
) -> Iterator[tuple[Atom, ...]]:
    for variable in dict.fromkeys(each for atom in body for each in positive_variables(atom)):
        uses = [atom for atom in body if variable in positive_variables(atom)]
        classes = tuple(filter(None, (_class_of(variable, atom) for atom in uses)))
        match [atom for atom in uses if not _class_of(variable, atom)]:
            case [Holds(str(link), subject, value)] if variable not in head and subject != value:
                if not is_iri(link) or w3c.is_reserved(link):
                    continue
                is_value = link in data_properties or any(is_data(cls, definitions) for cls in classes)
                if variable == subject and not is_value:
                    link, subject = name_expression({OWL.inverseOf: link}, definitions), value
                elif variable != value:
                    continue
                filler = classes[0] if classes else RDFS.Literal if is_value else OWL.Thing
                if len(classes) > 1:
                    filler = name_expression({OWL.intersectionOf: classes}, definitions, is_value)
                some = name_expression({OWL.onProperty: link, OWL.someValuesFrom: filler}, definitions)
                yield (*(atom for atom in body if atom not in uses), Holds(RDF.type, subject, some))


def _class_of(variable: Var, atom: Atom) -> Term | None:
    match atom:
        case Holds(RDF.type, subject, str(cls)) if subject == variable:
            return cls
    return None
