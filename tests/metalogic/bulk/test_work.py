"""The work folder as a cache."""

import subprocess
import sys

import pytest
from random_lines import loaded_triples

from metalogic import EngineError, Text
from metalogic.bulk.loading import load
from metalogic.bulk.work import Workspace, checkpoints
from metalogic.translator.reading import Reader

pytest.importorskip("duckdb")


@pytest.fixture
def data(tmp_path):
    (tmp_path / "schema.ttl").write_text("@prefix e: <urn:> . <urn:schema> a owl:Ontology . e:a e:q [] .")
    (tmp_path / "data.nt").write_text("<urn:o> <http://www.w3.org/2002/07/owl#imports> <urn:schema> .\n")
    return tmp_path / "data.nt"


def loading(folder, *sources):
    with Workspace("duckdb", folder / "work") as workspace:
        loaded = load(workspace, Reader(), sources)
        triples = loaded_triples(loaded)
        return loaded.key, triples, [each.prefixes for each in loaded.documents], loaded.places(triples)


def test_unchanged_input_is_not_read_again(tmp_path, data):
    first = loading(tmp_path, data, Text("<urn:a> <urn:p> 1 ."))
    assert len(first[1]) == 4
    assert loading(tmp_path, data, Text("<urn:a> <urn:p> 1 .")) == first
    assert loading(tmp_path, data, Text("<urn:a> <urn:p> 2 ."))[1] != first[1]


def test_a_changed_import_is_read_again(tmp_path, data):
    loading(tmp_path, data)
    (tmp_path / "schema.ttl").write_text("<urn:schema> a owl:Ontology .")
    assert len(loading(tmp_path, data)[1]) == 2


def test_another_version_reads_again(tmp_path, data, monkeypatch):
    first = loading(tmp_path, data)
    monkeypatch.setattr(checkpoints, "_version", lambda: "next")
    assert loading(tmp_path, data)[0] != first[0]


@pytest.mark.parametrize("pattern", ["*.parquet", "checkpoint.json"])
@pytest.mark.parametrize("damage", [lambda data: data[:20], lambda data: bytes(len(data))])
def test_a_damaged_checkpoint_is_made_again(tmp_path, data, pattern, damage):
    first = loading(tmp_path, data)
    file = next((tmp_path / "work").rglob(pattern))
    file.write_bytes(damage(file.read_bytes()))
    second = loading(tmp_path, data)
    assert second[0] != first[0]
    assert second[1:] == first[1:]


_SAVING = """
import sys
from metalogic.bulk.work import Workspace
with Workspace("duckdb", sys.argv[1]) as workspace:
    for size in range(1, 10_000):
        for table in "ab":
            workspace.database.keep(table, f"SELECT * FROM range({size})")
        workspace.checkpoints.save("closure", "key", "ab", size)
        print(size, flush=True)
"""


def test_runs_that_share_a_folder_or_are_killed_leave_whole_checkpoints(tmp_path):
    (tmp_path / "mine").write_text("kept")
    command = [sys.executable, "-c", _SAVING, tmp_path]
    runs = [subprocess.Popen(command, stdout=subprocess.PIPE) for _ in range(2)]
    try:
        with Workspace("duckdb", tmp_path) as workspace:
            for _ in range(10):
                assert all(run.stdout.readline() for run in runs)
                size = workspace.checkpoints.restore("closure", "key")
                assert [workspace.database.count(table) for table in "ab"] == [size, size]
            assert workspace.checkpoints.restore("closure", "other key") is None
    finally:
        for run in runs:
            run.kill()
            run.communicate()
    Workspace("duckdb", tmp_path).close()
    assert not list(tmp_path.glob("*/run-*"))
    assert (tmp_path / "mine").read_text() == "kept"


def test_a_file_is_no_work_folder(data):
    with pytest.raises(EngineError, match="cannot use the work folder"):
        Workspace("duckdb", data)


def test_a_missing_extra_or_java_gets_one_line(monkeypatch, tmp_path):
    monkeypatch.setattr("metalogic.bulk.databases.needs.find_spec", lambda _: None)
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(EngineError, match=r"\A--engine duckdb needs .*pip install 'metalogic\[duckdb]'`\Z"):
        Workspace("duckdb")
    with pytest.raises(EngineError, match=r"\A.*metalogic\[spark].*Java 17 or later.*\Z"):
        Workspace("spark")
