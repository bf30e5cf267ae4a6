"""DL queries: each part, each way of finding subclasses, and what is kept between them."""

import json
import os
import random

import commands
import pytest
from random_ontologies import CLASSES, PROPERTIES, E, document

from metalogic import InputError, KnowledgeBase, Status, Text
from metalogic.classify.canonical_model import CanonicalModel

SEEDS = range(int(os.environ.get("METALOGIC_SEEDS", "25")))
ZOO = """
Prefix: : <http://example.org/zoo#>
Ontology: <http://example.org/zoo>
ObjectProperty: eats
DataProperty: legs
Class: Plant DisjointWith: Animal
Class: Grass SubClassOf: Plant
Class: Animal
Class: Eater EquivalentTo: Animal and eats some owl:Thing
Class: Cow SubClassOf: Animal, eats some Grass, eats only Plant, legs value 4
Class: T_1 Annotations: rdfs:label "dairy cow" SubClassOf: Cow
Class: Coral SubClassOf: Plant, Animal
Individual: bella Types: T_1
Individual: rabbit Types: Animal Facts: eats lawn
Individual: lawn Types: Grass
"""


@pytest.fixture(scope="module")
def kb():
    with KnowledgeBase(Text(ZOO)) as kb:
        yield kb


@pytest.mark.parametrize(
    ("text", "direct", "expected"),
    [
        ("Animal and eats some Plant", False, ":Animal :Eater | | :Coral :Cow :T_1 | :bella :rabbit"),
        ("Animal and eats some Plant", True, ":Eater | | :Cow | :rabbit"),
        ("Animal that eats min 1", True, ":Animal | :Eater | :Cow | :rabbit"),
        ("Cow", False, ":Animal :Eater | :Cow | :Coral :T_1 | :bella"),
        ("'dairy cow'", True, ":Cow | :T_1 | :Coral | :bella"),
        ("eats only (not Animal)", True, "| | :Cow |"),
        ("legs some integer[> 2]", False, "| | :Coral :Cow :T_1 | :bella"),
        ("inverse eats value rabbit", False, "| | :Coral | :lawn"),
        ("Cow or not Cow", True, "| owl:Thing | :Animal :Plant |"),
        ("Cow and Grass", True, ":Grass :T_1 | :Coral owl:Nothing | |"),
    ],
)
def test_parts(kb, text, direct, expected):
    found = kb.dl(text, direct=direct)
    shown = " | ".join(" ".join(map(kb.show, names)) for names in found.parts.values())
    assert (shown.split(), found.complete) == (expected.split(), True)
    for part, names in found.parts.items():
        assert kb.dl(text, show=part, direct=direct).parts == {part: names}


@pytest.mark.parametrize("text", ["owl:Thing", "Top", "p min 0", "A or not A", "p only Top"])
def test_a_class_of_which_only_a_tautology_speaks_is_below_all_that_is_universal(text):
    axioms = "SubClassOf(:Z owl:Thing) SubClassOf(owl:Thing :Top) SubClassOf(:A ObjectHasValue(:p :i))"
    source = f"Prefix(:=<urn:e:>) Ontology({axioms} SubClassOf(:B :A))"
    with KnowledgeBase(Text(source)) as kb:
        assert list(map(kb.show, kb.dl(text).subclasses)) == [":A", ":B", ":Z"]
        assert list(map(kb.show, kb.dl(text, direct=True).subclasses)) == [":A", ":Z"]


def test_nothing_found_is_no_only_if_that_was_shown(kb):
    assert kb.dl("eats some Cow", show="instances").status is Status.NO
    with kb.assuming(Text("<urn:top> a owl:Ontology ; owl:imports <urn:absent> .", syntax="turtle")):
        for part in ("instances", "superclasses"):
            assert kb.dl("eats some Cow", show=part).status is Status.UNKNOWN
        assert not kb.dl("eats some Cow", show="subclasses").complete


def test_slips(kb):
    assert "never mentions :Cwo" in kb.dl(":Cwo").warnings[0]
    assert "is a property" in kb.dl("Cow and eats").warnings[0]
    assert "Write {:bella} for" in kb.dl("eats some bella").warnings[0]
    assert kb.dl("eats value bella or {bella}").warnings == ()
    goals = [(goal, "Give it to query") for goal in ("Cow(X)", "Cow SubClassOf Plant")]
    for text, said in [("Cow and", "expected"), ("", "empty"), ("integer", "data range"), *goals]:
        with pytest.raises(InputError, match=said):
            kb.dl(text)
    with pytest.raises(InputError, match="no part 'children'"):
        kb.dl("Cow", show="children")


def test_keywords_in_any_case(kb):
    assert kb.dl("NOT Plant AND eats Some Grass").parts == kb.dl("not Plant and eats some Grass").parts


def test_the_classification_is_kept_until_the_input_changes():
    with KnowledgeBase(Text(ZOO)) as kb:

        def below():
            return [
                kb.show(name) for name in kb.dl("eats some Grass", show="subclasses", direct=True).subclasses
            ]

        hierarchy = kb.classify()
        assert below() == [":Cow"]
        assert kb.query("(eats some Plant)(bella)")
        assert kb.classify() is hierarchy
        kb.add("Eater SubClassOf eats some Grass")
        assert below() == [":Eater"]
        kb.retract("Eater SubClassOf eats some Grass")
        assert below() == [":Cow"]
        kb.add("Coral(lawn)")
        assert {kb.dl("Cow", show=part).status for part in ("instances", "subclasses")} == {
            Status.INCONSISTENT
        }


