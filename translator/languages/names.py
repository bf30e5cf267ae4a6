"""Between terms and the names that users read and type."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from functools import cached_property
from typing import Protocol

from ..errors import InputError, Notice, Place, Slip
from ..model import protege
from ..model.roles import Role
from ..model.terms import MO, OBO_BASE, STANDARD_PREFIXES, SWRLB, XSD, Term, iri, is_iri, is_literal
from . import spelling, w3c

_SUGGESTIONS = 3
_MOST_CANDIDATES = 8
_SPELT_OUT = r"<[^\x00-\x1f]*>|_:[\w.-]+"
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

    def called_elsewhere(self, local: str) -> Collection[Term]:
        """The IRIs with this local name that are kept outside the vocabulary's `names`."""

    def has_namespace(self, namespace: str) -> bool: ...

    def is_datatype(self, term: Term) -> bool: ...


class LabelIndex(Protocol):
    """The label to show for each term, and the terms that have each label."""

    def of(self, term: Term) -> str | None: ...

    @property
    def owners(self) -> Mapping[str, Collection[Term]]: ...

    def with_local_name(self, text: str) -> set[Term]: ...


class Vocabulary(Protocol):
    """The names that the input uses."""

    def names(self) -> set[Term]:
        """Every IRI in the input. This is costly."""

    def mentions(self, term: Term) -> bool:
        """Whether the input uses the term. This is cheap."""

    @property
    def builtins(self) -> Collection[Term]: ...

    @property
    def usage(self) -> Uses: ...

    @property
    def label_index(self) -> LabelIndex: ...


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


def quoted(label: str) -> str:
    """The label as it is typed."""
    return "'" + " ".join(label.split()).replace("\\", "\\\\").replace("'", "\\'") + "'"


def is_opaque(term: Term) -> bool:
    """Whether the IRI's local name has digits, and so may say little by itself."""
    return any(map(str.isdigit, local_name(term)))


