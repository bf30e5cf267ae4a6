"""Slow, large and abandoned questions, and workers and servers that end."""

import signal
import socket
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from urllib.parse import urlencode, urlsplit

import psutil
import pytest
from serving import serving

FACTS = " ".join(f"e:n{number} a e:N ; e:v {number} ." for number in range(300))
JOIN = "e:v(A, B), e:v(C, D), e:v(E, F), e:v(G, H), swrlb:add(-1, B, D, F, H)"
PRODUCT = "{ ?a e:v ?b . ?c e:v ?d . ?e e:v ?f . ?g e:v ?h }"
SLOW = {
    "join": ("/api/query", {"goal": JOIN}),
    "count": ("/sparql", {"query": f"SELECT (COUNT(*) AS ?n) {PRODUCT}"}),
    "regex": ("/sparql", {"query": f'ASK {{ FILTER regex("{"a" * 60}b", "^(a+)+$") }}'}),
}
ENDLESS = ("/api/query", {"goal": "e:n(e:c, -1)"})
PREFIXES = (
    "@prefix e: <http://example.org/e#> . @prefix owl: <http://www.w3.org/2002/07/owl#> ."
    " @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"
)


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """Its time limit is never reached, so a question that ends has been stopped."""
    file = tmp_path_factory.mktemp("limits") / "numbers.ttl"
    file.write_text(PREFIXES + FACTS)
    options = ["--timeout", 3600, "--max-rows", 500, "--max-request", "4K", "--queue", 2]
    with serving(file, *options) as running:
        yield running


@pytest.fixture
def endless(serve):
    return serve("count.ttl", "count.rules", "pets.ttl", "--timeout", 3600, "--max", "computed_values=1T")


def workers(server):
    return {each.pid for each in psutil.Process(server.process.pid).children()}


def is_sound(server):
    found = server.get("/api/query", goal="e:N(X)")
    return found["complete"] and len(found["answers"]) == 300


@contextmanager
def asked(server, path, parameters):
    """A request whose client goes away at the end of the block."""
    address = urlsplit(server.url)
    with socket.create_connection((address.hostname, address.port), timeout=120) as connection:
        connection.sendall(f"GET {path}?{urlencode(parameters)} HTTP/1.1\r\nHost: localhost\r\n\r\n".encode())
        yield connection


def test_the_limits_are_stated(server):
    stated = {"seconds": 3600, "rows": 500, "request_bytes": 4096, "queue": 2}
    assert stated.items() <= server.get("/api/state")["limits"].items()


def test_rows_are_capped_without_finding_them_all(server):
    reply = server.client.get("/sparql", params={"query": f"SELECT * {PRODUCT}"})
    assert len(reply.json()["results"]["bindings"]) == 500
    assert reply.headers["metalogic-complete"] == "false"
    assert "first 500 rows" in reply.headers["metalogic-reason"]
    found = server.get("/api/query", goal=JOIN.rpartition(", swrlb")[0], limit=10**6)
    assert (len(found["answers"]), found["complete"]) == (500, False)
    reply = server.client.get("/sparql", params={"query": f"SELECT * {PRODUCT} LIMIT 500"})
    assert reply.headers["metalogic-complete"] == "true"


def test_the_cap_comes_after_order_and_aggregates(server):
    def first(query):
        return server.get("/sparql", query=query)["results"]["bindings"][0]["n"]["value"]

    assert first("SELECT (COUNT(*) AS ?n) { ?a e:v ?b VALUES ?c { 1 2 3 } }") == "900"
    assert first("SELECT ?n { ?a e:v ?n VALUES ?c { 1 2 3 } } ORDER BY DESC(?n)") == "299"


def test_a_limit_of_the_clients_own(server):
    assert server.get("/api/query", goal="e:N(X)", limit=300)["complete"]
    assert not server.get("/api/query", goal="e:N(X)", limit=299)["complete"]
    found = server.get("/api/dl", expression="N", limit=7)
    assert (len(found["instances"]), found["complete"]) == (7, False)


