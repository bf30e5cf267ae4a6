"""The short cuts of the XML and functional readers give just what the general readers give."""

import os
import re
from pathlib import Path

import pytest

from metalogic.translator.reading import Text, runs

RDF_XML = """<?xml version="1.0"?>
<!DOCTYPE rdf:RDF [ <!ENTITY e "urn:e#"> <!ENTITY two "a b"> ]>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:owl="http://www.w3.org/2002/07/owl#"
  xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#" xmlns:e="urn:e#" xml:base="http://example.org/z">
  <owl:Class rdf:about="#A">
    <rdfs:subClassOf rdf:resource="&e;B"/>
    <rdfs:label xml:lang="en-GB">é &lt; "b"</rdfs:label>
    <e:note rdf:datatype="&e;T">two
lines</e:note>
    <e:note>&two; &#65;</e:note>
    <e:note></e:note>
    <rdf:li>one</rdf:li>
    <e:note><![CDATA[
    <e:note>hidden</e:note>
    ]]></e:note>
    <e:note rdf:parseType="Literal">
    <e:note>markup</e:note>
    </e:note>
  </owl:Class>
  <owl:Axiom>
    <owl:annotatedSource rdf:resource="#A"/>
    <owl:annotatedProperty rdf:resource="http://www.w3.org/2000/01/rdf-schema#subClassOf"/>
    <owl:annotatedTarget rdf:resource="&e;B"/>
    <e:by rdf:resource="#me" />
    <rdfs:comment>why</rdfs:comment>
  </owl:Axiom>
  <owl:Axiom>
    <owl:annotatedSource rdf:resource="#A"/>
    <owl:annotatedProperty rdf:resource="urn:e#note"/>
    <owl:annotatedTarget></owl:annotatedTarget>
    <e:by>you</e:by>
  </owl:Axiom>
  <rdf:Description xml:lang="fr">
    <e:note>oui</e:note>
    <!--
    <e:note>non</e:note>
    -->
  </rdf:Description>
</rdf:RDF>
"""
OWL_XML = """<Ontology xmlns="http://www.w3.org/2002/07/owl#" ontologyIRI="http://example.org/z">
  <Prefix name="e" IRI="urn:e#"/>
  <Declaration>
    <Class IRI="#A"/>
  </Declaration>
  <SubClassOf>
    <Class IRI="#A"/>
    <Class abbreviatedIRI="e:B"/>
  </SubClassOf>
  <AnnotationAssertion>
    <Annotation>
      <AnnotationProperty abbreviatedIRI="e:by"/>
      <IRI>#me</IRI>
    </Annotation>
    <AnnotationProperty abbreviatedIRI="rdfs:label"/>
    <AbbreviatedIRI>e:B</AbbreviatedIRI>
    <Literal xml:lang="en">é &amp;
"b"</Literal>
  </AnnotationAssertion>
  <Prefix name="e" IRI="urn:other#"/>
  <AnnotationAssertion>
    <AnnotationProperty abbreviatedIRI="e:by"/>
    <IRI>#A</IRI>
    <Literal datatypeIRI="urn:e#T">1</Literal>
  </AnnotationAssertion>
  <ClassAssertion><Class IRI="#A"/><AnonymousIndividual nodeID="x"/></ClassAssertion>
</Ontology>
"""
FUNCTIONAL = r"""Prefix(e:=<urn:e#>)
Ontology(<http://example.org/z>
Declaration(Class(:A))
# a comment
SubClassOf(:A <urn:e#B>)
SubClassOf(Annotation(e:by "me") :A e:C)
AnnotationAssertion(Annotation(e:by :me) Annotation(e:at "1"^^xsd:int) rdfs:label :A "é \"b\""@en-GB)
AnnotationAssertion(e:note e:B "two
lines@en"^^rdf:PlainLiteral)
AnnotationAssertion(Annotation(Annotation(e:by "you") e:by "me") e:note :A e:B)
ClassAssertion(:A _:x)
)
"""
REPLACEMENTS = ["", "", "a", "\x01", "]]>", *'<>&"():#_@\\ \n']
TEXTS = {"rdfxml": RDF_XML, "owlxml": OWL_XML, "functional": FUNCTIONAL}


