"""Finds the blank nodes that are expressions, and gives them their helper names."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress

from ..model.expressions import Definitions, Value, canonical_value, name_expression
from ..model.terms import OWL, RDF, Term, Triple, is_blank
from ..model.vocabulary import CONSTRUCTORS, DATA_RANGE_TYPES, EXPRESSION_TYPES, FACETS, LIST_VALUED, SHAPES
from .nodes import MalformedError, Nodes, short


def renamed(value: Value, names: Mapping[Term, Term]) -> Value:
    if isinstance(value, str):
        return names.get(value, value)
    return tuple(names.get(member, member) for member in value)


def name_expressions(nodes: Nodes, definitions: Definitions) -> dict[Term, Term]:
    """Takes out the nodes that only define an expression, and returns their helper names.

    A node with two constructors states that they agree, and one that leads to a cycle states that
    the cycle has a solution. Neither is a mere definition, so their triples stay.
    """
    structures = {
        node: structure
        for node in nodes.having(CONSTRUCTORS)
        if is_blank(node) and (structure := _structure(nodes, node))
    }
    users: defaultdict[Term, list[Term]] = defaultdict(list)
    unnamed_parts: dict[Term, int] = {}
    for node, structure in structures.items():
        values = ((value,) if isinstance(value, str) else value for value in structure.values())
        parts = {part for members in values for part in members if part in structures}
        unnamed_parts[node] = len(parts)
        for part in parts:
            users[part].append(node)
    names: dict[Term, Term] = {}
    ready = [node for node, count in unnamed_parts.items() if not count]
    for node in ready:
        data = not DATA_RANGE_TYPES.isdisjoint(nodes.values(node, RDF.type))
        structure = {key: renamed(value, names) for key, value in structures[node].items()}
        with suppress(ValueError):
            names[node] = name_expression(structure, definitions, data)
            nodes.take(node, CONSTRUCTORS, EXPRESSION_TYPES)
        for user in users.get(node, ()):
            unnamed_parts[user] -= 1
            if not unnamed_parts[user]:
                ready.append(user)
    return names


def faulty_expressions(nodes: Nodes) -> Iterator[tuple[str, Triple]]:
    """What is wrong with each expression that is incomplete or has a bad value, and where."""
    for node in nodes.having(CONSTRUCTORS.difference(FACETS), (OWL.Restriction,)):
        pairs = [pair for pair in nodes.pairs(node) if pair[0] in CONSTRUCTORS]
        if not pairs:
            if OWL.Restriction in nodes.values(node, RDF.type):
                yield "a restriction is incomplete: it has no owl:onProperty", nodes.triple(node)
            continue
        present = frozenset(key for key, _ in pairs)
        stray = present.difference(*(shape for shape in SHAPES if shape <= present))
        if stray and present != {OWL.onDatatype}:
            first = min(stray)
            yield f"a restriction is incomplete: {_lack(first, present)}", nodes.triple(node, first)
        for key, value in pairs:
            try:
                if key not in LIST_VALUED:
                    canonical_value(key, value)
            except ValueError as error:
                yield f"the value of {short(key)} {error}, but is {short(value)}", (node, key, value)


def bare_datatypes(nodes: Nodes) -> Iterator[tuple[str, Triple]]:
    """Datatypes that restrict another without saying how."""
    for node in nodes.having((OWL.onDatatype,)):
        if {key for key, _ in nodes.pairs(node) if key in CONSTRUCTORS} == {OWL.onDatatype}:
            cause = "owl:onDatatype has no owl:withRestrictions, so the datatype's values are not known"
            yield cause, nodes.triple(node, OWL.onDatatype)


def _lack(stray: Term, present: frozenset[Term]) -> str:
    gaps = [shape - present for shape in SHAPES if stray in shape]
    fewest = min(map(len, gaps))
    options = sorted(" and ".join(sorted(map(short, gap))) for gap in gaps if len(gap) == fewest)
    if stray == OWL.onProperty and len(options) > 3:
        options = ["a filler such as owl:someValuesFrom, or a cardinality"]
    return f"{short(stray)} needs {' or '.join(options)}"


def _structure(nodes: Nodes, node: Term) -> dict[Term, Value] | None:
    """The node's constructors with their values, if each has just one."""
    structure: dict[Term, Value] = {}
    for key, written in nodes.pairs(node):
        if key in CONSTRUCTORS:
            try:
                value = nodes.members(written) if key in LIST_VALUED else written
            except MalformedError:
                return None
            if structure.setdefault(key, value) != value:
                return None
    return structure
