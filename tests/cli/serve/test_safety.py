"""Who is refused, and what no request can make the server do."""

import socket
import subprocess
import sys

import psutil
import pytest
from serving import serving

GOAL = {"goal": "f:Man(X)"}
SECRET = "the-secret-text"
TOKEN = "0123abc-DEF"


def status(server, path="/api/state", method="GET", **headers):
    named = {name.replace("_", "-"): value for name, value in headers.items()}
    return server.client.request(method, path, headers=named).status_code


def test_it_listens_on_the_loopback_address_alone(family):
    listening = [it.laddr.ip for it in psutil.Process(family.process.pid).net_connections() if not it.raddr]
    assert listening == ["127.0.0.1"]


@pytest.mark.parametrize("host", ["localhost", "LOCALHOST:9", "127.0.0.1:9", "[::1]:9"])
def test_a_name_of_the_loopback_address_is_taken(family, host):
    assert status(family, Host=host) == 200


@pytest.mark.parametrize(
    "host", ["example.org", "localhost.example.org", "127.0.0.1.example.org", "localhost@example.org", "[::"]
)
@pytest.mark.parametrize("path", ["/", "/sparql", "/api/state"])
def test_a_foreign_host_is_refused(family, host, path):
    assert status(family, path, Host=host) == 403


@pytest.mark.parametrize("origin", ["https://example.org", "null", "http://127.0.0.1:1", ""])
@pytest.mark.parametrize("method", ["GET", "POST", "OPTIONS"])
def test_a_foreign_origin_is_refused(family, origin, method):
    reply = family.client.request(method, "/api/query", params=GOAL, headers={"Origin": origin})
    assert reply.status_code == 403
    assert not [name for name in reply.headers if name.startswith("access-control")]


def test_its_own_page_may_ask_and_another_may_only_link_to_it(family):
    assert status(family, Origin=family.url.rstrip("/"), Sec_Fetch_Site="same-origin") == 200
    assert status(family, Sec_Fetch_Site="cross-site", Sec_Fetch_Dest="image") == 403
    assert status(family, "/", Sec_Fetch_Site="cross-site", Sec_Fetch_Dest="iframe") == 403
    assert status(family, "/", Sec_Fetch_Site="cross-site", Sec_Fetch_Dest="document") != 403


@pytest.mark.parametrize("path", ["/", "/sparql", "/api/state", "/api/query", "/absent"])
def test_every_reply_has_the_policy(family, path):
    headers = family.client.get(path).headers
    assert headers["content-security-policy"].startswith("default-src 'none'")
    assert "unsafe" not in headers["content-security-policy"]
    assert headers["x-content-type-options"] == "nosniff"


@pytest.fixture(scope="module")
def guarded(project):
    options = ["--cors", "https://Friend.example.org/", "--fetch"]
    family = project / "ontologies/family/family.ttl"
    with serving(family, *options, env={"METALOGIC_TOKEN": TOKEN}) as server:
        yield server


def test_the_token_is_needed_everywhere(guarded):
    for path in ("/", "/sparql", "/api/state", "/absent", "/?token=wrong", f"/api/state?token={TOKEN}"):
        assert status(guarded, path) == 401
    for wrong in (f"Bearer {TOKEN}x", "Bearer", "Basic !", "Basic /w==", TOKEN):
        assert status(guarded, Authorization=wrong) == 401
    assert status(guarded, Authorization=f"Bearer {TOKEN}", Host="server.example.org") == 200
    assert status(guarded, Authorization=f"Bearer {TOKEN}", Origin="https://example.org") == 403
    assert guarded.client.get("/api/state", auth=("anyone", TOKEN)).status_code == 200
    assert TOKEN not in guarded.stderr


def test_the_page_trades_the_token_for_a_cookie(guarded):
    try:
        reply = guarded.client.get("/", params={"token": TOKEN, "view": "a b"})
        assert (reply.status_code, reply.headers["location"]) == (303, "./?view=a+b")
        assert "HttpOnly" in reply.headers["set-cookie"]
        assert guarded.get("/api/query", **GOAL)["status"] == "yes"
    finally:
        guarded.client.cookies.clear()


def test_an_invited_origin_may_read(guarded):
    origin = {"Origin": "https://friend.example.org", "Sec-Fetch-Site": "cross-site"}
    before = guarded.client.options("/sparql", headers=origin)
    assert before.status_code == 204
    assert "Authorization" in before.headers["access-control-allow-headers"]
    assert guarded.client.get("/sparql", headers=origin).status_code == 401
    reply = guarded.client.get("/sparql?query=ASK{}", headers=origin, auth=("", TOKEN))
    assert reply.headers["access-control-allow-origin"] == origin["Origin"]
    assert "Metalogic-Complete" in reply.headers["access-control-expose-headers"]
    assert reply.headers["vary"] == "Accept, Origin"


@pytest.fixture
def listener():
    """The address of a listener of our own, which nothing may connect to."""
    with socket.create_server(("127.0.0.1", 0)) as own:
        yield f"http://127.0.0.1:{own.getsockname()[1]}/data.ttl"
        own.setblocking(False)
        with pytest.raises(BlockingIOError):
            own.accept()


