"""`serve --watch`."""

import psutil

IMPORTING = "<urn:example:top> a owl:Ontology ; owl:imports <urn:example:more> . e:rex a e:Dog ."
IMPORTED = "<urn:example:more> a owl:Ontology . e:Dog rdfs:subClassOf e:Pet ."
PREFIX = "@prefix e: <http://example.org/e#> .\n"


def reloaded(server, goal):
    """The state, once a version in which the goal holds answers."""
    server.state_when(lambda _: server.get("/api/query", goal=goal)["status"] == "yes")
    return server.state_when(lambda state: not state["reloading"])


def append(file, text):
    with file.open("a") as out:
        out.write(f"{text}\n")


def test_a_saved_file_is_loaded_and_compared(serve, folder, turtle):
    server = serve("pets.ttl", "--watch")
    append(folder / "pets.ttl", "e:Pet rdfs:subClassOf e:Animal .")
    state = reloaded(server, "e:Animal(e:rex)")
    (gained,) = [each for each in state["changes"]["gained"] if each["kind"] == "subclass"]
    assert (state["version"], gained["object"]) == (2, "<http://example.org/e#Animal>")
    assert [(edit["source"], edit["line"]) for edit in gained["edits"]] == [("pets.ttl", 5)]
    assert server.client.get("/sparql?query=ASK{}").headers["metalogic-version"] == "2"

    turtle("draft", "e:rex a e:Dog, e:Good .")
    (folder / "pets.ttl").rename(folder / "pets.ttl~")
    (folder / "draft").rename(folder / "pets.ttl")
    changes = reloaded(server, "e:Good(e:rex)")["changes"]
    assert changes["counts"]["lost"] == len(changes["lost"]) > 0
    assert server.get("/api/query", goal="e:Pet(e:rex)")["status"] == "no"
    assert "gained: e:Pet SubClassOf e:Animal" in server.stderr

    append(folder / "pets.ttl", "e:Dog owl:disjointWith e:Good .")
    state = server.state_when(lambda state: state["consistency"]["status"] == "inconsistent")
    assert state["changes"]["gained"][0]["kind"] == "inconsistent"


def test_a_broken_file_leaves_the_last_good_version_even_without_its_worker(serve, folder, turtle):
    server = serve("pets.ttl", "--watch")
    turtle("pets.ttl", "e:rex a a a .")
    state = server.state_when(lambda state: state["error"])
    assert (state["version"], state["error"]["place"]["source"]) == (1, "pets.ttl")
    assert state["error"]["place"]["line"] == 4
    for worker in psutil.Process(server.process.pid).children():
        worker.kill()
    server.client.get("/sparql?query=ASK{}")
    assert server.get("/sparql", query='ASK { e:rex a e:Pet ; e:name "Rex" }')["boolean"]
    assert server.get("/api/why", goal="e:Pet(e:rex)")["proofs"]

    (folder / "pets.ttl").unlink()
    server.state_when(lambda state: state["error"]["message"] == "no such file")
    turtle("pets.ttl", "e:rex a e:Cat .")
    assert reloaded(server, "e:Cat(e:rex)")["error"] is None


def test_imports_rules_and_the_metalevel_are_watched(serve, folder, turtle):
    (folder / "own").mkdir()
    (folder / "own/my.rules").write_text(f"{PREFIX}e:Pet(?x) -> e:Fed(?x)\n")
    server = serve(turtle("own/top.ttl", IMPORTING), "own/my.rules", "--meta", turtle("m.ttl", ""), "--watch")
    assert server.get("/api/query", goal="e:Fed(e:rex)")["status"] == "unknown"
    turtle("own/more.ttl", IMPORTED)
    assert "own/more.ttl" in reloaded(server, "e:Fed(e:rex)")["documents"]
    append(folder / "own/more.ttl", "e:Pet rdfs:subClassOf e:Animal .")
    reloaded(server, "e:Animal(e:rex)")
    append(folder / "own/my.rules", "e:Fed(?x) -> e:Glad(?x)")
    version = reloaded(server, "e:Glad(e:rex)")["version"]
    append(folder / "m.ttl", "e:a a e:B .")
    server.state_when(lambda state: state["version"] > version)
