"""The store of parts."""

import pytest

from metalogic.translator.errors import InputError
from metalogic.translator.model.sentences import Holds, Neg
from metalogic.translator.model.terms import OWL, RDF, RDFS, STANDARD_PREFIXES, Namespace
from metalogic.translator.reading import Reader, Text
from metalogic.translator.store.ontology import Ontology, axiom_id

E = Namespace("urn:e#")
FACT = Holds(E.p, E.a, E.b)


def add(ontology, text):
    return ontology.add(next(Reader().documents([Text(text, syntax="turtle")])))


def test_the_first_prefix_wins_and_later_ones_are_numbered():
    ontology = Ontology({"mine": "urn:mine#"})
    first = add(ontology, "@prefix e: <urn:1#> . @prefix : <urn:a#> . @prefix owl: <urn:not-owl#> .")
    add(ontology, "@prefix e: <urn:2#> . @prefix : <urn:b#> . @prefix mine: <urn:1#> .")
    own = {**STANDARD_PREFIXES, "mine": "urn:mine#"}
    added = {"e": "urn:1#", "": "urn:a#", "owl2": "urn:not-owl#", "e2": "urn:2#", "ns2": "urn:b#"}
    assert ontology.prefixes == own | added
    ontology.drop(first)
    assert ontology.prefixes == own | {"e": "urn:2#", "": "urn:b#", "mine2": "urn:1#"}


def test_a_failed_document_leaves_nothing():
    ontology = Ontology()
    with pytest.raises(InputError):
        add(ontology, "<urn:a> <urn:p> <urn:b> . oops")
    assert ontology.parts == []
    assert add(ontology, "").number == 2


def test_axioms_have_their_lines(load, renderer):
    ontology = load(
        ":a :p :b .\n:a :p :b .\n:A rdfs:subClassOf [ owl:complementOf :B ] .\n:A owl:hasKey (:p) .\n",
        "\n:a :p :b .\n",
    )
    show = renderer(ontology.definitions).sentence
    assert sorted((str(axiom.place), show(axiom.sentence)) for axiom in ontology.axioms()) == [
        ("file1:1", ":p(:a, :b)"),
        ("file1:3", ":A SubClassOf not :B"),
        ("file1:4", ":A HasKey :p"),
        ("file2:2", ":p(:a, :b)"),
    ]
    assert ontology.axiom_count() == 4
    found = ontology.axioms_for([FACT, Neg(FACT), Holds(E.p, E.b, E.a)])
    assert [(axiom.id, str(axiom.place)) for axiom in found.values()] == [(axiom_id(FACT), "file1:1")]


def test_ids_tell_sentences_apart():
    sentences = [FACT, Neg(FACT), Holds(E.p, E.a, (E.b,)), Holds(E.p, E.b, E.a)]
    assert len(set(map(axiom_id, sentences))) == len(sentences)


def test_removing_reaches_every_part(load, axioms):
    ontology = load(":a :p :b, :c ; a :C . :C owl:hasKey (:k) .", ":a :p :b .")
    assert (ontology.axiom_count(), E.k in ontology.names()) == (5, True)
    gone = [FACT, Holds(RDF.type, E.a, E.C), Holds(OWL.hasKey, E.C, (E.k,))]
    assert ontology.remove([*gone, Neg(FACT)]) == gone
    assert axioms(ontology) == [":p(:a, :c)"]
    assert (ontology.axiom_count(), ontology.names()) == (1, {E.p, E.a, E.c})


def test_mentions_agrees_with_names(load):
    ontology = load(':a a [ owl:complementOf :B ] ; rdfs:label "see <urn:e#text>" .')
    terms = [E.a, E.B, RDFS.label, E.text, E.absent]
    assert [ontology.mentions(term) for term in terms] == [True, True, True, False, False]
    assert [term in ontology.names() for term in terms] == [True, True, True, False, False]


def test_english_labels_come_first(load):
    ontology = load(':a rdfs:label "Apfel"@de, "apple"@en-GB .')
    assert [ontology.label(term) for term in (E.a, E.c)] == ["apple", None]


def test_a_label_in_another_language_is_used_only_for_a_name_with_digits(load):
    ontology = load(':pear rdfs:label "Birne"@de . :Q434 rdfs:label "Birne"@de .')
    assert [ontology.label(term) for term in (E.pear, E.Q434)] == [None, "Birne"]


def test_a_rules_document(load):
    ontology = load("@prefix e: <urn:e#> .\n\ne:p(?x, ?y) -> e:C(?x)\n", syntax="rules")
    (axiom,) = ontology.axioms()
    assert (str(axiom.place), axiom.sentence.head[0].object) == ("file1:3", E.C)
