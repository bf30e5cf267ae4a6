"""The SPARQL 1.1 Protocol."""

import csv
import io

import pytest
import rdflib
from rdflib.plugins.stores.sparqlstore import SPARQLStore
from rdflib.query import Result

from metalogic.cli.serve.negotiation import acceptable

UNCLES = "SELECT ?x ?y { ?x f:uncleOf ?y }"
AS_GRAPH = "CONSTRUCT WHERE { ?x f:uncleOf ?y }"
JSON, XML = "application/sparql-results+json", "application/sparql-results+xml"
SD = rdflib.Namespace("http://www.w3.org/ns/sparql-service-description#")


@pytest.fixture(scope="module")
def uncles(family):
    found = family.get("/api/query", goal="f:uncleOf(X, Y)")["answers"]
    assert found
    return {(row["X"][1:-1], row["Y"][1:-1]) for row in found}


def ask(server, query, accept="*/*", **more):
    return server.client.get("/sparql", params={"query": query, **more}, headers={"Accept": accept})


def pairs(reply):
    return {(row["x"]["value"], row["y"]["value"]) for row in reply.json()["results"]["bindings"]}


def test_get_and_both_kinds_of_post(family, uncles):
    direct = {"Content-Type": "application/sparql-query; charset=UTF-8"}
    for reply in (
        ask(family, UNCLES),
        family.client.post("/sparql", data={"query": UNCLES}),
        family.client.post("/sparql", content=UNCLES, headers=direct),
    ):
        assert pairs(reply) == uncles
        assert reply.headers["content-type"] == JSON
        assert (reply.headers["metalogic-status"], reply.headers["metalogic-complete"]) == ("yes", "true")


@pytest.mark.parametrize("kind", [JSON, XML, "text/csv", "text/tab-separated-values"])
def test_each_format_of_rows(family, uncles, kind):
    reply = ask(family, UNCLES, kind)
    assert (reply.headers["content-type"].partition(";")[0], reply.headers["vary"]) == (kind, "Accept")
    assert {
        tuple(map(str, row)) for row in Result.parse(io.BytesIO(reply.content), content_type=kind)
    } == uncles


@pytest.mark.parametrize(
    "kind", ["text/turtle", "application/n-triples", "application/rdf+xml", "application/ld+json"]
)
def test_each_format_of_triples(family, uncles, kind):
    graph = rdflib.Graph().parse(data=ask(family, AS_GRAPH, kind).content, format=kind)
    assert {(str(x), str(y)) for x, _, y in graph} == uncles


def test_csv_has_values_as_they_are(family):
    reply = ask(family, r'SELECT ("=1+1,\n" AS ?x) {}', "text/csv")
    assert list(csv.reader(io.StringIO(reply.text))) == [["x"], ["=1+1,\n"]]


@pytest.mark.parametrize(
    ("accept", "best"),
    [
        ("", ["a/x", "a/y", "b/z"]),
        ("a/y, */*", ["a/y", "a/x", "b/z"]),
        ("a/*;q=0.2, B/Z ; Q=0.5", ["b/z", "a/x", "a/y"]),
        ("*/*, a/x;q=0", ["a/y", "b/z"]),
        ("a/*;q=0, a/y;level=1;q=.1", ["a/y"]),
        ('a/x;profile="u,b/z;q=1";q=0.1, a/y;q=0.2', ["a/y", "a/x"]),
        ("text/html, *; q=.2", ["a/x", "a/y", "b/z"]),
        ("a/y;q=soon", ["a/y"]),
        ("c/c, ;;", []),
    ],
)
def test_negotiation(accept, best):
    assert acceptable(accept, ["a/x", "a/y", "b/z"]) == best


@pytest.mark.parametrize(
    ("query", "accept"), [(UNCLES, "image/png"), (UNCLES, "text/turtle"), (AS_GRAPH, XML)]
)
def test_no_acceptable_format(family, query, accept):
    reply = ask(family, query, accept)
    assert reply.status_code == 406
    assert "Accept one of" in reply.json()["error"]["hint"]


def test_a_format_that_cannot_say_the_result_gives_way(family):
    query = r'SELECT ("\u0001" AS ?x) {}'
    assert ask(family, query, f"{XML}, {JSON};q=0.1").headers["content-type"] == JSON
    assert "U+0001" in ask(family, query, XML).json()["error"]["message"]
    query = "CONSTRUCT { <urn:a> <urn:p/1/> 1 } {}"
    assert ask(family, query, "application/rdf+xml").status_code == 406


def test_the_service_description(family):
    graph = rdflib.Graph().parse(data=family.client.get("/sparql").text, format="turtle")
    service = graph.value(None, rdflib.RDF.type, SD.Service)
    assert str(graph.value(service, SD.endpoint)) == f"{family.url}sparql"
    assert set(graph.objects(service, SD.supportedLanguage)) == {SD.SPARQL11Query}


