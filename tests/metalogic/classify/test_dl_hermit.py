"""DL queries on published ontologies, against HermiT through the OWL API."""

import gzip
import random
import subprocess
from collections import defaultdict
from pathlib import Path

import owl_api
import pytest
import rdflib

from metalogic import KnowledgeBase
from metalogic.translator.model.terms import OWL

ONTOLOGIES = {
    "pizza": (["pizza.owl"], 3),
    "pato": (["pato-base.owl.gz"], 2),
    "wine": (["wine.owl", "food.owl"], 1),
}
FORMS = [
    ("{A}", "{A}"),
    ("{p} some {B}", "ObjectSomeValuesFrom({p} {B})"),
    ("{A} and {p} some {B}", "ObjectIntersectionOf({A} ObjectSomeValuesFrom({p} {B}))"),
    ("{p} some ({B} or {C})", "ObjectSomeValuesFrom({p} ObjectUnionOf({B} {C}))"),
    ("inverse {p} some {A}", "ObjectSomeValuesFrom(ObjectInverseOf({p}) {A})"),
    ("{A} and {p} only {B}", "ObjectIntersectionOf({A} ObjectAllValuesFrom({p} {B}))"),
    ("{A} and not {D}", "ObjectIntersectionOf({A} ObjectComplementOf({D}))"),
    ("{A} or {D}", "ObjectUnionOf({A} {D})"),
]
_RESTRICTIONS = """
    SELECT ?A ?p ?B { ?A rdfs:subClassOf|owl:equivalentClass/owl:intersectionOf/rdf:rest*/rdf:first ?r .
        ?r owl:onProperty ?p ; owl:someValuesFrom|owl:allValuesFrom|owl:hasValue/rdf:type ?B .
        FILTER(isIRI(?A) && isIRI(?p) && isIRI(?B)) }
"""


def merged(files, target):
    graph = rdflib.Graph()
    for file in files:
        graph.parse(
            data=(gzip.decompress if file.suffix == ".gz" else bytes)(file.read_bytes()), format="xml"
        )
    graph.remove((None, rdflib.OWL.imports, None))
    graph.serialize(target, format="nt", encoding="utf-8")
    return graph


def queries(graph, rounds):
    """Each is a restriction of the ontology with the parents of its classes, so that it has answers."""
    chosen, stated = random.Random(0), sorted(map(tuple, graph.query(_RESTRICTIONS)))

    def above(name):
        parents = (
            each for each in graph.objects(name, rdflib.RDFS.subClassOf) if isinstance(each, rdflib.URIRef)
        )
        return min(parents, default=name).n3()

    for ours, theirs in FORMS * rounds:
        (cls, prop, filler), other = chosen.sample(stated, 2)
        names = {"A": above(cls), "p": prop.n3(), "B": above(filler), "C": other[2].n3(), "D": other[0].n3()}
        yield ours.format(**names), theirs.format(**names)


def by_hermit(ontology, expressions, folder):
    axioms = (f"SubClassOf(<urn:{number}> {text})" for number, text in enumerate(expressions))
    (folder / "queries.ofn").write_text("\n".join(["Ontology(", *axioms, ")"]))
    java = [
        "java",
        "-XX:+UseSerialGC",
        "-cp",
        f"{owl_api.jars()}/*",
        Path(__file__).with_name("DlQuery.java"),
    ]
    found = defaultdict(set)
    printed = subprocess.check_output([*java, ontology, folder / "queries.ofn"], text=True, timeout=1500)
    for query, part, direct, name in (
        line.split() for line in printed.splitlines() if line.startswith("<urn:")
    ):
        if part == "equivalents" or name not in (OWL.Thing, OWL.Nothing):
            found[int(query[5:-1]), part, direct == "true"].add(name)
    return found


@pytest.mark.slow
@pytest.mark.parametrize("name", ONTOLOGIES)
def test_agrees_with_hermit(name, corpus, tmp_path):
    files, rounds = ONTOLOGIES[name]
    source = tmp_path / "merged.nt"
    asked = list(queries(merged([corpus / "ontologies" / name / file for file in files], source), rounds))
    expected = by_hermit(source, [theirs for _, theirs in asked], tmp_path)
    assert sum(map(len, expected.values())) > 10 * len(asked)
    differences = []
    with KnowledgeBase(source) as kb:
        for number, (text, _) in enumerate(asked):
            for direct in (False, True):
                found = kb.dl(text, direct=direct)
                differences += [(text, direct, found.gaps)] * (not found.complete)
                for part, names in found.parts.items():
                    if differing := set(names) ^ expected[number, part, direct]:
                        differences.append((text, direct, part, differing))
    assert differences == []
