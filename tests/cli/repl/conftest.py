"""The real REPL, run in a folder that holds a few small inputs."""

import commands
import pytest

PREFIXES = """\
@prefix e: <http://example.org/e#> .
@prefix mo: <urn:metalogic:meta#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
"""
PETS = 'e:Dog rdfs:subClassOf e:Pet .\ne:rex a e:Dog ; rdfs:label "Rex" .\ne:tib a e:Pet .\ne:zed a e:Pet .'


@pytest.fixture(autouse=True)
def turtle(tmp_path, monkeypatch):
    """Writes a Turtle file, whose own text starts on line 5."""

    def write(name, text):
        (tmp_path / name).write_text(f"{PREFIXES}{text}\n", encoding="utf-8")
        return name

    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("METALOGIC_HISTORY", str(tmp_path / "history"))
    write("pets.ttl", PETS)
    return write


@pytest.fixture
def folder(tmp_path):
    """The inputs of the other commands are left out."""
    return tmp_path


@pytest.fixture(scope="session")
def program():
    return commands.SCRIPT


@pytest.fixture
def repl():
    def run(script, *arguments, code=0, **options):
        typed = script if options else script.encode(errors="surrogateescape")
        return commands.run("repl", *arguments, input=typed, code=code, **options)

    return run
