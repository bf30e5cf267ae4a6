"""OASIS XML catalogs, as Protégé and ROBOT write them."""

from __future__ import annotations

from collections import deque

from .content import Content
from .iris import local_file, ontology_key, resolve
from .safe_xml import XmlParser
from .sources import ReadLimits

_DUPLICATE = "duplicate:"


class Catalog:
    """The entries of a catalog and of its `nextCatalog`s. URIs and system identifiers count alike."""

    def __init__(self, limits: ReadLimits) -> None:
        self._limits = limits
        self._entries: dict[str, list[str]] = {}
        self._rewrites: dict[str, str] = {}
        self._suffixes: dict[str, str] = {}
        self._duplicates: dict[str, list[str]] = {}
        self._seen: set[str] = set()

    def find(self, address: str) -> list[str]:
        """The IRIs that the catalog gives for an ontology, best first."""
        starts = sorted(
            (start for start in self._rewrites if address.startswith(start)), key=len, reverse=True
        )
        rewritten = [self._rewrites[start] + address[len(start) :] for start in starts]
        ends = sorted(filter(address.endswith, self._suffixes), key=len, reverse=True)
        return (
            self._entries.get(ontology_key(address), []) + rewritten + [self._suffixes[end] for end in ends]
        )

    def duplicates(self, address: str) -> list[str]:
        """The IRIs of the files that Protégé found to be that one ontology, and did not choose among."""
        return self._duplicates.get(ontology_key(address), [])

    def read(self, address: str) -> None:
        """Adds the entries of the catalog at a `file:` IRI, if there is one."""
        pending = deque([address])
        while pending:
            file = local_file(pending.popleft())
            if file and (name := str(file.resolve())) not in self._seen:
                self._seen.add(name)
                pending += self._read_file(Content.of_file(name, self._limits))

    def _read_file(self, content: Content) -> list[str]:
        bases = [content.base]
        following = []

        def start(tag: str, attributes: dict[str, str]) -> None:
            base = resolve(bases[-1], attributes.get("xml:base", ""))
            bases.append(base)
            match tag.rpartition(":")[2], attributes:
                case ("uri", {"name": name, "uri": target}) | ("system", {"systemId": name, "uri": target}):
                    table = self._duplicates if name.startswith(_DUPLICATE) else self._entries
                    key = ontology_key(name.removeprefix(_DUPLICATE))
                    table.setdefault(key, []).append(resolve(base, target))
                case ("rewriteURI", {"uriStartString": name, "rewritePrefix": target}) | (
                    "rewriteSystem",
                    {"systemIdStartString": name, "rewritePrefix": target},
                ):
                    self._rewrites.setdefault(name, resolve(base, target))
                case ("uriSuffix", {"uriSuffix": name, "uri": target}) | (
                    "systemSuffix",
                    {"systemIdSuffix": name, "uri": target},
                ):
                    self._suffixes.setdefault(name, resolve(base, target))
                case "nextCatalog", {"catalog": target}:
                    following.append(resolve(base, target))

        xml = XmlParser(content)
        xml.expat.StartElementHandler = start
        xml.expat.EndElementHandler = lambda _: bases.pop()
        deque(xml.run(), maxlen=0)
        return following
