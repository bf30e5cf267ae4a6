"""The built-ins that a user writes in Python. Their peer is prolog/values/registered.pl."""

from __future__ import annotations

import json
import time
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from metalogic.errors import BuiltinError
from metalogic.results.python_values import native, term_of
from metalogic.translator.errors import InputError
from metalogic.translator.model.terms import Term
from metalogic.worker import wire

_MOST_RESULTS = 1_000_000


class _Entry(NamedTuple):
    function: Callable[..., object]
    is_test: bool
    arities: str
    shown: str


class Registered:
    """What all the workers of one knowledge base share: its own built-ins, and the time that is "now"."""

    def __init__(self) -> None:
        self.entries: dict[Term, _Entry] = {}
        """A change makes a new dict."""
        self.running: str | None = None
        """The name of the one that is being called."""
        self._now = int(time.time())

    def add(self, name: Term, shown: str, function: Callable[..., object], is_test: bool) -> None:
        if not callable(function):
            raise InputError(f"the built-in {shown} needs a function, not {function!r:.80}")
        entry = _Entry(function, is_test, _arities(function, 0 if is_test else 1), shown)
        self.entries = {**self.entries, name: entry}

    def requests(self, pipe: str) -> Iterator[str]:
        """What a new worker is told. It reads results from the file `pipe`."""
        yield f"now({self._now}).\n"
        for name, entry in self.entries.items():
            family = "python_test" if entry.is_test else "python"
            yield f"builtin({wire.atom(name)},{family},{entry.arities},{wire.atom(pipe)}).\n"

    def results(self, call: bytes) -> bytes:
        """The reply to a worker's call."""
        name, *inputs = wire.decode_term(json.loads(call, strict=False))
        entry, values = self.entries[name], native(tuple(inputs))
        self.running = entry.shown
        try:
            return f"{wire.Encoder().argument(_outcomes(entry, values))}.\n".encode()
        except Exception as error:
            arguments = ", ".join(f"{each!r:.80}" for each in values)
            cause = f"the built-in {entry.shown} failed on ({arguments}): {type(error).__name__}: {error}"
            raise BuiltinError(cause) from error
        finally:
            self.running = None


def _outcomes(entry: _Entry, values: tuple[object, ...]) -> tuple[Any, ...]:
    result = entry.function(*values)
    if entry.is_test:
        return ((),) if result else ()
    found = []
    for each in result if isinstance(result, Iterator | list | set | frozenset | range) else [result]:
        if each is not None:
            found.append(term_of(each))
        if len(found) > _MOST_RESULTS:
            raise InputError(f"it gives more than {_MOST_RESULTS:,} results")
    return tuple(found)


def _arities(function: Callable[..., object], outputs: int) -> str:
    """The least and the greatest number of arguments that an atom may have."""
    from inspect import Parameter, signature

    try:
        parameters = signature(function).parameters.values()
    except (TypeError, ValueError):
        return "1,inf"
    plain = [each for each in parameters if each.kind <= Parameter.POSITIONAL_OR_KEYWORD]
    is_open = any(each.kind is Parameter.VAR_POSITIONAL for each in parameters)
    least = outputs + sum(each.default is Parameter.empty for each in plain)
    return f"{least},{'inf' if is_open else outputs + len(plain)}"
