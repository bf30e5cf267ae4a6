"""On random OWL 2 RL ontologies, we derive all that owlrl does. METALOGIC_SEEDS sets how many."""

import os

import owlrl
import pytest
from owlrl.Namespaces import ERRNS
from random_ontologies import E, Generator, document
from rdflib import OWL, RDF, RDFS, Graph, URIRef

from metalogic import KnowledgeBase, Status, Text
from metalogic.translator.reading import Reader

SEEDS = range(int(os.environ.get("METALOGIC_SEEDS", "15")))
SCHEMA = {
    RDFS.subClassOf,
    RDFS.subPropertyOf,
    RDFS.domain,
    RDFS.range,
    OWL.equivalentClass,
    OWL.equivalentProperty,
}


@pytest.fixture(scope="module")
def kb():
    with KnowledgeBase() as kb:
        yield kb


def about_names(triples):
    """The triples that relate the generator's names, without the tautologies."""
    return {
        (s, p, o)
        for s, p, o in triples
        if s.startswith(E) and isinstance(o, URIRef) and o.startswith(E)
        if p.startswith(E) or p == RDF.type or (s != o and (p == OWL.sameAs or p in SCHEMA))
    }


@pytest.mark.parametrize("seed", SEEDS)
def test_we_derive_what_owlrl_derives(kb, seed):
    text = Text(document(Generator(seed).axioms()))  # with no features, the generator stays in OWL 2 RL
    graph = Graph().parse(data="".join(Reader().alone(text).chunks()), format="nt")
    owlrl.DeductiveClosure(owlrl.OWLRL_Semantics).expand(graph)
    with kb.assuming(text):
        answers = kb.query("P(S, O)")
    clash = (None, ERRNS.error, None) in graph
    assert (answers.status is Status.INCONSISTENT) == clash
    if not clash:
        ours, theirs = about_names((row["S"], row["P"], row["O"]) for row in answers), about_names(graph)
        assert theirs
        assert theirs - ours == set()
        assert {triple for triple in ours - theirs if triple[1] not in SCHEMA} == set()
