"""The functional, OWL/XML and Manchester syntaxes, against the triples that the W3C mapping gives."""

import pytest

from metalogic.translator.model.terms import OWL, RDF, STANDARD_PREFIXES

DECLARATIONS = """<http://example.org/z> a owl:Ontology . :A a owl:Class . :a a owl:NamedIndividual .
    :p a owl:ObjectProperty . :q a owl:ObjectProperty . :d a owl:DatatypeProperty . :T a rdfs:Datatype . """
COUNT = '"2"^^xsd:nonNegativeInteger'
X = "<urn:swrl:var#x>"


def functional(axioms):
    return f"""Prefix(:=<http://example.org/z#>) Ontology(<http://example.org/z> Declaration(Class(:A))
        Declaration(NamedIndividual(:a)) Declaration(ObjectProperty(:p)) Declaration(ObjectProperty(:q))
        Declaration(DataProperty(:d)) Declaration(Datatype(:T))\n{axioms})"""


def manchester(frames):
    return f"""Prefix: : <http://example.org/z#> Ontology: <http://example.org/z>\n{frames}
        Class: A Individual: a ObjectProperty: p ObjectProperty: q DataProperty: d Datatype: T"""


def owl_xml(axioms):
    entities = (
        "Class A",
        "NamedIndividual a",
        "ObjectProperty p",
        "ObjectProperty q",
        "DataProperty d",
        "Datatype T",
    )
    declared = "".join(
        '<Declaration><{} IRI="#{}"/></Declaration>'.format(*each.split()) for each in entities
    )
    return f'<Ontology ontologyIRI="http://example.org/z">{declared}\n{axioms}</Ontology>'


def atoms(*members):
    return (
        f"[ a swrl:AtomList ; rdf:first [ {members[0]} ] ; rdf:rest {atoms(*members[1:])} ]"
        if members
        else "()"
    )


RULE = f"""{X} a swrl:Variable . [ a swrl:Imp ; rdfs:label "r" ; swrl:body {atoms(
    f"a swrl:ClassAtom ; swrl:classPredicate :A ; swrl:argument1 {X}",
    f"a swrl:BuiltinAtom ; swrl:builtin swrlb:lessThan ; swrl:arguments ({X} 2)",
)} ; swrl:head {atoms(
    f"a swrl:IndividualPropertyAtom ; swrl:propertyPredicate :p ; swrl:argument1 :a ; swrl:argument2 {X}"
)} ] ."""  # fmt: skip
KEY = ":A owl:hasKey ([ owl:inverseOf :p ] :d) ."
FACETS = """:T owl:equivalentClass [ a rdfs:Datatype ; owl:onDatatype xsd:integer ;
    owl:withRestrictions ([ xsd:minInclusive 1 ] [ xsd:maxExclusive 9 ]) ] ."""
NESTED = """:A rdfs:subClassOf :B . _:x a owl:Axiom ; owl:annotatedSource :A ; rdfs:comment "c" ;
    owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget :B . [ a owl:Annotation ; rdfs:label "l" ;
    owl:annotatedSource _:x ; owl:annotatedProperty rdfs:comment ; owl:annotatedTarget "c" ] ."""

