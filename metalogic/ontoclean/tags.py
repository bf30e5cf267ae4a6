"""The tags, their spellings, and which of them one class can have together."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable

from metalogic.translator.errors import InputError, Place
from metalogic.translator.languages.names import either
from metalogic.translator.model.terms import Namespace, Term

OC = Namespace("urn:metalogic:ontoclean#")

METACLASSES = {
    "+R": OC.RigidClass,
    "-R": OC.NonRigidClass,
    "~R": OC.AntiRigidClass,
    "+I": OC.SortalClass,
    "-I": OC.NonSortalClass,
    "+O": OC.OwnIdentityClass,
    "-O": OC.NonOwnIdentityClass,
    "+U": OC.UnityClass,
    "-U": OC.NonUnityClass,
    "~U": OC.AntiUnityClass,
    "+D": OC.DependentClass,
    "-D": OC.NonDependentClass,
}

_SIGNS = str.maketrans(
    dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212\ufe63\uff0d", "-")
    | dict.fromkeys("\u02dc\u0303\u2053\u223c\u301c\uff5e", "~")
)


def parse_tags(text: str, place: Place | None, letter: str | None = None) -> list[str]:
    """The tags in a text such as "+R -I". Given a `letter`, they must be its own, and a sign is enough."""
    plain = re.sub(r"[\s,;]", "", unicodedata.normalize("NFKC", text.translate(_SIGNS))).upper()
    found = [plain + letter] if letter and len(plain) == 1 else re.findall("..?", plain)
    allowed = [tag for tag in METACLASSES if letter in (None, tag[1])]
    if not set(found) <= set(allowed):
        raise InputError(f"unknown tag {text!r}", place, f"Write {either(allowed)}.")
    return found


class Tagging:
    """The tags of each class. Those of one class never contradict one another."""

    def __init__(self, show: Callable[[Term], str]) -> None:
        self._show = show
        self._places: dict[Term, dict[str, Place | None]] = {}

    def add(self, cls: Term, tags: Iterable[str], place: Place | None) -> None:
        for tag in tags:
            own = self._places.setdefault(cls, {})
            for other, earlier in own.items():
                if _contradict(tag, other):
                    hint = f"{other} is from {earlier}." if earlier and earlier != place else None
                    raise InputError(f"{self._show(cls)} is tagged both {other} and {tag}", place, hint)
            own.setdefault(tag, place)

    def tags(self) -> dict[Term, tuple[str, ...]]:
        """In a fixed order, and without -R or -U where ~R or ~U says more."""
        return {
            cls: tuple(
                tag for tag in METACLASSES if tag in own and not (tag[0] == "-" and f"~{tag[1]}" in own)
            )
            for cls, own in sorted(self._places.items())
        }


def _contradict(one: str, other: str) -> bool:
    return {one, other} == {"+O", "-I"} or (one[1] == other[1] and (one[0] == "+") != (other[0] == "+"))
