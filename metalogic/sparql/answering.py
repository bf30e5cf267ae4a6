"""A query from its text to its result: the dataset, the four forms and the status."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import ExitStack
from dataclasses import replace
from itertools import count

from metalogic.explain.causes import with_causes
from metalogic.results import Status, Value, Verdict
from metalogic.session.state import Session
from metalogic.sparql.evaluation import Evaluation
from metalogic.sparql.matching import Matcher, Stopped
from metalogic.sparql.outside import Outside, is_loaded
from metalogic.sparql.parsing import Parsed, parse
from metalogic.sparql.patterns import Row, argument, is_anonymous
from metalogic.sparql.results import Solutions
from metalogic.sparql.text import QueryText
from metalogic.translator.model.rdflib_terms import from_rdflib
from metalogic.translator.model.sentences import Holds, Var
from metalogic.translator.model.terms import Term, Triple, is_blank, is_iri, is_literal

_TRIPLE = ("subject", "predicate", "object")
_UNCERTAIN = "the result rests on what was not found, and the reasoning was incomplete: rows may be wrong"


def answer(
    session: Session,
    outside: Outside,
    text: QueryText,
    existential: bool = False,
    prefixes: Mapping[str, str] | None = None,
    fixed: Row | None = None,
) -> Solutions:
    """`prefixes` are declared beside those of the input, and the variables of `fixed` have its values."""
    query = parse(text, {**session.ontology.prefixes, **(prefixes or {})})
    names = {"select": tuple(map(str, query.selected)), "ask": ()}.get(query.form, _TRIPLE)
    with ExitStack() as stack:
        named = _dataset(query, session, outside, stack)
        run = Evaluation(query, session, named, outside, existential)
        try:
            rows = _result_rows(query, run, names, fixed or {})
            verdict = _verdict(query, run, bool(rows))
        except Stopped as stop:
            rows, verdict = (), stop.verdict
            for each in (session, *named.values()):
                verdict = with_causes(each, verdict)
    if verdict.status is Status.UNKNOWN:
        rows = ()
    found = Solutions(**vars(verdict), variables=names, rows=rows, form=query.form, prefixes=query.prefixes)
    return found if run.certain or not rows else replace(found, certain=False, notes=(_UNCERTAIN,))


def _verdict(query: Parsed, run: Evaluation, found: bool) -> Verdict:
    gaps = tuple(sorted(run.progress.gaps, key=lambda gap: gap.use != "limit"))
    if found and query.form == "ask":
        return Verdict(Status.YES, True) if run.certain else Verdict(Status.UNKNOWN, False, gaps)
    return Verdict(Status.YES if found else Status.UNKNOWN if gaps else Status.NO, not gaps, gaps)


def _dataset(query: Parsed, session: Session, outside: Outside, stack: ExitStack) -> dict[Term, Session]:
    """Adds each FROM to the session until the stack closes, and gives each FROM NAMED one of its own."""
    added = dict.fromkeys(str(clause.default) for clause in query.datasets if clause.default)
    sources = [outside.source(address) for address in added if not is_loaded(address, session)]
    named = {
        from_rdflib(each.named): outside.source(str(each.named)) for each in query.datasets if each.named
    }
    if sources:
        stack.enter_context(session.scope())
        session.load(sources)
    sessions, last = {}, session
    for name, source in named.items():
        sessions[name] = own = outside.new_session(session.timeout)
        stack.callback(own.close)
        for _ in range(max((part.number for part in last.ontology.parts), default=0)):
            own.ontology.new_number()  # blank nodes are named after the number of their part
        own.load([source])
        last = own
    return sessions


def _result_rows(
    query: Parsed, run: Evaluation, names: tuple[str, ...], fixed: Row
) -> tuple[tuple[Value, ...], ...]:
    seeds = {name: frozenset([term]) for name, term in fixed.items()}
    rows = [{}] if query.pattern is None else run.rows(query.pattern, fixed, seeds)
    if fixed:
        rows = [fixed | row for row in rows]
    if query.form == "select":
        return tuple(tuple(map(row.get, names)) for row in rows)
    if query.form == "ask":
        return ((),) if rows else ()
    if query.form == "construct":
        return tuple(sorted(set(_constructed(query, rows))))
    wanted = {each for each in map(argument, query.selected) if isinstance(each, str)}
    wanted.update(term for row in rows for term in row.values() if not is_literal(term))
    return tuple(sorted(set(_described(wanted, run.source.matcher))))


def _constructed(query: Parsed, rows: list[Row]) -> Iterator[Triple]:
    template = [tuple(map(argument, triple)) for triple in query.template]
    blanks = dict.fromkeys(
        it.name for triple in template for it in triple if isinstance(it, Var) and is_anonymous(it)
    )
    numbers = count(1)
    for row in rows:
        values = row | {name: f"_:new{next(numbers)}" for name in blanks}
        for triple in template:
            subject, predicate, value = (values.get(it.name) if isinstance(it, Var) else it for it in triple)
            if subject and predicate and value and not is_literal(subject) and is_iri(predicate):
                yield subject, predicate, value


def _described(wanted: set[Term], matcher: Matcher) -> Iterator[Triple]:
    """All that is entailed of the resources, and of the blank nodes that this reaches."""
    atom, done = Holds(Var("p"), Var("s"), Var("o")), set(wanted)
    while wanted:
        rows = [row for row in matcher.rows([atom], {"s": frozenset(wanted)}) if row["s"] in wanted]
        yield from ((row["s"], row["p"], row["o"]) for row in rows)
        wanted = {row["o"] for row in rows if is_blank(row["o"])} - done
        done |= wanted
