"""Over its signature, a module entails just what the whole ontology does."""

import os
import random
from itertools import permutations

import pytest
from random_ontologies import CLASSES, INDIVIDUALS, PROPERTIES, E, Generator, document

from metalogic import KnowledgeBase, Status, Text
from metalogic.translator.model.sentences import Holds, Neg, Query
from metalogic.translator.model.terms import OWL, RDF, RDFS

SEEDS = range(int(os.environ.get("METALOGIC_SEEDS", "6")))
FEATURES = [(), ("self", "rules", "data"), ("some", "self"), ("some", "cases", "data", "rules")]


def term(name):
    return f"<{E}{name[2:]}>"


def questions(classes, role, individuals):
    one, other = individuals
    yield from (Holds(RDFS.subClassOf, *pair) for pair in permutations([*classes, OWL.Nothing], 2))
    yield from (Holds(RDF.type, each, cls) for each in individuals for cls in classes)
    yield Holds(OWL.disjointWith, *classes)
    yield from (Holds(key, role, classes[0]) for key in (RDFS.domain, RDFS.range))
    yield from (Holds(key, one, other) for key in (role, OWL.sameAs, OWL.differentFrom))
    yield from (Neg(Holds(RDF.type, one, classes[0])), Neg(Holds(role, one, other)))


@pytest.mark.parametrize("features", FEATURES, ids="-".join)
def test_entailments_are_the_same(features):
    compared = smaller = 0
    with KnowledgeBase(timeout=20) as kb:
        for seed in SEEDS:
            chance, generator = random.Random(seed), Generator(seed, features)
            axioms = [generator.schema_axiom() for _ in range(7)] + [
                generator.fact() for _ in range(seed % 3)
            ]
            if seed % 4 == 3:
                axioms.append(f"SameIndividual({' '.join(chance.sample(CLASSES, 2))})")
            classes = [term(name) for name in chance.sample(CLASSES, 2)]
            individuals = [term(name) for name in chance.sample(INDIVIDUALS, 2)]
            role = term(chance.choice(PROPERTIES))
            goals = [Query(atom, ()) for atom in questions(classes, role, individuals)]
            with kb._session() as session, session.scope():
                session.load([Text(document(axioms), "functional")])
                expected = [session.answers(goal).status for goal in goals]
                for method in ("bottom", "top", "star"):
                    module = session.modules.module([*classes, role, *individuals], method)
                    smaller += module.size < session.modules.size
                    with session.module(module) as small:
                        for goal, status in zip(goals, expected, strict=True):
                            found = small.answers(goal).status
                            if Status.UNKNOWN not in (status, found):
                                assert found is status, (seed, method, goal, axioms)
                                compared += 1
    assert compared > 40 * len(SEEDS)
    assert smaller >= len(SEEDS)


def test_a_module_session_keeps_places_and_labels(tmp_path):
    file = tmp_path / "small.ttl"
    file.write_text(
        f"@prefix : <{E}> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"
        ':C rdfs:subClassOf :D .\n:A rdfs:subClassOf :B ; rdfs:label "first" .\n'
    )
    axiom = Holds(RDFS.subClassOf, term("e:A"), term("e:B"))
    with KnowledgeBase(file) as kb, kb._session() as session, session.module([term("e:A")]) as small:
        assert [each.sentence for each in small.ontology.axioms()] == [axiom]
        assert small.reporter.places([axiom])[axiom][:2] == (str(file), 3)
        assert small.ontology.label(term("e:A")) == "first"
        assert small.reporter.show(term("e:A")) == ":A"


def beyond_dl(chance):
    """Triples that use a name in several ways, name an expression, or give an annotation force."""

    def cls():
        return f"e:C{chance.randrange(5)}"

    def prop():
        return chance.choice(["e:p0", "e:p1", "e:p2", "e:note", "e:loose"])

    def thing():
        return chance.choice([cls(), cls(), "e:i0", "e:i1", "e:i2"])

    makers = [
        lambda: f"{cls()} rdfs:subClassOf {cls()} .",
        lambda: f"{cls()} rdfs:subClassOf {cls()} .",
        lambda: f"{thing()} {prop()} {thing()} .",
        lambda: f"e:i0 {prop()} {thing()}, {thing()} .",
        lambda: f"{thing()} a {cls()} .",
        lambda: f"{cls()} owl:sameAs {thing()} .",
        lambda: f"{prop()} owl:sameAs {prop()} .",
        lambda: f"{prop()} a owl:FunctionalProperty .",
        lambda: f"{prop()} rdfs:subPropertyOf {prop()} .",
        lambda: f"{prop()} {chance.choice(['rdfs:domain', 'rdfs:range'])} {cls()} .",
        lambda: f"{cls()} owl:{chance.choice(['unionOf', 'intersectionOf'])} ({cls()} {cls()}) .",
        lambda: f"{cls()} owl:equivalentClass [ owl:onProperty {prop()} ; owl:hasValue {thing()} ] .",
        lambda: f"{cls()} owl:oneOf ({thing()}) .",
        lambda: f"{cls()} owl:disjointWith {cls()} .",
    ]
    triples = [chance.choice(makers)() for _ in range(chance.randint(4, 8))]
    return "\n".join(["e:note a owl:AnnotationProperty . e:p0 a owl:ObjectProperty .", *triples])


@pytest.mark.parametrize("semantics", ["direct", "rdf"])
def test_entailments_are_the_same_beyond_owl_dl(semantics):
    compared = 0
    with KnowledgeBase(timeout=20, semantics=semantics) as kb:
        for seed in SEEDS:
            chance = random.Random(seed)
            text = beyond_dl(chance)
            classes = [term(name) for name in chance.sample(CLASSES, 2)]
            role, individuals = term(chance.choice(["e:p0", "e:note"])), [term("e:i0"), term("e:i1")]
            goals = [Query(atom, ()) for atom in questions(classes, role, individuals)]
            with kb._session() as session, session.scope():
                session.load([Text(text, prefixes={"e": E}, syntax="turtle")])
                expected = [session.answers(goal).status for goal in goals]
                for method in ("bottom", "star"):
                    with session.module(
                        session.modules.module([*classes, role, *individuals], method)
                    ) as small:
                        for goal, status in zip(goals, expected, strict=True):
                            if Status.UNKNOWN not in (status, found := small.answers(goal).status):
                                assert found is status, (seed, method, goal, text)
                                compared += 1
    assert compared > 20 * len(SEEDS)
