"""Whether this machine can run the reasoner."""

from __future__ import annotations

import platform

from metalogic.errors import INSTALL_HINT, EngineError
from metalogic.translator.store.ontology import Ontology
from metalogic.worker.replica import Reasoner

_OLDEST_PROLOG = 90004


def diagnose() -> list[tuple[str, bool, str]]:
    """For each thing needed: its name, whether it is fit for use, and its version or how to get it."""
    reasoner = Reasoner(Ontology(), "compiled", {})
    try:
        reply = reasoner.ask("version")
    except EngineError as error:
        prolog = False, str(error)
    else:
        number = reply["version"]
        found = f"{number // 10000}.{number // 100 % 100}.{number % 100} in {reply['home']}"
        prolog = (
            (True, found) if number >= _OLDEST_PROLOG else (False, f"{found} is too old.\n{INSTALL_HINT}")
        )
    finally:
        reasoner.stop()
    return [("Python", True, platform.python_version()), ("SWI-Prolog", *prolog)]
