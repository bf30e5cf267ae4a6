"""The state of an open knowledge base, and the steps that its features are built from."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from copy import copy
from dataclasses import replace
from functools import partial
from os import PathLike
from typing import Literal

from metalogic.errors import EngineError
from metalogic.limits import Limits
from metalogic.monitor import Monitor, Stage
from metalogic.results import Answers, Ledger, Value, Verdict
from metalogic.results.certainty import verdict_of
from metalogic.session.clock import Clock, current_clock
from metalogic.session.fillers import with_fillers
from metalogic.session.focus import Focus
from metalogic.session.roles import Upkeep
from metalogic.session.warnings import faults
from metalogic.session.wording import Reporter
from metalogic.translator.errors import InputError, Notice, Place
from metalogic.translator.languages import DefiningQuery, Parsed, parse_goal, waits_for_other_files
from metalogic.translator.languages.slips import slips_in
from metalogic.translator.model.sentences import Holds, Query, Rule, Sentence
from metalogic.translator.model.terms import MO, Term
from metalogic.translator.modules import Excerpt, Module, ModuleIndex, Topic, topic_of
from metalogic.translator.reading import Document, Reader, Source
from metalogic.translator.reading.progress import reporting_to
from metalogic.translator.store.conclusions import by_meaning
from metalogic.translator.store.force import goal_terms
from metalogic.translator.store.ontology import Ontology, Part, axiom_id
from metalogic.translator.store.parts import part_from
from metalogic.worker import wire
from metalogic.worker.handle import Reply
from metalogic.worker.replica import Reasoner

ONLY_HIDDEN = "every answer is a tautology or has a class expression in it; --all shows those"


class Session:
    has_all_facts = True
    """Otherwise they are in a database, and the ontology has only those that were gathered."""

    def __init__(
        self,
        reader: Reader,
        engine: str,
        ontology: Ontology,
        timeout: float | None,
        limits: Limits,
        monitor: Monitor,
        semantics: str,
        new_upkeep: Callable[[Session], Upkeep],
    ) -> None:
        self.new_upkeep = new_upkeep
        self.engine = engine
        self.semantics = semantics
        self.reader = reader
        self.timeout = timeout
        self.limits = limits
        self.monitor = monitor
        self.ontology = ontology
        self.reasoner = Reasoner(ontology, engine, limits.reasoning, monitor, semantics)
        self._reporter: Reporter | None = None
        self._scratch: Session | None = None
        self._excerpts: list[Session] = []
        self._source: Session | None = None
        self.focus: Focus[Session] = Focus(self)
        self._views: Upkeep | None = None
        self._removals = 0
        self._lent: Mapping[str, str] = {}

    @property
    def reporter(self) -> Reporter:
        if self._reporter is None:
            self._reporter = Reporter(self.ontology, self._missing_imports, self._lent)
        return self._reporter

    @property
    def _missing_imports(self) -> Collection[Notice]:
        return self._source._missing_imports if self._source else self.reader.missing

    def scratch(self) -> Session:
        """An empty session beside this one, for reasoning over a part of the input."""
        if self._scratch is None:
            self._scratch = self._beside("compiled", Ontology())
            self._scratch.focus.is_active = False
        self._scratch.reasoner.start()
        return self._scratch

    def _beside(self, engine: str, ontology: Ontology) -> Session:
        settings = self.timeout, self.limits, self.monitor, self.semantics, self.new_upkeep
        other = Session(Reader(), engine, ontology, *settings)
        other.reasoner.builtins = self.reasoner.builtins
        return other

    @property
    def modules(self) -> ModuleIndex:
        """The locality modules of the input as it stands."""
        return self.focus.index

    @contextmanager
    def module(self, names: Iterable[Term] | Module) -> Iterator[Session]:
        """A session that holds only a bottom module, or that of some names.

        Its axioms keep their places, and its names their labels.
        """
        module = names if isinstance(names, Module) else self.modules.module(names)
        small = next((each for each in self._excerpts if not each.ontology.parts), None)
        if small is None:
            small = self._beside(self.engine, Excerpt(self.ontology))
            small._source, small.focus.is_active = self, False
            self._excerpts.append(small)
        assert isinstance(small.ontology, Excerpt)
        small.timeout, small._lent = self.timeout, self._lent
        small.ontology.declare(self.ontology.prefixes)
        small._reporter = None
        with small.scope():
            small.reasoner.state(small.ontology.part_for(module))
            yield small

    def close(self) -> None:
        try:
            if self.monitor.profile and self.reasoner.is_running():
                with suppress(EngineError):
                    self._heeded(self.reasoner.ask("rule_costs"), Clock())
        finally:
            self.reasoner.stop()
            for other in filter(None, (self._scratch, *self._excerpts)):
                other.close()

    def _rule_titles(self, parts: Iterable[Part]) -> dict[str, str]:
        """The place and text of each rule, by its id."""
        rules = [sentence for part in parts for sentence in part.sentences if isinstance(sentence, Rule)]
        if not rules:
            return {}
        places, show = self.reporter.places(rules), self.reporter.renderer.sentence
        return {axiom_id(rule): f"{places.get(rule, '<generated>')}: {show(rule)}" for rule in rules}

    def load(self, sources: Iterable[Source]) -> None:
        with self._changing(), self.monitor.stage("reading"), reporting_to(self._has_read):
            self.take_in(self.reader.documents(self._announced(sources)))

    def take_in(self, documents: Iterable[Document]) -> None:
        self.reasoner.load(_dependents_last(documents, self.ontology))

    def need_all_facts(self, what: str) -> None:
        """Raises an error that names `what` unless it `has_all_facts`."""

    def gather(self, query: Query, rows: Iterable[tuple[Value, ...]]) -> None:
        """Brings to hand the facts that a proof of each of these answers needs."""

    def _has_read(self, done: int, size: int) -> None:
        self.monitor.advance("bytes", done, size)
        deadline = current_clock().overall
        if deadline and deadline.for_reading <= 0:
            self.monitor.cut_short()
            raise deadline.error(self.monitor.stopped or "reading")

    def _announced(self, sources: Iterable[Source]) -> Iterator[Source]:
        for source in sources:
            self.monitor.enter(Stage("reading", str(source) if isinstance(source, str | PathLike) else ""))
            yield source

    def state(self, parsed: Parsed, name: str) -> None:
        with self._changing():
            self.reasoner.state(part_from(parsed, self.ontology.new_number(), name))

    def generate(self, parsed: Parsed, name: str) -> None:
        """Adds what views stand for."""
        self._reporter, part = None, part_from(parsed, 0, name)
        part.generated = True
        self.reasoner.state(part)

    def withdraw(self, sentences: Iterable[Sentence]) -> None:
        """Removes what was generated."""
        if self.reasoner.retract(sentences, generated=True):
            self._reporter, self._removals = None, self._removals + 1

    def declare(self, prefix: str, namespace: str) -> None:
        self._reporter = None
        self.ontology.declare({prefix: namespace})

    def register(self, name: Term, function: Callable[..., object], is_test: bool) -> None:
        """Makes the name a built-in, also in the rules that were read before."""
        self.reasoner.builtins.add(name, self.reporter.names.show(name), function, is_test)
        self.reasoner.stop()
        self.ontology.add_builtins([name])
        self._reporter, self.focus = None, Focus(self)
        if self._views:
            self._views.after_removing(())

    def lend(self, prefixes: Mapping[str, str]) -> None:
        """Lets goals and answers use these prefixes too, where the ontology's own do not clash."""
        self._reporter, self._lent = None, prefixes

    def retract(self, sentences: Iterable[Sentence]) -> int:
        with self._changing():
            removed = self.reasoner.retract(sentences)
            if removed and self._views:
                self._views.after_removing(removed)
        return len(removed)

    @contextmanager
    def _changing(self) -> Iterator[None]:
        """Views follow what is added inside. If they refuse the change, all is as it was."""
        parts, reader, self._reporter = self.ontology.parts, copy(self.reader), None
        count, copies = len(parts), list(map(copy, parts)) if self._views else []
        try:
            yield
            added = parts[count:]
            predicates = (block.predicate for part in added for block in part.at_hand)
            if self._views is None and MO.viewDefinition in predicates:
                self._views = self.new_upkeep(self)
            if self._views:
                self._views.after_adding(added)
        except BaseException:
            self.reasoner.stop()
            self.ontology.restore(count, copies)
            self.reader, self._reporter = reader, None
            raise

    @contextmanager
    def scope(self, *added: Parsed) -> Iterator[None]:
        """What is `added`, and all that is added inside, is gone afterwards."""
        reader, self.reader = self.reader, copy(self.reader)
        removals, count = self._removals, len(self.ontology.parts)
        try:
            with self.reasoner.scope():
                for parsed in added:
                    self.state(parsed, "<supposed>")
                yield
                if self.monitor.profile:
                    self.monitor.titles = self._rule_titles(self.ontology.parts[count:]) | self.monitor.titles
        finally:
            self.reader, self._reporter = reader, None
            if self._views and self._removals != removals:  # what was generated in their place is gone
                self._views.after_removing(())

    def ask(
        self,
        question: str,
        budget: float | None = None,
        on_data: Callable[[bytes], object] | None = None,
        meanwhile: Callable[[], object] | None = None,
        reads: Collection[Term] | None = None,
    ) -> Reply:
        """The worker has what is left of the call's time limit or, with none, `budget` CPU seconds.

        A question that says which terms it `reads` is spared the annotations of other properties.
        """
        reply = self._timed(question, current_clock(), budget, on_data, meanwhile, reads)
        if "goal_error" in reply:
            raise InputError(self.reporter.reason(reply["goal_error"]), Place("goal"))
        return reply

    def _timed(
        self,
        question: str,
        clock: Clock,
        budget: float | None = None,
        on_data: Callable[[bytes], object] | None = None,
        meanwhile: Callable[[], object] | None = None,
        reads: Collection[Term] | None = None,
    ) -> Reply:
        stage = self.monitor.stage
        self.reasoner.lacks_input = bool(self._missing_imports) or any(
            part.ignored for part in self.ontology.parts
        )
        if not (clock.deadline and clock.deadline.has_passed):
            self._await_input(clock, question, reads)
        with stage("reasoning"):
            writing = meanwhile and stage("writing")(meanwhile)
            limit = clock.deadline or budget or clock.budget
            return self._heeded(self.reasoner.ask(question, limit, on_data, writing, reads), clock)

    def _await_input(self, clock: Clock, question: str, reads: Collection[Term] | None) -> None:
        """A call's own time limit leaves out the loading that comes before its first question."""
        is_first = clock.deadline is not None and self.reasoner not in clock.waited_for
        if is_first or self.monitor.profile:
            clock.waited_for.add(self.reasoner)
            with self.monitor.stage("loading"), clock.paused() if is_first else nullcontext():
                self.reasoner.prepare(question, reads)
                self._heeded(self.reasoner.ask("ready", clock.overall), clock)

    def _heeded(self, reply: Reply, clock: Clock) -> Reply:
        clock.worker_seconds += reply.get("cpu", 0)
        if "spent" in reply and clock.deadline and clock.deadline.has_passed:
            self.monitor.cut_short()
        if "rules" in reply:
            self.monitor.titles |= self._rule_titles(self.ontology.parts)
            for cost in reply["rules"]:
                self.monitor.count(*cost)
        return reply

    def parse(self, goal: str) -> tuple[Query, tuple[str, ...]]:
        """The query, and warnings about its names."""
        query, notices = parse_goal(goal, self.reporter.names)
        return by_meaning(query), tuple(notice.cause for notice in notices)

    def slips(self, patterns: Iterable[Holds]) -> tuple[str, ...]:
        """The warnings that `parse` gives, for atoms that were read elsewhere. They belong in `notes`."""
        return slips_in(patterns, self.reporter.names)

    def defining(self, query: Query) -> AbstractContextManager[None]:
        """A scope in which the class expressions of the query are defined."""
        known = self.ontology.definitions.keys()
        if isinstance(query, DefiningQuery) and not query.definitions.keys() <= known:
            return self.scope(Parsed(definitions=query.definitions))
        return nullcontext()

    def answers(
        self,
        query: Query,
        *,
        limit: int | None = None,
        everything: bool | Literal["names"] = False,
        enough: int | None = None,
    ) -> Answers:
        """Every row is certain, and only with gaps can there be others.

        `everything` keeps tautologies and class expressions; "names" keeps only the former. With `enough`
        the search may stop at so many rows, and then the gaps do not say whether there are more.
        """
        query, gaps = with_fillers(query, self)
        with self.defining(query):
            found = self.focus.decide(
                topic_of(query, everything is True),
                lambda session: session.own_answers(query, limit, everything, enough),
            )
        if gaps and not found.clashes:
            verdict = verdict_of(bool(found), (*found.gaps, *gaps), is_closed=not query.variables)
            return replace(found, status=verdict.status, complete=verdict.complete, gaps=verdict.gaps)
        return found

    def own_answers(
        self,
        query: Query,
        limit: int | None = None,
        everything: bool | Literal["names"] = False,
        enough: int | None = None,
    ) -> Answers:
        """As `answers`, but from this session's worker, never from that of a module."""
        with self.defining(query):
            data: list[bytes] = []
            question = wire.query_question(query, limit=limit, everything=everything, enough=enough)
            reply = self.ask(question, on_data=data.append, reads=goal_terms(query.goal))
            rows = wire.decode_rows(b"".join(data))
            found = bool(rows) or reply.get("hidden") == "true"
            notes: list[str] = []
            if found:
                reply, notes = self._without_asides(reply)
            verdict = self.verdict(
                reply,
                topic_of(query, everything is True),
                found=found,
                settled=reply.get("settled") == "true",
            )
        if verdict and not rows and everything is not True:
            notes.append(ONLY_HIDDEN)
        verdict = replace(verdict, notes=tuple(notes))
        return Answers(**vars(verdict), variables=tuple(each.name for each in query.variables), rows=rows)

    def _without_asides(self, reply: Reply) -> tuple[Reply, list[str]]:
        """An open property or class ranges over the graph's triples. What else it could match gets a note."""
        asides = [gap for gap in reply["gaps"] if gap["gap"][1] == "aside"]
        notes = [self.reporter.reason(gap["gap"][2]) for gap in asides]
        return {**reply, "gaps": [gap for gap in reply["gaps"] if gap not in asides]}, notes

    def verdict(self, reply: Reply, topic: Topic, *, found: bool | None, settled: bool = False) -> Verdict:
        """As the reporter's, with only those gaps that lie in the module of the topic."""
        return self.reporter.verdict(
            reply, found=found, settled=settled, within=lambda: self.modules.about(topic)
        )

    def same_value(self, terms: Iterable[Term]) -> list[Term]:
        return list(self.reasoner.ask(f"canonical({wire.listed(map(wire.atom, terms))})")["terms"])

    def ledger(self) -> Ledger:
        return self.reporter.ledger(self.ask("ledger"))

    def notices(self) -> list[Notice]:
        parts, ask = self.ontology.parts, partial(self._timed, clock=Clock(overall=current_clock().overall))
        return [
            *(notice for part in parts for notice in (*part.notices, *part.ignored)),
            *self.reader.missing,
            *self.reporter.rule_slips,
            *(faults(self.reporter, ask) if self.reasoner.is_wanted else ()),
        ]


def _dependents_last(documents: Iterable[Document], ontology: Ontology) -> Iterator[Document]:
    """So rules and views can use the prefixes, names and labels of the other files, in whatever order."""
    rules: list[Document] = []
    views: list[Document] = []
    for document in documents:
        if (rules and document.syntax == "rules") or waits_for_other_files(document, ontology.prefixes):
            (views if document.syntax == "views" else rules).append(document)
        else:
            yield document
    yield from (*rules, *views)
