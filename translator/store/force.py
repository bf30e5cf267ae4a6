"""Which annotation properties an input uses in its logic, and which ones a goal can see."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import chain
from weakref import WeakKeyDictionary

from ..model.annotations import BUILT_IN, can_wait
from ..model.blocks import Block
from ..model.expressions import terms_of
from ..model.sentences import At, Builtin, Goal, Holds, Neg, Rule, Same, Var, subgoals
from ..model.terms import OWL, RDF, RDFS, Term
from ..model.vocabulary import is_builtin_datatype
from .ontology import Ontology
from .parts import Part

_DECLARATIONS = frozenset({OWL.AnnotationProperty, RDF.Property, OWL.DeprecatedProperty})
"""A logical axiom about one of these classes may reach any annotation property."""
_OF_SCHEMA = frozenset(
    {RDFS.subClassOf, RDFS.subPropertyOf, RDFS.domain, RDFS.range, OWL.equivalentClass, OWL.disjointWith}
    | {OWL.equivalentProperty, OWL.propertyDisjointWith, OWL.inverseOf}
)


def goal_terms(goal: Goal) -> set[Term] | None:
    """The terms of the goal, or None if it may see annotations whose property it does not name."""
    terms: set[Term] = set()
    for part in subgoals(goal):
        atom = part.atom if isinstance(part, Neg) else part
        if isinstance(atom, At) or (isinstance(atom, Holds) and _is_open(atom)):
            return None
        if isinstance(atom, Holds | Builtin | Same):
            terms.update(terms_of((atom.left, atom.right) if isinstance(atom, Same) else atom))
    return terms


def _is_open(atom: Holds) -> bool:
    if isinstance(atom.predicate, Var):
        return True
    if atom.predicate != RDF.type:
        return not can_wait(atom.predicate) and atom.predicate not in _OF_SCHEMA
    if isinstance(atom.object, str):
        return atom.object == RDFS.Resource or is_builtin_datatype(atom.object)
    return not isinstance(atom.subject, str)


class Force:
    """Follows the ontology as it changes. After a removal it may still count what was removed."""

    def __init__(self, ontology: Ontology) -> None:
        self._ontology = ontology
        self._known: WeakKeyDictionary[Part, dict[frozenset[Term], set[Term]]] = WeakKeyDictionary()

    def idle(self, named: Iterable[Term] = ()) -> frozenset[Term]:
        """The annotation properties that bear neither on the logic nor on the `named` terms."""
        ontology = self._ontology
        if any(part.generated for part in ontology.parts):
            return frozenset()
        idle = BUILT_IN.union(filter(can_wait, ontology.members(OWL.AnnotationProperty)))
        while used := set().union(*(self._used(part, idle) for part in ontology.parts)):
            if not used.isdisjoint(_DECLARATIONS):
                return frozenset()
            idle -= used
        seen = idle.intersection(named)
        links = list(ontology.pairs(RDFS.subPropertyOf)) if seen else []
        while more := {lower for lower, upper in links if upper in seen} - seen:
            seen |= more
        return idle - seen

    def _used(self, part: Part, properties: frozenset[Term]) -> set[Term]:
        known = self._known.setdefault(part, {})
        if properties not in known:
            known[properties] = _used(part, properties)
        return known[properties]


def _used(part: Part, properties: frozenset[Term]) -> set[Term]:
    """Those of the properties, or of their classes, that stand anywhere but in annotation axioms."""
    wanted = properties | _DECLARATIONS
    found: set[Term] = set()
    late = (each.notes.blocks for each in part.deferred if not each.asserts <= properties)
    for block in chain(part.at_hand, *late):
        if block.predicate not in properties and block.cls not in _DECLARATIONS:
            found.update(wanted.intersection(_logical_terms(block, properties)))
    for sentence in chain(part.sentences, *part.definitions.values()):
        if isinstance(sentence, Holds) and isinstance(sentence.object, str):
            if sentence.object in wanted:
                found.add(sentence.object)
        else:
            found.update(wanted.intersection(terms_of(sentence)))
            if isinstance(sentence, Rule) and _reads_any(sentence):
                found |= _DECLARATIONS
    return found


def _logical_terms(block: Block, properties: frozenset[Term]) -> Iterable[Term]:
    if block.predicate in (RDFS.domain, RDFS.range):
        return chain.from_iterable(pair for pair in block.pairs() if pair[0] not in properties)
    if block.predicate == RDFS.subPropertyOf:
        return chain.from_iterable(pair for pair in block.pairs() if not properties.issuperset(pair))
    return [block.cls or block.predicate, *block.text.split("\n")]


def _reads_any(rule: Rule) -> bool:
    atoms = (each.atom if isinstance(each, Neg) else each for each in rule.body)
    return any(isinstance(atom, Holds) and _is_open(atom) for atom in atoms)
