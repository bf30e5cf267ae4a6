import subprocess
import sys

import pytest

from metalogic.translator.errors import InputError, Place
from metalogic.translator.languages import DefiningQuery, parse_goal
from metalogic.translator.languages.names import Names, similar
from metalogic.translator.model.blocks import blocks_of
from metalogic.translator.model.expressions import name_expression
from metalogic.translator.model.sentences import And, Builtin, Holds, Neg, Or, Same, Unprovable, Var
from metalogic.translator.model.terms import MO, OWL, RDF, RDFS, SWRLB, XSD, Namespace, literal
from metalogic.translator.store.labels import Labels
from metalogic.translator.store.parts import Part
from metalogic.translator.store.usage import Usage

F, G = Namespace("http://example.org/f#"), Namespace("http://example.org/g/")
X, Y, P = Var("X"), Var("Y"), Var("P")


class Input:
    label_index = Labels(())
    builtins = ()

    def __init__(self, *terms):
        self.terms = set(terms)
        self.listings = 0

    def names(self):
        self.listings += 1
        return self.terms

    @property
    def usage(self):
        return Usage([Part(1, "input", blocks_of((term, RDFS.seeAlso, term) for term in self.terms))])

    def mentions(self, term):
        return term in self.terms


def make_names(vocabulary=None):
    vocabulary = vocabulary or Input(F.Man, F.M02, F.uncleOf, F.p, F.C, F.name, G.name, F["a-b.c"], G.a)
    return Names({"f": "http://example.org/f#", "": "http://example.org/g/"}, vocabulary)


def goal(text):
    return parse_goal(text, make_names())[0].goal


def error(text):
    with pytest.raises(InputError) as caught:
        goal(text)
    return caught.value


def number(text, datatype=XSD.integer):
    return literal(text, datatype)


def man(who):
    return Holds(RDF.type, who, F.Man)


@pytest.mark.parametrize(
    "text",
    [
        "f:uncleOf(f:M02, X)",
        "demo('f':'uncleOf'('f':'M02', X)).",
        "?- demo('f': 'uncleOf' ('f': 'M02', X)) .",
        "\u2018f\u2019:\u2018uncleOf\u2019(f:'M02', ?X)",
        "uncleOf('M02', X) % who?",
        "<http://example.org/f#uncleOf>(f:M02,\n X)",
        "holds(f:uncleOf, f:M02, X)",
        "¬ neg (f:uncleOf(f:M02, X)), true",
    ],
)
def test_spellings_of_one_goal(text):
    query, notices = parse_goal(text, make_names())
    assert (query.goal, query.variables, notices) == (Holds(F.uncleOf, F.M02, X), (X,), [])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Man(X)", man(X)),
        ("C(X)", Holds(RDF.type, X, Var("C"))),
        ("'C'(X)", Holds(RDF.type, X, F.C)),
        ("Man(X), f:p(X, Man)", And((Holds(RDF.type, X, Var("Man")), Holds(F.p, X, Var("Man"))))),
        ("P(:a, f:a-b.c).", Holds(P, G.a, F["a-b.c"])),
        ("demo('¬' 'rdf': 'type' (X, 'f': 'Man'))", Neg(man(X))),
        ("¬ owl:sameAs(X, Y)", Holds(OWL.differentFrom, X, Y)),
        ("neg differentFrom(X, Y)", Holds(OWL.sameAs, X, Y)),
        (
            "Man(X) ∧ Man(Y) ; Man(P) ^ \\+ Man(X)",
            Or((And((man(X), man(Y))), And((man(P), Unprovable(man(X)))))),
        ),
        ("owl:propertyChainOf(P, [X, []])", Holds(OWL.propertyChainAxiom, P, (X, ()))),
        ("owl:inverseFunctional(P)", Holds(RDF.type, P, OWL.InverseFunctionalProperty)),
        ("owl:objectHasSelf(X, P)", Holds(OWL.objectHasSelf, X, P)),
        ("X<5,Y>X", And((Builtin(SWRLB.lessThan, (X, number("5"))), Builtin(SWRLB.greaterThan, (Y, X))))),
        ("X<-5.", Builtin(SWRLB.lessThan, (X, number("-5")))),
        ("X =< .5", Builtin(SWRLB.lessThanOrEqual, (X, number(".5", XSD.decimal)))),
        ("X =\\= 1e3", Builtin(SWRLB.notEqual, (X, number("1e3", XSD.double)))),
        ("X != true", Same("\\=", X, number("true", XSD.boolean))),
        ("X == _:b1", Same("=", X, "_:b1")),
        ('X = "a\\n\\u00e9#%"@EN-gb', Same("=", X, literal("a\né#%", language="en-gb"))),
        ("X = '7'^^xsd:int", Same("=", X, number("7", XSD.int))),
        ('X = """a"b"""^^xsd:string', Same("=", X, literal('a"b'))),
        ("swrlb:add(X, Y, 1)", Builtin(SWRLB.add, (X, Y, number("1")))),
        ("true", And(())),
    ],
)
def test_meaning(text, expected):
    assert goal(text) == expected


def test_shown_variables_are_in_order_of_first_appearance():
    query, _ = parse_goal("\\+ f:p(Y, Z), P(X, _W), f:p(Y, _), f:p(_, _G1)", make_names())
    assert query.variables == (Y, P, X)
    hidden = {query.goal.goals[2].object, query.goal.goals[3].subject, query.goal.goals[3].object}
    assert len(hidden) == 3


