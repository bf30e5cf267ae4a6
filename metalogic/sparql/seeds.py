"""The values to which a FILTER or VALUES confines a variable, so that only those need be asked about."""

from __future__ import annotations

from functools import reduce

from metalogic.sparql.graphs.source import Seeds
from metalogic.sparql.syntax.algebra import Call, Expression, Inline, Pattern
from metalogic.translator.model.sentences import Var
from metalogic.translator.model.terms import is_iri, is_literal

_PARTIAL = {"LANG", "DATATYPE", "STRLEN", "LCASE", "UCASE", "REGEX", "CONTAINS", "STRSTARTS", "STRENDS"}
_PARTIAL |= {"LANGMATCHES", "<", ">", "<=", ">="}
"""These are an error for any term but a literal."""


def in_both(one: Seeds, other: Seeds) -> Seeds:
    return one | {name: values & one.get(name, values) for name, values in other.items()}


def _in_either(one: Seeds, other: Seeds) -> Seeds:
    return {name: values | other[name] for name, values in one.items() if name in other}


def passing(condition: Expression) -> Seeds:
    """A row that gives one of these variables another value does not pass."""
    if not isinstance(condition, Call):
        return {}
    if condition.name in ("&&", "||"):
        return reduce(in_both if condition.name == "&&" else _in_either, map(passing, condition.arguments))
    if condition.name not in ("=", "SAMETERM", "IN"):
        return {}
    variable, *others = condition.arguments
    if condition.name != "IN" and not isinstance(variable, Var):
        variable, others = others[0], [variable]
    names = [each for each in others if isinstance(each, str) and is_iri(each)]
    return {variable.name: frozenset(names)} if isinstance(variable, Var) and names == others else {}


def literals_in(condition: Expression) -> set[Var]:
    """A row passes only if these variables are literals."""
    if not isinstance(condition, Call):
        return set()
    if condition.name in ("&&", "||"):
        parts = list(map(literals_in, condition.arguments))
        return parts[0].union(*parts) if condition.name == "&&" else parts[0].intersection(*parts)
    has_literal = any(isinstance(each, str) and is_literal(each) for each in condition.arguments)
    if condition.name in {*_PARTIAL, "ISLITERAL", "ISNUMERIC"} or (condition.name == "=" and has_literal):
        calls = (each for each in condition.arguments if isinstance(each, Call) and each.name in _PARTIAL)
        return {each for each in condition.arguments if isinstance(each, Var)}.union(*map(literals_in, calls))
    return set()


def joining(pattern: Pattern) -> Seeds:
    """A row that gives one of these variables another value joins no row of the pattern."""
    if not isinstance(pattern, Inline):
        return {}
    columns = zip(pattern.variables, zip(*pattern.rows, strict=True), strict=False)
    return {
        variable.name: frozenset(cells)
        for variable, cells in columns
        if all(cell and is_iri(cell) for cell in cells)
    }
