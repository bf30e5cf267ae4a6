"""The worker process: it starts SWI-Prolog through pyswip and serves requests until its parent goes.

Importing pyswip starts the one engine that a process can have, and a running query cannot be
interrupted. So this file is run as a script, with the server's path and the parent's id as its
arguments, and imports nothing of ours. The first line of its input is its limit on memory, in bytes.
"""

import json
import os
import resource
import sys
import threading
import time

OVER_MEMORY = 77
"""The exit status of a worker that went past its limit on memory."""


def _end_with(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(0.1)
    os._exit(1)


def _stay_within(memory: int) -> None:
    while _resident_size() <= memory:
        time.sleep(0.02)
    os._exit(OVER_MEMORY)


def _resident_size() -> int:
    try:
        with open("/proc/self/statm", "rb") as sizes:  # noqa: PTH123 (pathlib is slow to import)
            return int(sizes.read().split()[1]) * resource.getpagesize()
    except OSError:  # Linux counts the parent's peak in this one, so it is only the second choice
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def main(server: str, parent: int) -> None:
    threading.Thread(target=_end_with, args=(parent,), daemon=True).start()
    try:
        from pyswip import Prolog
    except Exception as error:
        print("=" + json.dumps({"no_prolog": str(error)}), flush=True)
        return
    os.environ["METALOGIC_SERVER"] = server
    start = "set_prolog_flag(optimise, true), getenv('METALOGIC_SERVER', File), use_module(File)"
    list(Prolog.query(start, maxresult=1))
    with open(0, "rb", buffering=0, closefd=False) as requests:  # unbuffered: the rest is for Prolog
        memory = int(requests.readline() or 0)
    if _resident_size() > memory:
        os._exit(OVER_MEMORY)
    threading.Thread(target=_stay_within, args=(memory,), daemon=True).start()
    list(Prolog.query("serve", maxresult=1))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
    os._exit(0)