CASES = [
    ("SubClassOf(:A ObjectIntersectionOf(ObjectMaxCardinality(2 :p) ObjectAllValuesFrom(:p :B)))",
     "Class: A SubClassOf: p max 2 and p only B",
     f""":A rdfs:subClassOf [ a owl:Class ; owl:intersectionOf ([ a owl:Restriction ; owl:onProperty :p ;
        owl:maxCardinality {COUNT} ]
        [ a owl:Restriction ; owl:onProperty :p ; owl:allValuesFrom :B ]) ] ."""),
    ("EquivalentClasses(:A ObjectUnionOf(ObjectComplementOf(ObjectHasSelf(:p)) ObjectOneOf(:a _:b)))",
     "Class: A EquivalentTo: not p Self or {a, _:b}",
     """:A owl:equivalentClass [ a owl:Class ; owl:unionOf ([ a owl:Class ; owl:complementOf
        [ a owl:Restriction ; owl:onProperty :p ; owl:hasSelf true ] ] [ a owl:Class ;
        owl:oneOf (:a []) ]) ] ."""),
    ("SubClassOf(ObjectExactCardinality(2 ObjectInverseOf(:p) :B) "
     "DataMinCardinality(2 :d DataComplementOf(:T)))",
     "Class: inverse (p) exactly 2 B SubClassOf: d min 2 (not T)",
     f"""[ a owl:Restriction ; owl:onProperty [ owl:inverseOf :p ] ;
        owl:qualifiedCardinality {COUNT} ;
        owl:onClass :B ] rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :d ; owl:minQualifiedCardinality
        {COUNT} ; owl:onDataRange [ a rdfs:Datatype ; owl:datatypeComplementOf :T ] ] ."""),
    ('DataPropertyRange(:d DataUnionOf(:T DataOneOf("1.5"^^xsd:float "a@EN"^^rdf:PlainLiteral "\\"\\\\")))',
     'DataProperty: d Range: T or {1.5f, "a"@en, "\\"\\\\"}',
     """:d rdfs:range [ a rdfs:Datatype ; owl:unionOf (:T [ a rdfs:Datatype ;
        owl:oneOf ("1.5"^^xsd:float "a"@en "\\"\\\\") ]) ] ."""),
    ('DatatypeDefinition(:T DatatypeRestriction(xsd:integer xsd:minInclusive "1"^^xsd:integer '
     'xsd:maxExclusive "9"^^xsd:integer))', "Datatype: T EquivalentTo: integer[>=1,<9]", FACETS),
    ("HasKey(:A (ObjectInverseOf(:p)) (:d))", "Class: A HasKey: d, inverse p", KEY),
    ("EquivalentClasses(:A :B :C) DisjointClasses(:A :D) DisjointUnion(:A :E :F) SameIndividual(:a :b :c)",
     "EquivalentClasses: A, B, C Class: A DisjointWith: D DisjointUnionOf: E, F SameIndividual: a, b, c",
     """:A owl:equivalentClass :B ; owl:disjointWith :D ; owl:disjointUnionOf (:E :F) .
        :B owl:equivalentClass :C . :a owl:sameAs :b . :b owl:sameAs :c ."""),
    ('DifferentIndividuals(Annotation(rdfs:label "l") :a :b :c) DisjointObjectProperties(:p :q)',
     'DifferentIndividuals: Annotations: rdfs:label "l" a, b, c DisjointProperties: p, q',
     '[ a owl:AllDifferent ; owl:members (:a :b :c) ; rdfs:label "l" ] . :p owl:propertyDisjointWith :q .'),
    ("SubObjectPropertyOf(ObjectPropertyChain(:p :q) :p) InverseFunctionalObjectProperty(:p) "
     "InverseObjectProperties(:p :q) ObjectPropertyDomain(:p :A) FunctionalDataProperty(:d)",
     "ObjectProperty: p SubPropertyChain: p o q Characteristics: InverseFunctional InverseOf: q Domain: A "
     "DataProperty: d Characteristics: Functional",
     """:p owl:propertyChainAxiom (:p :q) ; a owl:InverseFunctionalProperty ; owl:inverseOf :q ;
        rdfs:domain :A . :d a owl:FunctionalProperty ."""),
    ('ObjectPropertyAssertion(ObjectInverseOf(:p) :a _:b) ClassAssertion(:A _:b) '
     'NegativeDataPropertyAssertion(:d :a "-1"^^xsd:integer) NegativeObjectPropertyAssertion(:p :a :a)',
     "Individual: a Facts: inverse p _:b, not d -1, not p a Individual: _:b Types: A",
     """[ :p :a ; a :A ] . [ a owl:NegativePropertyAssertion ; owl:sourceIndividual :a ;
        owl:assertionProperty :d ; owl:targetValue -1 ] . [ a owl:NegativePropertyAssertion ;
        owl:sourceIndividual :a ; owl:assertionProperty :p ; owl:targetIndividual :a ] ."""),
    ('SubClassOf(Annotation(Annotation(rdfs:label "l") rdfs:comment "c") :A :B)',
     'Class: A SubClassOf: Annotations: Annotations: rdfs:label "l" rdfs:comment "c" B', NESTED),
    ('Import(<urn:other>) Annotation(:note "n") ClassAssertion(:A :A) Declaration(NamedIndividual(:A))',
     'Import: <urn:other> Annotations: :note "n" Individual: A Types: A',
     """<http://example.org/z> owl:imports <urn:other> ; :note "n" . :note a owl:AnnotationProperty .
        :A a :A, owl:NamedIndividual ."""),
    (f'DLSafeRule(Annotation(rdfs:label "r") Body(ClassAtom(:A Variable({X})) BuiltInAtom(swrlb:lessThan '
     f'Variable({X}) "2"^^xsd:integer)) Head(ObjectPropertyAtom(ObjectInverseOf(:p) Variable({X}) :a)))',
     f'Rule: Annotations: rdfs:label "r" A(?x), lessThan(?{X}, 2)->p(a, ?x)', RULE),
    ("DLSafeRule(Body(DifferentIndividualsAtom(:a :b)) Head())", "Rule: DifferentFrom(a, b) ->",
     f"""[ a swrl:Imp ; swrl:head () ; swrl:body
        {atoms("a swrl:DifferentIndividualsAtom ; swrl:argument1 :a ; swrl:argument2 :b")} ] ."""),
]  # fmt: skip


