"""A classification that serves every question until the input changes."""

from __future__ import annotations

from metalogic.classify.canonical_model import CanonicalModel
from metalogic.classify.classifying import classify
from metalogic.classify.hierarchy import Hierarchy
from metalogic.session.focus import Edition
from metalogic.session.state import Session


class Classified:
    """What a limit cut short is not kept."""

    def __init__(self) -> None:
        self._edition: Edition | None = None
        self._hierarchy: Hierarchy | None = None
        self._model: CanonicalModel | None = None
        self._named: Hierarchy | None = None

    def at_hand(self, session: Session) -> Hierarchy | None:
        return self._hierarchy if self._edition and self._edition.is_of(session.ontology) else None

    def hierarchy(self, session: Session) -> Hierarchy:
        if (kept := self.at_hand(session)) is not None:
            return kept
        self._hierarchy = self._model = self._named = None
        found = classify(session)
        if not any(gap.use == "limit" for gap in found.gaps):
            self._edition, self._hierarchy = Edition(session.ontology), found
        return found

    def named(self, session: Session) -> Hierarchy:
        """The hierarchy as callers get it, in which a name can be looked up as people give it."""
        found, prefixes = self.hierarchy(session), session.reporter.names.prefixes
        if self._named is None or self._named.namespaces != prefixes:
            self._named = found.known_by(dict(prefixes))
        return self._named

    def model(self, session: Session, hierarchy: Hierarchy) -> CanonicalModel:
        """For the complete hierarchy that `hierarchy` has just given."""
        if self._model is None or self._model.was_cut_short:
            self._model = CanonicalModel(session, hierarchy.classes)
        return self._model
