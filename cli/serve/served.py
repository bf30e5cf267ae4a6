"""What the server answers from: the last version of the files that could be read."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from metalogic import KnowledgeBase, MetalogicError, Notice, Status, verdict_data
from metalogic.cli.serve.replies import error_data

MOST_LISTED = 200


@dataclass(frozen=True)
class Version:
    """All but `kb` was worked out as the files were loaded, which took `seconds`. Any thread may read it."""

    number: int
    kb: KnowledgeBase
    seconds: float
    documents: Sequence[str]
    notices: Sequence[Notice]
    status: Status
    lacks_input: bool
    summary: dict[str, object]

    @classmethod
    def of(
        cls, number: int, load: Callable[[], KnowledgeBase], prepare: Callable[[KnowledgeBase], object]
    ) -> Version:
        start = time.monotonic()
        kb = load()
        try:
            kb.deadline = None
            verdict, notices, documents = kb.consistent(), kb.notices, [*kb.documents, *kb.meta_documents]
            seconds = time.monotonic() - start
            prepare(kb)
        except BaseException:
            kb.close()
            raise
        summary: dict[str, object] = {
            "documents": documents,
            "prefixes": kb.prefixes,
            "consistency": verdict_data(verdict),
            "warnings": [error_data(MetalogicError(*each)) for each in notices[:MOST_LISTED]],
        }
        lacks_input = any(gap.use == "ignored" for gap in verdict.gaps)
        return cls(number, kb, seconds, documents, notices, verdict.status, lacks_input, summary)


@dataclass(frozen=True)
class State:
    """`error` is why the files as they are now cannot be read, and `changes` lead to this version."""

    version: Version
    error: MetalogicError | None = None
    changes: dict[str, object] | None = None
    is_reloading: bool = False

    def data(self) -> dict[str, object]:
        return {
            "version": self.version.number,
            "reloading": self.is_reloading,
            "error": self.error and error_data(self.error),
            "changes": self.changes,
            **self.version.summary,
        }
