"""A session whose plain facts are in a database. Its ontology and its worker have only their outline."""

from __future__ import annotations

import os
import threading
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import chain
from typing import Any, Literal

from metalogic.bulk.closure.closure import Closure
from metalogic.bulk.closure.outline import Excerpt
from metalogic.bulk.closure.store import Store
from metalogic.bulk.loading import load
from metalogic.bulk.questions.answers import Row, lower_bound, rows_of
from metalogic.bulk.questions.naming import Directory, OutlinedOntology
from metalogic.bulk.rules import steps as ir
from metalogic.bulk.rules.planner import CutShortError, Gap, Goal, Meanwhile, limit_gap, rows_for
from metalogic.bulk.rules.steps import MEMBERS, Atom, Steps
from metalogic.bulk.serving import refusal
from metalogic.bulk.work import Workspace
from metalogic.errors import EngineError
from metalogic.results import Answers, Ledger, Verdict
from metalogic.session.clock import current_clock
from metalogic.session.state import ONLY_HIDDEN, Session
from metalogic.translator.errors import InputError
from metalogic.translator.model.sentences import Query
from metalogic.translator.model.terms import Term
from metalogic.translator.modules import Topic
from metalogic.translator.reading import Reader, Source
from metalogic.translator.store.ontology import Ontology, Part, translate
from metalogic.worker import wire
from metalogic.worker.handle import Reply

_MOST_CLASHES = 20
_OF_CONSISTENCY = ("clashes", "consistent")


