"""Collections of terms that also answer to names as people give them."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from functools import cached_property
from typing import Any, TypeVar

from metalogic.translator.errors import InputError
from metalogic.translator.languages.names import either, local_name, similar
from metalogic.translator.model.terms import Term, iri

_Value = TypeVar("_Value")


class Spellings:
    """Finds one of the `terms` by its IRI, rdflib term, prefixed name, OBO id, local name or label."""

    def __init__(self, terms: Collection[Term], prefixes: Mapping[str, str], labels: Mapping[Term, str]):
        self._terms, self._prefixes, self._labels = terms, prefixes, labels

    def term(self, name: object) -> Term | None:
        """None if nothing is called so. An ambiguous name is an error."""
        if not isinstance(name, str):
            return None
        text = str(name)
        prefix, colon, local = text.partition(":")
        whole = [text, iri(text)]
        if colon and prefix in self._prefixes:
            whole.append(iri(self._prefixes[prefix] + local))
        if exact := [each for each in whole if each in self._known]:
            return exact[0]
        if text.startswith("<"):
            return None
        found = self._by_word.get(text) or self._by_word.get(text.strip("'"))
        found = found or self._by_word.get(f"{prefix}_{local}")
        if found and len(found) > 1:
            raise InputError(f"the name {text} is ambiguous", hint=f"Write {either(found[:8])}.")
        return next(iter(found)) if found else None

    def missing(self, name: object) -> KeyError:
        if self.term(name):
            return KeyError(f"{name} is unsatisfiable, so it has no place in the hierarchy")
        close = similar(local_name(iri(str(name).strip("<>"))), self._by_word)
        return KeyError(
            f"{name} is not in the hierarchy" + f". Did you mean {either(close or [''])}?" * bool(close)
        )

    @cached_property
    def _known(self) -> frozenset[Term]:
        return frozenset(self._terms)

    @cached_property
    def _by_word(self) -> dict[str, list[Term]]:
        index: dict[str, list[Term]] = {}
        for term in self._terms:
            for word in {local_name(term), self._labels.get(term, "")} - {""}:
                index.setdefault(word, []).append(term)
        return index


def _is_term(name: object) -> bool:
    return type(name) is str and name.startswith("<")


class NameTuple(tuple[Term, ...]):
    spellings: Spellings

    @classmethod
    def of(cls, terms: Iterable[Term], spellings: Spellings) -> NameTuple:
        made = cls(terms)
        made.spellings = spellings
        return made

    def __contains__(self, name: object) -> bool:
        return super().__contains__(name if _is_term(name) else self.spellings.term(name))


class NameMap(dict[Term, _Value]):
    """A term is found as fast as in any dict. What another spelling finds takes such spellings too."""

    spellings: Spellings

    @classmethod
    def of(cls, items: Mapping[Term, _Value], spellings: Spellings) -> NameMap[_Value]:
        made = cls(items)
        made.spellings = spellings
        return made

    def __missing__(self, name: object) -> Any:
        term = self.spellings.term(name)
        if term is None or not super().__contains__(term):
            raise self.spellings.missing(name)
        value = self[term]
        return NameTuple.of(value, self.spellings) if isinstance(value, tuple) else value

    def __contains__(self, name: object) -> bool:
        return super().__contains__(name if _is_term(name) else self.spellings.term(name))

    def get(self, name: Any, default: Any = None) -> Any:
        return self[name] if name in self else default  # noqa: SIM401 (this is get)
