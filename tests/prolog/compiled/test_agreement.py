"""On random ontologies, the answers depend on neither the engine, the input's order nor the goal's form."""

import itertools
import os
import random

import pytest
from random_ontologies import CLASSES, INDIVIDUALS, PROPERTIES, Generator, document

from metalogic import KnowledgeBase, Status, Text

SEEDS = range(int(os.environ.get("METALOGIC_SEEDS", "13")))
GOALS = {
    "rdf:type({}, {})": (INDIVIDUALS, CLASSES),
    "{}({}, {})": (PROPERTIES, INDIVIDUALS, INDIVIDUALS),
    "owl:sameAs({}, {})": (INDIVIDUALS, INDIVIDUALS),
    "owl:differentFrom({}, {})": (INDIVIDUALS, INDIVIDUALS),
    "neg rdf:type({}, {})": (INDIVIDUALS, CLASSES),
    "rdfs:subClassOf({}, {})": (CLASSES, CLASSES),
    "rdfs:subPropertyOf({}, {})": (PROPERTIES, PROPERTIES),
    "rdfs:domain({}, {})": (PROPERTIES, CLASSES),
}


@pytest.fixture(scope="module")
def compiled():
    with KnowledgeBase() as kb:
        yield kb


@pytest.fixture(scope="module")
def vanilla():
    with KnowledgeBase(engine="vanilla") as kb:
        yield kb


def random_axioms(seed):
    occasional = ["some"] * (seed % 4 == 2) + ["cases"] * (seed % 5 == 3)
    return Generator(seed, ("self", "rules", "data", *occasional)).axioms()


def open_answers(kb, forms=GOALS):
    found = {}
    for form in forms:
        answers = kb.query(form.format("X", "Y", "Z"), all=True)
        rows = {tuple(map(kb.show, row)) for row in answers.rows}
        found[form] = answers.status is Status.INCONSISTENT, rows & set(itertools.product(*GOALS[form]))
    return found


@pytest.mark.parametrize("seed", SEEDS)
def test_the_engines_agree(seed, compiled, vanilla):
    text = Text(document(random_axioms(seed)))
    forms = list(GOALS)[: 3 if seed % 12 else None]  # the vanilla engine starts afresh for each trial
    with compiled.assuming(text), vanilla.assuming(text):
        assert open_answers(compiled, forms) == open_answers(vanilla, forms)


@pytest.mark.parametrize("seed", SEEDS)
def test_order_and_piecemeal_loading_change_nothing(seed, compiled):
    axioms = random_axioms(seed)
    with KnowledgeBase(Text(document(axioms))) as whole:
        expected = open_answers(whole)
    random.Random(seed).shuffle(axioms)
    with compiled.assuming():
        for axiom in axioms:
            compiled.load(Text(document([axiom])))
            compiled.query("P(X, Y)")
        assert open_answers(compiled) == expected


@pytest.mark.parametrize("seed", SEEDS)
def test_a_ground_goal_holds_just_when_it_is_an_open_answer(seed, compiled):
    text = Text(document(random_axioms(seed)))
    with compiled.assuming(text):
        expected = open_answers(compiled)
    chance = random.Random(seed)
    with compiled.assuming(text):
        for form, (inconsistent, rows) in expected.items():
            candidates = list(itertools.product(*GOALS[form]))
            for row in chance.sample(candidates, 8) + sorted(rows)[:4]:
                status = compiled.query(form.format(*row)).status
                assert (status is Status.INCONSISTENT) == inconsistent
                assert (status is Status.YES) == (row in rows), form.format(*row)
            first = chance.choice(candidates)[0]
            half_open = compiled.query(form.format(first, "Y", "Z"), all=True).rows
            found = {(first, *map(compiled.show, row)) for row in half_open}
            assert found & set(candidates) == {row for row in rows if row[0] == first}, form
