"""What the server answers from: the last version of the files that could be read."""

from __future__ import annotations

from dataclasses import dataclass

from metalogic import KnowledgeBase, MetalogicError, verdict_data
from metalogic.cli.serve.replies import error_data

MOST_LISTED = 200


@dataclass(frozen=True)
class Version:
    """Any thread may read `summary`, which was worked out as the files were loaded."""

    number: int
    kb: KnowledgeBase
    summary: dict[str, object]

    @classmethod
    def of(cls, kb: KnowledgeBase, number: int) -> Version:
        summary: dict[str, object] = {
            "documents": kb.documents,
            "prefixes": kb.prefixes,
            "consistency": verdict_data(kb.consistent()),
            "warnings": [
                error_data(MetalogicError(each.cause, each.place)) for each in kb.notices[:MOST_LISTED]
            ],
        }
        return cls(number, kb, summary)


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
