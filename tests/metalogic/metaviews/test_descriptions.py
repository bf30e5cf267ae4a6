"""What the metaview says of each kind of axiom, from each syntax."""

import gzip
import io
import re

import pyoxigraph
import pytest
import rdflib

from metalogic import KnowledgeBase, Text
from metalogic.translator.metaview.demand import Demand

E = "http://example.org/e#"
DECLARED = (
    "Declaration(DataProperty(e:d)) Declaration(DataProperty(e:d2)) Declaration(AnnotationProperty(e:n))"
)
KINDS = {
    "Declaration(Class(e:C))": "entity e:C, entityType owl:Class",
    "ClassAssertion(e:C e:x)": "class e:C, source e:x",
    "ObjectPropertyAssertion(e:p e:x e:y)": "property e:p, source e:x, target e:y",
    'DataPropertyAssertion(e:d e:x "07"^^xsd:integer)': "property e:d, source e:x, target 07",
    "NegativeObjectPropertyAssertion(e:p e:y e:x)": "property e:p, source e:y, target e:x",
    'NegativeDataPropertyAssertion(e:d e:y "a"@en)': 'property e:d, source e:y, target "a"@en',
    'AnnotationAssertion(rdfs:label e:C "c")': 'property rdfs:label, source e:C, target "c"',
    "SameIndividual(e:x e:z)": "member e:x, member e:z, source e:x, target e:z",
    "DifferentIndividuals(e:u e:v e:w)": "member e:u, member e:v, member e:w",
    "SubClassOf(e:C ObjectSomeValuesFrom(e:p owl:Thing))": "subClass e:C, superClass «e:p some owl:Thing»",
    "EquivalentClasses(e:C owl:Nothing)": "member e:C, member owl:Nothing",
    "DisjointClasses(e:F e:G e:H)": "member e:F, member e:G, member e:H",
    "DisjointUnion(e:U e:F e:G)": "class e:U, member e:F, member e:G",
    "HasKey(e:C (e:p) ())": "class e:C, property e:p",
    "DatatypeDefinition(e:T xsd:int)": "entity e:T, range xsd:int",
    "SubObjectPropertyOf(e:p e:q)": "subProperty e:p, superProperty e:q",
    "SubObjectPropertyOf(ObjectPropertyChain(e:p e:q) e:r)": "member e:p, member e:q, superProperty e:r",
    "SubDataPropertyOf(e:d e:d2)": "subProperty e:d, superProperty e:d2",
    "SubAnnotationPropertyOf(e:n rdfs:label)": "subProperty e:n, superProperty rdfs:label",
    "EquivalentObjectProperties(e:p e:q)": "member e:p, member e:q",
    "EquivalentDataProperties(e:d e:d2)": "member e:d, member e:d2",
    "DisjointObjectProperties(e:p e:q e:r)": "member e:p, member e:q, member e:r",
    "DisjointDataProperties(e:d e:d2)": "member e:d, member e:d2",
    "InverseObjectProperties(e:p e:q)": "member e:p, member e:q",
    "ObjectPropertyDomain(e:p e:C)": "domain e:C, property e:p",
    "ObjectPropertyRange(e:p e:C)": "property e:p, range e:C",
    "DataPropertyDomain(e:d e:C)": "domain e:C, property e:d",
    "DataPropertyRange(e:d xsd:int)": "property e:d, range xsd:int",
    "AnnotationPropertyDomain(e:n e:C)": "domain e:C, property e:n",
    "AnnotationPropertyRange(e:n e:C)": "property e:n, range e:C",
    "FunctionalDataProperty(e:d)": "property e:d",
    **{
        f"{name}ObjectProperty(e:p)": "property e:p"
        for name in [
            "Functional",
            "InverseFunctional",
            "Reflexive",
            "Irreflexive",
            "Symmetric",
            "Asymmetric",
            "Transitive",
        ]
    },
    "DLSafeRule(Body(ClassAtom(e:C Variable(e:v))) Head(ClassAtom(e:D Variable(e:v))))": "body e:C, head e:D",
}


def functional(axioms):
    return Text(f"Prefix(e:=<{E}>) Ontology(<http://example.org/o> {axioms})", "o.ofn")


