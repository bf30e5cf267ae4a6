"""What `reason` adds, drops and keeps."""

import io
import random
from itertools import combinations

import pytest

from metalogic import ADDITIONS, InputError, KnowledgeBase, Status, Text, additions

HEAD = "Prefix(:=<urn:e#>)\nOntology(<urn:e>\n"
FARM = """EquivalentClasses(:Eater ObjectSomeValuesFrom(:eats :Plant)) SubClassOf(:Eater :Animal)
SubClassOf(:Cow :Animal) SubClassOf(:Cow ObjectSomeValuesFrom(:eats :Grass)) SubClassOf(:Grass :Plant)
SubClassOf(Annotation(rdfs:comment "kept") :Calf :Animal) SubClassOf(:Calf :Cow)
AnnotationAssertion(rdfs:comment :Cow "lows")"""


def ontology(axioms):
    return Text(f"{HEAD}{axioms}\n)", "e.ofn")


@pytest.fixture(scope="module")
def shared():
    with KnowledgeBase() as kb:
        yield kb


@pytest.fixture
def reason(shared):
    def run(axioms, **options):
        out = io.BytesIO()
        with shared.assuming(ontology(axioms)):
            release = shared.reason(out, syntax="functional", **options)
        return release, out.getvalue().decode()

    return run


def texts(edits):
    return {edit.text for edit in edits}


def test_direct_inferences_come_and_redundant_axioms_go_unless_annotated(reason):
    release, text = reason(FARM)
    assert release.status is Status.YES and release.is_written
    assert texts(release.added) == {":Cow SubClassOf :Eater"}
    assert texts(release.removed) == {":Cow SubClassOf :Animal"}
    assert "SubClassOf(:Cow :Eater)" in text and "SubClassOf(:Cow :Animal)" not in text
    assert '"lows"' in text and 'SubClassOf(Annotation(rdfs:comment "kept") :Calf :Animal)' in text
    assert "Declaration(Class(:Grass))" in text and "Ontology(<urn:e>" in text


def test_keeping_and_annotating(reason):
    release, text = reason(FARM, keep_redundant=True, annotate=True)
    assert not release.removed and "SubClassOf(:Cow :Animal)" in text
    assert '#is_inferred> "true") :Cow :Eater)' in text


@pytest.mark.parametrize(
    ("axioms", "removed"),
    [
        (
            "SubClassOf(:A :B) SubClassOf(:A some(:p :X)) SubClassOf(:B some(:p :X))",
            {":A SubClassOf :p some :X"},
        ),
        (
            "SubClassOf(:Y :X) SubClassOf(:A some(:p :X)) SubClassOf(:A some(:p :Y))",
            {":A SubClassOf :p some :X"},
        ),
        (
            "SubObjectPropertyOf(:q :p) SubClassOf(:A some(:p :X)) SubClassOf(:A some(:q :X))",
            {":A SubClassOf :p some :X"},
        ),
        ("SubClassOf(:A some(:p :X)) SubClassOf(:A some(:p :Y)) SubClassOf(:Y some(:p :X))", set()),
        (
            "TransitiveObjectProperty(:p) SubClassOf(:A some(:p :X)) SubClassOf(:A some(:p :Y)) "
            "SubClassOf(:Y some(:p :X))",
            {":A SubClassOf :p some :X"},
        ),
        (
            "SubObjectPropertyOf(ObjectPropertyChain(:q :r) :p) SubClassOf(:A some(:p :X)) "
            "SubClassOf(:A some(:q :Y)) SubClassOf(:Y some(:r :X))",
            {":A SubClassOf :p some :X"},
        ),
        ("SubClassOf(:A :B) SubClassOf(:B :A) SubClassOf(:A some(:p :X)) SubClassOf(:B some(:p :X))", set()),
        ("SubClassOf(:A :B) SubClassOf(:A owl:Thing) SubClassOf(:B owl:Thing)", {":A SubClassOf owl:Thing"}),
    ],
)
def test_what_counts_as_redundant(reason, axioms, removed):
    assert texts(reason(axioms.replace("some(", "ObjectSomeValuesFrom("))[0].removed) == removed


@pytest.mark.parametrize("seed", range(12))
def test_a_release_entails_what_it_dropped_and_is_its_own_release(shared, reason, seed):
    chance = random.Random(seed)

    def name():
        return f":C{chance.randrange(7)}"

    def some():
        return f"ObjectSomeValuesFrom(:{chance.choice('pq')} {name()})"

    axioms = ["TransitiveObjectProperty(:p)", "SubObjectPropertyOf(:q :p)", f"EquivalentClasses(:D {some()})"]
    axioms += [f"SubClassOf({name()} {chance.choice([name, some, some])()})" for _ in range(18)]
    release, text = reason("\n".join(axioms))
    assert release.removed and reason("\n".join(reversed(axioms)))[1] == text
    out = io.BytesIO()
    with shared.assuming(Text(text)):
        assert shared.entails(ontology("\n".join(axioms))).status is Status.YES
        shared.reason(out, syntax="functional")
    assert out.getvalue().decode() == text


PEOPLE = """SubClassOf(:Man :Person) SubClassOf(:Person :Agent) DisjointClasses(:Person :Place)
SubClassOf(:Town :Place)
EquivalentClasses(:Local ObjectSomeValuesFrom(:in :Town))
EquivalentClasses(:Urban ObjectSomeValuesFrom(:in :Town))
ObjectPropertyDomain(:in :Person) ObjectPropertyRange(:in :Place) InverseObjectProperties(:in :has)
InverseObjectProperties(:at :has) FunctionalObjectProperty(:in) SubObjectPropertyOf(:born :in)
EquivalentClasses(:Mayor ObjectSomeValuesFrom(:runs :Town))
ObjectPropertyDomain(:runs ObjectComplementOf(:Place))
ClassAssertion(:Man :tom) ObjectPropertyAssertion(:born :tom :ely) ClassAssertion(:Town :ely)
ObjectPropertyAssertion(:in :tom :home) DataPropertyAssertion(:age :tom "4"^^xsd:integer)
SubDataPropertyOf(:age :size)"""


