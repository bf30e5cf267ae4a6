"""Read LUBM from one N-Triples file and write its closure on DuckDB. The peer only reads and closes it."""

from benchmarks import lubm
from benchmarks.cases.materialize import ours, peer
from benchmarks.harness import Contender, Peer, Setting


def contenders(setting: Setting) -> list[Contender | Peer]:
    source = lubm.write(setting)
    return [ours(setting, source, "--engine", "duckdb"), peer("sparq-rdf", setting, source)]
