"""The public face of the reasoner."""

from __future__ import annotations

import os
import threading
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import closing, contextmanager
from dataclasses import replace
from functools import cached_property, partial
from types import TracebackType
from typing import TYPE_CHECKING, Self, TextIO, TypeAlias

from metalogic.deadline import Deadline, checked_seconds
from metalogic.errors import EngineError
from metalogic.limits import Limits
from metalogic.monitor import Monitor
from metalogic.results import Answers, Explanation, Ledger, Value, Verdict
from metalogic.results.attempts import Attempts
from metalogic.results.python_values import TermText
from metalogic.results.verdicts import LiveLabels
from metalogic.routing import Asked
from metalogic.routing import presented as _explained
from metalogic.session.bindings import binding_slips, bound_terms
from metalogic.session.changes import Changes
from metalogic.session.clock import Clock, current_clock
from metalogic.session.engines import BULK_ENGINES, check_engine
from metalogic.session.state import Session
from metalogic.translator.errors import InputError, Notice
from metalogic.translator.languages import parse_goal, parse_sentences, w3c
from metalogic.translator.languages.names import is_opaque
from metalogic.translator.model.sentences import Argument, Holds, Same, Var
from metalogic.translator.model.terms import MO, STANDARD_PREFIXES, Term, is_helper, is_literal
from metalogic.translator.model.vocabulary import IMPORTING
from metalogic.translator.reading import Reader, Source, Text
from metalogic.translator.store.ontology import Axiom, Ontology
from metalogic.translator.writing.files import (
    NTRIPLES,
    SYNTAXES,
    TURTLE,
    Destination,
    checked_syntax,
    syntax_for,
    writing_text_to,
)
from metalogic.worker.registered import Registered

if TYPE_CHECKING:
    import rdflib

    from metalogic.atlas.atlas import Atlas
    from metalogic.atlas.index import Index
    from metalogic.browse.describing import Description
    from metalogic.browse.searching import Labelled
    from metalogic.classify.dl_query import Placement
    from metalogic.classify.hierarchy import Hierarchy
    from metalogic.classify.kept import Classified
    from metalogic.diff.results import Difference
    from metalogic.metaviews.metalevel import Metalevel
    from metalogic.ontoclean.results import OntoCleanReport
    from metalogic.questions.asking import Ask, Question
    from metalogic.release.results import Release
    from metalogic.results.repairs import Repairs
    from metalogic.sparql.outside import Outside
    from metalogic.sparql.requests import SparqlRequest
    from metalogic.sparql.results import Solutions
    from metalogic.sqwrl.stored import StoredQuery
    from metalogic.structure.results import Extract, Profiles
    from metalogic.translator.languages.names import Names
    from metalogic.views.upkeep import ViewDefinition, Views

SEMANTICS = ("direct", "rdf")
ENTAILMENTS = ("owl", "none")

Version: TypeAlias = "KnowledgeBase | Source | list[Source]"


