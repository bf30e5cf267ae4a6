"""One input, whatever its syntax, as canonical N-Triples text."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress

from ..errors import InputError, Notice, Place
from ..model.terms import STANDARD_PREFIXES, SWRL, Triple
from .content import Content
from .header import Header
from .skim import Skim

_ALWAYS_DECLARED = STANDARD_PREFIXES | {"swrl": SWRL[""][1:-1], "xml": "http://www.w3.org/XML/1998/namespace"}

CHUNK_LINES = 20_000


class Document:
    """A source in one syntax. This base class holds no triples, as suits rules, views and meta-programs.

    `prefixes`, `notices`, `unread` and `header` are complete once `chunks()` is exhausted. `unread` lists
    what could not be turned into triples; each of its entries is in `notices` too.
    """

    def __init__(self, name: str, syntax: str, content: Content | None = None) -> None:
        self.name = name
        self.syntax = syntax
        self.content = content
        self.prefixes: dict[str, str] = {}
        self.predeclared = dict(_ALWAYS_DECLARED)
        self.notices: list[Notice] = []
        self.unread: list[Notice] = []
        self.header = Header()
        self.imported_as: list[str] = []
        """The addresses of the imports that it was read for, if it was not given."""
        self.is_read = False
        self._skim: Skim | None = None
        self._noticed: set[Notice] = set()

    @property
    def text(self) -> str:
        """The decoded text, with line feeds for line ends."""
        return self.content.lines() if self.content else ""

    def chunks(self, skim: Skim | None = None) -> Iterator[str]:
        """The triples, many whole `S P O .` lines at a time, but for what is put in the `skim`."""
        self._skim = skim
        for chunk in self._read():
            if self.content:
                self.content.report()
            if chunk:
                self.header.scan(chunk)
                yield chunk
        self.is_read = True

    def locate(self, triples: Iterable[Triple]) -> dict[Triple, int]:
        """The first line of each triple that can be found; none if the file has changed."""
        wanted = {f"{s} {p} {o} .\n": (s, p, o) for s, p, o in triples}
        if not wanted or self.content is None or self.content.has_changed():
            return {}
        found: dict[Triple, int] = {}
        with suppress(InputError):
            for text, line in self._numbered(frozenset(wanted)):
                found.setdefault(wanted[text], line)
                if len(found) == len(wanted):
                    break
        for triple, line in self._skim.locate(wanted.values()).items() if self._skim else ():
            found[triple] = min(line, found.get(triple, line))
        return found

    def keep_lines(self) -> None:
        """Makes `locate` quick from now on, where it would otherwise read the document each time."""

    def declare(self, prefixes: Mapping[str, str]) -> None:
        """Makes prefixes count as declared before the first line."""
        self.prefixes.update(prefixes)
        self.predeclared.update(prefixes)

    def notice(self, cause: str, line: int | None = None, *, unread: bool = False) -> None:
        """Records a warning once, however often the document is read."""
        notice = Notice(cause, Place(self.name, line))
        if notice not in self._noticed:
            self._noticed.add(notice)
            self.notices.append(notice)
            if unread:
                self.unread.append(notice)

    def _read(self) -> Iterator[str]:
        return iter(())

    def _numbered(self, wanted: frozenset[str]) -> Iterator[tuple[str, int]]:
        """The wanted N-Triples lines, with their line numbers in the source."""
        return iter(())
