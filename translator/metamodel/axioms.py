"""bound(·) of axioms: each says of the members of Inst what it said of everything."""

from __future__ import annotations

from collections.abc import Iterator

from ..axioms.kinds import ANNOTATION, CHARACTERISTICS, DATA, OBJECT
from ..axioms.signature import RELATING
from ..model.expressions import name_group, uninverted
from ..model.sentences import Argument, Holds, Neg, Rule, Sentence
from ..model.terms import MO, OWL, RDF, RDFS, Term, is_literal
from ..model.vocabulary import CONSTRUCTORS, IMPORTING, MEMBERS, TRUE
from .expressions import UNIVERSAL, Expressions, NotCarriedError
from .names import MM

_HEADER = (OWL.imports, OWL.versionIRI, *IMPORTING)
_SAYING_NOTHING = (OWL.Ontology, OWL.Restriction, RDFS.Resource)
_CLASS_RELATIONS = (RDFS.subClassOf, OWL.equivalentClass, OWL.disjointWith)
_TRUE_OF_UNIVERSAL = (OWL.ReflexiveProperty, OWL.SymmetricProperty, OWL.TransitiveProperty)
_ALL_INSTANCES = (MM.sameInst, UNIVERSAL, MM.sameInst)
"""The chain that relates every member of Inst to every other."""


def bound(sentence: Sentence, parts: Expressions) -> list[Sentence]:
    """The axioms that stand for the sentence. A declaration has none: it only adds to `parts.used`."""
    if isinstance(sentence, Rule):
        raise NotCarriedError("a rule is not OWL 2 DL; `translate --to owl` rewrites those that can be")
    if isinstance(sentence, Holds):
        return list(_axioms(uninverted(sentence, parts.definitions), parts))
    atom = uninverted(sentence.atom, parts.definitions)
    if atom.predicate == RDF.type:
        denied = parts.name({OWL.complementOf: parts.cls(atom.object)})
        return [Holds(RDF.type, parts.individual(atom.subject), denied)]
    if atom.predicate in (OWL.sameAs, OWL.differentFrom):
        opposite = OWL.differentFrom if atom.predicate == OWL.sameAs else OWL.sameAs
        return bound(Holds(opposite, atom.subject, atom.object), parts)
    if parts.kind(atom.predicate) == ANNOTATION:
        raise NotCarriedError("an annotation cannot be denied")
    return [Neg(_assertion(atom, parts))]


def _axioms(fact: Holds, parts: Expressions) -> Iterator[Holds]:
    predicate, subject, value = str(fact.predicate), fact.subject, fact.object
    if predicate == RDF.type:
        yield from _membership(subject, value, parts)
    elif predicate == MO.viewDefinition:
        raise NotCarriedError("a view is not OWL 2 DL")
    elif predicate == OWL.equivalentClass and parts.signature.is_data(subject):
        yield Holds(predicate, parts.declared(subject, RDFS.Datatype, "a datatype"), parts.data_range(value))
    elif predicate in _CLASS_RELATIONS:
        yield Holds(predicate, parts.cls(subject), parts.cls(value))
    elif predicate in RELATING or predicate == OWL.inverseOf:
        yield from _between_properties(predicate, subject, value, parts)
    elif predicate in (RDFS.domain, RDFS.range):
        yield _domain_or_range(predicate, subject, value, parts)
    elif predicate in (OWL.sameAs, OWL.differentFrom):
        yield Holds(predicate, parts.individual(subject), parts.individual(value))
    elif predicate in CONSTRUCTORS:
        raise NotCarriedError("it is not a part of one well-formed expression")
    elif isinstance(value, tuple):
        yield from _with_list(predicate, subject, value, parts)
    elif predicate not in _HEADER:
        yield _assertion(fact, parts)


def _membership(subject: Argument, cls: Argument, parts: Expressions) -> Iterator[Holds]:
    if cls in (OWL.Class, RDFS.Class, RDFS.Datatype, OWL.DataRange):
        is_range = parts.signature.is_data(subject)
        if not str(subject).startswith("_"):
            (parts.data_range if is_range else parts.cls)(subject)
    elif cls in (OBJECT, DATA, ANNOTATION, RDF.Property):
        if subject != OWL.topDataProperty:
            parts.property(subject, parts.kind(subject) if cls == RDF.Property else str(cls))
    elif cls == OWL.NamedIndividual:
        parts.individual(subject)
    elif cls in (OWL.DeprecatedClass, OWL.DeprecatedProperty):
        yield Holds(OWL.deprecated, subject, TRUE)
    elif cls in _TRUE_OF_UNIVERSAL:
        if (role := parts.property(subject, OBJECT)) != UNIVERSAL:
            reflexive = cls == OWL.ReflexiveProperty
            yield Holds(RDFS.subPropertyOf, MM.sameInst, role) if reflexive else Holds(RDF.type, role, cls)
    elif cls in CHARACTERISTICS or cls == OWL.FunctionalProperty:
        data = cls == OWL.FunctionalProperty and parts.kind(subject) == DATA
        yield Holds(RDF.type, parts.countable(subject, DATA if data else OBJECT), cls)
    elif cls not in _SAYING_NOTHING:
        yield Holds(RDF.type, parts.individual(subject), parts.cls(cls))


