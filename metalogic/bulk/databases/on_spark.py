"""Spark. Each table is Parquet files in the scratch folder, so a lost executor takes no table with it."""

from __future__ import annotations

import json
import os
import re
import shutil
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext, suppress
from itertools import count, islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from py4j.protocol import Py4JError
from pyspark.errors import PySparkException
from pyspark.sql import DataFrame
from pyspark.sql.types import StructType

from metalogic.bulk.databases import faults
from metalogic.bulk.databases.aside import Aside, Result
from metalogic.bulk.databases.protocol import Columns, Row, UnreadableError
from metalogic.bulk.databases.spark_driver import Driver
from metalogic.errors import EngineError

_BATCH = 50_000
_UNREADABLE = ("FAILED_READ_FILE", "java.io.EOFException", "ZipException")
_OF_A_TABLE = re.compile(r"reading file \S+\.parquet\b")


class _Table(NamedTuple):
    schema: StructType
    folders: tuple[Path, ...]
    size: int


class Spark:
    dialect = "spark"
    serial = "(monotonically_increasing_id() + 1)"
    is_embedded = False

    def __init__(self, scratch: Path, memory: float | None = None, master: str | None = None) -> None:
        self._scratch = scratch
        self._tables: dict[str, _Table] = {}
        self._numbers = count()
        self._is_interrupted = False
        self._aside = Aside(self.interrupt)
        self._driver = Driver(scratch, memory, master)
        self.session = self._driver.session
        try:
            self._call(lambda: self._check_shared(scratch))
        except BaseException:
            self.close()
            raise

    def keep(self, table: str, query: str) -> int:
        return self._call(lambda: self._keep(table, self.session.sql(query)))

    def append(self, table: str, query: str) -> int:
        return self._call(lambda: self._append(table, self.session.sql(query)))

    def put(self, table: str, columns: Columns, rows: Iterable[Row]) -> None:
        """The rows go by a file, so that the executors need no Python."""
        file = self._new_path()
        with faults.writing_in(self._scratch), file.open("w") as out:
            out.writelines(json.dumps(dict(zip(columns, row, strict=True))) + "\n" for row in rows)
        schema = ", ".join(map(" ".join, columns.items()))
        self._call(
            lambda: self._keep(table, self.session.read.schema(schema).json(_pattern(file), mode="FAILFAST"))
        )
        file.unlink()

    def rows(self, query: str) -> list[Row]:
        return self._call(lambda: [tuple(row) for row in self.session.sql(query).collect()])

    def batches(self, query: str) -> Iterator[list[Row]]:
        rest = self._call(lambda: self.session.sql(query).toLocalIterator())
        while batch := self._call(lambda: [tuple(row) for row in islice(rest, _BATCH)]):
            yield batch

    def count(self, table: str) -> int:
        return self._tables[table].size

    def has(self, table: str) -> bool:
        return table in self._tables

    def rename(self, table: str, name: str) -> None:
        self._call(lambda: self._register(name, self._tables.pop(table)))
        self._forget(table)

    def drop(self, *tables: str) -> None:
        for table in filter(self.has, tables):
            self._forget(table)
            for folder in self._tables.pop(table).folders:
                shutil.rmtree(folder)

    def save(self, table: str, folder: Path) -> None:
        kept = self._tables[table]
        with faults.writing_in(self._scratch):
            _link((file for each in kept.folders for file in each.glob("*.parquet")), folder)
            (folder / "_table.json").write_text(json.dumps([kept.schema.jsonValue(), kept.size]))

    def restore(self, table: str, folder: Path) -> None:
        own = self._new_path()
        with faults.writing_in(self._scratch):
            _link(folder.glob("*.parquet"), own)
        schema, size = json.loads((folder / "_table.json").read_text())
        self._call(lambda: self._register(table, _Table(StructType.fromJson(schema), (own,), size)))

    def lines(self, files: Sequence[Path]) -> str:
        view = f"lines_{next(self._numbers)}"

        def register() -> None:
            frame = self.session.read.text([_pattern(file) for file in files])
            frame.selectExpr(
                "CASE WHEN is_valid_utf8(value) THEN value ELSE raise_error('FAILED_READ_FILE') END AS line",
                "CAST(substring_index(_metadata.file_name, '.', 1) AS INTEGER) AS document",
            ).createOrReplaceTempView(view)

        self._call(register)
        return f"SELECT line, document FROM {view}"

    def joining_as_written(self) -> AbstractContextManager[None]:
        """Spark does not guess: it measures each side before it joins."""
        return nullcontext()

    def write(self, query: str, folder: Path, form: str, in_parts: bool) -> list[Path]:
        def write() -> None:
            if not folder.is_relative_to(self._scratch):
                self._check_shared(folder.parent)
            frame = self.session.sql(query)
            writer = (frame if in_parts else frame.repartition(1)).write
            if form == "parquet":
                writer.parquet(f"file://{folder}")
            else:
                writer.text(f"file://{folder}", "gzip" if form == "gzip" else None)

        self._call(write)
        return sorted(folder.glob("part-*"))

    def interrupt(self) -> None:
        self._is_interrupted = True
        with suppress(Py4JError, ConnectionError):
            self.session.sparkContext.cancelAllJobs()

    def close(self) -> None:
        self._aside.close()
        self._driver.stop()

    def _check_shared(self, folder: Path) -> None:
        """What an executor wrote to a disk of its own would be missed without a word."""
        if not self._driver.has_executors:
            return
        with TemporaryDirectory(dir=folder) as marks:
            shutil.copymode(folder, marks)
            number = self.session.sparkContext.defaultParallelism
            for at in range(number):
                Path(marks, str(at)).write_text("seen\n")
            seen = self.session.read.option("ignoreMissingFiles", True).text(_pattern(Path(marks))).count()
        if seen < number:
            raise faults.not_shared(f"the folder {folder.parent}")

    def _keep(self, table: str, frame: DataFrame) -> int:
        stored = self._stored(frame)
        self._register(table, stored)
        return stored.size

    def _append(self, table: str, frame: DataFrame) -> int:
        old = self._tables[table]
        frame = frame.toDF(*old.schema.names)
        new = self._stored(frame.select(*(frame[each.name].cast(each.dataType) for each in old.schema)))
        if new.size:
            self._register(table, _Table(old.schema, old.folders + new.folders, old.size + new.size))
        else:
            shutil.rmtree(new.folders[0])
        return new.size

    def _forget(self, table: str) -> None:
        self._call(lambda: self.session.catalog.dropTempView(table))

    def _stored(self, frame: DataFrame) -> _Table:
        folder = self._new_path()
        frame.write.parquet(f"file://{folder}")
        return _Table(frame.schema, (folder,), sum(map(self._driver.rows_in, folder.glob("*.parquet"))))

    def _register(self, table: str, new: _Table) -> None:
        self.session.read.schema(new.schema).parquet(*map(_pattern, new.folders)).createOrReplaceTempView(
            table
        )
        old = self._tables.get(table)
        self._tables[table] = new
        for folder in set(old.folders if old else ()).difference(new.folders):
            shutil.rmtree(folder)

    def _new_path(self) -> Path:
        return self._scratch / f"table-{next(self._numbers)}"

    def _call(self, work: Callable[[], Result]) -> Result:
        self._is_interrupted = False
        try:
            return self._aside.call(work)
        except (Py4JError, PySparkException, ConnectionError) as error:
            if self._is_interrupted:
                raise InterruptedError from None
            raise self._fault(error) from error

    def _fault(self, error: Exception) -> Exception:
        try:
            message = str(error)
        except (Py4JError, ConnectionError):  # the text is in a Java process that has ended
            message = "its driver has ended"
        if faults.is_full_disk(message):
            return faults.full_disk(self._scratch.parent, message)
        if "OutOfMemoryError" in message:
            return faults.out_of_memory("Spark")
        if "FILE_NOT_EXIST" in message and self._driver.has_executors:
            return faults.not_shared("a file of the input or of the work folder")
        if any(sign in message for sign in _UNREADABLE) and not _OF_A_TABLE.search(message):
            return UnreadableError(message)
        lines = [line for line in message.splitlines() if not line.startswith("An error occurred while")]
        return EngineError(f"Spark failed: {''.join(lines[:1]).removeprefix(': ')[:400]}")


def _pattern(path: Path) -> str:
    """A path to read, which Spark would take as a pattern."""
    return "file://" + str(path).translate({ord(char): f"\\{char}" for char in "*?[]{}\\"})


def _link(files: Iterable[Path], folder: Path) -> None:
    """No file of a table ever changes, so a second name for it is as good as a copy."""
    folder.mkdir()
    for number, file in enumerate(files):
        target = folder / f"{number}.parquet"
        try:
            os.link(file, target)
        except OSError:
            shutil.copyfile(file, target)
