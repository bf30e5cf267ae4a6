"""Which media types a client accepts, by RFC 9110."""

from __future__ import annotations

import re
from collections.abc import Iterable

_MOST_READ = 2000
_QUOTED = r'"(?:\\.|[^"\\])*+"'
_RANGE = re.compile(rf"(?:{_QUOTED}|[^,])+")
_QUALITY = re.compile(r";\s*q\s*=\s*(\d*\.?\d+|\d+\.)\s*(?:;|$)", re.ASCII)


def acceptable(accept: str, offers: Iterable[str]) -> list[str]:
    """The offers that the header allows, best first. The most specific range decides for each.

    Of equal quality, a type that is named comes before one that is not, and then the first offered.
    """
    qualities: dict[str, float] = {}
    for each in _RANGE.findall(accept[:_MOST_READ].lower().strip() or "*/*"):
        given = _QUALITY.search(re.sub(_QUOTED, "", each))
        kind = each.partition(";")[0].strip()
        kind = "*/*" if kind == "*" else kind
        qualities[kind] = max(qualities.get(kind, 0), min(float(given[1]), 1) if given else 1)

    def rank(offer: str) -> tuple[float, int]:
        ranges = enumerate((offer, f"{offer.partition('/')[0]}/*", "*/*"))
        return next(((-qualities[kind], place) for place, kind in ranges if kind in qualities), (0, 0))

    return sorted((offer for offer in offers if rank(offer)[0]), key=rank)