def test_no_request_reads_a_file_or_reaches_an_address_even_with_fetch(guarded, listener, folder, turtle):
    file = folder / turtle("secret.ttl", f'e:a e:says "{SECRET}" .')
    (folder / "secret.rq").write_text(f'SELECT ("{SECRET}" AS ?x) {{}}')
    every = "{ ?s ?p ?o }"
    refused, tried = [{"query": str(folder / "secret.rq")}], []
    for address in (file.as_uri(), str(file), listener):
        refused += [
            {"query": f"SELECT * FROM <{address}> {every}"},
            {"query": f"DESCRIBE <http://example.org/e#a> FROM <{address}>"},
            {"query": f"SELECT * FROM NAMED <{address}> {{ GRAPH ?g {every} }}"},
            {"query": f"BASE <{address}> SELECT * FROM <> {every}"},
            {"query": f"SELECT * {{ SERVICE <{address}> {every} }}"},
            {"query": f"SELECT * {{ BIND(<{address}> AS ?e) SERVICE SILENT ?e {every} }}"},
            {"query": f"SELECT (EXISTS {{ SERVICE <{address}> {every} }} AS ?x) {{}}"},
            {"query": f"LOAD <{address}>"},
            {"query": f"SELECT * {every}", "default-graph-uri": address},
            {"query": f"SELECT * {{ GRAPH ?g {every} }}", "named-graph-uri": address},
        ]
        tried += [
            f"owl:imports(X, <{address}>)",
            f"<urn:metalogic:meta#import>(?x, <{address}>) -> f:Man(?x)",
            f"P(X, Y) @ <{address}>",
            f"consult('{address}')",
            address,
        ]
    for parameters in refused:
        reply = guarded.client.get("/sparql", params=parameters, auth=("", TOKEN))
        assert (reply.status_code, SECRET in reply.text) == (400, False), parameters
    for goal in tried:
        for path in ("/api/query", "/api/why", "/api/why-not", "/api/dl"):
            reply = guarded.client.get(path, params={"goal": goal, "expression": goal}, auth=("", TOKEN))
            assert reply.status_code in (200, 400), reply.text
            assert SECRET not in reply.text
    query = {"query": "DESCRIBE <http://example.org/e#a>", "default-graph-uri": file.as_uri()}
    assert SECRET not in guarded.client.get("/sparql", params=query, auth=("", TOKEN)).text


def test_a_loaded_document_may_be_named(family, project):
    address = (project / "ontologies/family/family.ttl").as_uri()
    assert family.get("/sparql", query=f"ASK FROM <{address}> {{ ?x a f:Man }}")["boolean"] is True


def test_what_a_question_supposes_is_gone_afterwards(family):
    def everything():
        return family.client.get("/sparql", params={"query": "CONSTRUCT WHERE { ?s ?p ?o }"}).text

    before = everything()
    for goal in ("f:Man(?x) -> f:Woman(?x)", "(f:parentOf some f:Man)(X)", "f:Man(f:stranger)"):
        family.get("/api/query", goal=goal)
        family.get("/api/why", goal=goal)
    family.get("/api/why-not", goal="f:brotherOf(f:kim, f:leo)")
    family.get("/api/dl", expression="parentOf min 2 Woman")
    family.get("/api/query", 400, goal="@prefix f: <urn:other#> .")
    assert everything() == before


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--host", "0.0.0.0"], "needs a token"),
        (["--host", ""], "needs a token"),
        (["--token", "a b"], "letters, digits"),
        (["--token", ""], "letters, digits"),
        (["--cors", "example.org"], "not an origin"),
        (["--max-request", "big"], "not a size"),
        (["--watch", "-"], "is a stream"),
        (["--engine", "duckdb"], "does not serve serve"),
    ],
)
def test_bad_usage(run, options, words, monkeypatch):
    monkeypatch.delenv("METALOGIC_TOKEN", raising=False)
    monkeypatch.setattr("metalogic.cli.serve.running.serve", lambda *_: pytest.fail("it would listen"))
    assert words in run("serve", "pets.ttl", *options, code=2).stderr


def test_a_file_that_is_broken_from_the_start(run):
    assert "broken.ttl:4" in run("serve", "broken.ttl", "--port", 0, code=2).stderr


def test_a_port_in_use(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert (
            f"the port {port} of 127.0.0.1 is in use"
            in run("serve", "pets.ttl", "--port", port, code=2).stderr
        )


def test_without_the_extra_one_line_says_what_to_install():
    script = "import sys; sys.modules['starlette'] = None; from metalogic.cli.main import run; run()"
    done = subprocess.run(
        [sys.executable, "-c", script, "serve", "pets.ttl", "--port", "0"], capture_output=True, text=True
    )
    assert (done.returncode, done.stderr) == (
        2,
        "error: serve needs its extra: `pip install 'metalogic[serve]'`\n",
    )
    assert b"serve" in subprocess.check_output([sys.executable, "-c", script, "--help"])
