"""`--watch`: a new version whenever the files have been saved, and what it entails differently."""

from __future__ import annotations

import os
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import TypeAlias

from metalogic import Deadline, Difference, KnowledgeBase, LedgerEntry, MetalogicError, Status, Stoppable
from metalogic.cli import terminal
from metalogic.cli.formats import differences, verdicts
from metalogic.cli.serve.desk import Desk, Job
from metalogic.cli.serve.served import MOST_LISTED, State, Version

Stamps: TypeAlias = dict[Path, tuple[int, ...] | None]

_POLL_SECONDS = 0.15
_FOREVER = 1e8
_CATALOG = "catalog-v001.xml"
_ENDINGS = (".owl", ".rdf", ".rdfs", ".xml", ".ttl", ".n3", ".nt", ".jsonld", ".ofn", ".owx", ".omn", ".obo")
_MOST_PRINTED = 10


class Watcher:
    """It looks at names, not at open files, so it also sees an editor that saves by renaming.

    It is made before the first version is loaded, so that an edit during that is not missed.
    """

    def __init__(self, given: Iterable[str], load: Callable[[int, Deadline], Version]) -> None:
        self._given, self._load = list(given), load
        self._read: set[str] = set()
        self._seeks_imports = False
        self._loaded = self._stamps()
        self._began = time.time_ns()
        self._ending = threading.Event()
        self._reading: Stoppable | None = None
        self._thread: threading.Thread | None = None

    def start(self, desk: Desk) -> None:
        self._follow(desk.state.version, None)
        self._thread = threading.Thread(target=self._run, args=(desk,), daemon=True)
        self._thread.start()

    def stop(self) -> None:
        self._ending.set()
        if self._reading:
            self._reading.stop()
        if self._thread:
            self._thread.join(1)

    def _run(self, desk: Desk) -> None:
        before = self._loaded
        while not self._ending.wait(_POLL_SECONDS):
            now = self._stamps()
            if now != self._loaded and now == before:  # a save that is under way is left to finish
                self._loaded, self._began = now, time.time_ns()
                self._reload(desk)
                desk.sweeper.after_loading()
            before = now

    def _reload(self, desk: Desk) -> None:
        old = desk.state
        desk.state = replace(old, is_reloading=True)
        self._reading = Stoppable(_FOREVER, _FOREVER, 0)
        try:
            version = self._load(old.version.number + 1, self._reading)
        except Exception as failure:
            error = failure if isinstance(failure, MetalogicError) else None
            error = error or MetalogicError(terminal.cause_of(failure))
            self._follow(old.version, error)
            if not self._ending.is_set():
                terminal.remark([f"error: {error}", f"Version {old.version.number} goes on answering."])
                desk.state = replace(old, error=error.with_traceback(None))
            return
        self._follow(version, None)
        with suppress(MetalogicError):  # the server is stopping
            _replace(desk, version)

    def _follow(self, version: Version, error: MetalogicError | None) -> None:
        """Watches what was read from now on. What is new among that may have been saved meanwhile."""
        culprits = {error.place.source} if error and error.place else set()
        self._read = {*version.documents, *culprits, *(self._read if error else ())}
        self._seeks_imports = bool(error) or version.lacks_input
        self._loaded = {
            path: self._loaded.get(path, stamp if stamp and stamp[0] < self._began else None)
            for path, stamp in self._stamps().items()
        }

    def _stamps(self) -> Stamps:
        files = {Path(name) for name in (*self._given, *self._read) if "://" not in name}
        folders = {file.parent for file in files}
        files.update(folder / _CATALOG for folder in folders)
        if self._seeks_imports:
            files.update(file for folder in folders for file in _ontologies_in(folder))
        return {file: _stamp(file) for file in files}


def _ontologies_in(folder: Path) -> Iterator[Path]:
    with suppress(OSError):
        for name in os.listdir(folder):  # noqa: PTH208 (no Path for each of the others)
            if name.lower().removesuffix(".gz").endswith(_ENDINGS) and not name.startswith("."):
                yield folder / name


def _stamp(file: Path) -> tuple[int, ...] | None:
    try:
        status = file.stat()
    except (OSError, ValueError):
        return None
    return status.st_ctime_ns, status.st_mtime_ns, status.st_size, status.st_ino


def _replace(desk: Desk, new: Version) -> None:
    """The two are compared at the desk, as a question is. The old one is closed when no question has it."""
    old = desk.state.version

    def compare(kb: KnowledgeBase) -> Difference:
        return kb.diff(new.kb)

    comparing = Job(compare, desk.limits.seconds)
    desk.submit(comparing, is_urgent=True)
    try:
        difference = comparing.outcome.result()
    except Exception as error:
        cause = error.cause if isinstance(error, MetalogicError) else terminal.cause_of(error)
        difference = Difference(Status.UNKNOWN, False, (LedgerEntry("limit", "the comparison", cause),))

    state = State(new, changes=_changes(difference))

    def swap(_: KnowledgeBase) -> None:
        desk.state = state

    swapping = Job(swap, desk.limits.seconds)
    desk.submit(swapping, is_urgent=True)
    swapping.outcome.result()
    old.kb.close()
    verdicts.warn(new.notices)
    terminal.remark(_report(new.number, difference))


def _changes(difference: Difference) -> dict[str, object]:
    lists = {key: getattr(difference, key) for key in ("gained", "lost", "undecided")}
    shown = tuple(change for changes in lists.values() for change in changes[:MOST_LISTED])
    names = {name for change in shown for name in (change.subject, change.object)}
    labels = {name: label for name, label in difference.labels.items() if name in names}
    counts = {key: len(changes) for key, changes in lists.items()}
    return differences.data(replace(difference, changes=shown, labels=labels)) | {"counts": counts}


def _report(number: int, difference: Difference) -> Iterator[str]:
    yield f"Version {number}. {differences.summary(difference)}."
    yield from (f"  {change.verb}: {change.text}" for change in difference.changes[:_MOST_PRINTED])
    if difference.changes[_MOST_PRINTED:]:
        yield f"  and {len(difference.changes) - _MOST_PRINTED:,} more"
