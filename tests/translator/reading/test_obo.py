"""OBO stanzas, against the triples of the OBO 1.4 mapping."""

import pytest

from metalogic.translator.model.terms import OWL, RDF
from metalogic.translator.reading import Text

START = """<http://purl.obolibrary.org/obo/z.owl> a owl:Ontology .
    @prefix Z: <http://purl.obolibrary.org/obo/Z_> . @prefix z: <http://purl.obolibrary.org/obo/z#> . """
TERM = 'Z:1 a owl:Class ; o:id "Z:1" . '


def noted(predicate, value, notes):
    return f"""Z:1 {predicate} {value} . [ a owl:Axiom ; owl:annotatedSource Z:1 ;
        owl:annotatedProperty {predicate} ; owl:annotatedTarget {value} ; {notes} ] . """


def some(relation, filler):
    return f"[ a owl:Restriction ; owl:onProperty {relation} ; owl:someValuesFrom {filler} ]"


CASES = [
    ('[Term]\nid: Z:1\nname: 5" nail \\! ! a comment\nis_obsolete: true\nreplaced_by: Z:2',
     TERM + """Z:1 rdfs:label '5" nail !' ; owl:deprecated true ; obo:IAO_0100001 Z:2 ."""),
    ('[Term]\nid: Z:1\ndef: "A \\"cat\\" ! {x}." [PMID:1, http://e/a\\,b "A, B"] {source="s"}',
     TERM + noted("obo:IAO_0000115", """'A "cat" ! {x}.'""",
                  'o:hasDbXref "PMID:1", "http://e/a,b" ; o:source "s"')),
    ('[Term]\nid: Z:1\nsynonym: "puss" EXACT slang []\nsynonym: "pet" []\nxref: W:Cat "cat"\nxref: X:1',
     TERM + noted("o:hasExactSynonym", '"puss"', "o:hasSynonymType z:slang")
     + noted("o:hasDbXref", '"W:Cat"', 'rdfs:label "cat"')
     + 'Z:1 o:hasRelatedSynonym "pet" ; o:hasDbXref "X:1" .'),
    ("[Term]\nid: Z:1\nalt_id: Z:9",
     TERM + """Z:1 o:hasAlternativeId "Z:9" . Z:9 a owl:Class ; owl:deprecated true ; obo:IAO_0100001 Z:1 ;
        obo:IAO_0000231 obo:IAO_0000227 ."""),
    ("[Term]\nid: Z:1\nintersection_of: Z:2\nintersection_of: part_of Z:3 ! c\ndisjoint_from: Z:4\n"
     "[Typedef]\nid: part_of\nxref: BFO:0000050\nis_transitive: true\nholds_over_chain: part_of R:1",
     TERM + f"""Z:1 owl:disjointWith Z:4 ;
        owl:equivalentClass [ a owl:Class ; owl:intersectionOf (Z:2 {some("obo:BFO_0000050", "Z:3")}) ] .
        obo:BFO_0000050 a owl:ObjectProperty, owl:TransitiveProperty ; o:id "part_of" ;
        o:shorthand "part_of" ; o:hasDbXref "BFO:0000050" ; owl:propertyChainAxiom (obo:BFO_0000050 obo:R_1) .
        obo:R_1 a owl:ObjectProperty ."""),
    ('[Term]\nid: Z:1\nrelationship: r Z:2 {cardinality="2"}\nis_a: Z:3 {gci_relation="r", gci_filler="Z:4"}',
     TERM + f"""z:r a owl:ObjectProperty . Z:1 rdfs:subClassOf [ a owl:Restriction ; owl:onProperty z:r ;
        owl:qualifiedCardinality "2"^^xsd:nonNegativeInteger ; owl:onClass Z:2 ] .
        [ a owl:Class ; owl:intersectionOf (Z:1 {some("z:r", "Z:4")}) ] rdfs:subClassOf Z:3 ."""),
    ('[Term]\nid: Z:1\nrelationship: see Z:2\nproperty_value: see "1" xsd:integer\n'
     "[Typedef]\nid: see\nis_metadata_tag: true",
     TERM + 'Z:1 z:see Z:2, 1 . z:see o:id "see" ; o:is_metadata_tag true .'),
    ("[Instance]\nid: Z:1\ninstance_of: Z:2\nrelationship: r Z:3",
     'Z:1 a owl:NamedIndividual, Z:2 ; o:id "Z:1" ; z:r Z:3 . z:r a owl:ObjectProperty .'),
    ('data-version: 7\nimport: go\nidspace: E urn:e:\nsubsetdef: slim "Few"\n'
     "owl-axioms: Prefix(:=<urn:e:>)\\nOntology(\\nDisjointClasses(:1 :2)\\n)\n[Term]\nid: E:1\nsubset: slim",
     """obo:z.owl owl:versionIRI <http://purl.obolibrary.org/obo/z/7/z.owl> ; owl:imports obo:go.owl .
        z:slim rdfs:subPropertyOf o:SubsetProperty ; rdfs:comment "Few" .
        <urn:e:1> a owl:Class ; o:id "E:1" ; o:inSubset z:slim ; owl:disjointWith <urn:e:2> ."""),
]  # fmt: skip


