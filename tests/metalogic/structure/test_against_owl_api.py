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
NO_LOSS = re.compile(r"^Sub\w+\(.* owl:(Thing|top\w+Property)\)$|/swrl#argument|ObjectUnionOf\(<[^ ]*>\)")
"""A tautology; a rule's stray triple, read there as an assertion; a union of one, which we unwrap."""
ENDINGS = (".owl", ".gz", ".ttl", ".ofn", ".omn", ".owx", ".rdf")


def differing_profiles(found):
    return [
        (name, profile, {kind for kind, _ in each.theirs[profile]}, each.ours.outside(profile)[:1])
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


def losses(lines):
    return [each for each in lines["needs"] if not NO_LOSS.search(each)]


@pytest.mark.skipif("METALOGIC_COMPARE" not in os.environ, reason="set METALOGIC_COMPARE; it takes minutes")
def test_the_whole_corpus(corpus, tmp_path):
    """The variable's value is a pattern for the names of the files."""
    pattern = re.compile(os.environ["METALOGIC_COMPARE"])
    cases = {name: files for name, files in published(corpus).items() if pattern.search(name)}
    found = compare(cases, tmp_path, signatures=int(os.environ.get("METALOGIC_SEEDS", "2")))
    compared, differing = modules(found), differing_profiles(found)
    for name, lines in compared.items():
        if not is_same(lines):
            kinds = {mark: dict(Counter(map(kind_of, lines[mark]))) for mark in ("-", "+", "besides")}
            print(name, *lines["="], kinds)
    print(
        f"{len(found)} files; {4 * len(found) - len(differing)} of {4 * len(found)} profiles agree", differing
    )
    print(f"{sum(map(is_same, compared.values()))} of {len(compared)} modules are the same")
    assert [each for each in differing if not is_of_its_reader(*each)] == []
    assert {name: faults for name, lines in compared.items() if (faults := lines["!"] or losses(lines))} == {}


def is_of_its_reader(name, _profile, theirs, _ours):
    """The OWL API's OBO reader declares neither its annotation properties nor a relation with no stanza."""
    undeclared = {"UseOfUndeclaredAnnotationProperty", "UseOfUndeclaredObjectProperty"}
    return ".obo" in name and bool(theirs) and theirs <= undeclared
