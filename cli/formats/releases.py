"""Saying what `reason` added and removed."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from metalogic import KnowledgeBase, Release, verdict_data
from metalogic.cli import output, terminal

_MOST_SHOWN = 20


def lines(release: Release, kb: KnowledgeBase, name: str) -> Iterator[str]:
    target = "standard output" if name == output.STANDARD_OUTPUT else name
    if not release.is_written:
        empty = release.unsatisfiable
        count = f"{len(empty):,} classes are" if len(empty) > 1 else "a class is"
        yield f"{target} was not written: " + (
            f"{count} unsatisfiable" if empty else "the input is inconsistent"
        )
        yield from (f"  {kb.show(each)}" for each in empty[:_MOST_SHOWN])
        yield from [f"  and {len(empty) - _MOST_SHOWN:,} more"] if len(empty) > _MOST_SHOWN else []
        return
    added, caveat = (
        terminal.counted(len(release.added), "axiom"),
        "" if release.complete else "; may be incomplete",
    )
    yield f"{target}: {added} added, {len(release.removed):,} removed as redundant{caveat}"
    counts = Counter(edit.kind for edit in release.added)
    yield from (f"  {kind}: {count:,}" for kind, count in counts.items() if len(counts) > 1)


def data(release: Release) -> dict[str, object]:
    return verdict_data(release) | {
        "written": release.is_written,
        "unsatisfiable": release.unsatisfiable,
        "added": [edit._asdict() for edit in release.added],
        "removed": [edit._asdict() for edit in release.removed],
    }
