"""What follows through individuals that have no name, on both engines."""

# ruff: noqa: E501 (one case to a line)

import pytest

from metalogic import KnowledgeBase, Status, Text


def restriction(name, constraint):
    return f"[ a owl:Restriction ; owl:onProperty {name} ; {constraint} ]"


def some(name, filler):
    return restriction(name, f"owl:someValuesFrom {filler}")


def only(name, filler):
    return restriction(name, f"owl:allValuesFrom {filler}")


def value(name, individual):
    return restriction(name, f"owl:hasValue {individual}")


def at_least(count):
    return f":a a {restriction(':p', f'owl:minCardinality {count}')} ."


def data(*values):
    return f"[ a rdfs:Datatype ; owl:oneOf ({' '.join(map(str, values))}) ]"


BACK = "[ owl:inverseOf :p ]"
ONE = f":a a {some(':p', ':A')} ."
TWO = f"{ONE} :b a {some(':p', ':A')} ."
FORK = f"{ONE} :a a {some(':p', ':B')} ."
ENDLESS = f":a a :A . :A rdfs:subClassOf {some(':p', ':A')} ."
ONWARD = f":A rdfs:subClassOf {some(':q', ':B')} ."
CHAIN = ":r owl:propertyChainAxiom (:p :q) ."
FUNCTIONAL, INVERSE_FUNCTIONAL, TRANSITIVE, SYMMETRIC, REFLEXIVE = (
    f":p a owl:{kind}Property ." for kind in ("Functional", "InverseFunctional", "Transitive", "Symmetric", "Reflexive")
)  # fmt: skip
NOMINAL = f"{TWO} :A owl:oneOf (:c) ."
RETURNING = f"{ONE} {INVERSE_FUNCTIONAL} :q rdfs:subPropertyOf :p . :A rdfs:subClassOf {some('[ owl:inverseOf :q ]', ':B')} ."
INTEGERS = f":a a {some(':p', 'xsd:integer')} . :b a {some(':p', 'xsd:integer')} ."
SHARED, BOTH = ":p(:a, _Y), :p(:b, _Y)", ":p(:a, _Y), :A(_Y), :B(_Y)"

