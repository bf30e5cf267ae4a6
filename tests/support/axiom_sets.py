"""The axioms of a file in a form that does not depend on its syntax."""

import re
from decimal import Decimal
from itertools import combinations

from metalogic.translator.model.sentences import Builtin, Holds, Neg, Rule, Var
from metalogic.translator.model.terms import OWL, XSD, is_blank, is_literal, literal_parts
from metalogic.translator.model.vocabulary import MEMBERS, QUALIFIED, SET_VALUED, UNQUALIFIED
from metalogic.translator.reading import Reader
from metalogic.translator.store.ontology import Ontology

SYMMETRIC = {OWL.equivalentClass, OWL.disjointWith, OWL.equivalentProperty, OWL.propertyDisjointWith}
SYMMETRIC |= {OWL.inverseOf, OWL.sameAs, OWL.differentFrom}
APART = {
    OWL.AllDifferent: OWL.differentFrom,
    OWL.AllDisjointClasses: OWL.disjointWith,
    OWL.AllDisjointProperties: OWL.propertyDisjointWith,
}
_UNQUALIFIED = dict(zip(QUALIFIED, UNQUALIFIED, strict=True))


def axioms_of(file):
    """Nested tuples: (subject, predicate, object) for an axiom, and ("note", axiom, (key, value)).

    Expressions are sets of their parts, anonymous individuals are all "_", and groups are taken pair by pair.
    """
    ontology = Ontology()
    part = ontology.add(Reader().alone(file))
    definitions = ontology.definitions

    def form(item):
        match item:
            case str() if item in definitions:
                return _expression({each.predicate: form(each.object) for each in definitions[item]})
            case str():
                return _value(item) if is_literal(item) else _name(item)
            case Var(name):
                return f"?{name}"
            case Holds(predicate, subject, value):
                return _triple(form(subject), form(predicate), form(value))
            case Neg(atom):
                return "not", form(atom), None
            case Builtin(name, arguments):
                return "built-in", name, form(arguments)
            case Rule(head, body):
                return "rule", frozenset(form(body)), frozenset(form(head))
        return tuple(map(form, item))

    found = set()
    for sentence in part.stated():
        if isinstance(sentence, Holds) and sentence.predicate in MEMBERS and sentence.subject in definitions:
            link = APART[definitions[sentence.subject][0].object]
            axioms = {_triple(one, link, other) for one, other in combinations(form(sentence.object), 2)}
        else:
            axioms = {form(sentence)}
        found |= axioms
        found.update(
            ("note", axiom, form(pair)) for pair in part.annotations.get(sentence, ()) for axiom in axioms
        )
    return found


def _expression(parts):
    """Some syntaxes have no union of one class, and some no count without a filler."""
    for key in SET_VALUED & parts.keys():
        parts[key] = frozenset(parts[key])
        if key in (OWL.unionOf, OWL.intersectionOf) and len(parts[key]) == 1:
            return next(iter(parts[key]))
    if parts.get(OWL.onClass) == OWL.Thing:
        parts = {_UNQUALIFIED.get(key, key): value for key, value in parts.items() if key != OWL.onClass}
    return frozenset(parts.items())


def _triple(subject, predicate, value):
    if predicate in SYMMETRIC:
        return frozenset({subject, value}), predicate, None
    if predicate in (OWL.hasKey, OWL.disjointUnionOf):
        return subject, predicate, frozenset(value)
    return subject, predicate, value


def _name(term):
    """Two faults of the OWL API are undone.

    It writes some anonymous individuals as IRIs, and in OBO takes a URL or an owl: name for an OBO id.
    """
    if is_blank(term) or "_:genid" in term:
        return "_"
    if found := re.fullmatch(r"<http://purl\.obolibrary\.org/obo/owl_(\w+)>", term):
        return OWL[found[1]]
    return re.sub(r"^<http://purl\.obolibrary\.org/obo/(?=https?://)", "<", term)


def _value(term):
    """Manchester syntax writes the decimal 5 like the integer."""
    lexical, datatype, _ = literal_parts(term)
    is_number = datatype in (XSD.integer, XSD.decimal) and re.fullmatch(r"[+-]?[0-9]+(\.[0-9]*)?", lexical)
    return Decimal(lexical) if is_number else term
