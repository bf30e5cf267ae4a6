"""Each folder uses only the folders below it, and a query pays only for what it needs."""

import ast
import re
import subprocess
import sys
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import PurePath

import pytest

PACKAGES = {
    "translator": "metalogic.translator",
    "prolog": "metalogic.prolog",
    "cli": "metalogic.cli",
    "metalogic": "metalogic",
}
MAY_USE = {
    "translator": {"translator"},
    "prolog": {"prolog"},
    "metalogic": {"metalogic", "translator", "prolog"},
    "cli": {"cli", "metalogic"},
}
PUBLIC = {"metalogic/__init__.py", "metalogic/suites/__init__.py"}
LOADS = re.compile(
    r"^:- (?:use_module|reexport|autoload|ensure_loaded|include)\(\s*'?([\w./]+)'?\s*[,)]", re.M
)


@pytest.fixture(scope="module")
def uses(project):
    """Each source file with those that it imports, at any place and for any purpose."""
    files = {
        module_name(package, file.relative_to(project / folder)): file
        for folder, package in PACKAGES.items()
        for file in (project / folder).rglob("*.py")
    }
    found = {file: set(python_imports(name, file, files)) for name, file in files.items()}
    del found[files["metalogic.__main__"]]  # it only starts the command
    for file in (project / "prolog").rglob("*.pl"):
        found[file] = {(file.parent / f"{name}.pl").resolve() for name in LOADS.findall(file.read_text())}
    return {
        file.relative_to(project): {each.relative_to(project) for each in used - {file}}
        for file, used in found.items()
    }


def module_name(package, file):
    return ".".join([package, *file.with_suffix("").parts]).removesuffix(".__init__")


def python_imports(name, file, files):
    package = name if file.stem == "__init__" else name.rpartition(".")[0]
    for node in ast.walk(ast.parse(file.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (files[alias.name] for alias in node.names if alias.name in files)
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), package)
            if base in files:
                yield from (files.get(f"{base}.{alias.name}", files[base]) for alias in node.names)


@pytest.fixture(scope="module")
def rows(project):
    """The row of each folder and loose file in the tables of docs/architecture.md."""
    text = (project / "docs/architecture.md").read_text()
    return {
        PurePath(top, name): number
        for top, table in re.findall(r"^\| in `(\w+)/` \| holds \|\n((?:\|.*\n)+)", text, re.M)
        for number, row in enumerate(table.splitlines())
        for name in re.findall(r"`(.+?)`", row.split("|")[1])
    }


def room(file):
    return PurePath(*file.parts[:2])


def pairs(uses):
    return ((file, used) for file in sorted(uses) for used in sorted(uses[file]))


def test_a_top_folder_uses_only_those_that_it_may(uses):
    assert [(file, used) for file, used in pairs(uses) if used.parts[0] not in MAY_USE[file.parts[0]]] == []


def test_the_commands_use_only_the_public_api(uses):
    outside = {str(used) for file, used in pairs(uses) if file.parts[0] == "cli" != used.parts[0]}
    assert outside == PUBLIC


def test_the_architecture_page_places_every_file(project, uses, rows):
    assert {room(file) for file in uses if room(file).name != "__init__.py"} - rows.keys() == set()
    assert [name for name in rows if not (project / name).exists()] == []


def test_a_folder_uses_only_those_above_it(uses, rows):
    inside = [(file, used) for file, used in pairs(uses) if file.parts[0] == used.parts[0]]
    assert {file.suffix for file, _ in inside} == {".py", ".pl"}
    assert [(file, used) for file, used in inside if rows.get(room(used), 0) > rows.get(room(file), 0)] == []


def test_there_is_no_circle_of_files_or_of_folders(uses):
    rooms = {room(file): set() for file in uses}
    for file, used in pairs(uses):
        rooms[room(file)] |= {room(used)} - {room(file)}
    for graph in (uses, rooms):
        assert set(TopologicalSorter(graph).static_order()) >= graph.keys()


@pytest.mark.parametrize("folder", PACKAGES)
def test_few_files_lie_loose(uses, folder):
    assert len([file for file in uses if file.parent == PurePath(folder)]) <= 10


def test_a_query_imports_nothing_heavy(project):
    family = project / "ontologies/family/family.ttl"
    script = (
        "import atexit, sys; atexit.register(lambda: print(*sys.modules, file=sys.stderr))\n"
        "from metalogic.cli.launch import main; main()"
    )
    done = subprocess.run(
        [sys.executable, "-c", script, "query", "f:Man(X)", family],
        capture_output=True,
        text=True,
        check=True,
    )
    loaded = set(done.stderr.split())
    heavy = {"rdflib", "rich", "prompt_toolkit", "pyhornedowl", "tomlkit", "urllib.request", "pyswip"}
    assert loaded & (heavy | {"metalogic.suites", "metalogic.bulk", "duckdb", "pyspark"}) == set()
    assert {name for name in loaded if ".commands." in name} == {"metalogic.cli.commands.query"}


def test_loading_needs_no_grammar(project):
    script = (
        "import sys, metalogic; metalogic.KnowledgeBase(sys.argv[1]).close(); sys.exit('lark' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script, project / "ontologies/family/family.ttl"], check=True)
