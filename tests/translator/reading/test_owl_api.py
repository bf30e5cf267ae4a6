"""An ontology that the OWL API saves has the same axioms in each syntax, but for what it leaves out."""

import gzip
import os
from pathlib import Path

import pytest
from axiom_sets import axioms_of
from owl_api import jars, save_in_every_syntax

from metalogic.translator.model.terms import OWL, RDF, RDFS

DECLARING = {OWL.Class, OWL.ObjectProperty, OWL.DatatypeProperty, OWL.AnnotationProperty}
DECLARING |= {OWL.NamedIndividual, RDFS.Datatype}
ENDINGS = (".owl", ".ttl", ".rdf", ".ofn", ".owx", ".obo", ".nt")
LEFT_OUT = ("go.obo", "chebi.obo", "primer.ttl")
"""Two for their size, and one that is malformed."""

WORDS = """value min max exactly some only Self and or that not inverse o string integer decimal float
    true false Thing Nothing length Functional INFf add"""
USES = {
    "Class": """SubClassOf(NAME ObjectSomeValuesFrom(:p NAME)) SubClassOf(:A ObjectMinCardinality(1 :p NAME))
        EquivalentClasses(NAME ObjectUnionOf(ObjectComplementOf(NAME) ObjectIntersectionOf(NAME :A)))
        ClassAssertion(NAME :a) ClassAssertion(NAME _:x) DisjointClasses(NAME :A :B) DisjointUnion(:U NAME :A)
        DLSafeRule(Body(ClassAtom(NAME ?x))
        Head(ClassAtom(ObjectComplementOf(NAME) :a) ClassAtom(NAME :a)))""",
    "ObjectProperty": """SubObjectPropertyOf(ObjectPropertyChain(NAME :p NAME) NAME) HasKey(:A (NAME :p) (:d))
        SubObjectPropertyOf(ObjectInverseOf(NAME) NAME) SubClassOf(:A ObjectHasValue(NAME :a))
        SubClassOf(:A ObjectIntersectionOf(ObjectMinCardinality(1 NAME) ObjectHasSelf(NAME)))
        SubClassOf(:A ObjectAllValuesFrom(ObjectInverseOf(NAME) ObjectSomeValuesFrom(NAME :A)))
        ObjectPropertyAssertion(NAME :a :b) NegativeObjectPropertyAssertion(NAME :b :a)
        DLSafeRule(Body(ObjectPropertyAtom(NAME ?x :a)) Head(ObjectPropertyAtom(NAME :a ?x)))
        DLSafeRule(Body(SameIndividualAtom(?x :a)) Head(ObjectPropertyAtom(NAME ?x ?x)))""",
    "DataProperty": """SubClassOf(:A DataSomeValuesFrom(NAME xsd:int))
        SubClassOf(:A DataMaxCardinality(1 NAME))
        SubClassOf(:A DataHasValue(NAME "true"^^xsd:boolean)) DataPropertyAssertion(NAME :a "x"@en)
        DataPropertyAssertion(NAME :a "-5"^^xsd:integer)
        NegativeDataPropertyAssertion(NAME :a "1.5"^^xsd:float)
        DLSafeRule(Body(DataPropertyAtom(NAME ?x ?y) BuiltInAtom(<urn:f#like> ?y "a")
        BuiltInAtom(<urn:f#now> ?z)) Head(DataPropertyAtom(NAME ?x ?z)))""",
    "AnnotationProperty": """AnnotationAssertion(NAME :A "two\n  \\"lines\\"") AnnotationAssertion(NAME :A :B)
        SubClassOf(Annotation(NAME "true"^^xsd:boolean) :A :B) AnnotationPropertyDomain(NAME :A)""",
    "NamedIndividual": """ObjectPropertyAssertion(:p NAME NAME) NegativeObjectPropertyAssertion(:p :a NAME)
        DataPropertyAssertion(:d NAME "true"^^xsd:boolean) SameIndividual(NAME :a)
        DifferentIndividuals(NAME :b :c)
        SubClassOf(:A ObjectHasValue(:p NAME)) SubClassOf(:A ObjectOneOf(NAME :a))
        SubClassOf(:A DataSomeValuesFrom(:d DataOneOf("true"^^xsd:boolean)))
        DLSafeRule(Body(DifferentIndividualsAtom(NAME ?x)) Head(ObjectPropertyAtom(:p NAME ?x)))""",
    "Datatype": """DatatypeDefinition(NAME DatatypeRestriction(xsd:int xsd:maxExclusive "9"^^xsd:integer))
        DataPropertyRange(:d DataUnionOf(NAME DataComplementOf(NAME))) DataPropertyAssertion(:d :a "1"^^NAME)
        SubClassOf(:A DataMinCardinality(1 :d NAME)) DLSafeRule(Body(DataRangeAtom(NAME ?y)) Head())""",
}


