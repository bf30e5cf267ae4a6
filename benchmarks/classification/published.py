"""The published ontologies in the corpus's folder `classify`, with their reference hierarchies."""

from __future__ import annotations

import gzip
import json
from pathlib import Path
from typing import NamedTuple

from benchmarks.classification.hierarchies import Reference


class Published(NamedTuple):
    file: Path
    reference: Reference

    def unpacked(self, folder: Path) -> Path:
        if self.file.suffix != ".gz":
            return self.file
        target = folder / self.file.stem
        target.write_bytes(gzip.decompress(self.file.read_bytes()))
        return target


def published(folder: Path) -> dict[str, Published]:
    manifest = json.loads((folder / "manifest.json").read_text(encoding="utf-8"))
    return {
        name: Published(
            folder / case["file"], Reference(folder / case["expected"], case["reference"] == "exact")
        )
        for name, case in manifest.items()
    }
