"""Which axioms each kind of module takes."""

import pytest

from metalogic import Text
from metalogic.translator.languages.names import Names
from metalogic.translator.modules import ModuleIndex
from metalogic.translator.reading import Reader
from metalogic.translator.store.ontology import Ontology
from metalogic.translator.writing.manchester import Renderer

E = "http://example.org/e#"
PREFIXES = f"""@prefix : <{E}> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""


def read(text):
    ontology = Ontology()
    is_turtle = text.rstrip().endswith(".")
    source = (
        Text(PREFIXES + text, "turtle")
        if is_turtle
        else Text(f"Prefix(:=<{E}>) Ontology({text})", "functional")
    )
    for document in Reader().documents([source]):
        ontology.add(document)
    return ontology


def module(text, names, method="bottom", typing_annotations=False):
    ontology = read(text)
    found = ModuleIndex(ontology, typing_annotations).module(
        (f"<{E}{name}>" for name in names.split()), method
    )
    renderer = Renderer(ontology.definitions, Names(ontology.prefixes, ontology).show)
    return {renderer.sentence(axiom).replace(":", "") for axiom in found.axioms()}


CHAIN = "SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(:C :D) SubClassOf(:D :E) SubClassOf(:X :C)"


def test_bottom_is_above_top_is_below_and_star_is_between():
    assert module(CHAIN, "C") == {"C SubClassOf D", "D SubClassOf E"}
    assert module(CHAIN, "C", "top") == {"A SubClassOf B", "B SubClassOf C", "X SubClassOf C"}
    assert module(CHAIN, "B D", "star") == {"B SubClassOf C", "C SubClassOf D"}


@pytest.mark.parametrize(
    ("axiom", "without", "needed"),
    [
        (
            "EquivalentClasses(:D ObjectIntersectionOf(:A ObjectSomeValuesFrom(:r :B)))",
            ["A B", "r A"],
            ["D", "A r B"],
        ),
        ("SubClassOf(ObjectUnionOf(:A :B) :C)", ["C"], ["A", "B"]),
        ("SubClassOf(ObjectAllValuesFrom(:r :A) :B)", [], [""]),
        ("SubClassOf(ObjectComplementOf(:A) :B)", [], [""]),
        ("SubClassOf(:A ObjectAllValuesFrom(:r :B))", ["r B"], ["A r"]),
        ("SubClassOf(owl:Thing ObjectMaxCardinality(1 :r :A))", ["r", "A"], ["r A"]),
        ("SubClassOf(ObjectMinCardinality(0 :r) :A)", [], [""]),
        ("SubClassOf(ObjectExactCardinality(0 :r) :A)", [], [""]),
        ("SubClassOf(ObjectExactCardinality(2 :r) :A)", ["A"], ["r"]),
        ("SubClassOf(ObjectOneOf(:i) :A)", [], [""]),
        ("SubClassOf(DataSomeValuesFrom(:d xsd:integer) :A)", ["A"], ["d"]),
        ("SubClassOf(ObjectSomeValuesFrom(owl:topObjectProperty :A) :B)", ["B"], ["A"]),
        ("DisjointClasses(:A :B)", ["A", "B"], ["A B"]),
        ("DisjointClasses(:A :B :C)", ["A", "C"], ["A C"]),
        ("DisjointUnion(:A :B :C)", [""], ["A", "C"]),
        ("SubObjectPropertyOf(ObjectPropertyChain(:p ObjectInverseOf(:q)) :r)", ["p r", "q"], ["p q"]),
        ("InverseObjectProperties(:p :q)", [""], ["p", "q"]),
        ("TransitiveObjectProperty(:p)", [""], ["p"]),
        ("ReflexiveObjectProperty(:p)", [], [""]),
        ("ObjectPropertyRange(:p :A)", ["A"], ["p"]),
        ("HasKey(:A (:p) ())", ["A", "p"], ["A p"]),
        ("ClassAssertion(:A :i)", [], [""]),
        ("NegativeObjectPropertyAssertion(:p :i :j)", ["i j"], ["p"]),
        (
            "DLSafeRule(Body(ClassAtom(:A Variable(:x)) ClassAtom(:B Variable(:x))) Head())",
            ["A", "B"],
            ["A B"],
        ),
        ('AnnotationAssertion(rdfs:label :A "a")', ["A"], []),
        ('Declaration(AnnotationProperty(:n)) AnnotationAssertion(:n :A "a")', ["A"], ["n"]),
    ],
)
def test_an_axiom_joins_a_bottom_module_only_when_it_can_matter(axiom, without, needed):
    assert [len(module(axiom, names)) for names in without + needed] == [0] * len(without) + [1] * len(needed)


def test_a_named_expression_is_one_axiom():
    text = ":N owl:onProperty :r ; owl:someValuesFrom :B . :N rdfs:subClassOf :C ."
    assert [len(module(text, names)) for names in ("r", "C", "r B", "N")] == [0, 0, 3, 3]


def test_equal_names_share_their_axioms():
    text = ":A rdfs:subClassOf :B . :C rdfs:subClassOf :D . :s :p :A, :C ."
    assert "C SubClassOf D" not in module(text, "A")
    assert "C SubClassOf D" in module(text + " :p a owl:FunctionalProperty .", "A")


def test_an_annotation_counts_where_something_gives_it_force():
    text = ":n a owl:AnnotationProperty ; rdfs:domain :A . :i :n 1 . :m a owl:AnnotationProperty . :j :m 2 ."
    assert module(text, "A") == set()
    assert len(module(text, "A", typing_annotations=True)) == 2
    assert len(module(text + " :m rdfs:subPropertyOf :n .", "A", typing_annotations=True)) == 4
    assert "m(j, 2)" in module(text + " [ owl:onProperty :m ; owl:hasValue 2 ] rdfs:subClassOf :B .", "")


def test_an_undeclared_property_above_an_annotation_property_annotates_too():
    text = ":n a owl:AnnotationProperty ; rdfs:subPropertyOf :source . :A :n 1 ; :source 2 ."
    assert module(text, "A") == set()
    assert len(module(text, "source")) == 3
    assert len(module(text + " :p a owl:DatatypeProperty ; rdfs:subPropertyOf :source .", "A")) == 3


@pytest.mark.parametrize(
    "redefinition",
    [
        ":below rdfs:subPropertyOf rdfs:subClassOf . :X :below :Y .",
        "owl:Class rdfs:subClassOf :X .",
        ":X owl:sameAs owl:Thing .",
        ":K rdfs:subClassOf owl:TransitiveProperty . :p a :K .",
    ],
)
def test_redefining_the_vocabulary_makes_every_axiom_matter(redefinition):
    assert "C SubClassOf D" in module(f":C rdfs:subClassOf :D . {redefinition}", "A")


def test_assertions_stay_in_their_blocks():
    ontology = read(":i :p :j . :j :p :k . :i a :A .")
    blocks, sentences = ModuleIndex(ontology).module([]).content()
    assert (set(map(id, blocks)), sentences) == (set(map(id, ontology.parts[0].blocks)), [])


def test_a_very_deep_expression_is_taken():
    text = "".join(f"_:b{n} owl:onProperty :r ; owl:someValuesFrom _:b{n + 1} .\n" for n in range(1500))
    ontology = read(text + "_:b0 rdfs:subClassOf :A .")
    assert ModuleIndex(ontology).module([f"<{E}r>"]).size == 1
