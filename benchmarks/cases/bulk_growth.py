"""The closure of LUBM on DuckDB in 4 GB, at ten times the scale and at the scale."""

from dataclasses import replace

from benchmarks import lubm
from benchmarks.cases.materialize import ours
from benchmarks.harness import Contender, Setting


def contenders(setting: Setting) -> list[Contender]:
    return [_closing(setting, setting.scale * factor) for factor in (10, 1)]


def _closing(setting: Setting, scale: int) -> Contender:
    own = replace(setting, scratch=setting.scratch / str(scale), scale=scale)
    own.scratch.mkdir()
    contender = ours(own, lubm.write(own), "--engine", "duckdb", "--max", "memory=4G")
    return replace(contender, name=f"LUBM({scale})")
