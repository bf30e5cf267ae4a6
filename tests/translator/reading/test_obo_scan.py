"""The quick scan of an OBO file gives, once all is asked for, just what the general reader gives."""

import os
import random
from pathlib import Path

import pytest

from metalogic.translator.model.sentences import Holds
from metalogic.translator.model.terms import RDFS
from metalogic.translator.reading import Text
from metalogic.translator.reading.obo import scan
from metalogic.translator.reading.obo.names import IN_OWL, OBO

HEADER = """format-version: 1.4
ontology: z
subsetdef: slim "A slim"
idspace: ex http://example.org/x#
"""
TYPEDEFS = """
[Typedef]
id: part_of
xref: BFO:0000050
is_transitive: true

[Typedef]
id: see
is_metadata_tag: true

[Typedef]
id: whole
is_class_level: true

[Instance]
id: Z:i
instance_of: Z:1
"""
TEXTS = ["plain", "café ☃", r"a \"b\" c", "x {y} z", "a ! b", "1!", r"two\nlines", "a\tb", "{k=v}", "", "a]b"]
TAILS = [""] * 12 + [
    " ! why",
    "  ",
    ' {source="a"}',
    ' {source="a", by="b\\"c"} ! x',
    " {bare=1}",
    ' {Q:1="{"}',
]


def random_line(chance):
    def name():
        return chance.choice(
            [f"Z:{chance.randrange(30)}"] * 9 + ["ex:a", "Y:a_b", "http://example.org/a", "w"]
        )

    text, pick = chance.choice(TEXTS), chance.choice
    relation = pick(["part_of"] * 5 + ["RO:1", "see", "whole"])
    references = pick(["[]", "[A:1]", '[A:1, B:2 "said, so"]', r"[http\://a.b/c\,d]", '[A:1 {k="v"}]'])
    common = [
        f"name: {text}",
        f"is_a: {name()}",
        f"relationship: {relation} {name()}",
        f"intersection_of: {name()}",
        f"intersection_of: {relation} {name()}",
        f'def: "{text}" {references}',
        f'synonym: "{text}" {pick(["EXACT", "EXACT", "BROAD", "RELATED kind"])} {references}',
        f"xref: A:{chance.randrange(9)}" + pick(["", f' "{text}"']),
        f"comment: {text}",
        f"namespace: {pick('ab')}",
        f"alt_id: {name()}",
        f"subset: {pick(['slim', 'other'])}",
        f"consider: {pick([name(), f'N{chance.randrange(9)}:1'])}",
        f"property_value: {pick(['see', 'ex:p', 'rdfs:label'])} "
        + pick([name(), f'"{text}"', f'"{text}" xsd:string', f'"{pick("1x")}" xsd:integer']),
    ]
    rare = [
        f"disjoint_from: {name()}",
        f"equivalent_to: {name()}",
        f"union_of: {name()}",
        f"relationship: part_of {name()} {{cardinality=2}}",
        f'is_a: {name()} {{gci_relation="part_of", gci_filler="Z:1"}}',
        f"property_value: rdfs:subClassOf {name()}",
        f"is_obsolete: {pick(['true', 'false', 'maybe'])}",
        f"tag{chance.randrange(5)}: {text}",
        f'exact_synonym: "{text}" []',
        f"  is_a:  {name()}",
        "comment: goes \\\non",
        "! a remark",
        "",
    ]
    line = pick(common if chance.random() < 0.93 else rare)
    return line + pick(TAILS) if ":" in line and "{" not in line else line


def random_obo(seed, terms=120):
    chance = random.Random(seed)
    stanzas = [
        "\n".join(
            ["\n[Term]", f"id: Z:{number % 110}", *(random_line(chance) for _ in range(chance.randrange(6)))]
        )
        + "\n"
        for number in range(terms)
    ]
    stanzas.insert(chance.randrange(terms + 1), TYPEDEFS)
    text = HEADER + chance.choice(["", "default-namespace: d\n"]) + "".join(stanzas)
    return chance.choice([text, text, text.rstrip(), text.replace("\n", "\r\n")])


def many(lines, last=""):
    return HEADER + "".join(f"\n[Term]\nid: Z:{n}\n{lines.format(n=n, m=n + 1)}\n" for n in range(50)) + last


@pytest.fixture(autouse=True)
def eager_to_scan(monkeypatch):
    monkeypatch.setattr(scan, "PATIENCE", 2)


@pytest.mark.parametrize("seed", range(12))
def test_random_files(seed, both_ways):
    assert both_ways(Text(random_obo(seed), syntax="obo")).deferred


def test_the_sample(samples, both_ways):
    both_ways(samples / "zoo.obo")


def test_envo(both_ways):
    if "METALOGIC_CORPUS" not in os.environ:
        pytest.skip("METALOGIC_CORPUS is not set")
    assert both_ways(Path(os.environ["METALOGIC_CORPUS"], "classify", "envo.obo.gz"), lines=False).deferred


def test_a_damaged_line_fails_as_in_the_general_reader(damaged):
    lines = 'def: "d" [A:1]\nsynonym: "s" EXACT [A:1, B:2 "c"] {{k="v"}}\nproperty_value: p "1" xsd:integer'
    good = many(lines + "\nis_a: Z:{m} ! up\nconsider: Z:{m}").partition("\n[Term]\nid: Z:6\n")[0]
    assert damaged(good, "obo", len(good) - 150, ["", "", *'"[]{}!\\ :=\n']) > 10


def test_logic_labels_names_and_places_read_no_texts(skimmed):
    text = many('name: n{n}\ndef: "d" [A:{n}]\nis_a: Z:{m} {{by="me"}}\nconsider: Z:9{n}')
    ontology = skimmed(Text(text))
    link = Holds(RDFS.subClassOf, OBO.Z_40, OBO.Z_41)
    axiom = ontology.axioms_for([link])[link]
    assert text.split("\n")[axiom.place.line - 1] == 'is_a: Z:41 {by="me"}'
    assert axiom.annotations == ((IN_OWL.by, '"me"'),)
    assert ontology.label(OBO.Z_40) == "n40"
    assert ontology.mentions(OBO.Z_40)
    deferred = [each for each in ontology.parts[0].deferred if each.asserts]
    assert not any(each.is_read for each in deferred)
    assert ontology.mentions(OBO.Z_940) and not ontology.mentions(OBO.Z_999)
    assert [each.asserts for each in deferred if each.is_read] == [{IN_OWL.consider}]


def test_a_deferred_assertion_can_be_removed_with_its_annotations(skimmed):
    ontology = skimmed(Text(many('def: "d{n}" [A:{n}]')))
    (part,) = ontology.parts
    fact = Holds(OBO.IAO_0000115, OBO.Z_40, '"d40"')
    assert part.annotations[fact] == ((IN_OWL.hasDbXref, '"A:40"'),)
    count = ontology.axiom_count()
    assert ontology.remove([fact]) == [fact]
    assert (ontology.axiom_count(), len(part.annotations), fact in part.annotations) == (count - 1, 49, False)
