"""Manchester syntax as the OWL API writes it, against the same axioms in functional syntax."""

import re

import pytest

from metalogic.translator.model.terms import SWRL

START = "Prefix: : <urn:z#> Ontology: <urn:z>\n"
SAVED = """Prefix: owl: <http://www.w3.org/2002/07/owl#> Prefix: xsd: <http://www.w3.org/2001/XMLSchema#>
    Prefix: rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
    Prefix: rdfs: <http://www.w3.org/2000/01/rdf-schema#>
    Prefix: xml: <http://www.w3.org/XML/1998/namespace> """
WORDS = """value min max exactly some only Self and or that not inverse o string integer decimal float
    true false Thing Nothing length Functional INFf add""".split()  # noqa: SIM905
USES = {
    "Class": """Class: NAME SubClassOf: p some NAME, p min 1 NAME, NAME and A, A or NAME, not (NAME), NAME
        Individual: a Types: NAME DisjointClasses: NAME, A, B Rule: NAME(?x) -> NAME(a)""",
    "ObjectProperty": """ObjectProperty: NAME SubPropertyOf: NAME, inverse (NAME)
        SubPropertyChain: NAME o p o NAME
        Class: A SubClassOf: NAME some A, NAME value a, (NAME min 1) and (NAME Self), inverse (NAME) only A
        HasKey: NAME, p Individual: a Facts: NAME a, not NAME a Rule: NAME(?x, ?y) -> NAME(a, ?y)""",
    "DataProperty": """DataProperty: NAME Class: A SubClassOf: NAME some xsd:int, NAME value true, NAME max 1
        Individual: a Facts: NAME 5, NAME "x"@en, not NAME true, NAME "x"
        Rule: NAME(?x, ?y) -> NAME(a, true)""",
    "AnnotationProperty": 'AnnotationProperty: NAME Class: A Annotations: NAME "x", NAME true',
    "Individual": """Individual: NAME Facts: p NAME, not p NAME, d true SameAs: NAME
        Class: A SubClassOf: p value NAME, {NAME, a}, d some {true, false}, d value false Individuals: NAME
        DifferentIndividuals: NAME, a, b Rule: A(NAME), d(NAME, true) -> p(NAME, NAME)""",
    "Datatype": """Datatype: NAME EquivalentTo: xsd:int DataProperty: d
        Range: NAME, not NAME, (NAME or xsd:int)
        Class: A SubClassOf: d some NAME, d min 1 NAME Individual: a Facts: d "1"^^NAME""",
}


@pytest.mark.parametrize("kind", USES)
def test_a_name_may_be_spelt_like_a_keyword(read, kind):
    def triples(name):
        frames = f"{START}ObjectProperty: p DataProperty: d {USES[kind].replace('NAME', name)}"
        return re.sub(r"_:b[0-9a-f]{10}", "_:", read(frames).text)

    assert [word for word in WORDS if triples(word) != triples(f"<urn:z#{word}>")] == []


def test_bare_datatypes_keep_their_meaning_in_data_ranges(read):
    frames = """Class: string DataProperty: d Range: {0} Individual: a Facts: d "1"^^{0}
        Class: A SubClassOf: d some {0}"""
    assert read(START + frames.format("string")).differences(
        read(START + frames.format("xsd:string")).text
    ) == [[], []]
    assert "urn:z#integer" not in read(f"{START}Datatype: integer DataProperty: d Range: integer").text


def test_individuals_of_a_class_and_floats_that_are_no_numbers(read):
    text = """Prefix: : <http://example.org/z#> Class: A Individuals: a, _:x
        Individual: _:x Facts: d INFf, d -Infinityf, d NaNf"""
    assert read(text).differences(""":A a owl:Class . :a a :A . :d a owl:DatatypeProperty .
        [ a :A ; :d "INF"^^xsd:float, "-INF"^^xsd:float, "NaN"^^xsd:float ] .""") == [[], []]


@pytest.mark.parametrize(
    ("start", "body", "builtins"),
    [
        ("", 'd(?x, ?n), <urn:f>(?n, "a")', 1),
        ("", "<urn:g>(?m), <urn:f>(?n, ?m), d(?x, ?n)", 2),
        ("", "A(?x), <urn:f>(1, ?x), <urn:g>()", 2),
        ("", 'A(?x), <urn:imported>(?x, "a"), <urn:Imported>(?x)', 0),
        (SAVED, "A(?x), <urn:f>(?t), <urn:g>(?t, ?x)", 2),
        (SAVED, "<urn:z#A>(?x), <http://www.w3.org/2002/07/owl#Thing>(?x)", 0),
    ],
    ids=range(6),
)
def test_unknown_builtins_are_told_from_classes_and_properties(read, start, body, builtins):
    text = f"{start}{START}Class: A DataProperty: d Rule: {body} -> A(?x)"
    assert read(text).text.count(SWRL.BuiltinAtom) == builtins


def test_listed_rules_may_span_lines_or_have_no_body(read):
    rules = [
        "A(?x) -> B(?x)",
        "(A\n and B)(?x), C(?x) -> D(?x)",
        " -> A(a)",
        'Annotations: rdfs:label "l" A(?x) -> C(?x)',
    ]
    together, apart = (read(f"{START}Rule: {between.join(rules)}") for between in (",\n", " Rule: "))
    assert together.differences(apart.text) == [[], []]
