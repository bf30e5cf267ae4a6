"""What two versions entail differently, the edits that are blamed, and what is left undecided."""

import os
import random

import pytest
from random_ontologies import CLASSES, INDIVIDUALS, E, Generator, document

from metalogic import InputError, KnowledgeBase, Status, Text

ABSENT = "Import(<urn:example:absent>)"


def version(*axioms, name="v.ofn"):
    """Its axioms start on line 2."""
    return Text("\n".join([f"Prefix(:=<{E}>) Ontology(", *axioms, ")"]), name)


def diff(old, new, **options):
    with KnowledgeBase(version(*old, name="old.ofn")) as kb:
        return kb.diff(version(*new, name="new.ofn"), **options)


def told(changes):
    return {each.text: [f"{edit.action} {edit.text}" for edit in each.edits] for each in changes}


def test_each_kind_of_change_has_its_own_edit():
    shared = [
        "EquivalentClasses(:Grazer ObjectSomeValuesFrom(:eats :Plant))",
        "SubClassOf(:Cow ObjectSomeValuesFrom(:eats :Grass))",
        "DisjointClasses(:Plant :Fungus) SubClassOf(:Truffle :Fungus) ClassAssertion(:Oak :old)",
    ]
    found = diff(
        ["SubClassOf(:Grass :Plant)", *shared],
        [
            "SubClassOf(:Truffle :Plant)",
            "SubClassOf(:Oak :Tree)",
            "SubObjectPropertyOf(:chews :eats)",
            *shared,
        ],
    )
    assert (found.status, found.complete) == (Status.NO, True)
    assert told(found.gained) == {
        ":Truffle SubClassOf owl:Nothing": ["added :Truffle SubClassOf :Plant"],
        ":Oak SubClassOf :Tree": ["added :Oak SubClassOf :Tree"],
        ":chews SubPropertyOf :eats": ["added :chews SubPropertyOf :eats"],
    }
    assert told(found.lost) == {
        ":Cow SubClassOf :Grazer": ["removed :Grass SubClassOf :Plant"],
        ":Grass SubClassOf :Plant": ["removed :Grass SubClassOf :Plant"],
    }
    assert all(each.exact for each in found.changes)
    assert str(found.lost[0].edits[0].place).startswith("old.ofn:2")


def test_all_adds_what_follows_from_the_direct_changes():
    old = ["SubClassOf(:A :B) SubClassOf(:C :D) ClassAssertion(:A :a)"]
    new = [*old, "SubClassOf(:B :C)"]
    assert list(told(diff(old, new).gained)) == [":B SubClassOf :C"]
    assert set(told(diff(old, new, all=True).gained)) == {
        *(f":{lower} SubClassOf :{upper}" for lower in "AB" for upper in "CD"),
        *(":C(:a)", ":D(:a)"),
    }


def test_edits_that_are_needed_together_are_all_cited():
    old = ["EquivalentClasses(:C ObjectIntersectionOf(:A :B)) Declaration(NamedIndividual(:x))"]
    found = diff(old, [*old, "ClassAssertion(:A :x) ClassAssertion(:B :x) ClassAssertion(:A :y)"])
    assert told(found.gained) == {":C(:x)": ["added :A(:x)", "added :B(:x)"], ":A(:y)": ["added :A(:y)"]}


@pytest.mark.parametrize(
    "new",
    [
        'SubClassOf(:A :B) SubClassOf(:B :C) AnnotationAssertion(rdfs:comment :A "new")',
        "SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(:A :C) Declaration(Class(:Unused))",
        "SubClassOf(:A ObjectIntersectionOf(:B :C)) SubClassOf(:B :C)",
    ],
)
def test_other_words_for_the_same_are_no_difference(new):
    found = diff(["SubClassOf(:A :B) SubClassOf(:B :C)"], [new])
    assert (found.status, found.changes) == (Status.YES, ())


def test_an_axiom_that_was_turned_round_is_not_blamed():
    found = diff(
        ["DisjointClasses(:A :B) SubClassOf(:C :A)"],
        ["DisjointClasses(:B :A) SubClassOf(:C :A) SubClassOf(:C :B)"],
    )
    assert told(found.changes) == {":C SubClassOf owl:Nothing": ["added :C SubClassOf :B"]}


def test_a_name_that_one_version_lacks_is_below_its_universal_classes():
    old = ["SubClassOf(owl:Thing :U)"]
    assert diff(old, [*old, "Declaration(Class(:New)) Declaration(NamedIndividual(:new))"], all=True)


def test_a_label_that_moves_to_another_id_is_shown_with_both():
    axioms = 'SubClassOf(:C1 :C{0}) AnnotationAssertion(rdfs:label :C{0} "hue")'
    red = 'AnnotationAssertion(rdfs:label :C1 "red")'
    found = diff([axioms.format(2), red], [axioms.format(3), red])
    assert told(found.changes) == {
        "'red' SubClassOf :C3 'hue'": ["added 'red' SubClassOf :C3 'hue'"],
        "'red' SubClassOf :C2 'hue'": ["removed 'red' SubClassOf :C2 'hue'"],
    }
    with KnowledgeBase(version(axioms.format(3), red)) as new:
        assert new.query(found.gained[0].text)


