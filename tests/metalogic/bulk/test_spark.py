"""The closure on Spark, in one process and with executors of its own."""

import ipaddress
import os
import re
import socket
import subprocess
import time
from collections import Counter
from contextlib import suppress
from itertools import count
from pathlib import Path

import psutil
import pytest
from commands import SCRIPT, run

from benchmarks import lubm
from benchmarks.harness import Setting
from metalogic import EngineError
from metalogic.bulk.work import Workspace

pytestmark = pytest.mark.spark

CLUSTER = "local-cluster[2,1,2048]"
PATIENCE = 1800


def closure(file):
    """Without the labels of blank nodes."""
    with file.open("rb") as lines:
        return Counter(re.sub(rb"_:\w+", b"_", line) if b"_:" in line else line for line in lines)


def test_spark_writes_the_closure_of_the_default_engine(project, tmp_path):
    files = [project / "ontologies/family" / name for name in ("family.ttl", "family.rules")]
    for engine in ("compiled", "spark"):
        run("materialize", *files, "--engine", engine, "-o", tmp_path / f"{engine}.nt")
    assert closure(tmp_path / "spark.nt") == closure(tmp_path / "compiled.nt")


@pytest.fixture(scope="module")
def universities(corpus, tmp_path_factory):
    folder = tmp_path_factory.mktemp("lubm")
    source = lubm.write(Setting(folder, 10, corpus))
    run("materialize", source, "--engine", "duckdb", "-o", folder / "closure.nt")
    return source, closure(folder / "closure.nt")


class Watched:
    """A command, with the processes that it has started and the addresses that they listen on."""

    def __init__(self, *arguments):
        env = os.environ | {"JAVA_TOOL_OPTIONS": os.environ["SPARK_SUBMIT_OPTS"]}  # for the executors too
        self.process = psutil.Popen([SCRIPT, *arguments], stderr=subprocess.PIPE, encoding="utf-8", env=env)
        self.started, self.executors, self.addresses = set(), {}, set()
        self._end, self._ticks = time.monotonic() + PATIENCE, count()

    def wait_until(self, condition):
        while self.process.poll() is None and not condition():
            assert time.monotonic() < self._end
            if next(self._ticks) % 10 == 0:
                self.look()
            time.sleep(0.3)

    def look(self):
        for child in self.process.children(recursive=True):
            with suppress(psutil.Error):
                self._note(child)

    def _note(self, child):
        """An executor's own children look like it for a moment, but come after it."""
        self.started.add(child)
        if "--executor-id" in (words := child.cmdline()):
            self.executors.setdefault(words[words.index("--executor-id") + 1], child)
        sockets = child.net_connections()
        self.addresses |= {each.laddr.ip for each in sockets if each.status == psutil.CONN_LISTEN}

    def left_behind(self):
        _, alive = psutil.wait_procs(self.started, timeout=30)
        return [each for each in alive if each.status() != psutil.STATUS_ZOMBIE]

    def stop(self):
        with suppress(psutil.Error):
            self.look()
        for each in (self.process, *self.started):
            with suppress(psutil.Error):
                each.kill()
        self.process.communicate()


@pytest.mark.slow
@pytest.mark.parametrize("loses_one", [False, True], ids=["whole", "one killed"])
def test_two_executors_give_the_closure_of_duckdb(universities, tmp_path, loses_one):
    source, expected = universities
    options = ["--engine", "spark", "--spark", CLUSTER, "--workdir", tmp_path]
    command = Watched("materialize", source, "-o", tmp_path / "closure.nt", *options)

    def is_amid_a_round():
        return any(tmp_path.glob("*/closure")) and any(tmp_path.glob("*/run-*/table-*/_temporary"))

    try:
        if loses_one:
            command.wait_until(is_amid_a_round)
            assert (command.process.poll(), len(command.executors)) == (None, 2)
            command.executors["0"].kill()
        command.wait_until(lambda: False)
        assert command.process.returncode == 0, command.process.stderr.read()
        assert not command.left_behind()
    finally:
        command.stop()
    assert len(command.executors) == 2 + loses_one
    assert command.addresses
    assert all(ipaddress.ip_address(each.removeprefix("::ffff:")).is_loopback for each in command.addresses)
    assert closure(tmp_path / "closure.nt") == expected


@pytest.mark.slow
@pytest.mark.skipif(not Path("/proc/self/cwd").exists(), reason="needs a path that differs between processes")
def test_a_folder_that_the_executors_do_not_share_is_refused(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with Workspace("spark", spark=CLUSTER) as workspace, pytest.raises(EngineError, match="cannot see"):
        workspace.database.write("SELECT 'a'", Path("/proc/self/cwd/out"), "text", in_parts=True)
    assert not list(tmp_path.iterdir())


@pytest.mark.slow
def test_a_master_that_does_not_answer_is_an_error():
    with socket.socket() as taken:
        taken.bind(("127.0.0.1", 0))
        url = f"spark://127.0.0.1:{taken.getsockname()[1]}"
        with pytest.raises(EngineError, match=f"Spark could not start on {url}"):
            Workspace("spark", spark=url)
