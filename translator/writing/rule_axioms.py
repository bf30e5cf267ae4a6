"""Rules as OWL 2 axioms: class inclusions, property chains and Self.

This is section II of Hirankitti and Mai Xuan's paper. The axioms are the rule's first-order reading,
so unlike a DL-safe rule they also apply to individuals that have no name.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from ..languages.names import local_name
from ..mapping.nodes import short
from ..model.expressions import Definitions, uninverted, used_definitions
from ..model.sentences import Argument, Builtin, Holds, Neg, Rule, Sentence, Var
from ..model.terms import OWL, RDF, RDFS, XSD, Term, is_iri, is_literal, literal
from ..model.vocabulary import TRUE, is_builtin_datatype
from ..store.ontology import Ontology, axiom_id
from .global_restrictions import breaches
from .rule_trees import (
    Atom,
    BodyTree,
    InexpressibleError,
    Step,
    comparison,
    is_constant_value,
    is_data_range,
    spelt,
)

_MOST_ATOMS = 200
_LOGICAL = frozenset({OWL.Thing, OWL.Nothing, OWL.sameAs, OWL.differentFrom})


@dataclass(frozen=True)
class Rewritten:
    """Axioms that replace the rule. `caveats` say where they take the ontology out of OWL 2 DL."""

    sentences: tuple[Sentence, ...]
    definitions: Definitions
    caveats: tuple[str, ...] = ()


@dataclass(frozen=True)
class Kept:
    """The rule has to stay a rule."""

    reason: str


def rewrite(rule: Rule, ontology: Ontology) -> Rewritten | Kept:
    """The ontology tells data properties from object properties, and which names are free."""
    definitions: Definitions = used_definitions(rule, ontology.definitions)
    try:
        sentences = tuple(dict.fromkeys(_Rewriter(rule, ontology, definitions).axioms()))
    except InexpressibleError as error:
        return Kept(str(error))
    used: Definitions = {}
    for sentence in sentences:
        used |= used_definitions(sentence, definitions)
    return Rewritten(sentences, used, tuple(dict.fromkeys(breaches(sentences, used, ontology))))


class _Rewriter:
    def __init__(self, rule: Rule, ontology: Ontology, definitions: Definitions) -> None:
        if len(rule.body) > _MOST_ATOMS:
            raise InexpressibleError(f"its body has more than {_MOST_ATOMS} atoms")
        for atom in rule.head + rule.body:
            if isinstance(atom, Builtin) and atom in rule.head:
                raise InexpressibleError(f"its head has the built-in {short(atom.name)}")
            if isinstance(atom, Builtin):
                comparison(atom)
        self._ontology = ontology
        self._definitions = definitions
        self._body, self._head = _without_equalities(
            *([self._checked(atom) for atom in atoms] for atoms in (rule.body, rule.head))
        )
        self._values = {value for atom in self._body + self._head for value in self._data_values(atom)}
        self._tree = BodyTree(self._body, self._values, ontology, definitions)

    def axioms(self) -> Iterator[Sentence]:
        individuals = self._tree.individuals
        if not self._head:
            yield Holds(
                RDFS.subClassOf, self._tree.rolled(individuals[0]) if individuals else OWL.Thing, OWL.Nothing
            )
        for atom in self._head:
            assert not isinstance(atom, Builtin)
            holds = _affirmed(atom)
            for end in (holds.subject, holds.object):
                if isinstance(end, Var) and not any(end in _arguments(other) for other in self._body):
                    raise InexpressibleError(f"{spelt(end)} is in its head but not in its body")
            if holds.subject in self._values or is_constant_value(holds.subject):
                raise InexpressibleError(f"its head is about the data value {spelt(holds.subject)}")
            if not self._body:
                yield atom
            elif (about := self._tree.as_class(atom, individuals.__contains__)) and about[0] in individuals:
                yield Holds(RDFS.subClassOf, self._tree.rolled(about[0]), about[1])
            elif holds.subject in individuals and isinstance(holds.object, Var):
                yield from self._relation(atom)
            else:
                raise InexpressibleError(
                    f"its head is disconnected: the body is not about {spelt(holds.subject)}"
                )

    def _relation(self, atom: Holds | Neg) -> Iterator[Sentence]:
        """The axioms for a head that relates two variables."""
        tree, holds = self._tree, _affirmed(atom)
        predicate = str(holds.predicate)
        steps = tree.path(holds.subject, holds.object)
        nodes = [holds.subject, *(step.target for step in steps)]
        classes = [tree.rolled(node, nodes) for node in nodes]
        bare = len(steps) == 1 and all(cls in (OWL.Thing, RDFS.Literal) for cls in classes)
        if predicate == OWL.sameAs and isinstance(atom, Holds):
            yield from self._identity(steps, classes)
        elif predicate in _LOGICAL or (isinstance(atom, Neg) and not bare):
            raise InexpressibleError("its head says that two variables differ or are not related")
        elif isinstance(atom, Neg):
            yield Holds(OWL.propertyDisjointWith, tree.role(steps[0]), predicate)
        elif bare and steps[0][:2] == (predicate, True):
            yield Holds(RDF.type, predicate, OWL.SymmetricProperty)
        elif bare:
            yield Holds(RDFS.subPropertyOf, tree.role(steps[0]), predicate)
        elif holds.object in self._values:
            raise InexpressibleError(
                f"it needs a chain that ends in the data property {short(steps[-1].property)}"
            )
        else:
            yield from self._chain(predicate, steps, classes)

    def _chain(self, head: Term, steps: list[Step], classes: list[Term]) -> Iterator[Sentence]:
        links: list[Term] = []
        for cls, step in zip(classes, [*steps, None], strict=True):
            if cls != OWL.Thing:
                marker = self._marker(cls, head)
                loop = self._tree.name({OWL.onProperty: marker, OWL.hasSelf: TRUE})
                yield Holds(RDF.type, marker, OWL.ObjectProperty)
                yield Holds(OWL.equivalentClass if is_iri(cls) else RDFS.subClassOf, cls, loop)
                links.append(marker)
            if step:
                links.append(self._tree.role(step))
        if links == [head, head]:
            yield Holds(RDF.type, head, OWL.TransitiveProperty)
        else:
            yield Holds(OWL.propertyChainAxiom, head, tuple(links))

    def _identity(self, steps: list[Step], classes: list[Term]) -> Iterator[Sentence]:
        """Two values of one property, asked the same of, are one: a maximum cardinality."""
        if not steps:
            return
        if steps[1:] != [Step(steps[0].property, not steps[0].backwards, steps[-1].target)] or (
            classes[0] != classes[2]
        ):
            raise InexpressibleError(
                "its head equates two variables that are not like values of one property"
            )
        filler, owner, _ = classes
        if filler == owner == OWL.Thing:
            kind = OWL.InverseFunctionalProperty if steps[1].backwards else OWL.FunctionalProperty
            yield Holds(RDF.type, steps[1].property, kind)
        else:
            one = literal("1", XSD.nonNegativeInteger)
            bound = (
                {OWL.maxCardinality: one}
                if filler == OWL.Thing
                else {OWL.maxQualifiedCardinality: one, OWL.onClass: filler}
            )
            yield Holds(
                RDFS.subClassOf, owner, self._tree.name({OWL.onProperty: self._tree.role(steps[1]), **bound})
            )

    def _marker(self, cls: Term, head: Term) -> Term:
        """An unused property name for the class, `P_Man` for `Man`. No two classes share one."""
        model = cls if is_iri(cls) else head
        local = local_name(model)
        stem = f"{model[: -len(local) - 1]}P_{local}"
        name = f"{stem}>" if is_iri(cls) else None
        while name is None or self._ontology.mentions(name):
            digest = axiom_id(Holds(OWL.hasSelf, cls, name or head))[-13:-1]
            name = f"{stem}_{digest}>"
        return name

    def _checked(self, atom: Atom) -> Atom:
        """The atom without inverses, if its predicate is one that OWL 2 can reason about."""
        if isinstance(atom, Builtin):
            return atom
        holds = uninverted(_affirmed(atom), self._definitions)
        functor = holds.object if holds.predicate == RDF.type else holds.predicate
        if isinstance(functor, Var):
            raise InexpressibleError(f"it has the variable {spelt(functor)} as a predicate")
        if not isinstance(functor, str) or any(isinstance(end, tuple) for end in _arguments(holds)):
            raise InexpressibleError("it has a list as an argument")
        if is_literal(functor) or not (holds.predicate == RDF.type or is_iri(functor)):
            raise InexpressibleError(f"it has {short(functor)} as a predicate")
        reserved = functor in OWL or functor in RDF or functor in RDFS
        if reserved and functor not in _LOGICAL and not is_builtin_datatype(functor):
            raise InexpressibleError(f"it reasons about the vocabulary of OWL itself, with {short(functor)}")
        if functor in self._ontology.members(OWL.AnnotationProperty):
            raise InexpressibleError(f"it uses the annotation property {short(functor)}")
        return Neg(holds) if isinstance(atom, Neg) else holds

    def _data_values(self, atom: Atom) -> Iterable[Argument]:
        if isinstance(atom, Builtin):
            return [argument for argument in atom.arguments if isinstance(argument, Var)]
        holds, ontology = _affirmed(atom), self._ontology
        predicate, value = str(holds.predicate), holds.object
        if predicate == RDF.type:
            return [holds.subject] if is_data_range(str(value), ontology) else []
        if not isinstance(value, Var) or predicate in ontology.members(OWL.ObjectProperty):
            return []
        if predicate in ontology.members(OWL.DatatypeProperty):
            return [value]
        kinds = {is_literal(stated) for _, stated in ontology.pairs(predicate)}
        kinds |= {
            is_data_range(cls, ontology) for name, cls in ontology.pairs(RDFS.range) if name == predicate
        }
        if len(kinds) > 1:
            raise InexpressibleError(f"{short(predicate)} has both individuals and data as values")
        return [value] if True in kinds else []


def _affirmed(atom: Holds | Neg) -> Holds:
    return atom.atom if isinstance(atom, Neg) else atom


def _arguments(atom: Atom) -> tuple[Argument, ...]:
    return atom.arguments if isinstance(atom, Builtin) else (_affirmed(atom).subject, _affirmed(atom).object)


def _without_equalities(body: list[Atom], head: list[Atom]) -> tuple[list[Atom], list[Atom]]:
    """The rule with one term for the two sides of each owl:sameAs in its body."""
    for index in range(len(body)):
        atom = body[index]
        if isinstance(atom, Holds) and atom.predicate == OWL.sameAs:
            old, new = sorted(_arguments(atom), key=lambda end: isinstance(end, str))
            if (isinstance(old, str) and old != new) or is_constant_value(new):
                raise InexpressibleError("its body asks whether two names, or two data values, are the same")
            body[index] = Holds(RDF.type, new, OWL.Thing)
            body, head = ([_replaced(other, {old: new}) for other in atoms] for atoms in (body, head))
    return body, head


def _replaced(atom: Atom, changes: Mapping[Argument, Argument]) -> Atom:
    arguments = tuple(changes.get(argument, argument) for argument in _arguments(atom))
    if isinstance(atom, Builtin):
        return Builtin(atom.name, arguments)
    holds = Holds(_affirmed(atom).predicate, *arguments)
    return Neg(holds) if isinstance(atom, Neg) else holds
