"""What the engines write, and what a failure leaves."""

import gzip
import io
import resource
import signal
from contextlib import contextmanager

import psutil
import pytest
from random_lines import canonical, loaded_triples, own_triples, random_text

from metalogic import InputError, KnowledgeBase, Text
from metalogic.bulk.loading import load
from metalogic.bulk.output import write_closure
from metalogic.translator.reading import Reader
from metalogic.translator.store.ontology import Ontology

duckdb = pytest.importorskip("duckdb")

ALL = "SELECT DISTINCT s, p, o FROM triples"


@pytest.fixture
def triples(workspace):
    return canonical(loaded_triples(load(workspace, Reader(), [Text(random_text(0, 300))])))


def write(workspace, out, syntax="ntriples", **options):
    return write_closure(workspace, ALL, out, syntax, Ontology(), **options)


@pytest.mark.parametrize(
    ("name", "syntax"), [("a.nt", "ntriples"), ("it's.nt.gz", "ntriples"), ("a.ttl.gz", "turtle")]
)
def test_a_file_reads_back(workspace, triples, tmp_path, name, syntax):
    write(workspace, tmp_path / name, syntax, extra=[b'<urn:a> <urn:p> "one', b' more" .\n'])
    assert canonical(own_triples(tmp_path / name)) == {*triples, ("<urn:a>", "<urn:p>", '"one more"')}
    assert [file.name for file in tmp_path.iterdir()] == [name]


def test_a_stream_gets_the_same_lines_as_a_file(workspace, triples, tmp_path):
    write(workspace, stream := io.BytesIO())
    write(workspace, tmp_path / "a.gz")
    lines = sorted(stream.getvalue().split(b"\n"))
    assert lines == sorted(gzip.decompress((tmp_path / "a.gz").read_bytes()).split(b"\n"))
    assert len(lines) == len(triples) + 1


@pytest.mark.parametrize("name", ["parts/", "parts.nt.gz/"])
def test_parts_replace_earlier_ones_and_keep_their_blank_nodes(workspace, triples, tmp_path, name):
    (tmp_path / name).mkdir()
    (tmp_path / name / "part-00077.nt").write_text("<urn:old> <urn:old> <urn:old> .\n")
    write(workspace, f"{tmp_path}/{name}")
    assert canonical(loaded_triples(load(workspace, Reader(), [tmp_path / name]))) == triples


def test_parts_without_blank_nodes_read_back(workspace, tmp_path):
    load(workspace, Reader(), [Text("<urn:a> <urn:p> <urn:b> .")])
    write(workspace, f"{tmp_path}/a.gz/")
    assert len(loaded_triples(load(workspace, Reader(), [tmp_path / "a.gz"]))) == 1


@pytest.mark.parametrize(("name", "pattern"), [("a.parquet", "a.parquet"), ("a/", "a/*.parquet")])
def test_parquet_has_the_terms_as_text(workspace, triples, tmp_path, name, pattern):
    write(workspace, f"{tmp_path}/{name}", "parquet")
    rows = duckdb.connect().execute(f"SELECT subject, predicate, object FROM '{tmp_path}/{pattern}'")
    assert canonical(rows.fetchall()) == triples


def test_a_folder_with_other_files_is_refused(workspace, triples, tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    with pytest.raises(InputError, match=r"notes\.txt, which would be lost"):
        write(workspace, tmp_path)
    assert [file.name for file in tmp_path.iterdir()] == ["notes.txt"]


def test_declarations_are_added(workspace):
    load(workspace, Reader(), [Text('<urn:a> a <urn:C>; <urn:p> <urn:b>; <urn:d> 1, "x"^^<urn:T> .')])
    write(workspace, stream := io.BytesIO(), declarations=True)
    lines = [line.split() for line in stream.getvalue().decode().splitlines()]
    assert {line[0]: line[2].partition("#")[2] for line in lines if line[0] != "<urn:a>"} == {
        "<urn:C>": "Class>",
        "<urn:p>": "ObjectProperty>",
        "<urn:d>": "DatatypeProperty>",
        "<urn:T>": "Datatype>",
    }


@contextmanager
def files_limited_to(size):
    """In this process, and in Spark's."""
    processes = [psutil.Process(), *(each for each in psutil.Process().children() if each.name() == "java")]
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    assert signal.getsignal(signal.SIGXFSZ) == signal.SIG_IGN
    try:
        for each in processes:
            each.rlimit(resource.RLIMIT_FSIZE, (size, before[1]))
        yield
    finally:
        for each in processes:
            each.rlimit(resource.RLIMIT_FSIZE, before)


@pytest.mark.skipif(not hasattr(psutil.Process, "rlimit"), reason="needs to limit another process")
def test_a_full_disk_leaves_the_file_as_it_was(workspace, tmp_path):
    load(workspace, Reader(), [Text("".join(f'<urn:{at}> <urn:p> "{at:>2000}" .\n' for at in range(100)))])
    pairs = "SELECT x.s, x.p, y.o FROM triples AS x CROSS JOIN triples AS y"
    (out := tmp_path / "a.nt").write_text("old")
    with files_limited_to(10 << 20), pytest.raises(OSError, match="No space left"):
        write_closure(workspace, pairs, out, "ntriples", Ontology())
    assert list(tmp_path.iterdir()) == [out]
    assert out.read_text() == "old"


def test_the_default_engine_names_the_one_that_takes_folders(tmp_path):
    with KnowledgeBase(Text("<urn:a> <urn:p> 1 .")) as kb:
        for refused in (lambda: kb.materialize(f"{tmp_path}/parts/"), lambda: kb.load(tmp_path)):
            with pytest.raises(InputError) as caught:
                refused()
            assert "--engine duckdb" in caught.value.hint
    assert not list(tmp_path.iterdir())
