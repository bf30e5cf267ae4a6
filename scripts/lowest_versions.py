"""Prints each dependency, and DuckDB's extra, pinned to the lowest version that pyproject.toml allows."""

import sys
import tomllib
from pathlib import Path

settings = (Path(__file__).parent.parent / "pyproject.toml").read_text(encoding="utf-8")
project = tomllib.loads(settings)["project"]
for requirement in (*project["dependencies"], *project["optional-dependencies"]["duckdb"]):
    name, _, lowest = requirement.partition(">=")
    if not lowest:
        sys.exit(f"{requirement} has no lower bound")
    print(f"{name}=={lowest.partition(',')[0]}")
