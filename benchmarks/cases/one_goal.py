"""LUBM's query 1, beside `materialize` on the same file."""

from benchmarks import lubm
from benchmarks.harness import Contender, Setting, metalogic


def contenders(setting: Setting) -> list[Contender]:
    source = lubm.write(setting)
    prefixes = [f"--prefix={name}={address}" for name, address in lubm.PREFIXES.items()]
    return [
        Contender("query", metalogic("query", lubm.GOALS[1], source, *prefixes)),
        Contender("materialize", metalogic("materialize", source, "-o", setting.scratch / "out.nt")),
    ]
