"""The terms on which the server answers: its limits, and who may ask."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Limits:
    seconds: float = 30.0
    """For each question, from when its turn comes."""
    request_bytes: int = 1 << 20
    rows: int = 100_000
    queue: int = 64
    """How many questions may wait behind the one in hand."""


@dataclass(frozen=True)
class Access:
    """With no `token`, only names of the loopback address are taken as the Host."""

    token: str | None = None
    origins: tuple[str, ...] = ()
    """Those of other sites whose pages may read the replies."""
