"""The entry point. It starts the reasoner first, so that Prolog and the command load side by side."""

import gc
import signal
import sys

import metalogic


def main() -> None:
    gc.set_threshold(100_000)  # a large ontology is millions of objects, nearly none in a cycle
    try:
        if len(sys.argv) > 1 and not {"-h", "--help", "--version"}.intersection(sys.argv):
            metalogic.warm_up()
        from metalogic.cli.main import run
    except KeyboardInterrupt:
        sys.exit(128 + signal.SIGINT)
    run()
