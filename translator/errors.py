"""The errors that users see. Each carries all that is needed to show it."""

from __future__ import annotations

from typing import NamedTuple


class Place(NamedTuple):
    """Where something stands in the input. Lines and columns count from 1."""

    source: str
    line: int | None = None
    column: int | None = None

    def __str__(self) -> str:
        return ":".join(str(part) for part in self if part is not None)


class MetalogicError(Exception):
    """The base of every error that metalogic raises on purpose."""

    def __init__(self, cause: str, place: Place | None = None, hint: str | None = None) -> None:
        super().__init__(cause, place, hint)
        self.cause = cause
        self.place = place
        self.hint = hint

    def __str__(self) -> str:
        text = f"{self.place}: {self.cause}" if self.place else self.cause
        return f"{text}\n{self.hint}" if self.hint else text


class InputError(MetalogicError):
    """A file, goal, rule or option cannot be read."""


class Slip(str):
    """The text of a warning that a question or rule may not say what its author meant."""

    __slots__ = ()

    def __new__(cls, cause: str, hint: str | None = None) -> Slip:
        return super().__new__(cls, f"{cause}. {hint}" if hint else cause)


class Notice(NamedTuple):
    """A warning about input that was read all the same."""

    cause: str
    place: Place | None = None

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}" if self.place else self.cause
