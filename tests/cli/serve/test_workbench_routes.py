"""The routes behind the workbench."""

import re

import pytest


def test_the_page_has_its_files_and_nothing_inline(family, project):
    page = family.client.get("/")
    assert page.headers["content-type"] == "text/html; charset=utf-8"
    assert not re.search(r"<style|style=|<script(?![^>]* src=)| on\w+=|https?:", page.text)
    for name in re.findall(r'"(static/[^"]+)"', page.text):
        assert family.client.get(name).status_code == 200
    for script in (project / "cli/serve/static").glob("*.js"):
        if f'"static/{script.name}"' in page.text:  # then what it imports must not wait for it to arrive
            for imported in re.findall(r'from "\./(.+)"', script.read_text("utf-8")):
                assert f'"static/{imported}"' in page.text
        assert (
            family.client.get(f"static/{script.name}").headers["content-type"].startswith("text/javascript")
        )
        assert not re.search(r"(inner|outer|Adjacent)HTML|document\.write|eval\(", script.read_text("utf-8"))


@pytest.mark.parametrize("name", ["__init__.py", "..%2Fworkbench.py", "absent.js", ""])
def test_no_other_file_is_served(family, name):
    assert family.get(f"/static/{name}", 404)["error"]["code"] == "not-found"


@pytest.mark.parametrize(
    ("route", "parameters", "message"),
    [
        ("tree", {"tree": "shrubs"}, "there is no tree 'shrubs'"),
        ("tree", {"offset": "-1"}, "the parameter offset must be"),
        ("entity", {}, "the parameter name is missing"),
        ("entity", {"name": "f:nobody"}, "the input never mentions f:nobody"),
        ("facts", {"name": "42"}, "42 is not a name"),
        ("search", {"text": "a", "limit": "0"}, "the parameter limit must be"),
        ("ask", {"language": "latin", "query": "x"}, "the parameter language must be"),
        ("explain", {"question": "why"}, "the parameter goal is missing"),
    ],
)
def test_a_bad_request_says_what_is_wrong(family, route, parameters, message):
    assert family.get(f"/api/{route}", 400, **parameters)["error"]["message"].startswith(message)


@pytest.mark.parametrize(
    ("language", "query"), [("goal", "f:age(X, N)"), ("sparql", "SELECT * { ?x f:age ?n }")]
)
def test_rows_beyond_the_limit_are_owned_up_to(family, language, query):
    few, every = (family.get("/api/ask", language=language, query=query, limit=limit) for limit in (4, 5))
    assert [(len(each["rows"]), each["cut"]) for each in (few, every)] == [(4, True), (5, False)]


def test_sparql_from_the_page_reads_no_file(family, project):
    source = (project / "ontologies/cars/cars.ttl").as_uri()
    query = f"SELECT * FROM <{source}> {{ ?s ?p ?o }}"
    assert family.client.get("/api/ask", params={"language": "sparql", "query": query}).is_client_error


def test_an_explanation_names_no_option_of_the_command_line(family):
    found = family.get("/api/explain", goal="f:Person(f:tom)", justifications=1)
    assert "family.ttl:7" in found["html"]
    assert "--" not in found["html"]
