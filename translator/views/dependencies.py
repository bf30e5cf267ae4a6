"""Which names may gain members, or be shown to lack them, when another name gains some.

Each axiom and rule is read as clauses over names alone: where all premises hold, some conclusion does.
The answer errs towards "may".
"""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import Literal, NamedTuple

from ..model.negation import Atom, is_negation, negated_atoms
from ..model.sentences import Argument, Holds, Neg, Rule, Sentence, Var
from ..model.terms import OWL, RDF, RDFS, Term, is_helper
from ..model.vocabulary import CARDINALITIES, CONSTRUCTORS, MEMBERS

_INCLUSIONS = (RDFS.subClassOf, RDFS.subPropertyOf, RDFS.domain, RDFS.range)
_EQUIVALENCES = (OWL.equivalentClass, OWL.equivalentProperty, OWL.inverseOf, OWL.sameAs)
_DISJOINTNESS = (OWL.disjointWith, OWL.propertyDisjointWith)
_OVER_LISTS = (OWL.propertyChainAxiom, OWL.hasKey, OWL.disjointUnionOf, *MEMBERS)

SCHEMA = frozenset({*_INCLUSIONS, *_EQUIVALENCES, *_DISJOINTNESS, *_OVER_LISTS, *CONSTRUCTORS})
"""The predicates of the axioms that link names."""
FUNCTIONAL = (OWL.FunctionalProperty, OWL.InverseFunctionalProperty)
CHARACTERISTICS = (*FUNCTIONAL, OWL.AsymmetricProperty)


class Node(NamedTuple):
    """That something is in a class or property, or is not.

    A view or an expression is `given` members by axioms, and `holds` of those and of what it selects.
    """

    name: Term
    mode: Literal["holds", "given", "fails"] = "holds"


ANYTHING = Node("any class or property")
"""What a variable in the place of a class or property reads: it follows from every node."""
EVERYTHING = Node("every class and property")
"""What it writes, as does a new equality or axiom: every node follows from it."""
_SAME = Node(OWL.sameAs)


class _Clause(NamedTuple):
    premises: Sequence[Node]
    conclusions: Sequence[Node]


