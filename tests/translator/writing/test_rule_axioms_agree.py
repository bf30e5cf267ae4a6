"""Rules that are rewritten as OWL 2 axioms give the answers that the rules give."""

import io
import random

import pytest

from metalogic import KnowledgeBase, Text

PREFIXES = {"": "http://example.org/e#"}
RULES = [
    ":p(?x, ?y) ^ :q(?y, ?z) -> :r(?x, ?z)",
    ":p(?y, ?x) ^ :q(?z, ?y) -> :r(?x, ?z)",
    ":A(?x) ^ :p(?x, ?y) ^ :B(?y) ^ :q(?y, ?z) -> :r(?x, ?z)",
    ":p(?x, ?y) ^ :q(?y, ?z) ^ :A(?z) -> :r(?x, ?y)",
    ":p(?x, ?y) ^ :A(?y) -> :H(?x) ^ :G(?y)",
    ":A(?x) ^ :B(?x) -> :H(?x)",
    ":p(?x, :i1) -> :r(?x, :i2)",
    ":p(?x, ?x) -> :H(?x)",
    ":A(?x) -> :r(?x, ?x)",
    ":p(?x, ?y) -> :p(?y, ?x)",
    ":p(?x, ?y) ^ :p(?y, ?z) -> :p(?x, ?z)",
    ":A(?x) ^ :p(?x, ?y) ^ :p(?x, ?z) -> owl:sameAs(?y, ?z)",
    ":n(?x, ?v) ^ swrlb:greaterThan(?v, 2) -> :H(?x)",
    ":n(?x, ?v) ^ swrlb:lessThanOrEqual(?v, 2.5) ^ :p(?y, ?x) -> :H(?y)",
]
NAMES = [":p", ":q", ":r", ":A", ":B", ":G", ":H", "owl:sameAs"]
SCHEMA = """:p a owl:ObjectProperty . :q a owl:ObjectProperty . :r a owl:ObjectProperty .
:n a owl:DatatypeProperty ."""


def facts():
    chance = random.Random(1)
    names = [f":i{n}" for n in range(6)]
    links = [f"{chance.choice(names)} {p} {chance.choice(names)} ." for p in (":p", ":q") * 8]
    types = [f"{name} a {c} ." for c in (":A", ":B") for name in chance.sample(names, 4)]
    values = ["1", "2", "2.5", "3", "2.25e0", '"7"^^xsd:float']
    numbers = [f"{name} :n {value} ." for name, value in zip(names, values, strict=True)]
    fixed = ":i0 a :A ; :p :i0, :i1 ."
    return Text("\n".join([SCHEMA, fixed, *links, *types, *numbers]), prefixes=PREFIXES, syntax="turtle")


@pytest.fixture(scope="module")
def kb():
    with KnowledgeBase(prefixes=PREFIXES) as kb:
        yield kb


def closure(kb):
    return [kb.query(f"{name}(X)" if name[1].isupper() else f"{name}(X, Y)").rows for name in NAMES]


@pytest.mark.parametrize("rule", RULES)
def test_the_axioms_answer_as_the_rule_does(kb, rule):
    written = io.StringIO()
    with kb.assuming(facts()):
        before = closure(kb)
        kb.add(rule)
        expected = closure(kb)
        kb.translate(written, to="owl")
    assert expected != before
    assert "swrl:Imp" not in written.getvalue()
    with kb.assuming(Text(written.getvalue(), syntax="turtle")):
        assert closure(kb) == expected


def test_a_rule_that_owl_cannot_state_is_kept_as_a_rule(kb):
    written = io.StringIO()
    with kb.assuming(facts()):
        kb.add(":n(?x, ?u) ^ :n(?y, ?v) ^ swrlb:lessThan(?u, ?v) -> :r(?x, ?y)")
        expected = kb.query(":r(X, Y)").rows
        assert kb.translate(written, to="owl")
    with kb.assuming(Text(written.getvalue(), syntax="turtle")):
        assert kb.query(":r(X, Y)").rows == expected != ()
