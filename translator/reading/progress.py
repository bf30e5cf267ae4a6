"""How far the reading of a source has come."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_listener: ContextVar[Callable[[int, int], None] | None] = ContextVar("listener", default=None)


@contextmanager
def reporting_to(listener: Callable[[int, int], None]) -> Iterator[None]:
    """The listener hears the bytes read so far, and the size of their source. It may raise, to stop it."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def report(done: int, size: int) -> None:
    if listener := _listener.get():
        listener(done, size)
