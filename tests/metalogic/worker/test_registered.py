"""Built-ins that are written in Python."""

import datetime

import pytest

from metalogic import BuiltinError, InputError, KnowledgeBase, Status, Text

PREFIXES = {"": "http://e.org/#"}
FACTS = ':a :n 4 ; :says "x \\"y\\" é" . :b :n 7 .'
RULES = """
twice: :n(?x, ?n) ^ :double(?m, ?n) -> :m(?x, ?m)
:n(?x, ?n) ^ :even(?n) -> :Even(?x)
:n(?x, ?n) ^ :add(?m, ?n, 1) -> :next(?x, ?m)
"""


@pytest.fixture(scope="module", params=["compiled", "vanilla"])
def kb(request):
    with KnowledgeBase(Text(FACTS, "facts.ttl", PREFIXES), prefixes=PREFIXES, engine=request.param) as base:
        base.register_builtin(":even", lambda n: n % 2 == 0, test=True)
        base.load(Text(RULES, "own.rules", syntax="rules"))
        assert base.query(":m(X, M)").rows == ()
        base.register_builtin(":double", lambda n: 2 * n)
        base.register_builtin("http://e.org/#add", lambda *numbers: sum(numbers))
        yield base


def values(kb, goal):
    return [row["V"].toPython() for row in kb.query(goal)]


def test_in_rules_whether_read_before_or_after(kb):
    assert kb.query(":m(:a, 8), :next(:b, 8), :Even(:a)").status is Status.YES
    assert (kb.query(":Even(:b)").status, kb.notices) == (Status.NO, [])


def test_in_goals(kb):
    kb.register_builtin(":words", lambda text: iter(text.split()))
    kb.register_builtin(":later", lambda day: day + datetime.timedelta(1) if day.year > 2000 else None)
    assert values(kb, ":add(V, 1, 2, 3)") == [6]
    assert kb.query(":double(8.0e0, 4)").warnings == ()
    assert kb.query(":double(8.0e0, 4)")
    assert set(values(kb, ":says(:a, _S), :words(V, _S)")) == {"x", '"y"', "é"}
    assert values(kb, ':later(V, "2020-02-28"^^xsd:date)') == [datetime.date(2020, 2, 29)]
    assert kb.query(':later(V, "1999-01-01"^^xsd:date)').status is Status.NO
    with pytest.raises(InputError, match="does not take 3 arguments"):
        kb.query(":double(V, 1, 2)")


def test_in_proofs_and_after_a_restart(kb):
    kb.reload()
    explanation = kb.why(":m(:a, 8)")
    assert ":double(8, 4)" in str(explanation)
    assert "own.rules:2" in [str(axiom.place) for axiom in explanation.proofs[0].justifications[0]]
    assert ":even(7)" in str(kb.why_not(":Even(:b)"))


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (lambda n: 1 / 0, r":bad failed on \(4\): ZeroDivisionError"),
        (lambda n: object(), "no value that RDF has"),
    ],
)
def test_an_exception_is_an_error_and_loses_nothing(kb, function, message):
    kb.register_builtin(":bad", function)
    with kb.assuming(), pytest.raises(BuiltinError, match=message):
        kb.add(":n(:a, ?n) ^ :bad(?v, ?n) -> :Bad(:a)")
        kb.query(":Bad(:a)")
    assert kb.query(":m(:a, 8)")


def test_misuse(kb):
    kb.register_builtin(":ask", lambda n: bool(kb.query(":Even(:a)")))
    with pytest.raises(BuiltinError, match="cannot use the knowledge base"):
        kb.query(":ask(V, 1)")
    with pytest.raises(InputError, match="cannot be made a built-in"):
        kb.register_builtin("swrlb:add", max)