def test_a_variable_as_local_name():
    query, _ = parse_goal("¬ rdf:type(f:M02, 'f': X)", make_names())
    denial, link = query.goal.goals
    assert link == Builtin(MO.localName, (X, literal("http://example.org/f#"), denial.atom.object))
    assert query.variables == (X,)


def test_a_class_expression_comes_with_its_definition():
    query, _ = parse_goal("(p some Man)(X)", make_names())
    definitions = {}
    name = name_expression({OWL.onProperty: F.p, OWL.someValuesFrom: F.Man}, definitions)
    assert query == DefiningQuery(Holds(RDF.type, X, name), (X,), definitions)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("owl:subClassOf(X, Y)", "Did you mean rdfs:subClassOf?"),
        ("rdfs:unionOf(X, Y)", "Did you mean owl:unionOf?"),
        ("rdfs:type(X, Y)", "Did you mean rdf:type?"),
        ("owl:disjoinwith(X, Y)", "Did you mean owl:disjointWith"),
        ("swrlb:greaterThen(X, Y)", "Did you mean swrlb:greaterThan"),
        ("ff:p(X, Y)", "Did you mean f:?"),
        ("name(X, Y)", "Write f:name or :name."),
        ("unclOf(X, Y)", "Did you mean f:uncleOf?"),
        ("f:p(X, Y, Z)", "this has 3"),
        ("owl:transitive(X, Y)", "takes one argument"),
        ("f:Man(X) @ meta", "not supported"),
        ("¬ (f:Man(X), f:Man(Y))", "one class or property atom"),
        ("¬ true", "one class or property atom"),
        ("not f:Man(X)", "cannot be proved"),
        ('f:p(X, "a)', "never closed"),
        ('f:p(X, "\\q")', "unknown escape"),
        ("  ", "empty"),
        ("(" * 5000 + "true" + ")" * 5000, "nested too deeply"),
        ("¬" * 5000 + "f:Man(X)", "nested too deeply"),
        ("X = " + "[" * 5000 + "]" * 5000, "nested too deeply"),
    ],
    ids=lambda value: value[:25],
)
def test_errors(text, words):
    assert words in str(error(text))


def test_a_syntax_error_has_its_place_and_a_caret():
    found = error("f:Man(X),\nf:p(X Y)")
    assert found.place == Place("goal", 2, 7)
    assert found.cause == "expected ',' or ')', but found 'Y'"
    assert found.hint == "  f:p(X Y)\n        ^"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("f:unclOf(X, Y), f:unclOf(Y, X)", "never mentions f:unclOf. Did you mean f:uncleOf?"),
        ("f:uncleOf(M02, X)", "M02 is a variable; for the name, write f:M02"),
        ("Mann(X)", "Did you mean f:Man?"),
    ],
)
def test_notices(text, words):
    (notice,) = parse_goal(text, make_names())[1]
    assert words in notice.cause


def test_an_invented_w3c_name_is_accepted_when_the_input_uses_it():
    assert parse_goal("rdfs:type(X, Y)", make_names(Input(RDFS.type)))[0].goal == Holds(RDFS.type, X, Y)


def test_a_goal_with_known_prefixed_names_does_not_list_the_input():
    vocabulary = Input(F.p, F.Man)
    parse_goal("f:p(Who, X), P(X, Y), f:Man(Y), rdfs:subClassOf(Y, owl:Thing)", make_names(vocabulary))
    assert vocabulary.listings == 0


@pytest.mark.parametrize(
    ("term", "shown"),
    [
        (F.Man, "f:Man"),
        (G["1st"], ":1st"),
        (F["é%20x"], "f:é%20x"),
        (F["a."], "<http://example.org/f#a.>"),
        (G["a/b"], "<http://example.org/g/a/b>"),
        (F[""], "<http://example.org/f#>"),
        ("<urn:a b>", "<urn:a\\u0020b>"),
        ("_:b1_7", "_:b1_7"),
        (number("007"), "007"),
        (number("1", XSD.decimal), '"1"^^xsd:decimal'),
        (number("1.50", XSD.decimal), "1.50"),
        (number("1", XSD.boolean), '"1"^^xsd:boolean'),
        (literal('a"^^<b>\n'), '"a\\"^^<b>\\n"'),
        (literal("", F.C), '""^^f:C'),
        (literal("a", language="en"), '"a"@en'),
    ],
)
def test_what_is_shown_reads_back(term, shown):
    assert make_names().show(term) == shown
    assert goal(f"X = {shown}").right == term


def test_the_shortest_usable_prefix_is_shown():
    names = Names({"long": "urn:a:", "s": "urn:a:", "bad prefix": "urn:a:b", "deep": "urn:a:very_long_"})
    assert [names.show(term) for term in ("<urn:a:bc>", "<urn:a:very_long_x>")] == ["s:bc", "deep:x"]


def test_similar():
    assert similar("woman", ["WoMan", "Man", "Human"]) == ["WoMan"]
    assert similar("xyz", ["WoMan"]) == []


def test_names_do_not_import_lark():
    code = "import sys, metalogic.translator.languages.names; sys.exit('lark' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
