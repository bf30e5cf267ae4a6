"""Two SPARQL clients get LUBM's published answers."""

import gzip
import re

import pytest
import rdflib
from rdflib.plugins.stores.sparqlstore import SPARQLStore
from serving import serving
from SPARQLWrapper import JSON, SPARQLWrapper

from benchmarks import lubm


@pytest.fixture(scope="module")
def endpoint(corpus):
    with serving(*lubm.files(corpus), "--timeout", 600) as server:
        yield f"{server.url}sparql"


def by_rdflib(endpoint, query, names):
    return [[str(row[name]) for name in names] for row in rdflib.Graph(SPARQLStore(endpoint)).query(query)]


def by_sparqlwrapper(endpoint, query, names):
    """It takes a word such as "additional", in a run of comment lines, for the start of an update."""
    client = SPARQLWrapper(endpoint, returnFormat=JSON)
    client.setQuery(re.sub(r"(?m)^#.*\n", "", query))
    return [[row[name]["value"] for name in names] for row in client.queryAndConvert()["results"]["bindings"]]


@pytest.mark.parametrize("client", [by_rdflib, by_sparqlwrapper])
@pytest.mark.parametrize("number", range(1, 15))
def test_a_query_gives_the_published_rows(endpoint, corpus, client, number):
    folder = corpus / "ontologies/lubm"
    (file,) = (folder / "expected").glob(f"q{number:02}.tsv*")
    content = gzip.decompress(file.read_bytes()) if file.suffix == ".gz" else file.read_bytes()
    names, *rows = (line.split("\t") for line in content.decode().splitlines())
    assert sorted(client(endpoint, (folder / f"queries/q{number:02}.rq").read_text(), names)) == sorted(rows)