@pytest.fixture(scope="module")
def every_kind():
    numbered = (axiom.replace("(", f'(Annotation(e:number "{n}") ', 1) for n, axiom in enumerate(KINDS))
    with KnowledgeBase(functional(f"{DECLARED} {' '.join(numbered)}")) as kb:
        yield kb


@pytest.mark.parametrize(("number", "axiom"), list(enumerate(KINDS)))
def test_the_kind_and_the_parts(every_kind, ask, number, axiom):
    said = [
        row.removeprefix("mo:") for row in ask(every_kind, f'(e:number(_A, "{number}"), P(_A, V)) @ meta')
    ]
    kind = axiom.partition("(")[0].removeprefix("DLSafe")
    side = "Fact" if re.search("Assertion|Individual", kind) else "SchemaAxiom"
    assert {f"rdf:type mo:{each}" for each in (kind, side, "Axiom")} <= set(said)
    parts = [row for row in said if not row.startswith(("rdf:type", "e:number", "file", "mentions"))]
    assert ", ".join(parts) == KINDS[axiom]


def test_the_schema_of_the_domain_has_no_force_in_the_metaview(every_kind, ask):
    assert ask(every_kind, "(owl:sameAs(X, Y) ; e:p(X, Y) ; rdfs:label(X, Y)) @ meta") == []


def test_an_ill_typed_literal_does_not_spoil_the_metaview(make, ask):
    kb = make('e:x e:v "many"^^xsd:int {| e:by e:s |} . e:y e:v 1 {| e:by e:t |} .')
    assert ask(kb, "e:v(X, _) @ { A | e:by(A, e:t) @ meta }") == ["e:y"]
    assert len(kb.query("mo:target(A, V) @ meta")) == 2


SYNTAXES = {
    "o.ttl": f"@prefix e: <{E}> . e:A rdfs:subClassOf e:B . [] a owl:Axiom ; owl:annotatedSource e:A ; "
    "owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget e:B ; "
    'rdfs:comment "sure" ; rdfs:seeAlso e:s .',
    "star.ttl": f"@prefix e: <{E}> . e:A rdfs:subClassOf e:B "
    '{| rdfs:comment "sure" ; rdfs:seeAlso e:s |} .',
    "named.ttl": f"@prefix e: <{E}> . e:A rdfs:subClassOf e:B ~ e:r . "
    'e:r rdfs:comment "sure" ; rdfs:seeAlso e:s .',
    "o.ofn": functional(
        'SubClassOf(Annotation(rdfs:comment "sure") Annotation(rdfs:seeAlso e:s) e:A e:B)'
    ).content,
    "o.omn": f"Prefix: e: <{E}>\nOntology:\nClass: e:A SubClassOf: "
    'Annotations: rdfs:comment "sure", rdfs:seeAlso e:s e:B',
    "o.owx": f'<Ontology xmlns="http://www.w3.org/2002/07/owl#"><Prefix name="e" IRI="{E}"/><SubClassOf>'
    '<Annotation><AnnotationProperty abbreviatedIRI="rdfs:comment"/><Literal>sure</Literal></Annotation>'
    '<Annotation><AnnotationProperty abbreviatedIRI="rdfs:seeAlso"/>'
    "<AbbreviatedIRI>e:s</AbbreviatedIRI></Annotation>"
    '<Class abbreviatedIRI="e:A"/><Class abbreviatedIRI="e:B"/></SubClassOf></Ontology>',
}


@pytest.mark.parametrize("name", SYNTAXES)
def test_annotations_in_every_syntax(ask, name):
    with KnowledgeBase(Text(SYNTAXES[name], name)) as kb:
        goal = "(mo:SubClassOf(A), rdfs:comment(A, C), rdfs:seeAlso(A, S), mo:fileName(A, F)) @ meta"
        assert ask(kb, goal) == [f'«e:A SubClassOf e:B» "sure" e:s "{name}"']


OBO = {"oio": "http://www.geneontology.org/formats/oboInOwl#", "obo": "http://purl.obolibrary.org/obo/"}
CITING = (
    "(mo:property(_A, obo:IAO_0000115), mo:source(_A, Term), mo:target(_A, Text), "
    "oio:hasDbXref(_A, {})) @ meta"
)


