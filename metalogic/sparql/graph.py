"""A knowledge base as a read-only rdflib Graph of its entailments."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager
from typing import Any, NoReturn

from rdflib import Graph, URIRef, Variable
from rdflib.graph import ModificationException
from rdflib.query import Result
from rdflib.store import Store

from metalogic.errors import IncompleteWarning, InconsistentError
from metalogic.explain.causes import with_causes
from metalogic.results import Status, Verdict
from metalogic.results.certainty import verdict_of
from metalogic.session.state import Session
from metalogic.sparql.answering import Options, answer
from metalogic.sparql.graphs.matching import Matcher
from metalogic.sparql.outside import Outside
from metalogic.sparql.stopping import Stopped
from metalogic.sparql.text import QueryText
from metalogic.translator.model.rdflib_terms import from_rdflib, to_rdflib
from metalogic.translator.model.sentences import Holds, Var

_POSITIONS = (Var("s"), Var("p"), Var("o"))


class EntailmentStore(Store):
    """Every read is a question to the reasoner, so it sees later changes to the knowledge base."""

    def __init__(self, session: Callable[[], AbstractContextManager[Session]], outside: Outside) -> None:
        super().__init__()
        self._session, self._outside = session, outside
        self._bound: dict[str, URIRef] = {}

    def triples(self, triple_pattern: Any, context: Any = None) -> Iterator[Any]:
        pairs = list(zip(triple_pattern, _POSITIONS, strict=True))
        subject, predicate, value = (name if node is None else from_rdflib(node) for node, name in pairs)
        with self._session() as session:
            try:
                rows, gaps = Matcher(session, set(_POSITIONS)).bounds([Holds(predicate, subject, value)])
                verdict = verdict_of(bool(rows), gaps)
            except Stopped as stop:
                rows, verdict = [], with_causes(session, stop.verdict)
        _heed(verdict)
        for row in rows:
            yield tuple(to_rdflib(row[name.name]) if node is None else node for node, name in pairs), iter(())

    def __len__(self, context: Any = None) -> int:
        return sum(1 for _ in self.triples((None, None, None)))

    def query(
        self,
        query: Any,
        initNs: Mapping[str, Any],
        initBindings: Mapping[str, Any],
        queryGraph: str,
        **options: Any,
    ) -> Result:
        base = options.get("base")
        if not isinstance(query, str):
            query, prepared, base = query._original_args
            initNs = {**initNs, **(prepared or {})}
        prefixes = {prefix: str(namespace) for prefix, namespace in initNs.items()}
        fixed = {str(name): from_rdflib(node) for name, node in initBindings.items()}
        with self._session() as session:
            chosen = {name: options[name] for name in ("existential", "entailment") if name in options}
            settings = Options(**chosen, prefixes=prefixes, fixed=fixed)
            found = answer(session, self._outside, QueryText(query, base), settings)
        _heed(found)
        result = Result(found.form.upper())
        if found.is_graph:
            result.graph = found.graph()
        elif found.form == "ask":
            result.askAnswer = bool(found)
        else:
            rows: list[Any] = [{Variable(name): node for name, node in row.items()} for row in found]
            result.vars, result.bindings = list(map(Variable, found.variables)), rows
        return result

    def namespaces(self) -> Iterator[tuple[str, URIRef]]:
        with self._session() as session:
            own = {prefix: URIRef(namespace) for prefix, namespace in session.ontology.prefixes.items()}
        return iter((own | self._bound).items())

    def namespace(self, prefix: str) -> URIRef | None:
        return dict(self.namespaces()).get(prefix)

    def prefix(self, namespace: URIRef) -> str | None:
        return next((prefix for prefix, other in self.namespaces() if other == namespace), None)

    def bind(self, prefix: str, namespace: URIRef, override: bool = True) -> None:
        """The prefix is the graph's own: the knowledge base does not get it."""
        if override or self.namespace(prefix) is None:
            self._bound[prefix] = namespace

    def _refuse(self, *_arguments: Any, **_options: Any) -> NoReturn:
        raise ModificationException

    add = addN = remove = update = _refuse


class EntailmentGraph(Graph):
    def __new__(cls, store: Any = None, *arguments: Any, **options: Any) -> Any:
        """rdflib's operators make their result as `type(self)()`, and then write to it."""
        return super().__new__(cls) if isinstance(store, EntailmentStore) else Graph()

    def serialize(self, *arguments: Any, **options: Any) -> Any:
        """Serializers ask about each subject many times, so they get a copy."""
        copy = Graph(bind_namespaces="none")
        for prefix, namespace in self.namespaces():
            copy.bind(prefix, namespace)
        copy += self
        written = copy.serialize(*arguments, **options)
        return self if written is copy else written


def _heed(verdict: Verdict) -> None:
    """A Graph has no status, so what it cannot say is raised or warned of."""
    if verdict.status is Status.INCONSISTENT:
        clash = verdict.clashes[0]
        axioms = "".join(f"\n  {each.place}: {each.text}" for each in clash.causes)
        cause = f"the input contradicts itself: {clash.description}{axioms}"
        raise InconsistentError(cause, hint="KnowledgeBase.consistent explains it.")
    if not verdict.complete:
        gap = verdict.gaps[0]
        warnings.warn(
            f"there may be more, because of {gap.text}: {gap.reason}", IncompleteWarning, stacklevel=4
        )
