"""Programs that have another reasoner do a benchmark's job."""

import sys
from importlib.util import find_spec
from pathlib import Path

from benchmarks.harness import Unavailable


def script(name: str, needs: str) -> list[str]:
    """The command that runs a script of this folder, which needs that module."""
    if find_spec(needs) is None:
        raise Unavailable("`make peers` installs it")
    return [sys.executable, str(Path(__file__).with_name(f"{name}.py"))]
