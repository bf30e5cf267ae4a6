"""Documents in each syntax are read back to the same axioms, by our readers and by the OWL API."""

import gzip
import io
import random
from pathlib import Path

import pytest
import rdflib
from axiom_sets import axioms_of
from owl_api import read_back
from random_ontologies import Generator, document
from rdflib.compare import isomorphic

from metalogic import InputError, Text
from metalogic.translator.axioms.kinds import ENTITIES
from metalogic.translator.axioms.view import AxiomView
from metalogic.translator.model.terms import RDF
from metalogic.translator.reading import Reader
from metalogic.translator.store.ontology import Ontology
from metalogic.translator.writing import rdf_syntaxes
from metalogic.translator.writing.documents import write_axioms, write_triples

ENDINGS = {"functional": "ofn", "owlxml": "owx", "manchester": "omn", "turtle": "ttl", "rdfxml": "owl"}
EVERYTHING = Path(__file__).with_name("everything.ofn")
PUBLISHED = ["pizza/pizza.owl", "wine/wine.owl", "primer/primer.ofn", "gufo/gufo.ttl", "ro/ro.owl.gz"]
PUBLISHED += ["pato/pato-base.owl.gz", "mlt/mlt.owl", "owl2bench/UNIV-BENCH-OWL2DL.owl"]
UNDECLARED = [f"primer.ofn.copy.{ending}" for ending in ENDINGS.values()]
PREFIXES = "@prefix : <urn:e#> . "


def view_of(source):
    ontology = Ontology()
    ontology.add(Reader().alone(source))
    return AxiomView(ontology)


def written(source, syntax, **options):
    out = io.BytesIO()
    remarks = write_axioms(out, syntax, view_of(source), **options)
    return out.getvalue().decode(), [what for _, what in remarks]


def copies(source, folder):
    """Each copy, with the number of its remarks."""
    view, found = view_of(source), {}
    for syntax, ending in ENDINGS.items():
        with (file := folder / f"{source.name}.copy.{ending}").open("wb") as out:
            found[file] = len(write_axioms(out, syntax, view))
    return found


def assert_the_owl_api_agrees(sources, folder):
    """A property that was only used gains a declaration. Manchester syntax may differ by other declarations
    too, and by the axioms that it remarks on."""
    made = {source: copies(source, folder) for source in sources}
    differences = read_back(made)
    for file, remarks in (item for each in made.values() for item in each.items()):
        own = [(sign, item) for name, sign, item in differences if name == str(file)]
        if file.suffix == ".omn":
            own = [(sign, item) for sign, item in own if not (sign == "+" and item.startswith("Declaration"))]
            lost = {item.rpartition(" on ")[2] for sign, item in own if sign == "-"}
            assert len(lost) <= remarks and sum(sign == "+" for sign, _ in own) <= remarks, (
                file.name,
                own[:4],
            )
        else:
            gained = ("+Declaration(ObjectProperty", "+Declaration(DataProperty") * (file.name in UNDECLARED)
            assert (remarks, [each for each in own if not "".join(each).startswith(gained)]) == (0, []), file


@pytest.fixture(scope="module")
def seeded(tmp_path_factory):
    folder = tmp_path_factory.mktemp("seeded")
    (folder / EVERYTHING.name).write_bytes(EVERYTHING.read_bytes())
    for seed in range(12):
        axioms = Generator(seed, ("self", "rules", "data", "some", "cases")).axioms()
        (folder / f"{seed}.ofn").write_text(document(axioms))
    return sorted(folder.iterdir())


def test_our_readers_get_the_same_axioms(seeded, tmp_path):
    for source in seeded:
        original = axioms_of(source)
        for file, remarks in copies(source, tmp_path).items():
            copy = axioms_of(file)
            if file.suffix == ".omn":
                gained = {
                    each for each in copy - original if not (each[1] == RDF.type and each[2] in ENTITIES)
                }
                assert max(len(original - copy), len(gained)) <= remarks, file.name
            else:
                assert (remarks, copy) == (0, original), file.name


def test_the_owl_api_gets_the_same_axioms(seeded, tmp_path):
    assert_the_owl_api_agrees(seeded, tmp_path)


@pytest.mark.slow
def test_the_owl_api_gets_the_same_axioms_of_published_ontologies(corpus, tmp_path):
    sources = []
    for path in (corpus / "ontologies" / name for name in PUBLISHED):
        sources.append(tmp_path / path.name.removesuffix(".gz"))
        sources[-1].write_bytes((gzip.decompress if path.suffix == ".gz" else bytes)(path.read_bytes()))
    assert_the_owl_api_agrees(sources, tmp_path)


@pytest.mark.parametrize("syntax", [*ENDINGS, "ntriples", "jsonld"])
def test_the_order_of_the_input_does_not_show(syntax):
    axioms = Generator(3, ("self", "rules", "data", "some", "cases")).axioms()
    axioms += [
        f'SubClassOf(Annotation(rdfs:label "{n}") e:C0 ObjectSomeValuesFrom(e:p0 e:C{n}))' for n in range(4)
    ]
    first = written(Text(document(axioms)), syntax)
    random.Random(0).shuffle(axioms)
    assert written(Text(document(axioms)), syntax) == first


