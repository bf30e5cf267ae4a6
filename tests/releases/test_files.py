"""The files that each release read and wrote still open whole, and mean the same."""

import gzip
import re
import shutil
from pathlib import Path

import commands
import pytest

from metalogic import KnowledgeBase

RELEASES = sorted(file.parent for file in Path(__file__).parent.glob("*/surface.json"))
SOURCES = ["club.ttl", "club.rules", "club.views"]


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name, autouse=True)
def release(request, tmp_path, monkeypatch):
    shutil.copytree(request.param, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    Path("saved.pl").write_bytes(gzip.decompress(Path("saved.pl.gz").read_bytes()))


def lines(name):
    return Path(name).read_text(encoding="utf-8").splitlines()


@pytest.mark.parametrize("files", [SOURCES, ["saved.pl"]], ids=["sources", "saved"])
def test_the_suite_passes_and_an_update_leaves_it_alone(files):
    suite = Path("club.toml")
    text = "\n".join([f"ontologies = {files}", *lines(suite)[1:]])
    suite.write_text(text, encoding="utf-8")
    done = commands.run("check", suite, "--update")
    summary = re.sub(r", \d+ may be incomplete", "", done.stdout.splitlines()[-1])
    assert (summary, done.stderr) == (f"{text.count('[[check]]')} passed", "")
    assert suite.read_text(encoding="utf-8") == text


@pytest.mark.parametrize("files", [SOURCES, ["saved.pl"]], ids=["sources", "saved"])
def test_every_statement_is_read(files):
    with KnowledgeBase(*files) as kb:
        assert kb.notices == []
        assert [entry for entry in kb.ledger().entries if entry.use == "ignored"] == []
        assert len(kb.views()) == sum(line.startswith("CREATE") for line in lines("club.views"))


def test_the_saved_program_has_the_axioms_and_annotations_of_its_sources():
    def axioms(*files):
        with KnowledgeBase(*files) as kb:
            spelt = ((repr(axiom.sentence), axiom.annotations) for axiom in kb.axioms())
            return sorted((re.sub(r"_:b\w+|Var\(name='\w+'\)", "_", text), notes) for text, notes in spelt)

    saved = axioms("saved.pl")
    assert saved == axioms(*SOURCES)
    assert any(notes for _, notes in saved)
