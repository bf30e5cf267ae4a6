"""The terms on which the server answers: its limits, and who may ask."""

from __future__ import annotations

import ipaddress
import os
from dataclasses import dataclass


@dataclass(frozen=True)
class Limits:
    seconds: float = 30.0
    """For each question, from when its turn comes."""
    request_bytes: int = 1 << 20
    rows: int = 100_000
    queue: int = 64
    """How many questions may wait behind the one in hand."""
    memory: float = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") // 4
    """The bytes by which one question may make the server's own process grow."""


@dataclass(frozen=True)
class Access:
    """With no `token`, only names of the loopback address are taken as the Host."""

    host: str
    port: int
    token: str | None = None
    origins: tuple[str, ...] = ()
    """Those of other sites whose pages may read the replies."""


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"