# The input, the goal, and all its answers: True or False if it shows no variable.
DECIDED = {
    "successors are not shared": (TWO, SHARED, False),
    "each shares a successor with itself": (TWO, ":p(X, _Y), :p(Z, _Y)", [":a :a", ":b :b"]),
    "only reaches one's own successor": (f"{TWO} :a a {only(':p', ':B')} .", ":p(X, _Y), :B(_Y)", [":a"]),
    "what comes back stays with the parent": (f"{TWO} :a a {only(':p', only(BACK, ':B'))} .", ":B(X)", [":a"]),
    "inverse functionality joins no parents": (TWO + INVERSE_FUNCTIONAL, "owl:sameAs(:a, :b)", False),
    "equal parents share": (f"{TWO} :a owl:sameAs :b .", SHARED, True),
    "two successors stay two": (FORK, BOTH, False),
    "functionality merges successors": (FORK + FUNCTIONAL, BOTH, True),
    "inverse functionality does not": (FORK + INVERSE_FUNCTIONAL, BOTH, False),
    "inverse functionality merges predecessors": (f":a a {some(BACK, ':A')}, {some(BACK, ':B')} . {INVERSE_FUNCTIONAL}", ":p(_Y, X), :A(_Y), :B(_Y)", [":a"]),
    "a successor merges with a named one": (f"{TWO} {FUNCTIONAL} :a :p :c .", ":A(X)", [":c"]),
    "a named successor is otherwise another": (f"{ONE} :a :p :c .", ":A(X)", []),
    "a grandchild merges with the parent": (f"{ONE} {INVERSE_FUNCTIONAL} :A rdfs:subClassOf {some(BACK, ':B')} .", ":B(X)", [":a"]),
    "the parent takes over the grandchild's role": (RETURNING, ":q(:a, _)", True),
    "only applies along that role": (f"{RETURNING} :a a {only(':q', ':C')} . :R owl:equivalentClass {some(':p', ':C')} .", ":R(:a)", True),
    "a grandchild is otherwise another": (f"{ONE} {FUNCTIONAL} :A rdfs:subClassOf {some(BACK, ':B')} .", ":B(X)", []),
    "a nominal is shared": (NOMINAL, SHARED, True),
    "a nominal is an answer": (NOMINAL, ":p(X, Y)", [":a :c", ":b :c"]),
    "a nominal joins parents": (NOMINAL + INVERSE_FUNCTIONAL, "owl:sameAs(:a, :b)", True),
    "a value is reached from an unnamed individual": (f"{ONE} :A rdfs:subClassOf {value(':q', ':c')} .", ":p(X, _Y), :q(_Y, Z)", [":a :c"]),
    "a data value exists": (INTEGERS, ":p(X, _)", [":a", ":b"]),
    "it is no answer": (INTEGERS, ":p(X, Y)", []),
    "it is not shared": (INTEGERS, SHARED, False),
    "the only data value is shared": (f":a a {some(':p', data(1))} . :b :p 1 .", SHARED, True),
    "a chain ends at an unnamed individual": (ONE + ONWARD + CHAIN, ":r(X, _Y), :B(_Y)", [":a"]),
    "a chain starts at a named edge": (f":a :p :b . :b a :A . {ONWARD} {CHAIN}", ":r(X, _Y), :B(_Y)", [":a"]),
    "transitivity reaches down": (f"{ONE} {TRANSITIVE} :A rdfs:subClassOf {some(':p', ':B')} .", ":p(X, _Y), :B(_Y)", [":a"]),
    "a long path": (ENDLESS, ":p(X, _A), :p(_A, _B), :p(_B, _C), :p(_C, _D), :A(_D)", [":a"]),
    "a path written backwards": (ENDLESS, ":p(_B, _C), :p(_A, _B), :p(X, _A)", [":a"]),
    "no loop": (ENDLESS, ":p(_X, _X)", False),
    "no cycle": (ENDLESS, ":p(_X, _Y), :p(_Y, _X)", False),
    "no short cut": (ENDLESS, ":p(_X, _Y), :p(_Y, _Z), :p(_X, _Z)", False),
    "no way back to the root": (ENDLESS, ":p(_X, :a)", False),
    "a fork folds": (ENDLESS, ":p(X, _Y), :p(X, _Z), :p(_Y, _W), :p(_Z, _W)", [":a"]),
    "symmetry makes a cycle": (ONE + SYMMETRIC, ":p(:a, _Y), :p(_Y, :a)", True),
    "reflexivity makes a loop": (ONE + REFLEXIVE, ":A(_X), :p(_X, _X)", True),
    "reflexivity joins no cousins": (TWO + REFLEXIVE, ":p(:a, _X), :p(_X, _Y), :p(:b, _Y)", False),
    "something exists": (ONE + ONWARD, ":B(_)", True),
    "an unnamed individual is no answer": (ONE + ONWARD, ":B(X)", []),
    "a variable property": (f"{ONE} :p rdfs:subPropertyOf :q .", "P(:a, _Y), :A(_Y)", [":p", ":q"]),
    "a variable class": (f"{ONE} :A rdfs:subClassOf :B .", ":p(:a, _Y), C(_Y)", [":A", ":B"]),
    "either branch": (ONE, ":p(X, _Y), (:B(_Y) ; :A(_Y))", [":a"]),
    "negation sees unnamed values": (f"{ONE} :a a :C . :b a :C .", ":C(X), \\+ :p(X, _)", [":b"]),
}  # fmt: skip

