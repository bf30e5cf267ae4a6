"""What each engine needs installed. Nothing is imported to find that out."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
from importlib.util import find_spec
from pathlib import Path

from metalogic.errors import EngineError

_PACKAGES = {"duckdb": "duckdb", "spark": "pyspark"}
_OLDEST_JAVA = 17
_GET_JAVA = "`sudo apt-get install default-jre-headless`, or `brew install openjdk@17`"


def lack(engine: str) -> str | None:
    """One line that says what to install, if the engine cannot run."""
    wanted = []
    if not find_spec(_PACKAGES[engine]):
        wanted.append(f"its extra: `pip install 'metalogic[{engine}]'`")
    if engine == "spark" and (java_version() or 0) < _OLDEST_JAVA:
        wanted.append(f"Java {_OLDEST_JAVA} or later: {_GET_JAVA}")
    return f"--engine {engine} needs {', and '.join(wanted)}" if wanted else None


def require(engine: str) -> None:
    if line := lack(engine):
        raise EngineError(line)


def diagnose_engines() -> list[tuple[str, bool, str]]:
    """As `diagnose`, for the engines that are optional."""
    from importlib.metadata import version

    findings = []
    for engine, name in (("duckdb", "DuckDB"), ("spark", "Spark")):
        line = lack(engine)
        java = f", on Java {java_version()}" if engine == "spark" else ""
        findings.append((name, not line, line or version(_PACKAGES[engine]) + java))
    return findings


def java_version() -> int | None:
    """The major version of the Java that Spark would start."""
    home = os.environ.get("JAVA_HOME")
    java = shutil.which(Path(home, "bin", "java") if home else "java")
    if java is None:
        return None
    try:
        said = subprocess.run([java, "-version"], capture_output=True, text=True, timeout=60).stderr
    except (OSError, subprocess.TimeoutExpired):
        return None
    found = re.search(r'version "(?:1\.)?(\d+)', said)
    return int(found[1]) if found else None