class KnowledgeBase:
    """Ontologies and rules, and the questions that can be asked of them.

    A source is a path, "-" for standard input, an rdflib graph or a `Text`. `imports` maps imported
    IRIs to files, and `fetch` allows the network. `timeout` limits the reasoning of each call, in
    seconds, and a `deadline` is for all calls together, reading and loading included.
    `meta` is the metalevel ontology, one source or a list, which only goals with `@` see.
    `limits` sets any of `LIMITS`, as in `{"memory": "2G"}`. A `monitor` is told where the time goes.
    With `semantics="rdf"`, the domains and ranges of annotation properties apply, as in the OWL 2 RL rules.
    `entailment` is the default of `sparql`. With "none", the reasoner starts only if a question needs it.
    The engines "duckdb" and "spark" spill and keep checkpoints in `workdir`; `spark` is a master's URL.

    Each knowledge base has a process of its own, and can be used from several threads. After a
    KeyboardInterrupt or an EngineError it carries on with nothing lost.
    """

    def __init__(
        self,
        *sources: Source,
        engine: str = "compiled",
        semantics: str = "direct",
        prefixes: Mapping[str, str] | None = None,
        imports: Mapping[str, str | os.PathLike[str]] | None = None,
        fetch: bool = False,
        timeout: float | None = None,
        limits: Mapping[str, float | str] | None = None,
        monitor: Monitor | None = None,
        meta: Source | list[Source] | tuple[Source, ...] = (),
        deadline: Deadline | None = None,
        entailment: str = "owl",
        workdir: str | os.PathLike[str] | None = None,
        spark: str | None = None,
    ) -> None:
        check_engine(engine, workdir, spark)
        if semantics not in SEMANTICS:
            raise InputError(f"there is no semantics {semantics!r}", hint="Choose direct or rdf.")
        self._entailment = _checked_entailment(entailment)
        self._lock = threading.RLock()
        self.deadline = deadline
        """It may be replaced, or set to None."""
        self._changes = Changes()
        self._asked: list[Holds] = []
        self._builtins = builtins = Registered()
        files, own_prefixes = dict(imports or {}), dict(prefixes or {})
        chosen, watching = Limits.chosen(limits or {}), monitor or Monitor()

        kind: Callable[..., Session] = Session
        if engine in BULK_ENGINES:
            from metalogic.bulk.serving import refuse_the_rest
            from metalogic.bulk.session import BulkSession

            refuse_the_rest(self, engine)
            kind = partial(BulkSession, workdir=workdir, spark=spark)

        def new_session(seconds: float | None, kind: Callable[..., Session] = kind) -> Session:
            reader = Reader(files, fetch, chosen.reading)
            ontology = Ontology(own_prefixes)
            own = "compiled" if kind is Session and engine != "vanilla" else engine
            session = kind(reader, own, ontology, seconds, chosen, watching, semantics, _new_views)
            session.reasoner.is_eager, session.reasoner.builtins = entailment != "none", builtins
            ontology.add_builtins(builtins.entries)
            return session

        self._new_session = new_session
        self._network = fetch, chosen.reading
        self._open: Session | None = new_session(_checked_timeout(timeout))
        self._meta = tuple(meta) if isinstance(meta, list | tuple) and not isinstance(meta, Text) else (meta,)
        self._meta_settings = files, engine
        self._metalevel: Metalevel | None = None
        self._index: Index | None = None
        try:
            self.load(*sources)
        except BaseException:
            self.close()
            raise

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, traceback: TracebackType | None
    ) -> None:
        self.close()

    def close(self) -> None:
        """Ends the reasoner's process."""
        with self._lock:
            if self._open:
                self._open.close()
            if self._metalevel:
                self._metalevel.close()
            self._open = self._metalevel = self._index = None

    @contextmanager
    def _session(self, timeout: float | None = None) -> Iterator[Session]:
        with self._lock:
            session = self._current()
            if self._builtins.running:
                raise InputError("a built-in cannot use the knowledge base that calls it")
            clock = Clock(session.timeout if timeout is None else timeout, self.deadline)
            with clock.running(), session.monitor.stage("answering"):
                yield session

    def _current(self) -> Session:
        if self._open is None:
            raise EngineError("the knowledge base is closed")
        return self._open

    def _new_metalevel(self, session: Session) -> Metalevel:
        from metalogic.metaviews.metalevel import Metalevel

        session.need_all_facts("metaviews")
        files, engine = self._meta_settings
        return Metalevel(session, self._meta, Reader(files, *self._network), engine)

    def _levels(self, session: Session) -> Metalevel:
        self._metalevel = self._metalevel or self._new_metalevel(session)
        return self._metalevel

    def _update_metalevel(self, session: Session) -> None:
        """Reads the metalevel ontology, if there is one, and drops what described an earlier input."""
        predicates = (block.predicate for part in session.ontology.parts for block in part.at_hand)
        if self._metalevel or self._meta or any(each in IMPORTING for each in predicates):
            self._levels(session).update()

    def _all_names(self, session: Session) -> Names:
        return self._metalevel.domain.names if self._metalevel else session.reporter.names

    # What it holds

    def load(self, *sources: Source) -> None:
        """Adds the sources and their imports. If one cannot be read, none is added."""
        with self._session() as session:
            self._changes.load(session, sources)
            self._update_metalevel(session)

    def reload(self) -> None:
        """Reads every source again, keeping what was added and retracted. On an error nothing changes."""
        with self._session() as old:
            new = self._new_session(old.timeout)
            self._changes.replay(new)
            try:
                metalevel = self._metalevel and self._new_metalevel(new)
            except BaseException:
                new.close()
                raise
            self.close()
            self._open, self._metalevel = new, metalevel
            self._update_metalevel(new)

    def start(self) -> None:
        """Starts and fills the reasoner's process if it has ended, so that the next question need not."""
        with self._session() as session:
            if not session.reasoner.is_running():
                session.ask("ready")

    def follow(self, name: str) -> str:
        """Loads the document behind a name's IRI unless it is loaded, and returns its URL. Needs `fetch`."""
        with self._session():
            url = self._name(name)[1:-1].partition("#")[0]
            if not url.lower().startswith(("http://", "https://")):
                raise InputError(f"{name} has no http or https address to follow")
            if url not in self.documents:
                self.load(url)
            return url

    def add(self, text: str) -> None:
        """Adds facts in the syntax of goals, rules, `axiom(Head <- Body)`, or views that CREATE defines."""
        with self._session() as session:
            self._changes.state(session, parse_sentences(text, session.reporter.names, "<added>"), "<added>")

    def retract(self, text: str) -> int:
        """Removes stated facts or rules, written as for `add`, and returns how many there were."""
        from metalogic.session.pasted import as_stated

        with self._session() as session:
            parsed = parse_sentences(text, session.reporter.names, "<retracted>")
            return self._changes.retract(session, as_stated(session.reporter, parsed))

    def register_builtin(self, name: str, function: Callable[..., object], *, test: bool = False) -> None:
        """Makes `name(result, input...)` a built-in of rules and goals, or with `test`, `name(input...)`.

        The function takes Python's own values. It returns one, None for none, or a list or iterator of
        several; a test returns whether it holds. An exception in it becomes a `BuiltinError`.
        """
        with self._session() as session:
            term = self._name(f"<{name}>" if "://" in name and not name.startswith("<") else name)
            if w3c.is_reserved(term) or term in MO or term.startswith("_"):
                raise InputError(f"{name} cannot be made a built-in", hint="Choose an IRI of your own.")
            session.register(term, function, test)
            vars(self).pop("_classified", None)
            self._index = None
            self._update_metalevel(session)

    def queries(self) -> list[StoredQuery]:
        """The SQWRL queries in the input. `query` runs one by its name or label."""
        from metalogic.sqwrl.stored import stored_queries

        with self._session() as session:
            return stored_queries(session.reporter)

    def views(self) -> list[ViewDefinition]:
        """The name, text and place of each view."""
        from metalogic.views.upkeep import definitions

        with self._session() as session:
            return definitions(session.ontology)

    def drop_view(self, *names: str) -> None:
        """Removes the views. If a view that stays is defined over one of them, none is removed."""
        from metalogic.views.upkeep import definition_triples

        with self._session() as session:
            triples = []
            for name in names:
                if not (own := definition_triples(session.ontology, self._name(name))):
                    raise InputError(f"{name} is not a view")
                triples += own
            self._changes.retract(session, triples)

    def declare(self, prefix: str, namespace: str) -> None:
        """Sets a prefix, which wins over those of the sources."""
        with self._session() as session:
            parsed = parse_sentences(f"@prefix {prefix}: <{namespace}> .", session.reporter.names, "prefix")
            if parsed.sentences or list(parsed.prefixes) != [prefix]:
                raise InputError(f"{prefix}: <{namespace}> is not one prefix and its IRI")
            if STANDARD_PREFIXES.get(prefix, namespace) != namespace:
                raise InputError(f"the prefix {prefix}: is standard, and cannot be changed")
            self._changes.declare(session, prefix, parsed.prefixes[prefix])

    @contextmanager
    def assuming(self, *sources: Source) -> Iterator[Self]:
        """The sources, and all that is added meanwhile, hold until the block ends. Other threads wait."""
        with self._session() as session, session.scope(), self._changes.scope():
            session.load(sources)
            with session.monitor.stage(None):
                yield self

    def axioms(self) -> list[Axiom]:
        """Every input axiom, with its id, its place and its annotations."""
        with self._session() as session:
            return list(session.ontology.axioms())

    def describe(self, name: str) -> Description:
        """A name's label and kinds, the axioms that use it, and what is derived about it."""
        from metalogic.browse.describing import describe

        with self._session() as session:
            return _explained(session, describe(session, self._name(name)))

    def atlas(self) -> Atlas:
        """The trees, the search and the pages of the workbench. Its index is kept until the input changes."""
        from metalogic.atlas.atlas import Atlas
        from metalogic.atlas.index import Index

        with self._session() as session:
            index = self._index
            if not (index and index.is_of(session)):
                index, deadline = (
                    Index(session, self._classified.hierarchy(session)),
                    current_clock().deadline,
                )
                self._index = None if deadline and deadline.has_passed else index
            return Atlas(index, self._session, self._name)

    def listing(self, program: str, name: str | None = None) -> list[str]:
        """The clauses of "mp", "mmp" or "amp", or those that use the name."""
        from metalogic.browse.listing import amp_listing, stated_listing

        with self._session() as session:
            if program == "amp":
                return amp_listing(session.ontology, name)
            return stated_listing(session.ontology, program, None if name is None else self._name(name))

    def names(self) -> list[str]:
        """Every name of the input and of the W3C vocabulary, as a goal writes it."""
        with self._session() as session:
            known = self._metalevel.domain.names.vocabulary if self._metalevel else session.ontology
            return sorted(map(session.reporter.names.show, known.names().union(w3c.NAMES)))

    @property
    def documents(self) -> list[str]:
        """The names of what has been read, imports included."""
        with self._session() as session:
            return list(dict.fromkeys(part.name for part in session.ontology.parts))

    @property
    def meta_documents(self) -> list[str]:
        """The same for the metalevel ontology."""
        with self._session():
            parts = self._metalevel.domain.schema.parts if self._metalevel else ()
            return list(dict.fromkeys(part.name for part in parts if not part.name.startswith("<")))

    @property
    def timeout(self) -> float | None:
        """The limit on the reasoning of each call, in seconds."""
        with self._session() as session:
            return session.timeout

    @timeout.setter
    def timeout(self, seconds: float | None) -> None:
        with self._session() as session:
            session.timeout = _checked_timeout(seconds)

    @property
    def prefixes(self) -> dict[str, str]:
        with self._session() as session:
            return dict(session.reporter.names.prefixes)

    @property
    def notices(self) -> list[Notice]:
        """Warnings about the input."""
        with self._session() as session:
            return [*session.notices(), *(self._metalevel.notices() if self._metalevel else ())]

    # Questions

    def query(
        self,
        goal: str,
        bindings: Mapping[str, object] | None = None,
        *,
        limit: int | None = None,
        all: bool = False,
        timeout: float | None = None,
        ask: Ask | None = None,
        enough: int | None = None,
    ) -> Answers:
        """The answers to a goal, or the first `limit` of them. `all` keeps tautologies and expressions.

        The goal may be a SQWRL query, or the name of a stored one. `bindings` gives values to variables.
        `ask` is called for each askable fact that would help, and its replies are added.
        The search may end once it has `enough` answers. With that many, there may be more, whatever it says.
        """
        if limit is not None and limit < 1:
            raise InputError("the limit must be at least 1")
        with self._session(timeout) as session:
            interview = None
            if ask is not None:
                from metalogic.questions.asking import Interview

                keep = partial(self._changes.state, session)
                interview = Interview(session, self._asked, partial(_off_the_clock, session, ask), keep)
            found = self._goal(session, goal, bindings).answers(limit, all, interview, enough)
            return replace(found, label_of=LiveLabels(self.label))

    def _goal(self, session: Session, goal: str, bindings: Mapping[str, object] | None = None) -> Asked:
        return Asked(session, self._all_names(session), partial(self._levels, session), goal, bindings)

    def warnings(self, goal: str) -> tuple[str, ...]:
        """The `warnings` that the answers to a goal would have. The goal is not asked."""
        with self._session() as session:
            return self._goal(session, goal).warnings()

    def sparql(
        self,
        query: str | os.PathLike[str],
        bindings: Mapping[str, object] | None = None,
        *,
        existential: bool = False,
        entailment: str | None = None,
        named: Mapping[str, Source] | None = None,
        request: SparqlRequest | None = None,
    ) -> Solutions:
        """The result of a SPARQL 1.1 query over what is entailed. A string is its text, and a path its file.

        With `existential`, a variable that only one pattern uses may stand for something with no name.
        With `entailment="none"` only the stated triples match. `named` gives the source of each named graph.
        A query that comes with a `request` is someone else's: it reads no file and reaches no address.
        """
        from metalogic.sparql.answering import Options, answer
        from metalogic.sparql.text import QueryText

        regime = self._entailment if entailment is None else _checked_entailment(entailment)
        with self._session() as session:
            if regime == "none":
                session.need_all_facts("--entailment none")
            text = QueryText(query, request and request.base, session.limits.reading)
            fixed = bound_terms(bindings or {}, lists=False)
            options = Options(regime, existential, named or {}, fixed=fixed, request=request)
            found = answer(session, self._outside(), text, options)
            notes = (*binding_slips(bindings or {}, session.reporter.names), *found.notes)
            return replace(found, notes=notes, label_of=LiveLabels(self.label))

    def graph(self) -> rdflib.Graph:
        """A live, read-only rdflib Graph of what is entailed. Its `query` is `sparql`."""
        from metalogic.sparql.graph import EntailmentGraph, EntailmentStore

        graph: rdflib.Graph = EntailmentGraph(
            EntailmentStore(self._session, self._outside()), bind_namespaces="none"
        )
        return graph

    def _outside(self) -> Outside:
        from metalogic.sparql.outside import Outside

        return Outside(*self._network, partial(self._new_session, kind=Session))

    def why(
        self,
        goal: str,
        bindings: Mapping[str, object] | None = None,
        *,
        limit: int = 3,
        justifications: int = 1,
    ) -> Explanation:
        """Proofs of the first `limit` answers, each with up to that many minimal sets of input axioms."""
        with self._session() as session:
            return self._goal(session, goal, bindings).why(limit, justifications)

    def why_not(self, goal: str, bindings: Mapping[str, object] | None = None, *, limit: int = 3) -> Attempts:
        """The `limit` nearest attempts at a goal with no answer, and the facts that would complete them."""
        with self._session() as session:
            return self._goal(session, goal, bindings).why_not(limit)

    def consistent(self) -> Verdict:
        """Yes, inconsistent with the clashes, or unknown."""
        from metalogic.explain.why import consistency

        with self._session() as session:
            return consistency(session)

    def repair(self, *, justifications: int = 3, removals: int = 5) -> Repairs:
        """The roots of unsatisfiable classes or of an inconsistency, and the least removals for each."""
        from metalogic.repair.repairing import repair

        with self._session() as session:
            return _explained(session, repair(session, justifications, removals))

    def entails(self, conclusion: Source) -> Verdict:
        """Whether every axiom of the conclusion follows. `notes` lists those that were not proved."""
        from metalogic.questions.entailment import entails

        with self._session() as session:
            return _explained(session, entails(session, conclusion))

    def classify(self) -> Hierarchy:
        """The class and property hierarchies, with equivalences and what is unsatisfiable."""
        with self._session() as session:
            return _explained(session, self._classified.named(session))

    def dl(self, expression: str, *, show: str | Iterable[str] = (), direct: bool = False) -> Placement:
        """Protégé's DL query. `show` has some of `DL_PARTS`, and by default means all four."""
        from metalogic.classify.dl_query import dl_query

        parts = (show,) if isinstance(show, str) else tuple(show)
        with self._session() as session:
            return _explained(session, dl_query(session, self._classified, expression, parts, direct))

    @cached_property
    def _classified(self) -> Classified:
        from metalogic.classify.kept import Classified

        return Classified()

    def ontoclean(self, tags: str | os.PathLike[str] | Text | None = None) -> OntoCleanReport:
        """The subsumptions that OntoClean forbids, by the ontology's tags and those of a CSV or TSV table."""
        from metalogic.ontoclean.checking import check

        with self._session() as session:
            return _explained(session, check(session, tags))

    def diff(
        self, new: Version | None = None, *, old: Version | None = None, all: bool = False
    ) -> Difference:
        """What a `new` version gains and loses against this one, or this one against an `old`.

        The other is a knowledge base, a source or a list of them. `all` adds the indirect changes.
        """
        from metalogic.diff.comparing import diff

        if (given := old if new is None else new) is None or not (new is None or old is None):
            raise InputError("diff takes one other version, either the new or the old")
        with self._beside(given) as (own, other):
            return diff(*((own, other) if old is None else (other, own)), all)

    @contextmanager
    def _beside(self, version: Version) -> Iterator[tuple[Session, Session]]:
        """This session and another. Two locks are always taken in the same order."""
        if isinstance(version, KnowledgeBase):
            first, second = sorted((self._lock, version._lock), key=id)
            with first, second, self._session() as session:
                yield session, version._current()
            return
        with self._session() as session, closing(self._new_session(session.timeout)) as other:
            with current_clock().paused():
                other.load(version if isinstance(version, list) else [version])
            yield session, other

    def profile(self, require: str | None = None, *, assume_declared: bool = False) -> Profiles:
        """Which of "DL", "EL", "QL" and "RL" the input lies in, and each axiom outside them."""
        from metalogic.structure.profiling import profile

        with self._session() as session:
            return profile(session, require, assume_declared)

    def extract(
        self,
        terms: str | Iterable[str],
        out: Destination | None = None,
        *,
        method: str = "bottom",
        syntax: str = TURTLE,
        ontology_iri: str | None = None,
    ) -> Extract:
        """The "bottom", "top" or "star" locality module of some names. It is written to `out`, if given."""
        from metalogic.structure.extracting import extract, seeds_of

        with self._session() as session:
            seeds = seeds_of(session, [terms] if isinstance(terms, str) else terms, self._name)
            return extract(session, *seeds, out, method, syntax, ontology_iri)

    def ledger(self) -> Ledger:
        """The input axioms that the reasoner cannot use in full, whatever the goal."""
        with self._session() as session:
            return session.ledger()

    # Output

    def reason(
        self,
        out: Destination | None = None,
        *,
        add: str | Iterable[str] = (),
        keep_redundant: bool = False,
        annotate: bool = False,
        syntax: str = TURTLE,
    ) -> Release:
        """Writes the input with its direct inferred subclass axioms, and without the redundant ones.

        `add` names more of ADDITIONS, and `annotate` marks what is added. Nothing is written if a class is
        unsatisfiable or the input inconsistent, or with no `out`. The knowledge base stays as it is.
        """
        from metalogic.release.reasoning import reason
        from metalogic.release.results import additions

        kinds, syntax = additions(add), checked_syntax(syntax_for(out, syntax))
        with self._session() as session:
            return _explained(session, reason(session, out, syntax, kinds, keep_redundant, annotate))

    def materialize(
        self,
        out: Destination,
        *,
        syntax: str = NTRIPLES,
        inferred_only: bool = False,
        declarations: bool = False,
    ) -> Verdict:
        """Writes the stated and derived triples in one of SYNTAXES: that of a path's ending, or "ntriples".

        With `declarations`, each class, property and datatype in the output is declared there.
        Nothing is written if the input is inconsistent. The status is unknown if a limit cut it short,
        and then a path is left as it was.
        """
        with self._session() as session:
            if session.has_all_facts:
                from metalogic.export.writing import materialize
            else:
                from metalogic.bulk.writing import materialize
            syntax = syntax_for(out, syntax, SYNTAXES if session.has_all_facts else (*SYNTAXES, "parquet"))
            return _explained(session, materialize(session, out, syntax, inferred_only, declarations))

    def write_stated(self, out: Destination, *, syntax: str = TURTLE) -> list[Notice]:
        """Writes what is stated, by default in Turtle, and returns what the syntax could not say."""
        from metalogic.export.writing import write_stated

        with self._session() as session:
            return write_stated(session, out, syntax_for(out, syntax))

    def translate(
        self,
        out: TextIO | str | os.PathLike[str],
        *,
        to: str = "prolog",
        all_axioms: bool = False,
        syntax: str = TURTLE,
    ) -> list[Notice]:
        """Writes the meta-program, or with `to="owl"` the ontology with its rules as axioms.

        `to="metaview"` writes the metaview, and `to="metamodel"` O^meta; all three by default in Turtle.
        The program has the axioms that can fire under this schema, or `all_axioms`. The notices say
        which answers it will miss in plain swipl. `to="sql"` writes the rules as DuckDB and Spark run them.
        """
        from metalogic.export.writing import translate

        syntax = syntax_for(out, syntax, (to,) if to in ("prolog", "sql") else SYNTAXES)
        with self._session() as session, writing_text_to(out) as text:
            if to == "sql":
                from metalogic.bulk.script import write_sql

                return write_sql(session, text)
            if to == "metaview":
                from metalogic.metaviews.writing import write_metaview

                return write_metaview(self._levels(session).domain, text, syntax)
            return translate(session, text, to, all_axioms, syntax)

    # Terms

    def show(self, value: Value) -> str:
        """A value of an answer as people write it: with a prefix, or in Manchester style."""
        with self._lock:
            session = self._current()
            if isinstance(value, str) and value.startswith("<"):
                is_meta = self._metalevel and value.startswith("<urn:metalogic:")
                return (self._all_names(session) if is_meta else session.reporter.names).show(value)
            return "" if value is None else session.reporter.renderer.term(value)

    def label(self, value: Value) -> str | None:
        """The label to show beside a name with digits, such as GO:0008150, in quotes as a goal writes it."""
        if not (isinstance(value, str) and value.startswith("<") and is_opaque(value)):
            return None
        with self._lock:
            return self._current().reporter.names.gloss(value)

    def search(self, text: str, *, limit: int = 50) -> list[Labelled]:
        """The names with a label in which a word starts with the text, in any case, closest first."""
        from metalogic.browse.searching import search

        with self._session() as session:
            return search(session.reporter, text, max(limit, 0))

    def term(self, text: str) -> Value:
        """The inverse of `show`: a name, a literal or a list of them, as it stands in `Answers.rows`."""
        with self._session() as session:
            if "«" in text:
                self._levels(session)
            query, _ = parse_goal(f"{text} = _", self._all_names(session))
            if not isinstance(query.goal, Same) or query.variables or isinstance(query.goal.left, Var):
                raise InputError(f"{text} is not a name, a literal or a list of them")
            return _marked(query.goal.left)

    def _name(self, text: str) -> Term:
        term = self.term(f"'{text}'" if text.isidentifier() else text)  # here a capital starts no variable
        if not isinstance(term, str) or is_literal(term) or (is_helper(term) and text[0] != "_"):
            raise InputError(f"{text} is not a name")
        return str(term)

    def same_value(self, terms: Iterable[Term]) -> list[Term]:
        """One spelling for each term, which two literals share just when their values are the same."""
        with self._session() as session:
            return session.same_value(terms)


def _marked(value: Argument) -> Value:
    return tuple(map(_marked, value)) if isinstance(value, tuple) else TermText(value)


def _off_the_clock(session: Session, ask: Ask, question: Question) -> bool | Iterable[Value] | None:
    with session.monitor.stage(None), current_clock().paused():
        return ask(question)


def _checked_entailment(entailment: str) -> str:
    if entailment not in ENTAILMENTS:
        raise InputError(f"there is no entailment {entailment!r}", hint="Choose owl or none.")
    return entailment


def _checked_timeout(seconds: float | None) -> float | None:
    return None if seconds is None else checked_seconds(seconds)


def _new_views(session: Session) -> Views:
    from metalogic.views.upkeep import Views

    return Views(session)