def awkward(kind):
    """An ontology in which entities of that kind are named like the keywords of Manchester syntax."""
    axioms = "\n".join(
        f"Declaration({kind}(NAME)) {USES[kind]}".replace("NAME", f":{word}") for word in WORDS.split()
    )
    for variable in "xyz":
        axioms = axioms.replace(f"?{variable}", f"Variable(<urn:swrl#{variable}>)")
    return f"Prefix(:=<http://example.org/z#>) Ontology(<http://example.org/z> {axioms})"


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    """A folder with the awkward ontologies and those of the corpus, if there is one, in every syntax."""
    jars()
    folder = tmp_path_factory.mktemp("saved")
    for kind in USES:
        (folder / f"{kind}.awkward").write_text(awkward(kind))
    corpus = os.environ.get("METALOGIC_CORPUS")
    for path in (
        path for part in ("ontologies/*/*", "classify/*") if corpus for path in Path(corpus).glob(part)
    ):
        name, read = path.name.removesuffix(".gz"), gzip.decompress if path.suffix == ".gz" else bytes
        if name.endswith(ENDINGS) and name not in LEFT_OUT:
            (folder / f"{name}.corpus").write_bytes(read(path.read_bytes()))
    save_in_every_syntax(sorted(folder.iterdir()))
    return folder


def declared(axioms, kinds=DECLARING):
    return {subject for subject, predicate, value in axioms if predicate == RDF.type and value in kinds}


def in_manchester(expected, found):
    """Each entity gets a frame. What fits in no frame is lost, and so are some axioms' annotations."""
    framed, annotating = declared(found), declared(found, {OWL.AnnotationProperty})

    def is_written(axiom):
        subject, predicate, value = axiom
        if subject == "note":
            return predicate[0] != "rule" and predicate[2] not in DECLARING and is_written(predicate)
        if predicate in (OWL.disjointWith, OWL.equivalentClass):
            return any(isinstance(each, str) for each in subject)
        if predicate == RDFS.subClassOf:
            return isinstance(subject, str)
        return not (predicate == RDF.type and value in DECLARING) and (
            predicate not in annotating or subject in framed
        )

    return set(filter(is_written, expected)), set(filter(is_written, found))


def in_rdf(expected, found):
    """A variable that is also an individual is not marked as a variable, which changes its rules."""
    individuals = {f"?{name[1:-1].rpartition('#')[2]}" for name in declared(expected, {OWL.NamedIndividual})}
    rules = [axiom for axiom in expected if axiom[0] == "rule"]
    if not any(term in individuals for rule in rules for atom in rule[1] for term in atom):
        return expected, found
    return tuple({axiom for axiom in axioms if axiom[0] != "rule"} for axioms in (expected, found))


def logical(axioms):
    """Without annotations, declarations, and a class's equivalence to itself, which the OWL API drops."""
    annotating = declared(axioms, {OWL.AnnotationProperty})
    annotating |= {RDFS.label, RDFS.comment, OWL.deprecated, OWL.versionInfo, OWL.versionIRI}
    return {
        (subject, predicate, value)
        for subject, predicate, value in axioms
        if subject != "note" and annotating.isdisjoint((subject, predicate)) and value not in DECLARING
        if predicate != OWL.equivalentClass or len(subject) > 1
    }


def differences(file):
    """Against functional syntax. OBO is held to the logical axioms that the OWL API itself reads back."""
    expected = axioms_of(Path(f"{file}.ofn"))
    for ending in ("omn", "owx", "rdf", "ttl", "obo"):
        copy = Path(f"{file}.{ending}")
        if ending == "obo" and Path(f"{copy}.ofn").exists():
            theirs, ours = logical(axioms_of(Path(f"{copy}.ofn"))), logical(axioms_of(copy))
        elif ending != "obo" and copy.exists():
            theirs, ours = expected, axioms_of(copy)
            if ending != "owx":
                theirs, ours = (in_manchester if ending == "omn" else in_rdf)(theirs, ours)
        else:
            continue
        yield from ((copy.name, "lacks", axiom) for axiom in list(theirs - ours)[:2])
        yield from ((copy.name, "adds", axiom) for axiom in list(ours - theirs)[:2])


@pytest.mark.slow
@pytest.mark.parametrize("kind", USES)
def test_names_like_keywords(saved, kind):
    assert (saved / f"{kind}.awkward.omn").exists()
    assert list(differences(saved / f"{kind}.awkward")) == []


@pytest.mark.slow
def test_the_corpus(corpus, saved):
    files = sorted(saved.glob("*.corpus"))
    assert len(list(saved.glob("*.corpus.omn"))) == len(files) > 30
    assert [difference for file in files for difference in differences(file)] == []