def is_spelt_out(text: str) -> bool:
    """Whether what stands in single quotes is a whole term, as Prolog writes it."""
    return re.fullmatch(_SPELT_OUT, text) is not None


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text)).casefold()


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

    def title(self, term: Term) -> str | None:
        """The term's label in quotes, if that says more than its name and is read back as this term alone."""
        label = self.gloss(term)
        if label is None or self._vocabulary is None or label in ("'^'", "'¬'"):
            return None
        index = self._vocabulary.label_index
        text = " ".join((index.of(term) or "").split())
        if is_spelt_out(text) or text.startswith("«") or len(index.owners[text]) > 1:
            return None
        return label if " " in text or all(map(w3c.is_reserved, index.with_local_name(text))) else None

    def gloss(self, term: Term) -> str | None:
        """The term's label in quotes, if that says more than its name. It may be typed after the name."""
        if self._vocabulary is None or not is_iri(term):
            return None
        label = self._vocabulary.label_index.of(term) or ""
        return quoted(label) if label.strip() and _letters(label) != _letters(local_name(term)) else None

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
        if prefix in protege.PREFIXES:
            return protege.PREFIXES[prefix]
        close = [f"{known}:" for known in similar(prefix, self.prefixes)]
        declared = ", ".join(f"{known}:" for known in sorted(self.prefixes))
        hint = f"Did you mean {either(close)}?" if close else f"The prefixes are {declared}"
        raise InputError(f"unknown prefix {prefix}:", place, hint)

    def prefixed(self, prefix: str, local: str, place: Place | None = None) -> Term:
        """A prefixed name or, where no prefix is declared for it, an OBO id such as GO:0008150."""
        purl = iri(f"{OBO_BASE}{prefix}_{local}")
        if prefix in self.prefixes:
            name = iri(self.prefixes[prefix] + local)
            may_be_id = prefix and local.isdigit() and name != purl
            return purl if may_be_id and not self._mentions(name) and self._mentions(purl) else name
        if prefix and local and (usage := self.usage):
            identifier = f"{prefix}_{local}"
            if self._mentions(purl):
                return purl
            if found := sorted(
                term for term in usage.ending_in(identifier) if local_name(term) == identifier
            ):
                return self._only(found, f"the id {prefix}:{local}", place)
            if usage.has_namespace(f"{OBO_BASE}{prefix}_"):
                return purl
        return iri(self.namespace(prefix, place) + local)

    def bare(self, local: str, place: Place | None = None, *, is_quoted: bool = False) -> Term:
        """The one IRI with this local name or label: in the input or, failing that, in the W3C vocabulary."""
        found = self.known(local, is_quoted=is_quoted)
        if found and local_name(found[0]) == local:
            return self._only(found, f"the name {local}", place)
        if found or " " in local:
            return self.with_label(local, place)
        forms = f'Write a name as prefix:name or <IRI>, a string as "text", and a variable as ?{local}.'
        hint = (len(local) > 1 and (self.suggestion(local) or self.label_suggestion(local))) or forms
        raise InputError(f"unknown name {local}", place, hint)

    def with_label(self, text: str, place: Place | None = None) -> Term:
        """The one IRI with this label."""
        if not (found := self.labelled(text)):
            raise InputError(f"nothing has the label {quoted(text)}", place, self.label_suggestion(text))
        return self._only(found, f"the label {quoted(text)}", place)

    def _only(self, found: list[Term], what: str, place: Place | None) -> Term:
        if len(found) == 1:
            return found[0]
        choices = [*map(self.show, found[:_MOST_CANDIDATES]), *["another"] * (len(found) > _MOST_CANDIDATES)]
        raise InputError(f"{what} is ambiguous", place, f"Write {either(choices)}.")

    def labelled(self, text: str) -> list[Term]:
        """The IRIs in the input that have this label, in any language."""
        if self._vocabulary is None:
            return []
        return sorted(self._vocabulary.label_index.owners.get(" ".join(text.split()), ()))

    def label_suggestion(self, text: str) -> str | None:
        """A question that offers like labels."""
        owners = self._vocabulary.label_index.owners if self._vocabulary else {}
        close = similar(
            text, (label for label in owners if abs(len(label) - len(text)) <= 2 + len(text) // 4)
        )
        return f"Did you mean {either(map(quoted, close))}?" if close else None

    def called(self, local: str) -> list[Term]:
        """The IRIs in the input that have this local name."""
        usage = self.usage
        return sorted({*self._index.get(local, ()), *(usage.called_elsewhere(local) if usage else ())})

    def known(self, local: str, *, is_quoted: bool = False) -> list[Term]:
        """The same or, where the input has none, those with that label or the W3C names.

        In quotes, a label comes before a W3C name.
        """
        if " " in local and (labelled := self.labelled(local)):
            return labelled
        if is_quoted and self._vocabulary and (labelled := self.labelled(local)):
            spelt = self._vocabulary.label_index.with_local_name(local)
            return sorted(term for term in spelt if not w3c.is_reserved(term)) or labelled
        found = self.called(local) or sorted(name for name in w3c.NAMES if name.endswith(f"#{local}>"))
        return found or self.labelled(local)

    def is_builtin(self, term: Term) -> bool:
        return w3c.is_builtin(term) or (self._vocabulary is not None and term in self._vocabulary.builtins)

    def is_known(self, term: Term) -> bool:
        """Whether the name is the W3C's, ours or the input's."""
        return w3c.exists(term) or term in MO or self._is_provided(term) or self._mentions(term)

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

    def _is_provided(self, term: Term) -> bool:
        return protege.is_protege(term) or (term not in SWRLB and self.is_builtin(term))

    def _mentions(self, term: Term) -> bool:
        return self._vocabulary is not None and self._vocabulary.mentions(term)

    def _shorten(self, term: Term) -> str:
        parts = self.split(term)
        if parts:
            return f"{parts[0]}:{parts[1]}"
        for prefix, base in protege.PREFIXES.items() if protege.is_protege(term) else ():
            if prefix not in self.prefixes and term.startswith(base, 1) and local_name(term).isalpha():
                return f"{prefix}:{term[len(base) + 1 : -1]}"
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
