import pytest
from rdflib import OWL, RDF, Graph, Namespace
from rdflib.graph import ModificationException
from rdflib.plugins.sparql import CUSTOM_EVALS, prepareQuery

from metalogic import IncompleteWarning, InconsistentError, KnowledgeBase, Text

E = Namespace("http://example.org/")


@pytest.mark.filterwarnings("ignore::metalogic.IncompleteWarning")
def test_reading(kb):
    graph = kb.graph()
    assert (E.ann, RDF.type, E.Person) in graph
    assert (E.rex, RDF.type, E.Cat) not in graph
    assert set(graph.objects(E.ann, E.knows)) == {E.bob, E.cy}
    assert str(graph.value(E.ann, E.age)) == "030"
    assert set(graph.items(next(graph.objects(None, OWL.unionOf)))) == {E.Cat, E.Dog}
    assert str(dict(graph.namespaces())[""]) == str(E)
    assert len(graph) == len(set(graph)) == len(Graph().parse(data=graph.serialize(format="turtle")))
    assert len(graph - Graph()) == len(graph)


def test_query_is_ours_and_leaves_other_graphs_alone(kb):
    graph = kb.graph()
    assert [row.x for row in graph.query("SELECT ?x { ?x :age 30.0 }")] == [E.ann]
    prepared = prepareQuery("SELECT ?y { ?x e:knows ?y }", initNs={"e": E})
    assert [row.y for row in graph.query(prepared, initBindings={"x": E.cy})] == [E.dee]
    assert graph.query("ASK { :rex a :Pet }").askAnswer
    assert len(graph.query("CONSTRUCT WHERE { ?x :friend ?y }").graph) == 2
    assert not CUSTOM_EVALS


def test_writing_raises(kb):
    graph, triple = kb.graph(), (E.a, E.b, E.c)
    for change in (graph.add, graph.remove, graph.set, lambda _: graph.update("CLEAR DEFAULT")):
        with pytest.raises(ModificationException):
            change(triple)


def test_unknown_and_inconsistent_are_not_silent(partial):
    with KnowledgeBase(partial) as kb:
        graph = kb.graph()
        with pytest.warns(IncompleteWarning):
            assert (E.a, RDF.type, E.B) not in graph
        kb.load(Text("<urn:a> a owl:Nothing ."))
        with pytest.raises(InconsistentError):
            len(graph)
