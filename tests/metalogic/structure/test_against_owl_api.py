"""Profiles and modules beside the OWL API's. docs/conformance.md says where they differ, and why."""

import json
import os
import re
from collections import Counter

import pytest
from random_ontologies import Generator, document

from metalogic import Status
from tests.support.structure import compare, kind_of

IMPORTS = {r"wine\.": "food.owl", r"food\.": "wine.owl", r"\d\d-.*types": "gufo.ttl"}
UNREADABLE = {"primer.ttl": "by us, as it is not Turtle", "primer.omn": "by the OWL API"}
REPEATED_OPERAND = re.compile(r"(e:\w+) \1")
"""The OWL API drops one of the two."""
ENDINGS = (".owl", ".gz", ".ttl", ".ofn", ".omn", ".owx", ".rdf")


def differing_profiles(found):
    return [
        (name, profile, each.theirs[profile][:1], each.ours.outside(profile)[:1])
        for name, each in found.items()
        for profile, status in each.ours.within.items()
        if each.theirs["!"] or (status is Status.NO) != bool(each.theirs[profile])
    ]


def modules(found):
    return {f"{name}, {key}": lines for name, each in found.items() for key, lines in each.modules.items()}


def is_same(lines):
    return bool(lines["="]) and not (lines["-"] or lines["+"])


def test_random_ontologies_and_pizza(tmp_path, project):
    cases = {"draft": [project / "ontologies/farm/draft.obo"]}
    if corpus := os.environ.get("METALOGIC_CORPUS"):
        cases["pizza"] = [project / corpus / "ontologies/pizza/pizza.owl"]
    for seed in range(int(os.environ.get("METALOGIC_SEEDS", "12"))):
        axioms = Generator(seed, ("some", "cases")).axioms()[: 1 + seed % 5]
        axioms = [each for each in axioms if not REPEATED_OPERAND.search(each)]
        (file := tmp_path / f"random-{seed}.ofn").write_text(document(axioms))
        cases[file.stem] = [file]
    found = compare(cases, tmp_path, signatures=1)
    assert differing_profiles(found) == []
    assert len(modules(found)) == 3 * len(cases)
    assert {
        name: lines["needs"] for name, lines in modules(found).items() if lines["needs"] or lines["!"]
    } == {}
    assert all(is_same(lines) for name, lines in modules(found).items() if "random" not in name)


def published(corpus):
    manifest = json.loads((corpus / "classify/manifest.json").read_text())
    files = [file for file in sorted(corpus.glob("ontologies/*/*")) if file.suffix in ENDINGS]
    files += (corpus / "classify" / case["file"] for case in manifest.values())
    return {
        file.name: [
            file,
            *(file.with_name(name) for start, name in IMPORTS.items() if re.match(start, file.name)),
        ]
        for file in files
        if file.name not in UNREADABLE
    }


def is_no_loss(axiom):
    """A tautology, or a stray triple of a rule, which the OWL API reads as an assertion."""
    return bool(re.search(r"^Sub\w+\(.* owl:(Thing|top\w+Property)\)$|/swrl#argument", axiom))


@pytest.mark.skipif("METALOGIC_COMPARE" not in os.environ, reason="set METALOGIC_COMPARE; it takes minutes")
def test_the_whole_corpus(corpus, tmp_path):
    """The variable's value is a pattern for the names of the files."""
    cases = {
        name: files
        for name, files in published(corpus).items()
        if re.search(os.environ["METALOGIC_COMPARE"], name)
    }
    found = compare(cases, tmp_path, signatures=int(os.environ.get("METALOGIC_SEEDS", "2")))
    compared = modules(found)
    for name, lines in compared.items():
        if not is_same(lines):
            print(name, {mark: dict(Counter(map(kind_of, lines[mark]))) for mark in ("-", "+", "needs")})
    print(
        f"{len(found)} files; {sum(map(is_same, compared.values()))} of {len(compared)} modules are the same"
    )
    needed = {
        name: [each for each in lines["needs"] if not is_no_loss(each)] for name, lines in compared.items()
    }
    print({name: axioms[:2] for name, axioms in needed.items() if axioms})
    print(differing := differing_profiles(found))
    assert {(name, profile) for name, profile, _, _ in differing} <= {("envo.obo.gz", "DL")}
    assert [name for name, lines in compared.items() if lines["!"]] == []
    assert [name for name, axioms in needed.items() if axioms and not name.startswith("Brick")] == []
