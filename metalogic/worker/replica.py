"""An ontology, and a worker that is kept in step with it.

The ontology is the durable side. When the worker is stopped, killed or out of date, the next
question starts a new one and tells it everything again.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress

from metalogic.deadline import Deadline, Stoppable
from metalogic.errors import EngineError
from metalogic.monitor import Monitor
from metalogic.translator.model.blocks import blocks_of, plain_triple
from metalogic.translator.model.expressions import terms_of
from metalogic.translator.model.sentences import Holds, Sentence
from metalogic.translator.model.terms import Term
from metalogic.translator.reading import Document
from metalogic.translator.store.force import Force
from metalogic.translator.store.ontology import Block, Ontology, Part
from metalogic.worker import wire
from metalogic.worker.backlog import Backlog
from metalogic.worker.handle import Reply, WorkerProcess, new_worker
from metalogic.worker.registered import Registered

_MOST_WITHDRAWN = 100
"""Each fact costs a search through its property's blocks, so a new worker is quicker for more."""

_LOOK_SECONDS = 0.02
"""How often a wait for the worker looks whether its question has been stopped."""

_NEED_NO_ANNOTATIONS = {"consistent", "clashes", "clash_proofs", "faults", "hierarchies", "canonical_model"}
"""Questions that see no annotation assertion, unless the input gives its property a logical force."""
_NEED_NO_FACTS = {"ready", "version", "canonical", "outside", "rule_costs"}


