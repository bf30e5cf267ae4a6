"""MQL's four patterns, beside loading and saturating the domain, on 50,000 annotated assertions for each
unit of `--scale`. The paper's sizes are the scales 1, 2, 10 and 20."""

import random
from pathlib import Path

from benchmarks.harness import Contender, Setting, metalogic

ASSERTIONS = 50_000
_SOURCES = 20

PATTERNS = {
    "filter": "a:Frugal(X) @ { A | (mo:SchemaAxiom(A) ; a:origin(A, _S), a:Good(_S)) @ meta }",
    "domain": "a:Frugal(X)",
    "metalevel": "(mo:Fact(A), a:confidence(A, C)) @ meta",
    "join": "(mo:Fact(A), mo:source(A, _Car), a:confidence(A, C)) @ meta, a:Frugal(_Car)",
}

_PREFIXES = """@prefix a: <http://example.org/cars#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""
_SCHEMA = """a:consumption a owl:DatatypeProperty ; rdfs:domain a:Model .
a:madeBy rdfs:range a:Maker ; owl:inverseOf a:makes .
a:Model rdfs:subClassOf a:Product .
[ a owl:Restriction ; owl:onProperty a:consumption ; owl:someValuesFrom [ a rdfs:Datatype ;
  owl:onDatatype xsd:decimal ; owl:withRestrictions ( [ xsd:maxExclusive 6.0 ] ) ]
] rdfs:subClassOf a:Frugal .
"""


def contenders(setting: Setting) -> list[Contender]:
    domain, meta = write(setting.scratch, ASSERTIONS * setting.scale)
    commands = {
        name: metalogic("query", goal, domain, "--meta", meta, "--format", "tsv")
        for name, goal in PATTERNS.items()
    }
    commands["load and saturate"] = metalogic("materialize", domain, "--inferred-only")
    return [Contender(name, command) for name, command in commands.items()]


def write(folder: Path, assertions: int) -> tuple[Path, Path]:
    """The domain, where each assertion has an origin and a confidence, and the metalevel ontology."""
    domain, meta = folder / "cars.ttl", folder / "sources.ttl"
    kinds = (f"a:source{number} a a:{'Good' if number % 2 else 'Poor'} .\n" for number in range(_SOURCES))
    meta.write_text(_PREFIXES + "".join(kinds), encoding="utf-8")
    pick = random.Random(0).randrange
    with domain.open("w", encoding="utf-8") as out:
        out.write(_PREFIXES + _SCHEMA)
        for number in range(assertions):
            car = f"a:car{number // 2}"
            key, value = (
                ("a:madeBy", f"a:maker{pick(50)}") if number % 2 else ("a:consumption", pick(30, 130) / 10)
            )
            out.write(
                f"{car} {key} {value} .\n"
                f"[] a owl:Axiom ; owl:annotatedSource {car} ; owl:annotatedProperty {key} ; "
                f"owl:annotatedTarget {value} ; a:origin a:source{pick(_SOURCES)} ; "
                f"a:confidence 0.{pick(100)} .\n"
            )
    return domain, meta