def test_each_kind_of_addition(reason):
    release, _ = reason(PEOPLE, add="all")
    found = {kind: {edit.text for edit in release.added if edit.kind == kind} for kind in ADDITIONS}
    assert release.status is Status.YES
    assert found["equivalences"] == {
        ":Local EquivalentTo :Urban",
        ":at EquivalentTo :in",
        "owl:sameAs(:ely, :home)",
    }
    assert found["types"] == {":Local(:tom)", ":Urban(:tom)", ":Town(:home)"}
    assert {":has(:ely, :tom)", ":size(:tom, 4)"} <= found["property-assertions"]
    assert found["property-hierarchies"] == {":born SubPropertyOf :at"}
    assert found["disjointness"] == {":Mayor DisjointWith :Place"}
    assert found["domains"] == {":at Domain :Person", ":born Domain :Person", ":has Domain :Place"}
    assert found["ranges"] == {":at Range :Place", ":born Range :Place", ":has Range :Person"}
    assert {"Functional: :born", "InverseFunctional: :has", "Asymmetric: :in"} <= found["characteristics"]
    assert found["inverses"] == set()


@pytest.mark.parametrize("seed", range(4))
def test_disjointness_by_groups_finds_every_pair(shared, seed):
    chance, names = random.Random(seed), [f":C{number}" for number in range(10)]
    axioms = [f"SubClassOf({name} {chance.choice(names[:at])})" for at, name in enumerate(names) if at > 3]
    axioms += [f"SubClassOf({name} ObjectExactCardinality({chance.randrange(3)} :p))" for name in names[:3]]
    with shared.assuming(ontology("\n".join([*axioms, "Declaration(Class(:C3))"]))):
        added, classes = shared.reason(add="disjointness").added, shared.classify().classes
        general = {frozenset(edit.triple[::2]) for edit in added if edit.kind == "disjointness"}
        for one, other in combinations(classes.parents, 2):
            above = [(name, *classes.ancestors(name)) for name in (one, other)]
            is_implied = any({a, b} in general for a in above[0] for b in above[1])
            assert is_implied == bool(shared.query(f"owl:disjointWith({one}, {other})"))


def test_nothing_is_written_for_an_unsatisfiable_class_or_an_inconsistency(shared, tmp_path):
    out = tmp_path / "release.owl"
    out.write_text("old")
    reef = "DisjointClasses(:Plant :Animal) SubClassOf(:Coral :Plant) SubClassOf(:Coral :Animal)"
    with shared.assuming(ontology(reef)):
        release = shared.reason(out)
        assert (release.status, release.unsatisfiable) == (Status.NO, ("<urn:e#Coral>",))
        shared.add(":Coral(:c)")
        assert shared.reason(out).status is Status.INCONSISTENT
    assert out.read_text() == "old"


def test_a_missing_import_is_kept_and_makes_the_release_incomplete(reason):
    release, text = reason(f"Import(<urn:absent>)\n{FARM}")
    assert release.status is Status.UNKNOWN and not release.complete and release.gaps
    assert "Import(<urn:absent>)" in text and "SubClassOf(:Cow :Eater)" in text


@pytest.mark.parametrize("given", [["main"], ["main", "core"], ["core", "main"]])
def test_imports_stay_imports(tmp_path, given):
    core = "SubClassOf(:Cow :Mammal) SubClassOf(:Mammal :Animal) SubClassOf(:Cow :Animal)"
    (tmp_path / "core.ofn").write_text(f"Prefix(:=<urn:e#>) Ontology(<urn:core> {core})")
    (tmp_path / "main.ofn").write_text(
        f"{HEAD}Import(<urn:core>) SubClassOf(:Calf :Cow) SubClassOf(:Calf :Animal))"
    )
    with KnowledgeBase(
        *(tmp_path / f"{name}.ofn" for name in given), imports={"urn:core": tmp_path / "core.ofn"}
    ) as kb:
        release = kb.reason(tmp_path / "release.ofn")
    text = (tmp_path / "release.ofn").read_text()
    assert not release.added and texts(release.removed) == {":Calf SubClassOf :Animal"}
    assert "Ontology(<urn:e>\nImport(<urn:core>)" in text and ":Mammal" not in text


def test_a_rule_that_is_switched_off_stays_off(shared):
    off = 'Annotation(<http://swrl.stanford.edu/ontologies/3.3/swrla.owl#isRuleEnabled> "false"^^xsd:boolean)'
    rule = f"DLSafeRule({off} Body(ClassAtom(:A Variable(:x))) Head(ClassAtom(:B Variable(:x))))"
    for syntax, is_kept in (("turtle", True), ("owlxml", True), ("manchester", False)):
        out = io.BytesIO()
        with shared.assuming(ontology(f"ClassAssertion(:A :a) {rule}")):
            release = shared.reason(out, syntax=syntax)
        assert (b"isRuleEnabled" in out.getvalue() and not release.notes) == is_kept
        with shared.assuming(Text(out.getvalue().decode())):
            assert shared.query("<urn:e#B>(<urn:e#a>)").status is Status.NO


def test_kinds_go_by_several_names():
    assert additions(["ClassAssertion", "domain,SubObjectProperty"]) == (
        "subclasses",
        "types",
        "property-hierarchies",
        "domains",
    )
    with pytest.raises(InputError, match="Did you mean types"):
        additions("tpyes")
