"""The body of a rule as a tree of individuals, which rolls up into a class expression from any of them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from typing import NamedTuple, TypeAlias

from ..mapping.nodes import short
from ..model.expressions import Definitions, Value, is_data, name_expression
from ..model.sentences import Argument, Builtin, Holds, Neg, Var
from ..model.terms import OWL, RDF, RDFS, Term, is_literal
from ..model.vocabulary import TRUE
from ..store.ontology import Ontology
from .facets import CONVERSES, data_range

Atom: TypeAlias = Holds | Neg | Builtin


class InexpressibleError(Exception):
    """No OWL 2 axioms say what the rule says. The argument says why."""


class Step(NamedTuple):
    """A property atom, seen from one of its ends."""

    property: Term
    backwards: bool
    target: Argument


def spelt(argument: Argument) -> str:
    return f"?{argument.name}" if isinstance(argument, Var) else short(str(argument))


def is_constant_value(argument: Argument) -> bool:
    return isinstance(argument, str) and is_literal(argument)


def is_data_range(term: Term, ontology: Ontology) -> bool:
    return is_data(term, ontology.definitions) or term in ontology.members(RDFS.Datatype)


class BodyTree:
    """Its nodes are the variables and named individuals of the body; `values` are those that are data.

    The atoms have names as their predicates, none of them inverse or `owl:sameAs`.
    """

    def __init__(
        self, body: Sequence[Atom], values: Collection[Argument], ontology: Ontology, definitions: Definitions
    ) -> None:
        self._values = values
        self._definitions = definitions
        self._classes: defaultdict[Argument, list[Term]] = defaultdict(list)
        self._steps: defaultdict[Argument, list[Step]] = defaultdict(list)
        self._components: dict[Argument, set[Argument]] = {}
        comparisons: defaultdict[Argument, list[tuple[Term, Term]]] = defaultdict(list)
        # A named individual may stand in two places, so its atoms come last and never close a cycle.
        for atom in sorted(dict.fromkeys(body), key=_has_constant):
            if isinstance(atom, Builtin):
                variable, name, constant = comparison(atom)
                comparisons[variable].append((name, constant))
                self._component(variable)
            elif isinstance(atom, Holds) and atom.predicate not in (RDF.type, OWL.differentFrom):
                self._connect(atom)
            elif about := self.as_class(atom):
                self._classes[about[0]].append(about[1])
                self._component(about[0])
            else:
                raise InexpressibleError("its body asks that two variables differ or are not related")
        for node in self._components:
            if node in values:
                self._restrict(node, comparisons[node], ontology)
        if len({id(component) for component in self._components.values()}) > 1:
            raise InexpressibleError("its body is disconnected: no properties join some atoms to the rest")

    @property
    def individuals(self) -> list[Argument]:
        return [node for node in self._components if node not in self._values]

    def name(self, structure: dict[Term, Value]) -> Term:
        return name_expression(structure, self._definitions)

    def role(self, step: Step) -> Term:
        return self.name({OWL.inverseOf: step.property}) if step.backwards else step.property

    def as_class(
        self, atom: Holds | Neg, prefer: Callable[[Argument], bool] = bool
    ) -> tuple[Argument, Term] | None:
        """The one thing that the atom is about, and the class that it puts it in. None if it relates two."""
        if isinstance(atom, Neg):
            about = self.as_class(atom.atom, prefer)
            key = OWL.datatypeComplementOf if about and about[0] in self._values else OWL.complementOf
            return about and (about[0], self.name({key: about[1]}))
        predicate, subject, value = str(atom.predicate), atom.subject, atom.object
        if predicate == RDF.type:
            return subject, str(value)
        if predicate == OWL.differentFrom:
            return self.as_class(Neg(Holds(OWL.sameAs, subject, value)), prefer)
        if subject == value and predicate != OWL.sameAs:
            return subject, self.name({OWL.onProperty: predicate, OWL.hasSelf: TRUE})
        for near, far, backwards in ((subject, value, False), (value, subject, True)):
            if isinstance(far, str) and prefer(near) and not (backwards and near in self._values):
                if predicate == OWL.sameAs:
                    return near, self.name({OWL.oneOf: (far,)})
                role = self.role(Step(predicate, backwards, far))
                return near, self.name({OWL.onProperty: role, OWL.hasValue: far})
        return None

    def rolled(self, node: Argument, skipping: Collection[Argument] = ()) -> Term:
        """All that the body asks of the node, except by way of the neighbours in `skipping`."""
        parts = [self.name({OWL.oneOf: (node,)})] if isinstance(node, str) else []
        parts += self._classes[node]
        for step in self._steps[node]:
            target = step.target
            if target in skipping:
                continue
            if isinstance(target, str) and len(self._steps[target]) == 1 and not self._classes[target]:
                parts.append(self.name({OWL.onProperty: self.role(step), OWL.hasValue: target}))
            else:
                filler = self.rolled(target, (node,))
                parts.append(self.name({OWL.onProperty: self.role(step), OWL.someValuesFrom: filler}))
        top = RDFS.Literal if node in self._values else OWL.Thing
        parts = list(dict.fromkeys(part for part in parts if part != top)) or [top]
        if len(parts) == 1:
            return parts[0]
        return name_expression({OWL.intersectionOf: tuple(parts)}, self._definitions, node in self._values)

    def path(self, start: Argument, end: Argument) -> list[Step]:
        paths: dict[Argument, list[Step]] = {start: []}
        reached = [start]
        for node in reached:
            for step in self._steps[node]:
                if step.target not in paths:
                    paths[step.target] = [*paths[node], step]
                    reached.append(step.target)
        return paths[end]

    def _component(self, node: Argument) -> set[Argument]:
        if is_constant_value(node):
            raise InexpressibleError(f"the literal {node} is the subject of an atom")
        return self._components.setdefault(node, {node})

    def _connect(self, atom: Holds) -> None:
        subject, value = atom.subject, atom.object
        if subject in self._values:
            raise InexpressibleError(f"the data value {spelt(subject)} is the subject of a property")
        near = self._component(subject)
        far = near if is_constant_value(value) else self._component(value)
        if near is not far:
            near |= far
            self._components.update(dict.fromkeys(far, near))
            self._steps[subject].append(Step(str(atom.predicate), False, value))
            self._steps[value].append(Step(str(atom.predicate), True, subject))
        elif about := self.as_class(atom):
            self._classes[about[0]].append(about[1])
        else:
            raise InexpressibleError(f"its body has a cycle through {spelt(subject)} and {spelt(value)}")

    def _restrict(self, node: Argument, comparisons: Sequence[tuple[Term, Term]], ontology: Ontology) -> None:
        steps = self._steps[node]
        if len(steps) != 1:
            how = "joins two atoms" if steps else "is not the value of a property"
            raise InexpressibleError(f"the data value {spelt(node)} {how}")
        for cls in self._classes[node]:
            if not is_data(cls, self._definitions) and not is_data_range(cls, ontology):
                raise InexpressibleError(f"{spelt(node)} is used both as a data value and as an individual")
        if comparisons:
            ranges = (cls for name, cls in ontology.pairs(RDFS.range) if name == steps[0].property)
            restricted = data_range(comparisons, {*self._classes[node], *ranges}, self._definitions)
            if restricted is None:
                raise InexpressibleError(
                    f"no facet admits exactly the values that {spelt(node)} is tested for"
                )
            self._classes[node].append(restricted)


def _has_constant(atom: Atom) -> bool:
    ends: Iterable[Argument] = (atom.subject, atom.object) if isinstance(atom, Holds) else ()
    return any(isinstance(end, str) for end in ends)


def comparison(atom: Builtin) -> tuple[Var, Term, Term]:
    """The built-in atom as a variable, a comparison and a literal."""
    match atom:
        case Builtin(name, (Var() as variable, str(constant))) if name in CONVERSES and is_literal(constant):
            return variable, name, constant
        case Builtin(name, (str(constant), Var() as variable)) if name in CONVERSES and is_literal(constant):
            return variable, CONVERSES[name], constant
    use = " on other than a variable and a literal" if atom.name in CONVERSES else ""
    raise InexpressibleError(f"it uses the built-in {short(atom.name)}{use}, which no facet expresses")
