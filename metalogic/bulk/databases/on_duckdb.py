"""DuckDB, embedded. Its tables are in memory, and spill to the scratch folder beyond its limit."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from itertools import islice
from pathlib import Path

import duckdb

from metalogic.bulk.databases import faults
from metalogic.bulk.databases.aside import Aside, Result
from metalogic.bulk.databases.protocol import Columns, Row, UnreadableError
from metalogic.errors import EngineError

_BATCH = 50_000
_LONGEST_LINE = 1 << 20
_SHARE = 0.75
"""Of the user's limit. DuckDB does not count all that it uses, and Python needs some too."""
_FORMS = {
    "parquet": "FORMAT parquet",
    "text": "FORMAT csv, HEADER false, QUOTE '', ESCAPE '', DELIMITER '\x01'",
    "gzip": "FORMAT csv, HEADER false, QUOTE '', ESCAPE '', DELIMITER '\x01', COMPRESSION gzip",
}


class DuckDB:
    dialect = "duckdb"
    serial = "row_number() OVER ()"
    is_embedded = True

    def __init__(self, scratch: Path, memory: float | None = None) -> None:
        self._scratch = scratch
        self._counts: dict[str, int] = {}
        settings: dict[str, str | bool | int | float | list[str]] = {
            "temp_directory": str(scratch / "spilled"),
            "preserve_insertion_order": False,
            "autoinstall_known_extensions": False,
            "autoload_known_extensions": False,
            "python_enable_replacements": False,
        }
        if memory:
            settings["memory_limit"] = f"{int(memory * _SHARE)}B"
        self._aside = Aside(self.interrupt)
        self._cursors: list[duckdb.DuckDBPyConnection] = []
        with self._reporting():
            self._connection = duckdb.connect(config=settings)
        self.rows("SET enable_progress_bar = false")

    def keep(self, table: str, query: str) -> int:
        self._counts[table] = count = int(self.rows(f"CREATE OR REPLACE TABLE {table} AS {query}")[0][0])
        return count

    def append(self, table: str, query: str) -> int:
        count = int(self.rows(f"INSERT INTO {table} {query}")[0][0])
        self._counts[table] += count
        return count

    def put(self, table: str, columns: Columns, rows: Iterable[Row]) -> None:
        """One JSON text for a batch is hundreds of times quicker than a parameter for each value."""
        self.rows(f"CREATE OR REPLACE TABLE {table} ({', '.join(map(' '.join, columns.items()))})")
        self._counts[table] = 0
        values = ", ".join(f"row[{number}]" for number in range(1, len(columns) + 1))
        unpacked = """SELECT unnest(from_json(?, '[["VARCHAR"]]')) AS row"""
        rest = iter(rows)
        while batch := list(islice(rest, _BATCH)):
            texts = [[None if value is None else str(value) for value in row] for row in batch]
            insert = f"INSERT INTO {table} SELECT {values} FROM ({unpacked})"
            self._call(partial(self._connection.execute, insert, [json.dumps(texts)]))
            self._counts[table] += len(batch)

    def rows(self, query: str) -> list[Row]:
        return self._call(lambda: self._connection.execute(query).fetchall())

    def batches(self, query: str) -> Iterator[list[Row]]:
        self._cursors.append(cursor := self._connection.cursor())
        try:
            self._call(lambda: cursor.execute(query))
            while batch := self._call(lambda: cursor.fetchmany(_BATCH)):
                yield batch
        finally:
            self._cursors.remove(cursor)
            cursor.close()

    def count(self, table: str) -> int:
        return self._counts[table]

    def has(self, table: str) -> bool:
        return table in self._counts

    def rename(self, table: str, name: str) -> None:
        self.drop(name)
        self.rows(f"ALTER TABLE {table} RENAME TO {name}")
        self._counts[name] = self._counts.pop(table)

    def drop(self, *tables: str) -> None:
        for table in filter(self.has, tables):
            self.rows(f"DROP TABLE {table}")
            del self._counts[table]

    def save(self, table: str, folder: Path) -> None:
        self.write(f"SELECT * FROM {table}", folder, "parquet", in_parts=False)

    def restore(self, table: str, folder: Path) -> None:
        files = _listed(sorted(folder.glob("*.parquet")))
        self.keep(table, f"SELECT * FROM read_parquet({files}, hive_partitioning = false)")

    def lines(self, files: Sequence[Path]) -> str:
        numbers = [int(file.name.partition(".")[0]) for file in files]
        return f"""
            SELECT line, {numbers}[CAST(file_index AS INTEGER) + 1] AS document
            FROM read_csv({_listed(files)}, columns = {{'line': 'VARCHAR'}}, header = false,
                delim = '\x01', quote = '', escape = '', auto_detect = false, hive_partitioning = false,
                max_line_size = {_LONGEST_LINE})"""

    @contextmanager
    def joining_as_written(self) -> Iterator[None]:
        """DuckDB takes any file of lines to have a few dozen, and would hold them all in a hash table."""
        [(before,)] = self.rows("SELECT current_setting('disabled_optimizers')")
        self.rows(f"SET disabled_optimizers = 'join_order,build_side_probe_side,{before}'")
        try:
            yield
        finally:
            self.rows(f"SET disabled_optimizers = '{before}'")

    def write(self, query: str, folder: Path, form: str, in_parts: bool) -> list[Path]:
        with faults.writing_in(self._scratch):
            folder.mkdir()
        target = folder if in_parts else folder / f"all.{form}"
        parts = ", PER_THREAD_OUTPUT true, FILE_SIZE_BYTES '256MB'" if in_parts else ""
        self.rows(f"COPY ({query}) TO {_quoted(str(target))} ({_FORMS[form]}{parts})")
        return sorted(folder.iterdir())

    def interrupt(self) -> None:
        for connection in (self._connection, *self._cursors):
            with suppress(duckdb.ConnectionException):
                connection.interrupt()

    def close(self) -> None:
        self._aside.close()
        self._connection.close()

    def _call(self, work: Callable[[], Result]) -> Result:
        with self._reporting():
            return self._aside.call(work)

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except duckdb.InterruptException:
            raise InterruptedError from None
        except duckdb.Error as error:
            message = str(error)
            first = message.partition("\n")[0]
            if "CSV" in first or "GZIP" in first:
                raise UnreadableError(message) from None
            if faults.is_full_disk(message):
                raise faults.full_disk(self._scratch.parent, message) from None
            if isinstance(error, duckdb.OutOfMemoryException):
                raise faults.out_of_memory("DuckDB") from None
            raise EngineError(f"DuckDB failed: {first}") from error


def _quoted(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


def _listed(files: Iterable[Path]) -> str:
    """Paths to read, which DuckDB would take as patterns."""
    literal = {ord(char): f"[{char}]" for char in "*?["}
    return f"[{', '.join(_quoted(str(file).translate(literal)) for file in files)}]"
