"""Roots, their justifications and their removals. Each removal is tried on a document without its lines."""

import gzip
import os
import random
from itertools import combinations

import pytest
from random_ontologies import CLASSES, E, Generator, document

from metalogic import InputError, KnowledgeBase, Status, Text
from metalogic.repair.hitting_sets import hitting_sets

REEF = [
    "DisjointClasses(e:Plant e:Animal)",
    "SubClassOf(e:Coral e:Plant)",
    "SubClassOf(e:Coral e:Animal)",
    "SubClassOf(e:A1 e:Coral)",
    "SubClassOf(e:A2 ObjectSomeValuesFrom(e:p0 e:A1))",
]


@pytest.fixture(scope="module")
def kb():
    with KnowledgeBase(prefixes={"e": E}) as kb:
        yield kb


def repaired(kb, axioms, **options):
    with kb.assuming(Text(document(axioms))):
        return kb.repair(**options)


def texts(sets):
    return [sorted(cited.text for cited in axioms) for axioms in sets]


def heirs(result):
    return {root.text: root.inherited for root in result.roots}


def test_a_root_has_its_heirs_justification_and_removals(kb):
    result = repaired(kb, REEF)
    (root,) = result.roots
    assert (result.status, len(result.unsatisfiable)) == (Status.NO, 3)
    assert (root.name, root.inherited) == (f"<{E}Coral>", ("e:A1", "e:A2"))
    assert [len(axioms) for axioms in root.justifications] == [3]
    assert texts(root.removals)[:2] == [["e:Coral SubClassOf e:Animal"], ["e:Coral SubClassOf e:Plant"]]
    assert (len(root.removals), root.more_removals, root.more_justifications) == (3, False, False)
    assert "3 classes are unsatisfiable, from 1 root." in str(result)


def test_a_fault_is_inherited_through_more_than_told_parents(kb):
    hidden = ["SubClassOf(e:B ObjectSomeValuesFrom(e:p1 owl:Thing))", "ObjectPropertyRange(e:p1 e:A1)"]
    assert heirs(repaired(kb, REEF + hidden)) == {"e:Coral": ("e:A1", "e:A2", "e:B")}


def test_of_two_equivalent_classes_the_one_with_the_fault_is_the_root(kb):
    assert heirs(repaired(kb, [*REEF[:3], "EquivalentClasses(e:Alias e:Coral)"])) == {"e:Coral": ("e:Alias",)}


def test_an_heir_with_a_fault_of_its_own_is_a_root_and_both_are_mended(kb):
    result = repaired(kb, [*REEF, "SubClassOf(e:A1 e:Rock)", "DisjointClasses(e:A1 e:Rock)"])
    assert heirs(result) == {"e:A1": ("e:A2",), "e:Coral": ("e:A2",)}
    assert {len(axioms) for axioms in result.roots[0].removals} == {2}


def test_an_axiom_that_is_stated_both_ways_round_is_one_and_both_lines_go(kb):
    turtle = f"""@prefix e: <{E}> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
        e:A owl:disjointWith e:B . e:B owl:disjointWith e:A . e:a a e:A, e:B ."""
    with kb.assuming(Text(turtle)):
        (root,) = kb.repair().roots
    assert len(root.justifications) == 1
    assert texts(root.removals)[2] == ["e:A DisjointWith e:B", "e:B DisjointWith e:A"]


def test_an_inconsistency_is_mended_as_a_whole(kb):
    facts = [f"ClassAssertion(e:Coral e:c{n})" for n in range(2)]
    result = repaired(kb, REEF[:3] + facts)
    (root,) = result.roots
    assert (result.status, root.name, len(root.justifications)) == (Status.INCONSISTENT, None, 2)
    assert [len(axioms) for axioms in root.removals] == [1, 1, 1, 2]
    assert texts(root.removals)[3] == ["e:Coral(e:c0)", "e:Coral(e:c1)"]


def test_cut_lists_name_their_options(kb):
    result = repaired(kb, [*REEF, "DisjointClasses(e:Coral e:Plant)"], justifications=1, removals=1)
    assert texts(result.roots[0].removals) == [["e:Coral SubClassOf e:Plant"]]
    assert "--justifications" in str(result) and "--removals" in str(result)
    with pytest.raises(InputError, match="at least 1"):
        kb.repair(removals=0)


