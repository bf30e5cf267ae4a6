"""From triples to sentences."""

import random

import pytest

from metalogic.translator.model.expressions import name_expression, used_definitions
from metalogic.translator.model.sentences import Holds, Neg
from metalogic.translator.model.terms import OWL, RDF, RDFS, Namespace, literal

E = Namespace("urn:e#")
SOME = "[ owl:onProperty :p ; owl:someValuesFrom :B ]"


def test_plain_triples_stream_in_blocks(load):
    seen = []
    text = ':a a :C ; :p :b, "_:no . blank" . :b a :C . :C rdfs:subClassOf :D .'
    (part,) = load(text, on_block=seen.append).parts
    assert seen == part.blocks
    assert {(block.predicate, block.cls): block.text.split("\n") for block in seen} == {
        (RDF.type, E.C): [E.a, E.b],
        (E.p, None): [E.a, E.b, E.a, '"_:no . blank"'],
        (RDFS.subClassOf, None): [E.C, E.D],
    }
    assert part.sentences == []


def test_an_expression_is_a_definition_and_no_axiom(load, axioms):
    ontology = load(f":A rdfs:subClassOf {SOME} .")
    name = name_expression({OWL.someValuesFrom: E.B, OWL.onProperty: E.p}, {})
    assert axioms(ontology) == [":A SubClassOf :p some :B"]
    assert ontology.definitions == {
        name: (
            Holds(RDF.type, name, OWL.Restriction),
            Holds(OWL.onProperty, name, E.p),
            Holds(OWL.someValuesFrom, name, E.B),
        )
    }


@pytest.mark.parametrize(
    ("one", "other", "equal"),
    [
        ("owl:unionOf (:A :B)", "a owl:Class ; owl:unionOf (:B :A :B)", True),
        ("owl:onProperty :p ; owl:cardinality 1", 'owl:cardinality "01"^^xsd:int ; owl:onProperty :p', True),
        ("owl:oneOf (1 2)", "a owl:DataRange ; owl:oneOf (2 1)", True),
        (f"owl:complementOf {SOME}", f"a rdfs:Class ; owl:complementOf {SOME}", True),
        ("owl:unionOf (:A :B)", "owl:intersectionOf (:A :B)", False),
        ("owl:oneOf ()", "a rdfs:Datatype ; owl:oneOf ()", False),
        ("owl:onProperty :p ; owl:cardinality 1", "owl:onProperty :p ; owl:cardinality 10", False),
        ("owl:onProperty :p ; owl:cardinality 0", "owl:onProperty :p ; owl:cardinality 100", False),
        ("owl:onProperty :p ; owl:hasValue []", "owl:onProperty :p ; owl:hasValue [ ]", False),
    ],
)
def test_equal_expressions_share_a_name_across_files(load, one, other, equal):
    first, second = load(*(f":X rdfs:subClassOf [ {text} ] ." for text in (one, other))).axioms()
    assert (first.id == second.id) == equal


def test_the_order_of_triples_does_not_matter(load):
    lines = [
        ":A owl:equivalentClass _:i .",
        "_:i owl:intersectionOf _:l .",
        "_:l rdf:first _:r ; rdf:rest (:C) .",
        "_:r owl:onProperty _:v .",
        "_:r owl:allValuesFrom :B .",
        "_:v owl:inverseOf :p .",
    ]
    expected = load("\n".join(lines))
    for seed in range(10):
        random.Random(seed).shuffle(lines)
        ontology = load("\n".join(lines))
        (axiom,) = ontology.axioms()
        assert used_definitions(axiom.sentence, ontology.definitions) == expected.definitions
        assert axiom.id == next(expected.axioms()).id


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("[] owl:intersectionOf (:A :B) ; owl:unionOf (:A :B) .", 2),
        ("[] owl:onProperty :p ; owl:someValuesFrom :A, :B .", 3),
        ("[] owl:onProperty :p ; owl:minCardinality 1 ; owl:maxCardinality 1 .", 3),
        ("[] owl:inverseOf :p, :q .", 2),
        ("_:a owl:complementOf _:a .", 1),
        ("_:a owl:complementOf _:b . _:b owl:unionOf (_:a) .", 2),
        (":A owl:onProperty :p ; owl:someValuesFrom :B .", 2),
    ],
)
def test_what_states_something_is_not_a_definition(load, text, count):
    ontology = load(text)
    assert (ontology.definitions, ontology.axiom_count(), ontology.parts[0].ignored) == ({}, count, [])


