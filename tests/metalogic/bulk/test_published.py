"""DuckDB gives the compiled evaluator's closure of published data. tests/test_lubm.py has LUBM's queries."""

import io

import pytest

from metalogic import KnowledgeBase, Status

pytest.importorskip("duckdb")


def closure(kb):
    out = io.BytesIO()
    verdict = kb.materialize(out)
    lines = out.getvalue().splitlines()
    return verdict.status, verdict.complete, len(lines), {line for line in lines if b"_:" not in line}


@pytest.mark.parametrize(
    "names",
    [
        ("lubm/univ-bench.owl", "lubm/lubm1.nt.gz"),
        ("brick/Brick.ttl.gz", "brick/soda_brick.ttl"),
        ("owl2bench/UNIV-BENCH-OWL2RL.owl",),
    ],
    ids=["lubm", "brick", "owl2bench"],
)
def test_the_closure_is_the_same(corpus, names):
    files = [corpus / "ontologies" / name for name in names]
    with KnowledgeBase(*files, engine="duckdb") as own, KnowledgeBase(*files) as other:
        assert closure(own) == closure(other)
        assert own.consistent().status is Status.YES
