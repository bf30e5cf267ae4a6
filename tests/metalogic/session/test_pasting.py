"""Whatever is printed as a name or an axiom is read back as the same."""

import os
import random

import pytest
from random_ontologies import CLASSES, INDIVIDUALS, PROPERTIES, Generator, Tangled, document

from metalogic import InputError, KnowledgeBase, Status, Text
from metalogic.session.pasted import as_stated
from metalogic.session.wording import Reporter
from metalogic.translator.languages import parse_goal, parse_sentences
from metalogic.translator.model.sentences import Rule
from metalogic.translator.model.terms import OWL
from metalogic.translator.reading import Reader
from metalogic.translator.store.ontology import Ontology, used_definitions
from metalogic.translator.writing.manchester import Renderer

SEEDS = range(int(os.environ.get("METALOGIC_SEEDS", "20")))
LABELS = [
    *("part of", "hand", "Hand", "it's", "a\\\\b", 'say \\"no\\"', "two  spaces", "some", "SubClassOf", "o"),
    *(
        "length",
        "label",
        "x -> y",
        "50% (v/v), a: b",
        "# no comment",
        "<b>",
        "_:b",
        "C1",
        "^",
        "é ü",
        "?x",
        "1",
    ),
]
ODD = """\
@prefix e: <http://example.org/e#> .
e:A a owl:Class ; owl:disjointUnionOf (e:B e:C) ; owl:hasKey (e:p e:d) ; rdfs:label "fore limb", "Arm"@de .
e:U owl:unionOf (e:B e:C) . e:N owl:complementOf e:U . e:O owl:oneOf (e:a e:b) .
e:I owl:intersectionOf (e:B) .
e:p a owl:ObjectProperty, owl:TransitiveProperty ; owl:equivalentProperty e:q ; owl:inverseOf e:r .
e:s owl:propertyDisjointWith e:t ; owl:propertyChainAxiom (e:u [ owl:inverseOf e:v ]) .
[] a owl:AllDifferent ; owl:distinctMembers (e:a e:b e:c) .
[] a owl:AllDisjointClasses ; owl:members (e:X e:Y e:Z) .
[] a owl:AllDisjointProperties ; owl:members (e:x e:y e:z) .
e:Small a rdfs:Datatype ; owl:equivalentClass
    [ a rdfs:Datatype ; owl:onDatatype xsd:integer ; owl:withRestrictions ([ xsd:maxInclusive 9 ]) ] .
e:d a owl:DatatypeProperty ; rdfs:range [ a rdfs:Datatype ; owl:unionOf (e:Small xsd:string) ] .
e:B rdfs:subClassOf [ owl:onProperty e:d ; owl:minQualifiedCardinality 1 ; owl:onDataRange e:Small ] .
[ owl:onProperty e:p ; owl:someValuesFrom e:B ] rdfs:subClassOf e:D ; rdfs:comment "a note" .
e:a a [ owl:oneOf (e:a e:c) ] ; e:d 5 ; e:p [ a e:D ] .
"""


def reporter_of(text):
    ontology = Ontology()
    ontology.add(Reader().alone(text))
    return Reporter(ontology, ())


def labelled(seed):
    features = ("some", "self", "data", "cases", "rules")
    axioms = (Tangled(seed) if seed % 2 else Generator(seed, features)).axioms()
    chosen = random.Random(seed)
    labels = [
        f'AnnotationAssertion(rdfs:label {name} "{chosen.choice(LABELS)}")'
        for name in (*CLASSES, *PROPERTIES, *INDIVIDUALS)
    ]
    return Text(document([*axioms, *labels]))


def spellings(reporter):
    """With prefixes, as proofs have it, and as tables have it."""
    names = reporter.names
    yield reporter.renderer
    yield Renderer(reporter.ontology.definitions, lambda term: names.title(term) or names.show(term))
    yield Renderer(
        reporter.ontology.definitions, lambda term: f"{names.show(term)} {names.gloss(term) or ''}"
    )


def has_lone_member(sentence, definitions):
    """An intersection or a union of one class is shown as that class."""
    parts = [part for each in used_definitions(sentence, definitions).values() for part in each]
    return any(
        part.predicate in (OWL.intersectionOf, OWL.unionOf) and len(part.object) == 1 for part in parts
    )


