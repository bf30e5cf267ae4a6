"""O^meta: its form, and the three claims of Theorem 1."""

import io
import re
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import hermit
import pytest
from random_ontologies import E, Generator, document
from rdflib import Graph

from metalogic import InputError, KnowledgeBase, Status, Text
from metalogic.translator.metamodel.names import MM, representative

TOP = "owl:topObjectProperty"
WRITTEN = {
    "negation": [
        "SubClassOf(ObjectComplementOf(e:C0) e:C1)",
        "EquivalentClasses(e:C2 ObjectUnionOf(e:C0 e:C1))",
        "EquivalentClasses(e:C3 owl:Thing)",
        "ClassAssertion(ObjectComplementOf(e:C1) e:i0)",
    ],
    "no value needed": [
        "SubClassOf(ObjectAllValuesFrom(e:p0 e:C0) e:C1) ObjectPropertyRange(e:p0 e:C0)",
        "SubClassOf(ObjectMinCardinality(0 e:p0) e:C2)",
    ],
    "upper bounds": [
        "SubClassOf(ObjectMaxCardinality(1 e:p1) e:C0) FunctionalObjectProperty(e:p1)",
        "SubClassOf(DataMaxCardinality(1 e:d) e:C1) FunctionalDataProperty(e:d)",
    ],
    "a domain of one": [
        "SubClassOf(owl:Thing ObjectOneOf(e:i0)) ClassAssertion(e:C0 e:i1)",
        "ReflexiveObjectProperty(e:p2) TransitiveObjectProperty(e:p2)",
    ],
    "the universal role": [
        f"ClassAssertion(ObjectAllValuesFrom({TOP} e:C0) e:i0)",
        f"SubClassOf(ObjectSomeValuesFrom({TOP} e:C1) e:C2) ClassAssertion(e:C1 e:i1)",
        f"ObjectPropertyRange({TOP} e:C3)",
    ],
}


def small(axioms):
    """Declares only the names in use, since O^meta gets much harder with each class."""
    used = set(re.findall(r"e:\w+", " ".join(axioms)))
    lines = document(axioms).split("\n")
    return "\n".join(line for line in lines if set(re.findall(r"e:\w+", line)) <= used)


def seeded(seed):
    axioms = Generator(seed, ("self", "some", "cases")).axioms()
    return axioms[:3] + axioms[-2:]


CASES = {name: small(axioms) for name, axioms in WRITTEN.items()}
CASES |= {f"seed {seed}": small(seeded(seed)) for seed in (1, 2, 4)}
OTHER_KINDS = f"""
    Declaration(Datatype(e:small)) DatatypeDefinition(e:small DataOneOf("1"^^xsd:integer "2"^^xsd:integer))
    DataPropertyRange(e:d DataUnionOf(e:small xsd:string)) DataPropertyAssertion(e:d _:a "x")
    SubDataPropertyOf(e:d2 e:d) DisjointDataProperties(e:d2 e:d3) NegativeDataPropertyAssertion(e:d e:i0 "y")
    DisjointUnion(e:C0 ObjectComplementOf(e:C1) e:C2)
    DisjointClasses(e:C1 e:C3 DataAllValuesFrom(e:d e:small))
    HasKey(owl:Thing (e:p0) (e:d)) SameIndividual(e:i0 e:i1) DifferentIndividuals(e:i1 e:i2 e:i3)
    SubObjectPropertyOf(ObjectPropertyChain(e:p0 {TOP}) e:p2) SubObjectPropertyOf({TOP} e:p3)
    InverseObjectProperties(e:p0 e:p1) IrreflexiveObjectProperty(e:p0) AsymmetricObjectProperty(e:p1)
    NegativeObjectPropertyAssertion(e:p0 e:i0 e:i2) AnnotationAssertion(e:note e:C0 "a note")
    SubClassOf(Annotation(e:source "a book") e:Undeclared ObjectExactCardinality(0 e:p0 e:C4))
"""
needs_java = pytest.mark.skipif(not hermit.is_available(), reason="HermiT needs Java and owlready2")


def translated(kb, text):
    out = io.StringIO()
    with kb.assuming(Text(text)):
        notices = kb.translate(out, to="metamodel")
    return out.getvalue(), [notice.cause for notice in notices]


@pytest.fixture(scope="module")
def kb():
    with KnowledgeBase(timeout=10) as kb:
        yield kb


@pytest.fixture(scope="module")
def metamodels(kb):
    found = {name: translated(kb, text) for name, text in CASES.items()}
    assert [notices for _, notices in found.values() if notices] == []
    return {name: text for name, (text, _) in found.items()}


def own(rows):
    return {row for row in rows if all(name.startswith(f"<{E}") for name in row)}


