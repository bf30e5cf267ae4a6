"""A query from its text to its result: the dataset, the four forms and the status."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import count

from metalogic.explain.causes import with_causes
from metalogic.results import LedgerEntry, Value
from metalogic.results.certainty import verdict_of
from metalogic.session.state import Session
from metalogic.session.wording import QUESTION
from metalogic.sparql.bounds import UNDECIDED, Bounds, Gaps, merged
from metalogic.sparql.evaluation import Evaluation, Wanted
from metalogic.sparql.graphs.entailed import ByValue, EntailedGraph
from metalogic.sparql.graphs.source import Source
from metalogic.sparql.graphs.stated import StatedGraph
from metalogic.sparql.outside import Outside, is_loaded
from metalogic.sparql.requests import SparqlRequest, confined
from metalogic.sparql.results import Solutions
from metalogic.sparql.seeds import literals_in
from metalogic.sparql.slips import slips_of
from metalogic.sparql.stopping import Stopped
from metalogic.sparql.syntax.algebra import Basic, Filter, Row, TriplePattern, is_anonymous
from metalogic.sparql.syntax.queries import Parsed, parse
from metalogic.sparql.text import QueryText
from metalogic.translator import reading
from metalogic.translator.errors import InputError
from metalogic.translator.languages import w3c
from metalogic.translator.model.rdflib_terms import escape_iri
from metalogic.translator.model.sentences import Var
from metalogic.translator.model.terms import Term, Triple, iri, is_blank, is_iri, is_literal

_TRIPLE = ("subject", "predicate", "object")
_WITHHELD = "rows that rest on the absence of something undecided are left out"


@dataclass(frozen=True)
class Options:
    """`prefixes` are declared beside those of the input, and the variables of `fixed` have its values."""

    entailment: str = "owl"
    existential: bool = False
    named: Mapping[str, reading.Source] = field(default_factory=dict)
    prefixes: Mapping[str, str] = field(default_factory=dict)
    fixed: Row = field(default_factory=dict)
    request: SparqlRequest | None = None


def answer(session: Session, outside: Outside, text: QueryText, options: Options) -> Solutions:
    if options.existential and options.entailment == "none":
        raise InputError(
            "with no entailment, nothing is known to exist but what is stated", hint="Choose one."
        )
    query = parse(text, {**session.ontology.prefixes, **options.prefixes})
    if options.request:
        query, outside = confined(query, options.request, session), outside._replace(fetch=False)
    names = tuple(each.name for each in query.selected if isinstance(each, Var))
    names = {"select": names, "ask": ()}.get(query.form, _TRIPLE)
    with ExitStack() as stack:
        sessions = _dataset(query, session, outside, options.named, stack)
        notes = slips_of(query, session, sessions, options.fixed)
        try:
            found = _solutions(query, session, sessions, outside, options)
        except Stopped as stop:
            verdict = stop.verdict
            for each in (session, *sessions.values()):
                verdict = with_causes(each, verdict)
            found = Solutions(**vars(verdict))
        except RecursionError:
            raise text.error("the query is too long or nests too deeply", None) from None
    found = replace(found, prefixes=query.prefixes, namespaces=query.prefixes)
    return replace(found, variables=names, form=query.form, notes=(*notes, *found.notes))


def _dataset(
    query: Parsed, session: Session, outside: Outside, given: Mapping[str, reading.Source], stack: ExitStack
) -> dict[Term, Session]:
    """Adds each FROM to the session until the stack closes, and gives each named graph one of its own."""
    named = {iri(escape_iri(address)): source for address, source in given.items()}

    def source(name: Term) -> reading.Source:
        return named[name] if name in named else outside.source(name[1:-1])

    sources = [source(name) for name in query.default_graphs if not is_loaded(name[1:-1], session)]
    chosen = {name: source(name) for name in query.named_graphs or named}
    if sources:
        stack.enter_context(session.scope())
        session.load(sources)
    sessions, last = {}, session
    for name, each in chosen.items():
        sessions[name] = own = outside.new_session(session.timeout)
        stack.callback(own.close)
        own.reasoner.is_eager = False
        for _ in range(max((part.number for part in last.ontology.parts), default=0)):
            own.ontology.new_number()  # blank nodes are named after the number of their part
        own.load([each])
        last = own
    return sessions


def _solutions(
    query: Parsed, session: Session, sessions: Mapping[Term, Session], outside: Outside, options: Options
) -> Solutions:
    values, fixed = ByValue(session), options.fixed

    def graph(of: Session) -> Source:
        if options.entailment == "none":
            return StatedGraph(of.ontology)
        return EntailedGraph(of, values, query, options.existential)

    source = graph(session)
    run = Evaluation(
        query, {name: graph(each) for name, each in sessions.items()}, partial(outside.rows, query)
    )
    seeds = {name: frozenset([term]) for name, term in fixed.items()}
    enough = {"ask": 1, "select": options.request and options.request.enough}.get(query.form)
    found = run.bounds(query.pattern, Wanted(source, fixed, seeds, enough))
    if fixed:
        found = Bounds([fixed | row for row in found.rows], found.gaps)
    rows, gaps = _result_rows(query, found, source)
    notes: tuple[str, ...] = ()
    if isinstance(source, EntailedGraph):
        source.check_consistency()
        asides = () if _wants_only_literals(query) else source.asides
        notes = (*source.notes, *asides) if rows else source.notes
        if not rows:  # what was not listed might have given one
            gaps = merged(gaps, (LedgerEntry("partly used", QUESTION, each) for each in asides))
    verdict = replace(verdict_of(bool(rows), gaps, is_closed=query.form == "ask"), notes=notes)
    if verdict.complete or not (run.has_withheld or len(found.decided().rows) < len(found.rows)):
        return Solutions(**vars(verdict), rows=rows)
    return Solutions(**vars(replace(verdict, notes=(*verdict.notes, _WITHHELD))), rows=rows, certain=False)


def _wants_only_literals(query: Parsed) -> bool:
    """Whether the query has one basic pattern, and a filter lets none of its open triples be an axiom."""
    nodes = list(query.pattern.walk())
    patterns = [node for node in nodes if isinstance(node, Basic)]
    tests = (node.condition for node in nodes if isinstance(node, Filter) and [node.pattern] == patterns)
    literals = {each for test in tests for each in literals_in(test)}
    return (
        query.form != "describe"
        and bool(literals)
        and all(
            value in literals
            or (isinstance(verb, str) and (isinstance(value, str) or not w3c.is_reserved(verb)))
            for _, verb, value in patterns[0].triples
        )
    )


def _result_rows(query: Parsed, found: Bounds, source: Source) -> tuple[tuple[tuple[Value, ...], ...], Gaps]:
    if query.form == "select":
        names = [each.name for each in query.selected if isinstance(each, Var)]
        return tuple(tuple(map(row.get, names)) for row in found.decided().rows), found.gaps
    if query.form == "ask":
        return ((),) if found.rows else (), found.gaps
    rows = [{name: term for name, term in row.items() if term != UNDECIDED} for row in found.rows]
    if query.form == "construct":
        return tuple(sorted(set(_constructed(query, rows)))), found.gaps
    wanted = {each for each in query.selected if isinstance(each, str)}
    wanted.update(term for row in rows for term in row.values() if not is_literal(term))
    triples, gaps = _described(wanted, source)
    return tuple(sorted(triples)), merged(found.gaps, gaps)


def _constructed(query: Parsed, rows: list[Row]) -> Iterator[Triple]:
    ends = (end for triple in query.template for end in triple)
    blanks = dict.fromkeys(end.name for end in ends if isinstance(end, Var) and is_anonymous(end))
    numbers = count(1)
    for row in rows:
        values = row | {name: f"_:new{next(numbers)}" for name in blanks}
        for triple in query.template:
            subject, predicate, value = (
                values.get(it.name) if isinstance(it, Var) else str(it) for it in triple
            )
            if subject and predicate and value and not is_literal(subject) and is_iri(predicate):
                yield subject, predicate, value


def _described(wanted: set[Term], source: Source) -> tuple[set[Triple], Gaps]:
    """All that the graph has of the resources, and of the blank nodes that this reaches."""
    pattern, done = Basic((TriplePattern(Var("s"), Var("p"), Var("o")),)), set(wanted)
    triples: set[Triple] = set()
    gaps: Gaps = ()
    while wanted:
        found = source.match(pattern, {}, {"s": frozenset(wanted)})
        triples.update((row["s"], row["p"], row["o"]) for row in found.rows if row["s"] in wanted)
        wanted, gaps = {value for _, _, value in triples if is_blank(value)} - done, merged(gaps, found.gaps)
        done |= wanted
    return triples, gaps
