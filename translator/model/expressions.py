"""Helper names: an anonymous expression is named by a hash of its structure, and defined once."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from hashlib import blake2b
from typing import TypeAlias

from .sentences import Argument, Builtin, Holds, Neg, Rule, Sentence
from .terms import HELPER_PREFIX, OWL, RDF, RDFS, XSD, Term, is_helper, is_literal, literal, literal_parts
from .vocabulary import BAG_VALUED, CARDINALITIES, FACETS, SET_VALUED, SHAPES, TRUE, is_builtin_datatype

Value: TypeAlias = Term | tuple[Term, ...]
Definitions: TypeAlias = dict[Term, tuple[Holds, ...]]

_NUMBER = re.compile(r"\s*\+?0*([0-9]+?)(\.0*)?\s*")


def name_expression(structure: Mapping[Term, Value], definitions: Definitions, data: bool = False) -> Term:
    """The helper name of one expression, whose definition is added to `definitions`.

    `structure` has the expression's predicates and their values, such as `{OWL.onProperty: p,
    OWL.someValuesFrom: c}`; expressions inside it are named first. `data` marks a union,
    intersection or enumeration as a data range where its members do not show it.

    Raises ValueError unless the structure is exactly one well-formed expression.
    """
    shape = frozenset(structure)
    if shape not in SHAPES:
        raise ValueError("not the predicates of one expression")
    parts = [(key, canonical_value(key, structure[key])) for key in sorted(shape, key=_property_first)]
    kind = SHAPES[shape]
    members = parts[0][1]
    if kind == OWL.Class and isinstance(members, tuple):
        all_data = bool(members) and all(is_data(member, definitions) for member in members)
        kind = RDFS.Datatype if data or all_data else kind
    if kind:
        parts.insert(0, (RDF.type, kind))
    name = hashed_name(parts)
    if name not in definitions:
        definitions[name] = tuple(Holds(key, name, value) for key, value in parts)
    return name


def name_group(kind: Term, members: Iterable[Term], definitions: Definitions) -> Term:
    """The helper name of an owl:AllDifferent or owl:AllDisjoint... node. Its type is its definition."""
    name = hashed_name([(RDF.type, kind), (OWL.members, tuple(sorted(members)))])
    definitions[name] = (Holds(RDF.type, name, kind),)
    return name


def canonical_value(predicate: Term, value: Value) -> Value:
    """The one spelling of a value of a structural predicate. Raises ValueError if it cannot be one."""
    if isinstance(value, tuple):
        if predicate in SET_VALUED:
            return tuple(sorted(set(value)))
        return tuple(sorted(value)) if predicate in BAG_VALUED else value
    if predicate in CARDINALITIES:
        number = _NUMBER.fullmatch(literal_parts(value).lexical) if is_literal(value) else None
        if not number:
            raise ValueError("must be a whole number, 0 or more")
        return literal(number[1], XSD.nonNegativeInteger)
    if predicate == OWL.hasSelf:
        if not is_literal(value) or literal_parts(value).lexical.strip() not in ("true", "1"):
            raise ValueError("must be true")
        return TRUE
    if predicate != OWL.hasValue and is_literal(value) != (predicate in FACETS):
        raise ValueError("must not be a literal" if is_literal(value) else "must be a literal")
    return value


def is_data(term: Term, definitions: Mapping[Term, tuple[Holds, ...]]) -> bool:
    """Whether the term is plainly a literal or a data range."""
    if term in definitions:
        return Holds(RDF.type, term, RDFS.Datatype) in definitions[term]
    return is_literal(term) or is_builtin_datatype(term)


def uninverted(atom: Holds, definitions: Mapping[Term, tuple[Holds, ...]]) -> Holds:
    """The same atom with no inverse property expression as its predicate."""
    while isinstance(atom.predicate, str):
        match definitions.get(atom.predicate):
            case (Holds(OWL.inverseOf, _, str(inverse)),):
                atom = Holds(inverse, atom.object, atom.subject)
            case _:
                break
    return atom


def terms_of(item: Sentence | Builtin | Argument) -> Iterator[Term]:
    """Every term in a sentence or a part of one, in order."""
    pending = [item]
    while pending:
        match pending.pop():
            case str(term):
                yield term
            case Holds(predicate, subject, value):
                pending += value, subject, predicate
            case Neg(atom):
                pending.append(atom)
            case Builtin(name, arguments):
                pending += arguments, name
            case Rule(head, body):
                pending += reversed(body + head)
            case tuple(members):
                pending += reversed(members)


def used_definitions(sentence: Sentence, definitions: Mapping[Term, tuple[Holds, ...]]) -> Definitions:
    """The definitions of the helper names in the sentence, of those in them, and so on."""
    used: Definitions = {}
    pending = [sentence]
    while pending:
        for term in terms_of(pending.pop()):
            if is_helper(term) and term not in used and term in definitions:
                used[term] = definitions[term]
                pending += definitions[term]
    return used


def names_in(sentence: Sentence, definitions: Mapping[Term, tuple[Holds, ...]]) -> set[Term]:
    """The terms of the sentence, and of the class expressions in it."""
    facts = (fact for facts in used_definitions(sentence, definitions).values() for fact in facts)
    return {term for each in (sentence, *facts) for term in terms_of(each)}


def _property_first(predicate: Term) -> tuple[bool, Term]:
    return predicate not in (OWL.onProperty, OWL.onProperties), predicate


def hashed_name(parts: Iterable[tuple[Term, Value]]) -> Term:
    text = "\n".join(key + (value if isinstance(value, str) else "\t".join(value)) for key, value in parts)
    return HELPER_PREFIX + blake2b(text.encode(errors="surrogatepass"), digest_size=12).hexdigest()