# These may be beyond the method. The answer is then unknown, and never the wrong one.
HARD = {
    "a transitive short cut": (ENDLESS + TRANSITIVE, ":p(:a, _Y), :p(_Y, _Z), :p(:a, _Z)", True),
    "no transitive loop": (ENDLESS + TRANSITIVE, ":p(_X, _X)", False),
    "no transitive cycle": (ENDLESS + TRANSITIVE, ":p(_X, _Y), :p(_Y, _X)", False),
    "a transitive loop": (ONE + TRANSITIVE + SYMMETRIC, ":A(_X), :p(_X, _X)", True),
    "a chain beside its links": (ONE + ONWARD + CHAIN, ":p(:a, _Y), :q(_Y, _Z), :r(:a, _Z)", True),
    "the ends of chains are not shared": (TWO + ONWARD + CHAIN, ":r(:a, _Y), :r(:b, _Y)", False),
    "a shared end of two chains": (f":a :p :c . :b :p :c . :c a :A . {ONWARD} {CHAIN}", ":r(:a, _Y), :r(:b, _Y)", True),
    "an unnamed individual is itself": (ONE, ":p(:a, _Y), owl:sameAs(_Y, _Z), :A(_Z)", True),
    "two unnamed individuals are not the same": (TWO, ":p(:a, _Y), :p(:b, _Z), owl:sameAs(_Y, _Z)", False),
    "two values differ": (at_least(2), ":p(:a, _Y), :p(:a, _Z), owl:differentFrom(_Y, _Z)", True),
    "a negative fact": (f"{ONE} :A owl:disjointWith :B .", ":p(:a, _Y), neg :B(_Y)", True),
    "a class expression": (ONE + ONWARD, ":p(:a, _Y), (:q some :B)(_Y)", True),
    "a universal class expression": (f"{ONE} :q rdfs:range :B .", ":p(:a, _Y), (:q only :B)(_Y)", True),
    "a counting class expression": (f"{ONE} :q a owl:FunctionalProperty .", ":p(:a, _Y), (:q max 1)(_Y)", True),
    "a comparison": (f":a a {some(':p', 'xsd:positiveInteger')} .", ":p(:a, _N), _N > 0", True),
    "a datatype": (INTEGERS, ":p(:a, _N), xsd:decimal(_N)", True),
    "one of two values": (f":a a {some(':p', data(1, 2))} . :b :p 1, 2 .", SHARED, True),
    "one of two individuals": (f"{ONE} :A owl:oneOf (:c :d) . :b :p :c, :d .", SHARED, True),
    "a parent shared through a nominal": (f"{TWO} :A rdfs:subClassOf {value(':q', ':c')} . :q a owl:InverseFunctionalProperty .", SHARED, True),
    "the top property": (ONE, "owl:topObjectProperty(:a, _Y), :A(_Y)", True),
}  # fmt: skip

CLASHES = {
    "merged successors are disjoint": f"{FORK} {FUNCTIONAL} :A owl:disjointWith :B .",
    "a distant successor is impossible": f"{ONE} {ONWARD} :B rdfs:subClassOf owl:Nothing .",
    "a given value is out of range": f"{INTEGERS} {FUNCTIONAL} :a :p 'one' .",
    "two data ranges share no value": f"{INTEGERS} {FUNCTIONAL} :a a {some(':p', 'xsd:string')} .",
}


@pytest.fixture(scope="module", params=["compiled", "vanilla"])
def kb(request):
    with KnowledgeBase(engine=request.param, prefixes={"": "http://example.org/e#"}, timeout=30) as kb:
        yield kb


def given(kb, text):
    return kb.assuming(Text(text, prefixes=kb.prefixes, syntax="turtle"))


@pytest.mark.parametrize("case", DECIDED)
def test_the_certain_answers(kb, case):
    text, goal, expected = DECIDED[case]
    with given(kb, text):
        found = kb.query(goal)
        rows = sorted(" ".join(map(kb.show, row)) for row in found.rows)
    assert found.status is (Status.YES if expected else Status.NO)
    assert (rows if found.variables else bool(rows)) == expected


@pytest.mark.parametrize("case", HARD)
def test_a_hard_goal_is_never_answered_wrongly(kb, case):
    text, goal, holds = HARD[case]
    with given(kb, text):
        found = kb.query(goal)
    assert found.status in (Status.YES if holds else Status.NO, Status.UNKNOWN)
    assert found.status is not Status.UNKNOWN or found.gaps


@pytest.mark.parametrize("case", CLASHES)
def test_a_clash(kb, case):
    with given(kb, CLASHES[case]):
        assert kb.consistent().status is Status.INCONSISTENT


@pytest.mark.parametrize("goal", ["P(X, Y)", "rdf:type(X, C)", "owl:sameAs(X, Y)"])
def test_nothing_made_up_is_shown(kb, goal):
    with given(kb, f"{ONE} {ONWARD} {CHAIN} {TRANSITIVE} :a a {only(':p', ':C')} ."):
        shown = {kb.show(term) for row in kb.query(goal, all=True).rows for term in row}
    assert ":a" in shown
    assert [text for text in shown if text.startswith(("?", "_:"))] == []


@pytest.mark.parametrize("case", [case for case, (_, _, expected) in DECIDED.items() if expected])
def test_why_proves_each_answer(kb, case):
    text, goal, _ = DECIDED[case]
    with given(kb, text):
        explanation = kb.why(goal, limit=1)
    assert len(explanation.proofs) == 1
    assert "_:x" not in str(explanation)


def test_why_cites_just_the_axioms_on_the_way(kb):
    with given(kb, f"{TWO} {ONWARD} {CHAIN} :r rdfs:domain :C ."):
        text = str(kb.why(":C(:a)"))
    assert all(part in text for part in (":p some :A", ":q some :B", ":r"))
    assert ":b" not in text
