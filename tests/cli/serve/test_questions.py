import json

import pytest

FILES = ("family.ttl", "family.rules")


@pytest.mark.parametrize(
    ("command", "name", "question"),
    [
        ("query", "goal", "f:uncleOf(X, Y)"),
        ("dl", "expression", "Man and parentOf some Person"),
        ("why", "goal", "f:uncleOf(f:tom, f:kim)"),
        ("why-not", "goal", "f:brotherOf(f:kim, f:leo)"),
    ],
)
def test_a_route_gives_what_its_command_does(family, run, command, name, question):
    done = run(command, question, *FILES, "--format", "json", code=int(command == "why-not"))
    found = family.get(f"/api/{command}", **{name: question})
    assert json.loads(done.stdout).items() <= found.items()
    assert family.client.post(f"/api/{command}", json={name: question}).json() == found
    assert family.client.post(f"/api/{command}", data={name: question}).json() == found


def test_a_bad_goal_has_its_place_and_cause(family):
    error = family.get("/api/query", 400, goal="f:Man(X")["error"]
    assert error["place"] == {"source": "goal", "line": 1, "column": 8}
    assert error["message"]


def test_the_state(family):
    state = family.get("/api/state")
    assert (state["files"], state["version"], state["error"]) == (list(FILES), 1, None)
    assert state["consistency"]["status"] == "yes"