def test_a_bad_query_has_its_place_and_cause(family):
    error = family.get("/sparql", 400, query="SELECT *\n{ ?x nope:p ?y }")["error"]
    assert error["place"] == {"source": "query", "line": 2, "column": 6}
    assert "nope" in error["message"]


@pytest.mark.parametrize(
    ("status", "method", "address", "kind", "body"),
    [
        (405, "PUT", "?query=ASK{}", None, None),
        (400, "GET", "?query=ASK{}&query=ASK{}", None, None),
        (400, "GET", "?other=1", None, None),
        (400, "GET", "?query=%ff", None, None),
        (400, "GET", "?query=ASK{}&timeout=nan", None, None),
        (400, "POST", "", "application/sparql-query", b"\xff"),
        (400, "POST", "", "application/sparql-query", b""),
        (400, "POST", "", "application/sparql-query", b"ASK " + b"{" * 5000),
        (415, "POST", "", "text/plain", b"ASK {}"),
        (415, "POST", "", None, b"query=ASK{}"),
        (415, "POST", "", "application/sparql-query; charset=UTF-16", "ASK {}".encode("utf-16")),
        (403, "POST", "", "application/sparql-update", b"CLEAR ALL"),
        (403, "POST", "", "application/x-www-form-urlencoded", b"update=CLEAR+ALL"),
        (400, "POST", "", "application/sparql-query", b"DELETE WHERE { ?s ?p ?o }"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_bad_requests_and_updates_are_refused(family, uncles, status, method, address, kind, body):
    headers = {"Content-Type": kind} if kind else {}
    reply = family.client.request(method, f"/sparql{address}", content=body, headers=headers)
    assert reply.status_code == status
    assert reply.json()["error"]["message"]
    assert pairs(ask(family, UNCLES)) == uncles


def test_relative_iris_are_resolved_against_the_endpoint(family):
    assert pairs(ask(family, "SELECT (<a> AS ?x) (<> AS ?y) {}")) == {
        (f"{family.url}a", f"{family.url}sparql")
    }


def test_a_slip_is_in_a_header(family):
    reply = ask(family, "SELECT * { ?x f:unkleOf\u00e9 ?y }")
    assert "uncleOf" in reply.headers["metalogic-warning"]


def test_an_inconsistent_input_is_never_an_empty_result(serve):
    server = serve("clash.ttl")
    for query in ("SELECT * { ?x a e:Pet }", "ASK {}", "CONSTRUCT WHERE { ?x a e:Dog }", "DESCRIBE e:rex"):
        found = server.get("/sparql", 409, query=query)
        assert found["error"]["code"] == "inconsistent"
        assert "e:rex" in str(found["clashes"])
    assert server.get("/api/query", goal="e:Dog(X)")["status"] == "inconsistent"
    assert server.get("/api/state")["consistency"]["status"] == "inconsistent"
    assert "inconsistent" in server.stderr


def test_what_is_undecided_says_so(serve):
    server = serve("pets.ttl", "gap.ttl")
    assert (
        "urn:example:absent" in server.get("/sparql", 422, query="ASK { e:tib a e:Dog }")["error"]["message"]
    )
    assert server.get("/sparql", query="ASK { e:rex a e:Pet }")["boolean"] is True
    reply = ask(server, "SELECT * { ?x a e:Pet }")
    assert len(reply.json()["results"]["bindings"]) == 2
    assert reply.headers["metalogic-complete"] == "false"
    assert "urn:example:absent" in reply.headers["metalogic-reason"]
    for withheld in (
        "SELECT (COUNT(*) AS ?n) { ?x a e:Pet }",
        "SELECT * { ?x a e:Pet } LIMIT 1 OFFSET 1",
        "SELECT * { ?x a e:Pet } ORDER BY ?x LIMIT 1",
        "SELECT * { ?x a e:Pet MINUS { ?x a e:Dog } }",
    ):
        assert "urn:example:absent" in server.get("/sparql", 422, query=withheld)["error"]["message"]
    assert server.get("/sparql", query="SELECT * { e:tib a e:Dog }")["results"]["bindings"] == []


@pytest.mark.parametrize("method", ["GET", "POST", "POST_FORM"])
def test_rdflib_as_a_client(family, uncles, method):
    graph = rdflib.Graph(SPARQLStore(f"{family.url}sparql", method=method))
    assert {(str(x), str(y)) for x, y in graph.query(UNCLES)} == uncles
    uncle_of = rdflib.URIRef(family.get("/api/state")["prefixes"]["f"] + "uncleOf")
    assert {(str(x), str(y)) for x, y in graph.subject_objects(uncle_of)} == uncles