@pytest.mark.parametrize("seed", [*SEEDS, None])
def test_each_axiom_is_read_back(seed):
    reporter = reporter_of(Text(ODD, syntax="turtle") if seed is None else labelled(seed))
    for renderer in spellings(reporter):
        for axiom in reporter.ontology.axioms(lines=False):
            text = renderer.sentence(axiom.sentence)
            parsed = parse_sentences(text, reporter.names, "pasted")
            assert axiom.sentence in as_stated(reporter, parsed), text
            if seed is not None and not has_lone_member(axiom.sentence, reporter.ontology.definitions):
                assert [sentence for sentence, _ in parsed.sentences] == [axiom.sentence], text
            if not isinstance(axiom.sentence, Rule):
                assert not parse_goal(text, reporter.names)[0].variables, text


def texts_of(source):
    reporter = reporter_of(source)
    return [reporter.renderer.sentence(axiom.sentence) for axiom in reporter.ontology.axioms(lines=False)]


def test_each_axiom_holds_and_can_be_taken_out():
    source = Text(ODD, syntax="turtle")
    texts = [text for text in texts_of(source) if "_:" not in text]
    with KnowledgeBase(source) as kb:
        assert [text for text in texts if kb.query(text).status is not Status.YES] == []
        assert kb.retract(" .\n".join(texts)) == len(texts)
        assert len(kb.axioms()) == 2
        kb.add("\n".join(texts))
        assert len(kb.axioms()) == len(texts) + 2
        assert kb.query("e:U DisjointWith e:N").status is Status.YES


def test_a_rule_is_a_goal():
    rule = "e:A(?x) ^ (e:p some e:B)(?x) -> e:C(?x)"
    with KnowledgeBase(Text(f"@prefix e: <urn:e#> .\n{rule}\ne:C(?x) -> e:D(?x)", name="a.rules")) as kb:
        assert kb.query(rule).status is Status.YES
        assert "a.rules:2" in str(kb.why(rule))
        assert "not stated" in str(kb.why("e:A(?y) ^ e:p(?y, ?z) ^ e:B(?z) -> e:D(?y)"))
        assert kb.query("e:D(?x) -> e:C(?x)").status is Status.NO
        assert "never mentions e:Z" in kb.query("e:Z(?x) -> e:C(?x)").warnings[0]
        assert "never mentions e:Z" in kb.warnings("e:Z(?x) -> e:C(?x)")[0]
        assert kb.query("e:C(?sqwrl) -> e:D(?sqwrl)").status is Status.YES
        with pytest.raises(InputError, match="why-not takes no rule"):
            kb.why_not(rule)
        assert kb.retract(rule) == 1
        assert kb.why(rule).status is Status.NO


def test_the_steps_of_a_proof_can_be_asked_and_its_justification_retracted():
    limb = """
        Prefix(:=<http://example.org/limb#>) Ontology(TransitiveObjectProperty(:R_1)
        AnnotationAssertion(rdfs:label :R_1 "part of") AnnotationAssertion(rdfs:label :T_1 "fore limb")
        AnnotationAssertion(rdfs:label :T_2 "hand") AnnotationAssertion(rdfs:label :T_3 "hand")
        SubClassOf(:T_2 ObjectSomeValuesFrom(:R_1 :T_1)) SubClassOf(:T_3 ObjectSomeValuesFrom(:R_1 :T_2)))
    """
    goal = ":T_3 SubClassOf 'part of' some 'fore limb'"
    with KnowledgeBase(Text(limb)) as kb:
        (proof,) = kb.why(goal).proofs
        texts = [cited.text for cited in proof.justifications[0]]
        assert sorted(texts) == [
            ":T_2 SubClassOf 'part of' some 'fore limb'",
            ":T_3 SubClassOf 'part of' some :T_2",
            "Transitive: 'part of'",
        ]
        for text in texts:
            assert kb.why(text).status is Status.YES
            assert kb.retract(text) == 1
            assert kb.query(goal).status is Status.NO
            kb.add(text)
        assert kb.query(goal).status is Status.YES
