"""The README and the docs show what the commands really print, and how they exit."""

import os
import re
import shutil
import subprocess
import sys
from functools import partial
from pathlib import Path

import pytest

import metalogic

EXAMPLE = re.compile(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)(?:\$ echo \$\?\n(\d+)\n)?", re.MULTILINE)
"""A command, its output, and its exit code, which is 0 unless the page shows another."""

FOLDERS = {
    "diff": "farm",
    "dl-queries": "limb",
    "metamodelling": "species",
    "metaviews": "cars",
    "modules": "farm",
    "names": "limb",
    "ontoclean": "ontoclean",
    "own-axioms": "machines",
    "profiles": "farm",
    "repair": "reef",
    "switching": "limb",
    "tutorial": "library",
    "tutorial-release": "farm",
    "views": "campus",
}
"""The shipped example that a page's examples run in, where that is not the family."""
BESIDES = {"explanations": ["reef"]}

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
INPUTS = {"turtle": "example.ttl", "rules": "example.rules", "sql": "example.views"}
NOT_RUN = {"sh", "yaml", "text"}
"""Steps that install or benchmark, a job for a CI service, and outlines of syntax."""


def blocks(page, *languages):
    found = re.findall(r"^```(\w*)\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)
    return [(language, text) for language, text in found if language in languages or not languages]


def pages_with(*languages):
    pages = [page for page in PAGES if blocks(page, *languages)]
    return pytest.mark.parametrize("page", pages, ids=[page.stem for page in pages])


@pytest.fixture
def shell(page, tmp_path, monkeypatch):
    """Runs a command in a copy of the page's example."""
    shutil.copytree(ROOT / "ontologies" / FOLDERS.get(page.stem, "family"), tmp_path, dirs_exist_ok=True)
    for other in BESIDES.get(page.stem, ()):
        shutil.copytree(ROOT / "ontologies" / other, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    env = {**os.environ, "PATH": path, "PYTHONIOENCODING": "utf-8"}
    return partial(subprocess.run, shell=True, env=env, capture_output=True, encoding="utf-8")


def test_every_kind_of_example_is_run():
    known = {"console", "python", "toml", "repl", *INPUTS, *NOT_RUN}
    assert [(page.name, kind) for page in PAGES for kind, _ in blocks(page) if kind not in known] == []


@pages_with("console")
def test_the_console_examples(page, shell):
    examples = EXAMPLE.findall("".join(text for _, text in blocks(page, "console")))
    assert examples
    for command, shown, code in examples:
        done = shell(command)
        assert (done.stdout + done.stderr, done.returncode) == (shown, int(code or 0)), command


@pages_with("python")
def test_the_python_examples(page, shell):
    names = {name: getattr(metalogic, name) for name in ("KnowledgeBase", "Text")}
    for _, text in blocks(page, "python"):
        exec(text, names)


@pages_with("toml")
def test_the_suites_pass(page, shell):
    for _, text in blocks(page, "toml"):
        Path("example.toml").write_text(text, encoding="utf-8")
        assert (done := shell("metalogic check example.toml")).returncode == 0, done.stdout


@pages_with(*INPUTS)
def test_the_inputs_load(page, shell):
    with metalogic.KnowledgeBase(*sorted(Path().glob("*.ttl"))) as kb:
        prefixes = {"mo": "urn:metalogic:meta#"} | kb.prefixes
        for language, text in blocks(page, *INPUTS):
            size = len(kb.axioms())
            with kb.assuming(metalogic.Text(text, INPUTS[language], prefixes)):
                assert len(kb.axioms()) > size, text


@pages_with("repl")
def test_the_conversations(page, shell):
    """A question of the REPL's goes to standard error, and its reply is the next line."""
    for _, text in blocks(page, "repl"):
        typed = re.findall(r"^(?:\?- |.*\? \(.*\) )(.*)", text, re.MULTILINE)
        shown = re.findall(r"^(?!\?- |.*\? \(.*\) ).+\n", text, re.MULTILINE)
        files = [
            str(file) for ending in ("ttl", "obo", "rules") for file in sorted(Path().glob(f"*.{ending}"))
        ]
        done = shell(f"metalogic repl {' '.join(files)}", input="\n".join(typed))
        assert (done.stdout, done.returncode) == ("".join(shown), 0)


def test_links_lead_somewhere():
    links = [
        page.parent / target
        for page in PAGES
        for target in re.findall(r"\]\(([\w./-]+\.\w+)(?:#[\w-]*)?\)", page.read_text(encoding="utf-8"))
    ]
    assert links
    assert [link for link in links if not link.exists()] == []
