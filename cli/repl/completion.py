"""Tab: commands, prefixes, names, labels and paths."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path

from prompt_toolkit.completion import CompleteEvent, Completer, Completion
from prompt_toolkit.document import Document

from metalogic import InputError, KnowledgeBase, tokens
from metalogic.cli import terminal
from metalogic.cli.repl import commands

_MOST_OFFERED = 500


class Completions(Completer):
    def __init__(self, kb: KnowledgeBase) -> None:
        self._kb = kb
        self._names: list[str] | None = None

    def refresh(self) -> None:
        self._names = None

    def get_completions(self, document: Document, complete_event: CompleteEvent) -> Iterator[Completion]:
        text = document.text_before_cursor
        name, rest = commands.split(text)
        if name and rest and "FILE" in commands.COMMANDS[name].takes:
            typed, offers = _paths(rest)
        elif quote := next((token for token in tokens(text) if token.text == "'"), None):
            with suppress(InputError):  # DuckDB and Spark list no labels or names
                yield from self._labelled(text[quote.start :], document.text_after_cursor.startswith("'"))
            return
        else:
            typed = re.findall(r"(?:<[^\s<>]*|[\w:.-]*)\Z", text)[0]
            offers = self._words(typed, with_commands=name == "help" or typed == text.lstrip())
        printable = (offer for offer in offers if offer.isprintable() and terminal.harmless(offer) == offer)
        for offer in islice(printable, _MOST_OFFERED):
            command = commands.COMMANDS.get(offer)
            yield Completion(offer, -len(typed), display_meta=command.does if command else None)

    def _labelled(self, typed: str, is_closed: bool) -> Iterator[Completion]:
        for found in self._kb.search(typed[1:].replace("\\'", "'"), limit=_MOST_OFFERED):
            offer, name = found.typed, self._kb.show(found.term)
            if terminal.harmless(offer + name) == offer + name:
                yield Completion(offer[:-1] if is_closed else offer, -len(typed), offer, display_meta=name)

    def _words(self, typed: str, *, with_commands: bool) -> Iterator[str]:
        """What starts as typed or, failing that, the names whose local part does."""
        if self._names is None:
            self._names = []
            with suppress(InputError):
                self._names = self._kb.names()
        words = [*(commands.COMMANDS if with_commands else ()), *(f"{p}:" for p in sorted(self._kb.prefixes))]
        if ":" in typed or typed.startswith("<"):
            words = self._names
        if exact := [word for word in words if word.startswith(typed)]:
            yield from exact
        else:
            folded = typed.casefold()
            for name in self._names:
                if name.casefold().startswith(folded) or name.partition(":")[2].casefold().startswith(folded):
                    yield name


def _paths(rest: str) -> tuple[str, Iterable[str]]:
    """The last part of the path being typed, and the entries that start with it."""
    quote = next((mark for mark in "'\"" if rest.count(mark) % 2), None)
    path = rest.rpartition(quote)[2] if quote else re.findall(r"(?:\\.|[^\s(,\\])*\Z", rest)[0]
    folder, typed = os.path.split(path)

    def spelled(name: str) -> str:
        return name if quote else re.sub(r"""([\s'"\\(,])""", r"\\\1", name)

    try:
        entries = Path(folder if quote else re.sub(r"\\(.)", r"\1", folder)).expanduser().iterdir()
        names = [spelled(entry.name) + "/" * entry.is_dir() for entry in sorted(entries)]
    except (OSError, RuntimeError, ValueError):
        names = []
    return typed, (name for name in names if name.startswith(typed) and (typed or name[0] != "."))
