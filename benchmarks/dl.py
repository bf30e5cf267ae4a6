"""DL queries and browsing on a loaded Gene Ontology, as shares of the time that `classify` takes."""

import subprocess
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from benchmarks.classification.published import published
from benchmarks.harness import metalogic
from metalogic import KnowledgeBase

_FIRST = "'part of' some ribosome"
_QUERIES = [
    "'apoptotic process'",
    "'part of' some mitochondrion",
    "membrane and 'part of' some organelle",
    "regulates some 'apoptotic process'",
    "'has part' some 'catalytic activity'",
    "'negatively regulates' some ('occurs in' some (nucleus or cytoplasm))",
    "regulates some biological_process",
    "'organelle membrane' and not ('part of' some nucleus)",
]


@click.command()
@click.option("--corpus", envvar="METALOGIC_CORPUS", required=True, type=click.Path(path_type=Path))
def main(corpus: Path) -> None:
    """Time the command `classify`, then each question once, with all four parts, as the REPL asks it."""
    with TemporaryDirectory() as scratch:
        source = published(corpus / "classify")["go"].unpacked(Path(scratch))
        command = metalogic("classify", source, "-o", Path(scratch) / "out.tsv")
        whole, _ = _timed(partial(subprocess.run, command, check=True))
        click.echo(f"classify: {whole:.2f} s\n\n| | names | ms | ÷ classify |\n|---|--:|--:|--:|")
        with KnowledgeBase(source) as kb:
            for name, step in _steps(kb).items():
                seconds, count = _timed(step)
                click.echo(f"| {name} | {count:,} | {seconds * 1e3:,.0f} | {seconds / whole:.3f} |")


def _steps(kb: KnowledgeBase) -> dict[str, Callable[[], int]]:
    def ask(text: str) -> int:
        found = kb.dl(text)
        if not found.complete:
            raise click.ClickException(f"the answer to {text} is incomplete")
        return len(
            [kb.show(name) + (kb.label(name) or "") for names in found.parts.values() for name in names]
        )

    def neighbours() -> int:
        classes, name = kb.classify().classes, str(kb.term("'cell cycle'"))
        return len(classes.parents[name] + classes.children[name])

    return {
        f"the first query, which classifies: `{_FIRST}`": partial(ask, _FIRST),
        **{f"`{text}`": partial(ask, text) for text in _QUERIES},
        "a search for labels": lambda: len(kb.search("mitoch")),
        "a class's parents and children": neighbours,
    }


def _timed(step: Callable[[], object]) -> tuple[float, object]:
    start = time.perf_counter()
    result = step()
    return time.perf_counter() - start, result


if __name__ == "__main__":
    main()
