"""`why` of one inferred subsumption in the Gene Ontology, with its justification, beside `classify`."""

import re
from collections import defaultdict
from functools import cache
from pathlib import Path

from benchmarks.classification.hierarchies import Pair, not_following, read_pairs
from benchmarks.classification.published import published
from benchmarks.harness import Contender, Setting, metalogic


def contenders(setting: Setting) -> list[Contender]:
    ontology = published(setting.in_corpus("classify"))["go"]
    source = ontology.unpacked(setting.scratch)
    goal = "rdfs:subClassOf(<{}>, <{}>)".format(
        *_inferred(read_pairs(ontology.reference.path), _stated(source))
    )
    return [
        Contender("why", metalogic("why", goal, source), lambda: f"`{goal}`"),
        Contender("classify", metalogic("classify", source, "-o", setting.scratch / "out.tsv")),
    ]


def _stated(source: Path) -> set[Pair]:
    pairs, term = set(), ""
    for tag, prefix, number in re.findall(
        r"^(id|is_a): (\w+):(\w+)", source.read_text("utf-8"), re.MULTILINE
    ):
        name = f"http://purl.obolibrary.org/obo/{prefix}_{number}"
        if tag == "id":
            term = name
        else:
            pairs.add((term, name))
    return pairs


def _inferred(direct: set[Pair], stated: set[Pair]) -> Pair:
    """A pair that no chain of is_a lines gives or, failing that, the ends of the longest chain."""
    if beyond := not_following(direct, stated):
        return beyond[0]
    parents = defaultdict(list)
    for lower, upper in stated:
        parents[lower].append(upper)

    @cache
    def climb(name: str) -> tuple[int, str]:
        steps, top = max(map(climb, parents.get(name, ())), default=(-1, name))
        return steps + 1, top

    deepest = max(sorted(parents), key=climb)
    return deepest, climb(deepest)[1]
