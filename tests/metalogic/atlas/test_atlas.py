"""The trees, the search and the pages of names, held to what the reasoner itself says."""

import random

import pytest

from metalogic import InputError, KnowledgeBase, Status, Text

PREFIXES = """\
@prefix : <http://example.org/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""
ZOO = """\
:Animal rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :eats ; owl:someValuesFrom :Food ] .
:Cow rdfs:subClassOf :Animal, [ a owl:Restriction ; owl:onProperty :eats ; owl:someValuesFrom :Grass ] .
:Grazer owl:equivalentClass [ owl:intersectionOf ( :Animal
    [ a owl:Restriction ; owl:onProperty :eats ; owl:someValuesFrom :Grass ] ) ] .
:Cow rdfs:label "cow", "Kuh"@de ; skos:altLabel "Rindvieh"@de ; rdfs:comment "Sie muht."@de, "It moos."@en .
:Calf rdfs:subClassOf :Cow . :Cattle owl:equivalentClass :Cow .
:Grass rdfs:subClassOf :Food . [] a owl:AllDisjointClasses ; owl:members ( :Animal :Food :Stone ) .
:Triffid rdfs:subClassOf :Animal, :Grass .
:Cowslip a owl:Class ; rdfs:subClassOf :Food ; rdfs:label "primevère" .
:Cows a owl:Class ; owl:deprecated true .
:eats a owl:ObjectProperty, owl:IrreflexiveProperty ; rdfs:domain :Animal ; owl:inverseOf :eatenBy .
:chews rdfs:subPropertyOf :eats .
:weight a owl:DatatypeProperty, owl:FunctionalProperty ; rdfs:range xsd:integer .
:birthWeight a owl:DatatypeProperty ; rdfs:subPropertyOf :weight .
:daisy a :Calf ; :chews :tuft ; :birthWeight 40 ; owl:sameAs :no7 .
"""


def opened(text):
    return KnowledgeBase(Text(PREFIXES + text, "zoo.ttl"))


@pytest.fixture(scope="module")
def zoo():
    with opened(ZOO) as kb:
        yield kb


def spelt(pieces):
    keys = ("text", "literal", "prose", "standard")
    return "".join(it if isinstance(it, str) else next(it[k] for k in keys if k in it) for it in pieces)


def topics(sections):
    return {each["topic"]: [spelt(line["pieces"]) for line in each["lines"]] for each in sections}


def ids(page):
    return [node["id"] for node in page["nodes"]]


def every_name(atlas):
    pending = [(tree, "") for tree in ("classes", "properties", "individuals")]
    for tree, parent in pending:
        pending += ((tree, name) for name in ids(atlas.children(tree, parent, limit=10_000)))
    return [name for name in dict.fromkeys(name for _, name in pending) if name and name[0] != "("]


def test_the_tree_marks_what_is_inferred_and_sets_apart_what_is_unsatisfiable(zoo):
    atlas = zoo.atlas()
    assert ids(atlas.children()) == ["(unsatisfiable)", ":Animal", ":Food", ":Stone", "(deprecated)"]
    assert [(it["id"], it["unsatisfiable"]) for it in atlas.children(parent="(unsatisfiable)")["nodes"]] == [
        (":Triffid", True)
    ]
    (grazer,) = atlas.children(parent=":Animal")["nodes"]
    assert (grazer["defined"], grazer["children"], "inferred" in grazer) == (True, 2, False)
    below = atlas.children(parent=":Grazer")["nodes"]
    assert [(it["text"], it["inferred"], it["equivalents"]) for it in below] == [
        ("Cattle", True, ["cow"]),
        ("cow", True, ["Cattle"]),
    ]
    assert ids(atlas.children("properties", ":eats")) == [":chews"]
    assert ids(atlas.children("individuals")) == [":daisy", ":no7", ":tuft"]


def test_a_path_leads_to_its_name_through_the_pages():
    with opened("".join(f":C{at:03} rdfs:subClassOf :Top ." for at in range(500))) as kb:
        atlas = kb.atlas()
        assert atlas.entity(":C321")["paths"] == {
            "classes": [{"id": ":Top", "position": 0}, {"id": ":C321", "position": 321}]
        }
        page = atlas.children("classes", ":Top", 321, 2)
        assert (page["total"], ids(page)) == (500, [":C321", ":C322"])
        (more,) = atlas.entity(":Top", "Subclasses", 498)["stated"]
        assert (more["total"], topics([more])) == (500, {"Subclasses": ["C498", "C499"]})


def test_a_class_has_what_is_stated_with_its_line_and_what_is_derived(zoo):
    cow = zoo.atlas().entity("'cow'")
    assert (cow["id"], spelt(cow["definition"])) == (":Cow", "It moos.")
    assert topics(cow["stated"]) | {"Annotations": []} == {
        "Equivalent to": ["Cattle"],
        "Subclass of": ["Animal", "eats some Grass"],
        "Subclasses": ["Calf"],
        "Annotations": [],
    }
    assert [(it["source"], it["line"]) for it in cow["stated"][1]["lines"]] == [("zoo.ttl", 7)] * 2
    assert topics(cow["derived"]) == {
        "Subclass of": ["Grazer"],
        "Inherits": ["eats some Food"],
        "Disjoint with": ["Food", "Stone"],
    }
    assert topics(zoo.atlas().facts(":Cow")["derived"]) == {"Instances": ["daisy", "no7"]}


def test_a_property_inherits_and_an_individual_has_its_facts(zoo):
    atlas = zoo.atlas()
    assert topics(atlas.entity(":chews")["derived"]) == {
        "Characteristics": ["Irreflexive"],
        "Domain": ["Animal"],
    }
    assert topics(atlas.entity(":eatenBy")["derived"]) == {"Range": ["Animal"]}
    assert topics(atlas.facts(":daisy")["derived"]) == {
        "Broader types": ["Animal", "Cattle", "cow", "Grazer"],
        "Facts": ["eats tuft", "weight 40"],
        "Value in": ["eatenBy(tuft, daisy)"],
    }


def assert_agrees_with_the_reasoner(kb, names, prove):
    atlas, count = kb.atlas(), 0
    for name in names:
        page = atlas.entity(name, limit=10_000)
        places = sorted((line["source"], line["line"]) for each in page["stated"] for line in each["lines"])
        assert places == sorted(place[:2] for _, place in kb.describe(name).stated), name
        for each in page["derived"] + atlas.facts(name)["derived"]:
            for line in each["lines"][:3]:
                assert prove(line["goal"]), line["goal"]
                count += 1
    assert count


def test_every_derived_line_has_a_proof(zoo):
    assert_agrees_with_the_reasoner(
        zoo, every_name(zoo.atlas()), lambda goal: zoo.why(goal, justifications=0).proofs
    )


@pytest.mark.parametrize(
    "files", ["family/family.ttl family/family.rules", "farm/draft.obo", "species/species.ttl"]
)
def test_the_pages_of_the_examples_hold(project, files):
    with KnowledgeBase(*(project / "ontologies" / name for name in files.split())) as kb:
        assert_agrees_with_the_reasoner(kb, every_name(kb.atlas()), kb.query)


def test_the_pages_of_pizza_hold(corpus):
    with KnowledgeBase(corpus / "ontologies/pizza/pizza.owl") as kb:
        assert_agrees_with_the_reasoner(kb, random.Random(1).sample(every_name(kb.atlas()), 4), kb.query)


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("cow", [":Cow", ":Cowslip", ":Cows"]),
        ("COWS", [":Cows", ":Cowslip"]),
        ("kuh", [":Cow"]),
        ("vieh", [":Cow"]),
        ("primevere", [":Cowslip"]),
        ("weight birth", [":birthWeight"]),
        (":daisy", [":daisy"]),
        ("http://example.org/Stone", [":Stone"]),
        ("(", []),
        (" ", []),
    ],
)
def test_search_takes_labels_ids_and_synonyms(zoo, text, found):
    assert [each["id"] for each in zoo.atlas().search(text)] == found


def test_search_offers_a_label_to_type_only_if_it_is_clear(project):
    with KnowledgeBase(project / "ontologies/limb/limb.obo") as kb:
        assert [it["typed"] for it in kb.atlas().search("LIMB:0005")] == ["'thumb'"]
        kb.add('rdfs:label(LIMB:0004, "thumb")')
        assert {it["typed"] for it in kb.atlas().search("thumb")} == {"'finger'", "LIMB:0005"}


def test_an_inconsistent_input_shows_what_is_stated_and_derives_nothing():
    with opened(ZOO + ":daisy a :Stone .") as kb:
        atlas = kb.atlas()
        assert atlas.overview()["inconsistent"]
        assert ":Cow" in ids(atlas.children(parent=":Animal"))
        cow = atlas.entity(":Cow")
        assert (bool(cow["stated"]), cow["derived"], cow["has_facts"]) == (True, [], False)
        assert atlas.facts(":Cow")["derived"] == []


def test_an_incomplete_hierarchy_says_so():
    with opened(":A rdfs:subClassOf :B . :o a owl:Ontology ; owl:imports <urn:example:absent> .") as kb:
        for data in (kb.atlas().overview(), kb.atlas().entity(":A")):
            assert (data["complete"], [gap["use"] for gap in data["gaps"]]) == (False, ["ignored"])


def test_each_row_and_each_listed_name_has_a_goal_that_holds(zoo):
    atlas, goal = zoo.atlas(), ":eats(X, Y), :weight(X, N)"
    query = "SELECT ?x { ?x :eats [] ; a :Cow } ORDER BY ?x"
    lines = [
        *atlas.table(zoo.query(goal), goal=goal)["rows"],
        *atlas.table(zoo.sparql(query), sparql=query)["rows"],
        *(line for part in atlas.placement(zoo.dl("Animal AND eats SOME Grass")) for line in part["lines"]),
    ]
    assert [line["goal"] for line in lines[:3:2]] == [
        ":eats(:daisy, :tuft), :weight(:daisy, 40)",
        ":eats(:daisy, _Blank1), :Cow(:daisy)",
    ]
    assert [zoo.query(line["goal"]).status for line in lines] == [Status.YES] * 12


@pytest.mark.parametrize(
    "query",
    [
        "SELECT ?x { ?x :weight ?n FILTER(?n > 1) }",
        "SELECT (COUNT(*) AS ?n) { ?x :eats ?y }",
        "SELECT ?x { ?x :eats+ ?y }",
        "CONSTRUCT { ?y :eats ?x } { ?x :eats ?y }",
    ],
)
def test_a_query_that_is_more_than_its_triple_patterns_has_no_goal(zoo, query):
    table = zoo.atlas().table(zoo.sparql(query), sparql=query)
    assert {table["goal"], *(row["goal"] for row in table["rows"])} == {None}


def test_an_unknown_name_or_tree_is_an_error(zoo):
    with pytest.raises(InputError, match="never mentions :Yak"):
        zoo.atlas().entity(":Yak")
    with pytest.raises(InputError, match="no tree"):
        zoo.atlas().children("shrubs")


@pytest.mark.parametrize("text", [":rex a :Dog .", ":A rdfs:subClassOf :B . :B rdfs:subClassOf :C ."])
def test_the_examples_on_the_overview_have_answers(text):
    with opened(text) as kb:
        examples = kb.atlas().overview()["examples"]
        assert all([kb.query(examples["goal"]), kb.dl(examples["dl"]), kb.sparql(examples["sparql"])])


def test_an_empty_input_has_an_overview():
    with opened("") as kb:
        assert kb.atlas().overview()["counts"] == {"classes": 0, "properties": 0, "individuals": 0}
