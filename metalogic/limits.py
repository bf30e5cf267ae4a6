"""The limits that a user can set, and the spelling of their values."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from metalogic.translator.errors import InputError
from metalogic.translator.reading import ReadLimits

_ON_REASONING = (
    "memory",
    "derived_facts",
    "computed_values",
    "trials",
    "case_seconds",
    "case_nodes",
    "case_concepts",
)
"""The worker's process keeps the first. prolog/program/limits.pl keeps the others, and has their defaults."""

LIMITS = (*ReadLimits._fields, *_ON_REASONING)

_IN_BYTES = {"input_size", "decompressed_size", "entity_expansion", "download_size", "memory"}
_IN_SECONDS = {"download_seconds", "case_seconds"}
_QUANTITY = re.compile(r"(\d{1,30}(?:\.\d+)?(?:e[+-]?\d\d?)?) ?(?:([kmgt])(?:i?b)?|b)?", re.ASCII)
_LARGEST = 1 << 60


class Limits(NamedTuple):
    """The limits on each document, and those on reasoning that differ from their defaults."""

    reading: ReadLimits
    reasoning: Mapping[str, float]

    @classmethod
    def chosen(cls, given: Mapping[str, float | str]) -> Limits:
        values: dict[str, Any] = {name: limit_value(name, value) for name, value in given.items()}
        reasoning = {name: values.pop(name) for name in _ON_REASONING if name in values}
        return cls(ReadLimits(**values), reasoning)


def limit_value(name: str, given: float | str) -> float:
    """The number that `given` spells for that limit. K, M, G and T go up by 1,024 for bytes, else 1,000."""
    if name not in LIMITS:
        raise InputError(f"there is no limit {name!r}", hint=_suggestion(name))
    value = 0.0
    if spelt := _QUANTITY.fullmatch(str(given).strip().lower().replace("_", "")):
        power = " kmgt".index(spelt[2] or " ")
        value = min(float(spelt[1]) * (1024 if name in _IN_BYTES else 1000) ** power, _LARGEST)
    value = min(value, 1e6) if name in _IN_SECONDS else round(value)
    if not value:
        example = "2G" if name in _IN_BYTES else "90" if name in _IN_SECONDS else "5000 or 2M"
        raise InputError(f"the limit {name} must be a number above 0, such as {example}, not {given!r}")
    return value


def _suggestion(name: str) -> str:
    from difflib import get_close_matches

    close = get_close_matches(name, LIMITS, 2) or [each for each in LIMITS if name and name in each]
    return f"Did you mean {' or '.join(close)}?" if close else f"The limits are {', '.join(LIMITS)}."