def test_a_large_request_is_refused(server):
    query = "ASK {}" + " " * 5000
    assert "4,096 bytes" in server.get("/sparql", 414, query=query)["error"]["message"]
    headers = {"Content-Type": "application/sparql-query"}
    for body in (query, iter([query.encode()])):
        assert server.client.post("/sparql", content=body, headers=headers).status_code == 413


@pytest.mark.parametrize("kind", SLOW)
def test_a_slow_question_is_undecided_at_its_limit(server, kind):
    path, parameters = SLOW[kind]
    reply = server.client.get(path, params=parameters | {"timeout": 0.3})
    assert reply.status_code == (422 if path == "/sparql" else 200)
    assert reply.headers["metalogic-status"] == "unknown"
    assert "time limit of 0.3 s" in reply.headers["metalogic-reason"]
    assert is_sound(server)


@pytest.mark.parametrize("kind", SLOW)
def test_a_client_that_goes_away_stops_its_question(server, kind):
    with asked(server, *SLOW[kind]):
        server.state_when(lambda state: state["running"])
    server.state_when(lambda state: not state["running"])
    assert is_sound(server)


def test_past_the_queue_the_server_is_busy(server):
    with ThreadPoolExecutor() as pool:
        with asked(server, *SLOW["join"]):
            server.state_when(lambda state: state["running"])
            patient = pool.submit(is_sound, server)
            with asked(server, *SLOW["join"]):
                server.state_when(lambda state: state["waiting"] == 2)
                reply = server.client.get("/sparql?query=ASK{}")
                assert (reply.status_code, reply.json()["error"]["code"]) == (503, "busy")
                assert int(reply.headers["retry-after"]) >= 1
            server.state_when(lambda state: state["waiting"] == 1)
        assert patient.result()


def test_a_killed_worker_costs_one_request(server):
    path, parameters = SLOW["join"]
    with ThreadPoolExecutor() as pool:
        doomed = pool.submit(server.get, path, 503, **parameters)
        server.state_when(lambda state: state["running"])
        patient = pool.submit(is_sound, server)
        server.state_when(lambda state: state["waiting"])
        for pid in workers(server):
            psutil.Process(pid).kill()
        assert "killed" in doomed.result()["error"]["message"]
        assert patient.result()


def test_a_worker_that_is_killed_while_idle_costs_none(server):
    for process in map(psutil.Process, workers(server)):
        process.kill()
        while process.is_running() and (
            process.status() != psutil.STATUS_ZOMBIE or process.num_threads() > 1
        ):
            time.sleep(0.01)
    assert is_sound(server)


def test_a_derivation_that_cannot_stop_is_ended_with_its_worker(endless):
    with asked(endless, *ENDLESS):
        endless.state_when(lambda state: state["running"])
    assert endless.get("/api/query", goal="e:Pet(e:rex)")["status"] == "yes"
    assert endless.get(ENDLESS[0], **ENDLESS[1], timeout=0.2)["status"] == "unknown"
    assert endless.get("/api/query", goal="e:Pet(e:rex)")["status"] == "yes"


def test_a_question_may_not_fill_the_servers_memory(serve):
    numbers = " ".join(map(str, range(300)))
    tables = " ".join(f"VALUES ?{name} {{ {numbers} }}" for name in "abcd")
    server = serve("pets.ttl", "--max", "memory=150M", "--timeout", 3600)
    error = server.get("/sparql", 422, query=f"SELECT (COUNT(*) AS ?n) {{ {tables} }}")["error"]
    assert "more memory" in error["message"]
    assert server.get("/sparql", query="ASK { e:rex a e:Pet }")["boolean"]


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_ends_it_cleanly(endless, number):
    with asked(endless, *ENDLESS) as connection:
        endless.state_when(lambda state: state["running"])
        children = workers(endless)
        endless.process.send_signal(number)
        assert connection.recv(100).startswith(b"HTTP/1.1 503")
    assert endless.process.wait(60) == 0
    assert children
    assert not any(map(psutil.pid_exists, children))
