"""One run's engine, with its folder and its checkpoints."""

from __future__ import annotations

import os
import shutil
import tempfile
import weakref
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Self

from metalogic.bulk.databases import open_database
from metalogic.bulk.databases.faults import writing_in
from metalogic.bulk.work.checkpoints import Checkpoints
from metalogic.bulk.work.locks import locked

_OWN_FOLDER = "metalogic-work"
"""Nothing else in the user's folder is touched."""


class Workspace:
    """Without a `workdir`, the run's files are temporary and no checkpoint is kept.

    `memory` is a limit in bytes, and `spark` the URL of Spark's master.
    """

    def __init__(
        self,
        engine: str,
        workdir: str | os.PathLike[str] | None = None,
        memory: float | None = None,
        spark: str | None = None,
    ) -> None:
        with ExitStack() as stack:
            home = None if workdir is None else Path(workdir).resolve() / _OWN_FOLDER
            with writing_in(Path(tempfile.gettempdir() if workdir is None else workdir)):
                self.scratch = _shared_scratch(home, stack) if home else _temporary_scratch(stack)
            self.database = open_database(engine, self.scratch, memory, spark)
            stack.callback(self.database.close)
            self.checkpoints = Checkpoints(self.database, home, self.scratch)
            self._closing = weakref.finalize(self, stack.pop_all().close)

    def new_folder(self) -> Path:
        """An empty one, which goes with the run."""
        with writing_in(self.scratch.parent):
            folder = Path(tempfile.mkdtemp(dir=self.scratch))
            shutil.copymode(self.scratch, folder)
        return folder

    def close(self) -> None:
        self._closing()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def _temporary_scratch(stack: ExitStack) -> Path:
    scratch = Path(tempfile.mkdtemp(prefix="metalogic-")).resolve()
    stack.callback(shutil.rmtree, scratch, ignore_errors=True)
    return scratch


def _shared_scratch(home: Path, stack: ExitStack) -> Path:
    """Also clears away what killed runs have left."""
    home.mkdir(parents=True, exist_ok=True)
    with locked(home / "lock"):
        for other in home.glob("run-*"):
            with suppress(OSError), locked(other / "lock", wait=False):
                shutil.rmtree(other)
        scratch = home / f"run-{os.urandom(6).hex()}"
        scratch.mkdir()
        stack.enter_context(locked(scratch / "lock"))
    stack.callback(shutil.rmtree, scratch, ignore_errors=True)
    return scratch
