"""The engines that can be chosen."""

from __future__ import annotations

from metalogic.translator.errors import InputError

BULK_ENGINES = ("duckdb", "spark")
ENGINES = ("compiled", "vanilla", *BULK_ENGINES)


def check_engine(engine: str, workdir: object, spark: str | None) -> None:
    """Raises an InputError unless there is such an engine, and it takes the settings that are given."""
    if engine not in ENGINES:
        raise InputError(f"there is no engine {engine!r}", hint="Choose compiled, vanilla, duckdb or spark.")
    if workdir is not None and engine not in BULK_ENGINES:
        raise InputError(f"the engine {engine} has no work folder", hint="Add --engine duckdb or spark.")
    if spark is not None and engine != "spark":
        raise InputError(f"the engine {engine} does not run on Spark", hint="Add --engine spark.")
