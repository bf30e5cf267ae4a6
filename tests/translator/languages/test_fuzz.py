"""Whatever the text, a reader returns or raises InputError."""

import random
import re
from types import SimpleNamespace

import pytest

from metalogic.translator.errors import InputError
from metalogic.translator.languages import parse_goal, parse_sentences, read_document
from metalogic.translator.languages.names import Names

PREFIXES = {"e": "urn:e#", "": "urn:e#"}
GOALS = [
    "?- demo(('e': 'p' (e:a, 'e':X) ; ¬ e:C(_), \\+ P(?y, [1, 2.5, \"a\"@en]))).",
    'X >= "1"^^xsd:int, swrlb:add(Z, X, -1), holds(P, _:b1, <urn:a>), builtin(e:f, [X]), X \\= Y',
    "(e:p some (e:C and not {e:a, 1}) or inverse e:q max 2 xsd:int[> 1, length 2])(X), owl:symmetric(P)",
]
RULES = [
    "@prefix g: <urn:g#> .\nS1: A(?x) ^ g:p(?x, ?y)\n -> ¬B(?y), sameAs(?x, a)\nB(?x) ->\n?p(?x, 1) → false.",
    "(p value 1 or p Self)(?x), int[< 5](?y) -> add(?x, ?y, true). Ab(a). C(X) :- D(X).",
]
PROGRAMS = [
    "metalogic_format(1).\n:- op(990, xfx, <-).\nprefix(g, 'urn:g#').\n"
    "statement(g:p(g:'A', \"a\"@en) <- true).\n"
    "meta_statement(( ¬ g:p(X, _Y), owl:transitive(X) ) <- holds(P, X, 1)).\n"
    'annotation(g:p, "1"^^xsd:int, g:p(\'_:b1\', 2) <- true).\nignored("a", 3, "b").',
    "meta_statement('owl': 'unionOf' (N, [e:a, M]) ← true) .\n// it's\n"
    "meta_statement((rdfs:subClassOf(M, N) <- true)). foo(0'.) :- bar. /* c */",
]
NOISE = [
    *"()[]{}'\"\\.,;:^@?_-<>=%#\n \0¬→é\ud800\u2018²",
    "\\u",
    "\\x110000\\",
    "''",
    '"""',
    "true",
    "false",
]


def pieces(text):
    return re.findall(r"\w+|\W", text)


def mutants(seeds, count):
    generator = random.Random(7)
    pool = NOISE + [piece for seed in GOALS + RULES + PROGRAMS for piece in pieces(seed)]
    for _ in range(count):
        text = pieces(generator.choice(seeds))
        for _ in range(generator.randint(1, 3)):
            at = generator.randrange(len(text) + 1)
            text[at : at + generator.choice([0, 1, 1, 4])] = generator.choices(
                pool, k=generator.randint(0, 2)
            )
        yield "".join(text)


def document(syntax):
    return lambda text: read_document(SimpleNamespace(name="a", syntax=syntax, text=text), PREFIXES)


READERS = {
    "goal": (lambda text: parse_goal(text, Names(PREFIXES)), GOALS),
    "typed": (lambda text: parse_sentences(text, Names(PREFIXES), "a"), RULES),
    "rules": (document("rules"), RULES),
    "prolog": (document("prolog"), PROGRAMS),
}


@pytest.mark.parametrize("language", READERS)
def test_only_input_errors_come_out(language):
    read, seeds = READERS[language]
    for seed in seeds:
        read(seed)
    refused = 0
    for text in mutants(seeds, 1000):
        try:
            read(text)
        except InputError as error:
            assert error.place.line >= 1, text
            refused += 1
    assert 0 < refused < 1000
