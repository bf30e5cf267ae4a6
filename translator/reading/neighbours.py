"""Finding an imported ontology on the disk: by catalog, by its `file:` IRI, or among the files nearby."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from ..errors import InputError
from .catalog import Catalog
from .content import Content
from .document import Document
from .iris import is_url, local_file, ontology_key
from .opening import open_source
from .sources import ReadLimits

_EXTENSIONS = {
    "owl",
    "rdf",
    "rdfs",
    "xml",
    "ttl",
    "n3",
    "nt",
    "nq",
    "trig",
    "jsonld",
    "ofn",
    "owx",
    "omn",
    "obo",
}
_SEARCHED_BYTES = 2 << 20
"""How far into a file its ontology IRI is looked for, unless the file is named after the IRI."""


class Neighbours:
    """Looks in the importing file's folder, then in the folders of the files that were given."""

    def __init__(self, limits: ReadLimits, given: Iterable[Path]) -> None:
        self._limits = limits
        self._given = list(given)
        self._catalogs: dict[Path, Catalog] = {}
        self._keys: dict[Path, set[str]] = {}
        self.choices: dict[str, str] = {}
        """A warning for each address that was found in several files."""

    def find(self, address: str, importer: Document) -> str | None:
        """The path of a file, or a URL that a catalog gives instead."""
        own = importer.content and importer.content.path
        folders = list(dict.fromkeys(file.parent for file in ([own] if own else []) + self._given))
        targets = [target for folder in folders for target in self._catalog(folder, importer).find(address)]
        for target in (*targets, address):
            if file := local_file(target):
                return _shown(file)
        for folder in folders:
            duplicates = map(local_file, self._catalog(folder, importer).duplicates(address))
            if files := [_shown(file) for file in dict.fromkeys(duplicates) if file]:
                if files[1:]:
                    self.choices[address] = (
                        f"this file is read for the import <{address}>, though the catalog also lists "
                        f"{', '.join(files[1:])}; to choose, use --import {address}=FILE"
                    )
                return files[0]
        for folder in folders:
            if file := self._sibling(folder, ontology_key(address)):
                return _shown(file)
        return next(filter(is_url, targets), None)

    def _catalog(self, folder: Path, importer: Document) -> Catalog:
        if folder not in self._catalogs:
            catalog = self._catalogs[folder] = Catalog(self._limits)
            try:
                catalog.read((folder / "catalog-v001.xml").as_uri())
            except InputError as error:
                importer.notice(f"a catalog could not be read: {error.place}: {error.cause}")
        return self._catalogs[folder]

    def _sibling(self, folder: Path, key: str) -> Path | None:
        name = _stem(key.replace(":", "/").rpartition("/")[2])
        try:
            files = [file for file in folder.iterdir() if _extension(file) in _EXTENSIONS and file.is_file()]
        except OSError:
            return None
        for file in sorted(files, key=lambda file: (_stem(file.name) != name, len(file.name), file.name)):
            with suppress(InputError):
                if file not in self._given and self._goes_by(file, key, name):
                    return file
        return None

    def _goes_by(self, file: Path, key: str, name: str) -> bool:
        """Whether the file is sound and is that ontology. Most files are ruled out without parsing."""
        if file in self._keys and key not in self._keys[file]:
            return False
        is_namesake = _stem(file.name) == name
        if not is_namesake and not _mentions(Content.of_file(str(file), self._limits), name):
            return False
        keys = self._keys[file] = set()
        document = open_source(file, self._limits, fetch=False)
        chunks = document.chunks()
        for _ in chunks:
            if document.header.iris or not is_namesake:
                break
        keys.update(map(ontology_key, document.header.iris))
        if key in keys:
            deque(chunks, maxlen=0)
        return key in keys


def _mentions(content: Content, name: str) -> bool:
    start = b""
    for block in content.blocks():
        start += block.lower()
        if len(start) >= _SEARCHED_BYTES:
            break
    return b"ontology" in start and name.encode() in start


def _extension(file: Path) -> str:
    return file.name.lower().removesuffix(".gz").rpartition(".")[2]


def _stem(name: str) -> str:
    stem, _, extension = (plain := name.lower().removesuffix(".gz")).rpartition(".")
    return stem if stem and extension in _EXTENSIONS else plain


def _shown(file: Path) -> str:
    """The path from the working folder if the file is within it, and else the whole path."""
    with suppress(OSError, ValueError):
        relative = os.fspath(file.relative_to(Path.cwd()))
        return relative if relative != "-" else os.fspath(file)
    return os.fspath(file)
