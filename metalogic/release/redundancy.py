"""The stated subclass axioms that the others imply, once every direct subsumption is stated."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache

from metalogic.classify.taxonomy import Taxonomy
from metalogic.translator.model.sentences import Holds
from metalogic.translator.model.terms import OWL, RDFS, Term, is_iri
from metalogic.translator.store.ontology import Ontology

_Roles = tuple[Term, ...]
_LONGEST = 4
"""The most steps that a path may still owe."""


def redundant(ontology: Ontology, classes: Taxonomy, may_go: Callable[[Holds], bool]) -> Iterator[Holds]:
    """Each follows from the hierarchy and from axioms that stay, so all can go together."""
    graph = _Graph(ontology, classes)
    for lower, upper in sorted(graph.stated):
        is_implied = graph.is_indirect(lower, upper) if is_iri(upper) else graph.is_inherited(lower, upper)
        if is_implied and may_go(axiom := Holds(RDFS.subClassOf, lower, upper)):
            graph.expressions.get(lower, set()).discard(upper)
            yield axiom


class _Graph:
    def __init__(self, ontology: Ontology, classes: Taxonomy) -> None:
        self._parents, self._equivalents = classes.parents, classes.equivalents
        self.stated = {pair for pair in ontology.pairs(RDFS.subClassOf) if pair[0] in self._parents}
        self.expressions: dict[Term, set[Term]] = {}
        """The anonymous superclasses of each class that still stand."""
        self._links: dict[Term, tuple[Term, Term]] = {}
        """The property and the filler of each existential restriction on a name."""
        for lower, upper in self.stated:
            if definition := ontology.definitions.get(upper):
                self.expressions.setdefault(lower, set()).add(upper)
                if definition[-1].predicate == OWL.someValuesFrom:
                    self._links[upper] = str(definition[1].object), str(definition[-1].object)
        self._superproperties: defaultdict[Term, list[Term]] = defaultdict(list)
        for lower, upper in ontology.pairs(RDFS.subPropertyOf):
            self._superproperties[lower].append(upper)
        self._chains: list[tuple[tuple[Term, ...], Term]] = [
            ((role, role), role) for role in ontology.members(OWL.TransitiveProperty)
        ]
        self._chains += (
            (tuple(map(str, each.object)), str(each.subject))
            for part in ontology.parts
            for each in part.sentences
            if isinstance(each, Holds) and each.predicate == OWL.propertyChainAxiom
            if isinstance(each.object, tuple) and each.object
        )
        self._above = cache(self._all_above)
        self._roles_above = cache(self._all_roles_above)
        self._owed = cache(self._owed_after)

    def is_indirect(self, lower: Term, upper: Term) -> bool:
        parents = self._parents[lower]
        if upper in parents or upper in self._equivalents[lower]:
            return False
        return bool(parents) if upper == OWL.Thing else upper in self._above(lower)

    def is_inherited(self, lower: Term, upper: Term) -> bool:
        if upper not in self._links:
            return any(upper in self.expressions.get(name, ()) for name in self._above(lower) - {lower})
        role, goal = self._links[upper]
        states: list[tuple[Term, _Roles]] = [(lower, (role,))]
        seen = set(states)
        for cls, (step, *later) in states:
            for holder in self._above(cls) & self.expressions.keys():
                for expression in self.expressions[holder]:
                    if expression not in self._links or (expression == upper and holder == lower):
                        continue
                    link, filler = self._links[expression]
                    for owed in self._owed(link, step):
                        state = filler, (*owed, *later)
                        if not state[1]:
                            if goal == OWL.Thing or goal in self._above(filler):
                                return True
                        elif state not in seen and len(state[1]) <= _LONGEST:
                            seen.add(state)
                            states.append(state)
        return False

    def _all_above(self, name: Term) -> frozenset[Term]:
        """The name and its ancestors. Its equivalents are left out, since a release need not state them."""
        found = [name]
        seen = {name}
        for each in found:
            for parent in self._parents.get(each, ()):
                if parent not in seen:
                    seen.add(parent)
                    found.append(parent)
        return frozenset(seen)

    def _all_roles_above(self, role: Term) -> list[Term]:
        found = [role]
        for each in found:
            found += (other for other in self._superproperties.get(each, ()) if other not in found)
        return found

    def _owed_after(self, link: Term, step: Term) -> list[_Roles]:
        """The ways to finish one `step` that begins with a `link`: the steps that each still needs."""
        above = self._roles_above(link)
        chains = (
            steps[1:]
            for steps, whole in self._chains
            if steps[0] in above and step in self._roles_above(whole)
        )
        return [*([()] if step in above else []), *dict.fromkeys(chains)]
