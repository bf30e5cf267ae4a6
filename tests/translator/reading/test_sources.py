"""Files, texts, pipes and graphs; their encodings; and input that cannot be read."""

import gzip
import io
import re
import subprocess
import sys
import tracemalloc

import pytest
import rdflib

from metalogic.translator.errors import InputError
from metalogic.translator.model.rdflib_terms import from_rdflib, to_rdflib
from metalogic.translator.model.terms import RDF, XSD, literal
from metalogic.translator.reading import Reader, ReadLimits, Text, read_text
from metalogic.translator.reading.content import Content, stream_lines

SAMPLES = {
    "ttl": ("turtle", 13),
    "trig": ("trig", 12),
    "nt": ("ntriples", 12),
    "nq": ("nquads", 12),
    "rdf": ("rdfxml", 17),
    "jsonld": ("jsonld", None),
    "ofn": ("functional", 8),
    "owx": ("owlxml", 10),
    "omn": ("manchester", 10),
}
AGE = ("<http://example.org/z#tom>", "<http://example.org/z#age>", literal("7", XSD.integer))
SAVINGS = {
    "plain": lambda text: text.encode(),
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "unmarked utf-16": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "no last line end": lambda text: text.rstrip().encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
    "two gzip members": lambda text: gzip.compress(text[:50].encode()) + gzip.compress(text[50:].encode()),
}


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("extension", SAMPLES)
def test_every_syntax_gives_the_same_graph_however_it_is_saved(read, samples, extension, saving):
    reading = read(SAVINGS[saving]((samples / f"zoo.{extension}").read_text("utf-8")))
    syntax, line = SAMPLES[extension]
    assert reading.document.syntax == syntax
    assert reading.differences((samples / "zoo.ttl").read_text("utf-8")) == [[], []]
    assert reading.document.locate([AGE, ("<a:a>", "<a:b>", "<a:c>")]) == ({AGE: line} if line else {})
    assert reading.document.notices == []


@pytest.mark.parametrize("extension", SAMPLES)
def test_blank_labels_are_repeatable_and_prefixes_are_kept(read, samples, extension):
    path = samples / f"zoo.{extension}"
    first, second, other = read(path), read(path), read(path.read_text("utf-8"))
    assert first.text == second.text == "".join(first.document.chunks())
    (label,) = set(re.findall(r"_:\S+", first.text))
    assert re.fullmatch(r"_:b\w+", label)
    assert label not in other.text
    assert first.document.prefixes.get("") == (None if extension in ("nt", "nq") else "http://example.org/z#")


@pytest.mark.parametrize("extension", [*SAMPLES, "obo"])
def test_a_damaged_file_is_read_or_refused_but_never_crashes(read, samples, extension):
    text = (samples / f"zoo.{extension}").read_text("utf-8")
    refused = 0
    for at in range(0, len(text), 7):
        for damaged in (text[:at], text[:at] + text[at + 2 :], text[:at] + '"(<\\'[at % 4] + text[at:]):
            try:
                assert all(len(triple) == 3 for triple in read(damaged).triples)
            except InputError as error:
                refused += error.place.source == "<text>"
    assert refused > 0


def test_declared_legacy_encoding(read, samples):
    text = (samples / "zoo.rdf").read_text("utf-8").replace("UTF-8", "windows-1252")
    assert '"Félin"@fr' in read(text.encode("cp1252")).text
    assert '"Félin"@fr' in read(text).text


def test_undeclared_legacy_encoding_is_not_guessed(refusal, samples):
    error = refusal((samples / "zoo.ttl").read_text("utf-8").encode("cp1252"))
    assert (error.cause, error.place.line, error.place.column) == ("byte 0xE9 is not valid UTF-8", 9, 18)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b" \n", "empty"),
        (gzip.compress(b"<a:a> <a:b> <a:c> .\n" * 99)[:-9], "cut short"),
        (b"\x1f\x8b" + bytes(range(40)), "damaged"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary"),
        (bytes(500), "binary"),
        (b"PK\3\4....", "zip archive"),
        (b"<!DOCTYPE html>\n<html><body>Hello</body></html>", "web page"),
        (b'<?xml version="1.0" encoding="klingon"?><a/>', "unknown encoding"),
    ],
    ids=range(9),
)
def test_files_that_hold_no_ontology(refusal, data, cause):
    error = refusal(data)
    assert cause in error.cause
    assert error.place.source.endswith("input.owl")


def test_missing_file_and_directory(refusal, samples):
    assert "zoo.ttl" in refusal(samples / "zo.ttl").hint
    assert "directory" in refusal(samples).cause


@pytest.mark.parametrize(
    ("limit", "data"),
    [
        ({"input_size": 100}, b"#" * 101),
        ({"decompressed_size": 1000}, gzip.compress(b"#\n" * 501)),
        ({"compression_ratio": 100}, gzip.compress(b"\n" * (33 << 20), 1)),
    ],
    ids=range(3),
)
def test_sizes_are_capped(refusal, limit, data):
    assert f"the limit {next(iter(limit))} is" in refusal(data, limits=ReadLimits(**limit)).cause


@pytest.mark.parametrize("start", [b"", b"Ontology(", b'{"a": ', b"format-version: 1.2\n", b"<a:a> <a:b>"])
def test_a_gzip_of_spaces_is_refused_in_constant_memory(refusal, start):
    data = gzip.compress(start) + gzip.compress(b" " * (1 << 20)) * 80
    tracemalloc.start()
    try:
        assert "the limit compression_ratio" in refusal(data).cause
        assert tracemalloc.get_traced_memory()[1] < 8 << 20
    finally:
        tracemalloc.stop()


