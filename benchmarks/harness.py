"""Runs contenders in alternation, so that a change in the machine's load falls on them all."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from statistics import median

from benchmarks import measuring

PROJECT = Path(__file__).resolve().parent.parent


class Unavailable(Exception):
    """A benchmark lacks its input, or a peer is not installed, and so is left out."""


@dataclass(frozen=True)
class Setting:
    """What a benchmark is given: an empty folder, the size asked for, and the corpus if there is one.

    `subject` is one of the benchmark's `subjects`, if it has any.
    """

    scratch: Path
    scale: int
    corpus: Path | None
    subject: str = ""

    def in_corpus(self, path: str) -> Path:
        if self.corpus is None:
            raise Unavailable("METALOGIC_CORPUS is not set")
        return self.corpus / path


@dataclass(frozen=True)
class Contender:
    """A command to measure, which must exit with one of `codes`."""

    name: str
    command: Sequence[str]
    result: Callable[[], str] = str
    """Says, after the runs, what the command has made."""
    codes: tuple[int, ...] = (0,)


@dataclass(frozen=True)
class Peer:
    """Another reasoner. If it is chosen, `prepare` runs, untimed, and may find it Unavailable."""

    name: str
    prepare: Callable[[], Contender]


@dataclass
class Figures:
    contender: Contender
    times: list[measuring.Times] = field(default_factory=list)
    peak_bytes: list[int] = field(default_factory=list)
    failure: str = ""

    @property
    def seconds(self) -> float:
        return median(each.wall for each in self.times)


def metalogic(*arguments: str | Path) -> list[str]:
    return [str(part) for part in (Path(sys.executable).with_name("metalogic"), *arguments)]


def measure(
    contenders: Sequence[Contender], runs: int, memory_runs: int, cap: float | None = None
) -> list[Figures]:
    """The runs for memory come first, and so warm the caches. A contender that fails is not run again."""
    figures = [Figures(contender) for contender in contenders]
    for number in range(memory_runs + runs):
        for each in (each for each in figures if not each.failure):
            command, codes = each.contender.command, each.contender.codes
            try:
                if number < memory_runs:
                    each.peak_bytes.append(measuring.peak_bytes(command, cap, codes))
                else:
                    each.times.append(measuring.times(command, cap, codes))
            except measuring.CommandFailed as failure:
                each.failure = str(failure)
    return figures


def table(figures: Sequence[Figures]) -> Iterator[str]:
    """A Markdown table of medians. The ratios are those of the first contender to each of the others."""
    yield "| | seconds | range | CPU seconds | peak MB | time ratio | memory ratio | result |"
    yield "|---|--:|--:|--:|--:|--:|--:|---|"
    for each in figures:
        cells = [*[""] * 6, each.failure.splitlines()[0]] if each.failure else _cells(each, figures[0])
        yield f"| {' | '.join([each.contender.name, *cells])} |"


def _cells(own: Figures, first: Figures) -> list[str]:
    walls, is_compared = [each.wall for each in own.times], own is not first and not first.failure
    memory = median(own.peak_bytes or [0])
    return [
        f"{own.seconds:.2f}",
        f"{min(walls):.2f}–{max(walls):.2f}",
        f"{median(each.cpu for each in own.times):.2f}",
        f"{memory / 1e6:.0f}" if memory else "",
        f"{first.seconds / own.seconds:.2f}" if is_compared else "",
        f"{median(first.peak_bytes) / memory:.2f}" if is_compared and memory else "",
        own.contender.result(),
    ]
