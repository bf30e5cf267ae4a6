"""`python -m benchmarks.conformance`"""

from __future__ import annotations

import sys
import time
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import click

from benchmarks.conformance import classify, ontologies, owl2, protocol, rdf_mt, sparql, sparql_query, swrl
from benchmarks.conformance.checks import Check, Outcome

SUITES = {
    "owl2": owl2,
    "swrl": swrl,
    "sparql": sparql,
    "sparql-query": sparql_query,
    "protocol": protocol,
    "rdf-mt": rdf_mt,
    "ontologies": ontologies,
    "classify": classify,
}

EXPLAINED = {
    "sparql/paper-sparqldl-Q1-rdfs",
    "rdf-mt/horst-01-subClassOf-intensional",
    "rdf-mt/horst-01-subPropertyOf-intensional",
    "rdf-mt/rdfs-domain-and-range-intensionality-domain",
    "rdf-mt/rdfs-domain-and-range-intensionality-range",
    "rdf-mt/rdfms-seq-representation-test002",
    "rdf-mt/rdfms-seq-representation-test003",
    "rdf-mt/rdfms-seq-representation-test004",
    "swrl-builtIns/resolveURI",
    "fhkb (types)",
}
"""Checks whose reference differs from what our semantics entails. They count as wrong: see the docs."""


@click.command()
@click.argument("suites", nargs=-1, type=click.Choice(list(SUITES)))
@click.option(
    "--corpus", envvar="METALOGIC_CORPUS", required=True, type=click.Path(exists=True, path_type=Path)
)
@click.option("-k", "part", default="", help="Run only the checks with this in their name or group.")
@click.option("--timeout", default=20.0, show_default=True, help="Seconds for each question.")
@click.option("--jobs", default=2, show_default=True)
@click.option("--verbose", is_flag=True, help="List the checks that pass too.")
def main(suites: tuple[str, ...], corpus: Path, part: str, timeout: float, jobs: int, verbose: bool) -> None:
    """Prints each check that does not pass, then a Markdown table. Exits with 1 on a new wrong verdict."""
    checks = [
        check
        for suite in suites or SUITES
        for check in SUITES[suite].checks(corpus)
        if any(part in label for label in (check.name, *check.groups))
    ]

    def timed(check: Check) -> tuple[Outcome, float]:
        start = time.monotonic()
        return check.run(timeout), time.monotonic() - start

    counts: defaultdict[str, Counter[str]] = defaultdict(Counter)
    faults = 0
    with ThreadPoolExecutor(jobs) as pool:
        for check, (outcome, seconds) in zip(checks, pool.map(timed, checks), strict=True):
            for group in check.groups:
                counts[group][outcome.result] += 1
            faults += outcome.result == "wrong" and check.name not in EXPLAINED
            if verbose or outcome.result != "passed":
                click.echo(f"{outcome.result:9} {seconds:5.1f} s  {check.name}: {outcome.detail}")
    click.echo("\n| checks | all | passed | undecided | wrong |\n|---|--:|--:|--:|--:|")
    for group, count in sorted(counts.items()):
        click.echo(
            f"| {group} | {count.total()} | {count['passed']} | {count['undecided']} | {count['wrong']} |"
        )
    sys.exit(faults > 0)


if __name__ == "__main__":
    main()
