"""Goals and edits on a knowledge base that is loaded already, as shares of the time to load it."""

import os
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import click

from benchmarks import lubm
from benchmarks.harness import Setting
from benchmarks.measuring import seconds_of
from metalogic import KnowledgeBase

_STUDENTS = [f"d:GraduateStudent{number}" for number in range(20)]


@click.command()
@click.option("--scale", type=click.IntRange(min=1), default=1, show_default=True, help="The n in LUBM(n).")
@click.option("--corpus", envvar="METALOGIC_CORPUS", required=True, type=click.Path(path_type=Path))
def main(scale: int, corpus: Path) -> None:
    """Load and saturate LUBM, then time single steps. Each edit includes a goal that sees it."""
    with TemporaryDirectory() as scratch, Path(os.devnull).open("wb") as nowhere:
        source = lubm.write(Setting(Path(scratch), scale, corpus))
        start = time.perf_counter()
        last = lubm.PREFIXES["d"].replace("University0", f"University{scale - 1}")
        with KnowledgeBase(source, prefixes=lubm.PREFIXES | {"d": last}) as kb:
            kb.materialize(nowhere, inferred_only=True)
            load = time.perf_counter() - start
            click.echo(f"Load and saturate: {load:.2f} s\n")
            click.echo("| | median ms | most ms | median ÷ load |\n|---|--:|--:|--:|")
            for name, steps in _steps(kb).items():
                seconds = list(map(seconds_of, steps))
                middle = median(seconds)
                click.echo(
                    f"| {name} | {middle * 1e3:.1f} | {max(seconds) * 1e3:.1f} | {middle / load:.2%} |"
                )


def _steps(kb: KnowledgeBase) -> dict[str, list[Callable[[], object]]]:
    def edit(change: Callable[[str], object], fact: str, holds: bool) -> None:
        change(fact)
        if bool(kb.query(fact).rows) != holds:
            raise click.ClickException(f"wrong answer to {fact}")

    added = [f"ub:takesCourse({name}, d:Course0)" for name in _STUDENTS]
    types = [f"ub:UndergraduateStudent(d:UndergraduateStudent{number})" for number in range(20)]
    return {
        "query 1": [partial(kb.query, lubm.GOALS[1]) for _ in _STUDENTS],
        "one student's courses": [partial(kb.query, f"ub:takesCourse({name}, X)") for name in _STUDENTS],
        "add a link": [partial(edit, kb.add, fact, True) for fact in added],
        "retract a link": [partial(edit, kb.retract, fact, False) for fact in added],
        "retract a class": [partial(edit, kb.retract, fact, False) for fact in types],
    }


if __name__ == "__main__":
    main()
