"""The class that a term of a table names."""

from __future__ import annotations

import unicodedata
from collections import defaultdict
from collections.abc import Collection

from metalogic.translator.errors import InputError, Place
from metalogic.translator.languages.names import Names, either, local_name, similar
from metalogic.translator.model.terms import Term, is_literal, literal_parts
from metalogic.translator.store import labels
from metalogic.translator.store.ontology import Ontology


class ClassFinder:
    """An IRI or a prefixed name wins. A local name or a label, in any language, must fit just one class."""

    def __init__(self, classes: Collection[Term], ontology: Ontology, names: Names) -> None:
        self._names = names
        self._exact = {_plain(cls): cls for cls in classes}
        self._called: defaultdict[str, set[Term]] = defaultdict(set)
        for cls in classes:
            self._called[_plain(local_name(cls))].add(cls)
        for cls, label in (pair for predicate in labels.PROPERTIES for pair in ontology.pairs(predicate)):
            if cls in classes and is_literal(label):
                self._called[_plain(literal_parts(label).lexical)].add(cls)

    def find(self, text: str, place: Place) -> Term:
        prefix, colon, local = text.partition(":")
        spellings = [text, f"<{text}>"]
        if colon and prefix in self._names.prefixes:
            spellings.append(f"<{self._names.prefixes[prefix]}{local}>")
        exact = [self._exact[spelling] for spelling in spellings if spelling in self._exact]
        found = exact[:1] or sorted(self._called.get(text, ()))
        if len(found) > 1:
            choices = either(map(self._names.show, found))
            raise InputError(f"the term {text!r} is ambiguous", place, f"Write {choices}.")
        if not found:
            close = similar(local_name(f"<{text.strip('<>')}>"), self._called)
            hint = f"Did you mean {either(close)}?" if close else None
            raise InputError(f"the term {text!r} is no class of the ontology", place, hint)
        return found[0]


def _plain(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text).split())