def _between_properties(
    relation: Term, one: Argument, other: Argument, parts: Expressions
) -> Iterator[Holds]:
    kind = OBJECT if relation == OWL.inverseOf else parts.kind(one)
    if kind == ANNOTATION and relation != RDFS.subPropertyOf:
        raise NotCarriedError("OWL 2 DL does not say this of annotation properties")
    if relation == RDFS.subPropertyOf and other == OWL.topDataProperty:
        parts.property(one, DATA)
        return
    read = parts.countable if relation == OWL.propertyDisjointWith else parts.property
    first, second = read(one, kind), read(other, kind)
    if relation == OWL.inverseOf and first in parts.definitions and second != UNIVERSAL:
        yield Holds(OWL.equivalentProperty, parts.property(parts.name({relation: first}), kind), second)
    elif UNIVERSAL not in (first, second):
        yield Holds(relation, first, second)
    elif second != UNIVERSAL:
        yield Holds(OWL.propertyChainAxiom, second, _ALL_INSTANCES)
    elif first != UNIVERSAL and relation != RDFS.subPropertyOf:
        yield Holds(OWL.propertyChainAxiom, first, _ALL_INSTANCES)


def _domain_or_range(end: Term, subject: Argument, value: Argument, parts: Expressions) -> Holds:
    kind = parts.kind(subject)
    role = parts.property(subject, kind)
    if kind == ANNOTATION:
        if not str(value).startswith("<"):
            raise NotCarriedError("the domain and range of an annotation property must be names")
        return Holds(end, role, value)
    if role == UNIVERSAL:
        return Holds(RDFS.subClassOf, MM.Inst, parts.cls(value))
    return Holds(end, role, (parts.data_range if (end, kind) == (RDFS.range, DATA) else parts.cls)(value))


def _with_list(
    predicate: Term, subject: Argument, members: tuple[Argument, ...], parts: Expressions
) -> Iterator[Holds]:
    if predicate in MEMBERS:
        yield from _group(subject, members, parts)
    elif predicate == OWL.disjointUnionOf and len(members) > 1:
        classes = tuple(map(parts.cls, members))
        if str(subject).startswith("<") and subject not in (OWL.Thing, OWL.Nothing):
            yield Holds(predicate, parts.cls(subject), classes)
        else:
            yield Holds(OWL.equivalentClass, parts.cls(subject), parts.name({OWL.unionOf: classes}))
            yield Holds(OWL.members, name_group(OWL.AllDisjointClasses, classes, parts.definitions), classes)
    elif predicate == OWL.hasKey and members:
        keys = (parts.countable(key, DATA if parts.kind(key) == DATA else OBJECT) for key in members)
        yield Holds(predicate, parts.cls(subject), tuple(keys))
    elif predicate == OWL.propertyChainAxiom and len(members) == 1:
        yield from _between_properties(RDFS.subPropertyOf, members[0], subject, parts)
    elif predicate == OWL.propertyChainAxiom and members:
        links = [parts.property(link, OBJECT) for link in members]
        chain = tuple(step for link in links for step in (_ALL_INSTANCES if link == UNIVERSAL else (link,)))
        if (role := parts.property(subject, OBJECT)) != UNIVERSAL:
            yield Holds(predicate, role, chain)
    else:
        raise NotCarriedError("OWL 2 DL has no such list")


def _group(node: Argument, members: tuple[Argument, ...], parts: Expressions) -> Iterator[Holds]:
    kind = str(parts.definitions[str(node)][0].object) if node in parts.definitions else None
    if kind == OWL.AllDifferent:
        names = tuple(map(parts.individual, members))
    elif kind == OWL.AllDisjointClasses:
        names = tuple(map(parts.cls, members))
    elif kind == OWL.AllDisjointProperties:
        sort = DATA if any(parts.kind(member) == DATA for member in members) else OBJECT
        names = tuple(parts.countable(member, sort) for member in members)
    else:
        raise NotCarriedError("the members belong to no one kind of group")
    if len(names) > 1:
        yield Holds(OWL.members, name_group(kind, names, parts.definitions), names)


def _assertion(fact: Holds, parts: Expressions) -> Holds:
    kind = parts.kind(fact.predicate)
    role = parts.property(fact.predicate, kind)
    if kind != ANNOTATION:
        read = parts.value if kind == DATA else parts.individual
        return Holds(role, parts.individual(fact.subject), read(fact.object))
    if fact.subject in parts.definitions or fact.object in parts.definitions:
        raise NotCarriedError("OWL 2 DL has no annotations on or by expressions")
    if is_literal(str(fact.object)):
        parts.value(fact.object)
    return fact
