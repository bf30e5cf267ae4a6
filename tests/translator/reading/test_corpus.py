"""Public test suites and real ontologies."""

from metalogic.translator.model.terms import RDF, is_blank
from metalogic.translator.reading import Reader

EXTENSIONS = ("ttl", "rdf", "owl", "n3", "nt", "ofn", "omn", "owx")


def test_every_well_formed_file_is_read_whole(corpus, read):
    files = [path for path in corpus.rglob("*") if path.name.removesuffix(".gz").endswith(EXTENSIONS)]
    files = [path for path in files if path.is_file() and path.name != "primer.ttl"]
    files = [path for path in files if path.read_bytes().strip()]  # an empty file is refused
    assert len(files) > 700
    assert [path for path in files if read(path).document.unread] == []


def test_the_malformed_primer_is_refused_at_its_line(corpus, refusal):
    assert refusal(corpus / "ontologies/primer/primer.ttl").place.line == 84


def test_the_primer_has_the_same_named_axioms_in_functional_syntax_and_owl_xml(corpus, read):
    def named(extension):
        triples = read(corpus / f"ontologies/primer/primer.{extension}").triples
        return {triple for triple in triples if not any(map(is_blank, triple)) and triple[1] != RDF.type}

    assert any("hasWife" in predicate for _, predicate, _ in named("ofn"))
    assert named("ofn") == named("owx")


def test_imports_are_found_among_siblings(corpus):
    for file, expected in (("wine/wine.owl", "food.owl"), ("gufo/01-endurant-types.ttl", "gufo.ttl")):
        reader = Reader()
        _, imported = reader.documents([corpus / "ontologies" / file])
        assert imported.name.endswith(expected)
        assert reader.missing == []
