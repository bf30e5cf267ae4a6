"""One query on the family example, from the start of the process to its end."""

from benchmarks.harness import PROJECT, Contender, Setting, metalogic


def contenders(setting: Setting) -> list[Contender]:
    return [
        Contender(
            "metalogic", metalogic("query", "f:uncleOf(X, Y)", PROJECT / "ontologies/family/family.ttl")
        )
    ]
