"""Make a release of the Gene Ontology, with all its annotations: load, classify, and save in one syntax."""

from functools import partial
from pathlib import Path

from benchmarks.classification.owl_api import owl_api
from benchmarks.classification.published import published
from benchmarks.harness import Contender, Peer, Setting, metalogic


def subjects(_setting: Setting) -> list[str]:
    return ["owl", "ofn", "ttl", "owx"]


def contenders(setting: Setting) -> list[Contender | Peer]:
    source = published(setting.in_corpus("classify"))["go"].unpacked(setting.scratch)

    def peer(name: str, optimise: bool) -> Contender:
        out = setting.scratch / f"{name}.{setting.subject}"
        return Contender(name, owl_api("reason", source, out, optimise=optimise), partial(_size, out))

    ours = setting.scratch / f"release.{setting.subject}"
    return [
        Contender("metalogic", metalogic("reason", source, "-o", ours), partial(_size, ours)),
        *(Peer(name, partial(peer, name, name == "ELK-C2")) for name in ("ELK-C1", "ELK-C2")),
    ]


def _size(file: Path) -> str:
    return f"{file.stat().st_size / 1e6:.0f} MB"
