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

    def hierarchy(self, session: Session) -> Hierarchy:
        if self._hierarchy is not None and self._edition and self._edition.is_of(session.ontology):
            return self._hierarchy
        self._hierarchy = self._model = None
        found = classify(session)
        if not any(gap.use == "limit" for gap in found.gaps):
            self._edition, self._hierarchy = Edition(session.ontology), found
        return found

    def model(self, session: Session, hierarchy: Hierarchy) -> CanonicalModel:
        """For the complete hierarchy that `hierarchy` has just given."""
        if self._model is None or self._model.was_cut_short:
            self._model = CanonicalModel(session, hierarchy.classes)
        return self._model
