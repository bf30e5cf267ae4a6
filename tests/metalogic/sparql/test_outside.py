"""FROM and SERVICE, against a server on the loopback interface."""

import json
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import unquote_plus

import pytest

from metalogic import InputError, KnowledgeBase

ROW = {"x": {"type": "uri", "value": "http://example.org/ann"}, "city": {"type": "literal", "value": "Oslo"}}
PAGES = {
    "/sparql": json.dumps({"results": {"bindings": [ROW]}}),
    "/more.ttl": "<http://example.org/eve> a <http://example.org/Student> .",
    "/broken": "[]",
}


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    asked = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(unquote_plus(self.path))
            self.send_response(200)
            self.end_headers()
            self.wfile.write(PAGES[self.path.partition("?")[0]].encode())

        def log_message(self, *_):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as http:
        threading.Thread(target=http.serve_forever, args=(0.01,), daemon=True).start()
        yield f"http://127.0.0.1:{http.server_port}", asked
        http.shutdown()


def test_nothing_is_fetched_unless_allowed(kb, server):
    url, asked = server
    for query in (
        f"ASK {{ SERVICE <{url}/sparql> {{}} }}",
        f"ASK FROM <{url}/more.ttl> {{}}",
        f"ASK FROM NAMED <{url}/more.ttl> {{}}",
    ):
        with pytest.raises(InputError, match="--fetch"):
            kb.sparql(query)
    assert not kb.sparql(f"SELECT * {{ SERVICE SILENT <{url}/sparql> {{ ?x :p ?y }} }}").complete
    assert asked == []


def test_service_and_from_with_fetch(people, server):
    url, asked = server
    with KnowledgeBase(people, fetch=True) as kb:
        found = kb.sparql(f"SELECT * {{ ?x a :Person SERVICE <{url}/sparql> {{ ?x :city ?city }} }}")
        assert found.rows == (("<http://example.org/ann>", '"Oslo"'),)
        assert asked == ["/sparql?query=PREFIX : <http://example.org/>\nSELECT * WHERE { ?x :city ?city }"]
        assert kb.sparql(f"ASK FROM <{url}/more.ttl> {{ :eve a :Person }}")
        assert not kb.sparql("ASK { :eve a :Person }")
        with pytest.raises(InputError, match="not SPARQL results"):
            kb.sparql(f"ASK {{ SERVICE <{url}/sparql> {{}} SERVICE <{url}/broken> {{}} }}")


def test_a_reply_is_capped(people, server):
    with (
        KnowledgeBase(people, fetch=True, limits={"download_size": 10}) as kb,
        pytest.raises(InputError, match="too large"),
    ):
        kb.sparql(f"ASK {{ SERVICE <{server[0]}/sparql> {{}} }}")


def test_a_named_graph_is_reasoned_over_alone(kb, tmp_path):
    (tmp_path / "g.ttl").write_text("<urn:A> rdfs:subClassOf <urn:B> . <urn:a> a <urn:A> .")
    (tmp_path / "q.rq").write_text(
        "SELECT * FROM NAMED <g.ttl> { GRAPH ?g { ?x a <urn:B> } MINUS { ?x a <urn:B> } }"
    )
    assert kb.sparql(tmp_path / "q.rq").rows == ((f"<{(tmp_path / 'g.ttl').as_uri()}>", "<urn:a>"),)