def test_an_inconsistency_is_the_only_change():
    old = ["DisjointClasses(:A :B) ClassAssertion(:A :x)"]
    new = [*old, "ClassAssertion(:B :x) SubClassOf(:C :D)"]
    found = diff(old, new)
    assert (found.status, [each.kind for each in found.gained]) == (Status.INCONSISTENT, ["inconsistent"])
    assert list(told(found.changes).values()) == [["added :B(:x)"]]
    assert [each.kind for each in diff(new, old).lost] == ["inconsistent"]
    assert diff(new, new).changes == ()


@pytest.mark.parametrize(
    "axiom", ["SubClassOf(:A :B)", "ClassAssertion(:A :x)", "SubClassOf(:A owl:Nothing)"]
)
def test_what_a_missing_import_may_entail_is_neither_gained_nor_lost(axiom):
    for found in (diff([axiom], [ABSENT]), diff([ABSENT], [axiom])):
        assert (found.status, found.gained, found.lost) == (Status.UNKNOWN, (), ())
        assert len(found.undecided) == 1
        assert found.gaps


def test_the_side_that_is_decided_still_counts():
    found = diff(["SubClassOf(:A :B)"], [ABSENT, "SubClassOf(:C :D)"])
    assert (found.status, found.complete) == (Status.NO, False)
    assert (list(told(found.gained)), list(told(found.undecided))) == (
        [":C SubClassOf :D"],
        [":A SubClassOf :B"],
    )


def test_a_rule_that_cannot_run_leaves_its_conclusions_undecided():
    facts = version('ClassAssertion(:A :x) DataPropertyAssertion(:n :x "1"^^xsd:integer)')
    rules = [
        Text(f"@prefix : <{E}> .\n:n(?x, ?n) ^ swrlb:{test}(?n, 1) -> :B(?x)", "v.rules")
        for test in ("equal", "nearly")
    ]
    with KnowledgeBase(facts, rules[0]) as kb:
        found = kb.diff([facts, rules[1]])
    assert (found.status, found.lost, list(told(found.undecided))) == (Status.UNKNOWN, (), [":B(:x)"])


def test_with_no_time_nothing_is_gained_or_lost():
    by_cases = "SubClassOf(:A ObjectUnionOf(:B :C)) SubClassOf(:B :D) SubClassOf(:C :D)"
    with KnowledgeBase(version(by_cases, "SubClassOf(:A :D)"), timeout=1e-9) as kb:
        found = kb.diff(version(by_cases))
    assert (found.status, found.gained, found.lost) == (Status.UNKNOWN, (), ())


def test_the_other_version_may_be_an_open_knowledge_base_or_the_old_one():
    with KnowledgeBase(version("SubClassOf(:A :B)")) as one, KnowledgeBase(version()) as other:
        assert told(one.diff(other).lost) == {":A SubClassOf :B": ["removed :A SubClassOf :B"]}
        assert len(one.diff(old=other).gained) == 1
        assert one.diff(one)
        with pytest.raises(InputError, match="one other version"):
            one.diff()


def entailed(kb):
    """By a goal for each, which shares no code with the comparison. None if the input is inconsistent."""
    if not kb.consistent():
        return None
    pairs = [(lower, upper) for lower in CLASSES for upper in (*CLASSES, "owl:Nothing")]
    found = {pair for pair in pairs if kb.query("rdfs:subClassOf({}, {})".format(*pair), all=True)}
    return found | {(name, cls) for name in INDIVIDUALS for cls in CLASSES if kb.query(f"{cls}({name})")}


@pytest.mark.parametrize("seed", range(int(os.environ.get("METALOGIC_SEEDS", "6"))))
def test_random_edits_change_just_what_goals_say(seed):
    axioms = list(dict.fromkeys(Generator(seed, ("some", "cases")[: 1 + seed % 3 // 2]).axioms()))
    random.Random(seed).shuffle(axioms)
    texts = [Text(document(each), "v.ofn") for each in (axioms[3:], axioms[:-3])]
    with KnowledgeBase(texts[0]) as old, KnowledgeBase(texts[1]) as new:
        found, before, after = old.diff(new, all=True), entailed(old), entailed(new)
        if before is None or after is None:
            assert found.status is Status.INCONSISTENT
            return
        assert bool(found) == bool(old.diff(new)) == (before == after)
        for changes, holder, own, others in (
            (found.gained, new, after, before),
            (found.lost, old, before, after),
        ):
            of_classes = [each for each in changes if each.kind != "subproperty"]
            pairs = {(old.show(each.subject), old.show(each.object)) for each in of_classes}
            assert {pair for pair in pairs if pair[0] != "owl:Thing"} == {
                (lower, upper)
                for lower, upper in own - others
                if upper == "owl:Nothing" or (lower, "owl:Nothing") not in own
            }
            assert all(each.exact and each.edits and holder.query(each.text, all=True) for each in changes)
