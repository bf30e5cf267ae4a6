"""A browser that keeps off the network, and a server on the loopback address for it to look at."""

import shutil
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

from benchmarks.harness import Unavailable, metalogic

_QUIET = (
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
)


@contextmanager
def chromium() -> Iterator[Browser]:
    if not (program := shutil.which("chromium") or shutil.which("chromium-browser")):
        raise Unavailable("chromium is not on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=_QUIET)


@contextmanager
def served(folder: Path, *files: str) -> Iterator[str]:
    """The address of the workbench, once those files of the folder are loaded."""
    command = metalogic("serve", *files, "--port", "0")
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as server:
        try:
            if not (server.stdout and (address := server.stdout.readline().strip())):
                raise Unavailable("the server did not start")
            yield address
        finally:
            server.terminate()
