"""The W3C OWL 2 conformance tests. A test of two kinds is two checks."""

from __future__ import annotations

import json
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

from benchmarks.conformance.checks import Check, consistency, entailment


def checks(corpus: Path) -> Iterator[Check]:
    root = corpus / "w3c-owl2"
    for test in json.loads((root / "manifest.json").read_text(encoding="utf-8")):
        folder = root / test["dir"]
        files = {role: folder / (forms.get("rdf") or forms["ofn"]) for role, forms in test["files"].items()}
        premise = [files["premise"]], {iri: folder / path for iri, path in test["imports"].items()}
        is_direct = "DIRECT" in test["semantics"] and not test["id"].startswith("rdfbased-")
        semantics = "direct" if is_direct else "rdf"
        for kind in test["kinds"]:
            if kind.endswith("consistency"):
                decide = partial(consistency, *premise, kind == "consistency")
            else:
                holds = kind == "positive-entailment"
                decide = partial(
                    entailment, *premise, files["conclusion" if holds else "nonconclusion"], holds
                )
            yield Check(f"{test['id']} ({kind})", tuple(_groups(test)), partial(decide, semantics=semantics))


def _groups(test: dict[str, Any]) -> Iterator[str]:
    yield "OWL 2: all"
    if test["id"].startswith("rdfbased-"):
        yield "OWL 2: rdfbased-*"
    yield from (f"OWL 2: tagged {profile}" for profile in test["profiles"])
    if test["profiles"]:
        yield "OWL 2: tagged RL, EL or QL"
    if "DL" in test["species"] and "DIRECT" in test["semantics"]:
        yield "OWL 2: DL under the Direct Semantics"
