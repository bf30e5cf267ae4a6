"""Each folder uses only the folders below it, and a query pays only for what it needs."""

import ast
import subprocess
import sys
from importlib.util import resolve_name

import pytest

PACKAGES = {
    "translator": "metalogic.translator",
    "prolog": "metalogic.prolog",
    "cli": "metalogic.cli",
    "metalogic": "metalogic",
}
MAY_USE = {
    "translator": {"translator"},
    "prolog": set(),
    "metalogic": {"metalogic", "translator", "prolog"},
    "cli": {"cli", "metalogic"},
}
PUBLIC = {"metalogic", "metalogic.suites"}


def imports(project, folder):
    """Each file with each of our modules that it imports. `__main__` only starts the command."""
    for file in sorted((project / folder).rglob("*.py")):
        if file.name == "__main__.py":
            continue
        package = ".".join([PACKAGES[folder], *file.relative_to(project / folder).parts[:-1]])
        for node in ast.walk(ast.parse(file.read_bytes())):
            for module in modules_of(node, package, project):
                if module.split(".")[0] in PACKAGES:
                    yield str(file.relative_to(project)), module


def modules_of(node, package, project):
    if isinstance(node, ast.Import):
        yield from (alias.name for alias in node.names)
    elif isinstance(node, ast.ImportFrom):
        base = resolve_name("." * node.level + (node.module or ""), package)
        for alias in node.names:
            is_module = alias.name in PACKAGES or any((project / "metalogic").glob(f"{alias.name}.py"))
            yield f"{base}.{alias.name}" if base == "metalogic" and is_module else base


def folder_of(module):
    return next((folder for folder, name in PACKAGES.items() if f"{module}.".startswith(f"{name}.")), None)


@pytest.mark.parametrize("folder", MAY_USE)
def test_a_folder_uses_only_those_that_it_may(project, folder):
    assert [use for use in imports(project, folder) if folder_of(use[1]) not in MAY_USE[folder]] == []


def test_the_commands_use_only_the_public_api(project):
    used = {module for _, module in imports(project, "cli") if folder_of(module) != "cli"}
    assert "metalogic" in used
    assert used <= PUBLIC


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
    assert loaded & (heavy | {"metalogic.suites"}) == set()
    assert {name for name in loaded if ".commands." in name} == {"metalogic.cli.commands.query"}


def test_loading_needs_no_grammar(project):
    script = (
        "import sys, metalogic; metalogic.KnowledgeBase(sys.argv[1]).close(); sys.exit('lark' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script, project / "ontologies/family/family.ttl"], check=True)
