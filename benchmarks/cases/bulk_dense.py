"""The closure of the family history knowledge base on DuckDB."""

from benchmarks.cases.dense import as_turtle
from benchmarks.cases.materialize import ours, peer
from benchmarks.harness import Contender, Peer, Setting


def contenders(setting: Setting) -> list[Contender | Peer]:
    source = as_turtle(setting)
    return [ours(setting, source, "--engine", "duckdb"), peer("reasonable", setting, source)]
