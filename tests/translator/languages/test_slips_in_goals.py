"""The warnings about a goal, and about atoms that another reader gives."""

import pytest

from metalogic.translator.errors import InputError, Slip
from metalogic.translator.languages import parse_goal
from metalogic.translator.languages.names import Names
from metalogic.translator.languages.slips import slips_in
from metalogic.translator.model.sentences import Holds, Var
from metalogic.translator.model.terms import OWL, RDF, Namespace

E = Namespace("urn:e#")
PEOPLE = """
@prefix o: <urn:other#> .
:ann a :Person ; :age 30 ; :hasParent :eva ; rdfs:seeAlso <http://example.org/wiki/Name> .
:Child rdfs:subClassOf :Person, [ owl:onProperty :attends ; owl:someValuesFrom :School ] .
:owner a owl:ObjectProperty . :Owner a owl:Class . o:Robot a owl:Class .
:both a owl:Class, owl:ObjectProperty . :Eagle a owl:Class, :Species .
<http://example.org/pizza#American> rdfs:subClassOf <http://example.org/pizza/Pizza> .
"""


@pytest.fixture(scope="module")
def names(load):
    ontology = load(PEOPLE)
    return Names(ontology.prefixes, ontology)


@pytest.mark.parametrize(
    ("goal", "warning"),
    [
        (":Persn(X)", "the input never mentions :Persn. Did you mean :Person?"),
        (":Robot(X)", "the input never mentions :Robot. Did you mean o:Robot?"),
        (":Robott(X)", "the input never mentions :Robott. Did you mean o:Robot?"),
        (":hasParent(X)", ":hasParent is a property, but is used as a class"),
        (":attends(X)", ":attends is a property, but is used as a class"),
        (":owner(X)", ":owner is a property, but is used as a class. Did you mean :Owner?"),
        (":Owner(X, Y)", ":Owner is a class, but is used as a property. Did you mean :owner?"),
        (":School(X, Y)", ":School is a class, but is used as a property"),
        ("\\+ neg :Child(X, Y)", ":Child is a class, but is used as a property"),
        ("rdf:type(X, :age)", ":age is a property, but is used as a class"),
        ("rdfs:subClassOf(C, :age)", ":age is a property, but is used as a class"),
        ("rdfs:domain(:Person, C)", ":Person is a class, but is used as a property"),
        ("owl:propertyChainOf(P, [:age, :Child])", ":Child is a class, but is used as a property"),
        ("(:Person some :Child)(X)", ":Person is a class, but is used as a property"),
        ("(:Person and not :age)(X)", ":age is a property, but is used as a class"),
        ("rdfs:subClassOf(X)", "rdfs:subClassOf is a property, but is used as a class"),
        ("owl:Thing(X, Y)", "owl:Thing is a class, but is used as a property"),
        ("rdf:type(X, Child)", "Child is a variable; for the name, write :Child"),
        ("rdf:type(X, School)", "School is a variable; for the name, write :School"),
        (":Person(Ann), :age(Ann, N)", "Ann is a variable; for the name, write :ann"),
        (
            "rdfs:subClassOf(American, C)",
            "American is a variable; for the name, write <http://example.org/pizza#American>",
        ),
        ("rdf:type(X, Pizza)", "Pizza is a variable; for the name, write <http://example.org/pizza/Pizza>"),
    ],
)
def test_a_slip_gets_one_warning(names, goal, warning):
    (notice,) = parse_goal(goal, names)[1]
    assert notice.cause == warning
    assert isinstance(notice.cause, Slip)


@pytest.mark.parametrize(
    "goal",
    [
        ":age(Who, Age), Age > 17",
        "rdf:type(?Child, Class), rdfs:label(_Person, Name)",
        ":both(X), :both(X, Y)",
        ":Species(:Eagle), :Eagle(X)",
        "owl:ObjectProperty(:Person), owl:transitive(:age), owl:Class(:age)",
        "(:attends some :School)(X), (inverse :hasParent)(X, Y)",
        ":age(X, N), xsd:integer(N), rdfs:Literal(N), rdf:langString(N), rdfs:range(:age, owl:real)",
        "rdfs:subPropertyOf(:age, owl:topDataProperty), P(:age, :Person)",
    ],
)
def test_a_sound_goal_gets_none(names, goal):
    assert parse_goal(goal, names)[1] == []


def test_a_variable_in_lower_case_is_told_how_to_be_one(names):
    with pytest.raises(InputError, match=r"a variable as \?x"):
        parse_goal(":age(x, N)", names)


def test_atoms_from_another_reader_get_the_same_warnings_and_no_error(names):
    x = Var("x")
    atoms = [Holds(RDF.type, x, E.Persn), Holds(E.Person, x, E.Persn), Holds(OWL.subClassOf, x, '"a"')]
    assert slips_in(atoms, names) == (
        "the input never mentions :Persn. Did you mean :Person?",
        "owl:subClassOf is not in the W3C vocabulary. Did you mean rdfs:subClassOf?",
        ":Person is a class, but is used as a property",
    )
