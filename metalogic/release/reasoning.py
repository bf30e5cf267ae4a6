"""Makes a release: classifies, adds and removes axioms, and writes the result."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache

from metalogic.classify.classifying import classify
from metalogic.classify.hierarchy import Hierarchy
from metalogic.export.writing import remarked
from metalogic.release.inferences import Inferences
from metalogic.release.redundancy import redundant
from metalogic.release.results import ADDITIONS, Edit, Release
from metalogic.release.sources import own_parts
from metalogic.results import Status
from metalogic.session.state import Session
from metalogic.translator.axioms.header import header_of, is_heading
from metalogic.translator.axioms.view import AxiomView
from metalogic.translator.model.annotations import no_collection
from metalogic.translator.model.blocks import stated_among
from metalogic.translator.model.sentences import Holds, Sentence
from metalogic.translator.model.terms import OWL, RDF, RDFS, Triple, literal
from metalogic.translator.writing.documents import write_axioms
from metalogic.translator.writing.files import Destination, writing_to

IS_INFERRED = "<http://www.geneontology.org/formats/oboInOwl#is_inferred>", literal("true")
"""The annotation that ROBOT gives an inferred axiom."""

_SYMMETRIC = (OWL.equivalentClass, OWL.equivalentProperty, OWL.sameAs, OWL.disjointWith, OWL.inverseOf)


@no_collection()
def reason(
    session: Session,
    out: Destination | None,
    syntax: str,
    kinds: Iterable[str],
    keep_redundant: bool,
    annotate: bool,
) -> Release:
    ontology = session.ontology
    parts = own_parts(ontology.parts)
    view = AxiomView.for_copying(ontology, parts)

    @cache
    def stated() -> list[Sentence]:
        """Reads the annotations, which is done while the worker classifies."""
        _ = view.annotations, view.signature
        return view.copied()

    hierarchy = classify(session, meanwhile=stated)
    if hierarchy.clashes:
        return Release(Status.INCONSISTENT, True, clashes=hierarchy.clashes)
    if unsatisfiable := hierarchy.classes.unsatisfiable:
        return Release(Status.NO, hierarchy.complete, hierarchy.gaps, unsatisfiable=unsatisfiable)
    inferences = Inferences(session, hierarchy, view)
    added = {kind: _unstated(session, inferences.of(kind)) for kind in kinds}
    if inferences.clashes:
        return Release(Status.INCONSISTENT, True, clashes=inferences.clashes)

    own = {pair for part in parts for block in part.blocks_with((RDFS.subClassOf,)) for pair in block.pairs()}

    def may_go(axiom: Holds) -> bool:
        return (axiom.subject, axiom.object) in own and axiom not in view.annotations

    removed = [] if keep_redundant else list(redundant(ontology, hierarchy.classes, may_go))
    release = Release(
        Status.UNKNOWN if inferences.gaps else Status.YES,
        not inferences.gaps,
        tuple(inferences.gaps),
        notes=tuple(_notes(session, hierarchy, added)),
        added=tuple(_edit(session, kind, axiom) for kind, axioms in added.items() for axiom in axioms),
        removed=tuple(_edit(session, ADDITIONS[0], axiom) for axiom in removed),
    )
    if out is None:
        return release
    new = [axiom for axioms in added.values() for axiom in axioms]
    if annotate:
        view.annotations = view.annotations | dict.fromkeys(new, (IS_INFERRED,))
    gone, subclass = set(removed), RDFS.subClassOf
    kept = [
        each
        for each in stated()
        if not (isinstance(each, Holds) and each.predicate == subclass and each in gone)
    ]
    with session.monitor.stage("writing"), writing_to(out) as stream:
        remarks = write_axioms(
            stream, syntax, view, _with_one_header(kept, len(parts) > 1) + new, declare=True
        )
    notes = (*release.notes, *map(str, remarked(session.reporter, remarks)))
    return replace(release, notes=notes, is_written=True)


def _unstated(session: Session, inferred: Iterable[Triple]) -> list[Holds]:
    """Those that neither the input nor its imports state, in order."""
    triples = set(inferred)
    turned = {(other, key, one) for one, key, other in triples if key in _SYMMETRIC}
    predicates = {key for _, key, _ in triples}
    parts = [part for part in session.ontology.parts if not part.generated]
    blocks = [block for part in parts for block in part.blocks_with(predicates)]
    known = stated_among(blocks, triples | turned)
    known |= {(other, key, one) for one, key, other in known if key in _SYMMETRIC}
    if OWL.disjointWith in predicates:
        from metalogic.release.disjointness import stated_pairs

        known |= {(min(pair), OWL.disjointWith, max(pair)) for pair in stated_pairs(session.ontology)}
    return [Holds(key, one, other) for one, key, other in sorted(triples - known)]


def _with_one_header(sentences: list[Sentence], is_merged: bool) -> list[Sentence]:
    """Of several ontologies, the first names the release and gets the imports of all."""
    header = header_of(sentences)
    if header.node is None:
        return [Holds(RDF.type, "_:release", OWL.Ontology), *sentences]
    if not is_merged:
        return sentences
    return [*header.sentences(), *(each for each in sentences if not is_heading(each))]


def _edit(session: Session, kind: str, axiom: Holds) -> Edit:
    triple = str(axiom.subject), str(axiom.predicate), str(axiom.object)
    return Edit(kind, session.reporter.renderer.sentence(axiom), triple)


def _notes(session: Session, hierarchy: Hierarchy, added: dict[str, list[Holds]]) -> Iterator[str]:
    show = session.reporter.names.show
    if empty := hierarchy.properties.unsatisfiable:
        yield f"these properties can relate nothing: {_some(map(show, empty))}"
    if "equivalences" not in added:
        groups = hierarchy.classes.equivalents.items()
        pairs = (
            (name, OWL.equivalentClass, other) for name, others in groups for other in others if name < other
        )
        if found := _unstated(session, pairs):
            listed = _some(map(session.reporter.renderer.sentence, found))
            yield f"some classes turn out equivalent, which `--add equivalences` states: {listed}"


def _some(texts: Iterable[str]) -> str:
    items = list(texts)
    return ", ".join(items[:5]) + (f" and {len(items) - 5:,} more" if len(items) > 5 else "")
