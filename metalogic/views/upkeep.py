"""Keeps the rules and axioms that views stand for in step with the ontology.

The input holds only the definitions. All that follows from them is in generated parts, at the
definitions' places.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from metalogic.session.state import Session
from metalogic.translator.errors import InputError, Place
from metalogic.translator.languages import Parsed
from metalogic.translator.languages.views import read_definition
from metalogic.translator.model.expressions import terms_of
from metalogic.translator.model.sentences import Holds, Rule, Sentence
from metalogic.translator.model.terms import MO, OWL, RDFS, Term, is_literal, literal_parts
from metalogic.translator.store.ontology import Ontology, Part
from metalogic.translator.views.rules import Unfolded, unfold
from metalogic.translator.views.strata import CycleError, stratified
from metalogic.translator.views.unnamed import may_have_unnamed, with_unnamed
from metalogic.views.placement import Placer


class ViewDefinition(NamedTuple):
    """`text` is the CREATE statement, after the prefixes that it uses."""

    name: Term
    text: str
    place: Place


def definitions(ontology: Ontology) -> list[ViewDefinition]:
    """In the order of the input."""
    found = ontology.axioms_for(definition_triples(ontology))
    return [
        ViewDefinition(str(triple.subject), literal_parts(str(triple.object)).lexical, found[triple].place)
        for triple in definition_triples(ontology)
    ]


def definition_triples(ontology: Ontology, name: Term | None = None) -> list[Holds]:
    """Those of one view, or of all."""
    pairs = dict.fromkeys(ontology.pairs(MO.viewDefinition))
    return [Holds(MO.viewDefinition, *pair) for pair in pairs if name in (None, pair[0])]


class Views:
    """A method raises InputError if the views are ill defined, and the session takes its change back."""

    def __init__(self, session: Session) -> None:
        self._session, self._ontology = session, session.ontology
        self._read: dict[Holds, Unfolded] = {}
        self._views: dict[Term, Unfolded] = {}
        self._triples: dict[Term, Holds] = {}

    def after_adding(self, parts: Sequence[Part]) -> None:
        """What was generated still holds, but for the strata."""
        if any(part.at_hand or part.sentences for part in parts):
            self._read_all()
            created = [(name, part) for part in parts for name in part.created_views]
            for name, part in created:
                self._check_unused(name, part)
            self._generate([name for name, _ in created])

    def after_removing(self, sentences: Iterable[Sentence]) -> None:
        """All is generated afresh."""
        self._read_all()
        triples = (each for each in sentences if isinstance(each, Holds))
        dropped = {
            str(each.subject) for each in triples if each.predicate == MO.viewDefinition
        } - self._views.keys()
        for name, each in self._views.items():
            if used := sorted(dropped.intersection(term for rule in each.rules for term in terms_of(rule))):
                cause = f"the view {self._show(name)} is defined over {self._show(used[0])}"
                raise InputError(cause, self._place(name), "Drop that view first, or both at once.")
        self._session.withdraw(self._generated())
        self._generate(())

    def _generate(self, created: Iterable[Term]) -> None:
        self._state_rules()
        self._state(
            {name: [*each.declared(), *each.above(), *each.below()] for name, each in self._views.items()}
        )
        placer = Placer(self._session, self._views)
        for name in created:
            with self._about(name):
                placer.check_compatible(name)
        has_moved = False
        for name, axioms in placer.least_bounds():
            has_moved |= self._state({name: axioms})
        if has_moved:
            self._state_rules()
        if placer.was_cut_short:
            raise InputError("the time limit was reached while the views were placed in the hierarchy")

    def _state_rules(self) -> None:
        views, generated = self._views, self._generated()
        placements = [
            *(axiom for each in views.values() for axiom in each.above()),
            *(each for each in generated if isinstance(each, Holds) and each.subject in views),
        ]
        try:
            rules = stratified(views, placements, self._ontology, self._show)
        except CycleError as error:
            raise InputError(error.cause, self._place(error.view), error.hint) from None
        owners = {rule: name for name, own in rules.items() for rule in own}
        self._session.withdraw([each for each in generated if isinstance(each, Rule) and each not in owners])
        if self._state(rules):
            reply, reporter = self._session.reasoner.ask("faults"), self._session.reporter
            for mention, _, reason in (gap["gap"] for gap in reply["gaps"]):
                if isinstance(rule := reporter.sentence(mention), Rule) and rule in owners:
                    with self._about(owners[rule]):
                        raise InputError(reporter.reason(reason, rule))

    def _state(self, wanted: Mapping[Term, Sequence[Sentence]]) -> bool:
        """Adds those of each view's sentences that are not there, and says whether there were any."""
        present = set(self._generated())
        by_source: dict[str, Parsed] = {}
        for name, sentences in wanted.items():
            for sentence in sentences:
                if sentence not in present:
                    present.add(sentence)
                    place = self._place(name)
                    parsed = by_source.setdefault(place.source, Parsed())
                    parsed.sentences.append((sentence, place.line or 0))
                    parsed.annotations[sentence] = ((MO.view, name),)
                    parsed.definitions |= self._views[name].definitions
        for source, parsed in by_source.items():
            self._session.generate(parsed, source)
        return bool(by_source)

    def _generated(self) -> list[Sentence]:
        return [sentence for part in self._ontology.parts if part.generated for sentence in part.stated()]

    def _read_all(self) -> None:
        self._views, self._triples = {}, {}
        for triple in definition_triples(self._ontology):
            name = str(triple.subject)
            earlier = self._triples.get(name)
            self._triples[name] = triple
            if triple not in self._read:
                with self._about(name):
                    self._read[triple] = _unfolded(triple)
            if earlier and self._read[earlier].view != self._read[triple].view:
                first = self._ontology.axioms_for([earlier])[earlier].place
                cause = f"the view {self._show(name)} is already defined, at {first}"
                raise InputError(cause, self._place(name), "Drop it first, or choose another name.")
            self._triples[name] = earlier or triple
            self._views[name] = self._read[earlier or triple]
        if may_have_unnamed(self._ontology):
            data_properties = self._ontology.members(OWL.DatatypeProperty)
            self._views = {name: with_unnamed(each, data_properties) for name, each in self._views.items()}

    def _check_unused(self, name: Term, own: Part) -> None:
        """A name that the input gives members is no new name, unless it is this view already."""
        parts = [part for part in self._ontology.parts if not part.generated and part is not own]
        if any(part.stated_among([self._triples[name]]) for part in parts):
            return
        for part in parts:
            for block in part.blocks:
                is_hierarchy = block.predicate in (RDFS.subClassOf, RDFS.subPropertyOf)
                if name in block.key or (is_hierarchy and any(name == upper for _, upper in block.pairs())):
                    cause = f"{self._show(name)} is a class or property of {part.name} already"
                    raise InputError(cause, self._place(name), "A view needs a new name.")

    @contextmanager
    def _about(self, name: Term) -> Iterator[None]:
        """Gives an error the name and the place of the view."""
        try:
            yield
        except InputError as error:
            cause = f"in the view {self._show(name)}: {error.cause}"
            raise InputError(cause, self._place(name), error.hint) from None

    def _place(self, name: Term) -> Place:
        return self._session.reporter.places([self._triples[name]])[self._triples[name]]

    def _show(self, name: Term) -> str:
        return self._session.reporter.names.show(name)


def _unfolded(triple: Holds) -> Unfolded:
    text = str(triple.object)
    view = read_definition(literal_parts(text).lexical if is_literal(text) else "")
    if view.name != triple.subject:
        raise InputError(f"its text defines another view, {view.name}")
    if isinstance(view.query, str):
        from metalogic.views.sparql_bodies import sparql_query

        return unfold(view, sparql_query(view.query, view.arity))
    return unfold(view, view.query)
