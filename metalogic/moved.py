"""The modules that defined a public name in some release, and have moved since."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "metalogic.asking": "metalogic.questions.asking",
    "metalogic.attempts": "metalogic.results.attempts",
    "metalogic.describing": "metalogic.browse.describing",
    "metalogic.diagnosis": "metalogic.worker.diagnosis",
    "metalogic.explanations": "metalogic.results.proofs",
    "metalogic.hierarchy": "metalogic.classify.hierarchy",
    "metalogic.lexing": "metalogic.browse.lexing",
    "metalogic.outlines": "metalogic.results.outlines",
    "metalogic.process": "metalogic.worker.handle",
    "metalogic.records": "metalogic.results.json_data",
    "metalogic.taxonomy": "metalogic.classify.taxonomy",
    "metalogic.translator.ontology": "metalogic.translator.store.ontology",
    "metalogic.trees": "metalogic.results.text_trees",
}


class _Forwarder:
    """Finds and loads an old name as the very module that has its content now."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in MOVED else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(MOVED[module.__name__])


def keep_importable() -> None:
    sys.meta_path.append(_Forwarder())