@pytest.mark.parametrize(("axioms", "frames", "turtle"), CASES, ids=[case[1][:40] for case in CASES])
def test_functional_and_manchester(read, axioms, frames, turtle):
    assert read(functional(axioms)).differences(DECLARATIONS + turtle) == [[], []]
    assert read(manchester(frames)).differences(DECLARATIONS + turtle) == [[], []]


INTEGER = '<Literal datatypeIRI="http://www.w3.org/2001/XMLSchema#integer">{}</Literal>'.format
FACET = '<FacetRestriction facet="http://www.w3.org/2001/XMLSchema#{}">{}</FacetRestriction>'.format
NOTE = '<Annotation>{}<AnnotationProperty abbreviatedIRI="rdfs:{}"/><Literal>{}</Literal></Annotation>'.format
VARIABLE = '<Variable IRI="urn:swrl:var#x"/>'
XML_CASES = [
    ('<HasKey><Class IRI="#A"/><ObjectInverseOf><ObjectProperty IRI="#p"/></ObjectInverseOf>'
     '<DataProperty IRI="#d"/></HasKey>', KEY),
    ('<DatatypeDefinition><Datatype IRI="#T"/><DatatypeRestriction><Datatype abbreviatedIRI="xsd:integer"/>'
     f'{FACET("minInclusive", INTEGER(1))}{FACET("maxExclusive", INTEGER(9))}'
     "</DatatypeRestriction></DatatypeDefinition>", FACETS),
    (f'<SubClassOf>{NOTE(NOTE("", "label", "l"), "comment", "c")}'
     '<Class IRI="#A"/><Class IRI="#B"/></SubClassOf>',
     NESTED),
    (f'<DLSafeRule>{NOTE("", "label", "r")}<Body><ClassAtom><Class IRI="#A"/>{VARIABLE}</ClassAtom>'
     f'<BuiltInAtom IRI="http://www.w3.org/2003/11/swrlb#lessThan">{VARIABLE}{INTEGER(2)}</BuiltInAtom></Body>'
     f'<Head><ObjectPropertyAtom><ObjectProperty IRI="#p"/><NamedIndividual IRI="#a"/>{VARIABLE}'
     "</ObjectPropertyAtom></Head></DLSafeRule>", RULE),
    ('<Import> urn:other </Import><ClassAssertion><ObjectMinCardinality cardinality="2">'
     '<ObjectProperty IRI="#p"/></ObjectMinCardinality><AnonymousIndividual nodeID="n"/></ClassAssertion>',
     f"""<http://example.org/z> owl:imports <urn:other> .
        [ a [ a owl:Restriction ; owl:onProperty :p ; owl:minCardinality {COUNT} ] ] ."""),
    ('<Declaration><Class IRI="/B"/></Declaration>', "<http://example.org/z/B> a owl:Class ."),
]  # fmt: skip


@pytest.mark.parametrize(("axioms", "turtle"), XML_CASES, ids=range(len(XML_CASES)))
def test_owl_xml(read, axioms, turtle):
    assert read(owl_xml(axioms)).differences(DECLARATIONS + turtle) == [[], []]


def test_owl_xml_appends_a_name_to_the_base_only_in_a_file_of_the_owl_api(read):
    body = '<Import>b.owl</Import><Declaration><Class IRI="Tag#B"/></Declaration>'
    prefixes = "".join(
        f'<Prefix name="{name}" IRI="{STANDARD_PREFIXES[name]}"/>' for name in ("owl", "rdf", "rdfs", "xsd")
    )
    assert "<http://example.org/Tag#B>" in read(owl_xml(body)).text
    saved = read(owl_xml(prefixes + body)).text
    assert "<http://example.org/zTag#B>" in saved
    assert "<http://example.org/b.owl>" in saved