def test_facts_about_an_expression_stay(load, axioms):
    assert axioms(load("[ owl:complementOf :A ] a :Species ; :size 3 .")) == [
        ":Species((not :A))",
        ":size((not :A), 3)",
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (":A rdfs:subClassOf [ owl:onProperty :p ] .", "owl:onProperty needs a filler"),
        (":A rdfs:subClassOf [ owl:allValuesFrom :B ] .", "owl:allValuesFrom needs"),
        (":A rdfs:subClassOf [ a owl:Restriction ] .", "no owl:onProperty"),
        ("[] owl:onProperty :p ; owl:qualifiedCardinality 1 .", "incomplete"),
        ("[] owl:onProperty :p ; owl:cardinality 1 ; owl:onClass :C .", "owl:onClass needs"),
        ("[] owl:onProperty :p ; owl:cardinality -1 .", "whole number"),
        ("[] owl:onProperty :p ; owl:hasSelf false .", "must be true"),
        ('[] owl:onProperty :p ; owl:someValuesFrom "B" .', "must not be a literal"),
        (":A owl:unionOf _:l . _:l rdf:first :B ; rdf:rest _:l .", "cyclic"),
        (":A owl:unionOf [ rdf:first :B, :C ; rdf:rest () ] .", "forked"),
        (":A owl:unionOf [ rdf:first :B ] .", "unfinished"),
        (":A owl:unionOf :B .", "not a list"),
        ("[] a owl:AllDifferent ; rdfs:member (:a :b) .", "no owl:members"),
        ("[] owl:sourceIndividual :a ; owl:assertionProperty :p .", "owl:targetIndividual"),
        ("[] a swrl:Imp ; swrl:body () .", "no swrl:head"),
        ("[] a swrl:Imp ; swrl:body () ; swrl:head () .", "no atoms"),
        ("[] swrl:body ([ swrl:classPredicate :C ]) ; swrl:head () .", "no swrl:argument1"),
        ("[] swrl:body ([ swrl:argument1 :a ]) ; swrl:head () .", "no known kind"),
    ],
)
def test_a_malformed_construct_is_named_with_its_place(load, text, cause):
    (part,) = load(f":a :p :b .\n\n{text}\n").parts
    (notice,) = part.ignored
    assert cause in notice.cause
    assert notice.place[:2] == ("file1", 3)
    assert part.sentences == []


def test_members_with_no_type_are_kept_and_named(load):
    (part,) = load(":g owl:members (:a :b) .").parts
    assert part.sentences == [Holds(OWL.members, E.g, (E.a, E.b))]
    assert "needs the type" in part.ignored[0].cause


def test_only_lists_with_a_meaning_vanish(load, axioms):
    assert axioms(load(":p owl:propertyChainAxiom (:r :q) .")) == [":r o :q SubPropertyOf :p"]
    cells = ["rdf:first([], :b)", "rdf:rest([], rdf:nil)"]
    assert axioms(load(":a :p (:b) .")) == [":p(:a, [])", *cells]
    shared = ":A owl:oneOf _:l . :a :p _:l . _:l rdf:first :b ; rdf:rest () ."
    assert axioms(load(shared)) == [":A EquivalentTo {:b}", ":p(:a, [])", *cells]
    assert axioms(load(":A owl:oneOf :l . :l rdf:first :a ; rdf:rest (:b) .")) == sorted(
        [":A EquivalentTo {:a, :b}", "rdf:first(:l, :a)", "rdf:rest(:l, [])", *cells]
    )


def test_a_group_is_one_axiom_that_keeps_repeated_members(load):
    ontology = load('[] a owl:AllDifferent ; owl:distinctMembers (:b :a :b) ; rdfs:label "x" .')
    (axiom,) = ontology.axioms()
    name = axiom.sentence.subject
    assert axiom.sentence == Holds(OWL.distinctMembers, name, (E.a, E.b, E.b))
    assert axiom.annotations == ((RDFS.label, '"x"'),)
    assert ontology.definitions == {name: (Holds(RDF.type, name, OWL.AllDifferent),)}