def test_a_dense_gzip_within_the_limits_is_read_whole(read):
    assert len(read(gzip.compress(b"\n" * (1 << 20) + b"<a:a> <a:b> <a:c> .")).triples) == 1


@pytest.mark.parametrize("saving", SAVINGS)
def test_any_text_is_decoded_and_saved_again_as_it_was(tmp_path, saving):
    text, file = "ASK { ?x ?p 'Émile 😀' }\n" * 3, tmp_path / "query.rq"
    file.write_bytes(data := SAVINGS[saving](text))
    assert read_text(file).rstrip() == text.rstrip()
    assert list(stream_lines("<stdin>", io.BytesIO(data)))[1:] == text.encode().splitlines()[1:]
    content = Content.of_file(str(file), ReadLimits())
    unpacked = gzip.decompress if "gzip" in saving else bytes
    mark, encoding = content.saving()
    assert (mark + content.text()).encode(encoding) == unpacked(data)


def test_standard_input(monkeypatch, samples):
    data = gzip.compress((samples / "zoo.ttl").read_bytes())
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
    (document,) = Reader().documents(["-"])
    assert (document.name, document.locate([AGE])) == ("<stdin>", {AGE: 13})


def test_a_text_has_its_prefixes_declared_and_its_places_unshifted(read, refusal):
    prefixes = {"e": "urn:e:"}
    reading = read(Text("\ne:a a e:B .", prefixes=prefixes))
    assert reading.document.locate(reading.triples) == {("<urn:e:a>", RDF.type, "<urn:e:B>"): 2}
    assert reading.document.prefixes == prefixes
    assert str(refusal(Text("e:a a f:B .", "given", prefixes)).place) == "given:1:7"
    assert read("").triples == []


def test_given_prefixes_that_turtle_cannot_write_do_no_harm(read):
    prefixes = {"_x": "urn:x:", "s": "urn:a b", "odd": "urn:a#b#"}
    reading = read(
        Text("@prefix swrl: <http://www.w3.org/2003/11/swrl#> . odd:r a swrl:Imp .", prefixes=prefixes)
    )
    assert reading.triples[0][0] == "<urn:a#b#r>"
    assert "swrl" in reading.document.prefixes


def test_nothing_is_located_in_a_file_that_has_changed(read, tmp_path):
    reading = read(b"<a:a> <a:b> <a:c> .\n")
    (tmp_path / "input.owl").write_bytes(b"\n<a:a> <a:b> <a:c> .\n")
    assert reading.document.locate(reading.triples) == {}


@pytest.mark.parametrize(
    ("text", "syntax"),
    [
        ("@prefix e: <urn:e:> .\n# A rule.\ne:p(?x, ?y) ^ e:C(?y) -> e:D(?x)", "rules"),
        ("p(?x, ?y) → D(?x)", "rules"),
        ("PREFIX e: <urn:e:>\ncreate class view e:V AS ...", "views"),
        ("% A meta-program.\nstatement(a).", "prolog"),
        (":- dynamic statement/1.", "prolog"),
        ("meta_statement(a).", "prolog"),
        ('<a> <b> """x\n -> CREATE CLASS VIEW { """, <urn:a-> . # a -> b', "turtle"),
    ],
)
def test_our_own_languages_are_told_from_turtle(read, text, syntax):
    reading = read(text.encode("utf-16"))
    assert (reading.document.syntax, reading.document.text) == (syntax, text)
    assert bool(reading.triples) == (syntax == "turtle")


def test_graphs_and_datasets(read, samples):
    graph = rdflib.Graph().parse(samples / "zoo.ttl")
    graph.add((rdflib.Literal("a"), rdflib.RDF.type, rdflib.OWL.Thing))
    assert len(read(graph).document.unread) == 1
    dataset = rdflib.Dataset()
    dataset.parse(samples / "zoo.trig")
    for source in (graph, dataset):
        reading = read(source)
        assert reading.differences((samples / "zoo.ttl").read_text("utf-8")) == [[], []]
        assert {"", "owl"} <= set(reading.document.prefixes)
        assert "foaf" not in reading.document.prefixes


@pytest.mark.parametrize(
    "term",
    [
        "<urn:a>",
        "_:b1_2",
        literal('a"\n\\'),
        literal("a", language="en-gb"),
        literal("007", XSD.integer),
        literal("seven", XSD.integer),
        literal("yes", XSD.boolean),
        literal(" a  b", XSD.token),
        literal("<a>", RDF.XMLLiteral),
        literal("x", "<urn:type>"),
    ],
)
def test_terms_pass_through_rdflib_unchanged_and_quietly(term, caplog, recwarn):
    assert from_rdflib(to_rdflib(term)) == term
    assert not caplog.records
    assert not recwarn.list


def test_rdflib_literals_have_their_values():
    assert to_rdflib(literal("007", XSD.integer)).toPython() == 7
    assert to_rdflib(literal("7", XSD.integer)) == rdflib.Literal(7)
    assert to_rdflib(literal("1", XSD.boolean)).toPython() is True
    assert to_rdflib(literal("seven", XSD.integer)).ill_typed


def test_reading_a_file_imports_nothing_slow(samples):
    script = (
        "import sys; from metalogic.translator.reading import Reader; list(Reader().documents(sys.argv[1:]));"
        "print({'rdflib', 'urllib.request', 'lark'} & set(sys.modules))"
    )
    files = [str(samples / f"zoo.{extension}") for extension in SAMPLES]
    assert subprocess.check_output([sys.executable, "-c", script, *files], text=True) == "set()\n"
