"""Prints each dependency, and the extras duckdb and serve, pinned to the lowest version that is allowed."""

import sys
import tomllib
from pathlib import Path

settings = (Path(__file__).parent.parent / "pyproject.toml").read_text(encoding="utf-8")
project = tomllib.loads(settings)["project"]
extras = project["optional-dependencies"]
for requirement in (*project["dependencies"], *extras["duckdb"], *extras["serve"]):
    name, _, lowest = requirement.partition(">=")
    if not lowest:
        sys.exit(f"{requirement} has no lower bound")
    print(f"{name}=={lowest.partition(',')[0]}")
