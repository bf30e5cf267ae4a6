"""The engines as storage: named tables, made by SQL."""

from __future__ import annotations

from pathlib import Path

from metalogic.bulk.databases.protocol import Columns, Database, Row, UnreadableError

__all__ = ["Columns", "Database", "Row", "UnreadableError", "open_database"]


def open_database(
    engine: str, scratch: Path, memory: float | None = None, master: str | None = None
) -> Database:
    """`scratch` is an empty folder for its files, `memory` a limit in bytes, and `master` Spark's URL."""
    from metalogic.bulk.databases.needs import require

    require(engine)
    if engine == "spark":
        from metalogic.bulk.databases.on_spark import Spark

        return Spark(scratch, memory, master)
    from metalogic.bulk.databases.on_duckdb import DuckDB

    return DuckDB(scratch, memory)
