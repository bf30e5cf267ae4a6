"""One pass over an ontology's axioms, for all four profiles. Annotations are held only to DL's conditions."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import chain

from ..axioms.expressions import NotOwlError, Operand, entities
from ..axioms.header import is_heading
from ..axioms.view import AxiomView, OwlAxiom
from ..model.annotations import is_doubtful
from ..model.sentences import Holds, Sentence
from ..model.terms import OWL, RDF, Term
from . import grammars
from .anonymous import Anonymous
from .datatypes import FACETS_OF, LACKING
from .entities import Entities, is_reserved
from .findings import PROFILES, Finding, Show, constructs
from .properties import Properties

_NOT_IN_RL = {OWL.topObjectProperty, OWL.bottomObjectProperty, OWL.topDataProperty, OWL.bottomDataProperty}
_UNDER_TOP = "SubDataPropertyOf", (OWL.topDataProperty,)


def findings(
    view: AxiomView, show: Show, ill_typed: Callable[[Collection[Term]], Iterable[Term]]
) -> list[Finding]:
    """Every violation. `ill_typed` says which of some literals have no value in their datatype."""
    check = _Check(show, view)
    found = [each for sentence in view.sentences() for each in check.of(sentence)]
    for value in ill_typed(check.doubtful):
        found += (Finding("DL", each, f"{show(value)} is ill-typed") for each in check.doubtful[value])
    found += chain(check.entities.findings(), check.properties.findings(), check.anonymous.findings())
    return list(dict.fromkeys(found))


class _Check:
    def __init__(self, show: Show, view: AxiomView) -> None:
        self._show, self._view = show, view
        self.entities = Entities(show, view.ontology.parts)
        self.properties = Properties(show, view.definitions)
        self.anonymous = Anonymous()
        self.doubtful: defaultdict[Term, list[Sentence]] = defaultdict(list)
        self._plain_notes: set[tuple[Operand, ...]] = set()

    def of(self, sentence: Sentence) -> Iterator[Finding]:
        """What can be told from the sentence alone. The rest is noted."""
        try:
            axiom = self._view.axiom(sentence)
        except NotOwlError as error:
            yield Finding("DL", sentence, str(error))
            return
        if axiom is None:
            yield from self._heading(sentence)
        elif not self._is_like_an_earlier(axiom):
            for profile, reason in self._faults(axiom):
                yield Finding(profile, sentence, reason)

    def _is_like_an_earlier(self, axiom: OwlAxiom) -> bool:
        """Most of a published ontology gives names plain text, where only the properties can be at fault."""
        if axiom.kind != "AnnotationAssertion":
            return False
        pairs = ((axiom.operands[0], str(axiom.operands[2])), *axiom.annotations)
        if any(value[0] == '"' and value[-1] == ">" for _, value in pairs):
            return False
        known, properties = len(self._plain_notes), tuple(name for name, _ in pairs)
        self._plain_notes.add(properties)
        return len(self._plain_notes) == known

    def _heading(self, sentence: Sentence) -> Iterator[Finding]:
        if isinstance(sentence, Holds) and is_heading(sentence) and sentence.predicate != OWL.imports:
            name = str(sentence.subject if sentence.predicate == RDF.type else sentence.object)
            if is_reserved(name):
                cause = f"{self._show(name)} is reserved vocabulary, and cannot name an ontology"
                yield Finding("DL", sentence, cause)

    def _faults(self, axiom: OwlAxiom) -> Iterator[tuple[str, str]]:
        self.entities.note(axiom, axiom.entities())
        notes = (("Annotation", pair) for pair in axiom.annotations)
        for kind, operands in chain(constructs(axiom.kind, axiom.operands), notes):
            yield from self._construct(axiom, kind, operands)
        if axiom.kind != "Declaration" and "Annotation" not in axiom.kind:
            yield from self._logical_faults(axiom)

    def _logical_faults(self, axiom: OwlAxiom) -> Iterator[tuple[str, str]]:
        for kind, name in entities(axiom.kind, axiom.operands):
            if kind == "Datatype" and name not in FACETS_OF:
                self.entities.note_foreign(name, axiom)
            elif kind == "Datatype":
                lacking = (profile for profile, names in LACKING.items() if name in names)
                yield from ((each, f"the datatype {self._show(name)} is not allowed") for each in lacking)
            elif name in _NOT_IN_RL:
                yield "RL", f"{self._show(name)} is not allowed"
                if name == OWL.topDataProperty and (axiom.kind, axiom.operands[1:]) != _UNDER_TOP:
                    yield "DL", "owl:topDataProperty may only be the superproperty in SubDataPropertyOf"
        for profile in PROFILES[1:]:
            yield from ((profile, each) for each in grammars.faults(profile, axiom.kind, axiom.operands))

    def _construct(
        self, axiom: OwlAxiom, kind: str, operands: tuple[Operand, ...]
    ) -> Iterator[tuple[str, str]]:
        self.properties.note(axiom, kind, operands)
        terms = [each for each in operands if isinstance(each, str)]
        if "Annotation" not in kind and any(each[0] == "_" for each in terms):
            self.anonymous.note(axiom, kind)
            yield from ((profile, "an anonymous individual is not allowed") for profile in ("EL", "QL"))
        for value in terms:
            if value[0] == '"' and value[-1] == ">":
                self.entities.note_values(value[value.rindex("<") :], axiom)
                if is_doubtful(value):
                    self.doubtful[value].append(axiom.sentence)
        if kind == "DatatypeRestriction":
            self.entities.note_values(base := terms[0], axiom)
            for facet in terms[1::2] if base in FACETS_OF else ():
                if facet not in FACETS_OF[base]:
                    yield "DL", f"{self._show(base)} has no facet {self._show(facet)} in OWL 2"
        elif kind in ("DataSomeValuesFrom", "DataAllValuesFrom") and len(operands) > 2:
            yield "DL", f"{kind} has several properties, and every data range of OWL 2 takes one value"
        elif kind == "HasKey" and not any(
            each.operands for each in operands[1:] if not isinstance(each, str)
        ):
            yield "DL", "a key needs at least one property"
