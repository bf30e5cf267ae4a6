"""The order in which the negations of views are decided."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from graphlib import TopologicalSorter
from itertools import groupby

from ..errors import InputError
from ..model.negation import is_negation, negated_atoms, negates, negation
from ..model.sentences import Holds, Rule, Sentence
from ..model.terms import OWL, RDF, RDFS, Term, is_helper
from ..store.ontology import Ontology
from .dependencies import ANYTHING, CHARACTERISTICS, EVERYTHING, SCHEMA, Dependencies, Node
from .rules import Unfolded

_HIERARCHIES = (RDFS.subClassOf, RDFS.subPropertyOf)


class CycleError(InputError):
    """A view depends on its own negation."""

    def __init__(self, view: Term, path: list[Node], show: Callable[[Term], str]) -> None:
        def shown(node: Node) -> str:
            text = node.name if node in (ANYTHING, EVERYTHING) else show(node.name)
            return f"not {text}" if node.mode == "fails" else text

        steps = [text for text, _ in groupby(shown(node) for node in path if not is_helper(node.name))]
        super().__init__(
            f"the view {show(view)} depends on itself through MINUS: "
            f"{' -> '.join(steps)} -> MINUS -> {show(view)}",
            hint="Each name adds to the next, by a view, a rule or an axiom. Take one of those links away.",
        )
        self.view = view


def stratified(
    views: Mapping[Term, Unfolded],
    placements: Iterable[Holds],
    ontology: Ontology,
    show: Callable[[Term], str],
) -> dict[Term, list[Rule]]:
    """The rules of each view, each negation in a later stratum than all that can add to what it negates.

    `placements` are the axioms that follow from the definitions. Raises CycleError.
    """
    negating = {name: each for name, each in views.items() if any(map(negates, each.rules))}
    strata: dict[Term, int] = {}
    if negating:
        graph = _dependencies(views, placements, ontology)
        negated = {
            name: graph.read_by(atom for rule in each.rules for atom in rule.body if is_negation(atom))
            for name, each in negating.items()
        }
        earlier: dict[Term, list[Term]] = {name: [] for name in negating}
        for name in negating:
            reached = graph.reached_from(Node(name))
            for other, nodes in negated.items():
                if end := next((node for node in nodes if node in reached or EVERYTHING in reached), None):
                    if other == name:
                        raise CycleError(name, _path(reached, end), show)
                    earlier[other].append(name)
        for name in TopologicalSorter(earlier).static_order():
            strata[name] = 1 + max((strata[other] for other in earlier[name]), default=0)
    return {
        name: [_in_stratum(rule, strata.get(name, 0)) for rule in (*each.rules, *each.over_unnamed)]
        for name, each in views.items()
    }


def _in_stratum(rule: Rule, stratum: int) -> Rule:
    body = (negation(negated_atoms(atom), stratum) if is_negation(atom) else atom for atom in rule.body)
    return Rule(rule.head, tuple(body))


def _path(before: Mapping[Node, Node | None], end: Node) -> list[Node]:
    path = [end] if end in before else [end, EVERYTHING]
    while previous := before[path[-1]]:
        path.append(previous)
    return path[::-1]


def _dependencies(
    views: Mapping[Term, Unfolded], placements: Iterable[Holds], ontology: Ontology
) -> Dependencies:
    graph = Dependencies(views.keys())
    axioms = [*_linking(ontology), *(axiom for each in views.values() for axiom in each.declared())]
    implied = set(_implied(views, axioms))
    for name, each in views.items():
        for rule in each.rules:
            graph.add_view_rule(name, rule)
        axioms += (fact for facts in each.definitions.values() for fact in facts)
    for axiom in (*placements, *sorted(implied, key=str)):
        graph.add_placement(axiom)
    graph.add(axiom for axiom in axioms if axiom not in implied)
    return graph


def _linking(ontology: Ontology) -> Iterator[Sentence]:
    """The input's rules, and its axioms that link one name to another."""
    for part in ontology.parts:
        if not part.generated:
            yield from part.sentences
            yield from (fact for facts in part.definitions.values() for fact in facts)
            for block in part.at_hand:
                if block.predicate in SCHEMA or (
                    block.predicate == RDF.type and block.cls in CHARACTERISTICS
                ):
                    yield from (Holds(block.predicate, *pair) for pair in block.pairs())


def _implied(views: Mapping[Term, Unfolded], axioms: Iterable[Sentence]) -> Iterator[Holds]:
    """The inclusions that put a view below a name that all its members belong to anyway."""
    parents: defaultdict[Term, set[Term]] = defaultdict(set)
    for axiom in axioms:
        if isinstance(axiom, Holds) and axiom.predicate in _HIERARCHIES:
            parents[str(axiom.subject)].add(str(axiom.object))
    bounds: dict[Term, set[Term]] = {name: set() for name in views}

    def ancestors(names: Iterable[Term]) -> set[Term]:
        found = {OWL.Thing, RDFS.Resource, *names}
        pending = list(found)
        while pending:
            name = pending.pop()
            fresh = (parents.get(name, set()) | bounds.get(name, set())) - found
            found |= fresh
            pending += fresh
        return found

    has_grown = True
    while has_grown:
        has_grown = False
        for name, each in views.items():
            found = [ancestors(each.sources(rule)) for rule in each.rules]
            common = set.intersection(*found) if found else set()
            has_grown |= common != bounds[name]
            bounds[name] = common
    for name, each in views.items():
        yield from (Holds(each.view.inclusion, name, parent) for parent in parents[name] & bounds[name])
