"""The names and labels that only the database has. They are looked up as they are typed or shown."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import cached_property

from metalogic.bulk.closure.outline import PLAIN, Excerpt
from metalogic.bulk.loading import TERMS, TRIPLES, Loaded
from metalogic.translator.languages.names import local_name
from metalogic.translator.model.terms import RDF, Term, is_iri, literal
from metalogic.translator.store.labels import PROPERTIES, Labels
from metalogic.translator.store.ontology import Ontology, Part, translate
from metalogic.translator.store.usage import Usage

_MOST_ALIKE = 1000


class Directory:
    """Nothing is looked up twice."""

    def __init__(self, loaded: Loaded) -> None:
        self._loaded, self._database = loaded, loaded.database
        self._mentioned: dict[Term, bool] = {}
        self._endings: dict[str, set[Term]] = {}
        self._owners: dict[str, Collection[Term]] = {}
        self._labels: dict[Term, str | None] = {}
        self._expected: list[Iterable[object]] = []

    @cached_property
    def size(self) -> int:
        """How many triples only the database has."""
        distinct = f"SELECT DISTINCT s, p, o, document FROM ({PLAIN}) AS plain"
        return int(self._database.rows(f"SELECT count(*) FROM ({distinct}) AS x")[0][0])

    def mentions(self, term: Term) -> bool:
        if term not in self._mentioned:
            self._mentioned[term] = self._has_triple(term, "s = {0} OR o = {0}")
        return self._mentioned[term]

    def is_typed(self, term: Term) -> bool:
        return self._has_triple(term, f"s = {{0}} AND p IN ({self._ids([RDF.type]) or 0})")

    def ending_in(self, text: str) -> set[Term]:
        """Some of the IRIs that end so. Those whose local name it is come first."""
        if text not in self._endings:
            self._want([f"{text}>"])
            before = "substr(text, greatest(length(text) - length(wanted), 1), 1)"
            alike = f"""SELECT id, text, {before} AS mark FROM {TERMS} CROSS JOIN wanted_texts
                WHERE right(text, length(wanted)) = wanted AND substr(text, 1, 1) = '<'"""
            used = f"SELECT s AS id FROM {TRIPLES} UNION ALL SELECT o FROM {TRIPLES}"
            found = self._database.rows(
                f"""SELECT text FROM ({alike}) AS alike SEMI JOIN ({used}) AS used USING (id)
                    ORDER BY mark IN ('#', '/', ':') DESC, text LIMIT {_MOST_ALIKE}"""
            )
            self._endings[text] = {term for (term,) in found}
        return self._endings[text]

    def expect(self, values: Iterable[object]) -> None:
        """If any label is asked for, those of these values come with it."""
        self._expected = [*self._expected[-1:], values]

    def label(self, term: Term) -> str | None:
        if term not in self._labels and self._label_ids:
            expected = (each for values in self._expected for each in values if isinstance(each, str))
            wanted = {term, *filter(is_iri, expected)} - self._labels.keys()
            self._want(wanted)
            found = self._labelled("ts.text IN (SELECT wanted FROM wanted_texts)").preferred
            self._labels |= {each: found.get(each) for each in wanted}
        return self._labels.get(term)

    def owners(self, text: str) -> Collection[Term]:
        """The IRIs that have this label."""
        if text not in self._owners and self._label_ids:
            self._want([literal(text)])
            is_alike = (
                f"instr({_squeezed('tv.text')}, (SELECT max({_squeezed('wanted')}) FROM wanted_texts)) = 1"
            )
            self._owners[text] = self._labelled(is_alike).owners.get(text, ())
        return self._owners.get(text, ())

    @cached_property
    def _label_ids(self) -> str:
        return self._ids(PROPERTIES)

    def _labelled(self, condition: str) -> Labels:
        triples = self._database.rows(
            f"""SELECT ts.text, tp.text, tv.text FROM {TRIPLES} JOIN {TERMS} AS ts ON ts.id = s
                JOIN {TERMS} AS tp ON tp.id = p JOIN {TERMS} AS tv ON tv.id = o
                WHERE p IN ({self._label_ids}) AND substr(tv.text, 1, 1) = '"' AND {condition}"""
        )
        return Labels([translate(Excerpt(self._loaded, 0, triples), 0, {})] if triples else [])

    def _has_triple(self, term: Term, condition: str) -> bool:
        number = self._ids([term])
        query = f"SELECT 1 FROM ({PLAIN}) AS plain WHERE {condition.format(number)} LIMIT 1"
        return bool(number and self._database.rows(query))

    def _ids(self, terms: Iterable[Term]) -> str:
        return ", ".join(map(str, self._loaded.dictionary.ids(terms, add=False).values()))

    def _want(self, texts: Iterable[str]) -> None:
        self._database.put("wanted_texts", {"wanted": "STRING"}, ((each,) for each in texts))


def _squeezed(text: str) -> str:
    """A literal without its white space."""
    for space in ("' '", "chr(160)", *(f"chr(92) || '{letter}'" for letter in "tnrf")):
        text = f"replace({text}, {space}, '')"
    return text


class OutlinedOntology(Ontology):
    """Its parts have an outline of the facts, and its `directory` knows the rest by name."""

    directory: Directory | None = None

    def mentions(self, term: Term) -> bool:
        return super().mentions(term) or bool(self.directory and self.directory.mentions(term))

    @property
    def usage(self) -> Usage:
        if self._usage is None and self.directory:
            self._usage = _Usage(self.parts, self.directory)
        return super().usage

    @property
    def label_index(self) -> Labels:
        if self._labels is None and self.directory:
            self._labels = _Labels(self.parts, self.directory)
        return super().label_index


class _Usage(Usage):
    def __init__(self, parts: Iterable[Part], directory: Directory) -> None:
        super().__init__(parts)
        self._directory = directory

    def ending_in(self, text: str) -> set[Term]:
        return super().ending_in(text) | self._directory.ending_in(text)

    def called_elsewhere(self, local: str) -> Collection[Term]:
        return _called(self._directory, local)

    def is_elsewhere(self, term: Term) -> bool:
        return self._directory.mentions(term)

    def is_typed(self, term: Term) -> bool:
        return super().is_typed(term) or self._directory.is_typed(term)


class _Labels(Labels):
    def __init__(self, parts: Collection[Part], directory: Directory) -> None:
        super().__init__(parts)
        self._own, self._directory = Labels(parts), directory

    def of(self, term: Term) -> str | None:
        return self._directory.label(term) or self._own.of(term)

    @cached_property
    def owners(self) -> Mapping[str, Collection[Term]]:
        return _Owners(self._own.owners, self._directory)

    def with_local_name(self, text: str) -> set[Term]:
        return self._own.with_local_name(text) | _called(self._directory, text)


class _Owners(Mapping[str, Collection[Term]]):
    """It has every label, but lists only those of the outline."""

    def __init__(self, own: Mapping[str, Collection[Term]], directory: Directory) -> None:
        self._own, self._directory = own, directory

    def __getitem__(self, text: str) -> Collection[Term]:
        if found := {*self._own.get(text, ()), *self._directory.owners(text)}:
            return found
        raise KeyError(text)

    def __iter__(self) -> Iterator[str]:
        return iter(self._own)

    def __len__(self) -> int:
        return len(self._own)


def _called(directory: Directory, local: str) -> set[Term]:
    return {term for term in directory.ending_in(local) if local_name(term) == local}
