"""Warnings about the input that take the worker's knowledge of the vocabulary and of datatypes."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from metalogic.session.wording import Reporter
from metalogic.translator.errors import Notice
from metalogic.translator.languages import w3c
from metalogic.translator.model.sentences import Holds
from metalogic.translator.model.terms import OWL, RDFS, XSD, Term, is_literal
from metalogic.translator.model.vocabulary import is_builtin_datatype
from metalogic.translator.store.ontology import Block, Ontology
from metalogic.worker import wire
from metalogic.worker.handle import Reply

_STRING_FORMS = {XSD[name] for name in ("normalizedString", "token", "NMTOKEN", "Name", "NCName", "language")}


def faults(reporter: Reporter, ask: Callable[[str], Reply]) -> Iterator[Notice]:
    if not _may_have_faults(reporter.ontology):
        return
    reply = ask("faults")
    for gap in reporter.axiom_gaps(reply):
        yield Notice(f"{gap.text} is {gap.use}: {gap.reason}", gap.place)
    summaries = {}
    for prop, named in reply.get("ranges", ()):
        if prop not in summaries and (outside := _outside(reporter.ontology, prop, named, ask)):
            summaries[prop] = Holds(prop, *outside[0]), named, len(outside) - 1
    places = reporter.places(fact for fact, _, _ in summaries.values()) if summaries else {}
    show = reporter.renderer.term
    for prop, (fact, named, more) in summaries.items():
        others = f" (and {more:,} more)" if more else ""
        cause = f"a value of {show(prop)} on {show(fact.subject)}{others} is outside its range {show(named)}"
        yield Notice(f"{cause}; the range of an annotation property has no logical effect", places.get(fact))


def _may_have_faults(ontology: Ontology) -> bool:
    return any(part.sentences or any(map(_is_suspect, part.at_hand)) for part in ontology.parts)


def _is_suspect(block: Block) -> bool:
    term = block.cls or block.predicate
    return term == RDFS.range or (term in OWL and term not in w3c.NAMES) or '"^^<' in block.text


def _outside(
    ontology: Ontology, prop: Term, named: Term, ask: Callable[[str], Reply]
) -> list[tuple[Term, Term]]:
    """The assertions whose value is outside the range. Of values that are alike, one is tried."""
    by_form = is_builtin_datatype(named) and named not in _STRING_FORMS

    def sample(value: Term) -> Term:
        if not is_literal(value):
            return RDFS.Resource
        if by_form and not value.endswith(">"):
            return '""' if value.endswith('"') else '""@en'
        return value

    pairs = list(dict.fromkeys(ontology.pairs(prop)))
    if not (samples := {sample(value) for _, value in pairs}):
        return []
    outside = set(
        ask(f"outside({wire.listed(map(wire.atom, samples))},{wire.atom(named)})").get("values", ())
    )
    return [pair for pair in pairs if sample(pair[1]) in outside]
