"""The contenders for classification. Each reads an ontology, and writes its direct subsumptions."""

from __future__ import annotations

import gzip
import os
import shutil
import subprocess
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from rdflib import OWL, RDF, Graph

from benchmarks.classification.hierarchies import Reference, read_pairs
from benchmarks.classification.owl_api import owl_api
from benchmarks.harness import Contender, Peer, Setting, Unavailable, metalogic
from benchmarks.peers import script


def classifiers(source: Path, scratch: Path, reference: Reference | None = None) -> list[Contender | Peer]:
    """Without a reference, the peers are compared with metalogic. `source` must have no imports."""
    ours = scratch / "metalogic.tsv"
    judge = (reference or Reference(ours, True)).judge

    def prepare(name: str, out: Path) -> Contender:
        return Contender(
            name, _PEERS[name](source, out), lambda: judge(out) if reference or ours.exists() else ""
        )

    result = partial(judge, ours) if reference else lambda: f"{len(read_pairs(ours)):,} pairs"
    outputs = {name: scratch / f"{name}.{'owx' if name == 'Konclude' else 'tsv'}" for name in _PEERS}
    return [
        Contender("metalogic", metalogic("classify", source, "-o", ours), result),
        *(Peer(name, partial(prepare, name, out)) for name, out in outputs.items()),
    ]


def merged_classifiers(setting: Setting, *files: str) -> list[Contender | Peer]:
    """`files` are RDF/XML, under `ontologies` in the corpus."""
    source = setting.scratch / "merged.owl"
    _merge([setting.in_corpus(f"ontologies/{file}") for file in files], source)
    return classifiers(source, setting.scratch)


def _merge(files: list[Path], target: Path) -> None:
    """Leaves one ontology header and no owl:imports, which the peers would try to download."""
    graph = Graph()
    for file in files:
        data = file.read_bytes()
        graph.parse(data=gzip.decompress(data) if file.suffix == ".gz" else data, format="xml")
    graph.remove((None, OWL.imports, None))
    for header in sorted(graph.subjects(RDF.type, OWL.Ontology), key=str)[1:]:
        graph.remove((header, None, None))
    graph.serialize(target, format="xml")


def _konclude(source: Path, out: Path) -> Sequence[str]:
    if not shutil.which("Konclude"):
        raise Unavailable("it needs the Konclude command")
    threads, converted = str(max(2, os.cpu_count() or 0)), _as_owl_xml(source, out.parent)
    return ["Konclude", "classification", "-w", threads, "-i", str(converted), "-o", str(out)]


def _rustdl(source: Path, out: Path) -> Sequence[str]:
    command = script("classify_rustdl", "rustdl")
    return [*command, str(_as_owl_xml(source, out.parent) if source.suffix == ".obo" else source), str(out)]


def _as_owl_xml(source: Path, scratch: Path) -> Path:
    target = source if source.suffix == ".owx" else scratch / "converted.owx"
    if not target.exists():
        subprocess.run(owl_api("convert", source, target), check=True)
    return target


_PEERS: dict[str, Callable[[Path, Path], Sequence[str]]] = {
    "ELK-C1": partial(owl_api, "elk"),
    "ELK-C2": partial(owl_api, "elk", optimise=True),
    "Konclude": _konclude,
    "HermiT": partial(owl_api, "hermit", optimise=True),
    "rustdl": _rustdl,
}