def test_nothing_to_mend(kb):
    result = repaired(kb, REEF[1:])
    assert (result.status, result.roots) == (Status.YES, ())


def test_every_minimal_hitting_set_is_found():
    for seed in range(50):
        pick = random.Random(seed)
        family = [pick.sample(range(7), pick.randint(1, 3)) for _ in range(5)]
        subsets = [frozenset(each) for size in range(6) for each in combinations(range(7), size)]
        hitting = [each for each in subsets if all(map(each.intersection, family))]
        found = []
        for size in range(6):
            found += list(hitting_sets(family, size, found[:], lambda: None))
        assert set(found) == {each for each in hitting if not any(other < each for other in hitting)}


def fails(kb, lines, root):
    """Whether the root's fault shows in these lines."""
    with kb.assuming(Text("\n".join(lines))):
        goal = f"rdfs:subClassOf({root.name}, owl:Nothing)" if root.name else None
        status = kb.query(goal).status if goal else kb.consistent().status
    assert status is not Status.UNKNOWN
    return status is (Status.YES if goal else Status.INCONSISTENT)


def faulty(seed):
    generator = Generator(seed, ("some", "cases")[: 1 + seed % 2])
    schema = [f"SubClassOf({generator.name()} {generator.right(1)})" for _ in range(9)]
    disjoint = [f"DisjointClasses({' '.join(sorted(generator.random.sample(CLASSES, 2)))})" for _ in "abc"]
    facts = [f"ClassAssertion({generator.name()} e:i0)" for _ in range(2 * (seed % 3 == 0))]
    return list(dict.fromkeys(schema + disjoint + facts))


def test_each_removal_mends_and_each_justification_causes_with_no_axiom_to_spare(kb):
    checked = 0
    for seed in range(int(os.environ.get("METALOGIC_SEEDS", "12"))):
        axioms = faulty(seed)
        lines = document(axioms).split("\n")
        every = {number for number, line in enumerate(lines, 1) if line in axioms}
        result = repaired(kb, axioms, justifications=2, removals=3)

        def fails_without(numbers, root, lines=lines):
            return fails(kb, [line for number, line in enumerate(lines, 1) if number not in numbers], root)

        named = {name for root in result.roots if root.name for name in (root.text, *root.inherited)}
        assert named == set(map(kb.show, result.unsatisfiable)), seed
        for root in result.roots:
            assert root.justifications and root.removals, seed
            for removal in root.removals:
                gone = {cited.place.line for cited in removal}
                assert not fails_without(gone, root), seed
                assert all(fails_without(gone - {line}, root) for line in gone), seed
                checked += 1
            gone = every - {cited.place.line for cited in root.justifications[0]}
            assert fails_without(gone, root), seed
            assert not any(fails_without(gone | {line}, root) for line in every - gone), seed
    assert checked > 15


@pytest.mark.slow
def test_pizza(corpus):
    with KnowledgeBase(corpus / "ontologies/pizza/pizza.owl") as kb:
        result = kb.repair()
        assert heirs(result) == {":CheeseyVegetableTopping": (), ":IceCream": ()}
        assert [len(root.removals) for root in result.roots] == [3, 4]
        stated = kb.axioms()
    for root in result.roots:
        for removal in root.removals:
            places = {cited.place for cited in removal}
            gone = [axiom.sentence for axiom in stated if axiom.place in places]
            assert len(gone) == len(removal)
            with KnowledgeBase(corpus / "ontologies/pizza/pizza.owl") as kb:
                kb._current().retract(gone)
                assert root.name in kb.classify().classes.parents


@pytest.mark.slow
def test_envo(corpus):
    path = corpus / "classify/envo.obo.gz"
    with KnowledgeBase(path) as kb:
        (root,) = kb.repair().roots
    assert "Hill sphere" in root.text and ["Lagrangian point" in name for name in root.inherited] == [True]
    assert len(root.removals) == 5
    lines = gzip.decompress(path.read_bytes()).decode().split("\n")
    for removal in root.removals:
        gone = {cited.place.line for cited in removal}
        text = "\n".join(line for number, line in enumerate(lines, 1) if number not in gone)
        with KnowledgeBase(Text(text, "envo.obo")) as kb:
            hierarchy = kb.classify()
        assert hierarchy.complete and not hierarchy.classes.unsatisfiable