def test_the_command_the_repl_and_a_suite(tmp_path):
    (tmp_path / "zoo.omn").write_text(ZOO)
    (tmp_path / "zoo.toml").write_text(
        'ontologies = ["zoo.omn"]\n'
        '[[check]]\nname = "grazers"\ndl = "eats some Grass"\ndirect = true\nanswers = [":Cow"]\n'
        '[[check]]\nname = "cows"\ndl = "Cow"\nshow = "instances"\nexcludes = ["bella"]\n'
    )

    def run(*arguments, **options):
        return commands.run(*arguments, cwd=tmp_path, **options).stdout

    data = json.loads(run("dl", "Cow", "zoo.omn", "--show", "subclasses", "--format", "json"))
    assert data["subclasses"] == ["<http://example.org/zoo#Coral>", "<http://example.org/zoo#T_1>"]
    assert (data["unsatisfiable"], data["status"]) == (data["subclasses"][:1], "yes")
    assert data["labels"] == {"<http://example.org/zoo#T_1>": "dairy cow"}
    assert "instances" not in data
    said = run("repl", "zoo.omn", input="dl direct subclasses Cow.\n")
    assert "Direct subclasses (1)\n  :T_1 'dairy cow'\n" in said
    report = run("check", "zoo.toml", code=1)
    assert "1 passed" in report
    assert "unexpected: bella" in report
    assert "'dairy cow' SubClassOf :Cow" in report


class Horn:
    """Inverses, chains, ranges and `only`, so that what a successor is depends on its parent."""

    def __init__(self, seed):
        self.pick = random.Random(seed).choice

    def role(self):
        name = self.pick(PROPERTIES[:3])
        return self.pick([(name, name)] * 4 + [(f"inverse {name}", f"ObjectInverseOf({name})")])

    def expression(self, depth, kinds=("and", "some", "some")):
        """In Manchester and in functional syntax."""
        kind = self.pick([*kinds, "name"]) if depth else "name"
        if kind == "name":
            return (self.pick(CLASSES),) * 2
        one, other = self.expression(depth - 1, kinds), self.expression(depth - 1, kinds)
        one = one if kind in ("and", "or") else self.role()
        word = {"and": "IntersectionOf", "or": "UnionOf", "some": "SomeValuesFrom", "only": "AllValuesFrom"}[
            kind
        ]
        return f"({one[0]} {kind} {other[0]})", f"Object{word}({one[1]} {other[1]})"

    def axioms(self):
        def name():
            return self.pick(CLASSES)

        p, q, r = PROPERTIES[:3]
        links = self.pick([f"{r} {p}", f"{p} {r}", f"{p} {q}"])
        roles = [
            f"TransitiveObjectProperty({r})",
            f"InverseObjectProperties({p} {PROPERTIES[3]})",
            f"SubObjectPropertyOf({self.pick([p, f'ObjectInverseOf({p})'])} {q})",
            f"SubObjectPropertyOf({q} {r})",
            f"SubObjectPropertyOf(ObjectPropertyChain({links}) {r})",
            f"SubObjectPropertyOf(ObjectPropertyChain({p} {p}) {q})",
            f"ObjectPropertyRange({self.role()[1]} {name()})",
            f"SubClassOf({name()} ObjectAllValuesFrom({self.role()[1]} {name()}))",
            f"SubClassOf({name()} ObjectAllValuesFrom({self.role()[1]} {self.expression(1)[1]}))",
            f"DisjointClasses({name()} {self.expression(1, ['some'])[1]})",
        ]
        return [
            *(self.pick(roles) for _ in range(5)),
            *(f"SubClassOf({name()} ObjectSomeValuesFrom({self.role()[1]} {name()}))" for _ in range(5)),
            *(f"SubClassOf({self.expression(2)[1]} {self.expression(1)[1]})" for _ in range(2)),
        ]


def test_subclasses_are_those_of_a_class_defined_so(monkeypatch):
    bounds, bound = [], CanonicalModel.bound
    monkeypatch.setattr(CanonicalModel, "bound", lambda *given: bounds.append(bound(*given)) or bounds[-1])
    with KnowledgeBase() as kb:
        for seed in SEEDS:
            horn = Horn(seed)
            axioms = horn.axioms()
            kinds = ("and", "or", "some", "some", "some", "some", "only")
            asked = [
                horn.expression(depth, kinds if depth > 1 else ["some"] * 9) for depth in (1, 1, 1, 2, 2, 3)
            ]
            named = [f"EquivalentClasses(e:Q{number} {text})" for number, (_, text) in enumerate(asked)]
            with kb.assuming(Text(document([*axioms, *named]))):
                expected = kb.classify()
            if expected.status is not Status.YES:
                continue
            with kb.assuming(Text(document(axioms))):
                for number, (text, _) in enumerate(asked):
                    found, name = kb.dl(text, show="subclasses"), f"<{E}Q{number}>"
                    below = expected.classes.below(name) if name in expected.classes.parents else ()
                    own = {each for each in below if not each.startswith(f"<{E}Q")}
                    assert set(found.subclasses) - set(found.unsatisfiable) == own, (seed, text, axioms)
    assert sum(bool(each.is_exact and each.names) for each in bounds) >= len(SEEDS) // 2
