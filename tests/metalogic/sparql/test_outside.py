"""FROM and SERVICE, against a server on the loopback interface."""

import json
import threading
from contextlib import suppress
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
            if self.path.startswith("/posted?"):
                self.answer(405, "Use POST")
            elif self.path.startswith("/failing"):
                self.answer(400, "Parse error:\n  line 1 \x1b[2J" + " and so on" * 9999)
            else:
                self.answer(200, PAGES[self.path.partition("?")[0]])

        def do_POST(self):
            form = self.rfile.read(int(self.headers["Content-Length"])).decode()
            asked.append(f"POST {self.path} {self.headers['Content-Type']} {unquote_plus(form)}")
            self.answer(*(307, "") if self.path == "/moved" else (200, PAGES["/sparql"]))

        def answer(self, status, text):
            self.send_response(status)
            self.send_header("Location", "/sparql")
            self.end_headers()
            with suppress(ConnectionError):
                self.wfile.write(text.encode())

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


@pytest.mark.parametrize(
    ("place", "values", "requests"),
    [
        ("/sparql", 900, ["POST /sparql"]),
        ("/posted", 1, ["/posted?quer", "POST /posted"]),
        ("/moved", 900, ["POST /moved ", "POST /sparql"]),
    ],
)
def test_service_falls_back_to_post(people, server, place, values, requests):
    url, asked = server
    pattern = f"{{ ?x ?p ?city VALUES ?n {{ {'100 ' * values}}} }}"
    with KnowledgeBase(people, fetch=True, entailment="none") as kb:
        assert kb.sparql(f"SELECT ?city {{ SERVICE <{url}{place}> {pattern} }}").rows == (('"Oslo"',),)
    assert [each[:12] for each in asked] == requests
    assert asked[-1].endswith(f"application/x-www-form-urlencoded query=SELECT * WHERE {pattern}")


def test_the_error_of_an_endpoint_is_shown(people, server):
    with KnowledgeBase(people, fetch=True, entailment="none") as kb, pytest.raises(InputError) as error:
        kb.sparql(f"ASK {{ SERVICE <{server[0]}/failing> {{}} }}")
    assert "400" in error.value.cause
    assert error.value.hint.startswith("The endpoint says: Parse error: line 1 [2J and so on")
    assert len(error.value.hint) < 700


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
