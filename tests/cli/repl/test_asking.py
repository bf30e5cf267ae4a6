"""Which questions are asked, and what is kept of the replies."""

import pytest

from metalogic import KnowledgeBase, Status


@pytest.fixture(params=["compiled", "vanilla"])
def consult(request, turtle):
    """Asks a goal twice, and gives the questions and the answers. Other replies are "I do not know"."""

    def run(text, rules, goal, replies):
        asked = []
        with KnowledgeBase(turtle("kb.ttl", text), engine=request.param) as kb:
            kb.add(rules)

            def ask(question):
                asked.append(question.text)
                reply = replies.get(question.text)
                return kb.term(reply) if isinstance(reply, str) else reply

            found = kb.query(goal, ask=ask)
            if request.param == "compiled":  # the replies are kept outside the engine
                kb.reload()
            assert kb.query(goal, ask=ask).rows == found.rows
            assert found.status is not Status.INCONSISTENT
            return asked, [[kb.show(value) for value in row] for row in found.rows]

    return run


P, A = "e:p a mo:Askable . ", "e:A a mo:Askable . "
BOTH = "e:A(?x) ^ e:B(?x) -> e:C(?x)"
CASES = {
    "a subclass": (A + "e:A rdfs:subClassOf e:C .", "", "e:C(e:a)", {"e:A(e:a)": True}, [[]]),
    "what is proved": (A + "e:A rdfs:subClassOf e:C . e:a a e:C .", "", "e:C(e:a)", {}, [[]]),
    "what is refuted": (A + "e:A owl:disjointWith e:B . e:a a e:B .", "", "e:A(e:a)", {}, []),
    "what cannot help": (A, BOTH, "e:C(e:a)", {}, []),
    "each candidate": (
        A + "e:a a e:B . e:b a e:B . e:c a e:B, e:C .",
        BOTH,
        "e:C(X)",
        {"e:A(e:a)": False, "e:A(e:b)": True},
        [["e:b"], ["e:c"]],
    ),
    "a no ends the way": (A + "e:B a mo:Askable .", BOTH, "e:C(e:a)", {"e:A(e:a)": False}, []),
    "not known": (A, "", "e:A(e:a)", {"e:A(e:a)": None}, []),
    "a negative goal": (A, "", "¬ e:A(e:a)", {"e:A(e:a)": False}, [[]]),
    "failure": (A, "", "\\+ e:A(e:a)", {}, [[]]),
    "a branch": (A, "", "e:B(e:a) ; e:A(e:a)", {"e:A(e:a)": True}, [[]]),
    "a test": (P, "e:p(?x, ?n) ^ ?n > 17 -> e:C(?x)", "e:C(e:a)", {"e:p(e:a, X)": "[3, 30]"}, [[]]),
    "pairs": (P, "", "e:p(X, Y), X \\= Y", {"e:p(X, Y)": "[[e:a, e:b]]"}, [["e:a", "e:b"]]),
    "many candidates": (
        P + " ".join(f"e:{name} a e:B ." for name in "bcdefg"),
        "e:p(?x, ?y) ^ e:B(?y) -> e:C(?x)",
        "e:C(e:a)",
        {"e:p(e:a, X)": "[e:d]"},
        [[]],
    ),
    "a cycle": (
        P + "e:q owl:inverseOf e:p ; a owl:TransitiveProperty .",
        "",
        "e:q(e:a, X), X = e:b",
        {"e:p(e:b, e:a)": True},
        [["e:b"]],
    ),
    "a chain": (
        P + "e:r owl:propertyChainAxiom (e:p e:q) . e:b e:q e:c .",
        "",
        "e:r(e:a, e:c)",
        {"e:p(e:a, e:b)": True},
        [[]],
    ),
    "an expression": (
        P + "e:C owl:equivalentClass [ owl:intersectionOf (e:B [ owl:onProperty e:p ; "
        "owl:someValuesFrom e:D ]) ] . e:a a e:B . e:d a e:D .",
        "",
        "e:C(e:a)",
        {"e:p(e:a, e:d)": True},
        [[]],
    ),
    "a contradiction": (
        P + "e:p a owl:IrreflexiveProperty .",
        "",
        "e:p(e:a, X)",
        {"e:p(e:a, X)": "[e:a]"},
        [],
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_just_these_questions_are_asked_once(consult, case):
    text, rules, goal, replies, rows = CASES[case]
    assert consult(text, rules, goal, replies) == (list(replies), rows)
