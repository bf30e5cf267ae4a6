"""MINUS is stratified negation as failure."""

import os
import random
from itertools import product

import pytest
from engines import compiled_only

from metalogic import InputError, KnowledgeBase, Status

SEEDS = range(int(os.environ.get("METALOGIC_SEEDS", "4")))
IDLE = "CREATE CLASS VIEW x:Idle ON x:Student MINUS x:Employee"


@compiled_only
def test_a_cycle_is_refused_and_shown(kb):
    with pytest.raises(InputError, match="x:A -> x:B -> MINUS -> x:A"):
        kb.add("CREATE CLASS VIEW x:A ON x:Student MINUS x:B CREATE CLASS VIEW x:B ON x:Person MINUS x:A")
    assert kb.views() == []


@pytest.mark.parametrize(
    "axioms",
    [
        "x:Idle rdfs:subClassOf x:Professor .",
        "x:Idle rdfs:subClassOf [ owl:onProperty x:supervises ; owl:someValuesFrom owl:Thing ] .",
        "[ owl:intersectionOf (x:Idle x:Tall) ] rdfs:subClassOf x:Employee .",
        "x:Idle owl:disjointWith x:Rich . x:Student rdfs:subClassOf [ owl:unionOf (x:Rich x:Employee) ] .",
        "x:Idle rdfs:subClassOf [ owl:oneOf (x:ben) ] .",
    ],
)
@compiled_only
def test_an_axiom_that_closes_a_cycle_is_refused(kb, found, turtle, axioms):
    kb.add(IDLE)
    with pytest.raises(InputError, match=r"x:Idle -> .*x:Employee -> MINUS -> x:Idle"):
        kb.load(turtle(axioms))
    assert found(kb, "x:Idle(X)") == ["cy"]


@compiled_only
def test_a_rule_that_closes_a_cycle_through_a_placement_is_refused(kb):
    kb.add(f"{IDLE} CREATE CLASS VIEW x:Scientists ON x:Professor UNION x:PhD-Student")
    with pytest.raises(InputError, match="x:Idle -> x:Scientists -> x:Employee -> MINUS"):
        kb.add("x:Idle(?s) -> x:Scientists(?s)")


@compiled_only
def test_a_superclass_that_follows_from_the_definition_closes_no_cycle(kb, found):
    kb.add("CREATE CLASS VIEW x:Boss ON x:Employee USE x:supervises(X, _)")
    kb.add("CREATE CLASS VIEW x:V SUBCLASSOF x:Employee ON x:PhD-Student MINUS x:Boss")
    assert found(kb, "x:V(X)") == ["ben"]
    with pytest.raises(InputError, match="MINUS"):
        kb.retract("rdfs:subClassOf(x:PhD-Student, x:Employee)")
    assert found(kb, "x:V(X), x:Employee(X)") == ["ben"]


def test_a_later_rule_moves_a_view_to_a_later_stratum(kb, found, turtle):
    kb.add(f"CREATE CLASS VIEW x:Busy ON x:Person MINUS x:Free {IDLE}")
    with kb.assuming(turtle("x:Idle rdfs:subClassOf x:Free .")):
        assert found(kb, "x:Busy(X)") == ["ana", "ben"]
    assert found(kb, "x:Busy(X)") == ["ana", "ben", "cy"]
    kb.add("x:Idle(?s) -> x:Free(?s)")
    assert found(kb, "x:Busy(X)") == ["ana", "ben"]


def test_negation_sees_unnamed_individuals_and_equal_names(kb, found, turtle):
    kb.add("CREATE CLASS VIEW x:V USE SELECT X FROM x:Person{X} MINUS SELECT X FROM {X} x:responsible_for")
    kb.load(turtle("x:di a x:Person . x:ed a x:Person ; owl:sameAs x:ben . x:cy owl:sameAs x:cyril ."))
    assert found(kb, "x:V(X)") == ["cy", "cyril", "di"]
    kb.load(turtle("x:di a [ owl:onProperty x:advises ; owl:someValuesFrom x:Student ] ."))
    assert found(kb, "x:V(X)") == ["cy", "cyril"]


def test_recursion_beside_a_negation_runs_to_its_end(kb, found):
    kb.add("x:next(x:ana, x:ben), x:next(x:ben, x:di), x:next(x:di, x:cy), x:next(x:cy, x:ed)")
    kb.add(rf"{IDLE} CREATE CLASS VIEW x:V USE x:Professor(X) ; x:V(_Y), x:next(_Y, X), \+ x:Idle(X)")
    assert found(kb, "x:V(X)") == ["ana", "ben", "di"]


def test_incomplete_reasoning_under_minus_is_not_marked_complete(kb):
    kb.add(IDLE)
    kb.add("x:Student(?s) ^ mo:unheardOf(?s, ?s, ?s) -> x:Employee(?s)")
    assert not kb.query("x:Idle(X)").complete
    assert not kb.query("x:Idle(x:cy)").complete
    assert kb.query("x:Idle(x:ana)").status is Status.UNKNOWN


def test_a_cycle_through_a_derived_axiom_is_not_marked_complete(kb):
    kb.add(IDLE)
    kb.add("x:under(?c, ?d) -> rdfs:subClassOf(?c, ?d)")
    kb.add("x:under(x:Idle, x:Employee)")
    answers = kb.query("x:Idle(X)")
    assert not answers.complete
    assert any("depends on the view itself" in gap.reason for gap in answers.gaps)


@pytest.mark.parametrize(
    ("engine", "seed"), [*product(["compiled"], SEEDS), *product(["vanilla"], SEEDS[::4])]
)
def test_random_views_agree_with_set_algebra(engine, seed, found, turtle):
    chance = random.Random(seed)
    sets = {f"C{n}": {f"i{k}" for k in chance.sample(range(8), 4)} for n in range(4)}
    facts = "".join(f"x:{member} a x:{name} . " for name in sets for member in sets[name])
    operations = {"UNION": set.union, "INTERSECT": set.intersection, "MINUS": set.difference}
    views = []
    for n in range(10):
        one, other, word = *chance.sample(sorted(sets), 2), chance.choice([*operations, "MINUS"])
        sets[f"V{n}"] = operations[word](sets[one], sets[other])
        views.append(f"CREATE CLASS VIEW x:V{n} ON x:{one} {word} x:{other}\n")
    chance.shuffle(views)
    with KnowledgeBase(turtle(facts), engine=engine) as kb:
        kb.add("".join(views))
        assert {name: set(found(kb, f"x:{name}(X)")) for name in sets} == sets


@compiled_only
def test_a_view_may_subtract_one_that_subtracts_a_union(kb, found, turtle):
    kb.load(turtle("x:Staff owl:unionOf (x:Employee x:Guest) ."))
    kb.add("CREATE CLASS VIEW x:Outside ON x:Person MINUS x:Staff")
    kb.add("CREATE CLASS VIEW x:Inside ON x:Person MINUS x:Outside")
    assert found(kb, "x:Inside(X)") == found(kb, "x:Person(X), x:Staff(X)") != []
