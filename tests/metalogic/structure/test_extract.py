"""Modules as files: what they hold, what they entail, and the lists of names that they are made for."""

import gzip

import pytest

from metalogic import InputError, KnowledgeBase, Status, Text, read_terms

OBO = "http://purl.obolibrary.org/obo/"
LADDER = Text(
    "Prefix(:=<http://example.org/e#>) Ontology(SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(:C :D) "
    "SubClassOf(:D :E) SubClassOf(:Y :Z))",
    "ladder.ofn",
)


@pytest.fixture(scope="module")
def farm(project):
    with KnowledgeBase(project / "ontologies/farm/farm.obo") as kb:
        yield kb


@pytest.mark.parametrize(("method", "lowers"), [("bottom", "BCD"), ("top", "ABC"), ("star", "BC")])
def test_the_three_methods(method, lowers):
    with KnowledgeBase(LADDER, entailment="none") as kb:
        assert "".join(text[1] for text in kb.extract([":B", "D"], method=method).axioms) == lowers


@pytest.mark.parametrize("ending", ["ofn", "owl", "ttl", "omn", "owx"])
def test_the_file_entails_the_same_of_its_names_and_has_their_annotations(farm, tmp_path, ending):
    out = tmp_path / f"module.{ending}"
    assert farm.extract("dairy cow", out, ontology_iri="http://example.org/module")
    with KnowledgeBase(out) as module:
        assert module.query("'dairy cow' SubClassOf grazer")
        assert module.profile("EL")
    text = out.read_text()
    assert ("An animal that eats" in text, "example.org/module" in text, "truffle" in text) == (
        True,
        True,
        False,
    )


def test_a_name_that_the_input_lacks_is_a_warning_unless_all_are(farm):
    found = farm.extract(["cow", "dairy cw"])
    assert (found.status, found.terms) == (Status.YES, (f"<{OBO}FARM_0008>",))
    assert "'dairy cow'" in found.warnings[0]
    with pytest.raises(InputError, match="FARM:9999"):
        farm.extract("FARM:9999")


def test_a_missing_import_makes_the_module_unknown():
    with KnowledgeBase(LADDER, Text("Ontology(Import(<urn:example:absent>))", "top.ofn")) as kb:
        assert kb.extract(":A").status is Status.UNKNOWN


@pytest.mark.parametrize(
    "saved",
    [
        str.encode,
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: text.replace("\n", "\r").encode("utf-16"),
        lambda text: gzip.compress(text.encode()),
    ],
)
def test_a_list_as_people_write_and_save_it(farm, tmp_path, saved):
    lines = [
        *(
            "# names",
            "",
            "  FARM:0001 # animal",
            f"{OBO}FARM_0002\tplant",
            f"<{OBO}FARM_0003>",
            "FARM:0004 ! grass",
        ),
        *(
            "truffle ",
            "black truffle",
            "FARM:0007 'grazer'",
            "'cow' # 8",
            '"dairy cow"',
            "FARM:0001",
            "hen, red",
        ),
    ]
    (tmp_path / "seed.txt").write_bytes(saved("\n".join(lines)))
    found = farm.extract(read_terms(tmp_path / "seed.txt"))
    assert found.terms == tuple(f"<{OBO}FARM_000{number}>" for number in range(1, 10))
    (warning,) = found.warnings
    assert "seed.txt:13: " in warning


def test_a_second_name_on_a_line_is_refused(tmp_path):
    (tmp_path / "seed.txt").write_text("cow\n'dairy cow' 'pig'\n")
    with pytest.raises(InputError, match=r"seed\.txt:2: 'pig' follows the name"):
        read_terms(tmp_path / "seed.txt")


def test_a_restriction_on_a_property_outside_the_module_stays_out():
    axioms = "SubClassOf(:A ObjectAllValuesFrom(:p :Y)) SubClassOf(:A ObjectMaxCardinality(1 :q))"
    with KnowledgeBase(LADDER, Text(f"Prefix(:=<http://example.org/e#>) Ontology({axioms})", "b.ofn")) as kb:
        assert len(kb.extract(":A").axioms) == 4
        assert len(kb.extract([":A", ":p"]).axioms) == 6


def test_an_axiom_is_not_kept_for_naming_an_individual():
    axioms = "Declaration(NamedIndividual(:i)) SubClassOf(:X ObjectHasValue(:p :i)) SubClassOf(:A :B)"
    with KnowledgeBase(Text(f"Prefix(:=<http://example.org/e#>) Ontology({axioms})", "b.ofn")) as kb:
        assert kb.extract(":A").axioms == (":A SubClassOf :B",)
