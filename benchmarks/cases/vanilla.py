"""The vanilla engine beside the compiled one, on wine's types and on each of LUBM's queries."""

from pathlib import Path

from benchmarks import lubm
from benchmarks.harness import Contender, Setting, metalogic

_QUERIES = {f"lubm{number}": goal for number, goal in lubm.GOALS.items()}
_CODES = (0, 1)
"""A query may have no answers."""


def subjects(setting: Setting) -> list[str]:
    return ["wine", *_QUERIES]


def contenders(setting: Setting) -> list[Contender]:
    question: list[str | Path]
    if setting.subject == "wine":
        files = [setting.in_corpus(f"ontologies/wine/{name}.owl") for name in ("wine", "food")]
        question = ["rdf:type(X, C)", *files]
    else:
        prefixes = [f"--prefix={name}={address}" for name, address in lubm.PREFIXES.items()]
        question = [_QUERIES[setting.subject], lubm.write(setting), *prefixes]
    vanilla, compiled = setting.scratch / "vanilla", setting.scratch / "compiled"
    return [
        Contender("vanilla", _query(question, vanilla), lambda: _compared(vanilla, compiled), _CODES),
        Contender("compiled", _query(question, compiled), lambda: f"rows: {len(_rows(compiled)):,}", _CODES),
    ]


def _query(question: list[str | Path], output: Path) -> list[str]:
    """The output is named after its engine."""
    command = metalogic("query", *question, "--engine", output.name, "--format", "tsv")
    return ["sh", "-c", 'exec "$@" > "$0"', str(output), *command]


def _rows(output: Path) -> set[bytes]:
    return set(output.read_bytes().splitlines()[1:])


def _compared(own: Path, other: Path) -> str:
    differing = _rows(own) ^ _rows(other)
    return f"{len(differing):,} rows differ" if differing else "the same rows"
