"""Reads a SQWRL query: a rule whose head says which table to make of the answers to its body."""

from __future__ import annotations

from lark import Token

from ..errors import InputError, Notice
from ..model.protege import PREFIXES, query_operator
from ..model.sentences import And, Argument, Builtin, Goal, Var, subgoals, variables_in
from ..model.terms import Term, is_literal, literal_parts
from .formulas import positive_variables
from .goals import GoalReader
from .names import Names, similar
from .parsed import Column, TableQuery
from .rules import standard_name
from .tokens import Source

AGGREGATES = ("count", "countDistinct", "sum", "avg", "median", "min", "max")
SLICES = dict.fromkeys(("limit", "firstN", "lastN", "notFirstN", "notLastN", "nth", "notNth", "nthLast"), 1)
SLICES["nthSlice"] = 2
"""Each with its number of arguments."""

_OPERATORS = ("select", "selectDistinct", "orderBy", "orderByDescending", "columnNames", *AGGREGATES, *SLICES)
_EXAMPLE = "A SQWRL query looks like Person(?p) -> sqwrl:select(?p). A rule belongs in a file, or in assert."
_NO_COLLECTIONS = "SQWRL's collections are not supported. Use \\+ and ; in the body, or SPARQL."


class _Reader(GoalReader):
    """As in a rule, every bare word is a name once a variable has a `?`."""

    has_marked_variables = False

    def word(self, token: Token, arity: int | None) -> Term | Var:
        if standard := standard_name(token, arity):
            return standard
        if self.has_marked_variables and token[0] != "_":
            return self.bare(str(token), token)
        return super().word(token, arity)


def is_operator(token: Token, names: Names) -> bool:
    """Whether the token is a name of SQWRL's, by its IRI or under any prefix."""
    prefix, _, local = token.partition(":")
    base = names.prefixes.get(prefix, PREFIXES.get(prefix)) if token.type == "PREFIXED" else None
    name = f"<{base}{local}>" if base else str(token)
    return query_operator(Builtin(name, ())) is not None


def parse_table_query(text: str, names: Names) -> tuple[TableQuery, list[Notice]] | None:
    """None if the text has no arrow."""
    reader = _Reader(Source("goal", text), names)
    tokens = list(reader.source.tokens())
    arrow = next((at for at, token in enumerate(tokens) if token.type == "_THEN"), None)
    if arrow is None:
        return None
    body, head = tokens[tokens[0].type == "LABEL" : arrow], tokens[arrow + 1 :]
    if not body or not head:
        raise reader.source.error("a query needs both a body and a head", tokens[arrow], _EXAMPLE)
    reader.has_marked_variables = any(token.type == "VARIABLE" for token in tokens)
    goal = reader.goal(body)
    if collecting := next(filter(None, map(query_operator, subgoals(goal))), None):
        at = next((token for token in body if token.endswith(collecting)), body[0])
        raise reader.source.error(f"sqwrl:{collecting} cannot stand in a body", at, _NO_COLLECTIONS)
    atoms = reader.goal(head)
    try:
        return _table(reader, goal, atoms), list(reader.notices.values())
    except InputError as error:
        raise reader.source.error(error.cause, head[0], error.hint) from None


def _table(reader: _Reader, goal: Goal, head: Goal) -> TableQuery:
    atoms = [
        (operator, atom.arguments)
        for atom in (head.goals if isinstance(head, And) else (head,))
        if isinstance(atom, Builtin) and (operator := query_operator(atom))
    ]
    bound = dict.fromkeys(positive_variables(goal))
    used = [each for _, arguments in atoms for each in variables_in(arguments)]
    if free := [each for each in used if each not in bound]:
        raise InputError(f"nothing in the body gives ?{free[0].name} a value")
    columns = _columns(atoms, reader.names)
    slices = [(name, _numbers(name, arguments)) for name, arguments in atoms if name in SLICES]
    if len(slices) > 1:
        raise InputError(f"a query cannot have both sqwrl:{slices[0][0]} and sqwrl:{slices[1][0]}")
    order = [
        (_position(each, columns), name != "orderBy")
        for name, arguments in atoms
        if name.startswith("orderBy")
        for each in arguments
    ]
    return TableQuery(
        goal,
        tuple(each for each in bound if each in used or not each.name.startswith("_")),
        reader.definitions,
        columns,
        any(name == "selectDistinct" for name, _ in atoms),
        tuple(order),
        slices[0] if slices else None,
    )


def _columns(atoms: list[tuple[str, tuple[Argument, ...]]], names: Names) -> tuple[Column, ...]:
    def title(value: Argument) -> str:
        if isinstance(value, tuple):
            raise InputError("a list cannot be a column")
        return value.name if isinstance(value, Var) else names.show(value)

    columns: list[Column] = []
    given: list[str] = []
    for name, arguments in atoms:
        if name not in _OPERATORS:
            close = similar(name, _OPERATORS)
            hint = f"Did you mean sqwrl:{close[0]}?" if close else f"A head has {', '.join(_OPERATORS)}."
            raise InputError(f"sqwrl:{name} is not supported in a head", hint=hint)
        if name.startswith("select"):
            columns += (Column(title(each), each) for each in arguments)
        elif name in AGGREGATES:
            if len(arguments) != 1:
                raise InputError(f"sqwrl:{name} takes one argument")
            columns.append(Column(f"{name}({title(arguments[0])})", arguments[0], name))
        elif name == "columnNames":
            given += (" ".join(_text(name, each).split()) for each in arguments)
    if not columns:
        raise InputError("the head selects nothing", hint=_EXAMPLE)
    named: dict[str, Column] = {}
    for at, column in enumerate(columns):
        name = given[at] if at < len(given) else column.name
        while name in named:
            name += "'"
        named[name] = column._replace(name=name)
    return tuple(named.values())


def _position(value: Argument, columns: tuple[Column, ...]) -> int:
    for at, column in enumerate(columns):
        if column.value == value:
            return at
    raise InputError("a query can be ordered only by what it selects or aggregates")


def _text(operator: str, value: Argument) -> str:
    if not (isinstance(value, str) and is_literal(value)):
        raise InputError(f"sqwrl:{operator} takes only literals")
    return literal_parts(value).lexical


def _numbers(operator: str, arguments: tuple[Argument, ...]) -> tuple[int, ...]:
    texts = [_text(operator, each) for each in arguments]
    if len(texts) != SLICES[operator] or not all(each.isdecimal() and int(each) for each in texts):
        wanted = "one whole number" if SLICES[operator] == 1 else "two whole numbers"
        raise InputError(f"sqwrl:{operator} takes {wanted} above 0")
    return tuple(map(int, texts))
