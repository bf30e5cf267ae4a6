"""Runs the shipped marker ontology over the inferred hierarchy, in a reasoner apart from the input's."""

from __future__ import annotations

import os
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path
from typing import get_args

from metalogic.classify.classifying import classify
from metalogic.classify.taxonomy import Taxonomy
from metalogic.ontoclean.results import Conflict, Kind, OntoCleanReport
from metalogic.ontoclean.tables import read_table
from metalogic.ontoclean.tags import METACLASSES, OC, Tagging, parse_tags
from metalogic.ontoclean.terms import ClassFinder
from metalogic.results import Answers, Status, Verdict
from metalogic.session.state import Session
from metalogic.translator.errors import InputError, Place
from metalogic.translator.languages import Parsed
from metalogic.translator.languages.names import either, local_name, similar
from metalogic.translator.languages.w3c import is_reserved
from metalogic.translator.metamodel.names import MM
from metalogic.translator.model.sentences import Holds, Query, Sentence, Var
from metalogic.translator.model.terms import OWL, RDF, RDFS, Term, is_iri, is_literal, literal_parts
from metalogic.translator.reading import Text

MARKERS = Path(__file__).with_name("ontoclean.ttl")

_LOWER, _UPPER = Var("C"), Var("D")


def check(session: Session, table: str | os.PathLike[str] | Text | None) -> OntoCleanReport:
    markers = session.scratch()
    hierarchy = classify(session)
    if hierarchy.status is Status.INCONSISTENT:
        return OntoCleanReport(hierarchy.status, True, clashes=hierarchy.clashes)
    ontology, taxonomy, show = session.ontology, hierarchy.classes, session.reporter.names.show
    declared = ontology.members(OWL.Class) | ontology.members(RDFS.Class)
    classes = {
        name
        for name in (*taxonomy.parents, *taxonomy.unsatisfiable, *declared)
        if is_iri(name) and not (is_reserved(name) or name in OC)
    }
    tagging = Tagging(show)
    notes: list[str] = []
    outcomes: list[Verdict] = [hierarchy, *_tag_from_ontology(session, classes, tagging)]
    if table is not None:
        rows, notices = read_table(table, ClassFinder(classes, ontology, session.reporter.names).find)
        notes += map(str, notices)
        for row in rows:
            tagging.add(*row)
    tags = tagging.tags()
    if not tags:
        notes.append("no class is tagged, so nothing was checked")
    notes += (f"{show(cls)} is unsatisfiable, and was not checked" for cls in taxonomy.unsatisfiable)

    marked = _marked(markers, taxonomy, tags)
    conflicts = tuple(
        Conflict(kind, str(lower), str(upper), _path(taxonomy, str(lower), str(upper)))
        for kind, answers in marked.items()
        for lower, upper in sorted(answers.rows)
    )
    outcomes += marked.values()
    complete = all(outcome.complete for outcome in outcomes)
    return OntoCleanReport(
        Status.NO if conflicts else Status.YES if complete else Status.UNKNOWN,
        complete,
        tuple(dict.fromkeys(gap for outcome in outcomes for gap in outcome.gaps)),
        notes=tuple(notes),
        conflicts=conflicts,
        tags=tags,
        untagged=tuple(sorted(classes - tags.keys())),
        classes=taxonomy,
        labels=hierarchy.labels,
    )


def _tag_from_ontology(session: Session, classes: Collection[Term], tagging: Tagging) -> list[Answers]:
    """Adds the annotations and the entailed members of each metaclass, and returns what was asked."""
    ontology, show = session.ontology, session.reporter.names.show
    used = {name for name in ontology.names() if name in OC}
    _check_vocabulary(used)
    asked = {
        tag: session.answers(Query(Holds(RDF.type, _LOWER, metaclass), (_LOWER,)))
        for tag, metaclass in METACLASSES.items()
        if metaclass in used
    }
    facts = {Holds(RDF.type, str(row[0]), METACLASSES[tag]): tag for tag in asked for row in asked[tag].rows}
    for cls, value in ontology.pairs(OC.tags):
        facts[Holds(OC.tags, cls, value)] = literal_parts(value).lexical if is_literal(value) else value
    places = session.reporter.places(list(facts))
    for fact, text in facts.items():
        cls, place = str(fact.subject), places.get(fact)
        if cls in classes:
            tagging.add(cls, parse_tags(text, place), place)
        elif isinstance(place, Place):
            raise InputError(f"{show(cls)} is tagged, but is no class of the ontology", place)
    return list(asked.values())


def _check_vocabulary(used: set[Term]) -> None:
    """A misspelt metaclass would otherwise be a tag that is silently lost."""
    words = MARKERS.read_text(encoding="utf-8").split() if used else []
    known = [word.removeprefix("oc:") for word in words if word.startswith("oc:") and word[3:].isalpha()]
    for name in sorted(used):
        if local_name(name) not in known:
            close = similar(local_name(name), known)
            hint = f"Did you mean {either(close)}?" if close else None
            raise InputError(f"the OntoClean vocabulary has no {name}", hint=hint)


def _marked(
    markers: Session, taxonomy: Taxonomy, tags: Mapping[Term, tuple[str, ...]]
) -> dict[Kind, Answers]:
    facts = Parsed(sentences=[(fact, 0) for fact in _facts(taxonomy, tags)])
    with markers.scope(facts):
        markers.load([MARKERS])
        return {
            kind: markers.answers(Query(Holds(OC[f"{kind}Conflict"], _LOWER, _UPPER), (_LOWER, _UPPER)))
            for kind in get_args(Kind)
        }


def _facts(taxonomy: Taxonomy, tags: Mapping[Term, tuple[str, ...]]) -> Iterator[Sentence]:
    for cls in tags.keys() & taxonomy.parents.keys():
        yield from (Holds(RDF.type, cls, METACLASSES[tag]) for tag in tags[cls])
        above = (*taxonomy.ancestors(cls), *taxonomy.equivalents[cls])
        yield from (Holds(MM.subClassOf, cls, other) for other in above if other in tags)


def _path(taxonomy: Taxonomy, lower: Term, upper: Term) -> tuple[Term, ...]:
    paths: dict[Term, tuple[Term, ...]] = {lower: (lower,)}
    reached = [lower]
    for name in reached:
        for other in (*taxonomy.parents[name], *taxonomy.equivalents[name]):
            if other not in paths:
                paths[other] = (*paths[name], other)
                reached.append(other)
    return paths[upper]