def assert_theorem(plain, meta):
    """Each argument maps a kind of fact to its rows."""
    for kind in ("type", "relation", "same", "subclass"):
        assert own(meta[kind]) == own(plain[kind]), kind
    types = {(x, c) for p, x, c in meta["relation"] if p == MM.type and x.startswith("<")}
    assert types == {(x, representative(c)) for x, c in own(plain["type"])}
    below = {(c, d) for p, c, d in meta["relation"] if p == MM.subClassOf and c != d}
    assert below == {(representative(c), representative(d)) for c, d in own(plain["subclass"])}


def our_facts(kb, text):
    with kb.assuming(Text(text)):
        if kb.consistent().status is Status.INCONSISTENT:
            return None
        answers = {kind: kb.query(goal) for kind, goal in hermit.GOALS.items() if kind != "negative"}
    assert [kind for kind, each in answers.items() if not each.complete] == []
    return {kind: set(each.rows) for kind, each in answers.items()}


@pytest.mark.parametrize("name", CASES)
def test_theorem_1_by_our_reasoner(kb, metamodels, name):
    plain, meta = our_facts(kb, CASES[name]), our_facts(kb, metamodels[name])
    assert (plain is None) == (meta is None)
    if plain:
        assert_theorem(plain, meta)


def as_xml(turtle):
    """HermiT's Turtle parser is older than the language."""
    return Graph().parse(data=turtle, format="turtle").serialize(format="xml")


@needs_java
def test_theorem_1_by_hermit(metamodels, tmp_path):
    verdicts = hermit.verdicts([*CASES.values(), *map(as_xml, metamodels.values())], tmp_path)
    pairs = zip(verdicts[: len(CASES)], verdicts[len(CASES) :], strict=True)
    decided = [(plain, meta) for plain, meta in pairs if "failed" not in (*plain, *meta)]
    assert len(decided) >= 3
    for plain, meta in decided:
        assert ("consistent" in plain) == ("consistent" in meta)
        assert own(plain["negative"]) == own(meta["negative"])
        assert_theorem(plain, meta)


@needs_java
def test_it_is_owl_2_dl(kb, metamodels, tmp_path):
    text, notices = translated(kb, document([OTHER_KINDS]))
    assert notices == []
    files = [tmp_path / f"{number}.owl" for number in range(len(metamodels) + 1)]
    for file, turtle in zip(files, (text, *metamodels.values()), strict=True):
        file.write_text(as_xml(turtle))
    jar = Path(find_spec("owlready2").origin).with_name("hermit") / "HermiT.jar"
    command = ["java", "-cp", jar, Path(__file__).with_name("Profile.java"), *files]
    assert subprocess.check_output(command, text=True) == ""


def test_an_empty_domain_is_no_model(kb):
    text, _ = translated(kb, f"Prefix(e:=<{E}>) Ontology(SubClassOf(owl:Thing owl:Nothing))")
    assert our_facts(kb, text) is None


def test_a_name_may_head_an_expression(kb):
    turtle = f"""@prefix e: <{E}> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
        e:A owl:complementOf e:B . e:C owl:onProperty e:p ; owl:hasValue e:j . e:i a e:A ; e:p e:j ."""
    text, notices = translated(kb, turtle)
    assert notices == []
    with kb.assuming(Text(text)):
        assert kb.query("mm:type(e:i, o_e:C), neg mm:type(e:i, o_e:B)")


@pytest.mark.parametrize(
    ("axioms", "cause"),
    [
        ("DLSafeRule(Body(ClassAtom(e:C0 Variable(e:x))) Head(ClassAtom(e:C1 Variable(e:x))))", "a rule"),
        (f"FunctionalObjectProperty({TOP})", "needs a simple property"),
        ("FunctionalObjectProperty(e:p0) TransitiveObjectProperty(e:p0)", "needs a simple property"),
        ("SubClassOf(e:C0 rdf:List)", "reserved name"),
        ("DataPropertyRange(e:d xsd:date)", "not a datatype of OWL 2"),
    ],
)
def test_what_is_not_owl_2_dl_is_named(kb, axioms, cause):
    [notice] = translated(kb, document([axioms]))[1]
    assert cause in notice


def test_the_added_names_must_be_fresh(kb, metamodels):
    with pytest.raises(InputError, match="a name of the metamodel"):
        translated(kb, metamodels["negation"])


def test_the_shipped_metamodel_is_what_the_command_writes(project):
    folder = project / "ontologies/species"
    command = [sys.executable, "-m", "metalogic", "translate", folder / "species.ttl", "--to", "metamodel"]
    assert subprocess.check_output(command) == (folder / "species-meta.ttl").read_bytes()


def test_harry_is_a_golden_eagle_only_by_the_metaclass_axioms(kb, project):
    folder = project / "ontologies/species"
    with kb.assuming(folder / "species-meta.ttl"):
        assert kb.query("sp:GoldenEagle(sp:harry)").status is Status.NO
        kb.load(folder / "extinct.ttl")
        assert kb.query("sp:GoldenEagle(sp:harry)").status is Status.YES
