"""The changes made to a knowledge base, kept so that they can be made again over files that were edited."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from metalogic.session.state import Session
from metalogic.translator.errors import InputError
from metalogic.translator.languages import Parsed
from metalogic.translator.model.sentences import Sentence
from metalogic.translator.reading import Source


class _Change(NamedTuple):
    make: Callable[[Session], object]
    first_part: int = 0
    """The number of the first part that it added. Anonymous individuals are named after it."""
    outlives_scope: bool = False


class Changes:
    """Each method changes the session and, if that went well, records it."""

    def __init__(self) -> None:
        self._made: list[_Change] = []
        self._open_scopes = 0

    def load(self, session: Session, sources: tuple[Source, ...]) -> None:
        self._add(session, lambda target: target.load(sources))

    def state(self, session: Session, parsed: Parsed, name: str) -> None:
        self._add(session, lambda target: target.state(parsed, name))

    def retract(self, session: Session, sentences: Iterable[Sentence]) -> int:
        wanted = tuple(sentences)
        if count := session.retract(wanted):
            found = _Change(lambda target: target.retract(wanted), outlives_scope=True)
            self._made.append(found)
        return count

    def declare(self, session: Session, prefix: str, namespace: str) -> None:
        session.declare(prefix, namespace)
        self._made.append(_Change(lambda target: target.declare(prefix, namespace), outlives_scope=True))

    @contextmanager
    def scope(self) -> Iterator[None]:
        """Forgets afterwards what `Session.scope` takes back."""
        start = len(self._made)
        self._open_scopes += 1
        try:
            yield
        finally:
            self._open_scopes -= 1
            self._made[start:] = [change for change in self._made[start:] if change.outlives_scope]

    def replay(self, session: Session) -> None:
        """Makes every change in a new session, which is stopped if one fails."""
        if self._open_scopes:
            raise InputError("cannot reload inside `assuming`")
        try:
            for change in self._made:
                last = max((part.number for part in session.ontology.parts), default=0)
                while last < change.first_part - 1:
                    last = session.ontology.new_number()
                change.make(session)
        except BaseException:
            session.reasoner.stop()
            raise

    def _add(self, session: Session, make: Callable[[Session], object]) -> None:
        before = len(session.ontology.parts)
        make(session)
        if added := session.ontology.parts[before:]:
            self._made.append(_Change(make, added[0].number))
