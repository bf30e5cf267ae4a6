"""LUBM(1): the 14 queries, written as goals, give the published rows."""

import gzip

import pytest

from benchmarks import lubm
from benchmarks.harness import Setting
from metalogic import KnowledgeBase


@pytest.fixture(scope="module", params=["compiled", "vanilla", "duckdb"])
def university(corpus, request):
    with KnowledgeBase(*lubm.files(corpus), prefixes=lubm.PREFIXES, engine=request.param) as kb:
        yield kb


@pytest.mark.parametrize("number", range(1, 15))
def test_a_query_gives_the_published_rows(university, corpus, number):
    (file,) = (corpus / "ontologies/lubm/expected").glob(f"q{number:02}.tsv*")
    content = gzip.decompress(file.read_bytes()) if file.suffix == ".gz" else file.read_bytes()
    header, *rows = (line.split("\t") for line in content.decode().splitlines())
    answers = university.query(lubm.GOALS[number])
    assert list(answers.variables) == header
    assert sorted([term[1:-1] for term in row] for row in answers.rows) == sorted(rows)


def test_scaling_adds_a_renamed_university(corpus, tmp_path):
    lines = lubm.write(Setting(tmp_path, 2, corpus)).read_text().splitlines()
    first, second = (sum(f".University{number}.edu/" in line for line in lines) for number in (0, 1))
    assert first == second > 90_000
