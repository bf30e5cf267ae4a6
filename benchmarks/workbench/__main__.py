"""The steps of browsing the Gene Ontology in Chromium, as shares of the time that `classify` takes."""

import subprocess
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import click
from playwright.sync_api import Page

from benchmarks.classification.published import published
from benchmarks.harness import Unavailable, metalogic
from benchmarks.measuring import seconds_of
from benchmarks.workbench.browsing import chromium, served

_DRAWN = """(selector) => new Promise((resolve) => {
  const look = () => (document.querySelector(selector) ? setTimeout(resolve) : requestAnimationFrame(look));
  requestAnimationFrame(look);
})"""
"""Ends after the first frame that has such an element."""


@click.command()
@click.option("--corpus", envvar="METALOGIC_CORPUS", required=True, type=click.Path(path_type=Path))
def main(corpus: Path) -> None:
    """Time the command `classify`, start a server, and take each step once, in a browser that is new too."""
    try:
        with TemporaryDirectory() as scratch, chromium() as browser:
            source = published(corpus / "classify")["go"].unpacked(Path(scratch))
            command = metalogic("classify", source, "-o", Path(scratch) / "out.tsv")
            page = browser.new_page()
            whole, start = seconds_of(partial(subprocess.run, command, check=True)), time.perf_counter()
            with served(source.parent, source.name) as address:
                ready = time.perf_counter() - start
                click.echo(f"classify: {whole:.2f} s; the server is ready after {ready:.2f} s\n")
                click.echo("| step | ms | ÷ classify |\n|---|--:|--:|")
                for name, (action, sign) in _steps(page, address).items():
                    seconds = seconds_of(action) + seconds_of(partial(page.evaluate, _DRAWN, sign))
                    click.echo(f"| {name} | {seconds * 1e3:,.0f} | {seconds / whole:.3f} |")
    except Unavailable as lack:
        raise click.ClickException(str(lack)) from None


def _steps(page: Page, address: str) -> dict[str, tuple[Callable[[], object], str]]:
    """What the user does, and what is on the screen when that is done."""

    def click_on(selector: str) -> Callable[[], object]:
        return partial(page.evaluate, "(selector) => document.querySelector(selector).click()", selector)

    def search() -> None:
        page.keyboard.press("/")
        page.keyboard.insert_text("mitochondri")

    def opening(node: str) -> tuple[Callable[[], object], str]:
        return click_on(f"[data-id='{node}'] .twisty"), f"[data-id='{node}'][aria-expanded=true]"

    return {
        "the first screen": (
            partial(page.goto, address, wait_until="commit"),
            "body:has([role=treeitem]) .figures",
        ),
        "opening a node": opening("GO:0008150"),
        "opening the node with most children": opening("(deprecated)"),
        "a search": (search, "[role=option][aria-selected]"),
        "showing its first name, and revealing that in the tree": (
            partial(page.keyboard.press, "Enter"),
            "body:has([role=treeitem][aria-selected=true]) .line",
        ),
    }


if __name__ == "__main__":
    main()
