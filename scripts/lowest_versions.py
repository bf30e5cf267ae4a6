"""Prints each dependency pinned to the lowest version that pyproject.toml allows."""

import sys
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text(encoding="utf-8"))
for requirement in project["project"]["dependencies"]:
    name, _, lowest = requirement.partition(">=")
    if not lowest:
        sys.exit(f"{requirement} has no lower bound")
    print(f"{name}=={lowest.partition(',')[0]}")