class Dependencies:
    def __init__(self, views: Collection[Term]) -> None:
        self._views = views
        self._uses: defaultdict[Node, list[tuple[_Clause, int]]] = defaultdict(list)
        self._structures: defaultdict[Term, dict[Term, Argument]] = defaultdict(dict)

    def add_view_rule(self, name: Term, rule: Rule) -> None:
        """What the rule subtracts bears on the view alone: it is never concluded, nor a reason to deny."""
        self._clause(self.read_by(atom for atom in rule.body if not is_negation(atom)), [Node(name)])
        for node in self.read_by(filter(is_negation, rule.body)):
            self._uses[node].append((_Clause([node], [Node(name)]), 0))

    def add_placement(self, axiom: Holds) -> None:
        """The axiom follows from a view's definition, so it tells only of members that axioms give it."""
        self._clause([Node(str(axiom.subject), "given")], [self._given(axiom.object)])

    def add(self, sentences: Iterable[Sentence]) -> None:
        for sentence in sentences:
            if isinstance(sentence, Rule):
                premises = self.read_by(sentence.body)
                heads = [[self._written_by(atom)] for atom in sentence.head if isinstance(atom, Holds | Neg)]
                for conclusions in heads if sentence.head else [[]]:
                    self._clause(premises, conclusions)
            elif isinstance(sentence, Holds) and isinstance(sentence.subject, str):
                self._axiom(str(sentence.predicate), sentence.subject, sentence.object)
        while self._structures:
            self._expression(*self._structures.popitem())

    def read_by(self, atoms: Iterable[Atom]) -> list[Node]:
        """The nodes that a body reads, those under its negations included."""
        nodes = []
        for atom in atoms:
            if isinstance(atom, Holds | Neg):
                nodes.append(_node(atom) or ANYTHING)
            elif is_negation(atom):
                nodes += self.read_by(negated_atoms(atom))
        return nodes

    def reached_from(self, start: Node) -> dict[Node, Node | None]:
        """Each node that may follow, with the one before it on a shortest path."""
        before: dict[Node, Node | None] = {start: None}
        pending = deque([start])
        while pending and EVERYTHING not in before:
            node = pending.popleft()
            for following in self._following(node):
                if following not in before:
                    before[following] = node
                    pending.append(following)
        return before

    def _following(self, node: Node) -> Iterator[Node]:
        """When one literal of a clause fails, any other may have to hold."""
        if node.mode == "given":
            yield Node(node.name)
        if node.mode != "fails":
            yield EVERYTHING if node.name in SCHEMA else ANYTHING
        for (premises, conclusions), position in self._uses.get(node, ()):
            literals = (*map(_opposite, premises), *conclusions)
            yield from (each for index, each in enumerate(literals) if index != position)

    def _clause(self, premises: Sequence[Node], conclusions: Sequence[Node]) -> None:
        clause = _Clause(premises, conclusions)
        for position, node in enumerate((*premises, *map(_opposite, conclusions))):
            self._uses[node].append((clause, position))

    def _given(self, name: Argument) -> Node:
        return Node(str(name), "given" if name in self._views or is_helper(str(name)) else "holds")

    def _written_by(self, atom: Holds | Neg) -> Node:
        node = _node(atom)
        if node is None or (isinstance(atom, Holds) and node.name in OWL):
            return node if node and node.name in (OWL.Thing, OWL.Nothing, OWL.sameAs) else EVERYTHING
        return node if node.mode == "fails" else self._given(node.name)

    def _axiom(self, predicate: Term, subject: Term, value: Argument) -> None:
        members = value if isinstance(value, tuple) else (value,)
        own, others = Node(subject), [Node(str(member)) for member in members]
        if predicate in _INCLUSIONS or predicate in _EQUIVALENCES:
            self._clause([own], [self._given(value)])
            if predicate in _EQUIVALENCES:
                self._clause(others, [self._given(subject)])
        elif predicate in _DISJOINTNESS:
            self._clause([own, *others], [])
        elif predicate == OWL.propertyChainAxiom:
            self._clause(others, [self._given(subject)])
        elif predicate == OWL.hasKey:
            self._clause([own, *others], [_SAME])
        elif predicate in (OWL.members, OWL.disjointUnionOf):
            self._clause(others, [])
            if predicate == OWL.disjointUnionOf:
                self._expression(subject, {OWL.unionOf: value})
        elif predicate == RDF.type and value in CHARACTERISTICS:
            self._clause([own, own], [_SAME] if value in FUNCTIONAL else [])
        elif predicate in (OWL.intersectionOf, OWL.unionOf, OWL.complementOf, OWL.oneOf):
            self._expression(subject, {predicate: value})
        elif predicate in CONSTRUCTORS:
            self._structures[subject][predicate] = value

    def _expression(self, name: Term, parts: Mapping[Term, Argument]) -> None:
        """`found` is concluded where the parts hold, and `given` is what the parts follow from."""
        found, given = Node(name), self._given(name)
        if not is_helper(name):
            found, given = given, found
        clause = self._clause
        for key, value in parts.items():
            members = value if isinstance(value, tuple) else (value,)
            if key == OWL.intersectionOf:
                clause([Node(str(member)) for member in members], [found])
                for member in members:
                    clause([given], [self._given(member)])
            elif key == OWL.unionOf:
                clause([given], list(map(self._given, members)))
                for member in members:
                    clause([Node(str(member))], [found])
            elif key == OWL.complementOf:
                clause([given, Node(str(value))], [])
                clause([], [found, self._given(value)])
            elif key == OWL.oneOf:
                clause([given], [_SAME])
        if OWL.onProperty in parts:
            self._restriction(found, given, parts)

    def _restriction(self, found: Node, given: Node, parts: Mapping[Term, Argument]) -> None:
        keys = (OWL.someValuesFrom, OWL.allValuesFrom, OWL.onClass)
        filler = [parts[key] for key in keys if key in parts]
        reads = [Node(str(name)) for name in (parts[OWL.onProperty], *filler)]
        writes = [self._given(name) for name in (parts[OWL.onProperty], *filler)]
        bounds = {CARDINALITIES[key] for key in parts if key in CARDINALITIES}
        if OWL.allValuesFrom in parts:
            self._clause([given, reads[0]], writes[1:])
            self._clause(reads[1:], [found])
            self._clause([], [found, writes[0]])
            return
        if bounds & {"max", "exactly"}:
            self._clause([given, *reads], [_SAME])
            for node in writes:
                self._clause([], [found, node])
        if "max" not in bounds:
            self._clause([*reads, *([_opposite(_SAME)] if bounds else [])], [found])
            for node in writes:
                self._clause([given], [node])


def _node(atom: Holds | Neg) -> Node | None:
    """None if the class or property is a variable."""
    if isinstance(atom, Neg):
        return _opposite(node) if (node := _node(atom.atom)) else None
    if atom.predicate == OWL.differentFrom:
        return _opposite(_SAME)
    name = atom.object if atom.predicate == RDF.type else atom.predicate
    return None if isinstance(name, Var) else Node(str(name))


def _opposite(node: Node) -> Node:
    return Node(node.name, "holds" if node.mode == "fails" else "fails")
