"""Published ontologies, classified by the command with its default options, against their references.

Run as a module, it has HermiT check a sample of the pairs that we find beyond a lower bound.
"""

from __future__ import annotations

import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import click

from benchmarks.classification.hierarchies import Pair, read_pairs
from benchmarks.classification.owl_api import owl_api
from benchmarks.classification.published import Published, published
from benchmarks.conformance.checks import Check, Outcome
from benchmarks.harness import Unavailable, metalogic
from metalogic import MetalogicError, Status

_QUESTIONS = 15
"""A whole command gets the time of this many questions."""


def checks(corpus: Path) -> Iterator[Check]:
    for name, ontology in published(corpus / "classify").items():
        yield Check(f"classify/{name}", ("Published hierarchies",), partial(_compare, ontology))


def _compare(ontology: Published, seconds: float) -> Outcome:
    status, pairs = _classified(ontology, seconds * _QUESTIONS)
    if status is Status.INCONSISTENT:
        return Outcome("wrong", "inconsistent")
    found = ontology.reference.compare(pairs)
    faults = (found.extra if found.exact else []) + (found.missing if status is Status.YES else [])
    if faults:
        return Outcome("wrong", f"{found}, such as {' below '.join(faults[0])}")
    return (
        Outcome("passed", str(found))
        if status is Status.YES
        else Outcome("undecided", f"incomplete; {found}")
    )


def _classified(ontology: Published, seconds: float) -> tuple[Status, set[Pair]]:
    """The cap is kept from outside, since --timeout would replace the reasoner's own budgets."""
    with TemporaryDirectory() as scratch:
        out = Path(scratch) / "hierarchy.tsv"
        try:
            command = metalogic("classify", ontology.file, "-o", out)
            done = subprocess.run(command, capture_output=True, errors="replace", timeout=seconds)
        except subprocess.TimeoutExpired:
            raise MetalogicError(f"stopped after {seconds:g} s") from None
        for status in (Status.YES, Status.UNKNOWN, Status.INCONSISTENT):
            if status.exit_code == done.returncode:
                return status, read_pairs(out) if out.exists() else set()
        raise MetalogicError(done.stderr.strip()[-500:])


def _confirmed(ontology: Published, pairs: list[Pair], seconds: int) -> list[str]:
    """HermiT's word on each pair: yes, no, or unknown with the reason."""
    with TemporaryDirectory() as scratch:
        listed = Path(scratch) / "pairs.tsv"
        listed.write_text("".join(f"{lower}\t{upper}\n" for lower, upper in pairs), encoding="utf-8")
        command = owl_api("confirm", ontology.unpacked(Path(scratch)), listed, str(seconds))
        return subprocess.check_output(command, encoding="utf-8", errors="replace").splitlines()


@click.command()
@click.argument("names", nargs=-1)
@click.option(
    "--corpus", envvar="METALOGIC_CORPUS", required=True, type=click.Path(exists=True, path_type=Path)
)
@click.option("--sample", default=20, show_default=True, help="The most pairs to check for one ontology.")
@click.option("--seed", default=0, show_default=True)
@click.option("--timeout", default=20, show_default=True, help="Seconds for each of HermiT's tests.")
def main(names: tuple[str, ...], corpus: Path, sample: int, seed: int, timeout: int) -> None:
    """Has HermiT check our pairs beyond a lower bound, on their modules. Exits with 1 if it denies one."""
    ontologies, denied = published(corpus / "classify"), False
    if unknown := set(names).difference(ontologies):
        raise click.UsageError(f"there is no {min(unknown)!r}; choose from {', '.join(ontologies)}")
    for name in names or [name for name, each in ontologies.items() if not each.reference.exact]:
        try:
            extra = ontologies[name].reference.compare(_classified(ontologies[name], 600)[1]).extra
            pairs = Random(seed).sample(extra, min(sample, len(extra)))
            verdicts = _confirmed(ontologies[name], pairs, timeout) if pairs else []
        except (MetalogicError, Unavailable) as error:
            raise click.ClickException(f"{name}: {error}") from None
        counts = Counter(verdict.partition(":")[0] for verdict in verdicts)
        click.echo(
            f"{name}: {len(extra):,} extra pairs; of {len(pairs)} tried, HermiT confirms {counts['yes']}, "
            f"denies {counts['no']} and leaves {counts['unknown']} open"
        )
        for pair, verdict in zip(pairs, verdicts, strict=True):
            if verdict != "yes":
                click.echo(f"  {' below '.join(pair)}: {verdict}")
        denied |= counts["no"] > 0
    sys.exit(denied)


if __name__ == "__main__":
    main()
