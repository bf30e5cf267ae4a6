"""The engine's reading of N-Triples and N-Quads, held to our own reader's."""

import gzip
import os
import random

import pyoxigraph as ox
import pytest
from random_lines import canonical, loaded_triples, own_triples, random_text

from metalogic import InputError
from metalogic.bulk.loading import load
from metalogic.bulk.loading.dictionary import spelt
from metalogic.bulk.loading.ingestion import Ingestion
from metalogic.bulk.loading.ntriples import blank_label
from metalogic.translator.reading import Reader, Text

pytest.importorskip("duckdb")

GOOD = "<urn:a> <urn:p> <urn:b> .\n"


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
        b"<urn:a> <urn:p> _:b_:g .",
        b"<urn:a> <urn:p> <urn:b> .\x01junk",
    ],
)
def test_a_malformed_line_is_an_error_with_its_file_and_line(workspace, tmp_path, bad):
    written(tmp_path / "a.nt", GOOD)
    written(tmp_path / "b.nt", GOOD.encode() * 2 + bad)
    with pytest.raises(InputError) as caught:
        load(workspace, Reader(), [tmp_path])
    assert caught.value.place[:2] == (str(tmp_path / "b.nt"), 3)


def slipped(draw, line):
    at = draw.randrange(len(line) + 1)
    return (
        line[:at]
        + draw.choice(["", *' \t.<>"\\_:@^#-uU0aé', " .", " <urn:x>"])
        + line[at + draw.randrange(2) :]
    )


def by_pyoxigraph(line, number, lenient):
    def term(node):
        if isinstance(node, ox.Literal) and node.language:
            return f"{ox.Literal(node.value)}@{node.language.lower()}"
        return blank_label(number, node.value) if isinstance(node, ox.BlankNode) else str(node)

    try:
        return [
            tuple(map(term, quad.triple)) for quad in ox.parse(line, ox.RdfFormat.N_QUADS, lenient=lenient)
        ]
    except SyntaxError:
        return None


def test_a_line_with_a_slip_is_taken_only_if_pyoxigraph_takes_it(workspace, tmp_path):
    """Its strict mode also holds IRIs and language tags to their RFCs, which the grammar does not."""
    draw, count = random.Random(0), 100 * int(os.environ.get("METALOGIC_SEEDS", 2))
    lines = [slipped(draw, line) + "\n" for line in random_text(0, count, quads=True).split("\n")]
    lines = [line for line in lines if line.strip() and "\0" not in line]
    documents = {}
    for number, line in enumerate(lines):
        documents[number] = Reader().alone(written(tmp_path / f"{number}.nq", line))
    taken = Ingestion(workspace).read(documents)
    rows = workspace.database.rows(spelt("SELECT * FROM triples", "document"))
    assert len(lines) / 4 < len(taken) < len(lines) * 3 / 4
    for number, line in enumerate(lines):
        if number in taken:
            assert [row[:3] for row in rows if row[3] == number] == by_pyoxigraph(line, number, True), line
        else:
            assert by_pyoxigraph(line, number, False) is None, line


def test_the_first_string_may_hold_a_null(workspace, tmp_path):
    file = written(tmp_path / "a.nt", '<urn:a> <urn:p> "\0" .\n')
    expected = {("<urn:a>", "<urn:p>", '"\\u0000"')}
    assert loaded_triples(load(workspace, Reader(), [file])) == own_triples(file) == expected


@pytest.mark.parametrize("lost", [4, 8, 500])
def test_a_gzipped_file_that_is_cut_short_is_an_error(workspace, tmp_path, lost):
    lines = "".join(f'<urn:a> <urn:p> "{number:>200}" .\n' for number in range(30_000))
    file = written(tmp_path / "a.nt.gz", lines)
    file.write_bytes(file.read_bytes()[:-lost])
    with pytest.raises(InputError, match="cut short"):
        load(workspace, Reader(), [file])


def test_a_gzipped_file_with_a_wrong_checksum_is_an_error(workspace, tmp_path):
    data = gzip.compress(GOOD.encode() * 200_000 + b"<urn:a> <urn:p> <urn:last> .\n", compresslevel=0)
    (tmp_path / "a.nt.gz").write_bytes(data.replace(b"last", b"lost"))
    with pytest.raises(InputError, match="damaged"):
        load(workspace, Reader(), [tmp_path / "a.nt.gz"])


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
