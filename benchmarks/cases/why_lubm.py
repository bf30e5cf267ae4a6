"""`why` and `why-not` on LUBM, each followed by `query` on the same goal: the difference is what they add."""

from pathlib import Path

from benchmarks import lubm
from benchmarks.harness import Contender, Setting, metalogic

_ANSWERED, _UNANSWERED = (0,), (1, 4)


def contenders(setting: Setting) -> list[Contender]:
    prefixes = [f"--prefix={name}={address}" for name, address in lubm.PREFIXES.items()]
    return beside_queries(
        "ub:Student(d:GraduateStudent0)", "ub:Chair(d:AssistantProfessor0)", lubm.write(setting), *prefixes
    )


def beside_queries(answered: str, unanswered: str, *arguments: str | Path) -> list[Contender]:
    runs = [
        ("why", "why", answered, _ANSWERED),
        ("query, same goal as why", "query", answered, _ANSWERED),
        ("why-not", "why-not", unanswered, _UNANSWERED),
        ("query, same goal as why-not", "query", unanswered, _UNANSWERED),
    ]
    return [
        Contender(name, metalogic(command, goal, *arguments), codes=codes)
        for name, command, goal, codes in runs
    ]