def test_undeclared_properties_keep_their_kind(read):
    reading = read(
        "Ontology(<urn:o> SubClassOf(:A DataAllValuesFrom(:e :f xsd:int)) AnnotationPropertyDomain(:n :A))"
    )
    kinds = {subject: value for subject, predicate, value in reading.triples if predicate == RDF.type}
    assert [kinds[f"<urn:o#{name}>"] for name in "efn"] == [
        *[OWL.DatatypeProperty] * 2,
        OWL.AnnotationProperty,
    ]
    assert OWL.onProperties in reading.text


def test_manchester_does_not_guess_that_an_unknown_property_is_an_object_property(read):
    assert OWL.ObjectProperty not in read("Ontology: <urn:o> Class: A SubClassOf: imported min 1").text


def test_several_rules_in_one_manchester_frame(read):
    together = read(manchester("Rule: A(?x) -> B(?x), C(?x),\n B(?x), C(?x) -> D(?x)"))
    assert together.differences(
        read(manchester("Rule: A(?x) -> B(?x), C(?x) Rule: B(?x), C(?x) -> D(?x)")).text
    ) == [[], []]


def test_description_graphs_are_listed_as_unread(read):
    assert [
        notice.place.line for notice in read(functional("DescriptionGraph(:g Nodes())")).document.unread
    ] == [4]


@pytest.mark.parametrize(
    ("text", "message", "place"),
    [
        (functional("SubclassOf(:A :B)"), "Did you mean SubClassOf?", (4, 1)),
        (functional("SubClassOf(:A)"), "cannot have 1 argument", (4, 1)),
        (functional('SubClassOf(:A "b")'), "expected a class", (4, 1)),
        (functional("SubClassOf(:A ObjectInverseOf(:p))"), "expected a class", (4, 15)),
        (functional("SubClassOf(:A e:B)"), "prefix e: is not declared", (4, 15)),
        (functional("SubClassOf(:A :B"), "the end of the input", (4, 18)),
        (functional("SubClassOf(:A :B))"), "too many", (4, 19)),
        (functional("HasKey(:A :p)"), "HasKey takes", (4, 1)),
        (manchester("Class: A SubclassOf: B"), "Did you mean SubClassOf:", (2, 10)),
        (manchester("Class: A SubClassOf: p some and B"), "expected a class expression", (2, 29)),
        (manchester("Class: A\0"), "expected a name", (2, 8)),
        (manchester("Class: A SubClassOf: p min B"), "whole number", (2, 28)),
        (owl_xml("<SubClassOf><Class/></SubClassOf>"), "needs the attribute IRI", (2, 21)),
        (owl_xml("<Subclass/>"), "not a construct of OWL 2", (2, 1)),
    ],
    ids=range(14),
)
def test_errors_have_cause_and_place(refusal, text, message, place):
    error = refusal(text)
    assert message in str(error)
    assert error.place[1:] == place


def test_nesting_is_capped(read, refusal):
    def nested(depth):
        yield functional(f"SubClassOf(:A {'ObjectComplementOf(' * depth}:B{')' * depth})")
        yield manchester(f"Class: A SubClassOf: {'not ' * depth}B")
        inner = f'{"<ObjectComplementOf>" * depth}<Class IRI="#B"/>{"</ObjectComplementOf>" * depth}'
        yield owl_xml(f'<SubClassOf><Class IRI="#A"/>{inner}</SubClassOf>')

    assert [read(text).text.count(OWL.complementOf) for text in nested(190)] == [190] * 3
    assert all("the limit nesting is 200" in refusal(text).cause for text in nested(5000))


@pytest.mark.parametrize(
    "template",
    [
        "Prefix(c:=<{}>) Ontology(<http://example.org/z> ClassAssertion(:A :a))",
        "Prefix: c: <{}> Ontology: <http://example.org/z> Class: A Individual: a Types: A",
    ],
    ids=["functional", "manchester"],
)
@pytest.mark.parametrize(
    ("declared", "shown"), [("http://example.org/z#", ["c"]), ("http://example.org/other#", [""])]
)
def test_the_implied_empty_prefix_gives_way_to_a_declared_one(read, template, declared, shown):
    reading = read(template.format(declared))
    assert ("<http://example.org/z#a>", RDF.type, "<http://example.org/z#A>") in reading.triples
    assert [name for name, base in reading.document.prefixes.items() if base.endswith("z#")] == shown
