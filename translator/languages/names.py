"""Between terms and the names that users read and type."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from functools import cached_property
from typing import Protocol

from ..errors import InputError, Notice, Place, Slip
from ..model.roles import Role
from ..model.terms import MO, STANDARD_PREFIXES, SWRLB, XSD, Term, is_iri, is_literal
from . import spelling, w3c

_SUGGESTIONS = 3
_BRIEF_LITERALS = spelling.NUMBERS | {XSD.boolean: "true|false"}


class Uses(Protocol):
    """What the input uses its names as. All of it is cheap for a name that is used rightly."""

    def is_misplaced(self, term: Term, role: Role) -> bool:
        """Whether the input has the name in the other role only."""

    def has_role(self, term: Term, role: Role) -> bool: ...

    def is_typed(self, term: Term) -> bool:
        """Whether it is stated to be a member of some class."""

    def ending_in(self, text: str) -> set[Term]:
        """The IRIs that end so."""


class Vocabulary(Protocol):
    """The names that the input uses."""

    def names(self) -> set[Term]:
        """Every IRI in the input. This is costly."""

    def mentions(self, term: Term) -> bool:
        """Whether the input uses the term. This is cheap."""

    @property
    def usage(self) -> Uses: ...


def similar(name: str, candidates: Iterable[str]) -> list[str]:
    """The few candidates that `name` may be a slip for, likeliest first."""
    from difflib import get_close_matches

    spellings = defaultdict(list)
    for candidate in sorted(set(candidates)):
        spellings[candidate.casefold()].append(candidate)
    wanted = name.casefold()
    close = [wanted] if wanted in spellings else get_close_matches(wanted, spellings, _SUGGESTIONS, 0.66)
    return [candidate for folded in close for candidate in spellings[folded]][:_SUGGESTIONS]


def local_name(term: Term) -> str:
    """What follows the last `#`, `/` or `:` of an IRI."""
    cut = term.rfind("#")
    return term[max(cut if cut >= 0 else max(term.rfind("/"), term.rfind(":")), 0) + 1 : -1]


def either(choices: Iterable[str]) -> str:
    """`a`, `a or b`, `a, b or c`."""
    *others, last = choices
    return f"{', '.join(others)} or {last}" if others else last


def _by_local_name(terms: Iterable[Term]) -> dict[str, list[Term]]:
    index = defaultdict(list)
    for term in sorted(terms):
        index[local_name(term)].append(term)
    return dict(index)


class Names:
    """Shows terms by the given prefixes, and resolves what users type. It is a snapshot of its input."""

    def __init__(self, prefixes: Mapping[str, str], vocabulary: Vocabulary | None = None) -> None:
        self.prefixes = {**STANDARD_PREFIXES, **prefixes}
        self._vocabulary = vocabulary
        self._shown: dict[Term, str] = {}

    @property
    def usage(self) -> Uses | None:
        return None if self._vocabulary is None else self._vocabulary.usage

    def with_prefix(self, prefix: str, namespace: str) -> Names:
        return Names(self.prefixes | {prefix: namespace}, self._vocabulary)

    def show(self, term: Term) -> str:
        """The shortest spelling that a goal reads back as the term. Literals keep their lexical form."""
        shown = self._shown.get(term)
        if shown is None:
            shown = self._shown[term] = self._show_literal(term) if is_literal(term) else self._shorten(term)
        return shown

    def split(self, term: Term) -> tuple[str, str] | None:
        """The prefix and local part of the term's shortest prefixed name, if it has one."""
        for start, prefix in self._namespaces:
            if term.startswith(start):
                local = term[len(start) : -1]
                if self._local.fullmatch(local) and "\\" not in local:
                    return prefix, local
        return None

    def namespace(self, prefix: str, place: Place | None = None) -> str:
        if prefix in self.prefixes:
            return self.prefixes[prefix]
        close = [f"{known}:" for known in similar(prefix, self.prefixes)]
        declared = ", ".join(f"{known}:" for known in sorted(self.prefixes))
        hint = f"Did you mean {either(close)}?" if close else f"The prefixes are {declared}"
        raise InputError(f"unknown prefix {prefix}:", place, hint)

    def bare(self, local: str, place: Place | None = None) -> Term:
        """The one IRI with this local name: in the input or, failing that, in the W3C vocabulary."""
        found = self.known(local)
        if len(found) == 1:
            return found[0]
        if found:
            choices = [self.show(term) for term in found[:8]] + ["another"] * (len(found) > 8)
            raise InputError(f"the name {local} is ambiguous", place, f"Write {either(choices)}.")
        forms = f'Write a name as prefix:name or <IRI>, a string as "text", and a variable as ?{local}.'
        hint = (len(local) > 1 and self.suggestion(local)) or forms
        raise InputError(f"unknown name {local}", place, hint)

    def called(self, local: str) -> list[Term]:
        """The IRIs in the input that have this local name."""
        return self._index.get(local, [])

    def known(self, local: str) -> list[Term]:
        """The same or, where the input has none, the W3C names."""
        return self.called(local) or sorted(name for name in w3c.NAMES if name.endswith(f"#{local}>"))

    def is_known(self, term: Term) -> bool:
        """Whether the name is the W3C's, ours or the input's."""
        return w3c.exists(term) or term in MO or self._mentions(term)

    def check(self, term: Term, place: Place | None = None) -> Notice | None:
        """A warning if the input never mentions the name. An invented W3C name is an error."""
        if self.is_known(term):
            return None
        if w3c.is_reserved(term):
            index = _by_local_name(name for name in w3c.NAMES if (name in SWRLB) == (term in SWRLB))
            hint = self._suggest(local_name(term), index) or self.suggestion(local_name(term))
            raise InputError(f"{self.show(term)} is not in the W3C vocabulary", place, hint)
        if self._vocabulary is None:
            return None
        hint = self.suggestion(local_name(term)) if is_iri(term) else None
        return Notice(Slip(f"the input never mentions {self.show(term)}", hint), place)

    def suggestion(self, local: str, without: Collection[Term] = ()) -> str | None:
        """A question that offers the input's names with a like local name, in any namespace."""
        index = dict(self._index) if without else self._index
        for name in set(map(local_name, without)) & index.keys():
            if kept := [term for term in index.pop(name) if term not in without]:
                index[name] = kept
        return self._suggest(local, index)

    def _suggest(self, local: str, index: Mapping[str, list[Term]]) -> str | None:
        close = [local] if local in index else similar(local, index)
        shown = [self.show(term) for name in close for term in index[name]][:_SUGGESTIONS]
        return f"Did you mean {either(shown)}?" if shown else None

    def _mentions(self, term: Term) -> bool:
        return self._vocabulary is not None and self._vocabulary.mentions(term)

    def _shorten(self, term: Term) -> str:
        parts = self.split(term)
        if parts:
            return f"{parts[0]}:{parts[1]}"
        return re.sub(r"[\x00-\x20\\]|(?<=.)<|>(?=.)", lambda found: f"\\u{ord(found[0]):04X}", term)

    def _show_literal(self, term: Term) -> str:
        quoted, _, datatype = term.rpartition('"^^')
        if not quoted or not term.endswith(">"):
            return term
        if datatype in _BRIEF_LITERALS and re.fullmatch(_BRIEF_LITERALS[datatype], quoted[1:]):
            return quoted[1:]
        return f'{quoted}"^^{self.show(datatype)}'

    @cached_property
    def _index(self) -> dict[str, list[Term]]:
        return _by_local_name(() if self._vocabulary is None else self._vocabulary.names())

    @cached_property
    def _local(self) -> re.Pattern[str]:
        return re.compile(spelling.LOCAL)

    @cached_property
    def _namespaces(self) -> list[tuple[str, str]]:
        """How each usable prefix's terms start. The prefix that saves the most comes first."""
        usable = [
            (f"<{namespace}", prefix)
            for prefix, namespace in self.prefixes.items()
            if not prefix or re.fullmatch(spelling.PREFIX, prefix)
        ]
        return sorted(usable, key=lambda entry: (len(entry[1]) - len(entry[0]), entry[1]))
