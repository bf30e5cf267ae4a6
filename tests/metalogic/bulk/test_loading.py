"""The engine's reading of N-Triples and N-Quads, held to our own reader's."""

import gzip

import pytest
from random_lines import canonical, loaded_triples, own_triples, random_text

from metalogic import InputError
from metalogic.bulk.loading import load
from metalogic.bulk.work import Workspace
from metalogic.translator.reading import Reader, Text

pytest.importorskip("duckdb")

GOOD = "<urn:a> <urn:p> <urn:b> .\n"


@pytest.fixture(scope="module")
def workspace():
    with Workspace("duckdb") as opened:
        yield opened


def written(path, text):
    data = text if isinstance(text, bytes) else text.encode()
    path.write_bytes(gzip.compress(data) if path.suffix == ".gz" else data)
    return path


@pytest.mark.parametrize(("seed", "name"), [*enumerate(["a.nt", "a.nq", "a.nt.gz", "it's [a]*.nq.gz"])])
def test_any_spelling_is_read_as_our_reader_reads_it(workspace, tmp_path, seed, name):
    file = written(tmp_path / name, random_text(seed, 400, quads=".nq" in name))
    loaded = load(workspace, Reader(), [file])
    assert loaded.by_engine == {0}
    triples = loaded_triples(loaded)
    assert canonical(triples) == canonical(own_triples(file))
    assert all(place.line for place in loaded.places(triples).values())


@pytest.mark.parametrize(
    "bad",
    [
        b"<urn:a> <urn:p> <urn:b>",
        b"<urn:a> <urn:p> <urn:b c> .",
        b'<urn:a> <urn:p> "open .',
        b'<urn:a> <urn:p> "\\q" .',
        b'<urn:a> <urn:p> "\\uD800" .',
        b'<urn:a> <urn:p> "\\U00110000" .',
        b'<urn:a> <urn:p> "caf\xe9" .',
        b'<urn:a> <urn:p> "a"@ .',
        b"<urn:a> <urn:p> <urn:b>@en .",
        b"<urn:a> <urn:p> <urn:\\u0020> .",
        b'"a" <urn:p> <urn:b> .',
        b"<urn:a> _:p <urn:b> .",
        b"<urn:a> <urn:p> <urn:b> .\x01junk",
    ],
)
def test_a_malformed_line_is_an_error_with_its_file_and_line(workspace, tmp_path, bad):
    written(tmp_path / "a.nt", GOOD)
    written(tmp_path / "b.nt", GOOD.encode() * 2 + bad)
    with pytest.raises(InputError) as caught:
        load(workspace, Reader(), [tmp_path])
    assert caught.value.place[:2] == (str(tmp_path / "b.nt"), 3)


def test_blank_nodes_of_two_files_stay_apart(workspace, tmp_path):
    for name in ("a.nt", "b.nt.gz"):
        written(tmp_path / name, "_:x <urn:p> _:x .\n")
    written(tmp_path / "_SUCCESS", "")
    triples = loaded_triples(load(workspace, Reader(), [tmp_path]))
    assert len(triples) == 2
    assert all(subject == value for subject, _, value in triples)


def test_other_syntaxes_and_imports_stream_in(workspace, tmp_path):
    imports = "<urn:o> <http://www.w3.org/2002/07/owl#imports> <urn:schema> .\n"
    data = written(tmp_path / "data.nt", GOOD + imports)
    schema = written(tmp_path / "schema.ttl", '@prefix e: <urn:> .\n\ne:a e:q "two words" .\n')
    rule = Text("<urn:p>(?x, ?y) -> <urn:q>(?x, ?y)", syntax="rules")
    loaded = load(workspace, Reader({"urn:schema": schema}), [data, rule])
    fact, other = ("<urn:a>", "<urn:p>", "<urn:b>"), ("<urn:a>", "<urn:q>", '"two words"')
    places = loaded.places([fact, other, fact[::-1]])
    assert places == {fact: (str(data), 1, None), other: (str(schema), 3, None)}
    assert [each.syntax for each in loaded.programs] == ["rules"]


def test_terms_get_ids_once(workspace):
    dictionary = load(workspace, Reader(), [Text(GOOD)]).dictionary
    terms = ["<urn:a>", '"\'); DROP TABLE terms; --"', '"é\\\\"']
    assert list(dictionary.ids(terms, add=False)) == terms[:1]
    ids = dictionary.ids(terms)
    assert dictionary.texts(ids.values()) == {ids[term]: term for term in terms}
    assert workspace.database.count("terms") == 5
