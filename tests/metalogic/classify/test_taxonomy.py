"""The reduction agrees with its definition, on any graph and at any depth."""

import random

import pytest

from metalogic import Hierarchy, KnowledgeBase, Status
from metalogic.classify.taxonomy import reduced
from metalogic.cli.formats import hierarchies


def reduced_pairs(pairs, tops, bottoms):
    above = {}
    for lower, upper in pairs:
        above.setdefault(lower, []).append(upper)
    return reduced(above, tops, bottoms)


@pytest.mark.parametrize("seed", range(60))
def test_a_random_graph(seed):
    chance = random.Random(seed)
    names = list("abcdefghi")
    edges = {tuple(chance.sample(names, 2)) for _ in range(chance.randrange(16))} | {(n, n) for n in names}
    closed = set(edges)
    for middle in names:
        closed |= {(a, b) for a in names for b in names if {(a, middle), (middle, b)} <= closed}
    strict = {(a, b) for a, b in closed if (b, a) not in closed}
    direct = {(a, b) for a, b in strict if not any({(a, m), (m, b)} <= strict for m in names)}

    taxonomy = reduced_pairs(edges, ["top"], ["bottom"])
    assert taxonomy == reduced_pairs(closed, ["top"], ["bottom"])
    assert {(a, b) for a in names for b in taxonomy.parents[a]} == direct
    assert {(a, b) for b in names for a in taxonomy.children[b]} == direct
    assert list(taxonomy.pairs(all=True)) == sorted((a, b) for a, b in closed if a != b)


def test_what_is_below_the_bottom_or_above_the_top():
    taxonomy = reduced_pairs([("a", "b"), ("b", "bottom"), ("top", "u"), ("c", "top")], ["top"], ["bottom"])
    assert (taxonomy.unsatisfiable, taxonomy.universal) == (("a", "b"), ("u",))
    assert taxonomy.parents == {"c": ("u",), "u": ()}


def test_a_very_deep_hierarchy_is_drawn(capsys):
    names = [f"<urn:c{number}>" for number in range(5001)]
    taxonomy = reduced_pairs(zip(names[1:], names, strict=False), [], [])
    assert len(taxonomy.ancestors(names[-1])) == 5000
    with KnowledgeBase() as kb:
        hierarchies.write(Hierarchy(Status.YES, True, classes=taxonomy), kb, "tree")
    lines = capsys.readouterr().out.splitlines()
    assert {word for line in lines for word in line.split()} >= set(names)
    assert max(map(len, lines)) < 200