def test_turtle_is_grouped_by_subject_with_lists_and_expressions_inline():
    source = Text(
        "Prefix(:=<urn:e#>) "
        "Ontology(SubClassOf(:A ObjectUnionOf(:B :C)) Declaration(Class(:B)) SubClassOf(:A :B))"
    )
    text, _ = written(source, "turtle")
    assert ":A rdfs:subClassOf :B , [ a owl:Class ; owl:unionOf ( :B :C ) ] ." in text and "_:" not in text


@pytest.mark.parametrize("seed", range(30))
@pytest.mark.parametrize("syntax", ["turtle", "rdfxml"])
def test_any_graph_survives_being_laid_out(syntax, seed, monkeypatch):
    chance, blanks = random.Random(seed), [f"_:n{number}" for number in range(6)]
    names = ["<urn:e#a>", "<urn:e#b.>" if seed % 10 else "<urn:e#b>", RDF.nil]  # rdflib cannot read b\.
    values = [*blanks, *blanks, *names, '"x\\n\\""', '"\\\\n"@en', '"01"^^<urn:e#t>']
    keys = ["<urn:e#p>", RDF.first, RDF.rest, RDF.type]
    lines = {
        " ".join(map(chance.choice, (blanks + names, keys, values))) for _ in range(chance.randint(2, 12))
    }
    lines |= {
        f"_:l{n} {RDF.first} {chance.choice(values)} .\n_:l{n} {RDF.rest} {RDF.nil if n else '_:l1'}"
        for n in (0, 1)
    }
    text = "".join(f"{line} .\n" for line in [*sorted(lines), "<urn:e#a> <urn:e#p> _:l0"])
    if seed % 10 == 0:
        monkeypatch.setattr(rdf_syntaxes, "_MOST_HELD", 10)
    out = io.BytesIO()
    write_triples([text.encode()], out, syntax, {"": "urn:e#"})
    copy = rdflib.Graph().parse(data=out.getvalue(), format=syntax.replace("rdfxml", "xml"))
    assert isomorphic(copy, rdflib.Graph().parse(data=text, format="nt"))


@pytest.mark.parametrize("syntax", ENDINGS)
def test_a_very_deep_expression_is_written_or_reported(syntax):
    steps = "".join(f"_:n{n} owl:complementOf _:n{n + 1} . " for n in range(3000))
    text, remarks = written(
        Text(f"{PREFIXES}:A rdfs:subClassOf _:n0 . {steps}_:n3000 owl:complementOf :B ."), syntax
    )
    if syntax in ("turtle", "rdfxml"):
        assert not remarks and text.count("owl:complementOf") >= 3001
    else:
        assert remarks == ["was left out: an expression in it is too large to spell out"]


@pytest.mark.parametrize(
    ("turtle", "axiom"),
    [
        (":A owl:intersectionOf (:B :C) .", "EquivalentClasses(:A ObjectIntersectionOf(:B :C))"),
        (
            ":A a owl:Restriction ; owl:onProperty :p ; owl:hasValue 1 .",
            "EquivalentClasses(:A DataHasValue(:p ",
        ),
        (
            ":A rdfs:subClassOf [ owl:unionOf (:B) ], [ owl:oneOf () ] .",
            "SubClassOf(:A :B)\nSubClassOf(:A owl:Nothing)",
        ),
        (":A a rdfs:Class ; :note 'x' .", 'Declaration(Class(:A))\nAnnotationAssertion(:note :A "x")'),
        (
            ":d a rdf:Property ; rdfs:range xsd:int .",
            "Declaration(DataProperty(:d))\nDataPropertyRange(:d xsd:int)",
        ),
        (":g a owl:AllDifferent ; owl:distinctMembers (:a :b :c) .", "DifferentIndividuals(:a :b :c)"),
    ],
)
def test_older_and_looser_rdf_gets_its_axioms(turtle, axiom):
    text, remarks = written(Text(PREFIXES + turtle), "functional")
    assert axiom in text and not remarks


@pytest.mark.parametrize(
    ("source", "reason"),
    [
        (Text(f"{PREFIXES}:a :p (1) ."), "not well formed"),
        (Text(f"{PREFIXES}:A rdfs:subClassOf [] ."), "a blank node stands where OWL 2 wants a class"),
        (Text(f"{PREFIXES}:A rdfs:subClassOf 'x' ."), "a literal stands where OWL 2 wants a class"),
        (Text(f"{PREFIXES}<urn:a> a owl:Ontology . <urn:b> a owl:Ontology ."), "one header"),
        (Text(f"{PREFIXES}\n:A(?x) -> neg :p(?x, ?x)", "e.rules"), "no negated property atom"),
    ],
)
@pytest.mark.parametrize("syntax", ["functional", "owlxml", "manchester"])
def test_what_owl_cannot_say_is_reported(source, reason, syntax):
    remarks = written(source, syntax)[1]
    assert remarks and all(each.startswith("was left out") and reason in each for each in remarks)


def test_manchester_says_what_it_changed():
    remarks = sorted(
        each.partition(",")[0].partition(":")[0] for each in written(EVERYTHING, "manchester")[1]
    )
    assert remarks == [
        *["lost its annotations"] * 2,
        "was left out",
        *["was written as an equivalent axiom"] * 2,
    ]


def test_owl_xml_refuses_a_character_that_xml_lacks():
    with pytest.raises(InputError, match="U\\+0001"):
        written(Text(f'{PREFIXES}:a :p "\\u0001" .'), "owlxml")
