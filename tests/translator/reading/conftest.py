"""Helpers for the tests of reading."""

import http.server
import random
import threading
from pathlib import Path

import pytest
import rdflib
from rdflib.compare import graph_diff, to_isomorphic

from metalogic.translator.errors import InputError
from metalogic.translator.model.annotations import is_doubtful
from metalogic.translator.reading import Reader, Text
from metalogic.translator.store.ontology import Ontology

PREFIXES = """@prefix : <http://example.org/z#> . @prefix swrl: <http://www.w3.org/2003/11/swrl#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
@prefix swrlb: <http://www.w3.org/2003/11/swrlb#> . @prefix obo: <http://purl.obolibrary.org/obo/> .
@prefix o: <http://www.geneontology.org/formats/oboInOwl#> .
"""


class Reading:
    """One source, read to the end."""

    def __init__(self, source, **options):
        self.document = next(Reader(**options).documents([source]))
        self.text = "".join(self.document.chunks())
        self.triples = [tuple(line[:-2].split(" ", 2)) for line in self.text.split("\n")[:-1]]

    def differences(self, turtle):
        """The triples that only we have, and those that only the Turtle has, as rdflib reads it."""
        ours = to_isomorphic(rdflib.Graph().parse(data=self.text, format="nt"))
        theirs = to_isomorphic(rdflib.Graph().parse(data=PREFIXES + turtle, format="turtle"))
        return [sorted(graph) for graph in graph_diff(ours, theirs)[1:]]


@pytest.fixture
def read(tmp_path):
    """Reads a source. A `str` is a text, and `bytes` are saved in a file whose name tells nothing."""

    def reading(source, **options):
        if isinstance(source, bytes):
            (tmp_path / "input.owl").write_bytes(source)
            source = tmp_path / "input.owl"
        return Reading(Text(source) if isinstance(source, str) else source, **options)

    return reading


@pytest.fixture
def refusal(read):
    """The error that reading a source ends with."""

    def error(source, **options):
        with pytest.raises(InputError) as raised:
            read(source, **options)
        return raised.value

    return error


@pytest.fixture
def samples():
    return Path(__file__).parent / "samples"


@pytest.fixture
def server(monkeypatch):
    """A web server on the loopback address. `pages` maps a path to (status, headers, body) or a function."""
    monkeypatch.setenv("no_proxy", "127.0.0.1")

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            site.requests.append((self.path, self.headers))
            page = site.pages.get(self.path, (404, {}, ""))
            status, headers, body = page() if callable(page) else page
            try:
                self.send_response(status)
                for name, value in headers.items():
                    self.send_header(name, value)
                self.end_headers()
                self.wfile.write(body if isinstance(body, bytes) else body.encode())
            except ConnectionError:
                pass

        def log_message(self, *_):
            pass

    site = http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    site.pages, site.requests, site.url = {}, [], f"http://127.0.0.1:{site.server_port}"
    threading.Thread(target=site.serve_forever, args=(0.01,), daemon=True).start()
    yield site
    site.shutdown()
    site.server_close()


@pytest.fixture
def skimmed():
    """The ontology of one source, read as the product reads it."""

    def ontology_of(source):
        ontology = Ontology()
        ontology.add(Reader().alone(source))
        return ontology

    return ontology_of


@pytest.fixture
def whole():
    """The same, with every triple going through the general reader."""

    def ontology_of(source):
        ontology, document = Ontology(), Reader().alone(source)
        chunks = document.chunks
        document.chunks = lambda _skim: chunks()
        ontology.add(document)
        return ontology

    return ontology_of


@pytest.fixture
def both_ways(skimmed, whole):
    """Asserts that the two readings agree, and returns the skimmed part."""

    def compared(source, lines=True):
        ours, theirs = skimmed(source), whole(source)
        (part,), (expected,) = ours.parts, theirs.parts
        assert ours.names() == theirs.names()
        for aspect in ("definitions", "prefixes", "notices", "ignored", "axiom_count"):
            assert getattr(part, aspect) == getattr(expected, aspect)
        assert _axioms(ours, lines) == _axioms(theirs, lines)
        assert _unordered(part.annotations) == _unordered(expected.annotations)
        for each in part.deferred:
            blocks, annotations = each.notes
            assert {block.predicate for block in blocks} <= each.asserts
            assert {sentence.predicate for sentence in annotations} <= each.annotates
            assert not any(is_doubtful(value) for block in blocks for _, value in block.pairs())
        return part

    return compared


@pytest.fixture
def damaged(both_ways, skimmed, whole):
    """Changes one character from `start` on, many times. Both readings must agree, or fail alike."""

    def failures(text, syntax, start, replacements, times=150):
        chance, count = random.Random(1), 0
        for _ in range(times):
            at = chance.randrange(start, len(text))
            source = Text(
                text[:at] + chance.choice(replacements) + text[at + chance.randrange(2) :], syntax=syntax
            )
            try:
                whole(source)
            except InputError as error:
                count += 1
                with pytest.raises(InputError) as raised:
                    skimmed(source)
                assert (raised.value.cause, raised.value.place) == (error.cause, error.place)
            else:
                both_ways(source)
        return count

    return failures


def _axioms(ontology, lines):
    """An axiom with an expression that is stated twice may be placed at either line."""
    return {
        axiom.sentence: (axiom.place if "_:x" not in str(axiom.sentence) else bool(axiom.place.line))
        for axiom in ontology.axioms(lines)
    }


def _unordered(annotations):
    return {sentence: sorted(pairs) for sentence, pairs in annotations.items()}