@pytest.mark.parametrize(("stanzas", "turtle"), CASES, ids=range(len(CASES)))
def test_stanzas(read, stanzas, turtle):
    reading = read(f"ontology: z\n{stanzas}\n")
    declarations = (triple for triple in reading.triples if triple[1:] == (RDF.type, OWL.AnnotationProperty))
    declared = "".join(f"{' '.join(triple)} . " for triple in declarations)
    assert reading.differences(START + declared + turtle) == [[], []]


def test_id_spaces_are_prefixes_and_clauses_are_located(read, samples):
    reading = read(samples / "zoo.obo")
    assert reading.document.prefixes["ZOO"] == "http://purl.obolibrary.org/obo/ZOO_"
    (parent,) = (triple for triple in reading.triples if "subClassOf" in triple[1])
    assert reading.document.locate([parent]) == {parent: 7}


def test_what_owl_cannot_state_is_listed_as_unread(read):
    document = read("[Typedef]\nid: r\nunion_of: s\n[Annotation]\nid: a\n").document
    assert [notice.place.line for notice in document.unread] == [3, 4]


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("[Term]\nname: a", 1),
        ("[Term]\nid: a\nis_a Z", 3),
        ('[Term]\nid: a\ndef: "a', 3),
        ("[Term]\nid: a\nis_a: b c", 3),
        ("[Term]\nid:\nname: a", 1),
    ],
)
def test_errors_have_their_line(refusal, text, line):
    assert refusal(text).place.line == line


@pytest.mark.parametrize(
    "header",
    [
        "treat-xrefs-as-equivalent: CL",
        "treat-xrefs-as-is_a: CL",
        "treat-xrefs-as-genus-differentia: CL part_of T:1",
        "id-mapping: part_of R:1",
        "default-relationship-id-prefix: R",
    ],
)
def test_a_header_that_would_change_the_logic_gets_a_warning(read, header):
    (notice,) = read(f"ontology: z\n{header}\n[Term]\nid: Z:1\nxref: CL:1\n").document.notices
    assert notice.cause.startswith(f"{header.partition(':')[0]} is not followed")
    assert notice.place.line == 2


@pytest.mark.parametrize("rest", ["", " ", "\t", " ! nothing", ' {source="s"}'])
@pytest.mark.parametrize(
    "tag", ["is_a", "relationship", "def", "synonym", "xref", "name", "comment", "subset", "alt_id"]
)
def test_an_empty_clause_is_left_out_with_a_warning(read, both_ways, tag, rest):
    usual = "".join(
        f'[Term]\nid: Z:{number}\nname: n\ncomment: c\nxref: X:1 {{source="s"}}\nis_a: Z:0\n'
        for number in range(1, 21)
    )
    start = f"ontology: z\n{usual}[Term]\nid: Z:0\n"
    text = f"{start}{tag}:{rest}\nis_a: Z:99\n"
    reading = read(text)
    assert reading.triples[:3] == read(start).triples[:3]
    assert len(reading.triples) == len(read(f"{start}is_a: Z:99\n").triples)
    assert reading.document.unread == []
    (notice,) = both_ways(Text(text)).notices
    assert (notice.cause, notice.place.line) == (f"{tag} has no value, so it is left out", 124)


def test_an_empty_header_clause_is_left_out(read):
    reading = read("format-version: 1.2\nontology:\nimport:\nsubsetdef:\n")
    assert [notice.place.line for notice in reading.document.notices] == [2, 3, 4]
    assert not reading.document.header.imports


def test_a_definition_with_an_empty_operand_is_unread(read):
    reading = read("[Term]\nid: Z:1\nintersection_of: Z:2\nintersection_of:\n")
    assert OWL.equivalentClass not in reading.text
    assert [notice.place.line for notice in reading.document.unread] == [4]
