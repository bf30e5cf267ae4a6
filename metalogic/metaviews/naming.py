"""The names of both levels. An axiom or an expression is shown as its text, between « and »."""

from __future__ import annotations

from collections.abc import Callable

from metalogic.session.wording import Reporter
from metalogic.translator.errors import InputError, Notice, Place, Slip
from metalogic.translator.languages.names import Names, local_name
from metalogic.translator.metaview.description import EXPRESSION_PREFIX, Metaview, as_individual
from metalogic.translator.model.terms import HELPER_PREFIX, MO, Term
from metalogic.translator.model.vocabulary import IMPORTING
from metalogic.translator.store.labels import Labels
from metalogic.translator.store.ontology import AXIOM_PREFIX, Ontology
from metalogic.translator.store.usage import Usage


class _Both:
    def __init__(self, *ontologies: Ontology) -> None:
        self._ontologies = ontologies
        self.builtins = frozenset[Term]().union(*(each.builtins for each in ontologies))
        self.usage = Usage(part for each in ontologies for part in each.parts)
        self.label_index = Labels(part for each in ontologies for part in each.parts)

    def names(self) -> set[Term]:
        return set().union(*(each.names() for each in self._ontologies))

    def mentions(self, term: Term) -> bool:
        return any(each.mentions(term) for each in self._ontologies)


class MetaNames(Names):
    def __init__(self, reporter: Reporter, schema: Ontology, description: Callable[[], Metaview]) -> None:
        self.vocabulary = _Both(schema, reporter.ontology)
        super().__init__(reporter.names.prefixes, self.vocabulary)
        self.reporter = reporter
        self._description = description
        self._quoted: dict[str, Term] = {}

    def show(self, term: Term) -> str:
        if term.startswith(AXIOM_PREFIX) and (sentence := self._description().sentence(term)):
            text = self.reporter.renderer.sentence(sentence)
        elif term.startswith(EXPRESSION_PREFIX) and _helper(term) in self.reporter.ontology.definitions:
            text = self.reporter.renderer.term(_helper(term))
        else:
            return super().show(term)
        self._quoted[f"«{text}»"] = term
        return f"«{text}»"

    def bare(self, local: str, place: Place | None = None, *, is_quoted: bool = False) -> Term:
        if not local.startswith("«"):
            return super().bare(local, place, is_quoted=is_quoted)
        if local not in self._quoted:
            for term in (*map(as_individual, self.reporter.ontology.definitions), *self._description().ids()):
                self.show(term)
        if local not in self._quoted:
            raise InputError(f"no axiom reads {local}", place, "Write it just as an answer shows it.")
        return self._quoted[local]

    def check(self, term: Term, place: Place | None = None) -> Notice | None:
        if term.startswith((AXIOM_PREFIX, EXPRESSION_PREFIX)) and self.show(term).startswith("«"):
            return None
        if term in MO and term not in (*IMPORTING, MO.localName) and not self.vocabulary.mentions(term):
            hint = self.suggestion(local_name(term))
            return Notice(Slip(f"metaviews have no {self.show(term)}", hint), place)
        return super().check(term, place)


def _helper(term: Term) -> Term:
    return HELPER_PREFIX + term[len(EXPRESSION_PREFIX) : -1]
