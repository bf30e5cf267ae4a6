"""Finding names by a part of their label, id or synonym."""

from __future__ import annotations

import re
import unicodedata
from array import array
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from itertools import accumulate, chain
from typing import NamedTuple

from metalogic.atlas.catalogue import Catalogue
from metalogic.atlas.mentions import Mentions
from metalogic.translator.languages.names import is_opaque, local_name, quoted
from metalogic.translator.model.terms import Namespace, Term, is_literal, literal_parts
from metalogic.translator.store.labels import PROPERTIES, Labels

_OBO = Namespace("http://www.geneontology.org/formats/oboInOwl#")
_SYNONYMS = (
    *(_OBO[f"has{kind}Synonym"] for kind in ("Exact", "Narrow", "Broad", "Related", "")),
    "<http://www.w3.org/2004/02/skos/core#altLabel>",
    "<http://purl.obolibrary.org/obo/IAO_0000118>",
)
_SEPARATORS = re.compile(r"[\W_]+")
_HUMPS = re.compile(r"(?<=[a-z])(?=[A-Z])")


class Hit(NamedTuple):
    name: Term
    through: str
    """The other label or the synonym that matched, or nothing if it was the name's own text or id."""


def folded(text: str) -> str:
    """The words of the text in one case and without accents, each after a space."""
    if not text.isascii():
        text = "".join(
            each for each in unicodedata.normalize("NFKD", text) if not unicodedata.combining(each)
        )
    return f" {_SEPARATORS.sub(' ', text.casefold()).strip() or ' '.join(text.split())}"


class _Keys:
    """Folded texts, the shortest first, as the lines of one string, which is quick to search."""

    def __init__(self, entries: Iterable[tuple[str, Term, str]]) -> None:
        ordered = sorted(sorted(entries), key=lambda entry: len(entry[0]))
        self._text = "".join(f"\n{key}" for key, _, _ in ordered) + "\n"
        self._starts = array("Q", accumulate((len(key) + 1 for key, _, _ in ordered), initial=0))
        self._names = [name for _, name, _ in ordered]
        self._through = [through for _, _, through in ordered]

    def having(self, first: str, *others: str) -> Iterator[Hit]:
        """Those in which all the parts occur. A line break stands for the start or the end."""
        text, starts = self._text, self._starts
        at = text.find(first)
        while at >= 0:
            line = bisect_right(starts, at) - 1
            key = text[starts[line] : starts[line + 1]]
            if all(part in key for part in others):
                yield Hit(self._names[line], self._through[line])
            at = text.find(first, starts[line + 1])


class Finder:
    def __init__(self, catalogue: Catalogue, mentions: Mentions, labels: Labels) -> None:
        self._catalogue, self._owners = catalogue, labels.owners
        self._local_names = set(map(local_name, catalogue.by_id.values()))
        self._own = _Keys(
            (key, name, "") for shown, name in catalogue.by_id.items() for key in self._keys(shown, name)
        )
        known = set(catalogue.by_id.values())
        self._others = _Keys(
            (folded(text), name, text)
            for predicate in (*PROPERTIES, *_SYNONYMS)
            for name, value in mentions.pairs(predicate)
            if name in known and is_literal(value) and (text := _lexical(value)) != catalogue.labels.get(name)
        )

    def typed(self, name: Term) -> str:
        """The name for a goal: by its label if the id is opaque, and the label can mean nothing else."""
        label = " ".join(self._catalogue.labels.get(name, "").split())
        is_clear = len(self._owners.get(label, ())) == 1 and label not in self._local_names
        if is_clear and is_opaque(name) and label[:1].isalnum() and label.isprintable():
            return quoted(label)
        return self._catalogue.names.show(name)

    def _keys(self, shown: str, name: Term) -> set[str]:
        label, local = self._catalogue.labels.get(name, ""), local_name(name)
        spellings = {label, local, _HUMPS.sub(" ", local), "" if shown[0] == "<" else shown}
        if " " not in label:
            spellings.add(_HUMPS.sub(" ", label))
        return {folded(text) for text in spellings if text}

    def find(self, text: str, limit: int) -> list[Hit]:
        """Each name once, the closest first. A deprecated name comes last unless it matches in full."""
        if not (whole := folded(text)).strip():
            return []
        catalogue = self._catalogue
        address = catalogue.by_id.get(catalogue.names.show(f"<{text.strip().strip('<>')}>"))
        found = {address: Hit(address, "")} if address else {}
        for hit in chain(self._own.having(f"\n{whole}\n"), self._others.having(f"\n{whole}\n")):
            found.setdefault(hit.name, hit)
        late: dict[Term, Hit] = {}
        for hit in self._partial(whole):
            if len(found) >= limit:
                break
            (late if hit.name in catalogue.deprecated else found).setdefault(hit.name, hit)
        return [*found.values(), *(hit for name, hit in late.items() if name not in found)][:limit]

    def _partial(self, whole: str) -> Iterator[Hit]:
        """The start of the text, the start of a word, the starts of several, and then any parts."""
        words = sorted(dict.fromkeys(whole.split()), key=len, reverse=True)
        for keys in (self._own, self._others):
            yield from keys.having(f"\n{whole}")
            yield from keys.having(whole)
            yield from keys.having(*(f" {word}" for word in words)) if words[1:] else ()
        yield from chain(self._own.having(*words), self._others.having(*words))


def _lexical(value: Term) -> str:
    return value[1:-1] if value[-1] == '"' and "\\" not in value else literal_parts(value).lexical
