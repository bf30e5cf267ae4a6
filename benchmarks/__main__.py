"""The command that runs the benchmarks."""

from __future__ import annotations

import os
import platform
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules
from tempfile import TemporaryDirectory
from types import ModuleType
from typing import Any

import click

from benchmarks import cases, harness
from benchmarks.harness import Contender, Peer, Setting, Unavailable

NAMES = [module.name for module in iter_modules(cases.__path__)]
POSITIVE = click.IntRange(min=1)


@dataclass(frozen=True)
class Choices:
    subjects: tuple[str, ...]
    peers: tuple[str, ...]
    without: tuple[str, ...]
    runs: int
    memory_runs: int
    cap: int
    scale: int
    corpus: Path | None

    def has_peer(self, name: str) -> bool:
        """A name also stands for those that begin with it, in any case."""
        wanted, unwanted = (tuple(map(str.lower, names)) for names in (self.peers or ("",), self.without))
        return name.lower().startswith(wanted) and not name.lower().startswith(unwanted)


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(NAMES))
@click.option("--on", "subjects", metavar="NAME", multiple=True, help="Run only this input. May be repeated.")
@click.option("--with", "peers", metavar="PEER", multiple=True, help="Run only this peer. May be repeated.")
@click.option("--without", metavar="PEER", multiple=True, help="Leave a peer out. May be repeated.")
@click.option("--runs", type=POSITIVE, default=5, show_default=True, help="Timed runs of each contender.")
@click.option("--memory-runs", type=click.IntRange(0), default=1, show_default=True, help="Runs for memory.")
@click.option("--cap", type=POSITIVE, default=300, show_default=True, help="The seconds that a run may take.")
@click.option("--scale", type=POSITIVE, default=1, show_default=True, help="The size: n in LUBM(n).")
@click.option("--corpus", envvar="METALOGIC_CORPUS", type=click.Path(exists=True, path_type=Path))
def main(names: tuple[str, ...], **options: Any) -> None:
    """Run the named benchmarks, or all, and print Markdown tables. Exits with 1 if metalogic fails."""
    choices, failed = Choices(**options), False
    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    click.echo(f"{machine}; scale {choices.scale}, {choices.runs} runs")
    for name in names or NAMES:
        case = import_module(f"{cases.__name__}.{name}")
        click.echo(f"\n## {name}\n{case.__doc__}")
        try:
            for subject in _subjects(case, choices):
                click.echo(f"\n### {subject}\n" if subject else "")
                failed |= not _run(case, subject, choices)
        except Unavailable as reason:
            click.echo(f"Skipped: {reason}")
    sys.exit(failed)


def _subjects(case: ModuleType, choices: Choices) -> Iterable[str]:
    if not hasattr(case, "subjects"):
        return [""]
    known: list[str] = case.subjects(Setting(Path(), choices.scale, choices.corpus))
    if unknown := set(choices.subjects).difference(known):
        raise click.UsageError(f"there is no {min(unknown)!r}; --on takes {', '.join(known)}")
    return choices.subjects or known


def _run(case: ModuleType, subject: str, choices: Choices) -> bool:
    """Prints one table, and says whether all of our own commands ended well."""
    with TemporaryDirectory() as scratch:
        entries = case.contenders(Setting(Path(scratch), choices.scale, choices.corpus, subject))
        chosen = list(_prepared(entries, choices))
        figures = harness.measure(chosen, choices.runs, choices.memory_runs, choices.cap)
        click.echo("\n".join(harness.table(figures)))
    failures = [each for each in figures if each.failure]
    for each in failures:
        click.echo(f"{each.contender.name} {each.failure}", err=True)
    return not any(each.contender in entries for each in failures)


def _prepared(entries: Iterable[Contender | Peer], choices: Choices) -> Iterator[Contender]:
    for entry in entries:
        if isinstance(entry, Contender):
            yield entry
        elif choices.has_peer(entry.name):
            try:
                yield entry.prepare()
            except Unavailable as reason:
                click.echo(f"{entry.name} is left out: {reason}", err=True)


if __name__ == "__main__":
    main()
