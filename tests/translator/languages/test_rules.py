from types import SimpleNamespace

import pytest

from metalogic.translator.errors import InputError
from metalogic.translator.languages import parse_sentences, read_document
from metalogic.translator.languages.names import Names
from metalogic.translator.model.expressions import name_expression
from metalogic.translator.model.sentences import Builtin, Holds, Neg, Rule, Var
from metalogic.translator.model.terms import OWL, RDF, RDFS, SWRLB, XSD, Namespace, literal

E = Namespace("urn:e#")
PREFIXES = {"e": "urn:e#", "": "urn:e#"}
x, y = Var("x"), Var("y")
A, B, C = (Holds(RDF.type, x, E[name]) for name in "ABC")
FIVE = literal("5", XSD.integer)


def read(text, prefixes=PREFIXES):
    return read_document(SimpleNamespace(name="a.rules", syntax="rules", text=text), prefixes)


def sentences(text):
    return [sentence for sentence, _ in read(text).sentences]


@pytest.mark.parametrize(
    "text",
    [
        "e:A(?x) ^ e:B(?x) -> e:C(?x)",
        "A(?x) ∧ B(?x) → C(?x).",
        "\ufeffRule: A(?x), :B(?x)->C(?x)  # a comment",
        "A(?x)\n  ^ B(?x)\n  -> C(?x)\n",
        "A(?x) ^\nB(?x) ->\nC(?x)",
        "C(?x) <- A(?x), B(?x).",
    ],
)
def test_spellings_of_one_rule(text):
    assert sentences(text) == [Rule((C,), (A, B))]


def test_rules_need_no_full_stops_and_keep_their_lines():
    text = "A(?x) -> B(?x) ^ ¬C(?x)\nA(?x) ^ B(?x) ->\n\nB(?x) -> false\n(A)(?x) ->\n C(?x)\nA(a)\nC(?x) ->"
    assert read(text).sentences == [
        (Rule((B, Neg(C)), (A,)), 1),
        (Rule((), (A, B)), 2),
        (Rule((), (B,)), 4),
        (Rule((C,), (A,)), 5),
        (Holds(RDF.type, E.a, E.A), 7),
        (Rule((), (C,)), 8),
    ]


def test_prefixes_and_labels():
    parsed = read("@prefix g: <urn:g#> .\nPREFIX :<urn:e#>\nS1: A(?x) -> g:p(?x, Bob)", {})
    rule = Rule((Holds("<urn:g#p>", x, E.Bob),), (A,))
    assert (parsed.prefixes, parsed.sentences) == ({"g": "urn:g#", "": "urn:e#"}, [(rule, 3)])
    assert parsed.annotations == {rule: ((RDFS.label, '"S1"'),)}


@pytest.mark.parametrize(
    ("text", "atom"),
    [
        ("sameAs(?x, ?y)", Holds(OWL.sameAs, x, y)),
        ("DifferentFrom(?x, ?y)", Holds(OWL.differentFrom, x, y)),
        ("?y(?x, 5)", Holds(y, x, FIVE)),
        ("greaterThan(?x, 5)", Builtin(SWRLB.greaterThan, (x, FIVE))),
        ("?x > 5", Builtin(SWRLB.greaterThan, (x, FIVE))),
        ("add(?x, ?y, 5)", Builtin(SWRLB.add, (x, y, FIVE))),
        ("contains(?x, ?y)", Holds(E.contains, x, y)),
        ("swrlb:invented(?x)", Builtin(SWRLB.invented, (x,))),
        ("e:between(?x, ?y, 5)", Builtin(E.between, (x, y, FIVE))),
    ],
)
def test_atoms(text, atom):
    assert sentences(f"{text} -> A(?x)") == [Rule((A,), (atom,))]


def test_expressions_get_the_names_that_ontologies_give_them():
    parsed = read("(inverse (p) min 2 (A or not {a}))(?x) ^ int[>= 5](?y) -> (p Self and p value 5)(?x)")
    expected = {}

    def name(**structure):
        return name_expression({OWL[key]: value for key, value in structure.items()}, expected)

    union = name(unionOf=(E.A, name(complementOf=name(oneOf=(E.a,)))))
    counted = name(onProperty=name(inverseOf=E.p), minQualifiedCardinality='"2"', onClass=union)
    large = name(onDatatype=XSD.int, withRestrictions=(name_expression({XSD.minInclusive: FIVE}, expected),))
    both = name(intersectionOf=(name(onProperty=E.p, hasSelf='"true"'), name(onProperty=E.p, hasValue=FIVE)))
    body = Holds(RDF.type, x, counted), Holds(RDF.type, y, large)
    assert parsed.sentences == [(Rule((Holds(RDF.type, x, both),), body), 1)]
    assert parsed.definitions == expected


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("A(?x) -> B(?x)\nA(?x) B(?x) -> C(?x)", "a.rules:2:7: expected"),
        ("A(?x) ^ B(?x)", "needs an arrow"),
        ("A(?x) -> true", "not something to conclude"),
        ("A(?x) ; B(?x) -> C(?x)", "alternatives"),
        ("A(?x) ^ \\+ B(?x) -> C(?x)", "cannot hold \\+"),
        ("p(?x, ?y) ^ ?x != ?y -> C(?x)", "differentFrom"),
        ("A(?x) ->\nB(?x)\n-> C(a)", "could be a head or a body"),
        ("g:A(?x) -> B(?x)", "unknown prefix g:"),
        ("@prefix g <urn:g#> .", "malformed prefix"),
        ("(p min -1)(?x) -> A(?x)", "whole number"),
        ("(p some A)(?x, ?y) -> A(?x)", "expected a property"),
    ],
)
def test_errors(text, words):
    with pytest.raises(InputError) as caught:
        read(text)
    assert words in str(caught.value)


def test_a_bare_name_needs_the_empty_prefix():
    with pytest.raises(InputError, match="has no prefix"):
        read("A(?x) -> B(?x)", {})


def typed(text):
    return [sentence for sentence, _ in parse_sentences(text, Names(PREFIXES), "assert").sentences]


def test_typed_facts():
    assert typed("e:A(e:a), ¬ 'e':p(a, 5). owl:propertyChainOf(p, [q, r])") == [
        Holds(RDF.type, E.a, E.A),
        Neg(Holds(E.p, E.a, FIVE)),
        Holds(OWL.propertyChainAxiom, E.p, (E.q, E.r)),
    ]


def test_typed_rules_take_either_kind_of_variable():
    big = Var("X")
    assert typed("e:A(X) -> Adult(X)") == [
        Rule((Holds(RDF.type, big, E.Adult),), (Holds(RDF.type, big, E.A),))
    ]
    assert typed("A(?x) -> p(?x, Bob)") == [Rule((Holds(E.p, x, E.Bob),), (A,))]


@pytest.mark.parametrize("text", ["e:A(X)", "e:A(_)", "5 > 3", "false"])
def test_a_typed_fact_is_a_ground_atom(text):
    with pytest.raises(InputError, match="a fact is"):
        typed(text)
