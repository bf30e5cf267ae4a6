"""On Windows there is one line of advice, before anything that needs POSIX is imported."""

import subprocess
import sys

import pytest

AS_ON_WINDOWS = """
import sys
sys.modules.update(dict.fromkeys(["resource", "fcntl", "termios", "pwd"]))
from metalogic.cli.launch import main
import metalogic
sys.platform = "win32"
"""


def on_windows(code, *arguments):
    command = [sys.executable, "-c", AS_ON_WINDOWS + code, *arguments]
    return subprocess.run(command, capture_output=True, text=True, timeout=120)


@pytest.mark.parametrize("arguments", [[], ["--help"], ["doctor"], ["query", "e:Dog(X)", "pets.ttl"]])
def test_every_command_says_to_use_wsl(arguments):
    done = on_windows("main()", *arguments)
    (line,) = done.stderr.splitlines()
    assert "WSL" in line
    assert (done.returncode, done.stdout) == (2, "")


def test_the_library_says_so_too():
    assert "WSL" in on_windows("metalogic.KnowledgeBase").stderr.splitlines()[-1]
