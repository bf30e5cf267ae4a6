from pathlib import Path

import pytest

from metalogic import KnowledgeBase, Text

CAMPUS = Path(__file__).resolve().parents[3] / "ontologies/campus"
PREFIXES = """@prefix x: <http://example.org/campus#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""


@pytest.fixture(params=["compiled", "vanilla"])
def kb(request):
    """The campus ontology, with no views."""
    with KnowledgeBase(CAMPUS / "campus.ttl", engine=request.param) as opened:
        yield opened


@pytest.fixture(scope="session")
def campus():
    return CAMPUS


@pytest.fixture
def turtle():
    return lambda text: Text(PREFIXES + text)


@pytest.fixture
def found():
    """The answers to a goal, which must be complete, without the prefix x:."""

    def answers(kb, goal):
        result = kb.query(goal)
        assert result.complete, result.gaps
        return sorted(" ".join(kb.show(value).removeprefix("x:") for value in row) for row in result.rows)

    return answers
