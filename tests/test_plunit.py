"""Runs each file of Prolog unit tests in its own swipl."""

import subprocess
from pathlib import Path

import pytest

FILES = sorted((Path(__file__).parent / "prolog").rglob("test_*.pl"))

# run_tests/0 succeeds when there is nothing to run, so first ask for a test.
GOAL = "once(current_test(_, _, _, _, _)), run_tests"


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.stem)
def test_plunit(file, project):
    command = ["swipl", "--on-warning=status", "--on-error=status", "-g", GOAL, "-t", "halt", file]
    done = subprocess.run(
        command, cwd=project, stdin=subprocess.DEVNULL, capture_output=True, errors="replace", timeout=300
    )
    assert done.returncode == 0, done.stdout + done.stderr
