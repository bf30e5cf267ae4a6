"""Read LUBM from one N-Triples file and compute the closure. The result says who also writes it."""

from functools import partial
from pathlib import Path

from benchmarks import lubm
from benchmarks.harness import Contender, Peer, Setting, metalogic
from benchmarks.peers import script

_MODULES = {"reasonable": "reasonable", "sparq-rdf": "sparq", "owlrl": "owlrl"}


def contenders(setting: Setting) -> list[Contender | Peer]:
    source = lubm.write(setting)
    writing = peer("sparq-rdf", setting, source, setting.scratch / "closure.json")
    return [ours(setting, source), writing, *(peer(name, setting, source) for name in _MODULES)]


def ours(setting: Setting, source: Path, *options: str) -> Contender:
    out = setting.scratch / "metalogic.nt"

    def written() -> str:
        with out.open("rb") as lines:
            return f"{sum(1 for _ in lines):,} triples, written"

    return Contender("metalogic", metalogic("materialize", source, "-o", out, *options), written)


def peer(name: str, setting: Setting, source: Path, *closure: Path) -> Peer:
    """It writes its triples only if it is given a file for the closure."""
    title = f"{name}, writing" if closure else name

    def prepare() -> Contender:
        command, out = script(f"closure_{_MODULES[name]}", _MODULES[name]), setting.scratch / f"{title}.txt"
        arguments = map(str, (source, out, *closure))
        return Contender(title, [*command, *arguments], partial(out.read_text, encoding="utf-8"))

    return Peer(title, prepare)
