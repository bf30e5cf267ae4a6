"""The root causes of unsatisfiable classes or of an inconsistency, and the least removals that mend them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from metalogic.classify.classifying import classify
from metalogic.explain.justifications import Justifier, OutOfTimeError, mirrored, once_each
from metalogic.explain.proof_reading import ProofReader
from metalogic.repair.removals import Removals, least_removals
from metalogic.repair.roots import Tracing, emptiness
from metalogic.results import Status
from metalogic.results.repairs import Repairs, Root
from metalogic.session.state import Session
from metalogic.translator.errors import InputError
from metalogic.translator.model.expressions import names_in
from metalogic.translator.model.sentences import Holds, Neg, Sentence
from metalogic.translator.model.terms import OWL, RDF, RDFS, Term

_OUT_OF_TIME = "a search for justifications or removals ran out of time; --timeout allows more"


def repair(session: Session, justifications: int, removals: int) -> Repairs:
    if justifications < 1 or removals < 1:
        raise InputError("the numbers of justifications and of removals must be at least 1")
    hierarchy = classify(session)
    result = Repairs(hierarchy.status, hierarchy.complete, hierarchy.gaps, hierarchy.clashes)
    mender = _Mender(session, justifications, removals)
    if hierarchy.status is Status.INCONSISTENT:
        result = replace(result, roots=(mender.inconsistency(),))
    elif classes := hierarchy.classes.unsatisfiable:
        tracing = Tracing(session, classes)
        result = replace(
            result,
            status=Status.NO,
            roots=mender.roots(tracing),
            unsatisfiable=classes,
            unexplained=mender.shown(name for name in classes if name not in tracing.sources),
        )
    if empty := mender.shown(hierarchy.properties.unsatisfiable):
        mender.notes[f"these properties can have no values: {', '.join(empty)}"] = None
    return replace(result, notes=tuple(mender.notes))


class _Mender:
    def __init__(self, session: Session, justifications: int, removals: int) -> None:
        self._session, self._justifications, self._removals = session, justifications, removals
        self._reader = ProofReader(session.reporter, ())
        self.notes: dict[str, None] = {}

    def shown(self, names: Iterable[Term]) -> tuple[str, ...]:
        return tuple(sorted(map(self._reader.renderer.term, names)))

    def inconsistency(self) -> Root:
        justifier = Justifier(self._session, None)
        try:
            _, known = justifier.search(justifier.pool())
        except OutOfTimeError:
            known = []
            self.notes[_OUT_OF_TIME] = None
        root = Root(None, "the input")
        return self._described(root, self._searched(justifier, known, None)) if known else root

    def roots(self, tracing: Tracing) -> tuple[Root, ...]:
        found = {
            name: self._searched(emptiness(self._session, name), [first], name)
            for name, first in tracing.roots.items()
        }
        self._locate(found.values())
        roots = []
        for name, removals in found.items():
            heirs = (
                heir for heir, sources in tracing.sources.items() if name in sources and heir not in found
            )
            root = Root(name, self._reader.renderer.term(name), self.shown(heirs))
            roots.append(self._described(root, removals))
        return tuple(sorted(roots, key=lambda root: (-len(root.inherited), root.text)))

    def _searched(self, justifier: Justifier, known: list[list[Sentence]], name: Term | None) -> Removals:
        def rank(axiom: Sentence) -> tuple[bool, str]:
            """What is said of the class itself, or of individuals, is the least that can be given up."""
            is_near = name in names_in(axiom, self._session.ontology.definitions) if name else _is_fact(axiom)
            return not is_near, str(axiom)

        pool = once_each((*known[0], *justifier.pool()))
        found = least_removals(justifier, pool, known, self._removals, rank)
        if found.out_of_time:
            self.notes[_OUT_OF_TIME] = None
        elif found.more and len(found.justifications) < self._justifications:
            sets, _ = justifier.others(found.justifications, pool, self._justifications)
            found = found._replace(justifications=sets)
        return found

    def _locate(self, found: Iterable[Removals]) -> None:
        """Each axiom of a removal is in a justification, in one of its spellings."""
        axioms = {axiom for each in found for axioms in each.justifications for axiom in axioms}
        self._reader.locate(self._session.ontology.stated_among({*axioms, *map(mirrored, axioms)}))

    def _described(self, root: Root, found: Removals) -> Root:
        cited = self._reader.cited
        stated = self._session.ontology.stated_among
        removals = [{*axioms, *stated(map(mirrored, axioms))} for axioms in found.sets]
        self._locate([found])
        return replace(
            root,
            justifications=tuple(map(cited, sorted(found.justifications, key=len)[: self._justifications])),
            more_justifications=found.more or len(found.justifications) > self._justifications,
            removals=tuple(map(cited, removals)),
            more_removals=found.more,
        )


def _is_fact(axiom: Sentence) -> bool:
    if not isinstance(axiom, Holds):
        return isinstance(axiom, Neg)
    relation = str(axiom.object if axiom.predicate == RDF.type else axiom.predicate)
    return relation in (OWL.sameAs, OWL.differentFrom) or not (relation in OWL or relation in RDFS)
