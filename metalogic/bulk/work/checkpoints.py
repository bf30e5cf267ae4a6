"""Tables that a later run can take up.

A checkpoint is a folder that never changes. It is written among the run's own files, and gets its public
name in one step, under a lock that readers hold too. So a run can be killed at any moment.
"""

from __future__ import annotations

import json
import shutil
import time
from collections.abc import Iterable
from functools import cache
from hashlib import blake2b
from pathlib import Path
from typing import Any

import metalogic.prolog
import metalogic.translator
from metalogic.bulk.databases import Database
from metalogic.bulk.databases.faults import writing_in
from metalogic.bulk.work.locks import locked
from metalogic.errors import EngineError
from metalogic.translator.writing.files import flush

_PATIENCE = 5
"""Work goes on for this many times the cost of the last checkpoint, before another is due."""


class Checkpoints:
    """Each `stage`, such as "input" or "closure", has its latest checkpoint only.

    A `key` names all that the tables depend on, but for the engine and our own version.
    """

    def __init__(self, database: Database, home: Path | None, scratch: Path) -> None:
        self._database = database
        self._home = home
        self._scratch = scratch
        self._due = 0.0

    @property
    def are_kept(self) -> bool:
        return self._home is not None

    @property
    def is_due(self) -> bool:
        """Whether one in the midst of the work would be worth its cost."""
        return self.are_kept and time.monotonic() >= self._due

    def save(self, stage: str, key: str, tables: Iterable[str], state: Any) -> None:
        """Keeps the tables, and a `state` that JSON can hold. Without a work folder it does nothing."""
        if self._home is None:
            return
        start, draft, old = time.monotonic(), self._scratch / "draft", self._scratch / "outdated"
        with writing_in(self._home.parent):
            shutil.rmtree(draft, ignore_errors=True)
            draft.mkdir()
            names = list(tables)
            for table in names:
                self._database.save(table, draft / table)
            record = {"key": self._stamped(key), "tables": names, "state": state, "files": _sizes(draft)}
            (draft / "checkpoint.json").write_text(json.dumps(record))
            for path in (*draft.rglob("*"), draft):
                flush(path)
            with locked(self._home / "lock"):
                if (self._home / stage).exists():
                    (self._home / stage).rename(old)
                draft.rename(self._home / stage)
            shutil.rmtree(old, ignore_errors=True)
        self._due = time.monotonic() + _PATIENCE * (time.monotonic() - start)

    def state(self, stage: str) -> Any:
        """That of the stage's checkpoint, whatever its key; None if this version and engine have none."""
        record = self._record(stage)
        return record["state"] if record else None

    def restore(self, stage: str, key: str) -> Any:
        """Brings back the tables and gives the state, or None if there is no sound checkpoint of that key."""
        if self._home is None:
            return None
        with locked(self._home / "lock"):
            record, folder = self._record(stage), self._home / stage
            if not record or record["key"] != self._stamped(key) or record["files"] != _sizes(folder):
                return None
            drafts = {table: f"restored_{table}" for table in record["tables"]}
            try:
                for table, draft in drafts.items():
                    self._database.restore(draft, folder / table)
            except (EngineError, OSError, ValueError):
                self._database.drop(*drafts.values())
                return None
        for table, draft in drafts.items():
            self._database.rename(draft, table)
        return record["state"]

    def _record(self, stage: str) -> dict[str, Any] | None:
        if self._home is None:
            return None
        try:
            record: dict[str, Any] = json.loads((self._home / stage / "checkpoint.json").read_text())
            return record if record["key"].startswith(self._stamped("")) else None
        except (OSError, ValueError, LookupError, TypeError):
            return None

    def _stamped(self, key: str) -> str:
        return f"{_version()} {self._database.dialect} {key}"


@cache
def _version() -> str:
    """A digest of our own sources, which tells apart even two states of a checkout."""
    digest = blake2b(digest_size=12)
    roots = (str(Path(__file__).parents[2]), *metalogic.translator.__path__, *metalogic.prolog.__path__)
    for root in map(Path, roots):
        for file in sorted((*root.rglob("*.py"), *root.rglob("*.pl"))):
            digest.update(file.read_bytes())
    return digest.hexdigest()


def _sizes(folder: Path) -> dict[str, int]:
    return {str(file.relative_to(folder)): file.stat().st_size for file in folder.glob("*/*")}
