"""The closure of the family history knowledge base, whose chains relate nearly everyone to everyone."""

import subprocess
from pathlib import Path

from benchmarks.cases.materialize import ours, peer
from benchmarks.harness import Contender, Peer, Setting, metalogic


def contenders(setting: Setting) -> list[Contender | Peer]:
    source = as_turtle(setting)
    # The peer has no tableau.
    return [ours(setting, source, "--max", "case_seconds=1"), peer("reasonable", setting, source)]


def as_turtle(setting: Setting) -> Path:
    original, source = (
        setting.in_corpus("ontologies/fhkb/roberts-family-full-D.owx.gz"),
        setting.scratch / "fhkb.ttl",
    )
    subprocess.run(metalogic("translate", original, "--to", "owl", "-o", source), check=True)
    return source
