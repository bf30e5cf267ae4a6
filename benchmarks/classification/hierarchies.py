"""Class hierarchies as reasoners write them, and their comparison by transitive closure."""

from __future__ import annotations

import gzip
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple, TypeAlias
from xml.etree import ElementTree

Pair: TypeAlias = tuple[str, str]
"""The IRIs of a subclass and a superclass."""

_OWL = "http://www.w3.org/2002/07/owl#"
THING, NOTHING = f"{_OWL}Thing", f"{_OWL}Nothing"


def read_pairs(path: Path) -> set[Pair]:
    """From OWL/XML if the name ends in .owx, and else from TSV, with or without a header and brackets."""
    if path.suffix == ".owx":
        return set(_owl_xml_pairs(path))
    data = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
    rows = (line.split("\t") for line in data.decode().splitlines() if ":" in line)
    return {(lower.strip("<>"), upper.strip("<>")) for lower, upper in rows}


def _owl_xml_pairs(path: Path) -> Iterator[Pair]:
    for axiom in ElementTree.parse(path).getroot():
        names = [each.get("IRI") or each.get("abbreviatedIRI", "").replace("owl:", _OWL) for each in axiom]
        if axiom.tag.endswith("}SubClassOf"):
            yield names[0], names[1]
        elif axiom.tag.endswith("}EquivalentClasses"):
            yield from zip(names, names[1:] + names[:1], strict=True)


def not_following(claims: Iterable[Pair], given: set[Pair]) -> list[Pair]:
    """The claims outside the closure of `given`, where owl:Nothing is below all and owl:Thing above."""
    parents = defaultdict(list)
    for lower, upper in given:
        parents[lower].append(upper)

    def follows(lower: str, upper: str) -> bool:
        seen = {lower, THING}
        pending = list(seen)
        while pending:
            if (name := pending.pop()) in (upper, NOTHING):
                return True
            pending += (fresh := [each for each in parents.get(name, ()) if each not in seen])
            seen.update(fresh)
        return False

    return sorted(claim for claim in claims if claim not in given and not follows(*claim))


class Comparison(NamedTuple):
    """Two closures are the same just when each has the pairs that the other is made from."""

    missing: list[Pair]
    extra: list[Pair]
    exact: bool
    """Whether the reference is whole, rather than a lower bound."""

    @property
    def is_right(self) -> bool:
        return not self.missing and not (self.exact and self.extra)

    def __str__(self) -> str:
        counts = [f"{len(self.missing):,} missing"] * bool(self.missing)
        counts += [f"{len(self.extra):,} more than the reference"] * bool(self.extra)
        return ", ".join(["right" if self.is_right else "differs", *counts])


class Reference(NamedTuple):
    path: Path
    exact: bool

    def compare(self, found: set[Pair]) -> Comparison:
        expected = read_pairs(self.path)
        return Comparison(not_following(expected, found), not_following(found, expected), self.exact)

    def judge(self, output: Path) -> str:
        return str(self.compare(read_pairs(output)))
