"""Adding and retracting facts one at a time gives what loading the result gives."""

import os
import random

import pytest
from random_ontologies import CLASSES, INDIVIDUALS, PROPERTIES, E, Generator, document

from metalogic import KnowledgeBase, Status, Text

SEEDS = range(int(os.environ.get("METALOGIC_SEEDS", "8")))
GOALS = ["rdf:type(X, C)", "P(X, Y)", "e:p0(X, _Y), e:C1(_Y)"]
PREFIXES = {"e": E}


@pytest.fixture(scope="module")
def fresh():
    with KnowledgeBase(prefixes=PREFIXES) as kb:
        yield kb


def worker(kb):
    with kb._session() as session:
        return session.reasoner.start()


def seen(kb):
    found = [kb.query(goal) for goal in GOALS]
    return [(each.status, set(each.rows)) for each in found]


def random_fact(chance):
    one, other = chance.choices(INDIVIDUALS, k=2)
    if chance.random() < 0.1:
        return f"e:d({one}, {chance.choice([1, 7])})"
    if chance.random() < 0.35:
        return f"{chance.choice(CLASSES)}({one})"
    return f"{chance.choice(PROPERTIES)}({one}, {other})"


@pytest.mark.parametrize("seed", SEEDS)
def test_random_edits_equal_recomputation(seed, fresh):
    chance = random.Random(seed)
    generator = Generator(seed, ("self", "rules", "data", *["some"] * (seed % 3 > 0)))
    schema = Text(document([generator.schema_axiom() for _ in range(chance.randint(4, 9))]))
    # These stay, so that no class or property loses its last fact, which is met by loading afresh.
    others = [f"{name}(e:x{n})" for n, name in enumerate(CLASSES)]
    others += [f"{name}(e:y{n}, e:z{n})" for n, name in enumerate(PROPERTIES)]
    facts = {random_fact(chance) for _ in range(12)}
    with KnowledgeBase(schema, prefixes=PREFIXES) as kb:
        kb.add("\n".join(f"{fact}." for fact in [*others, *sorted(facts)]))
        for _ in range(8):
            with fresh.assuming(schema):
                fresh.add("\n".join(f"{fact}." for fact in [*others, *sorted(facts)]))
                assert seen(kb) == seen(fresh)
            if chance.random() < 0.75:
                facts.remove(fact := chance.choice(sorted(facts)))
                assert kb.retract(fact) == 1
            else:
                facts.add(fact := random_fact(chance))
                kb.add(fact)


def loaded(*axioms, facts, engine="compiled"):
    kb = KnowledgeBase(Text(document(axioms)), prefixes=PREFIXES, engine=engine)
    kb.add(facts)
    kb.query("P(X, Y)")
    return kb


def names(kb, goal):
    return {kb.show(row[0]) for row in kb.query(goal).rows}


@pytest.mark.parametrize("engine", ["compiled", "vanilla"])
def test_a_link_leaves_a_transitive_chain_and_the_worker_lives_on(engine):
    facts = "e:p2(e:a, e:b). e:p2(e:b, e:c). e:p2(e:c, e:d). e:p2(e:a, e:c)."
    with loaded("TransitiveObjectProperty(e:p2)", facts=facts, engine=engine) as kb:
        before = worker(kb)
        kb.retract("e:p2(e:b, e:c)")
        assert names(kb, "e:p2(X, e:d)") == {"e:a", "e:c"}
        kb.add("e:p2(e:d, e:f)")
        assert names(kb, "e:p2(X, e:f)") == {"e:a", "e:c", "e:d"}
        assert worker(kb) is before


def test_facts_that_only_support_each_other_go_together():
    with loaded("EquivalentClasses(e:C0 e:C1)", facts="e:C0(e:a). e:C0(e:b).") as kb:
        before = worker(kb)
        kb.retract("e:C0(e:a)")
        assert names(kb, "e:C1(X)") == names(kb, "e:C0(X)") == {"e:b"}
        assert worker(kb) is before


def test_an_unnamed_value_takes_the_place_of_a_retracted_one():
    axioms = (
        "SubClassOf(e:C0 ObjectSomeValuesFrom(e:p0 e:C1))",
        "SubClassOf(ObjectSomeValuesFrom(e:p0 e:C1) e:C2)",
    )
    with loaded(*axioms, facts="e:C0(e:a). e:p0(e:a, e:b). e:C1(e:b). e:p0(e:c, e:d).") as kb:
        kb.retract("e:p0(e:a, e:b)")
        assert names(kb, "e:C2(X)") == {"e:a"}


def test_names_part_when_the_reason_for_their_equality_goes():
    facts = "e:C0(e:a). e:C0(e:z). e:p0(e:a, e:b). e:p0(e:a, e:c). e:C1(e:b)."
    with loaded("SubClassOf(e:C0 ObjectMaxCardinality(1 e:p0))", facts=facts) as kb:
        assert names(kb, "e:C1(X)") == {"e:b", "e:c"}
        kb.retract("e:C0(e:a)")
        assert names(kb, "e:C1(X)") == {"e:b"}


def test_a_derived_axiom_cannot_support_its_own_cause():
    facts = """e:C0(e:a). e:C0(e:z). e:C1(e:a).
               e:C0(e:a) -> e:C3(e:a).
               e:C3(e:a) -> rdfs:subClassOf(e:C1, e:C3)."""
    with loaded(facts=facts) as kb:
        assert names(kb, "e:C3(X)") == {"e:a"}
        kb.retract("e:C0(e:a)")
        assert names(kb, "e:C3(X)") == set()


def test_a_value_stays_while_another_spelling_is_stated():
    with loaded(facts='e:d(e:a, 1). e:d(e:a, "01"^^xsd:int). e:d(e:b, 2).') as kb:
        kb.retract("e:d(e:a, 1)")
        assert names(kb, "e:d(X, 1)") == {"e:a"}
        kb.retract('e:d(e:a, "01"^^xsd:int)')
        assert names(kb, "e:d(X, 1)") == set()


def test_retracting_mends_a_clash():
    with loaded("DisjointClasses(e:C0 e:C1)", facts="e:C0(e:a). e:C1(e:a). e:C1(e:b).") as kb:
        assert kb.query("e:C0(e:a)").status is Status.INCONSISTENT
        kb.retract("e:C1(e:a)")
        assert kb.query("e:C0(e:a)").status is Status.YES
