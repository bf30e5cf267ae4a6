"""Finds the hierarchies. The worker's contexts give them directly, and goals decide what those leave open."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from sys import intern
from typing import TypeAlias, cast

from metalogic.classify.hierarchy import BOTTOM_PROPERTIES, TOP_PROPERTIES, Hierarchy
from metalogic.classify.taxonomy import reduced
from metalogic.results import Clash, LedgerEntry, Status, Verdict
from metalogic.session.state import Session
from metalogic.translator.model.annotations import no_collection
from metalogic.translator.model.sentences import Holds, Query, Var
from metalogic.translator.model.terms import MO, OWL, RDF, RDFS, SWRL, SWRLB, XSD, Term, is_iri
from metalogic.translator.modules import Topic
from metalogic.worker.handle import Reply

Inclusions: TypeAlias = dict[Term, list[Term]]
"""Each name with some that lie above it."""

_RESERVED = tuple(names[""][:-1] for names in (RDF, RDFS, OWL, XSD, SWRL, SWRLB, MO))
_BOUNDS = {OWL.Thing, OWL.Nothing, *TOP_PROPERTIES, *BOTTOM_PROPERTIES}
_PROPERTY_KINDS = (OWL.AnnotationProperty, OWL.DatatypeProperty, OWL.ObjectProperty)
_LOWER, _UPPER = Var("C"), Var("D")
_MOST_GOALS = 200
"""Beyond this many open questions, one goal about all the names of their module is quicker."""


@no_collection()
def classify(session: Session, meanwhile: Callable[[], object] | None = None) -> Hierarchy:
    """`meanwhile` may be called while the worker is busy."""
    found = _Findings(session)
    if session.engine == "vanilla" or not found.by_contexts(meanwhile or session.ontology.labels):
        found.all_classes(session)
        found.all_properties(session)
    if found.clashes:
        return Hierarchy(Status.INCONSISTENT, True, clashes=found.clashes)

    ontology = session.ontology
    if found.gaps:  # a time limit may have come before even the stated ones
        found.keep(RDFS.subClassOf, ontology.pairs(RDFS.subClassOf))
        found.keep(RDFS.subPropertyOf, ontology.pairs(RDFS.subPropertyOf))
    classes = reduced(found.classes, [OWL.Thing], [OWL.Nothing])
    properties = reduced(found.properties, TOP_PROPERTIES, BOTTOM_PROPERTIES)
    labels = ontology.labels()
    names = (*classes.parents, *classes.unsatisfiable, *properties.parents, *properties.unsatisfiable)
    return Hierarchy(
        Status.UNKNOWN if found.gaps else Status.YES,
        not found.gaps,
        tuple(found.gaps),
        classes=classes,
        properties=properties,
        labels={name: label for name in names if (label := labels.get(name))},
        property_kinds={name: kind for kind in _PROPERTY_KINDS for name in ontology.members(kind)},
    )


class _Findings:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._datatypes = session.ontology.members(RDFS.Datatype)
        self.classes: Inclusions = {}
        self.properties: Inclusions = {}
        self.gaps: dict[LedgerEntry, None] = {}
        self.clashes: tuple[Clash, ...] = ()

    def by_contexts(self, meanwhile: Callable[[], object]) -> bool:
        """False if the contexts outgrew their limits, so that goals have to do it all."""
        session = self._session
        reply = session.ask("hierarchies", on_data=self._take_rows, meanwhile=meanwhile)
        self.properties = {row[0]: row[1:] for row in reply.get("properties", ())}
        if "consistency" not in reply and "spent" not in reply:
            return False
        self._heed(session.verdict(reply, Topic(is_open=True), found=None))
        if reply.get("consistency", "model") != "model":
            self._heed(session.verdict(session.ask("consistent"), Topic(), found=None))
        if not self.clashes:
            self._open_classes(reply)
            self._open_properties(reply)
        return True

    def _take_rows(self, data: bytes) -> None:
        for line in data.decode().split("\n")[:-1]:
            name, *supers = map(intern, line[1:].split("\t"))
            self.classes[name] = supers

    def _open_classes(self, reply: Reply) -> None:
        goals = [
            (lower, upper)
            for lower, candidates in reply.get("open_classes", ())
            for upper in ([_UPPER] if candidates == "all" else candidates)
        ]
        if (OWL.Thing, _UPPER) in goals:
            self.all_classes(self._session)
        elif goals:
            with self._session.module(lower for lower, _ in goals) as small:
                self._decide(
                    small, RDFS.subClassOf, goals if len(goals) < _MOST_GOALS else [(_LOWER, _UPPER)]
                )

    def _open_properties(self, reply: Reply) -> None:
        if names := reply.get("open_properties"):
            if len(names) == len(self.properties):
                self.all_properties(self._session)
            else:
                with self._session.module(names) as small:
                    goals = [(name, upper) for name in names for upper in (_UPPER, *BOTTOM_PROPERTIES)]
                    self._decide(small, RDFS.subPropertyOf, goals)

    def all_classes(self, session: Session) -> None:
        self._ask(session, RDFS.subClassOf, _LOWER, _UPPER)
        self._ask(session, RDFS.subClassOf, OWL.Thing, _UPPER)

    def all_properties(self, session: Session) -> None:
        self._decide(session, RDFS.subPropertyOf, [(_LOWER, upper) for upper in (_UPPER, *BOTTOM_PROPERTIES)])

    def _decide(
        self, session: Session, relation: Term, goals: Iterable[tuple[Term | Var, Term | Var]]
    ) -> None:
        """Each goal has a budget of its own, so the first to exhaust it is the last."""
        for lower, upper in goals:
            if not any(gap.use == "limit" for gap in self.gaps):
                self._ask(session, relation, lower, upper)

    def _ask(self, session: Session, relation: Term, lower: Term | Var, upper: Term | Var) -> None:
        if self.clashes:
            return
        variables = tuple(end for end in (lower, upper) if isinstance(end, Var))
        answers = session.own_answers(Query(Holds(relation, lower, upper), variables), everything="names")
        self._heed(answers)
        ends = (
            (row[0] if isinstance(lower, Var) else lower, row[-1] if isinstance(upper, Var) else upper)
            for row in answers.rows
        )
        self.keep(relation, cast("Iterable[tuple[Term, Term]]", ends))

    def _heed(self, verdict: Verdict) -> None:
        self.gaps.update(dict.fromkeys(verdict.gaps))
        self.clashes = self.clashes or verdict.clashes

    def keep(self, relation: Term, pairs: Iterable[tuple[Term, Term]]) -> None:
        """Keeps those pairs that are of the user's own names or the bounds."""
        inclusions = self.classes if relation == RDFS.subClassOf else self.properties
        for lower, upper in pairs:
            if lower != OWL.Nothing and self._is_shown(lower) and self._is_shown(upper):
                inclusions.setdefault(lower, []).append(upper)

    def _is_shown(self, name: object) -> bool:
        if not (isinstance(name, str) and is_iri(name)) or name in self._datatypes:
            return False
        return name in _BOUNDS or not name.startswith(_RESERVED)