def test_a_negative_assertion(load):
    text = """[] a owl:NegativePropertyAssertion ; owl:sourceIndividual :a ; owl:assertionProperty :p ;
        owl:targetValue "v" ; :by :me ."""
    (axiom,) = load(text).axioms()
    assert (axiom.sentence, axiom.annotations) == (Neg(Holds(E.p, E.a, '"v"')), ((E.by, E.me),))


def reified(source, predicate, target, node="[]", kind="owl:Axiom"):
    return f"""{node} a {kind} ; owl:annotatedSource {source} ; owl:annotatedProperty {predicate} ;
        owl:annotatedTarget {target} ; :by :me ."""


@pytest.mark.parametrize(
    ("main", "target"),
    [
        ((":a", ":p", ":b"), ":b"),
        ((":A", "rdfs:subClassOf", SOME), SOME),
        ((":p", "owl:propertyChainAxiom", "(:q :r)"), "(:q :r)"),
        ((":A", "owl:disjointUnionOf", "(:B :C)"), "(:C :B)"),
    ],
)
def test_a_reification_annotates_its_axiom(load, main, target):
    nest = reified("_:r", ":by", ":me", kind="owl:Annotation")
    ontology = load(f"{' '.join(main)} . {reified(*main[:2], target, '_:r')} {nest}")
    assert [axiom.annotations for axiom in ontology.axioms()] == [((E.by, E.me),)]
    assert ontology.parts[0].notices == []


def test_a_reification_asserts_nothing_but_may_annotate_another_file(load):
    ontology = load(reified(":a", ":p", ":b"))
    assert ontology.axiom_count() == 0
    assert "does not state" in ontology.parts[0].notices[0].cause
    (axiom,) = load(reified(":a", ":p", ":b"), ":a :p :b .").axioms()
    assert axiom.annotations == ((E.by, E.me),)


RULE = """:x a swrl:Variable . <urn:other#x> a swrl:Variable .
{node} a swrl:Imp ; rdfs:label "r" ; {more} swrl:body (
  [ a swrl:ClassAtom ; swrl:classPredicate [ owl:complementOf :A ] ; swrl:argument1 :x ]
  [ swrl:propertyPredicate :p ; swrl:argument1 :x ; swrl:argument2 <urn:other#x> ]
  [ swrl:dataRange xsd:int ; swrl:argument1 <urn:other#x> ]
  [ a swrl:DifferentIndividualsAtom ; swrl:argument1 :x ; swrl:argument2 :a ]
  [ swrl:builtin :mine ; swrl:arguments (:x (1 ()) ) ]
) ; swrl:head ([ a swrl:SameIndividualAtom ; swrl:argument1 :x ; swrl:argument2 :b ]) ."""
READABLE = (
    "(not :A)(?x) ^ :p(?x, ?x2) ^ xsd:int(?x2) ^ owl:differentFrom(?x, :a) ^ :mine(?x, [1, []])"
    " -> owl:sameAs(?x, :b)"
)


@pytest.mark.parametrize(("node", "facts"), [("[]", []), (":r", ['rdfs:label(:r, "r")'])])
def test_a_rule_with_every_kind_of_atom(load, axioms, node, facts):
    ontology = load(RULE.format(node=node, more=""))
    assert axioms(ontology) == [READABLE, *facts]
    assert list(ontology.parts[0].annotations.values()) == [((RDFS.label, literal("r")),)]


def test_a_disabled_rule_is_only_a_notice(load):
    (part,) = load(RULE.format(node="[]", more="swrla:isRuleEnabled false ;")).parts
    assert (part.axiom_count, part.ignored) == (0, [])
    assert [notice.cause for notice in part.notices] == [
        'the rule "r" is switched off by swrla:isRuleEnabled'
    ]


def test_deep_and_long_structures(load, axioms):
    deep = "".join(f"_:n{n} owl:complementOf _:n{n + 1} .\n" for n in range(5000))
    ontology = load(f":A rdfs:subClassOf _:n0 . {deep} _:n5000 owl:complementOf :B .")
    assert axioms(ontology) == [":A SubClassOf " + "not (" * 5000 + "not :B" + ")" * 5000]
    (axiom,) = load(f":A owl:oneOf ({' '.join(f':i{n}' for n in range(10_000))}) .").axioms(lines=False)
    assert axiom.sentence.object == tuple(E[f"i{n}"] for n in range(10_000))
