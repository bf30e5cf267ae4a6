"""Puzzles over enumerations, against the solutions that plain enumeration finds."""

import itertools
import os
import random

import pytest

from metalogic import KnowledgeBase, Status, Text

E = "http://example.org/e#"
SEEDS = range(int(os.environ.get("METALOGIC_SEEDS", "20")) // 5)


@pytest.fixture(scope="module")
def kb():
    with KnowledgeBase(prefixes={"": E}, limits={"case_seconds": 10}) as kb:
        yield kb


def given(kb, axioms):
    return kb.assuming(Text(f"Prefix(:=<{E}>) Ontology({' '.join(axioms)})"))


def names(prefix, count):
    return " ".join(f":{prefix}{n}" for n in range(count))


def listed(name, prefix, count):
    members = names(prefix, count)
    return f"EquivalentClasses({name} ObjectOneOf({members})) DifferentIndividuals({members})"


def rows(kb, goal):
    answers = kb.query(goal)
    assert answers.complete
    return {tuple(map(kb.show, row)) for row in answers.rows}


@pytest.mark.parametrize(("holes", "room"), [(20, 1), (7, 3)])
@pytest.mark.parametrize(("extra", "expected"), [(0, Status.NO), (1, Status.INCONSISTENT)])
def test_pigeons_in_holes(kb, holes, room, extra, expected):
    axioms = [
        listed(":Hole", "h", holes),
        listed(":Pigeon", "p", holes * room + extra),
        "SubClassOf(:Pigeon ObjectSomeValuesFrom(:in :Hole))",
        f"SubClassOf(:Hole ObjectMaxCardinality({room} ObjectInverseOf(:in)))",
    ]
    with given(kb, axioms):
        assert kb.query(":in(:p0, :h0)").status is expected


@pytest.mark.parametrize(("pigeons", "expected"), [(20, Status.NO), (21, Status.INCONSISTENT)])
def test_more_different_names_than_a_class_has_members(kb, pigeons, expected):
    axioms = [listed(":Hole", "h", 20), listed(":Pigeon", "p", pigeons), "SubClassOf(:Pigeon :Hole)"]
    with given(kb, axioms):
        assert kb.query("owl:sameAs(:p0, :h0)").status is expected


def houses(seed, size=4, kinds="abc"):
    """Clues that hold of one arrangement, and all the arrangements that they allow."""
    pick = random.Random(seed)
    orders = list(itertools.permutations(range(size)))
    worlds = [dict(zip(kinds, each, strict=True)) for each in itertools.product(orders, repeat=len(kinds))]
    truth = pick.choice(worlds)
    axioms = [
        listed(":House", "h", size),
        "FunctionalObjectProperty(:next) InverseFunctionalObjectProperty(:next)",
    ]
    axioms += [f"ObjectPropertyAssertion(:next :h{n} :h{n + 1})" for n in range(size - 1)]
    axioms += [f"ClassAssertion(ObjectAllValuesFrom(:next owl:Nothing) :h{size - 1})"]
    axioms += ["ClassAssertion(ObjectAllValuesFrom(ObjectInverseOf(:next) owl:Nothing) :h0)"]
    for kind in kinds:
        axioms += [
            listed(f":{kind.upper()}", kind, size),
            f"FunctionalObjectProperty(:{kind}) InverseFunctionalObjectProperty(:{kind})",
            f"SubClassOf(:House ObjectSomeValuesFrom(:{kind} :{kind.upper()}))",
        ]
    while len(worlds) > 1 + seed % 3:
        (one, x), (other, y) = pick.sample(list(itertools.product(kinds, range(size))), 2)
        has = f"ObjectHasValue(:{other} :{other}{y})"
        after, before = (
            f"ObjectSomeValuesFrom({role} {has})" for role in (":next", "ObjectInverseOf(:next)")
        )
        clue, steps = pick.choice([(has, {0}), (after, {1}), (f"ObjectUnionOf({after} {before})", {1, -1})])
        if truth[other][y] - truth[one][x] in steps:
            axioms.append(f"SubClassOf(ObjectHasValue(:{one} :{one}{x}) {clue})")
            worlds = [world for world in worlds if world[other][y] - world[one][x] in steps]
    return axioms, worlds


@pytest.mark.parametrize("seed", SEEDS)
def test_who_lives_where(kb, seed):
    axioms, worlds = houses(seed)
    with given(kb, axioms):
        for kind in worlds[0]:
            each = [
                {(f":h{house}", f":{kind}{n}") for n, house in enumerate(world[kind])} for world in worlds
            ]
            assert rows(kb, f":{kind}(H, V)") == set.intersection(*each)


def colourings(edges, fixed, size, colours, done=()):
    node = len(done)
    if node == size:
        yield done
        return
    for colour in [fixed[node]] if node in fixed else range(colours):
        if all(done[a] != colour for a, b in edges if b == node):
            yield from colourings(edges, fixed, size, colours, (*done, colour))


def coloured(style, edges, fixed, size, colours):
    """The axioms, and the goal for the colours of the nodes."""
    if style == "names":
        axioms = [listed(":Colour", "k", colours), *(f"ClassAssertion(:Colour :n{n})" for n in range(size))]
        axioms += [f"DifferentIndividuals(:n{a} :n{b})" for a, b in edges]
        axioms += [f"SameIndividual(:n{n} :k{k})" for n, k in fixed.items()]
        return axioms, "owl:sameAs(N, K)"
    if style == "values":
        axioms = [listed(":Colour", "k", colours), "FunctionalObjectProperty(:has)"]
        axioms += ["SubClassOf(:Node ObjectSomeValuesFrom(:has :Colour))"]
        kinds = [f"ObjectHasValue(:has :k{k})" for k in range(colours)]
    else:
        facets = f'xsd:minInclusive "0"^^xsd:integer xsd:maxExclusive "{colours}"^^xsd:integer'
        axioms = ["Declaration(DataProperty(:has)) FunctionalDataProperty(:has)"]
        axioms += [f"SubClassOf(:Node DataSomeValuesFrom(:has DatatypeRestriction(xsd:integer {facets})))"]
        kinds = [f'DataHasValue(:has "{k}"^^xsd:integer)' for k in range(colours)]
    axioms += [f"DisjointClasses({kind} ObjectSomeValuesFrom(:beside {kind}))" for kind in kinds]
    axioms += [f"ClassAssertion(:Node :n{n})" for n in range(size)]
    axioms += [f"ObjectPropertyAssertion(:beside :n{a} :n{b})" for a, b in edges]
    axioms += [f"ClassAssertion({kinds[k]} :n{n})" for n, k in fixed.items()]
    return axioms, ":has(N, K)"


@pytest.mark.parametrize("style", ["names", "values", "numbers"])
@pytest.mark.parametrize("seed", SEEDS)
def test_colouring(kb, style, seed):
    size, colours = 18, 3
    edges = sorted(random.Random(seed).sample(list(itertools.combinations(range(size), 2)), 34))
    fixed = dict(zip(edges[0], range(2), strict=True))
    while not (worlds := list(colourings(edges, fixed, size, colours))):
        edges.pop()  # a graph that can only just be coloured has many forced colours
    axioms, goal = coloured(style, edges, fixed, size, colours)
    with given(kb, axioms):
        found = {(n, k.removeprefix(":k")) for n, k in rows(kb, goal) if n[1] == "n" and ":n" not in k}
    assert found == set.intersection(*({(f":n{n}", str(k)) for n, k in enumerate(w)} for w in worlds))
