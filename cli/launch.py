"""The entry point. It starts the reasoner first, so that Prolog and the command load side by side."""

import gc
import signal
import sys
from itertools import pairwise

import metalogic


def _will_reason(arguments: list[str]) -> bool:
    words = {*arguments, *map("=".join, pairwise(arguments))}
    return bool(words) and words.isdisjoint(("-h", "--help", "--version", "--entailment=none"))


def main() -> None:
    if sys.platform == "win32":
        print(
            "error: metalogic does not run on Windows itself; use it in WSL (wsl --install)", file=sys.stderr
        )
        sys.exit(2)
    gc.set_threshold(100_000)  # a large ontology is millions of objects, nearly none in a cycle
    try:
        if _will_reason(sys.argv[1:]):
            metalogic.warm_up()
        from metalogic.cli.main import run
    except KeyboardInterrupt:
        sys.exit(128 + signal.SIGINT)
    run()
