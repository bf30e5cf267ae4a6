"""The warnings about rules, which are judged beside the whole input."""

import pytest

from metalogic.translator.languages import parse_goal
from metalogic.translator.languages.names import Names
from metalogic.translator.reading import Text
from metalogic.translator.store.rule_slips import rule_slips

PREFIXES = "@prefix : <urn:e#> . @prefix o: <urn:other#> ."
PEOPLE = """
:ann a :Person ; :age 30 ; :hasParent :eva . :Adult a owl:Class . :Stage1 a owl:Class .
:Child rdfs:subClassOf [ owl:onProperty :attends ; owl:someValuesFrom :School ] .
:near owl:propertyChainAxiom ( :left :right ) . <urn:other#Robot> a owl:Class .
"""


def rules(text):
    return Text(f"{PREFIXES}\n{text}", "my.rules", syntax="rules")


def warnings(ontology):
    read = [notice for part in ontology.parts for notice in part.notices]
    return [*read, *rule_slips(ontology, Names(ontology.prefixes, ontology))]


@pytest.mark.parametrize("rules_first", [False, True])
@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (":agee(?p, ?n) -> :Adult(?p)", "nothing else mentions :agee. Did you mean :age?"),
        (
            ":agee(?p, ?n) -> :Adult(?p)\n:agee(?p, 3) -> :Child(?p)",
            "nothing else mentions :agee. Did you mean :age?",
        ),
        (":Robot(?p) -> :Adult(?p)", "nothing else mentions :Robot. Did you mean o:Robot?"),
        ("neg :Persn(?p) -> false", "nothing else mentions :Persn. Did you mean :Person?"),
        ("(:atends some :School)(?p) -> :Child(?p)", "nothing else mentions :atends. Did you mean :attends?"),
        (":up(?x, ?y) ^ :up(?y, ?z) -> :up(?x, ?z)", "nothing else mentions :up"),
        ("Person(x) -> Adult(x)", "nothing else mentions :x. For a variable, write ?x."),
        ("Person(?x) -> Adult(x)", "x is read as a name. For the variable, write ?x."),
        (":Person(?p) -> :Adlut(?p)", "nothing else mentions :Adlut. Did you mean :Adult?"),
        (":Person(?p) -> :adult(?p)", "nothing else mentions :adult. Did you mean :Adult?"),
        (":Person(?p) -> :Robot(?p)", "nothing else mentions :Robot. Did you mean o:Robot?"),
        (
            ":near(?x, ?y) -> :hasParents(?x, ?y)",
            "nothing else mentions :hasParents. Did you mean :hasParent?",
        ),
        (":hasParent(?p) -> :Child(?p)", ":hasParent is a property, but is used as a class"),
        (":age(?p, ?n) -> :Adult(?p, ?n)", ":Adult is a class, but is used as a property"),
        ("(:Person some :Child)(?p) -> :Adult(?p)", ":Person is a class, but is used as a property"),
        (":Old(?x, ?y) -> false\n:Adult(?x) -> :Old(?x)", ":Old is a class, but is used as a property"),
    ],
)
def test_a_slip_gets_one_warning_at_its_first_rule(load, text, warning, rules_first):
    (notice,) = warnings(load(*([rules(text), PEOPLE] if rules_first else [PEOPLE, rules(text)])))
    assert (notice.cause, notice.place[:2]) == (warning, ("my.rules", 2))


@pytest.mark.parametrize(
    "text",
    [
        ":age(?p, ?n) ^ swrlb:greaterThan(?n, 65) -> :Senior(?p)\n:Senior(?p) -> :Retired(?p)",
        ":hasParent(?x, ?y) -> :up(?x, ?y)\n:up(?x, ?y) ^ :up(?y, ?z) -> :up(?x, ?z)",
        ":Person(?p) -> :Stage2(?p), :rank(?p, :high)",
        "o:Robot(?p) -> :Robot(?p)",
        "(:attends some :School)(?p) ^ :left(?p, :eva) -> :Child(?p)",
        ":attends(?p, ?s) ^ rdfs:subClassOf(?c, :School) ^ ?c(?s) ^ rdfs:label(?s, ?l) -> :Child(?p)",
        ":age(?p, ?n) ^ <urn:f#odd>(?n, 1, 2) ^ xsd:int[> 3](?n) -> :Adult(?p)",
        ":Vip(:bob)\n:Vip(?p) -> :Adult(?p)",
    ],
)
def test_sound_rules_get_none(load, text):
    assert warnings(load(PEOPLE, rules(text))) == []


def test_rules_in_an_ontology_are_checked_too(load):
    text = """Ontology(Declaration(Class(:Person))
    DLSafeRule(Body(ClassAtom(:Persn Variable(:x))) Head(ClassAtom(:Known Variable(:x)))))"""
    (notice,) = warnings(load(text, syntax="functional"))
    assert notice.cause == "nothing else mentions :Persn. Did you mean :Person?"


def test_what_has_no_slip_reads_no_annotation_and_lists_no_names(load, monkeypatch):
    stanzas = (
        f'[Term]\nid: Z:{n}\nname: term {n}\nis_a: Z:{n + 1}\ndef: "text {n}" [X:{n}]\nreplaced_by: Y:{n}\n'
        for n in range(60)
    )
    obo = Text("format-version: 1.2\nontology: z\n\n" + "\n".join(stanzas), "z.obo")
    z = "<http://purl.obolibrary.org/obo/Z_7>"
    ontology = load(obo, rules(f"{z}(?x) ^ rdfs:label(?x, ?l) -> :Named(?x)"), ":late a :Later .")
    waiting = ontology.parts[0].deferred
    assert any(each.has_names for each in waiting)
    monkeypatch.setattr(ontology, "names", lambda: pytest.fail("the names were listed"))
    goal = f"rdfs:subClassOf({z}, Parent), <urn:e#Named>(Who), <urn:e#Later>(<urn:e#late>)"
    assert parse_goal(goal, Names(ontology.prefixes, ontology))[1] == []
    assert warnings(ontology) == []
    assert not any(each.is_read for each in waiting)
