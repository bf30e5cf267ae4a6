"""Check the corpus's tagged taxonomy with OntoClean, from the start of the process to its end."""

from benchmarks.harness import Contender, Setting, metalogic

_CONFLICTS_FOUND = (1,)


def contenders(setting: Setting) -> list[Contender]:
    folder, out = setting.in_corpus("ontologies/ontoclean"), setting.scratch / "conflicts.tsv"
    arguments = (folder / "guarino_messy.owl", "--tags", folder / "ground_truth.tsv", "-o", out)
    return [Contender("metalogic", metalogic("ontoclean", *arguments), codes=_CONFLICTS_FOUND)]