class BulkSession(Session):
    """The first sources go to the database. What is added later is held in memory too."""

    has_all_facts = False

    ontology: OutlinedOntology

    def __init__(
        self,
        reader: Reader,
        engine: str,
        ontology: Ontology,
        *settings: Any,
        workdir: str | os.PathLike[str] | None = None,
        spark: str | None = None,
    ) -> None:
        super().__init__(reader, engine, OutlinedOntology(ontology.prefixes), *settings)
        self.focus.is_active = False
        self._place = workdir, spark
        self._workspace: Workspace | None = None
        self._store: Store | None = None
        self._loaded_parts: list[Part] = []
        self._fetched: list[Part] = []
        """Parts with the facts that proofs have needed. They say nothing new."""
        self._closures: list[tuple[list[Part], Closure]] = []
        """Each has the parts of the one before it, and more."""

    def close(self) -> None:
        try:
            super().close()
        finally:
            if self._workspace:
                self._workspace.close()

    # What it holds

    def load(self, sources: Iterable[Source]) -> None:
        given = tuple(sources)
        if self._store or not given:
            super().load(given)
        else:
            self._open(given)

    @property
    def store(self) -> Store:
        return self._store or self._open(())

    def _open(self, sources: Sequence[Source]) -> Store:
        self.reasoner.start().send("ask(none,set(ready)).\n")
        workdir, spark = self._place
        limits = self.limits.reasoning
        self._workspace = self._workspace or Workspace(self.engine, workdir, limits.get("memory"), spark)
        budgets = limits.get("computed_values"), limits.get("case_seconds")
        settings = repr((self.semantics, budgets, self.ontology.prefixes))
        count, overall = len(self.ontology.parts), current_clock().overall
        try:
            with self._changing(), self.monitor.stage("reading"):
                with self._interrupted_after(overall.for_reading if overall else None):
                    loaded = load(self._workspace, self.reader, sources, self.monitor)
                    self.reasoner.start().receive(None, None, self.monitor)
                    store = Store(self._workspace, loaded, self._ask_worker, settings)
                self.ontology.directory = Directory(loaded)
                self.take_in(store.documents())
                self._store = store
        except (InterruptedError, CutShortError):
            self.monitor.cut_short()
            deadline = overall or current_clock().deadline
            assert deadline
            raise deadline.error("reading") from None
        finally:
            if not self._store:
                self.ontology.directory = None
        self._loaded_parts = self.ontology.parts[count:]
        return store

    def need_all_facts(self, what: str) -> None:
        raise refusal(self.engine, what)

    def _ask_worker(
        self, question: str, budget: float | None, on_data: Callable[[bytes], object], meanwhile: Meanwhile
    ) -> Reply:
        work = self.monitor.stage("reasoning")(meanwhile) if meanwhile else None
        return super().ask(question, budget, on_data, work)

    # The closure

    def _closure(self) -> Closure:
        """That of the input as it stands. It is made from an earlier one where the input has only grown."""
        store = self.store
        parts = [part for part in self.ontology.parts if part not in self._fetched]
        while self._closures and self._closures[-1][0] != parts[: len(self._closures[-1][0])]:
            self._closures.pop()[1].close()
        known, base = self._closures[-1] if self._closures else ([], None)
        if base and known == parts:
            return base
        closure = Closure(store, self._after_round, base)
        self._closures.append((parts, closure))
        if base and closure.extend(parts[len(known) :]):
            return closure
        self._closures.pop()[1].close()
        closure = Closure(store, self._after_round)
        closure.is_kept = parts == self._loaded_parts
        self._closures.append((parts, closure))
        closure.start(parts)
        return closure

    def _after_round(self, closure: Closure) -> None:
        size = closure.facts.size
        self.monitor.advance(f"round {closure.round:,}, facts", size)
        deadline, most = current_clock().deadline, self.limits.reasoning.get("derived_facts")
        if deadline and deadline.has_passed:
            raise InterruptedError
        if most and size - sum(sum(each.sizes.values()) for each in closure.facts.stated) > most:
            raise CutShortError(_limited(f"reasoning went past the limit derived_facts, which is {most:,}"))

    @contextmanager
    def reasoning(self) -> Iterator[Closure]:
        """Raises CutShortError at a limit. After any failure the closures are made afresh."""
        deadline = current_clock().deadline
        try:
            with (
                self.monitor.stage("reasoning"),
                self._interrupted_after(deadline.for_reasoning if deadline else None),
            ):
                yield self._closure()
        except InputError:
            raise
        except BaseException as error:
            closures, self._closures = self._closures, []
            for _, closure in () if isinstance(error, EngineError) else reversed(closures):
                closure.close()
            if isinstance(error, InterruptedError) and deadline:
                self.monitor.cut_short()
                raise CutShortError(_limited(deadline.reason)) from None
            raise

    @contextmanager
    def _interrupted_after(self, seconds: float | None) -> Iterator[None]:
        if seconds is None:
            yield
            return
        done = threading.Event()

        def watch() -> None:
            delay = seconds
            while not done.wait(max(delay, 0)):
                if self._workspace:
                    self._workspace.database.interrupt()
                delay = 0.02  # it may have come between two statements

        watcher = threading.Thread(target=watch, daemon=True)
        watcher.start()
        try:
            yield
        finally:
            done.set()
            watcher.join()

    # Questions

    def ask(
        self,
        question: str,
        budget: float | None = None,
        on_data: Callable[[bytes], object] | None = None,
        meanwhile: Callable[[], object] | None = None,
        reads: Collection[Term] | None = None,
    ) -> Reply:
        """Consistency is for the database. The worker answers the rest, from the facts that it has."""
        if question not in _OF_CONSISTENCY:
            return super().ask(question, budget, on_data, meanwhile, reads)
        try:
            with self.reasoning() as closure:
                if clash := self.clash(closure):
                    return clash
                gaps = closure.gaps() if question == "consistent" else []
                return {"gaps": [gap for gap in gaps if closure.plan.can_clash or gap["gap"][1] != "cases"]}
        except CutShortError as cut:
            return cut.reply

    def ledger(self) -> Ledger:
        """With what the other engines follow by cases or by unnamed individuals."""
        try:
            own = rows_for(self.store.ask, "ledger")[0]
        except CutShortError as cut:
            own = cut.reply
        found, directory = self.reporter.ledger(own), self.ontology.directory
        fetched = sum(part.axiom_count for part in self.ontology.parts if part in self._fetched)
        return replace(found, used=found.used - fetched + (directory.size if directory else 0))

    def clash(self, closure: Closure) -> Reply | None:
        """The worker is given the facts behind the clashes, and so finds and explains them itself."""
        if not (closure.clashes or closure.plan.has_clash):
            return None
        from metalogic.bulk.questions.supports import matched_facts

        rules = closure.clashes[:_MOST_CLASHES]
        most = _MOST_CLASHES // max(len(rules), 1)
        self._fetch(closure, {fact for rule in rules for fact in matched_facts(closure, rule.body, most)})
        reply = super().ask("clashes")
        if reply.get("clashes") or not rules:
            return reply
        return {"gaps": [], "clashes": [[closure.plan.rules[rule], []] for rule in rules]}

    def _fetch(self, closure: Closure, facts: Iterable[Atom]) -> None:
        from metalogic.bulk.questions.supports import stated_support

        for number, triples in stated_support(closure, facts).items():
            part = translate(Excerpt(closure.store.loaded, number, triples), 0, {})
            self._fetched.append(part)
            self._reporter = None
            self._expect(triples)
            self.reasoner.state(part)

    def _expect(self, rows: Iterable[Iterable[object]]) -> None:
        if self.ontology.directory:
            self.ontology.directory.expect(chain.from_iterable(rows))

    def gather(self, query: Query, rows: Iterable[Row]) -> None:
        from metalogic.bulk.questions.supports import matched_facts

        try:
            with self.reasoning() as closure, self._asking(closure, wire.query_question(query)) as asked:
                closure, goal, _ = asked
                facts: set[Atom] = set()
                for row in rows:
                    known = [(each, value) for each, value in zip(goal.values, row, strict=True) if value]
                    ids = closure.lexicon.values(self._by_value([value for _, value in known]))
                    given = ir.Rows(tuple(each for each, _ in known), (tuple(ids),))
                    facts |= matched_facts(closure, (given, *goal.with_tautologies))
                self._fetch(closure, facts)
        except CutShortError:
            return  # the worker is out of time too, and says so

    def _by_value(self, values: Sequence[Any]) -> Any:
        return self.reasoner.ask(f"canonical({wire.Encoder().argument(tuple(values))})")["terms"]

    @contextmanager
    def _asking(self, closure: Closure, question: str) -> Iterator[tuple[Closure, Goal, Reply]]:
        """With a closure in which the goal's own individuals exist."""
        goal, reply = closure.store.planner.goal(closure.late, question)
        closure.provide_for(goal.with_tautologies)
        if not reply["strangers"]:
            yield closure, goal, reply
            return
        wider = Closure(closure.store, self._after_round, closure)
        try:
            things = closure.lexicon.ids(reply["strangers"])
            wider.suppose(Atom(MEMBERS, (closure.lexicon.thing, each)) for each in things)
            yield wider, goal, reply
        finally:
            wider.close()

    def own_answers(
        self,
        query: Query,
        limit: int | None = None,
        everything: bool | Literal["names"] = False,
        enough: int | None = None,
    ) -> Answers:
        rows: tuple[Row, ...] = ()
        found = is_settled = False
        most = min(filter(None, (limit, enough)), default=None)
        with self.defining(query):
            try:
                with self.reasoning() as whole:
                    if not (reply := self.clash(whole)):
                        question = wire.query_question(query, everything=everything)
                        with self._asking(whole, question) as (closure, goal, own):
                            reply = {"gaps": closure.gaps(own["unnamed"] == "true") + own["gaps"]}
                            shown, every = self._certain(goal, reply["gaps"])
                            rows = rows_of(closure, shown, goal.values, most, everything is True)
                            found = bool(rows or (query.variables and rows_of(closure, every, (), 1, True)))
                            is_settled = bool(rows) and not any(isinstance(it, str) for it in goal.values)
            except CutShortError as cut:
                reply = cut.reply
            reply, notes = self._without_asides(reply) if found else (reply, [])
            verdict = self.reporter.verdict(reply, found=found, settled=is_settled)
        notes += [ONLY_HIDDEN] * (bool(verdict) and not rows and everything is not True)
        names = tuple(each.name for each in query.variables)
        self._expect(rows)
        return Answers(**vars(replace(verdict, notes=tuple(notes))), variables=names, rows=rows)

    def _certain(self, goal: Goal, gaps: list[Gap]) -> tuple[Steps, Steps]:
        """As prolog/goals/certainty.pl: where something is undecided, no row may rest on an absence."""
        if self.reasoner.lacks_input or any(gap["gap"][1] not in ("unlisted", "aside") for gap in gaps):
            return lower_bound(goal.steps), lower_bound(goal.with_tautologies)
        return goal.steps, goal.with_tautologies

    def verdict(self, reply: Reply, topic: Topic, *, found: bool | None, settled: bool = False) -> Verdict:
        """A module of the outline need not be one of the input, so every gap counts."""
        return self.reporter.verdict(reply, found=found, settled=settled)


def _limited(reason: str) -> Reply:
    return {"spent": True, "gaps": [limit_gap(reason)]}