RUNS = {
    "rdfxml": r"""  <owl:AnnotationProperty rdf:about="urn:e#note"/>
  <owl:Class rdf:about="urn:e#C0">
    <e:note rdf:datatype="http://www.w3.org/2001/XMLSchema#string">a &amp; "0"</e:note>
    <rdfs:comment xml:lang="EN">two
lines</rdfs:comment>
    <e:note rdf:resource="urn:e#only0"/>
    <e:note></e:note>
    <rdfs:label>0</rdfs:label>
  </owl:Class>
  <owl:Axiom>
    <owl:annotatedSource rdf:resource="urn:e#C0"/>
    <owl:annotatedProperty rdf:resource="http://www.w3.org/2000/01/rdf-schema#comment"/>
    <owl:annotatedTarget xml:lang="EN">two
lines</owl:annotatedTarget>
    <e:by>me &lt; 0</e:by>
    <rdfs:label xml:lang="de">ich</rdfs:label>
  </owl:Axiom>
  <owl:Axiom>
    <owl:annotatedSource rdf:resource="urn:e#C0"/>
    <owl:annotatedProperty rdf:resource="urn:e#note"/>
    <owl:annotatedTarget>a &amp; "0"</owl:annotatedTarget>
    <e:by>you</e:by>
  </owl:Axiom>
""",
    "owlxml": r"""  <Declaration><Class IRI="urn:e#C0"/></Declaration>
  <AnnotationAssertion>
    <Annotation><AnnotationProperty abbreviatedIRI="e:by"/><Literal>me &lt; 0</Literal></Annotation>
    <Annotation><AnnotationProperty IRI="#at"/><Literal xml:lang="DE">hier</Literal></Annotation>
    <AnnotationProperty abbreviatedIRI="e:note"/>
    <IRI>urn:e#C0</IRI>
    <Literal datatypeIRI="http://www.w3.org/2001/XMLSchema#string">two
"lines"</Literal>
  </AnnotationAssertion>
  <AnnotationAssertion>
    <AnnotationProperty IRI="#at"/><IRI>urn:e#C0</IRI><Literal/>
  </AnnotationAssertion>
  <AnnotationAssertion>
    <AnnotationProperty IRI="#at"/><IRI>urn:e#only0</IRI><Literal>0</Literal>
  </AnnotationAssertion>
""",
    "functional": r"""Declaration(Class(e:C0))
# AnnotationAssertion(e:note e:C0 "no")
AnnotationAssertion(Annotation(e:by "m\"e) 0") Annotation(:at "hier"@DE) e:note e:C0 "two
lines"^^xsd:string)
AnnotationAssertion(<urn:e#said> e:C0 ""@en)
AnnotationAssertion(e:note e:only0 "0")
AnnotationAssertion(e:note e:C0 "many"^^xsd:integer)
""",
}
LAST_LINES = {
    "rdfxml": "  <rdf:Description xml:lang",
    "owlxml": "  <ClassAssertion>",
    "functional": "ClassAssertion(",
}


def with_runs(syntax):
    head, last, rest = TEXTS[syntax].partition(LAST_LINES[syntax])
    head = re.sub(".*urn:other.*\n", "", head)
    return head + "".join(re.sub(r"(?<!\d)0(?!\d)", str(n), RUNS[syntax]) for n in range(4)) + last + rest


@pytest.mark.parametrize("syntax", TEXTS)
def test_annotations_of_classes_stay_as_text(syntax, both_ways, damaged, monkeypatch):
    monkeypatch.setattr(runs, "PATIENCE", 1)
    text = with_runs(syntax)
    part = both_ways(Text(text, syntax=syntax))
    assert any(each.notes.blocks for each in part.deferred) and not part.notices
    assert any(each.notes.annotations for each in part.deferred if not each.has_names)
    assert damaged(text, syntax, len(text) - len(RUNS[syntax]) - 150, REPLACEMENTS, times=250) > 20


def test_a_prefix_that_changes_ends_the_runs(both_ways, monkeypatch):
    monkeypatch.setattr(runs, "PATIENCE", 1)
    again = '  <Prefix name="e" IRI="urn:other#"/>\n' + RUNS["owlxml"] + "</Ontology>"
    assert "<urn:other#note>" in both_ways(Text(with_runs("owlxml").replace("</Ontology>", again))).names()


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("syntax", TEXTS)
def test_axiom_annotations_are_deferred(syntax, line_end, both_ways):
    assert both_ways(Text(TEXTS[syntax].replace("\n", line_end), syntax=syntax)).deferred


@pytest.mark.parametrize("syntax", TEXTS)
def test_damage_fails_as_in_the_general_reader(syntax, damaged):
    assert damaged(TEXTS[syntax], syntax, 0, REPLACEMENTS, times=400) > 50


def test_an_annotated_triple_that_is_not_stated_gets_its_warning(both_ways):
    (notice,) = both_ways(Text(RDF_XML.replace("<e:note></e:note>", ""))).notices
    assert "does not state" in notice.cause and notice.place.line == 28


def test_attributes_from_the_dtd_apply(both_ways):
    text = RDF_XML.replace("]>\n", '<!ATTLIST e:by xml:lang CDATA "de"> ]>\n', 1)
    assert ("<urn:e#by>", '"you"@de') in sum(both_ways(Text(text)).annotations.values(), ())


@pytest.mark.parametrize("ending", ["rdf", "owx", "ofn", "omn"])
def test_the_samples(samples, ending, both_ways):
    both_ways(samples / f"zoo.{ending}")


@pytest.mark.parametrize("name", ["oeo.owl.gz", "sio.owl.gz"])
def test_published_ontologies(name, both_ways):
    if "METALOGIC_CORPUS" not in os.environ:
        pytest.skip("METALOGIC_CORPUS is not set")
    both_ways(Path(os.environ["METALOGIC_CORPUS"], "classify", name))