class Reasoner:
    def __init__(
        self,
        ontology: Ontology,
        engine: str,
        limits: Mapping[str, float],
        monitor: Monitor | None = None,
        semantics: str = "direct",
    ) -> None:
        self.ontology = ontology
        self.is_eager = True
        """Whether a worker starts as soon as there is input, and not only for a question."""
        self._monitor = monitor or Monitor()
        self._memory = limits.get("memory")
        self._settings = [
            f"engine({wire.atom(engine)}).\n",
            f"semantics({wire.atom(semantics)}).\n",
            *(f"limit({wire.atom(name)},{value}).\n" for name, value in limits.items() if name != "memory"),
            *(["profile(true).\n"] if self._monitor.profile else []),
        ]
        self._process: WorkerProcess | None = None
        self.builtins = Registered()
        self._told_builtins = self.builtins.entries
        self._has_replied = False
        self.lacks_input = False
        """Whether some input could not be read, so that the worker takes no absence for granted."""
        self._told_of_lack = False
        self._defined: set[Term] = set()
        self._backlog = Backlog()
        self._force = Force(ontology) if semantics == "direct" else None
        self._read_in_scopes: set[Term] = set()
        """The properties whose annotations were sent inside a scope. They go ahead of the next one."""
        self._scopes: list[int] = []
        """For each open scope, how many parts came before it."""
        self._merged = 0
        """How many of those scopes the worker does not know of, since they change how the rest is read."""

    def is_running(self) -> bool:
        return self._process is not None and self._process.is_running()

    @property
    def is_wanted(self) -> bool:
        """Whether changes go to a worker as they are made."""
        return self.is_eager or self._process is not None

    def start(self) -> WorkerProcess:
        """The worker. If there is none, or it has died since its last reply, a new one is filled."""
        if self._process and self._has_replied and not self._process.is_running():
            self.stop()
        if self._told_builtins is not self.builtins.entries:
            self._told_builtins = self.builtins.entries
            self.stop()
        if self._process is None:
            self._process, self._has_replied = new_worker(self._memory), False
            self._process.send(*self._settings, *self.builtins.requests(self._process.results_file))
            self._told_of_lack = False
            self._defined.clear()
            self._backlog = Backlog()
            for index, part in enumerate(self.ontology.parts):
                self._begin_scopes(self._scopes[self._merged :].count(index))
                self._send_part(part, part.at_hand)
            self._begin_scopes(self._scopes[self._merged :].count(len(self.ontology.parts)))
        return self._process

    def stop(self) -> None:
        if self._process:
            process, self._process = self._process, None
            process.stop()

    def load(self, documents: Iterable[Document]) -> list[Part]:
        """Adds all of the documents or, if one cannot be read, none."""
        with self._all_or_nothing() as added:
            worker = self.is_wanted and self.start()
            for document in documents:
                part = self.ontology.add(document, self._offer if worker else None)
                added.append(part)
                if worker:
                    self._send_part(part, ())
        return added

    def state(self, part: Part) -> None:
        """Adds a part that was translated already."""
        with self._all_or_nothing() as added:
            worker = self.is_wanted and self.start()
            self.ontology.keep(part)
            added.append(part)
            if worker:
                self._send_part(part, part.at_hand)

    def retract(self, sentences: Iterable[Sentence], generated: bool = False) -> list[Sentence]:
        """Removes the sentences, and returns those that were stated."""
        removed = self.ontology.remove(sentences, generated)
        if removed:
            self._withdraw(removed)
        return removed

    def _withdraw(self, sentences: list[Sentence]) -> None:
        """The worker takes back a few plain facts itself. Otherwise, or if it cannot, it is replaced."""
        facts = len(sentences) <= _MOST_WITHDRAWN and all(map(plain_triple, sentences))
        if facts and self._process and self._process.is_running() and not self._scopes:
            with suppress(EngineError):
                question = f"withdraw({wire.listed(map(wire.Encoder().sentence, sentences))})"
                self.ask(question, reads={term for each in sentences for term in terms_of(each)})
        else:
            self.stop()

    @contextmanager
    def scope(self) -> Iterator[None]:
        """What is added inside is gone afterwards."""
        if self.is_wanted:
            self.start()
            self._begin_scopes(1)
        self._scopes.append(len(self.ontology.parts))
        try:
            yield
        finally:
            for part in self.ontology.parts[self._scopes.pop() :]:
                self.ontology.drop(part)
            self._defined.intersection_update(self.ontology.definitions)
            if self._merged > len(self._scopes):
                self._merged = len(self._scopes)
                self.stop()
            if self._process:
                self._process.send("end_scope.\n")
                self._backlog.end_scope()

    def _begin_scopes(self, count: int) -> None:
        assert self._process
        for _ in range(count):
            self._release(self._read_in_scopes)
            self._process.send("begin_scope.\n")
            self._backlog.begin_scope()

    def prepare(self, question: str, reads: Collection[Term] | None = None) -> None:
        """Sends the annotations that the question can see: all, unless it says what it `reads`."""
        name = question.partition("(")[0]
        self.start()
        if name in _NEED_NO_FACTS or not (needed := self._backlog.properties()):
            return
        if self._force and (reads is not None or name in _NEED_NO_ANNOTATIONS):
            needed -= self._force.idle(reads or ())
        if self._scopes:
            self._read_in_scopes |= needed
        self._release(needed)

    def _release(self, properties: set[Term]) -> None:
        assert self._process
        try:
            for block in self._backlog.release(properties):
                self._process.send(*wire.block_request(block))
        except BaseException:
            self.stop()
            raise

    def _offer(self, block: Block) -> None:
        assert self._process
        for due in self._backlog.sift(block) if self._force else [block]:
            self._process.send(*wire.block_request(due))

    def ask(
        self,
        question: str,
        limit: Deadline | float | None = None,
        on_data: Callable[[bytes], object] | None = None,
        meanwhile: Callable[[], object] | None = None,
        reads: Collection[Term] | None = None,
    ) -> Reply:
        """The reply to a question. Its lines of data go to `on_data`, after `meanwhile` has run.

        A number as the limit counts the worker's CPU seconds. Past a deadline, no worker is troubled.
        """
        deadline = limit if isinstance(limit, Deadline) else None
        silence = {"spent": True, "gaps": [], "silent": deadline and deadline.seconds}
        if deadline and deadline.has_passed:
            return silence
        try:
            self.prepare(question, reads)
            process = self.start()
            if self._told_of_lack != self.lacks_input:
                self._told_of_lack = self.lacks_input
                process.send(f"unread({str(self.lacks_input).lower()}).\n")
            process.send(f"ask({wire.time_limit(limit)},{question}).\n")
            if meanwhile:
                meanwhile()
            patience = _patience(deadline, question, process) if deadline else None
            reply = process.receive(on_data, patience, self._monitor, self.builtins)
        except TimeoutError:
            reply = silence
        except BaseException:
            self.stop()
            raise
        self._has_replied = True
        if "outdated" in reply:
            self.stop()
            self._merged = len(self._scopes)
            return self.ask(question, limit, on_data, reads=reads)
        if "spent" in reply:
            self.stop()
        return reply

    def _send_part(self, part: Part, blocks: Iterable[Block]) -> None:
        assert self._process
        new = {name: facts for name, facts in part.definitions.items() if name not in self._defined}
        self._defined.update(new)
        definitions: list[Holds] = [fact for facts in new.values() for fact in facts]
        for block in (*blocks, *blocks_of(filter(None, map(plain_triple, definitions)))):
            self._offer(block)
        self._backlog.defer(part.deferred)
        others = [*(fact for fact in definitions if not plain_triple(fact)), *part.sentences]
        self._process.send("".join(map(wire.sentence_request, others)))

    @contextmanager
    def _all_or_nothing(self) -> Iterator[list[Part]]:
        added: list[Part] = []
        try:
            yield added
        except BaseException:
            self.stop()
            for part in added:
                self.ontology.drop(part)
            raise


def _patience(deadline: Deadline, question: str, process: WorkerProcess) -> Callable[[], float]:
    """A worker that has reasoned may take most of the overtime to say what it has."""
    if not isinstance(deadline, Stoppable):
        return lambda: deadline.for_reasoning if question == "ready" else deadline.for_results - 0.4
    is_told = False

    def with_stop() -> float:
        nonlocal is_told
        if deadline.has_passed and not is_told:
            is_told = True
            process.send("stop.\n")
        return min(deadline.for_stopping, _LOOK_SECONDS)

    return with_stop
