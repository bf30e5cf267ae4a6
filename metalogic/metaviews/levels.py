"""The ontologies that a goal can be asked of: the input, a selection of its axioms, and their metaviews."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property

from metalogic.metaviews.naming import MetaNames
from metalogic.session.state import Session
from metalogic.session.wording import Reporter
from metalogic.translator.errors import Notice, Place
from metalogic.translator.metaview.demand import Demand
from metalogic.translator.metaview.description import Metaview
from metalogic.translator.model.sentences import Holds, Query, Sentence
from metalogic.translator.model.terms import Term
from metalogic.translator.reading import Reader
from metalogic.translator.store.labels import Labels
from metalogic.translator.store.ontology import Axiom, Ontology, Part

_KEPT_SELECTIONS = 3
"""Each has a process, which is kept for the next goal with the same filter."""


class Schema:
    """The vocabulary mo:, then the metalevel ontology. `missing` is what of that could not be found."""

    def __init__(self, ontology: Ontology, missing: list[Notice], engine: str) -> None:
        self.ontology, self.parts, self.missing, self.engine = ontology, ontology.parts, missing, engine

    @cached_property
    def demand(self) -> Demand:
        return Demand(self.parts[0], self.parts[1:])


class Level(ABC):
    session: Session

    @property
    @abstractmethod
    def domain(self) -> Domain:
        """The level that `@` starts from: this one or, for a metaview, the one that it describes."""

    def prepare(self, query: Query) -> None:  # noqa: B027
        """Tells the session all that can matter to the query."""


class Domain(Level):
    """The axioms in `parts`: the whole input, or a selection from the level `within`."""

    def __init__(
        self, session: Session, parts: Sequence[Part], schema: Schema, within: Domain | None = None
    ) -> None:
        self.session, self.parts, self.schema = session, parts, schema
        self.whole: Domain = within.whole if within else self
        self._meta: Meta | None = None
        self._selections: dict[frozenset[Term], Domain] = {}

    @property
    def domain(self) -> Domain:
        return self

    @cached_property
    def description(self) -> Metaview:
        ontology = self.whole.session.ontology
        return Metaview(self.parts, ontology.parts, ontology.definitions)

    @property
    def names(self) -> MetaNames:
        """The names of both levels."""
        whole = self.whole
        if whole._names is None or whole._names.reporter is not whole.session.reporter:
            whole._names = MetaNames(whole.session.reporter, whole.schema.ontology, lambda: whole.description)
        return whole._names

    _names: MetaNames | None = None

    @property
    def meta(self) -> Meta:
        if self._meta is None:
            self._meta = Meta(self)
        return self._meta

    def selection(self, ids: frozenset[Term]) -> Domain:
        """The level with only these axioms. A name that stands for no axiom is ignored."""
        found = self._selections.pop(ids, None)
        if found is None:
            while len(self._selections) >= _KEPT_SELECTIONS:
                self._selections.pop(next(iter(self._selections))).close()
            session = _LevelSession(self, _Borrowing(self.whole), list)
            parts = self.description.selected(ids)
            for part in (*parts, Part(0, "<declarations>", self.description.readings())):
                session.ontology.keep(part)
            found = Domain(session, parts, self.schema, self)
        self._selections[ids] = found
        return found

    def close(self) -> None:
        """Ends every process but that of the whole input."""
        for selection in self._selections.values():
            selection.close()
        if self._meta:
            self._meta.session.close()
        if self.whole is not self:
            self.session.close()


class Meta(Level):
    """The metaview of a domain. What was unread there may be axioms, so it leaves this level incomplete."""

    def __init__(self, domain: Domain) -> None:
        self._domain = domain
        self._told: set[Term] = set()

        def unread() -> list[Notice]:
            ignored = (notice for part in domain.parts for notice in part.ignored)
            return [*domain.schema.missing, *domain.session.reader.missing, *ignored]

        self.session = _LevelSession(domain, _Describing(domain.whole), unread)
        for part in domain.schema.parts:
            self.session.ontology.keep(part)

    @property
    def domain(self) -> Domain:
        return self._domain

    def prepare(self, query: Query) -> None:
        self.session.reasoner.start()  # it starts while the axioms are named
        description = self._domain.description
        if new := self._domain.schema.demand.sections(query, description.sections) - self._told:
            self.session.reasoner.state(Part(0, _METAVIEW, list(description.blocks(new))))
            self._told |= new


_METAVIEW = "<metaview>"


class _Borrowing(Ontology):
    """Shows the labels of the whole input."""

    def __init__(self, whole: Domain) -> None:
        super().__init__()
        self._whole = whole

    @property
    def label_index(self) -> Labels:
        return self._whole.names.vocabulary.label_index


class _Describing(_Borrowing):
    """Places what the metaview says of an axiom where that axiom stands."""

    def axioms_for(self, sentences: Iterable[Sentence]) -> dict[Sentence, Axiom]:
        found = super().axioms_for(sentences)
        described = {
            fact: sentence
            for fact, axiom in found.items()
            if axiom.place == Place(_METAVIEW) and isinstance(fact, Holds)
            if (sentence := self._whole.description.sentence(str(fact.subject)))
        }
        sources = self._whole.session.ontology.axioms_for(described.values())
        return found | {fact: found[fact]._replace(place=sources[of].place) for fact, of in described.items()}


class _LevelSession(Session):
    """A session beside the user's, which speaks in the names of both levels."""

    def __init__(self, beside: Domain, ontology: Ontology, unread: Callable[[], list[Notice]]) -> None:
        main = beside.whole.session
        settings = main.timeout, main.limits, main.monitor, main.semantics, main.new_upkeep
        super().__init__(Reader(), beside.schema.engine, ontology, *settings)
        self.reasoner.builtins = main.reasoner.builtins
        self._whole, self._unread = beside.whole, unread

    @property
    def reporter(self) -> Reporter:
        if self._reporter is None:
            self._reporter = Reporter(self.ontology, self._unread())
        self._reporter.names = self._whole.names
        return self._reporter
