"""The work folder: room for a run's own files, and checkpoints that outlive it."""

from metalogic.bulk.work.checkpoints import Checkpoints
from metalogic.bulk.work.workspace import Workspace

__all__ = ["Checkpoints", "Workspace"]
