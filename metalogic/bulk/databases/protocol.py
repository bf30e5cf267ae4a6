"""What the rest asks of an engine."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any, Protocol, TypeAlias

Row: TypeAlias = tuple[Any, ...]
Columns: TypeAlias = Mapping[str, str]
"""The name of each column, and its type: BIGINT, INTEGER, DOUBLE, BOOLEAN or STRING."""


class UnreadableError(Exception):
    """The engine cannot read a file as lines of UTF-8."""


class Database(Protocol):
    """Queries are SELECT statements in its `dialect`. The names of tables are ours; users' text is `put`.

    A full disk, a lack of memory and a lost engine are raised as `EngineError`.
    """

    dialect: str
    """Either "duckdb" or "spark"."""
    serial: str
    """An expression that gives each row of a query another BIGINT above 0."""
    is_embedded: bool
    """Whether the data is in this process anyway."""

    def keep(self, table: str, query: str) -> int:
        """Makes the query's rows a table, and counts them. It replaces a table, which the query may read."""

    def append(self, table: str, query: str) -> int:
        """Adds the query's rows to a table, column by column in order, and counts them."""

    def put(self, table: str, columns: Columns, rows: Iterable[Row]) -> None:
        """Makes or replaces a table, with rows that travel as data."""

    def rows(self, query: str) -> list[Row]: ...

    def batches(self, query: str) -> Iterator[list[Row]]:
        """The rows, some thousands at a time. Other calls may be made meanwhile."""

    def count(self, table: str) -> int:
        """Its number of rows, which is known without a query."""

    def has(self, table: str) -> bool: ...

    def rename(self, table: str, name: str) -> None:
        """Replaces any table of that name."""

    def drop(self, *tables: str) -> None:
        """Those that do not exist are passed over."""

    def save(self, table: str, folder: Path) -> None:
        """Writes the table as Parquet files in a new folder."""

    def restore(self, table: str, folder: Path) -> None:
        """Makes or replaces a table from what `save` wrote. The folder may go afterwards."""

    def lines(self, files: Sequence[Path]) -> str:
        """A query for the `line`s of files named NUMBER.nt or NUMBER.nt.gz, each with that `document` number.

        Running it may raise `UnreadableError`.
        """

    def joining_as_written(self) -> AbstractContextManager[None]:
        """Meanwhile the left side of a join streams past the right, whatever the guess at their sizes."""

    def write(self, query: str, folder: Path, form: str, in_parts: bool) -> list[Path]:
        """Writes files in a new folder, as "parquet", or the one column as lines of "text" or "gzip".

        Without `in_parts` there is just one.
        """

    def interrupt(self) -> None:
        """Makes the call in hand raise `InterruptedError`. Any thread may call it."""

    def close(self) -> None: ...
