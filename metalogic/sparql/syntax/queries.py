"""Reads a query: its form, its groups of patterns and its modifiers."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple, cast

from metalogic.sparql.results import Form
from metalogic.sparql.syntax import algebra
from metalogic.sparql.syntax.algebra import Aggregate, Basic, Expression, Extend, Pattern, TriplePattern
from metalogic.sparql.syntax.expressions import CONSTRAINTS, ExpressionReader, free_variables
from metalogic.sparql.syntax.terms import NAMES, TermReader
from metalogic.sparql.syntax.triples import TripleReader
from metalogic.sparql.text import QueryText
from metalogic.translator.model.sentences import Var
from metalogic.translator.model.terms import Term

_UPDATES = ("INSERT", "DELETE", "LOAD", "CLEAR", "DROP", "CREATE", "ADD", "MOVE", "COPY", "WITH")
_ELEMENTS = ("{", "OPTIONAL", "MINUS", "GRAPH", "SERVICE", "BIND", "VALUES")


@dataclass(frozen=True)
class Parsed:
    """`selected` holds variables, and for DESCRIBE also IRIs. `names` has the offset of each IRI."""

    text: QueryText
    form: Form
    pattern: Pattern
    selected: tuple[Term | Var, ...]
    template: tuple[TriplePattern, ...]
    default_graphs: tuple[Term, ...]
    named_graphs: tuple[Term, ...]
    prefixes: dict[str, str]
    base: str
    has_wildcard: bool
    names: dict[Term, int]


class _Item(NamedTuple):
    """A variable where it is written, and the expression that AS gives it."""

    variable: Var
    expression: Expression | None
    start: int


def parse(text: QueryText, prefixes: Mapping[str, str]) -> Parsed:
    try:
        return _QueryReader(TermReader(text, prefixes)).query()
    except RecursionError:
        raise text.error("the query is too long or nests too deeply", None) from None


class _QueryReader:
    def __init__(self, cursor: TermReader) -> None:
        self._cursor, self._error = cursor, cursor.text.error
        self._expressions = ExpressionReader(cursor, self._group)
        self._labels: dict[str, TripleReader] = {}
        self._graphs: dict[bool, list[Term]] = {False: [], True: []}
        self._has_wildcard = False
        written = (token.text[1:] for token in cursor.tokens if token.key == "variable")
        self._written = list(map(Var, dict.fromkeys(written)))

    def query(self) -> Parsed:
        cursor = self._cursor
        cursor.prologue()
        if update := cursor.take(*_UPDATES):
            raise self._error("SPARQL Update is not supported", update.start, "Ask with SELECT or ASK.")
        form = cast(Form, cursor.expect("SELECT", "ASK", "CONSTRUCT", "DESCRIBE").key.lower())
        selected: tuple[Term | Var, ...] = ()
        template: tuple[TriplePattern, ...] = ()
        if form == "select":
            pattern, selected = self._select(is_top=True)
        elif form == "describe":
            pattern, selected = self._describe()
        elif form == "construct":
            pattern, template = self._construct()
        else:
            self._dataset()
            pattern = self._modified(self._where())
        cursor.expect("end")
        default, named = (tuple(dict.fromkeys(graphs)) for graphs in self._graphs.values())
        rest = cursor.prefixes, cursor.base, self._has_wildcard, cursor.names
        return Parsed(cursor.text, form, pattern, selected, template, default, named, *rest)

    def _select(self, is_top: bool) -> tuple[Pattern, tuple[Var, ...]]:
        cursor = self._cursor
        distinct, wildcard = cursor.take("DISTINCT", "REDUCED"), cursor.take("*")
        items: list[_Item] = []
        aggregates: list[Aggregate] = []
        with self._expressions.gathering(aggregates):
            while not wildcard and (not items or cursor.at("variable", "(")):
                items.append(self._assignment() if cursor.at("(") else self._item(None))
        if is_top:
            self._dataset()
        pattern, is_grouped, order = self._solutions(self._where(), aggregates, items)
        offset, limit = self._slice()
        pattern = self._with_values(pattern)
        if wildcard and is_grouped:
            raise self._error("SELECT * cannot be grouped", wildcard.start, "Name the variables.")
        for item in items:
            if is_grouped:
                self._check_grouped(item, pattern)
            pattern = self._extended(pattern, item)
        self._has_wildcard |= bool(wildcard)
        selected = self._in_scope(pattern) if wildcard else tuple(dict.fromkeys(it.variable for it in items))
        pattern = algebra.Project(algebra.OrderBy(pattern, order) if order else pattern, selected)
        return _sliced(algebra.Distinct(pattern) if distinct else pattern, offset, limit, order), selected

    def _describe(self) -> tuple[Pattern, tuple[Term | Var, ...]]:
        cursor = self._cursor
        wanted: list[Term | Var] = []
        wildcard = cursor.take("*")
        while not wildcard and (not wanted or cursor.at("variable", *NAMES)):
            wanted.append(cursor.variable_or_name())
        self._dataset()
        pattern = self._modified(self._where() if cursor.at("WHERE", "{") else Basic())
        self._has_wildcard |= bool(wildcard)
        selected = self._in_scope(pattern) if wildcard else tuple(wanted)
        return algebra.Project(pattern, tuple(each for each in selected if isinstance(each, Var))), selected

    def _construct(self) -> tuple[Pattern, tuple[TriplePattern, ...]]:
        template = self._template() if self._cursor.at("{") else None
        self._dataset()
        if template is not None:
            return self._modified(self._where()), template
        self._cursor.expect("WHERE")
        template, self._has_wildcard = self._template(), True
        return self._modified(Basic(template)), template

    def _template(self) -> tuple[TriplePattern, ...]:
        cursor, reader = self._cursor, TripleReader(self._cursor, None)
        cursor.expect("{")
        while not cursor.take("}"):
            reader.statement()
            if not cursor.at("}"):
                cursor.expect(".")
        return tuple(reader.triples)

    def _dataset(self) -> None:
        while self._cursor.take("FROM"):
            self._graphs[bool(self._cursor.take("NAMED"))].append(self._cursor.name())

    def _where(self) -> Pattern:
        self._cursor.take("WHERE")
        return self._group()

    def _in_scope(self, pattern: Pattern) -> tuple[Var, ...]:
        return tuple(each for each in self._written if each.name in pattern.scope)

    # Modifiers

    def _modified(self, pattern: Pattern) -> Pattern:
        """The pattern under the modifiers of a query that selects nothing."""
        pattern, _, order = self._solutions(pattern, [], [])
        offset, limit = self._slice()
        pattern = self._with_values(pattern)
        return _sliced(algebra.OrderBy(pattern, order) if order else pattern, offset, limit, order)

    def _solutions(
        self, pattern: Pattern, aggregates: list[Aggregate], items: list[_Item]
    ) -> tuple[Pattern, bool, tuple[tuple[Expression, bool], ...]]:
        """Reads GROUP BY, HAVING and ORDER BY. Gives the pattern, whether it is grouped, and its order."""
        cursor, expressions = self._cursor, self._expressions
        keys: list[Var] = []
        tests: list[Expression] = []
        order: list[tuple[Expression, bool]] = []
        if cursor.take("GROUP") and cursor.expect("BY"):
            while not keys or cursor.at("variable", *CONSTRAINTS):
                pattern = self._extended(pattern, key := self._group_key())
                keys.append(key.variable)
        with expressions.gathering(aggregates):
            if cursor.take("HAVING"):
                while not tests or cursor.at(*CONSTRAINTS):
                    tests.append(expressions.constraint())
            if cursor.take("ORDER") and cursor.expect("BY"):
                while not order or cursor.at("variable", "ASC", "DESC", *CONSTRAINTS):
                    order.append(self._order_key())
        if is_grouped := bool(keys or aggregates):
            later = (*tests, *(key for key, _ in order))
            taken = {*keys, *(item.variable for item in items)}
            loose = dict.fromkeys(each for it in later for each in free_variables(it) if each not in taken)
            samples = (Aggregate("SAMPLE", each, each) for each in loose if each.name in pattern.scope)
            pattern = algebra.Group(pattern, tuple(keys), (*aggregates, *samples))
        return _filtered(pattern, tests), is_grouped, tuple(order)

    def _group_key(self) -> _Item:
        cursor, start = self._cursor, self._cursor.next.start
        if cursor.at("variable"):
            return self._item(None)
        if cursor.take("("):
            expression = self._expressions.expression()
            named = self._item(expression) if cursor.take("AS") else None
            cursor.expect(")")
        else:
            expression, named = self._expressions.constraint(), None
        if isinstance(expression, Var) and (not named or named.variable == expression):
            return _Item(expression, None, start)
        return named or _Item(cursor.new_variable("key"), expression, start)

    def _order_key(self) -> tuple[Expression, bool]:
        cursor = self._cursor
        if (direction := cursor.take("ASC", "DESC")) and not cursor.at("("):
            raise cursor.unexpected("Write (")
        key = cursor.variable() if cursor.at("variable") else self._expressions.constraint()
        return key, bool(direction and direction.key == "DESC")

    def _slice(self) -> tuple[int, int | None]:
        cursor = self._cursor
        given: dict[str, int] = {}
        while keyword := cursor.take(*{"LIMIT", "OFFSET"}.difference(given)):
            if not cursor.next.text.isdigit():
                raise cursor.unexpected("Write a whole number.")
            given[keyword.key] = int(Decimal(cursor.expect("integer").text))
        return given.get("OFFSET", 0), given.get("LIMIT")

    def _with_values(self, pattern: Pattern) -> Pattern:
        return _joined(pattern, self._inline()) if self._cursor.take("VALUES") else pattern

    def _check_grouped(self, item: _Item, pattern: Pattern) -> None:
        for each in free_variables(item.expression or item.variable):
            if each.name not in pattern.scope:
                hint = f"Group by it, or select SAMPLE(?{each.name})."
                raise self._error(f"?{each.name} is selected but not grouped", item.start, hint)

    # Assignments

    def _item(self, expression: Expression | None) -> _Item:
        start = self._cursor.next.start
        return _Item(self._cursor.variable(), expression, start)

    def _assignment(self) -> _Item:
        self._cursor.expect("(")
        expression = self._expressions.expression()
        self._cursor.expect("AS")
        item = self._item(expression)
        self._cursor.expect(")")
        return item

    def _extended(self, pattern: Pattern, item: _Item) -> Pattern:
        variable, expression, start = item
        if expression is None:
            return pattern
        if variable.name in pattern.scope:
            raise self._error(f"?{variable.name} has a value already, and AS cannot give it another", start)
        if isinstance(pattern, Extend):
            return Extend(pattern.pattern, (*pattern.assignments, (variable, expression)))
        return Extend(pattern, ((variable, expression),))

    # Groups

    def _group(self) -> Pattern:
        return _filtered(*self._group_and_filters())

    def _group_and_filters(self) -> tuple[Pattern, list[Expression]]:
        cursor = self._cursor
        cursor.expect("{")
        with self._expressions.gathering(None):
            if cursor.take("SELECT"):
                inner, _ = self._select(is_top=False)
                cursor.expect("}")
                return algebra.Subquery(inner), []
            return self._elements()

    def _elements(self) -> tuple[Pattern, list[Expression]]:
        cursor, run = self._cursor, TripleReader(self._cursor, self._labels)
        pattern: Pattern = Basic()
        filters = []
        while not cursor.take("}"):
            if cursor.take("FILTER"):
                filters.append(self._expressions.constraint())
            elif cursor.at(*_ELEMENTS):
                pattern = self._element(_joined(pattern, Basic(tuple(run.triples))))
                run = TripleReader(cursor, self._labels)
            else:
                run.statement()
                if not cursor.at(".", "}", "FILTER", *_ELEMENTS):
                    raise cursor.unexpected("End a triple with a full stop.")
            cursor.take(".")
        return _joined(pattern, Basic(tuple(run.triples))), filters

    def _element(self, before: Pattern) -> Pattern:
        cursor = self._cursor
        if cursor.take("OPTIONAL"):
            inner, filters = self._group_and_filters()
            return algebra.LeftJoin(before, inner, _conjunction(filters) if filters else None)
        if cursor.take("MINUS"):
            return algebra.Minus(before, self._group())
        if cursor.take("BIND"):
            return self._extended(before, self._assignment())
        if cursor.take("GRAPH"):
            return _joined(before, algebra.InGraph(cursor.variable_or_name(), self._group()))
        if cursor.take("SERVICE"):
            return _joined(before, self._service())
        if cursor.take("VALUES"):
            return _joined(before, self._inline())
        branches = [self._group()]
        while cursor.take("UNION"):
            branches.append(self._group())
        return _joined(before, algebra.Union(tuple(branches)) if branches[1:] else branches[0])

    def _service(self) -> Pattern:
        cursor = self._cursor
        silent, endpoint = bool(cursor.take("SILENT")), cursor.variable_or_name()
        start = cursor.next.start
        variables = self._in_scope(self._group())
        text = cursor.text.text[start : cursor.tokens[cursor.position - 1].start + 1]
        return algebra.Service(endpoint, text, variables, silent)

    def _inline(self) -> Pattern:
        cursor = self._cursor
        variables = [cursor.variable()] if (is_bare := not cursor.take("(")) else []
        while not (is_bare or cursor.take(")")):
            start = cursor.next.start
            if (variable := cursor.variable()) in variables:
                raise self._error(f"VALUES names ?{variable.name} twice", start)
            variables.append(variable)
        rows = []
        cursor.expect("{")
        while not cursor.take("}"):
            start = cursor.next.start
            row = [self._cell()] if is_bare else self._cells()
            if len(row) != len(variables):
                raise self._error(f"this row of VALUES has {len(row)} values, not {len(variables)}", start)
            rows.append(tuple(row))
        return algebra.Inline(tuple(variables), tuple(rows))

    def _cells(self) -> list[Term | None]:
        self._cursor.expect("(")
        row = []
        while not self._cursor.take(")"):
            row.append(self._cell())
        return row

    def _cell(self) -> Term | None:
        return None if self._cursor.take("UNDEF") else self._cursor.constant()


def _joined(left: Pattern, right: Pattern) -> Pattern:
    if isinstance(right, Basic) and not right.triples:
        return left
    return right if isinstance(left, Basic) and not left.triples else algebra.Join(left, right)


def _conjunction(tests: list[Expression]) -> Expression:
    return algebra.Call("&&", tuple(tests), 0) if tests[1:] else tests[0]


def _filtered(pattern: Pattern, tests: list[Expression]) -> Pattern:
    return algebra.Filter(pattern, _conjunction(tests)) if tests else pattern


def _sliced(pattern: Pattern, offset: int, limit: int | None, order: Iterable[object]) -> Pattern:
    return algebra.Slice(pattern, offset, limit, bool(order)) if offset or limit is not None else pattern
