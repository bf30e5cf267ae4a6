"""What a knowledge base does on DuckDB or Spark. Anything else would see only an outline of the facts."""

from __future__ import annotations

from functools import partial
from types import FunctionType
from typing import NoReturn

from metalogic.translator.errors import InputError

_SERVED = {
    *("close", "load", "reload", "follow", "add", "declare", "assuming", "views", "ledger"),
    *("materialize", "consistent", "query", "sparql", "graph", "why", "entails", "translate"),
    *("warnings", "queries", "show", "label", "term", "same_value"),
}
_COMMANDS = (
    "materialize",
    "consistent",
    "query",
    "sparql",
    "why",
    "check",
    "entails",
    "ledger",
    "translate",
    "repl",
)


def refusal(engine: str, what: str) -> InputError:
    served = f"{', '.join(_COMMANDS[:-3])}, ledger and translate --to sql"
    return InputError(
        f"the engine {engine} does not serve {what}", hint=f"It serves {served}. Leave out --engine."
    )


def check_served(engine: str, command: str) -> None:
    """Raises an InputError unless DuckDB and Spark serve the command, before any file is read."""
    if command not in _COMMANDS:
        raise refusal(engine, command)


def refuse_the_rest(owner: object, engine: str) -> None:
    """Makes a knowledge base refuse each public method that is not served, so that a new one is safe too."""

    def refuse(name: str, *_: object, **__: object) -> NoReturn:
        raise refusal(engine, name.replace("_", "-"))

    for name in dir(type(owner)):
        if isinstance(getattr(type(owner), name), FunctionType) and name[0] != "_" and name not in _SERVED:
            setattr(owner, name, partial(refuse, name))