def test_obo_cross_references(ask):
    text = 'format-version: 1.2\nontology: x\n\n[Term]\nid: X:1\ndef: "Red." [BOOK:1, BOOK:2]\n'
    with KnowledgeBase(Text(text, "x.obo"), prefixes=OBO) as kb:
        assert ask(kb, CITING.format('"BOOK:2"')) == ['X:1 "Red."']


def test_the_definitions_of_pato_that_cite_a_source(corpus):
    path, cited = corpus / "ontologies/pato/pato-base.owl.gz", "PATOC:GVG"
    said = {}
    for quad in pyoxigraph.parse(gzip.decompress(path.read_bytes()), pyoxigraph.RdfFormat.RDF_XML):
        said.setdefault(quad.subject, {}).setdefault(quad.predicate.value.rpartition("#")[2], []).append(
            quad.object.value
        )
    expected = {
        (node["annotatedSource"][0], node["annotatedTarget"][0])
        for node in said.values()
        if node.get("annotatedProperty") == [OBO["obo"] + "IAO_0000115"]
        and cited in node.get("hasDbXref", ())
    }
    with KnowledgeBase(path, prefixes=OBO) as kb:
        found = kb.query(CITING.format(f'"{cited}"'))
    assert len(found) == len(expected) > 100
    assert {(str(row["Term"]), str(row["Text"])) for row in found} == expected


@pytest.mark.parametrize(
    "meta",
    [
        "mo:Fact rdfs:subClassOf e:Q .",
        "e:by rdfs:domain e:Q .",
        "mo:source rdfs:range e:Q .",
        "owl:Thing rdfs:subClassOf e:Q .",
        "[ owl:onProperty e:other ; owl:minCardinality 1 ] rdfs:subClassOf e:Q .",
        "e:by a owl:FunctionalProperty . e:s a e:Q .",
        "e:by owl:sameAs e:from . e:from rdfs:range e:Q .",
        "rdfs:comment rdfs:domain e:Q .",
    ],
)
def test_leaving_out_sections_changes_no_answer(make, monkeypatch, meta):
    domain = (
        'e:x e:p e:y {| e:by e:s, e:t ; rdfs:comment "c" |} . e:A rdfs:subClassOf e:B {| e:other e:u |} .'
    )
    semantics = "rdf" if meta.startswith("rdfs:comment") else "direct"  # or else its domain gives no type
    on_demand = make(domain, meta, semantics=semantics).query("e:Q(X) @ meta")
    monkeypatch.setattr(Demand, "sections", lambda self, query, available: set(available))
    assert on_demand.rows
    assert on_demand == make(domain, meta, semantics=semantics).query("e:Q(X) @ meta")


def test_the_written_metaview_gives_the_same_answers(cars):
    out = io.StringIO()
    assert cars.translate(out, to="metaview") == []
    assert len(rdflib.Graph().parse(data=out.getvalue(), format="turtle")) > 100
    goal = "mo:Fact(A), mo:target(A, V), a:origin(A, _S), a:HighQualityIS(_S)"
    with KnowledgeBase(Text(out.getvalue(), syntax="turtle")) as written:
        found = written.query(goal)
    assert len(found) == 3
    assert found.rows == cars.query(f"({goal}) @ meta").rows


def test_several_nodes_annotate_one_axiom_and_none_states_it(make, ask):
    node = (
        "[] owl:annotatedSource {} ; owl:annotatedProperty e:p ; owl:annotatedTarget e:y ; e:by {} .".format
    )
    nodes = (
        node("e:x", "e:s")
        + node("e:x", "[ owl:complementOf e:C ]")
        + node("e:z", "e:t")
        + node("e:x, e:z", "e:u")
    )
    kb = make(f"e:x e:p e:y . {nodes}")
    assert ask(kb, "e:by(A, S) @ meta") == ["«e:p(e:x, e:y)» e:s", "«e:p(e:x, e:y)» «not e:C»"]
    assert [word in " ".join(map(str, kb.notices)) for word in ("more than one", "does not state")] == [
        True,
        True,
    ]
