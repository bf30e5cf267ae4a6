"""The real command, run in a folder that holds a few small inputs."""

import os
import shutil

import commands
import pytest

PREFIXES = """\
@prefix e: <http://example.org/e#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
"""
INPUTS = {
    "pets.ttl": 'e:Dog rdfs:subClassOf e:Pet . e:rex a e:Dog ; e:name "Rex" . e:tib a e:Pet .',
    "clash.ttl": "e:Dog owl:disjointWith e:Cat . e:rex a e:Dog, e:Cat .",
    "gap.ttl": "<http://example.org/top> a owl:Ontology ; owl:imports <urn:example:absent> .",
    "broken.ttl": "e:rex a a a .",
    "count.ttl": "e:c e:n 0 .",
}
ENDLESS_RULE = "@prefix e: <http://example.org/e#> .\ne:n(?c, ?i) ^ swrlb:add(?j, ?i, 1) -> e:n(?c, ?j)\n"


@pytest.fixture
def turtle(tmp_path):
    """Writes a Turtle file, whose own text starts on line 4."""

    def write(name, text):
        (tmp_path / name).write_text(f"{PREFIXES}{text}\n", encoding="utf-8")
        return name

    return write


@pytest.fixture(autouse=True)
def folder(tmp_path, turtle, project, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in INPUTS.items():
        turtle(name, text)
    (tmp_path / "count.rules").write_text(ENDLESS_RULE)
    shutil.copytree(project / "ontologies/family", tmp_path, dirs_exist_ok=True)
    return tmp_path


@pytest.fixture(scope="session")
def script():
    return commands.SCRIPT


@pytest.fixture
def run():
    def run(*arguments, env=None, **options):
        if env is not None:
            options["env"] = {**os.environ, **env}
        return commands.run(*arguments, **options)

    return run


@pytest.fixture(scope="module")
def browser():
    """One Chromium for the tests of a file."""
    from benchmarks.harness import Unavailable
    from benchmarks.workbench.browsing import chromium

    try:
        with chromium() as started:
            yield started
    except Unavailable as lack:
        pytest.skip(str(lack))
